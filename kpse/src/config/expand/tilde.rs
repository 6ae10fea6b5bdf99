//! `~` and `~user`.

use std::borrow::Cow;

use super::Expander;
use crate::base::Result;
use crate::base::text::split_before;
use crate::os::home_of;

/// Looking a user up is far slower than any other step, and is charged accordingly.
const USER_LOOKUP_COST: usize = 64 << 10;

impl Expander<'_> {
    /// Replaces a `~` or `~user` at `start`, or after a `!!` there, by the home folder.
    pub fn expand_tilde(&mut self, text: &mut Vec<u8>, start: usize) -> Result<()> {
        let start = if text[start..].starts_with(b"!!") {
            start + 2
        } else {
            start
        };
        let Some(after) = text[start..].strip_prefix(b"~") else {
            return Ok(());
        };
        let (user, rest) = split_before(after, |byte| byte == b'/');
        let home = if user.is_empty() {
            self.host.get(b"HOME").map(Cow::into_owned)
        } else {
            self.charge(USER_LOOKUP_COST)?;
            // Asking the name service would leave a fuzzer no time for anything else.
            (!cfg!(fuzzing)).then(|| home_of(user)).flatten()
        };
        let home = home.as_deref().unwrap_or(b".");
        // A doubled slash at either end would ask for all subfolders.
        let home = if home.starts_with(b"//") {
            &home[1..]
        } else {
            home
        };
        let shared_slash = home.ends_with(b"/") && !rest.is_empty();
        let end = start + 1 + user.len() + usize::from(shared_slash);
        self.charge(home.len() + rest.len())?;
        text.splice(start..end, home.iter().copied());
        Ok(())
    }
}
