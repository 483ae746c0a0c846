// The viewer's state, and the controls that change it.

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 3000];
/** In pixels to a millimetre: two to the micrometre in which lengths are given. */
const CLOSEST = 2000;
/** While the view moves, a simulation or a larger scene is stretched, and is redrawn at rest. */
const LIGHT_SCENE = 5000;
const REST_MILLISECONDS = 120;

const data = JSON.parse(byId("data").textContent);
const job = decodeJob(data);
const colourings = pathColourings(job.moves, job.kinds, job.unit);
const flat = new FlatScene(job);
const stage = byId("stage");
const pathSwitch = document.querySelector("[name=path]");
const operationButtons = [...document.querySelectorAll("#operations button")];

let view, drawnView, timeline, time, restTimer;
let isFitted = true;
/** The index of the operation that is shown alone, or -1. */
let operation = -1;
/** What the switches and lists ask for. It is made anew whenever one of them changes. */
let choice;
/** The 3D view, once it has been asked for, and whether it is the one on the screen. */
let solid;
let isSolid = false;
/** What the next frame has to do, if one is asked for. */
let pending;
/** While playing, when the time was last advanced. */
let playedAt;

function nextFrame(work) {
  if (!pending) requestAnimationFrame(frame);
  pending = { ...pending, ...work };
}

function frame() {
  const { redraw } = pending;
  pending = undefined;
  if (playedAt !== undefined) advance();
  const now = timeline.moves.length ? timeline.at(time) : undefined;
  if (isSolid) {
    solid.draw(choice, now);
  } else {
    if (redraw) flat.draw((drawnView = view), choice, now);
    else flat.seek(now);
    byId("sheets").style.transform = view.transformFrom(drawnView);
    showScale(view, job.unit);
  }
  byId("slider").value = timeline.duration ? time / timeline.duration : 0;
  byId("readout").value = describeMove(job, now);
  byId("code").value = lineOfCode(job, now);
}

// The view

const isLight =
  [job.pocket, ...job.layers]
    .flatMap((layer) => layer.lines)
    .reduce((sum, line) => sum + line.points.length / 2, job.moves.count) <= LIGHT_SCENE;
const wholeView = () => View.fitting(job.bounds, stage.clientWidth, stage.clientHeight);

function look(next) {
  [view, isFitted] = [next, false];
  const redraw = isLight && !choice.shown.has("floor");
  nextFrame({ redraw: redraw || pending?.redraw });
  clearTimeout(restTimer);
  if (!redraw) restTimer = setTimeout(nextFrame, REST_MILLISECONDS, { redraw: true });
}

function fit() {
  [view, isFitted] = [wholeView(), true];
  solid?.fit();
  nextFrame({ redraw: true });
}

function zoom(factor, column = view.width / 2, row = view.height / 2) {
  if (isSolid) {
    solid.zoom(factor, column, row);
    return nextFrame();
  }
  const whole = wholeView().scale;
  look(view.zoomed(clamp(view.scale * factor, whole / 8, Math.max(CLOSEST, whole)), column, row));
}

function drag(columns, rows, isShifted) {
  if (!isSolid) return look(view.panned(columns, rows));
  if (isShifted) solid.pan(columns, rows);
  else solid.turn(columns, rows);
  nextFrame();
}

function point(column, row) {
  const place = view.place(column, row);
  const height = flat.heightAt(...place);
  if (height !== undefined) place.push(Math.max(height, job.stock.underside));
  byId("pointer").textContent = coordinates(place, job.unit, job.unit.decimals - 1);
}

function resize() {
  const [width, height] = [stage.clientWidth, stage.clientHeight];
  // While the page is printed, the stage has no size.
  if (!width || !height || (width === view.width && height === view.height)) return;
  view = isFitted ? wholeView() : new View(view.left, view.top, view.scale, width, height);
  nextFrame({ redraw: true });
}

function setSolid(on) {
  if (on && !byId("turn").disabled) solid ??= SolidScene.start(job, byId("solid"));
  if (on && !solid) {
    Object.assign(byId("turn"), { disabled: true, title: "The 3D view needs WebGL 2" });
    byId("pointer").textContent = "The 3D view needs WebGL 2, which this browser does not offer.";
  }
  isSolid = on && solid !== undefined;
  byId("turn").setAttribute("aria-pressed", isSolid);
  byId("solid").hidden = !isSolid;
  byId("sheets").hidden = byId("gauges").hidden = isSolid;
  nextFrame({ redraw: true });
}

// The player

function seek(to) {
  time = clamp(to, 0, timeline.duration);
  nextFrame();
}

function setPlaying(on) {
  playedAt = on ? performance.now() : undefined;
  byId("play").setAttribute("aria-label", on ? "Pause" : "Play");
  seek(on && time >= timeline.duration ? 0 : time);
}

function advance() {
  // A hidden tab gets no frames, and should not leap ahead when it is shown again.
  const seconds = Math.min((performance.now() - playedAt) / 1000, 0.25);
  playedAt = performance.now();
  seek(time + seconds * byId("speed").value);
  if (time >= timeline.duration) setPlaying(false);
}

function step(forward) {
  setPlaying(false);
  seek(timeline.stepped(time, forward));
}

// What is shown

function readChoice() {
  const shown = new Set([...document.querySelectorAll("aside :checked")].map((box) => box.name));
  const isDrawn = job.kinds.map((kind) => shown.has("path") && shown.has(kind.id));
  const list = byId("colouring");
  // The list's first entry and the switch both hide the path.
  list.selectedIndex = shown.has("path") ? Math.max(list.selectedIndex, 1) : 0;
  choice = { shown, isDrawn, timeline, colouring: colourings[Math.max(list.selectedIndex - 1, 0)] };
  showKeys(job, choice);
  nextFrame({ redraw: true });
}

function chooseMoves() {
  const [tool, level] = ["tool", "level"].map((id) => byId(id).selectedIndex - 1);
  timeline = new Timeline(job.moves, operation, tool, level);
  time = playedAt === undefined ? timeline.duration : 0;
  // Whoever chooses some moves wants to see them.
  if (Math.max(operation, tool, level) >= 0) pathSwitch.checked = true;
  readChoice();
}

/** A second click on an operation shows them all again. */
function chooseOperation(index) {
  operation = operation === index ? -1 : index;
  operationButtons.forEach((button, at) => button.setAttribute("aria-pressed", at === operation));
  byId("tool").selectedIndex = byId("level").selectedIndex = 0;
  if (operation < 0) pathSwitch.checked = false;
  chooseMoves();
}

// Wiring

const togglePlaying = () => setPlaying(playedAt === undefined);
const KEYS = {
  " ": togglePlaying,
  ArrowLeft: () => step(false),
  ArrowRight: () => step(true),
  "+": () => zoom(1.5),
  "=": () => zoom(1.5),
  "-": () => zoom(1 / 1.5),
  0: fit,
  3: () => setSolid(!isSolid && job.moves.count > 0),
};

addEventListener("keydown", (event) => {
  const isControls = event.target.matches?.(
    event.key === " " ? "select, button, [type=checkbox]" : "select",
  );
  if (isControls || event.ctrlKey || event.metaKey || event.altKey || !KEYS[event.key]) return;
  event.preventDefault();
  KEYS[event.key]();
});
watchGestures(stage, { drag, zoom, point });
stage.addEventListener("dblclick", fit);
byId("fit").addEventListener("click", fit);
byId("zoom-in").addEventListener("click", KEYS["+"]);
byId("zoom-out").addEventListener("click", KEYS["-"]);
byId("turn").addEventListener("click", KEYS[3]);
// A browser may take the graphics chip away. The flat view needs none.
byId("solid").addEventListener("webglcontextlost", () => {
  [solid, byId("turn").disabled] = [undefined, true];
  setSolid(false);
});
byId("play").addEventListener("click", togglePlaying);
byId("slider").addEventListener("input", ({ target }) => seek(target.value * timeline.duration));
byId("tool").addEventListener("change", chooseMoves);
byId("level").addEventListener("change", chooseMoves);
byId("colouring").addEventListener("change", ({ target }) => {
  pathSwitch.checked = target.selectedIndex > 0;
  readChoice();
});
document.querySelector("aside").addEventListener("change", readChoice);
operationButtons.forEach((button, index) => {
  button.addEventListener("click", () => chooseOperation(index));
});
addEventListener("beforeprint", () => flat.print(byId("plan")));
matchMedia("print").addEventListener("change", ({ matches }) => matches && flat.print(byId("plan")));
document.querySelectorAll("#marks button").forEach((button, index) => {
  button.addEventListener("click", () => {
    const scale = Math.max(view.scale, 6 * wholeView().scale);
    setSolid(false);
    look(View.around(...job.marks[index].place, scale, view.width, view.height));
  });
});

stage.style.background = data.background;
byId("player").hidden = byId("turn").hidden = job.moves.count === 0;
byId("code").hidden = job.programs.length === 0;
byId("colouring").append(
  new Option("Path hidden"),
  ...colourings.map(({ label }) => new Option(`Path by ${label}`)),
);
byId("level").hidden = data.levels.length === 0;
chooseMoves();
byId("speed").append(...SPEEDS.map((speed) => new Option(`${speed}× speed`, speed)));
// The slowest that plays the whole path within a minute.
byId("speed").value = SPEEDS.find((speed) => timeline.duration / speed <= 60) ?? SPEEDS.at(-1);
fit();
new ResizeObserver(resize).observe(stage);
