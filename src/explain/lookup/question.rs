//! A lookup, as `kpsewhich` would be asked for it.

use std::ffi::{OsStr, OsString};

use kpse::Format;

use crate::os::OsBytes;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub name: OsString,
    /// `None` leaves it to the name.
    pub format: Option<Format>,
    pub progname: OsString,
    pub engine: Option<OsString>,
    pub dpi: u32,
    pub mode: Option<OsString>,
    pub must_exist: bool,
    pub is_strict: bool,
}

impl Question {
    /// The font and the resolution that a name like `cmr10.600pk` asks for.
    pub fn font_and_dpi(&self) -> (&OsStr, u32) {
        let name = self.name.as_bytes();
        let Some(dot) = memchr::memrchr2(b'.', b'/', name).filter(|&at| name[at] == b'.') else {
            return (&self.name, self.dpi);
        };
        let digits = name[dot + 1..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit());
        let dpi = String::from_iter(digits.map(|&digit| char::from(digit))).parse();
        let dpi = dpi.ok().filter(|&dpi| dpi != 0).unwrap_or(self.dpi);
        (OsStr::from_bytes(&name[..dot]), dpi)
    }
}
