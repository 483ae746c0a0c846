//! One small table, saved in many ways.

use point_table::{DecimalMarks, NumberError, Row, decode, rows, ungrouped_number};

const POINTS: [[f64; 3]; 2] = [[1.5, -2.0, 0.0], [1200.25, 4.0, 5.0]];

fn values(bytes: &[u8]) -> Result<Vec<[f64; 3]>, NumberError> {
    let text = decode(bytes);
    let rows: Vec<Row> = rows(&text).into_iter().filter(|row| row.numbers() == 3).collect();
    let marks = DecimalMarks::of(&rows, &[0, 1, 2]);
    let value = |row: &Row, column| marks.value(row.cell(column));
    rows.iter().map(|row| Ok([value(row, 0)?, value(row, 1)?, value(row, 2)?])).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_numbers() {
    for text in [
        "1.5,-2,0\n1200.25,4,5",
        "\u{feff}x;y;z;\r\n1,5;−2;0;\r\n1.200,25;4;5;\r\n",
        "1,5\t-2\t0\r1 200,25\t4\t5\r",
        "  1.5   -2 0\n\n1.20025e3 +4 ５\n",
        "\"1.5\",-2,0\n\"1,200.25\",\"4\",5\u{1a}",
        "1.5 | -2 | 0\n1'200.25 | 4 | 5",
    ] {
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            assert_eq!(values(bytes).as_deref(), Ok(&POINTS[..]), "{text}");
        }
    }
}

#[test]
fn a_comma_that_may_group_thousands_is_an_error() {
    let error = values(b"1,200 2.5 3\n4,5 1,000.5 6").unwrap_err();
    assert!(error.to_string().starts_with("may mean 1.2 or 1200"), "{error}");
}

#[test]
fn a_line_alone_shows_its_own_separator() {
    for line in ["1,5 -2 0", "1.5, -2, 0", "\"1,5\",-2,0,,", "1,5;−2;0", "\"1,5;-2;0\""] {
        let row = Row::alone(1, line);
        let numbers: Vec<_> = row.cells().iter().map(|cell| ungrouped_number(cell)).collect();
        assert_eq!(numbers, POINTS[0].map(Some), "{line}");
    }
    assert_eq!(Row::alone(1, "n, X (mm), Y (mm)").cells(), ["n", "X (mm)", "Y (mm)"]);
}
