//! `gftodvi` reads its argument as TeX reads a file name.

/// The most that is taken of the argument, or of a typed line.
pub const LINE_LENGTH: usize = 150;

/// The argument, taken apart.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct GfName<'a> {
    /// The directory with its slash, the stem, and the suffix with its dot.
    pub parts: [&'a [u8]; 3],
    /// Whether a final slash asks for the prompt.
    pub is_interactive: bool,
    is_given: bool,
}

impl<'a> GfName<'a> {
    /// The name is the argument's first word.
    pub fn parse(argument: &'a [u8]) -> Self {
        let line = &argument[..argument.len().min(LINE_LENGTH)];
        let Some(start) = line.iter().position(|&byte| byte != b' ') else {
            return Self::default();
        };
        let without_slash = line[start..].strip_suffix(b"/");
        let mut words = without_slash
            .unwrap_or(&line[start..])
            .split(|&byte| byte == b' ');
        let name = words.next().unwrap_or_default();
        let (folder, base) =
            name.split_at(memchr::memrchr(b'/', name).map_or(0, |slash| slash + 1));
        let (stem, suffix) = base.split_at(memchr::memrchr(b'.', base).unwrap_or(base.len()));
        Self {
            parts: [folder, stem, suffix],
            is_interactive: without_slash.is_some(),
            is_given: true,
        }
    }

    /// The GF file to look for. A blank argument names none, which reads as an empty one.
    pub fn input(&self) -> Option<Vec<u8>> {
        let [folder, stem, suffix] = self.parts;
        let suffix = if suffix.is_empty() {
            b".2602gf"
        } else {
            suffix
        };
        self.is_given.then(|| [folder, stem, suffix].concat())
    }

    pub fn output(&self) -> Vec<u8> {
        [self.parts[1], b".dvi"].concat()
    }
}
