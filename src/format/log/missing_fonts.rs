//! `missfont.log`, to which kpathsea adds each command that has failed to make a font.

use super::{lines, without_repeats};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MissingFont {
    pub name: String,
    /// For a bitmap: its resolution, and that of the device.
    pub resolutions: Option<(u32, u32)>,
}

/// The fonts of such a file, each once. `None` if it has a line of another kind, or none at all.
pub fn missing_fonts(file: &[u8]) -> Option<Vec<MissingFont>> {
    let file = crate::format::editors::to_plain_bytes(file, u8::is_ascii_alphabetic);
    let commands = lines::split(&file)
        .into_iter()
        .filter(|line| !line.trim_ascii().is_empty());
    let fonts: Vec<_> = commands.map(font_of).collect::<Option<_>>()?;
    (!fonts.is_empty()).then(|| without_repeats(fonts))
}

fn font_of(command: &[u8]) -> Option<MissingFont> {
    let words: Vec<_> = str::from_utf8(command).ok()?.split_whitespace().collect();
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
