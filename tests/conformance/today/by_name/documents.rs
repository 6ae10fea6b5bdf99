//! A small document, as people lay one out.

use std::fs;
use std::path::Path;

use fastrand::Rng;

#[derive(Default)]
pub struct Document {
    pub engine: &'static str,
    pub class: &'static str,
    /// They come before the packages that choose fonts by name.
    pub packages: Vec<String>,
    pub preamble: Vec<String>,
    pub body: Vec<String>,
    pub files: Vec<(String, Vec<u8>)>,
    /// The commands that declare a font and that select it, which no fault has used yet.
    pub roles: Vec<(&'static str, &'static str)>,
    /// Words that have to be in the PDF file, where the log would not show them to be wrong.
    pub words: Vec<&'static str>,
}

/// With a letter lost, doubled, or changed with its neighbour.
pub fn misspelt(name: &str, rng: &mut Rng) -> String {
    let mut letters = Vec::from_iter(name.chars());
    let is_inner = |&at: &usize| {
        letters[at].is_lowercase()
            && letters[at - 1].is_lowercase()
            && letters[at] != letters[at - 1]
    };
    let Some(at) = rng.choice(Vec::from_iter((1..letters.len()).filter(is_inner))) else {
        return format!("{name}x");
    };
    match rng.u8(..3) {
        0 => _ = letters.remove(at),
        1 => letters.insert(at, letters[at]),
        _ => letters.swap(at - 1, at),
    }
    letters.into_iter().collect()
}

impl Document {
    pub fn new(engine: &'static str, rng: &mut Rng) -> Self {
        let mut roles = vec![
            (r"\setmainfont", r"\rmfamily"),
            (r"\setsansfont", r"\sffamily"),
            (r"\setmonofont", r"\ttfamily"),
            (r"\newfontfamily\titlefont", r"\titlefont"),
        ];
        rng.shuffle(&mut roles);
        Self {
            engine,
            class: "article",
            roles,
            ..Self::default()
        }
    }

    pub fn load(&mut self, package: &str) {
        let line = format!("\\usepackage{{{package}}}");
        if !self.preamble.contains(&line) {
            self.preamble.push(line);
        }
    }

    /// Declares a font, and sets a text in it.
    pub fn set(&mut self, font: &str, options: &[&str], text: &str, rng: &mut Rng) {
        let (declaration, switch) = self.roles.pop().unwrap();
        let mut options = options.to_vec();
        options.extend(
            rng.choice([None, None, Some("Scale=0.9"), Some("Ligatures = TeX")])
                .unwrap(),
        );
        self.load("fontspec");
        self.preamble.push(match rng.u8(..3) {
            _ if options.is_empty() => format!("{declaration}{{{font}}}"),
            0 => format!("{declaration}[{}]{{{font}}}", options.join(",")),
            1 => format!("{declaration}{{{font}}}[{}] % ours", options.join(", ")),
            _ => format!(
                "{declaration}{{{font}}}[\n  {},\n]",
                options.join(", % so\n  ")
            ),
        });
        self.body.push(format!("{{{switch} {text}}}"));
    }

    pub fn write(&self, directory: &Path, rng: &mut Rng) {
        let lines = [&self.packages[..], &self.preamble].concat();
        let has_comments = lines.iter().any(|it| it.contains('%'));
        let preamble = lines.join(if rng.u8(..4) == 0 && !has_comments {
            ""
        } else {
            "\n"
        });
        let mut parts = [
            ("setup", format!("% \\setmainfont{{Arial}}\n{preamble}")),
            ("chapter", self.body.join("\n\n")),
        ];
        let ending = if rng.u8(..5) == 0 { "\r\n" } else { "\n" };
        let save = |name: &str, text: &str| {
            fs::write(
                directory.join(format!("{name}.tex")),
                text.replace('\n', ending),
            )
            .unwrap()
        };
        for (name, text) in parts.iter_mut().filter(|_| rng.u8(..4) == 0) {
            save(name, &std::mem::replace(text, format!("\\input{{{name}}}")));
        }
        let ([(_, preamble), (_, body)], class) = (parts, self.class);
        save(
            "paper",
            &format!(
                "\\documentclass{{{class}}}\n{preamble}\n\\begin{{document}}\nPlain words.\n{body}\n\\end{{document}}\n"
            ),
        );
        for (name, content) in &self.files {
            fs::create_dir_all(directory.join(name).parent().unwrap()).unwrap();
            fs::write(directory.join(name), content).unwrap();
        }
    }
}
