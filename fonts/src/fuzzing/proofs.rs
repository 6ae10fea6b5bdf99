//! Proof sheets, as DVI.

use crate::format::tfm::{CharInfo, FixWord, PerDimension, Tfm};
use crate::proof::typeset::{self, Host, Notice, Options};
use crate::proof::{Error, FontChange, FontRole};

/// Typesets any bytes as a GF file. A font whose name begins with `?` is the file's own end.
pub fn gftodvi(gf: &[u8]) {
    if let Ok(dvi) = typeset::convert(gf, Options::default(), &mut Fonts(gf)) {
        assert!(dvi.len().is_multiple_of(4) && dvi.ends_with(&[223; 4]));
    }
}

struct Fonts<'a>(&'a [u8]);

impl Host for Fonts<'_> {
    type Failure = Error;

    fn metrics(&mut self, file_name: &[u8]) -> Result<Vec<u8>, Error> {
        Ok(match file_name {
            [b'?', ..] => self
                .0
                .rsplit(|&byte| byte == 223)
                .next()
                .unwrap_or_default()
                .to_vec(),
            _ => font_for_any_role(),
        })
    }

    fn font_change(&mut self) -> Option<(FontRole, FontChange<'_>)> {
        None
    }

    fn notify(&mut self, _: Notice) {}
}

/// 128 characters of one point square, each but the last doubled by the next, with a slant.
fn font_for_any_role() -> Vec<u8> {
    let eighth = FixWord(FixWord::ONE.0 / 8);
    let character = |code: u8| CharInfo::from([1, 0x11, 2 * u8::from(code < 127), code + 1]);
    let tfm = Tfm {
        header: vec![[0; 4], FixWord(8 << 20).into()],
        chars: (0..128).map(character).collect(),
        dimensions: PerDimension([(); 4].map(|()| vec![FixWord::ZERO, eighth])),
        parameters: vec![eighth; 5],
        ..Tfm::default()
    };
    tfm.to_bytes(tfm.sizes(PerDimension([2; 4])))
}
