use serde_json::Value;

use crate::plate;

#[test]
fn a_library_user_gets_the_report() {
    let report: Value = serde_json::from_str(&plate(&[("post", "haas")]).to_json()).unwrap();
    assert_eq!(report["drawing"]["area_mm2"], 2400.0);
    assert_eq!(report["post"], "haas");
    assert_eq!(report["check"]["sound"], true);
}
