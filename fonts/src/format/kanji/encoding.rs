//! The encodings of files and terminals, and their names.

use super::internal::Internal;

/// How Japanese characters are written in a file. It displays as its name for `-kanji`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Encoding {
    /// ISO-2022-JP, whose escape sequences are understood in every other encoding too.
    #[error("jis")]
    Jis,
    #[error("euc")]
    Euc,
    #[error("sjis")]
    ShiftJis,
    #[error("utf8")]
    Utf8,
}

impl Encoding {
    /// The encoding that a locale such as `ja_JP.eucJP` names.
    pub fn of_locale(locale: &[u8]) -> Option<Self> {
        let name = locale.rsplit(|&byte| byte == b'.').next()?;
        Some(match &name.to_ascii_lowercase()[..] {
            b"jis" | b"iso-2022-jp" => Self::Jis,
            b"euc" | b"eucjp" | b"ujis" => Self::Euc,
            b"sjis" => Self::ShiftJis,
            b"utf8" | b"utf-8" => Self::Utf8,
            _ => return None,
        })
    }

    /// The internal encoding that comes with it.
    pub fn internal(self) -> Internal {
        match self {
            Self::ShiftJis => Internal::ShiftJis,
            _ => Internal::Euc,
        }
    }
}

/// What the name of an encoding asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// This encoding, and pTeX's codes.
    Of(Encoding),
    /// UTF-8, and upTeX's codes.
    Uptex,
    Default,
    /// The files' encoding as it is, and pTeX's codes.
    Ascii,
    /// No change.
    Ambiguous,
}

impl Choice {
    /// Besides the short names, a name may start like one that a guess reports.
    pub fn named(name: &[u8]) -> Option<Self> {
        use Encoding::*;
        const BEGINNINGS: [(&[u8], Choice); 8] = [
            (b"ascii", Choice::Ascii),
            (b"ambiguous", Choice::Ambiguous),
            (b"binary", Choice::Of(Jis)),
            (b"iso-2022-jp", Choice::Of(Jis)),
            (b"iso-8859", Choice::Of(Jis)),
            (b"euc-jp", Choice::Of(Euc)),
            (b"shift_jis", Choice::Of(ShiftJis)),
            (b"utf-8", Choice::Of(Utf8)),
        ];
        Some(match &name.to_ascii_lowercase()[..] {
            b"jis" => Self::Of(Jis),
            b"euc" => Self::Of(Euc),
            b"sjis" => Self::Of(ShiftJis),
            b"utf8" => Self::Of(Utf8),
            b"uptex" => Self::Uptex,
            b"default" => Self::Default,
            name => BEGINNINGS.iter().find(|it| name.starts_with(it.0))?.1,
        })
    }
}
