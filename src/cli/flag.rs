//! The options that programs declare.

/// An option of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub name: &'static str,
    /// The placeholder of its value, if it takes one.
    pub value: Option<&'static str>,
    /// The values that a shell offers.
    pub choices: &'static [&'static str],
    pub help: &'static str,
}

impl Flag {
    pub const HELP: Self = Self::switch("help", "show this help and exit");
    pub const VERSION: Self = Self::switch("version", "show the version and exit");
    /// For programs that take these two only with two dashes. The names carry the second.
    pub const DOUBLE_DASH: [Self; 2] = [
        Self::switch("-help", Self::HELP.help),
        Self::switch("-version", Self::VERSION.help),
    ];
    pub const VERBOSE: Self = Self::switch("verbose", "report progress");

    pub const fn switch(name: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value: None,
            choices: &[],
            help,
        }
    }

    pub const fn with_value(name: &'static str, value: &'static str, help: &'static str) -> Self {
        Self {
            name,
            value: Some(value),
            choices: &[],
            help,
        }
    }

    pub const fn offering(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    /// The option as the help shows it.
    pub fn synopsis(&self) -> String {
        match self.value {
            Some(value) if self.name.len() == 1 => format!("-{} {value}", self.name),
            Some(value) => format!("-{}={value}", self.name),
            None => format!("-{}", self.name),
        }
    }
}
