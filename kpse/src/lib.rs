//! Finds the files of a TeX distribution exactly as kpathsea does.
