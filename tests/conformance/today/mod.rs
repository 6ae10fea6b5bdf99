//! The tests that need today's engines and LaTeX. `tests/conformance/run-today` runs them.

mod broken;
mod by_name;
mod check;
mod diff_opentype;
mod diff_packages;
mod remedies;
mod runs;
mod table;
