//! Finding a file by its format: which names are tried, and how hard.

use super::mktex::make;
use super::request::{Names, Options};
use super::store::Session;
use crate::base::Result;
use crate::config::CodePage;
use crate::model::Format;
use crate::os::{SYNTAX, as_on_disk, is_readable_file};

/// The files of this name and format. The name may have variables, and may lack its suffix.
pub fn find(
    session: Session<'_>,
    name: &[u8],
    format: Format,
    options: Options,
) -> Result<Vec<Vec<u8>>> {
    let (program, variables) = (session.program(), session.variables());
    let searcher = session.searcher()?;
    let path = program.search_path(format)?;
    let name = variables.expand_name(name)?;
    let suffix_first =
        variables.is_on(b"try_std_extension_first")? || SYNTAX.split_suffix(&name).is_none();
    let suffixes = program.suffixes(format);
    let mut names = suffixes.candidates(&name, suffix_first);
    if format.uses_font_map() && !first_settles_it(session, &names, options) {
        names = with_real_names(session, names)?;
    }
    let mut files = searcher.search(&path, Names::Any(&names), options.must_exist(false))?;
    if files.is_empty() && options.must_exist {
        // Walking the disk is slow, so it is done for fewer names.
        let names = match suffixes.is_required {
            true => suffixes.candidates(&name, true),
            false => vec![name.clone()],
        };
        files = searcher.search(&path, Names::Any(&names), options)?;
        if files.is_empty() {
            files.extend(make(session, format, &name)?);
        }
    }
    // With names in UTF-8, kpathsea manages to respell only those in ASCII.
    let respells_all = program.code_page() != CodePage::ForSettings;
    let respelled = |file: Vec<u8>| {
        let spelling = (respells_all || file.is_ascii()).then(|| as_on_disk(&file));
        spelling.flatten().unwrap_or(file)
    };
    Ok(files.into_iter().map(respelled).collect())
}

/// Whether the best name is a file at a given place, so that no font map (and with it no ls-R)
/// has to be read.
fn first_settles_it(session: Session<'_>, names: &[Vec<u8>], options: Options) -> bool {
    let is_there = |name: &Vec<u8>| {
        SYNTAX.is_explicit(name)
            && matches!(is_readable_file(&session.disk().locate(name)), Ok(true))
    };
    !options.all && !session.is_watched() && names.first().is_some_and(is_there)
}

/// Follows each name with the fonts that texfonts.map gives for it.
fn with_real_names(session: Session<'_>, names: Vec<Vec<u8>>) -> Result<Vec<Vec<u8>>> {
    let mut all = Vec::with_capacity(names.len());
    for name in names {
        let real_names = session.real_font_names(&name)?;
        all.push(name);
        all.extend(real_names);
    }
    Ok(all)
}
