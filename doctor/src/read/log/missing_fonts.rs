//! `missfont.log`, to which kpathsea adds each command that has failed to make a font.

use super::{PastLimit, limits, lines};

/// No command of kpathsea has so many words.
const MOST_WORDS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MissingFont {
    pub name: String,
    /// For a bitmap: its resolution, and that of the device.
    pub resolutions: Option<(u32, u32)>,
}

/// The fonts of such a file, each once. `None` if it has a line of another kind, or none at all.
pub fn missing_fonts(file: &[u8]) -> Result<Option<Vec<MissingFont>>, PastLimit> {
    let file = limits::plain_text(file)?;
    let commands = lines::split(&file).filter(|line| !line.trim_ascii().is_empty());
    let mut has_other_line = false;
    let fonts = limits::distinct(commands.map_while(|command| {
        let font = font_of(command);
        has_other_line = font.is_none();
        font
    }))?;
    Ok((!has_other_line && !fonts.is_empty()).then_some(fonts))
}

fn font_of(command: &[u8]) -> Option<MissingFont> {
    let words = str::from_utf8(command).ok()?.split_whitespace();
    let words: Vec<_> = words.take(MOST_WORDS).collect();
    let ["mktextfm" | "mktexpk" | "mktexmf" | "mkofm", .., name] = words[..] else {
        return None;
    };
    let option = |name| {
        words.windows(2).find(|pair| pair[0] == name)?[1]
            .parse()
            .ok()
    };
    Some(MissingFont {
        name: name.into(),
        resolutions: option("--dpi").zip(option("--bdpi")),
    })
}
