//! Finding and making files, and judging their names.

use std::ffi::{c_int, c_uint};
use std::io;
use std::mem::MaybeUninit;

use kpse::internals::{self, Access, GlyphSource, Names, bytes_of, may_access, nearest_magstep};
use kpse::{Options, OutputFolders};
use libc::FILE;

use crate::caller::State;
use crate::containers::{FolderList, TextList};
use crate::files::open;
use crate::formats::{FormatNumber, in_session};
use crate::layout::{Boolean, GlyphFile, Instance};
use crate::names::kpathsea_normalize_path;
use crate::system::{allocate, c_string, complaint, die, say};
use crate::text::{Text, Texts};

fn options(must_exist: Boolean, all: Boolean) -> Options {
    Options::default()
        .must_exist(must_exist.is_set())
        .all(all.is_set())
}

fn find(kpse: &Instance, name: Text, format: FormatNumber, options: Options) -> Vec<Vec<u8>> {
    in_session(kpse, |session| {
        internals::find(session, name.bytes(), format.on(kpse), options)
    })
}

fn search(kpse: &Instance, path: Text, name: Text, options: Options) -> Vec<Vec<u8>> {
    let path = path.get().unwrap_or_default();
    in_session(kpse, |session| {
        session
            .searcher()?
            .search_expanding(path, name.bytes(), options)
    })
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_find_file(
    kpse: &Instance,
    name: Text,
    format: FormatNumber,
    must_exist: Boolean,
) -> Text {
    Text::or_null(find(kpse, name, format, options(must_exist, false.into())).pop())
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_find_file_generic(
    kpse: &Instance,
    name: Text,
    format: FormatNumber,
    must_exist: Boolean,
    all: Boolean,
) -> Texts {
    Texts::of_copies(&find(kpse, name, format, options(must_exist, all)))
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_open_file(
    kpse: &Instance,
    name: Text,
    format: FormatNumber,
) -> *mut FILE {
    let (file, info) = (
        find(kpse, name, format, options(true.into(), false.into())).pop(),
        kpse.info(format.on(kpse)),
    );
    let Some(file) = file else {
        kpse.fatal(&[
            info.kind.get().shown(),
            b" file `",
            name.bytes(),
            b"' not found",
        ]);
    };
    let mode = if info.binmode.get().is_set() {
        c"rb"
    } else {
        c"r"
    };
    let stream = open(Some(&c_string(&file)), mode);
    if stream.is_null() {
        die(&[&complaint(&file, &io::Error::last_os_error())]);
    }
    stream
}

/// # Safety
/// `kpse` is an instance, and `path` and `name` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_path_search(
    kpse: &Instance,
    path: Text,
    name: Text,
    must_exist: Boolean,
) -> Text {
    Text::or_null(search(kpse, path, name, options(must_exist, false.into())).pop())
}

/// # Safety
/// `kpse` is an instance, and `path` and `name` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_all_path_search(
    kpse: &Instance,
    path: Text,
    name: Text,
) -> Texts {
    Texts::of_copies(&search(kpse, path, name, options(true.into(), true.into())))
}

/// # Safety
/// `kpse` is an instance, `path` is a string, and `names` is an array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_path_search_list_generic(
    kpse: &Instance,
    path: Text,
    names: Texts,
    must_exist: Boolean,
    all: Boolean,
) -> Texts {
    let (path, names) = (path.get().unwrap_or_default(), names.to_vec());
    Texts::of_copies(&in_session(kpse, |session| {
        session
            .searcher()?
            .search(path, Names::Any(&names), options(must_exist, all))
    }))
}

/// # Safety
/// `kpse` is an instance, `font` is a string, and `details` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_find_glyph(
    kpse: &Instance,
    font: Text,
    dpi: c_uint,
    format: FormatNumber,
    mut details: Option<&mut GlyphFile>,
) -> Text {
    let outcome = in_session(kpse, |session| {
        internals::find_glyph(session, font.bytes(), dpi, format.on(kpse))
    });
    if let Some(details) = &mut details {
        details.source.write(outcome.source as c_uint);
    }
    let Some(glyph) = outcome.glyph else {
        return Text::NULL;
    };
    if let Some(details) = details {
        details.name.write(match outcome.source {
            GlyphSource::FallbackFont => kpse.fallback_font.get(),
            _ if outcome.font == font.bytes() => font,
            _ => State::of(kpse).lend(&outcome.font),
        });
        // kpathsea forgets the resolution of an alias, and never learns the format of a new font.
        details.dpi.write(if outcome.source == GlyphSource::Alias {
            dpi
        } else {
            glyph.dpi
        });
        if outcome.source != GlyphSource::Script {
            details.format.write(glyph.format as c_uint);
        }
    }
    Text::new(bytes_of(&glyph.path))
}

/// # Safety
/// The instance is not used, so nothing is asked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_bitmap_tolerance(
    _: *const Instance,
    found: f64,
    wanted: f64,
) -> Boolean {
    let tolerance = (wanted / 500.0 + 1.0).trunc();
    ((wanted - tolerance).max(0.0).trunc()..=(wanted + tolerance).trunc())
        .contains(&found)
        .into()
}

/// # Safety
/// `half_steps` is null or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_magstep_fix(
    _: *const Instance,
    dpi: c_uint,
    base: c_uint,
    half_steps: Option<&mut MaybeUninit<c_int>>,
) -> c_uint {
    let (nearest, is_half_step) = nearest_magstep(dpi, base);
    if let Some(half_steps) = half_steps {
        half_steps.write(is_half_step.into());
    }
    nearest
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_make_tex(
    kpse: &Instance,
    format: FormatNumber,
    name: Text,
) -> Text {
    Text::or_null(in_session(kpse, |session| {
        internals::make(session, format.on(kpse), name.bytes())
    }))
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_fontmap_lookup(kpse: &Instance, name: Text) -> Texts {
    let names = in_session(kpse, |session| session.real_font_names(name.bytes()));
    Texts::or_null(
        names
            .iter()
            .map(|name| State::of(kpse).lend(name))
            .collect(),
    )
}

/// # Safety
/// `kpse` is an instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_init_db(kpse: &Instance) {
    let configure = || in_session(kpse, |session| session.configure().map(drop));
    configure();
    // From inside a hook it cannot be done, since a search is using the databases.
    if let Ok(mut store) = State::of(kpse).store.try_borrow_mut() {
        store.forget_databases();
    }
    configure();
}

/// # Safety
/// `kpse` is an instance, and `file` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_db_insert(kpse: &Instance, file: Text) {
    in_session(kpse, |session| session.insert(file.bytes()));
}

fn search_listed(kpse: &Instance, names: Names<'_>, element: Text, all: Boolean) -> *mut TextList {
    let (element, options) = (
        element.get().unwrap_or_default(),
        options(false.into(), all),
    );
    let files = in_session(kpse, |session| {
        session.searcher()?.search_listed(element, names, options)
    });
    files.map_or(std::ptr::null_mut(), |files| {
        allocate(&[TextList::of_copies(&files)])
    })
}

/// # Safety
/// `kpse` is an instance, and `name` and `element` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_db_search(
    kpse: &Instance,
    name: Text,
    element: Text,
    all: Boolean,
) -> *mut TextList {
    search_listed(kpse, Names::One(name.bytes()), element, all)
}

/// # Safety
/// `kpse` is an instance, `names` is an array, and `element` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_db_search_list(
    kpse: &Instance,
    names: Texts,
    element: Text,
    all: Boolean,
) -> *mut TextList {
    search_listed(kpse, Names::Any(&names.to_vec()), element, all)
}

/// Each call for an element gives the same list, with the directories in their present order.
///
/// # Safety
/// `kpse` is an instance, and `element` is a writable string. Nobody frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_element_dirs(
    kpse: &Instance,
    element: Text,
) -> *const FolderList {
    if element.get().is_none_or(<[u8]>::is_empty) {
        return std::ptr::null();
    }
    // SAFETY: the caller vouches for it.
    unsafe { kpathsea_normalize_path(kpse, element) };
    let folders = in_session(kpse, |session| session.disk().folders(element.bytes()));
    let state = State::of(kpse);
    let mut lists = state.folder_lists.borrow_mut();
    let list = *lists
        .entry(element.bytes().to_vec())
        .or_insert_with(FolderList::allocate);
    // SAFETY: the list is never freed.
    unsafe { &*list }.fill(folders.iter().map(|(_, folder)| state.lend(folder)));
    list
}

/// # Safety
/// `kpse` is an instance. `name` is a writable string, and becomes the name under which the file
/// can be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_readable_file(kpse: &Instance, name: Text) -> Text {
    // SAFETY: the caller vouches for it.
    unsafe { kpathsea_normalize_path(kpse, name) };
    let Some(readable) = in_session(kpse, |session| session.disk().readable(name.bytes())) else {
        return Text::NULL;
    };
    // SAFETY: as above.
    unsafe { name.shorten_to(&readable) };
    name
}

fn judge(
    kpse: &Instance,
    name: Text,
    access: Access,
    folders: OutputFolders,
    is_silent: bool,
) -> Boolean {
    let verdict = in_session(kpse, |session| {
        may_access(session.variables(), name.bytes(), access, folders)
    });
    if let (Err(setting), false) = (&verdict, is_silent) {
        let action = if access == Access::Read {
            "reading from"
        } else {
            "writing to"
        };
        let check = if folders == OutputFolders::Extended {
            ""
        } else {
            "no "
        };
        say(&[
            b"\n",
            kpse.invocation_name.get().shown(),
            format!(": Not {action} ").as_bytes(),
            name.bytes(),
            format!(" ({} = ", access.variable()).as_bytes(),
            setting,
            format!("; {check}extended check).\n").as_bytes(),
        ]);
    }
    verdict.is_ok().into()
}

macro_rules! name_checks {
    ($($function:ident: $access:ident, $folders:ident, $is_silent:literal;)*) => {$(
        /// # Safety
        /// `kpse` is an instance, and `name` is a string.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $function(kpse: &Instance, name: Text) -> Boolean {
            judge(kpse, name, Access::$access, OutputFolders::$folders, $is_silent)
        }
    )*};
}

name_checks! {
    kpathsea_in_name_ok: Read, Standard, false;
    kpathsea_in_name_ok_silent: Read, Standard, true;
    kpathsea_in_name_ok_extended: Read, Extended, false;
    kpathsea_in_name_ok_silent_extended: Read, Extended, true;
    kpathsea_out_name_ok: Write, Standard, false;
    kpathsea_out_name_ok_silent: Write, Standard, true;
    kpathsea_out_name_ok_extended: Write, Extended, false;
    kpathsea_out_name_ok_silent_extended: Write, Extended, true;
}
