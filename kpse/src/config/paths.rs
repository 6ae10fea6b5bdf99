//! Building a format's search path from its layers of settings.

use super::host::Host;
use super::variables::Variables;
use crate::base::Result;
use crate::model::{Format, Origin, SearchPath, Setting, with_default};
use crate::os::{SYNTAX, bytes_of, into_os};
use crate::report::Event;

/// The search path of a format. Of the program's own settings, `overriding` is stronger than the
/// environment, and `configured` only stronger than texmf.cnf.
pub fn build_path(
    format: Format,
    variables: Variables<'_>,
    overriding: Option<Setting>,
    configured: Option<Setting>,
) -> Result<SearchPath> {
    let host = variables.host;
    let variables = match format {
        Format::Cnf => Variables::without_cnf(host),
        _ => variables,
    };
    let names = format.variables(host.program());
    let from_environment = names
        .iter()
        .find_map(|name| variables.environment_setting(name));
    let from_environment = from_environment.map(|setting| Setting {
        text: into_os(
            SYNTAX
                .with_own_separators(bytes_of(&setting.text))
                .collect(),
        ),
        ..setting
    });
    let from_cnf = names
        .iter()
        .find_map(|name| variables.cnf_setting(name).transpose());
    let built_in = Setting {
        text: into_os(built_in(format, host)),
        origin: Origin::BuiltIn,
    };
    let layers = [
        overriding,
        from_environment,
        configured,
        from_cnf.transpose()?,
        Some(built_in),
    ];
    let settings: Vec<_> = layers.into_iter().flatten().collect();

    let texts = settings.iter().rev().map(|setting| bytes_of(&setting.text));
    let text = texts.fold(Vec::new(), |weaker, text| with_default(text, &weaker));
    let mut expanded = variables.expand_braces(&text)?;
    if format == Format::Database {
        expanded = without_database_marks(&expanded);
    }
    let path = SearchPath::new(expanded, names, settings);
    host.trace(Event::PathBuilt(format, &path));
    Ok(path)
}

fn built_in(format: Format, host: &dyn Host) -> Vec<u8> {
    let own = |path: &[u8]| Vec::from_iter(SYNTAX.with_own_separators(path));
    match format {
        Format::Cnf => host.distribution().cnf_path().into(),
        Format::ProgramText | Format::ProgramBinary => {
            [&own(b".;$TEXMF/"), host.program(), b"//"].concat()
        }
        Format::TroffFont => b"/usr{/local,}/share/groff/{current/font,site-font}/devps".into(),
        Format::Clua => own(b"$TEXMFDOTDIR;$SELFAUTOLOC/lib/{$progname,$engine,}/lua//"),
        _ if format != Format::Database && host.is_standalone() => b".".into(),
        _ => b"/nonesuch".into(),
    }
}

/// ls-R files themselves can only be found on the disk.
fn without_database_marks(path: &[u8]) -> Vec<u8> {
    let elements = path
        .split(|&byte| byte == SYNTAX.path_separator())
        .map(|mut element| {
            while let Some(rest) = element.strip_prefix(b"!!") {
                element = rest;
            }
            element
        });
    elements.collect::<Vec<_>>().join(&SYNTAX.path_separator())
}
