//! `dvitype` and `dvicopy`.
