//! Fonts and output in memory, for property tests and fuzzing.

use super::copy::{Host, Notice};
use super::{FontFiles, FontKind, Halt, Output};

/// All fonts have the same metrics. Those whose names begin with `v` are the same virtual font.
#[derive(Clone)]
pub struct Memory<'a> {
    pub metrics: &'a [u8],
    virtual_font: &'a [u8],
    pub output: Vec<u8>,
}

impl<'a> Memory<'a> {
    pub fn new(metrics: &'a [u8], virtual_font: &'a [u8]) -> Self {
        Self {
            metrics,
            virtual_font,
            output: Vec::new(),
        }
    }
}

impl FontFiles for Memory<'_> {
    fn read(&mut self, name: &str, kind: FontKind) -> Result<Option<Vec<u8>>, Halt> {
        Ok(match kind {
            FontKind::Metrics => Some(self.metrics.to_vec()),
            FontKind::Virtual => name.starts_with('v').then(|| self.virtual_font.to_vec()),
        })
    }
}

impl Output for Memory<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.output.extend_from_slice(bytes);
        Ok(())
    }
}

impl Host for Memory<'_> {
    fn notice(&mut self, notice: &Notice) {
        assert!(notice.to_string().is_ascii());
    }
}
