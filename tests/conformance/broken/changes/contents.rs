//! Damage to the files of a font.

use fastrand::Rng;
use memchr::memmem;

use super::{file_ending, name_of, pick, text_of};
use crate::broken::installation::Installation;

const OUTLINES: [&str; 3] = [".pfb", ".ttf", ".otf"];

/// What befalls any file in a download or a copy. `None` is its loss.
fn accident(bytes: &[u8], rng: &mut Rng) -> (Option<Vec<u8>>, String) {
    match rng.usize(..8) {
        0 => (Some(Vec::new()), "emptied".into()),
        1 => (
            Some("<html><body>404</body></html>\n".into()),
            "a web page".into(),
        ),
        2 | 3 => (None, "deleted".into()),
        4 => {
            let lines: Vec<_> = bytes.split(|&byte| byte == b'\n').collect();
            (Some(lines.join(&b"\r\n"[..])), "copied as text".into())
        }
        _ => {
            let length = rng.usize(..bytes.len());
            (
                Some(bytes[..length].into()),
                format!("cut to {length} bytes"),
            )
        }
    }
}

fn suffer_accident(installation: &mut Installation, rng: &mut Rng, file: &str) -> Option<()> {
    let bytes = installation.read(file).filter(|bytes| !bytes.is_empty())?;
    let (content, how) = accident(&bytes, rng);
    let is_noticed = content.is_none() && rng.bool();
    installation.spoil(file, content, &how)?;
    if is_noticed {
        installation.rehash(file)?;
    }
    Some(())
}

pub fn encoding(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    const EDITS: [(&str, &str); 13] = [
        ("Encoding [", "Vector ["),
        ("Encoding [", "Encoding\n["),
        ("Encoding [", "Encoding["),
        ("Encoding [", "Encoding"),
        ("] def", "] readonly def"),
        ("] def", "]"),
        ("] def", "/extra ] def"),
        ("/.notdef", ""),
        ("/B", "/Bee"),
        ("/B", "B"),
        ("/B", "/B % the second letter\n"),
        ("%", "\u{feff}%"),
        ("%", ""),
    ];
    let file = file_ending(installation, rng, &[".enc"])?;
    if rng.usize(..3) == 0 {
        return suffer_accident(installation, rng, &file);
    }
    let ((old, new), text) = (pick(rng, &EDITS), text_of(installation, &file)?);
    let edited = text.replacen(old, new, 1);
    installation.spoil(
        &file,
        Some(edited.into()),
        &format!("{old:?} is now {new:?}"),
    )
}

pub fn outline(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let file = file_ending(installation, rng, &OUTLINES)?;
    if rng.usize(..6) > 0 {
        return suffer_accident(installation, rng, &file);
    }
    let other = pick(rng, &["egret.pfb", "stilt.otf", "crake.ttf"]);
    let content = installation.read(&installation.place(other))?;
    installation.spoil(&file, Some(content), &format!("is a copy of {other}"))
}

pub fn virtual_font(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    const POSTAMBLE: u8 = 248;
    let file = file_ending(installation, rng, &[".vf"])?;
    let mut bytes = installation.read(&file)?;
    let end = bytes.iter().rposition(|&byte| byte != POSTAMBLE)? + 1;
    // Each packet has five bytes before its commands.
    let last_packet = memmem::rfind(&bytes, b"h\x08\0\0")? - 1;
    let how = match rng.usize(..8) {
        0 => {
            bytes.truncate(end);
            "has no postamble"
        }
        1 => {
            let at = memmem::find(&bytes, pick(rng, &["egret", "heron8r"]).as_bytes())?;
            bytes[at] = b'x';
            "names another font"
        }
        2 => {
            bytes.drain(last_packet..end);
            "lacks a character"
        }
        3 => {
            bytes[end - 1] = b'z';
            "sets a character that its base font lacks"
        }
        4 => {
            let at = memmem::find(&bytes, b"heron8r")?;
            bytes[at + 6] = b't';
            "maps to itself"
        }
        _ => return suffer_accident(installation, rng, &file),
    };
    installation.spoil(&file, Some(bytes), how)
}

pub fn metrics_or_bitmap(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let file = file_ending(installation, rng, &[".tfm", "pk"])?;
    suffer_accident(installation, rng, &file)
}

/// A spoilt copy beside the document hides the sound file.
pub fn damaged_copy(installation: &mut Installation, rng: &mut Rng) -> Option<()> {
    let file = file_ending(installation, rng, &[".enc", ".pfb", ".vf", ".tfm"])?;
    let bytes = installation.read(&file).filter(|bytes| !bytes.is_empty())?;
    let (content, how) = accident(&bytes, rng);
    installation.spoil(&format!("work/{}", name_of(&file)), Some(content?), &how)
}
