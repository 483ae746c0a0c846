//! Fixtures are written as words: a group code, its value, the next code, and so on.

mod blocks;
mod choices;
mod entities;
mod files;
mod hatches;

const PLATE: &str = "0 LWPOLYLINE 90 4 70 1 10 0 20 0 10 50 20 0 10 50 20 40 10 0 20 40";
const HOLE: &str = "0 CIRCLE 10 20 20 20 40 5";
const MILLIMETRES: &str = "9 $INSUNITS 70 4";

/// A text file of these sections, each a name and its words.
pub(crate) fn sections(sections: &[(&str, &str)]) -> String {
    let section = |(name, words): &(&str, &str)| format!("0 SECTION 2 {name} {words} 0 ENDSEC ");
    let words = sections.iter().map(section).collect::<String>() + "0 EOF";
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

/// A text file in millimetres.
pub(crate) fn dxf(entities: &str) -> String {
    sections(&[("HEADER", MILLIMETRES), ("ENTITIES", entities)])
}

/// The same file in binary. R12 writes each code in one byte.
pub(crate) fn binary(text: &str, is_r12: bool) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for [code, value] in text.lines().collect::<Vec<_>>().as_chunks().0 {
        let code: u16 = code.parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..if is_r12 { 1 } else { 2 }]);
        match code {
            10..60 | 210..240 => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
            60..80 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
            90..100 => bytes.extend(value.parse::<i32>().unwrap().to_le_bytes()),
            _ => bytes.extend(value.bytes().chain([0])),
        }
    }
    bytes
}
