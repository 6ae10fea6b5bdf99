//! What the configuration files of dvips and dvipdfmx say about fonts.

use super::{take_number, take_until, words};

/// dvipdfmx's options, by whether they take a value.
const WITH_VALUE: &[u8] = b"DrmgxyospfiVzdIKPOC";
const WITHOUT_VALUE: &[u8] = b"hclqtvMSEe";

/// The bit of dvipdfmx's `C` by which the first line for a font wins.
const FIRST_MATCH: i64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting<'a> {
    /// A map file in place of the main one.
    MainMap(&'a [u8]),
    AddedMap(&'a [u8]),
    /// In the map files that follow, the first line for a font wins.
    FirstLineWins,
    /// Another configuration file, to be read here.
    Include(&'a [u8]),
    /// A file that goes into every output.
    Header(&'a [u8]),
    Resolution(u32),
    /// METAFONT's mode.
    Mode(&'a [u8]),
    /// A search path, for when the environment lacks this variable.
    Path(&'static str, &'a [u8]),
    /// Whether Type 1 fonts are cut down to the glyphs in use.
    Subsetting(bool),
    /// The driver gives up.
    Fatal(&'static str),
}

/// One line of config.ps or its like, as dvips's `getdefaults` reads it.
pub fn dvips(line: &[u8]) -> Option<Setting<'_>> {
    let (letter, rest) = line.split_first()?;
    let first_word = words(rest).next();
    let path = |variable| Some(Setting::Path(variable, first_word?));
    match letter {
        b'p' => Some(match rest.trim_ascii() {
            [b'+', added @ ..] => Setting::AddedMap(words(added).next()?),
            [b'"', quoted @ ..] => Setting::MainMap(take_until(&mut { quoted }, |it| it == b'"')),
            // Only here do the words after the first count.
            name => Setting::MainMap(name),
        }),
        b'c' => first_word.map(Setting::Include),
        b'h' => first_word.map(Setting::Header),
        b'M' => first_word.map(Setting::Mode),
        b'D' | b'X' => resolution(first_word?),
        b'j' => Some(Setting::Subsetting(!rest.starts_with(b"0"))),
        b'T' => path("TFMFONTS"),
        b'P' => path("PKFONTS"),
        b'V' | b'v' => path("VFFONTS"),
        b'H' => path("TEXPSHEADERS"),
        b'l' if !line.starts_with(b"landscaperotate") => {
            Some(Setting::Fatal("only landscaperotate may start with l"))
        }
        _ => None,
    }
}

/// One line of dvipdfmx.cfg. `read_config_file` makes an option of its first two words.
pub fn dvipdfmx(line: &[u8]) -> Option<Setting<'_>> {
    let ends_word = |byte: u8| !byte.is_ascii_graphic() || b"%()/<>[]{}".contains(&byte);
    let mut rest = line.trim_ascii();
    let option = take_until(&mut rest, ends_word);
    let letters = option.iter().take_while(|it| WITHOUT_VALUE.contains(it));
    let (&letter, joined) = option[letters.count()..].split_first()?;
    let value = match rest.trim_ascii() {
        // A long option.
        _ if letter == b'-' => return None,
        _ if !WITH_VALUE.contains(&letter) => {
            return Some(Setting::Fatal(
                "it is no option, and only % starts a comment",
            ));
        }
        _ if !joined.is_empty() => joined,
        [] | [b'%', ..] => return Some(Setting::Fatal("the option has no value")),
        [b'"', quoted @ ..] => take_until(&mut { quoted }, |byte| byte == b'"'),
        mut value => take_until(&mut value, ends_word),
    };
    match letter {
        b'f' => Some(Setting::AddedMap(value)),
        b'i' => Some(Setting::Include(value)),
        b'r' => resolution(value),
        b'C' => (flags(value)? & FIRST_MATCH != 0).then_some(Setting::FirstLineWins),
        _ => None,
    }
}

fn resolution(mut value: &[u8]) -> Option<Setting<'static>> {
    take_number(&mut value).map(|dpi| Setting::Resolution(dpi as u32))
}

fn flags(value: &[u8]) -> Option<i64> {
    let text = str::from_utf8(value).ok()?.trim_start_matches('-');
    match (text.strip_prefix("0x"), text.starts_with('0')) {
        (Some(digits), _) => i64::from_str_radix(digits, 16).ok(),
        (None, is_octal) => i64::from_str_radix(text, if is_octal { 8 } else { 10 }).ok(),
    }
}
