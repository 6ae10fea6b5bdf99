//! `~` and `~user`.

use std::process::{Command, Stdio};

use super::Expander;
use crate::Result;
use crate::bytes::as_os;
use crate::text::split_before;

/// Looking a user up is far slower than any other step, and is charged accordingly.
const USER_LOOKUP_COST: usize = 64 << 10;

impl Expander<'_> {
    /// Replaces a `~` or `~user` at `start`, or after a `!!` there, by the home folder.
    pub(super) fn expand_tilde(&mut self, text: &mut Vec<u8>, start: usize) -> Result<()> {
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
            self.host.environment.get(b"HOME").map(<[u8]>::to_vec)
        } else {
            self.charge(USER_LOOKUP_COST)?;
            home_of(user)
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

/// A user's home folder. The C library's `getpwnam` would rule out static linking,
/// so users from a directory service are asked of `getent`.
fn home_of(user: &[u8]) -> Option<Vec<u8>> {
    if cfg!(fuzzing) {
        // Starting processes would leave a fuzzer no time for anything else.
        return None;
    }
    let local = std::fs::read("/etc/passwd").unwrap_or_default();
    home_in(&local, user).or_else(|| {
        let mut getent = Command::new("/usr/bin/getent");
        getent
            .args(["passwd", "--"])
            .arg(as_os(user))
            .stderr(Stdio::null());
        home_in(&getent.output().ok()?.stdout, user)
    })
}

fn home_in(passwd: &[u8], user: &[u8]) -> Option<Vec<u8>> {
    passwd.split(|&byte| byte == b'\n').find_map(|line| {
        let mut fields = line.split(|&byte| byte == b':');
        fields.next().filter(|&name| name == user)?;
        fields.nth(4).map(<[u8]>::to_vec)
    })
}

#[cfg(test)]
mod tests {
    use super::home_in;

    #[test]
    fn the_home_folder_is_the_sixth_field() {
        let passwd = b"ann:x:1:1::/home/ann:/bin/sh\nan:x:2:2:A N:/srv/an:\n";
        assert_eq!(home_in(passwd, b"an"), Some(b"/srv/an".to_vec()));
        assert_eq!(home_in(passwd, b"a"), None);
    }
}
