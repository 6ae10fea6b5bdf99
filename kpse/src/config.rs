//! Everything that follows from reading texmf.cnf.

use crate::bytes::{into_path, path_elements};
use crate::cnf::Cnf;
use crate::disk::{Disk, DiskCache};
use crate::expand::{Expander, Fallback};
use crate::host::Host;
use crate::log::{Opening, SearchLog};
use crate::search::{Names, Searcher};
use crate::search_path::is_standalone;
use crate::{DiagnosticKind, Format, Options, Result, SearchPath};

pub(crate) struct Config {
    pub(crate) cnf: Cnf,
    pub(crate) switches: Switches,
    pub(crate) cnf_path: SearchPath,
    pub(crate) database_path: SearchPath,
    pub(crate) log: Option<SearchLog>,
}

/// The variables that change how searching works.
#[derive(Clone, Copy)]
pub(crate) struct Switches {
    pub(crate) fold_case: bool,
    /// A folder with two hard links has no subfolders worth visiting.
    pub(crate) trust_link_counts: bool,
    pub(crate) standard_suffix_first: bool,
    pub(crate) hush_unreadable: bool,
}

pub(crate) const SUFFIX_ORDER_VARIABLE: &[u8] = b"try_std_extension_first";
pub(crate) const FOLD_CASE_VARIABLE: &[u8] = b"texmf_casefold_search";

impl Switches {
    pub(crate) fn read(host: &Host, fallback: Fallback<'_>) -> Result<Self> {
        let value = |name: &[u8]| {
            Expander::new(host, fallback)
                .value(name)
                .map(Option::unwrap_or_default)
        };
        let is_on = |name| value(name).map(|value| !matches!(value[..], [] | [b'f' | b'0', ..]));
        let hush = value(b"TEX_HUSH")?;
        Ok(Self {
            fold_case: is_on(FOLD_CASE_VARIABLE)?,
            trust_link_counts: is_on(b"texmf_nlink_for_leaf")?,
            standard_suffix_first: is_on(SUFFIX_ORDER_VARIABLE)?,
            hush_unreadable: hush == b"all" || path_elements(&hush).any(|word| word == b"readable"),
        })
    }
}

impl Config {
    pub(crate) fn load(host: &Host, cache: &DiskCache, opening: Opening<'_>) -> Result<Self> {
        let cnf_path = SearchPath::build(Format::Cnf, host, None, None)?;
        let switches = Switches::read(host, Fallback::None)?;
        let early_log = match opening {
            Opening::Afterwards => None,
            Opening::AtOnce => SearchLog::open(host, Fallback::None)?,
            Opening::Done(log) => log.cloned(),
        };
        let searcher = Searcher {
            log: early_log.as_ref(),
            ..Searcher::on_disk(Disk {
                host,
                cache,
                switches,
            })
        };
        let files = searcher.search(
            cnf_path.as_bytes(),
            Names::One(b"texmf.cnf"),
            Options::EXHAUSTIVE,
        )?;
        let cnf = Cnf::read(files.into_iter().map(into_path).collect(), host)?;
        if cnf.files.is_empty() && !is_standalone(host, &cnf) {
            warn_of_missing_cnf(host, &cnf_path);
        }
        let fallback = Fallback::Cnf(&cnf);
        Ok(Self {
            cnf_path,
            database_path: SearchPath::build(Format::Database, host, Some(&cnf), None)?,
            switches: Switches::read(host, fallback)?,
            log: match opening {
                Opening::Afterwards => SearchLog::open(host, fallback)?,
                _ => early_log,
            },
            cnf,
        })
    }
}

pub(crate) fn warn_of_missing_cnf(host: &Host, cnf_path: &SearchPath) {
    if host.environment.get(b"KPATHSEA_WARNING") != Some(b"0") {
        let text = b"kpathsea: configuration file texmf.cnf not found in these directories: ";
        host.warn(DiagnosticKind::MissingConfig, &[text, cnf_path.as_bytes()]);
    }
}
