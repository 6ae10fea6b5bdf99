//! One command that is timed.

/// What differs between the two sides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Programs,
    /// The system's programs run on either library.
    Library,
    Both,
}

pub struct Row {
    pub name: String,
    pub words: Vec<String>,
    pub subject: Subject,
    /// How many times as fast as the reference we mean to be.
    pub target: Option<f64>,
    /// Whether its floor includes one read of ls-R.
    pub needs_database: bool,
    pub environment: Vec<(&'static str, String)>,
    /// The files and folders that it makes.
    pub outputs: &'static [&'static str],
}

impl Row {
    pub fn new(command_line: &str) -> Self {
        Self {
            name: format!("`{command_line}`"),
            words: command_line.split(' ').map(String::from).collect(),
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
