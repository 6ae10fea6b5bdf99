//! The layers under [`Kpse`](crate::Kpse), for fontware's own programs and its C library.
//!
//! Nothing here is promised to stay: those crates depend on one exact version of this one.

pub use crate::base::text::{is_true, leading_number};
pub use crate::config::{
    Distribution, Environment, Host, SELF_VARIABLES, Variables, build_path, cnf_line_settings,
    program_file,
};
pub use crate::db::for_each_listed;
pub use crate::lookup::{
    Access, Fallbacks, GlyphSource, Manners, Names, Program, Session, Store, fallback_resolutions,
    find, find_glyph, is_safe_for_scripts, make, may_access, nearest_magstep,
};
pub use crate::model::{Suffixes, with_default};
pub use crate::os::{
    as_os, as_path, bytes_of, is_absolute, is_explicit, is_same_file, next_part, parent,
    program_on_path, split_folder, split_suffix, system_reason, with_single_root,
};
pub use crate::report::{Observer, Topics};
