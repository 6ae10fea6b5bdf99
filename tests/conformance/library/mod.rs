//! TeX's programs on our libkpathsea and on the reference's.
