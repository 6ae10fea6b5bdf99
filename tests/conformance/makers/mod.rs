//! Holds the commands for font makers against TeX, pdfTeX and Ghostscript.

mod diff;
mod engines;
mod mistakes;
mod packages;
mod table;
mod witness;
