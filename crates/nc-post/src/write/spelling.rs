//! Spells out the signs and letters that a controller's comments cannot hold.

/// The same text in ASCII, with words for the signs that bear on a size or a quantity.
/// `Ø6 × 1/4"` becomes `dia 6 x 1 over 4 in`. Spaces may be doubled, and other signs remain.
pub(super) fn spell_out(text: &str) -> String {
    spell_signs(&transliterate(text))
}

fn transliterate(text: &str) -> String {
    let mut ascii = String::new();
    for (at, letter) in text.char_indices() {
        let after = &text[at + letter.len_utf8()..];
        let in_a_word = after.starts_with(char::is_alphabetic)
            || ascii.ends_with(|before: char| before.is_ascii_alphabetic())
                && !after.starts_with(char::is_numeric);
        match letter {
            _ if letter.is_ascii() => ascii.push(letter),
            _ if letter.is_whitespace() || letter.is_control() => ascii.push(' '),
            // The Danish letter stands in for the diameter sign on most keyboards.
            'Ø' | 'ø' if !in_a_word => ascii.push_str(" dia "),
            '⌀' | '∅' => ascii.push_str(" dia "),
            '°' => ascii.push_str(" deg "),
            '±' => ascii.push_str("+-"),
            'µ' | 'μ' if after.starts_with('m') => ascii.push('u'),
            '″' | '”' => ascii.push('"'),
            // The space keeps 1¼ from becoming eleven quarters.
            '¼'..='¾' | '⅐'..='⅞' => {
                ascii.extend([" ", deunicode::deunicode_char(letter).unwrap_or_default().trim()]);
            }
            'ä' => ascii.push_str("ae"),
            'ö' | 'ø' => ascii.push_str("oe"),
            'ü' => ascii.push_str("ue"),
            'Ä' => ascii.push_str("Ae"),
            'Ö' | 'Ø' => ascii.push_str("Oe"),
            'Ü' => ascii.push_str("Ue"),
            // In file names from macOS, the two dots follow their letter.
            '\u{308}' => ascii.push('e'),
            _ => ascii.push_str(deunicode::deunicode_char(letter).unwrap_or("_")),
        }
    }
    ascii
}

fn spell_signs(ascii: &str) -> String {
    let (mut spelt, mut is_quoting) = (String::new(), false);
    for (at, sign) in ascii.char_indices() {
        let (before, after) = (&ascii[..at], &ascii[at + sign.len_utf8()..]);
        let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
        let between_digits = follows_digit && after.starts_with(|c: char| c.is_ascii_digit());
        let next_word = after.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        spelt.push_str(match sign {
            '"' if follows_digit && !is_quoting => " in ",
            '"' => {
                is_quoting = !is_quoting;
                " "
            }
            '/' if between_digits => " over ",
            '/' if ["min", "s", "rev", "tooth"].contains(&next_word) => " per ",
            '/' => "-",
            ',' if between_digits => " comma ",
            ':' if between_digits => "-",
            '*' if between_digits => " x ",
            '%' => " percent ",
            '&' => " and ",
            '@' => " at ",
            '#' => " no. ",
            '<' => " less than ",
            '>' if !before.ends_with('-') => " more than ",
            '~' if after.starts_with(|c: char| c.is_ascii_digit()) => " about ",
            _ => &ascii[at..at + sign.len_utf8()],
        });
    }
    spelt
}
