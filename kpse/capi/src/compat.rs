//! The older functions, which work on the default instance.

use std::ffi::{c_int, c_long, c_uint};
use std::mem::MaybeUninit;

use libc::FILE;

use crate::expansion::*;
use crate::files::{kpathsea_dir_links, kpathsea_dir_p};
use crate::formats::*;
use crate::layout::{self, Boolean, GlyphFile, Level};
use crate::lookups::*;
use crate::names::kpathsea_absolute_p;
use crate::program::*;
use crate::text::{Text, Texts};

macro_rules! on_default_instance {
    ($($old:ident = $new:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        /// # Safety
        #[doc = concat!("As for [`", stringify!($new), "`], with the default instance.")]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $old($($argument: $type),*) $(-> $result)? {
            // SAFETY: the caller keeps to that function's terms.
            layout::with_default(|kpse| unsafe { $new(kpse, $($argument),*) })
        }
    )*};
}

on_default_instance! {
    kpse_set_program_name = kpathsea_set_program_name(called_as: Text, name: Text);
    kpse_reset_program_name = kpathsea_reset_program_name(name: Text);
    kpse_selfdir = kpathsea_selfdir(called_as: Text) -> Text;
    kpse_init_prog = kpathsea_init_prog(prefix: Text, dpi: c_uint, mode: Text, fallback: Text);
    kpse_init_fallback_resolutions = kpathsea_init_fallback_resolutions(variable: Text);
    xputenv = kpathsea_xputenv(name: Text, value: Text);
    xputenv_int = kpathsea_xputenv_int(name: Text, value: c_int);

    kpse_init_format = kpathsea_init_format(format: FormatNumber) -> Text;
    kpse_set_program_enabled = kpathsea_set_program_enabled(format: FormatNumber, is_enabled: Boolean, level: Level);
    kpse_maketex_option = kpathsea_maketex_option(name: Text, is_enabled: Boolean);

    kpse_var_value = kpathsea_var_value(name: Text) -> Text;
    kpse_cnf_get = kpathsea_cnf_get(name: Text) -> Text;
    kpse_tex_hush = kpathsea_tex_hush(topic: Text) -> Boolean;
    kpse_var_expand = kpathsea_var_expand(text: Text) -> Text;
    kpse_brace_expand = kpathsea_brace_expand(path: Text) -> Text;
    kpse_path_expand = kpathsea_path_expand(path: Text) -> Text;

    kpse_find_file = kpathsea_find_file(name: Text, format: FormatNumber, must_exist: Boolean) -> Text;
    kpse_find_file_generic = kpathsea_find_file_generic(name: Text, format: FormatNumber, must_exist: Boolean, all: Boolean) -> Texts;
    kpse_open_file = kpathsea_open_file(name: Text, format: FormatNumber) -> *mut FILE;
    kpse_path_search = kpathsea_path_search(path: Text, name: Text, must_exist: Boolean) -> Text;
    kpse_all_path_search = kpathsea_all_path_search(path: Text, name: Text) -> Texts;
    kpse_find_glyph = kpathsea_find_glyph(font: Text, dpi: c_uint, format: FormatNumber, details: Option<&mut GlyphFile>) -> Text;
    kpse_bitmap_tolerance = kpathsea_bitmap_tolerance(found: f64, wanted: f64) -> Boolean;
    kpse_magstep_fix = kpathsea_magstep_fix(dpi: c_uint, base: c_uint, half_steps: Option<&mut MaybeUninit<c_int>>) -> c_uint;
    kpse_make_tex = kpathsea_make_tex(format: FormatNumber, name: Text) -> Text;

    kpse_in_name_ok = kpathsea_in_name_ok(name: Text) -> Boolean;
    kpse_in_name_ok_silent = kpathsea_in_name_ok_silent(name: Text) -> Boolean;
    kpse_in_name_ok_extended = kpathsea_in_name_ok_extended(name: Text) -> Boolean;
    kpse_in_name_ok_silent_extended = kpathsea_in_name_ok_silent_extended(name: Text) -> Boolean;
    kpse_out_name_ok = kpathsea_out_name_ok(name: Text) -> Boolean;
    kpse_out_name_ok_silent = kpathsea_out_name_ok_silent(name: Text) -> Boolean;
    kpse_out_name_ok_extended = kpathsea_out_name_ok_extended(name: Text) -> Boolean;
    kpse_out_name_ok_silent_extended = kpathsea_out_name_ok_silent_extended(name: Text) -> Boolean;

    kpse_absolute_p = kpathsea_absolute_p(name: Text, may_be_relative: Boolean) -> Boolean;
    kpse_readable_file = kpathsea_readable_file(name: Text) -> Text;
    dir_p = kpathsea_dir_p(name: Text) -> Boolean;
    dir_links = kpathsea_dir_links(name: Text, unused: c_long) -> c_int;
}
