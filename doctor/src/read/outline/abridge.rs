//! Shortens the encrypted part of a Type 1 font, for a caller that wants only its glyphs' names.
//!
//! Nearly all of that part is two lists, of subroutines and of glyphs. Entries of the usual form are
//! left out unread. All else stays, so that `read-fonts` still judges the font.

use memchr::memmem;

use super::LeftOut;
use super::eexec::{self, Decrypter};

/// The two usual names of the procedure that reads an entry's bytes.
pub const READERS: [[u8; 4]; 2] = [*b" RD ", *b" -| "];

/// Gives the shorter cipher.
pub fn abridge(cipher: &[u8], left_out: LeftOut) -> Vec<u8> {
    let (mut rest, mut kept) = (Decrypter::new(cipher), Vec::new());
    let (mut lists_of_glyphs, mut was_glyph) = (0, None);
    loop {
        let start = kept.len();
        if !copy_to_reader(&mut rest, &mut kept) {
            return eexec::encrypt(&kept);
        }
        let text = &kept[start..kept.len() - READERS[0].len()];
        let Some((head, length)) = split_number(text) else {
            was_glyph = None;
            continue;
        };
        let (before, glyph) = split_key(head);
        if was_glyph == Some(glyph.is_some()) && before.is_some_and(only_ends_entry) {
            // A font may bring a second list, for other printers.
            if let Some(name) = glyph.filter(|_| lists_of_glyphs == 1) {
                left_out(name);
            }
            kept.truncate(start);
            rest.pass_over(length);
        } else {
            lists_of_glyphs += usize::from(memmem::find(head, b"/CharStrings").is_some());
            was_glyph = before.map(|_| glyph.is_some());
            kept.extend(rest.by_ref().take(length));
        }
    }
}

/// Whether there was another reader.
fn copy_to_reader(rest: &mut Decrypter, text: &mut Vec<u8>) -> bool {
    let mut last = 0u32;
    rest.any(|byte| {
        text.push(byte);
        last = last << 8 | u32::from(byte);
        READERS.iter().any(|&it| u32::from_be_bytes(it) == last)
    })
}

/// Takes the word at the end, if it is a number.
fn split_number(text: &[u8]) -> Option<(&[u8], usize)> {
    let start = text.iter().rposition(|it| !it.is_ascii_digit())? + 1;
    let (head, digits) = text.split_at(start);
    let number = || (digits.iter()).fold(0, |sum, digit| 10 * sum + usize::from(digit - b'0'));
    (head.ends_with(b" ") && (1..=6).contains(&digits.len()))
        .then(|| (head.trim_ascii_end(), number()))
}

/// Takes `/NAME` or `dup NUMBER` from the end. Gives what is before either, and the name.
fn split_key(head: &[u8]) -> (Option<&[u8]>, Option<&[u8]>) {
    let is_in_name = |it: &u8| it.is_ascii_alphanumeric() || matches!(it, b'.' | b'_' | b'-');
    let start = head.iter().rposition(|it| !is_in_name(it));
    match head.split_at(start.map_or(0, |it| it + 1)) {
        ([before @ .., b'/'], name @ [_, ..]) => (Some(before), Some(name)),
        _ => {
            let before = split_number(head).and_then(|it| it.0.strip_suffix(b"dup"));
            (before, None)
        }
    }
}

fn only_ends_entry(text: &[u8]) -> bool {
    matches!(
        text.trim_ascii(),
        b"ND" | b"NP" | b"|-" | b"|" | b"noaccess def" | b"noaccess put"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn abridged(text: &str) -> (String, String) {
        let mut names = Vec::new();
        let mut note = |name: &[u8]| names.extend([name, b" "].concat());
        let cipher = abridge(&eexec::encrypt(text.as_bytes()), &mut note);
        let text = String::from_utf8(Decrypter::new(&cipher).collect()).unwrap();
        (text, String::from_utf8(names).unwrap())
    }

    #[test]
    fn each_list_keeps_its_first_entry() {
        let (text, names) = abridged(
            "/Subrs 2 array dup 0 1 RD x NP\ndup 1 6 RD  1 RD  NP\nND /CharStrings 3 dict \
             /a 2 -| xx |-\r/b.sc 3 -| /c  |-\r/d 0 -|  |- end",
        );
        let kept = "/Subrs 2 array dup 0 1 RD x NP\nND /CharStrings 3 dict /a 2 -| xx |- end";
        assert_eq!((&*text, &*names), (kept, "b.sc d "));
    }

    #[test]
    fn what_is_unusual_stays() {
        for list in [
            "/a 1 RD x ND % Why.\n/b 1 RD y ND",
            "/a 1 RD xx ND /b 1 RD y ND",
            "/a 1 RD x ND /b+ 1 RD y ND",
            "/a 1 RD x ND /b RD y ND /c 1 RD z ND",
            "/a 99 RD x ND /b 1 RD y ND",
        ] {
            let text = format!("/CharStrings 2 dict {list} end");
            assert_eq!(abridged(&text), (text, String::new()));
        }
    }

    #[test]
    fn a_second_list_of_glyphs_adds_no_names() {
        let list = |name| format!("/CharStrings 2 dict /a 1 RD x ND /{name} 1 RD y ND end ");
        assert_eq!(abridged(&(list("b") + &list("c"))).1, "b ");
    }
}
