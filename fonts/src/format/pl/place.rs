//! The context that is shown with an error.

/// Where an error was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    /// The window's text, split at the error.
    pub read: Vec<u8>,
    pub unread: Vec<u8>,
    pub starts_line: bool,
    pub ends_line: bool,
}

impl Place {
    /// Whether a comma between two digits has just been read.
    pub fn is_after_decimal_comma(&self) -> bool {
        matches!(
            (&self.read[..], &self.unread[..]),
            ([.., b'0'..=b'9', b','], [b'0'..=b'9', ..])
        )
    }
}
