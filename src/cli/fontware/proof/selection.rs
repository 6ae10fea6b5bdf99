//! The value of `--chars`.

use std::ops::RangeInclusive;
use std::str::FromStr;

const EXAMPLE: &str = "a-f,48-57,0x7b,XYZ";

/// Character codes, as a list like `a-z,48-57,0x7b,XYZ` names them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Selection(pub Vec<RangeInclusive<i32>>);

impl FromStr for Selection {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let items: Result<Vec<_>, _> = list.split(',').map(item).collect();
        let items = items.map_err(|fault| format!("{fault}; a good list is {EXAMPLE}"))?;
        Ok(Self(items.concat()))
    }
}

fn item(text: &str) -> Result<Vec<RangeInclusive<i32>>, String> {
    let range = text
        .split_once('-')
        .and_then(|(from, to)| Some(code(from)?..=code(to)?));
    match (range, code(text)) {
        (Some(range), _) if range.is_empty() => Err(format!("the range {text:?} runs backwards")),
        (Some(range), _) => Ok(vec![range]),
        (_, Some(code)) => Ok(vec![code..=code]),
        _ if text.is_empty() => Err("an item is empty (a comma has the code 44)".into()),
        _ if text.chars().all(char::is_alphabetic) => Ok(text
            .chars()
            .map(|letter| letter as i32..=letter as i32)
            .collect()),
        _ => Err(format!(
            "{text:?} is not a character, a code, a range or a word"
        )),
    }
}

/// A digit is a number, not a character.
fn code(text: &str) -> Option<i32> {
    let (digits, radix) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0o", digits)) => (digits, 8),
        _ => (text, 10),
    };
    let number = i32::from_str_radix(digits, radix).ok();
    number.or_else(|| text.parse::<char>().ok().map(|letter| letter as i32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_codes_and_ranges_mix() {
        let ranges = vec![
            97..=122,
            7..=7,
            48..=57,
            8..=8,
            65..=65,
            103..=103,
            45..=45,
            -1..=-1,
        ];
        assert_eq!("a-z,7,48-0x39,0o10,Ag,-,-1".parse(), Ok(Selection(ranges)));
    }

    #[test]
    fn nonsense_is_refused() {
        for list in ["", "a,", "z-a", "a-", "0xg", "12a", "99999999999"] {
            let message = list.parse::<Selection>().unwrap_err();
            assert!(message.ends_with(EXAMPLE), "{list}");
        }
        assert!(EXAMPLE.parse::<Selection>().is_ok());
    }
}
