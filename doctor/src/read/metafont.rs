//! The files that a METAFONT source inputs. The source is not run.

/// One `input` command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    pub line: usize,
    /// As it is written, mostly without `.mf`.
    pub name: String,
    /// Whether it stands in a macro, a loop or a branch that METAFONT may not take.
    pub is_conditional: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Source {
    pub inputs: Vec<Input>,
    /// Whether it has any statement at all.
    pub has_code: bool,
}

/// No file has a longer name.
const LONGEST_NAME: usize = 255;

#[derive(Default)]
struct Reader<'a> {
    found: Source,
    open_definitions: usize,
    /// For each open condition or loop, whether its text may be passed over.
    branches: Vec<bool>,
    doubtful_branches: usize,
    /// Whether METAFONT may have stopped reading the file.
    may_have_ended: bool,
    is_in_let: bool,
    previous: &'a [u8],
}

impl Source {
    pub fn parse(text: &[u8]) -> Self {
        let mut reader = Reader::default();
        let lines = text.split(|&byte| byte == b'\n').flat_map(|line| {
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            line.split(|&byte| byte == b'\r')
        });
        for (number, line) in (1..).zip(lines) {
            if reader.read_line(number, line).is_break() {
                break;
            }
        }
        reader.found
    }
}

impl<'a> Reader<'a> {
    fn is_conditional(&self) -> bool {
        self.may_have_ended || self.open_definitions + self.doubtful_branches > 0
    }

    fn read_line(&mut self, line: usize, mut rest: &'a [u8]) -> std::ops::ControlFlow<()> {
        let mut is_last = false;
        while let Some(token) = next_token(&mut rest) {
            self.found.has_code = true;
            // These only speak of the word that follows them.
            let is_quoted = matches!(self.previous, b"let" | b"def" | b"inner" | b"outer" | b".")
                || self.previous == b"=" && self.is_in_let;
            self.is_in_let = token == b"let" || self.is_in_let && self.previous != b"=";
            match token {
                b"def" | b"vardef" | b"primarydef" | b"secondarydef" | b"tertiarydef"
                | b"mode_def" => self.open_definitions += 1,
                b"enddef" => self.open_definitions = self.open_definitions.saturating_sub(1),
                _ if is_quoted => {}
                // Computer Modern and all its heirs have the second word for the first.
                b"input" | b"generate" => self.input(line, &mut rest),
                _ if self.open_definitions > 0 => {}
                // `if unknown cmbase: input cmbase fi` is how a source loads what it cannot do without.
                b"if" => self.open(!rest.trim_ascii_start().starts_with(b"unknown")),
                b"for" | b"forever" | b"forsuffixes" => self.open(true),
                b"else" | b"elseif" => {
                    self.close();
                    self.open(true);
                }
                b"fi" | b"endfor" => self.close(),
                b"endinput" | b"end" | b"bye" if self.branches.is_empty() => is_last = true,
                b"endinput" | b"end" | b"bye" => self.may_have_ended = true,
                _ => {}
            }
            self.previous = token;
        }
        match is_last {
            true => std::ops::ControlFlow::Break(()),
            false => std::ops::ControlFlow::Continue(()),
        }
    }

    fn open(&mut self, is_doubtful: bool) {
        self.branches.push(is_doubtful);
        self.doubtful_branches += usize::from(is_doubtful);
    }

    fn close(&mut self) {
        self.doubtful_branches -= usize::from(self.branches.pop() == Some(true));
    }

    fn input(&mut self, line: usize, rest: &mut &[u8]) {
        *rest = rest.trim_ascii_start();
        let length = rest.iter().take_while(|it| !b" \t;%".contains(it)).count();
        let name = rest.split_off(..length).unwrap_or_default();
        let name = String::from_utf8_lossy(name).replace('"', "");
        if (1..=LONGEST_NAME).contains(&name.len()) {
            let is_conditional = self.is_conditional();
            self.found.inputs.push(Input {
                line,
                name,
                is_conditional,
            });
        }
    }
}

/// A word, a string or one other character. A comment ends the line.
fn next_token<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    *rest = rest.trim_ascii_start();
    let is_letter = |byte: &&u8| byte.is_ascii_alphabetic() || **byte == b'_';
    let length = match rest.first()? {
        b'%' => return None,
        b'"' => memchr::memchr(b'"', &rest[1..])? + 2,
        _ => rest.iter().take_while(is_letter).count().max(1),
    };
    rest.split_off(..length)
}

#[cfg(test)]
mod tests {
    use super::Source;

    #[test]
    fn only_the_inputs_that_are_always_reached_are_certain() {
        let text = "% input comment\nmessage \"input text\"; let generate = input;\r\n\
            if unknown base: input base fi\nif bold: input heavy; else: input light fi\n\
            def later = input rare enddef; generate letters.mf % all of them\nbye.\ninput notes";
        let inputs = Source::parse(text.as_bytes()).inputs;
        let seen = Vec::from_iter(
            inputs
                .iter()
                .map(|it| (it.line, &*it.name, it.is_conditional)),
        );
        let expected = [
            (3, "base", false),
            (4, "heavy", true),
            (4, "light", true),
            (5, "rare", true),
            (5, "letters.mf", false),
        ];
        assert_eq!(seen, expected);
    }
}
