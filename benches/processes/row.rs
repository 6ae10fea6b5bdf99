//! One command that is timed.

/// What differs between the two sides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Programs,
    /// The system's programs run on either library.
    Library,
    Both,
}

/// What the reference's side runs.
pub enum Rival {
    /// The same command, which must give the same output.
    Same,
    /// TeX Live has no such command, and this is what a user would run without ours.
    Other(Vec<String>),
    None,
}

pub struct Row {
    pub name: String,
    pub words: Vec<String>,
    pub rival: Rival,
    pub subject: Subject,
    /// How many times as fast as the reference we mean to be.
    pub target: Option<f64>,
    /// Whether its floor includes one read of ls-R.
    pub needs_database: bool,
    pub environment: Vec<(&'static str, String)>,
    /// The files and directories that it makes.
    pub outputs: &'static [&'static str],
}

impl Row {
    pub fn new(command_line: &str) -> Self {
        Self {
            name: format!("`{command_line}`"),
            words: command_line.split(' ').map(String::from).collect(),
            rival: Rival::Same,
            subject: Subject::Programs,
            target: None,
            needs_database: true,
            environment: Vec::new(),
            outputs: &[],
        }
    }

    pub fn is_script(&self) -> bool {
        self.words[0].starts_with("mktex")
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        let name = name.into();
        Self { name, ..self }
    }

    pub fn of(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    pub fn beside(self, command_line: &str) -> Self {
        let rival = Rival::Other(Self::new(command_line).words);
        Self { rival, ..self }
    }

    /// For a command that takes seconds, and is only held against its own past.
    pub fn alone(self) -> Self {
        let rival = Rival::None;
        Self { rival, ..self }
    }

    pub fn aiming_at(self, ratio: f64) -> Self {
        let target = Some(ratio);
        Self { target, ..self }
    }

    pub fn without_database(mut self) -> Self {
        self.needs_database = false;
        self
    }

    pub fn writing(self, outputs: &'static [&'static str]) -> Self {
        Self { outputs, ..self }
    }

    pub fn env(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.environment.push((name, value.into()));
        self
    }
}
