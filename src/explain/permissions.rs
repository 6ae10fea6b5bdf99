//! Files and directories that are closed to this user.

use std::path::Path;

use super::advice::Advice;
use crate::os::IS_WINDOWS;
use crate::os::files::{Right, is_own, may};
use crate::os::shell::quoted_path;

pub fn unreadable(path: &Path) -> Advice {
    let advice = Advice::about("unreadable", path, "may not be read by this user");
    let closed = path.ancestors().find(|path| path.exists()).unwrap_or(path);
    advice
        .remedy("have its owner change the permissions")
        .run((!IS_WINDOWS).then(|| format!("chmod a+rX {}", quoted_path(closed))))
}

/// Adds the remedy for a directory that this user has to write in.
pub fn make_writable(advice: Advice, directory: &Path) -> Advice {
    let advice = advice.at(directory);
    let rights = ["u+rwx", "u+w"][usize::from(may(Right::Run, directory))];
    match is_own(directory) {
        true => advice
            .remedy("make it writable")
            .run(format!("chmod {rights} {}", quoted_path(directory))),
        false => advice.remedy("have its owner let you write there, or give it to you"),
    }
}
