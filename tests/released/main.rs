//! Programs that follow the user docs of each release: the READMEs, `docs/`, the man pages and the
//! API documentation.
//!
//! They use nothing that those do not show, such as hidden items, the wording of a message or the
//! order of an enum. Change one only for a break that users gain from, and give the upgrade step in
//! the changelog. At each release, add a module for what its docs newly show.

mod first;
mod second;
