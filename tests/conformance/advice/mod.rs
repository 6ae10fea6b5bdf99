//! `font`, `why` and `check` against what TeX and its drivers really do.
