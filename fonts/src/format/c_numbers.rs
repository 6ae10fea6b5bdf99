//! Numbers in text, as the C library reads them.

/// What `atof` gives: the longest number at the start of `text`, or zero.
pub fn atof(text: &[u8]) -> f64 {
    let text = prepared(text);
    let (is_negative, rest) = split_sign(&text);
    match rest.strip_prefix("0x") {
        Some(digits) if is_negative => -hexadecimal(digits),
        Some(digits) => hexadecimal(digits),
        None => longest_prefix(&text).unwrap_or(0.0),
    }
}

/// What `scanf` gives for `%f`. Unlike `atof`, it fails if the number stops halfway, as `1e` does.
pub fn scan_float(text: &[u8]) -> Option<f32> {
    let text = prepared(text);
    let (is_negative, text) = split_sign(&text);
    let magnitude = if let Some(rest) = text.strip_prefix("nan") {
        let is_in_tag = |it: char| it.is_ascii_alphanumeric() || it == '_';
        let tag_end = rest
            .strip_prefix('(')
            .map(|tag| tag.trim_start_matches(is_in_tag));
        tag_end
            .is_none_or(|it| it.starts_with(')'))
            .then_some(f32::NAN)?
    } else if let Some(rest) = text.strip_prefix("inf") {
        (!rest.starts_with('i') || rest.starts_with("inity")).then_some(f32::INFINITY)?
    } else if let Some(digits) = text.strip_prefix("0x") {
        hexadecimal(whole_number(digits, 16, 'p')?) as f32
    } else {
        whole_number(text, 10, 'e')?.parse().ok()?
    };
    Some(if is_negative { -magnitude } else { magnitude })
}

/// What `scanf` gives for `%d` at the start of `word`: the low half of the nearest 64-bit number.
pub fn scan_integer(word: &[u8]) -> Option<i32> {
    let (sign, digits) = match word {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    digits.first().filter(|it| it.is_ascii_digit())?;
    let digits = digits.iter().take_while(|it| it.is_ascii_digit());
    let append = |number: i64, digit: &u8| {
        (number.saturating_mul(10)).saturating_add(sign * i64::from(digit - b'0'))
    };
    Some(digits.fold(0, append) as i32)
}

/// Whether `scanf` would come to the end of `text` before it finds anything to read.
pub fn is_all_space(text: &[u8]) -> bool {
    prepared(text).is_empty()
}

fn prepared(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    text.trim_start_matches(|it| matches!(it, ' ' | '\t'..='\r'))
        .to_ascii_lowercase()
}

fn split_sign(text: &str) -> (bool, &str) {
    (
        text.starts_with('-'),
        text.strip_prefix(['+', '-']).unwrap_or(text),
    )
}

/// The start of `text` that has the form of a number, if it has digits wherever it needs them.
fn whole_number(text: &str, radix: u32, exponent_mark: char) -> Option<&str> {
    let is_digit = |it: char| it.is_digit(radix);
    let point = text.trim_start_matches(is_digit);
    let mut rest = point
        .strip_prefix('.')
        .unwrap_or(point)
        .trim_start_matches(is_digit);
    text[..text.len() - rest.len()].find(is_digit)?;
    if let Some((_, exponent)) = rest.strip_prefix(exponent_mark).map(split_sign) {
        let is_decimal = |it: char| it.is_ascii_digit();
        rest = exponent
            .strip_prefix(is_decimal)?
            .trim_start_matches(is_decimal);
    }
    Some(&text[..text.len() - rest.len()])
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
        assert_eq!(texts.map(|text| atof(text.as_bytes())), numbers);
    }
}
