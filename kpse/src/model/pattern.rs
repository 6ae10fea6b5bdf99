//! Whether a file named in ls-R lies in a path element.

use crate::os::SYNTAX;

/// Whether the directory of `file` is one that `element` stands for. `//` matches any directories.
pub fn matches(file: &[u8], element: &[u8]) -> bool {
    let (mut in_file, mut in_element) = (0, 0);
    // Where the latest `//` resumes. As with any glob, earlier ones never need another try.
    let mut resume = None;
    loop {
        while let Some((own, wanted)) = file.get(in_file).zip(element.get(in_element))
            && SYNTAX.same(&[*own], &[*wanted])
        {
            in_file += 1;
            in_element += 1;
        }
        let rest = &element[in_element..];
        if rest.is_empty() && is_last_component(file, in_file) {
            return true;
        }
        if in_file < file.len() && rest.starts_with(b"/") && element[..in_element].ends_with(b"/") {
            in_element += rest.iter().take_while(|&&byte| byte == b'/').count();
            if in_element == element.len() {
                return true;
            }
            resume = Some((in_file, in_element));
            continue;
        }
        let Some((tried, after_wildcard)) = resume else {
            return false;
        };
        let Some(slash) = memchr::memchr(b'/', &file[tried..]) else {
            return false;
        };
        (in_file, in_element) = (tried + slash + 1, after_wildcard);
        resume = Some((in_file, in_element));
    }
}

/// Whether only the file's own name is left from `at`, perhaps after a slash.
fn is_last_component(file: &[u8], at: usize) -> bool {
    let at = at + usize::from(file.get(at) == Some(&b'/'));
    (at == 0 || file[at - 1] == b'/') && !file[at..].contains(&b'/')
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_double_slash_stands_for_any_folders() {
        let file = b"/t/fonts/pk/cx/pk/cm/a.pk";
        for element in [
            "/t//",
            "/t/fonts/pk////",
            "/t//cm",
            "/t//pk/cm/",
            "/t//pk//cm",
            "/t/fonts/pk/cx/pk/cm",
        ] {
            assert!(matches(file, element.as_bytes()), "{element}");
        }
        for element in [
            "/t",
            "/t//pk",
            "/t//c",
            "/t//m",
            "/t/font//",
            "/t//cm//x",
            "/t/fonts/pk/cx/pk/c",
            "",
        ] {
            assert!(!matches(file, element.as_bytes()), "{element}");
        }
    }

    #[test]
    fn many_wildcards_take_no_exponential_time() {
        let file = format!("/{}x", "a/".repeat(200));
        assert!(!matches(
            file.as_bytes(),
            format!("/{}b", "a//".repeat(100)).as_bytes()
        ));
    }
}
