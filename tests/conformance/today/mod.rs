//! The tests that need today's engines and LaTeX. `tests/conformance/run-today` runs them.

mod broken;
mod remedies;
mod by_name;
mod runs;
mod diff_opentype;
mod diff_packages;
mod runs;
mod table;
mod check;
mod runs;
