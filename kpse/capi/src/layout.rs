//! The structures and variables that C programs read and write directly.
//!
//! Every field is a [`Cell`], as the caller may change it during a call, from a hook. All zeros are
//! a fresh instance. Fields that start with `_` keep the places of kpathsea's private ones.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use std::mem::MaybeUninit;

use kpse::internals::Topics;

use crate::system::die;
use crate::text::{Text, Texts};

/// C's `int` as a truth value.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Boolean(c_int);

impl Boolean {
    pub fn is_set(self) -> bool {
        self.0 != 0
    }
}

impl From<bool> for Boolean {
    fn from(value: bool) -> Self {
        Self(value.into())
    }
}

/// How strong a choice about a script is, as `kpse_src_type`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Level(c_uint);

impl Level {
    pub const CLIENT_CNF: Self = Self(3);
    pub const ENVIRONMENT: Self = Self(4);
    pub const COMMAND_LINE: Self = Self(6);
}

pub const FORMAT_COUNT: usize = 59;

#[repr(C)]
pub struct FormatInfo {
    pub kind: Cell<Text>,
    pub path: Cell<Text>,
    pub raw_path: Cell<Text>,
    pub path_source: Cell<Text>,
    pub override_path: Cell<Text>,
    pub client_path: Cell<Text>,
    pub cnf_path: Cell<Text>,
    pub default_path: Cell<Text>,
    pub suffix: Cell<Texts>,
    pub alt_suffix: Cell<Texts>,
    pub suffix_search_only: Cell<Boolean>,
    pub program: Cell<Text>,
    pub argc: Cell<c_int>,
    pub argv: Cell<Texts>,
    pub program_enabled_p: Cell<Boolean>,
    pub program_enable_level: Cell<Level>,
    pub binmode: Cell<Boolean>,
}

/// A pointer and a count, as in kpathsea's tables and lists.
#[repr(C)]
struct Unused(Cell<*mut c_void>, Cell<c_uint>);

#[repr(C)]
pub struct Instance {
    pub record_input: Cell<Option<unsafe extern "C" fn(*const c_char)>>,
    /// Only callers call it.
    pub record_output: Cell<Option<unsafe extern "C" fn(*const c_char)>>,
    _cnf_hash: Unused,
    _doing_cnf_init: Cell<Boolean>,
    _databases: [Unused; 3],
    pub debug: Cell<c_uint>,
    _link_table: Unused,
    /// Null, or our own state in the place of kpathsea's cache of directories.
    pub state: Cell<*mut c_void>,
    _cache_length: Cell<c_uint>,
    _map: Unused,
    _map_path: Cell<Text>,
    pub debug_hash_lookup_int: Cell<Boolean>,
    /// Null, or a block from `malloc` that has the last result of `kpathsea_path_element`.
    pub element: Cell<*mut c_char>,
    /// The size of that block.
    pub element_size: Cell<c_uint>,
    /// What that function has yet to split.
    pub unsplit: Cell<Text>,
    _followup_search: Cell<Boolean>,
    _log_file: Cell<*mut c_void>,
    _log_opened: Cell<Boolean>,
    pub invocation_name: Cell<Text>,
    pub invocation_short_name: Cell<Text>,
    pub program_name: Cell<Text>,
    _ll_verbose: Cell<c_int>,
    pub fallback_font: Cell<Text>,
    pub fallback_resolutions_string: Cell<Text>,
    /// Null, or a list that ends with 0.
    pub fallback_resolutions: Cell<*mut c_uint>,
    pub format_info: [FormatInfo; FORMAT_COUNT],
    pub make_tex_discard_errors: Cell<Boolean>,
    _missfont: Cell<*mut c_void>,
    _expansions: Unused,
    _saved_env: Unused,
}

impl Instance {
    /// Ends the program with kpathsea's form of a fatal error.
    pub fn fatal(&self, parts: &[&[u8]]) -> ! {
        let name = self.invocation_name.get();
        die(&[name.shown(), b": fatal: ", &parts.concat(), b".\n"])
    }
}

/// What `kpse_find_glyph` tells of its result. The caller need not have initialised it, and a
/// field that kpathsea does not set keeps what it had.
#[repr(C)]
pub struct GlyphFile {
    pub name: MaybeUninit<Text>,
    pub dpi: MaybeUninit<c_uint>,
    pub format: MaybeUninit<c_uint>,
    pub source: MaybeUninit<c_uint>,
}

/// The instance of the functions that take none. The loader may move these variables into the
/// program.
#[unsafe(no_mangle)]
// SAFETY: all zeros are a fresh instance.
static mut kpse_def_inst: Instance = unsafe { std::mem::zeroed() };

#[unsafe(no_mangle)]
static mut kpse_def: *const Instance = &raw const kpse_def_inst;

/// Lends the default instance. A program may have put one of its own in that place, and may finish
/// it later.
pub fn with_default<T>(work: impl FnOnce(&Instance) -> T) -> T {
    // SAFETY: the variable points to an instance, which no caller finishes during a call.
    work(unsafe { &*kpse_def })
}

/// A fatal error in a function that takes no instance.
pub fn fatal(parts: &[&[u8]]) -> ! {
    with_default(|kpse| kpse.fatal(parts))
}

/// Whether the functions that take no instance are to trace a topic.
pub fn is_traced(topic: Topics) -> bool {
    with_default(|kpse| Topics(kpse.debug.get()).includes(topic))
}

/// It lands in PDF files and logs, so a packager can set it.
const VERSION: &str = match option_env!("KPSE_VERSION_STRING") {
    Some(version) => version,
    None => "kpathsea version 6.4.2",
};

static VERSION_WITH_NUL: [u8; VERSION.len() + 1] = {
    let mut bytes = [0; VERSION.len() + 1];
    bytes
        .split_at_mut(VERSION.len())
        .0
        .copy_from_slice(VERSION.as_bytes());
    bytes
};

#[unsafe(no_mangle)]
static mut kpathsea_version_string: Text = match CStr::from_bytes_with_nul(&VERSION_WITH_NUL) {
    Ok(version) => Text::constant(version),
    Err(_) => panic!("KPSE_VERSION_STRING has a NUL"),
};

/// Programs print it in their help, as the address for their own faults.
#[unsafe(no_mangle)]
static mut kpathsea_bug_address: Text = Text::constant(c"Email bug reports to tex-k@tug.org.\n");

const _: () = assert!(FORMAT_COUNT == kpse::Format::ALL.len());
