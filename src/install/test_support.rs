//! What the tests of several modules here share.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

pub fn write_program(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}
