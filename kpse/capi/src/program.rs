//! Instances, and what a program tells them about itself.

use std::ffi::{c_int, c_uint};
use std::ptr;

use kpse::Format;
use kpse::internals::{
    Distribution, Environment, SYNTAX, as_path, bytes_of, cnf_line_settings, fallback_resolutions,
    leading_number, program_file,
};

use crate::caller::{Caller, State};
use crate::layout::{Instance, Level, with_default};
use crate::system::{allocate, complaint, die, getenv, xcalloc};
use crate::text::Text;

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_new() -> *mut Instance {
    xcalloc(1, size_of::<Instance>()).cast()
}

/// # Safety
/// `kpse` is null, the default instance, or one from `kpathsea_new` that is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_finish(kpse: *mut Instance) {
    if !kpse.is_null() && !with_default(|default| ptr::eq(kpse, default)) {
        // SAFETY: the caller vouches for it.
        unsafe {
            State::release(&*kpse);
            libc::free(kpse.cast());
        }
    }
}

/// The directory of the program that was called by this name, with all links followed.
fn own_folder(called_as: &[u8]) -> Vec<u8> {
    let file = program_file(called_as, getenv(b"PATH").as_deref());
    let error = match as_path(&file).canonicalize() {
        Ok(real) => return SYNTAX.parent(bytes_of(&real)).to_vec(),
        Err(error) => error,
    };
    let ends = (1..=file.len()).filter(|&end| file.get(end).is_none_or(|&byte| byte == b'/'));
    let mut steps = ends.map(|end| &file[..end]);
    let step = steps
        .find(|step| as_path(step).symlink_metadata().is_err())
        .unwrap_or(&file);
    let verdict = b"kpathsea: Can't get directory of program name: ";
    die(&[
        b"lstat(",
        step,
        b") failed: ",
        &complaint(step, &error),
        verdict,
        &file,
        b"\n",
    ])
}

/// # Safety
/// `called_as` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_selfdir(_: *const Instance, called_as: Text) -> Text {
    Text::new(&own_folder(called_as.bytes()))
}

/// # Safety
/// `kpse` is an instance, and `called_as` and `name` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_set_program_name(kpse: &Instance, called_as: Text, name: Text) {
    // Either may be the value of a variable that is set here.
    let (called_as, name) = (&called_as.bytes().to_vec()[..], name.to_vec());
    let caller = Caller::new(kpse);
    let topics = getenv(b"KPATHSEA_DEBUG").map_or(0, |sum| leading_number(&sum));
    kpse.debug.set(kpse.debug.get() | topics);
    let distribution = Box::leak(Box::new(Distribution::of_c_program(&own_folder(called_as))));
    caller.state.distribution.set(Some(distribution));
    for (variable, folder) in distribution.self_variables() {
        caller.set(variable.as_bytes(), folder);
    }
    let (_, short_name) = SYNTAX.split_folder(called_as);
    let set_names = |instance: &Instance| {
        instance.invocation_name.set(Text::new(called_as));
        instance.invocation_short_name.set(Text::new(short_name));
    };
    set_names(kpse);
    // The default instance names the program in every fatal error.
    with_default(set_names);
    let name = name
        .as_deref()
        .or(short_name.strip_suffix(b".exe"))
        .unwrap_or(short_name);
    kpse.program_name.set(Text::new(name));
    caller.set(b"progname", name);
}

/// texmf.cnf and ls-R stay, and with them the paths that led there.
///
/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_reset_program_name(kpse: &Instance, name: Text) {
    let name = name.bytes().to_vec();
    if kpse.program_name.get().get() == Some(&name) {
        return;
    }
    // SAFETY: the field owns its string.
    unsafe { kpse.program_name.replace(Text::new(&name)).free() };
    Caller::new(kpse).set(b"progname", &name);
    for &format in Format::ALL {
        if !matches!(format, Format::Cnf | Format::Database) {
            // SAFETY: the field owns its string.
            unsafe { kpse.info(format).path.replace(Text::NULL).free() };
            kpse.info(format).cnf_path.set(Text::NULL);
        }
    }
}

/// # Safety
/// `called_as` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpse_program_basename(called_as: Text) -> Text {
    Text::new(SYNTAX.split_folder(called_as.bytes()).1)
}

/// # Safety
/// `kpse` is an instance, and the other pointers are strings. `fallback_font` lasts as long as the
/// instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_init_prog(
    kpse: &Instance,
    prefix: Text,
    dpi: c_uint,
    mode: Text,
    fallback_font: Text,
) {
    let caller = Caller::new(kpse);
    let own = |ending: &[u8]| {
        getenv(&[prefix.bytes(), ending].concat()).map(|value| caller.state.lend(&value))
    };
    if let Some(script) = own(b"MAKEPK") {
        for info in [Format::Pk, Format::AnyGlyph].map(|format| kpse.info(format)) {
            info.choose_script(true.into(), Level::ENVIRONMENT);
            info.program.set(script);
        }
    }
    let (fonts, headers) = (own(b"FONTS"), own(b"HEADERS"));
    for format in [Format::Pk, Format::Gf, Format::AnyGlyph, Format::Tfm] {
        kpse.info(format)
            .override_path
            .set(fonts.unwrap_or(Text::NULL));
    }
    kpse.info(Format::PostScriptHeader)
        .override_path
        .set(headers.unwrap_or(Text::NULL));
    set_fallback_resolutions(&caller, &[prefix.bytes(), b"SIZES"].concat());
    caller.set(
        b"MAKETEX_BASE_DPI",
        dpi.cast_signed().to_string().as_bytes(),
    );
    kpse.fallback_font.set(fallback_font);
    // In a search path, a slash in the mode's place makes a `//`.
    caller.set(b"MAKETEX_MODE", mode.get().unwrap_or(b"/"));
}

/// # Safety
/// `kpse` is an instance, and `variable` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_init_fallback_resolutions(kpse: &Instance, variable: Text) {
    set_fallback_resolutions(&Caller::new(kpse), variable.bytes());
}

fn set_fallback_resolutions(caller: &Caller<'_>, variable: &[u8]) {
    let default = caller
        .kpse
        .fallback_resolutions_string
        .get()
        .to_vec()
        .unwrap_or_default();
    let mut sizes = fallback_resolutions(variable, &default, caller);
    sizes.push(0);
    caller.kpse.fallback_resolutions.set(allocate(&sizes));
}

/// # Safety
/// `kpse` is an instance, and `line` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_cnf_line_env_progname(kpse: &Instance, line: Text) {
    let caller = Caller::new(kpse);
    for [name, value] in cnf_line_settings(line.bytes(), kpse.program_name.get().get(), &caller) {
        caller.set(&name, &value);
    }
}

/// # Safety
/// `kpse` is an instance, and `name` and `value` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_xputenv(kpse: &Instance, name: Text, value: Text) {
    Caller::new(kpse).set(name.bytes(), value.get().unwrap_or_default());
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_xputenv_int(kpse: &Instance, name: Text, value: c_int) {
    Caller::new(kpse).set(name.bytes(), value.to_string().as_bytes());
}
