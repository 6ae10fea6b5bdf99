//! Programs written against each release, which use every public item of both crates.
//!
//! They must compile and pass unchanged for ever: if one does not, the change breaks a user, and
//! it is the change that has to go. At each release, add a module that uses what has become
//! public since the last, with its types spelled out, and leave the earlier modules alone.

mod first;
mod second;
