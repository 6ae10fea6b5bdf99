//! What belongs to a program's name, and may change with it.

use std::borrow::Cow;

use crate::base::Result;
use crate::config::Host;
use crate::model::{Format, Suffixes};

/// What stands in for a bitmap font that can be neither found nor made.
#[derive(Clone, Debug, Default)]
pub struct Fallbacks {
    /// Other resolutions, rising, if the program has asked for such a list.
    pub resolutions: Option<Vec<u32>>,
    /// Another font.
    pub font: Option<Vec<u8>>,
}

/// The calling program's settings for each format.
pub trait Program: Host {
    /// The expanded search path, which is fixed at its first use.
    fn search_path(&self, format: Format) -> Result<Cow<'_, [u8]>>;

    /// How the format's files are named.
    fn suffixes(&self, format: Format) -> Suffixes {
        Suffixes::of(format)
    }

    /// The unexpanded command that makes a missing file, if that is enabled.
    fn script(&self, format: Format) -> Result<Option<Vec<Vec<u8>>>>;

    /// Whether scripts run without a word, and leave no missfont.log.
    fn hushes_scripts(&self) -> bool {
        false
    }

    /// The last resorts for bitmap fonts.
    fn fallbacks(&self) -> Fallbacks;
}
