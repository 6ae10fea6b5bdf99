//! What the fuzz targets call. None of it touches the disk.

use crate::api::Profile;
use crate::base::text;
use crate::config::{Cnf, Variables, build_path};
use crate::db::agreement;
use crate::model::{Format, pattern};

fn host() -> Profile {
    let mut host = Profile::new(b"p");
    host.define(b"TEXMFCNF", b".");
    host
}

/// Reads `data` as a texmf.cnf, and uses some of its variables.
pub fn texmf_cnf(data: &[u8]) {
    let host = host();
    let read = |_: &_, _| Ok(text::unmarked(data).unwrap_or(data.into()));
    let cnf = Cnf::parse(vec!["texmf.cnf".into()], read, &host).unwrap();
    for name in [b"A", b"B"] {
        assert_eq!(
            cnf.value(name, b"p").is_some(),
            cnf.setting(name, b"p").is_some()
        );
    }
    let variables = Variables {
        host: &host,
        definitions: &Some(cnf),
    };
    for name in [b"A", b"B"] {
        let _ = variables.value(name);
    }
    for format in [Format::Web2c, Format::Database] {
        let _ = build_path(format, variables, None, None);
    }
}

/// Reads `text` as an ls-R, and looks up its own lines.
pub fn ls_r(text: &[u8]) {
    let lines: Vec<_> = text.rsplit(|&byte| byte == b'\n').take(8).collect();
    agreement::check(text, lines.iter().copied());
    for pair in lines.windows(2) {
        pattern::matches(pair[0], pair[1]);
    }
}

/// Expands the first line of `data` as a path. The other lines are the values of variables.
pub fn path_expansion(data: &[u8]) {
    let mut host = host();
    let mut lines = data.split(|&byte| byte == b'\n');
    let path = lines.next().unwrap_or_default();
    for (name, value) in ["A", "B", "HOME", "A_p", "KPSE_DOT"].into_iter().zip(lines) {
        host.define(name.as_bytes(), value);
    }
    let expanded = Variables::without_cnf(&host).expand_braces(path);
    if !data.iter().any(|byte| b"$~{},;\n".contains(byte)) {
        assert_eq!(expanded.unwrap(), path);
    }
}
