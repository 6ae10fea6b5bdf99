//! Windows, as TeX Live's builds by Microsoft's compiler know it.

mod children;
mod code_page;
mod errors;
mod files;

pub use children::{output_of, program_named, program_on_path, started_program};
pub use code_page::{as_os, from_code_page, into_os, to_code_page};
pub use errors::system_reason;
pub use files::{Status, as_on_disk, is_readable_file, off_the_streams};

use super::SYNTAX;

/// kpathsea knows only the user who runs it.
pub fn home_of(user: &[u8], variable: &dyn Fn(&str) -> Option<Vec<u8>>) -> Option<Vec<u8>> {
    variable("USERNAME").filter(|name| SYNTAX.same(name, user))?;
    variable("HOME")
}

/// The variables that kpathsea's `kpathsea_init_user_info` sets when a program starts.
pub fn start_up_settings(
    variable: &dyn Fn(&str) -> Option<Vec<u8>>,
) -> Vec<(&'static str, Vec<u8>)> {
    let home = variable("HOME").or_else(|| variable("USERPROFILE"));
    let mut home = home.unwrap_or_else(|| b"c:/".into());
    SYNTAX.straighten(&mut home);
    let shell = variable("SHELL").unwrap_or_else(|| b"cmd".into());
    let mut settings = vec![("HOME", home), ("SHELL", shell)];
    if let Some(folder) = variable("TEXMFTEMP") {
        settings.extend([("TEMP", folder.clone()), ("TMP", folder)]);
    }
    settings
}
