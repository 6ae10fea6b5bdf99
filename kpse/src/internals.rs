//! The layers under [`Kpse`](crate::Kpse), for fontware's own programs and its C library.
//!
//! Nothing here is promised to stay: those crates depend on one exact version of this one.

pub use crate::base::Directory;
pub use crate::base::text::{as_c_text, is_true, leading_number};
pub use crate::config::{
    CodePage, Distribution, Environment, Host, SELF_VARIABLES, Variables, build_path,
    cnf_line_settings,
};
pub use crate::db::{SharedListings, for_each_listed};
pub use crate::lookup::{
    Access, Emulation, Fallbacks, GlyphSource, Names, Program, Session, Store,
    fallback_resolutions, find, find_glyph, is_safe_for_scripts, make, may_access, nearest_magstep,
    split_resolution,
};
pub use crate::model::{Suffixes, with_default};
#[cfg(unix)]
pub use crate::os::program_file;
pub use crate::os::{
    FileId, SYNTAX, Status, Syntax, as_os, as_path, bytes_of, from_code_page, into_os,
    is_same_file, next_part, program_on_path, system_reason, to_code_page,
};
pub use crate::report::{Observer, Topics};
