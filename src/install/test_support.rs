//! What the tests of several modules here share.

use std::fs::{self, File};
use std::path::Path;

use os::files::set_mode;

pub fn write_program(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
    set_mode(&File::open(path).unwrap(), 0o755).unwrap();
}
