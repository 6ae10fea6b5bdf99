//! Settings: the environment, the distribution, texmf.cnf, and the search paths that follow from
//! them.

mod cnf;
mod distribution;
mod expand;
mod host;
mod paths;
mod variables;

pub use cnf::{Cnf, cnf_line_settings};
pub use distribution::{Distribution, SELF_VARIABLES};
pub use host::{CodePage, Definitions, Environment, Host};
pub use paths::build_path;
pub use variables::Variables;
