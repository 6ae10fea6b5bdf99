//! Reading a number as C's `atof` does.

/// The longest number at the start of `text`, or zero.
pub fn parse(text: &[u8]) -> f64 {
    let blanks = text
        .iter()
        .take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r'))
        .count();
    let text = String::from_utf8_lossy(&text[blanks..]).to_ascii_lowercase();
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    match text
        .strip_prefix(['+', '-'])
        .unwrap_or(&text)
        .strip_prefix("0x")
    {
        Some(digits) => sign * hexadecimal(digits),
        None => longest_prefix(&text).unwrap_or(0.0),
    }
}

fn hexadecimal(text: &str) -> f64 {
    let (mut value, mut exponent, mut is_fraction) = (0.0, 0i32, false);
    for (index, character) in text.char_indices() {
        if let Some(digit) = character.to_digit(16) {
            value = 16.0 * value + f64::from(digit);
            exponent -= 4 * i32::from(is_fraction);
        } else if character == '.' && !is_fraction {
            is_fraction = true;
        } else {
            let given = text[index..].strip_prefix('p').and_then(longest_prefix);
            exponent = exponent.saturating_add(given.unwrap_or(0));
            break;
        }
    }
    value * 2f64.powi(exponent.min(f64::MAX_EXP - 1))
}

fn longest_prefix<T: std::str::FromStr>(text: &str) -> Option<T> {
    (1..=text.len())
        .rev()
        .find_map(|end| text.get(..end)?.parse().ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_follows_the_number_is_ignored() {
        let texts = [
            "2.1in", " -1e2e", ".5", "0x1.8p2q", "-0x10", "1e", "pt", "+-1",
        ];
        let numbers = [2.1, -100.0, 0.5, 6.0, -16.0, 1.0, 0.0, 0.0];
        assert_eq!(texts.map(|text| parse(text.as_bytes())), numbers);
    }
}
