//! Headless Chromium, driven through a pipe by its DevTools protocol.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{env, fs, io, thread};

use serde_json::{Value, json};

/// Only so that a browser that hangs fails the test.
const REPLY_TIMEOUT: Duration = Duration::from_secs(180);

pub(crate) struct Browser {
    process: Child,
    messages: Receiver<Value>,
    session: Option<String>,
    sent: u32,
    folder: PathBuf,
    /// Whatever went to the console, and requests for anything but the page.
    pub(crate) complaints: Vec<Value>,
}

impl Browser {
    /// `None` where there is no Chromium, but on CI that is a failure.
    pub(crate) fn start() -> Option<Self> {
        let Some(program) = find_chromium() else {
            let advice = "Chromium was not found: install it, or set CHROMIUM to its path";
            assert!(env::var("CI").as_deref() != Ok("true"), "{advice}");
            // The test harness would hide `eprintln!`.
            let _ = writeln!(io::stderr(), "SKIPPED the viewer's test. {advice}");
            return None;
        };
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("viewer");
        fs::create_dir_all(&folder).unwrap();
        // Chromium takes the protocol on descriptors 3 and 4. Its sandbox does not run as root.
        let script = r#"[ "$(id -u)" != 0 ] || set -- "$@" --no-sandbox
            exec "$@" 3<&0 4>&1 </dev/null >/dev/null"#;
        let mut process = Command::new("sh")
            .args(["-c", script, "sh", &program])
            .args(["--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run"])
            .args(["--disable-component-update", "--disable-sync", "--disable-quic"])
            .args(["--remote-debugging-pipe", "--disable-background-networking"])
            // WebGL on the processor, for machines that have no graphics chip.
            .args(["--enable-unsafe-swiftshader", "--window-size=1280,860"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(folder.join("chromium.log")).unwrap())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let output = BufReader::new(process.stdout.take().unwrap()).split(0).map_while(Result::ok);
        let mut parsed = output.map(|bytes| serde_json::from_slice(&bytes).unwrap());
        thread::spawn(move || parsed.try_for_each(|message| sender.send(message)));

        let mut browser =
            Self { process, messages, session: None, sent: 0, folder, complaints: Vec::new() };
        let mut tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        tab["flatten"] = true.into();
        browser.session =
            browser.call("Target.attachToTarget", tab)["sessionId"].as_str().map(Into::into);
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        Some(browser)
    }

    pub(crate) fn load(&mut self, html: &str) {
        let file = self.folder.join("page.html");
        fs::write(&file, html).unwrap();
        let escaped = file.to_str().unwrap().replace('%', "%25").replace('#', "%23");
        self.send("Page.navigate", json!({ "url": format!("file://{escaped}") }));
        self.wait_for(|message| message["method"] == "Page.loadEventFired");
    }

    /// The value of a JavaScript expression, once the page has been drawn.
    pub(crate) fn value(&mut self, expression: &str) -> Value {
        let frame = "await new Promise(requestAnimationFrame);";
        let expression = format!("(async () => {{ {frame} {frame} return {expression}; }})()");
        let request =
            json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        let mut reply = self.call("Runtime.evaluate", request);
        assert!(reply["exceptionDetails"].is_null(), "{reply}");
        reply["result"]["value"].take()
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        let text = self.value(&format!("document.querySelector('{selector}').textContent"));
        text.as_str().unwrap().to_owned()
    }

    /// The pixel that is the given share of the way across an element, and half way down it.
    pub(crate) fn pixel(&mut self, selector: &str, share: f64) -> [f64; 2] {
        let element = format!("document.querySelector('{selector}')");
        let shown = format!("{element}.scrollIntoView({{ block: 'nearest' }})");
        let rect = self.value(&format!("({shown}, {element}.getBoundingClientRect().toJSON())"));
        let part = |name: &str| rect[name].as_f64().unwrap();
        [part("x") + share * part("width"), part("y") + part("height") / 2.0]
    }

    pub(crate) fn click(&mut self, selector: &str) {
        let middle = self.pixel(selector, 0.5);
        self.drag(middle, middle);
    }

    pub(crate) fn drag(&mut self, from: [f64; 2], to: [f64; 2]) {
        for (kind, [x, y]) in [("mousePressed", from), ("mouseMoved", to), ("mouseReleased", to)] {
            let event = json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub(crate) fn call(&mut self, method: &str, parameters: Value) -> Value {
        let id = self.send(method, parameters);
        let mut reply = self.wait_for(|message| message["id"] == id);
        assert!(reply["error"].is_null(), "{method}: {reply}");
        reply["result"].take()
    }

    fn send(&mut self, method: &str, parameters: Value) -> u32 {
        self.sent += 1;
        let mut message = json!({ "id": self.sent, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            message["sessionId"] = session.as_str().into();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        self.sent
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = (self.messages.recv_timeout(REPLY_TIMEOUT))
                .unwrap_or_else(|e| panic!("{e}: see chromium.log in {}", self.folder.display()));
            if is_wanted(&message) {
                return message;
            }
            let is_complaint = match message["method"].as_str().unwrap_or_default() {
                "Runtime.exceptionThrown" | "Runtime.consoleAPICalled" => true,
                // The driver remarks on the tests' own reading of the 3D view.
                "Log.entryAdded" => !message.to_string().contains("GPU stall due to ReadPixels"),
                "Network.requestWillBeSent" => message["params"]["type"] != "Document",
                _ => false,
            };
            self.complaints.extend(is_complaint.then_some(message));
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium tidies up and exits when its pipe is closed, unless it hangs.
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn find_chromium() -> Option<String> {
    let runs = |name: &&str| {
        Command::new(name).arg("--version").output().is_ok_and(|o| o.status.success())
    };
    let usual = || ["chromium", "chromium-browser", "google-chrome"].into_iter().find(runs);
    env::var("CHROMIUM").ok().or_else(|| usual().map(Into::into))
}
