//! `~` and `~user`.

use std::borrow::Cow;

use super::Expander;
use crate::base::Result;
use crate::base::text::split_before;
use crate::os::{SYNTAX, home_of};

/// Looking a user up is far slower than any other step, and is charged accordingly.
const USER_LOOKUP_COST: usize = 64 << 10;

impl Expander<'_> {
    /// Replaces a `~` or `~user` at `start`, or after a `!!` there, by the home directory.
    /// With or without one, this is where backslashes become slashes on Windows.
    pub fn expand_tilde(&mut self, text: &mut Vec<u8>, start: usize) -> Result<()> {
        SYNTAX.straighten(&mut text[start..]);
        let start = if text[start..].starts_with(b"!!") {
            start + 2
        } else {
            start
        };
        let Some(after) = text[start..].strip_prefix(b"~") else {
            return Ok(());
        };
        let (user, rest) = split_before(after, |byte| byte == b'/');
        let host = self.host;
        let variable = |name: &str| host.get(name.as_bytes()).map(Cow::into_owned);
        let home = if user.is_empty() {
            variable(SYNTAX.home_variable())
        } else {
            self.charge(USER_LOOKUP_COST)?;
            // Asking the name service would leave a fuzzer no time for anything else.
            (!cfg!(fuzzing)).then(|| home_of(user, &variable)).flatten()
        };
        let mut home = home.unwrap_or_else(|| b".".into());
        SYNTAX.straighten(&mut home);
        // A doubled slash at either end would ask for all subdirectories.
        let home = if home.starts_with(b"//") {
            &home[1..]
        } else {
            &home
        };
        let shared_slash = home.ends_with(b"/") && !rest.is_empty();
        let end = start + 1 + user.len() + usize::from(shared_slash);
        self.charge(home.len() + rest.len())?;
        text.splice(start..end, home.iter().copied());
        Ok(())
    }
}
