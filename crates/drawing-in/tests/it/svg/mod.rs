mod choices;
mod pages;
mod shapes;
mod styles;
mod viewer;

const PLATE: &str = r#"<rect x="10" y="10" width="50" height="40"/>"#;
const HOLE: &str = r#"<rect x="20" y="20" width="10" height="10"/>"#;

fn page(attributes: &str, body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
        xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" {attributes}>
        {body}</svg>"#
    )
}

/// A page 100 mm square, in millimetres. The body starts on line 3.
pub(crate) fn svg(body: &str) -> String {
    page(r#"width="100mm" height="100mm" viewBox="0 0 100 100""#, body)
}
