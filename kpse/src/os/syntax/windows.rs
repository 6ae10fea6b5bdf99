//! The rules for names that only Windows has.

use super::Syntax::{self, Windows};

/// What counts as a program where `PATHEXT` is not set.
const PROGRAM_SUFFIXES: &[u8] =
    b".com;.exe;.bat;.cmd;.vbs;.vbe;.js;.jse;.wsf;.wsh;.ws;.tcl;.py;.pyw";

fn end_of_component(name: &[u8], start: usize) -> usize {
    let length = name[start..].iter().position(|&it| Windows.is_slash(it));
    length.map_or(name.len(), |length| start + length)
}

/// The length of the `//server` that a name starts with.
pub(super) fn server(name: &[u8]) -> Option<usize> {
    let [first, second, letter] = *name.first_chunk()?;
    (Windows.is_slash(first) && Windows.is_slash(second) && letter.is_ascii_alphanumeric())
        .then(|| end_of_component(name, 2))
}

/// The length of the `//server/share` that a name starts with.
pub(super) fn share(name: &[u8]) -> Option<usize> {
    let start = server(name).filter(|&end| end < name.len())? + 1;
    Some(end_of_component(name, start)).filter(|&end| end > start)
}

pub(super) fn normalised(name: &[u8]) -> Vec<u8> {
    let (mut name, device) = (name.to_vec(), Windows.device(name));
    Windows.straighten(&mut name);
    let drive = Windows.drive(&name);
    name[..drive].make_ascii_lowercase();
    let slashes = name[device..].iter().take_while(|&&byte| byte == b'/');
    name.drain(device..device + slashes.count().saturating_sub(1));
    name
}

impl Syntax {
    /// Whether the system would run a file of this name. `suffixes` is the value of `PATHEXT`.
    pub fn names_a_program(self, name: &[u8], suffixes: Option<&[u8]>) -> bool {
        // Windows drops the dots and blanks at the end of a name.
        let end = name.iter().rposition(|byte| !b". \t".contains(byte));
        let name = &name[..end.map_or(0, |last| last + 1)];
        let known = suffixes.unwrap_or(PROGRAM_SUFFIXES);
        let mut known = known.split(|&byte| byte == b';').chain([&b".dll"[..]]);
        self == Windows
            && (self.split_suffix(name))
                .is_some_and(|(stem, _)| known.any(|suffix| self.same(suffix, &name[stem.len()..])))
    }

    /// A name with each component as the disk spells it, as kpathsea's `kpathsea_getlongpath` gives
    /// it. `spelling_of` tells that for the last component of a name.
    pub fn respelled(
        self,
        name: &[u8],
        spelling_of: impl Fn(&[u8]) -> Option<Vec<u8>>,
    ) -> Option<Vec<u8>> {
        let has_root = self.drive(name) > 0 && self.is_slash(*name.get(2)?);
        let root = share(name).or(has_root.then_some(2));
        let mut start = root.map_or(0, |end| end + 1);
        let mut result = name.get(..start)?.to_vec();
        self.straighten(&mut result);
        loop {
            let end = end_of_component(name, start);
            match &name[start..end] {
                b"" => return None,
                dots @ (b"." | b"..") => result.extend(dots),
                _ => result.extend(spelling_of(&name[..end])?),
            }
            if end == name.len() {
                return Some(result);
            }
            result.push(b'/');
            start = end + 1;
        }
    }
}
