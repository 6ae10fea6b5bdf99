//! The three functions that take a list of strings ending with null.
//!
//! A Rust library exports only what Rust defines, so each is a jump into `variadic.c`.

use std::arch::naked_asm;
use std::ffi::c_void;

use crate::formats::FormatNumber;
use crate::layout::{Boolean, Instance, with_default};
use crate::text::Text;

unsafe extern "C" {
    fn kpse_capi_next(words: *mut c_void) -> Text;
    fn kpse_capi_concatn();
    fn kpse_capi_set_suffixes();
    fn kpse_capi_set_default_suffixes();
}

macro_rules! jumps {
    ($instruction:literal) => {
        jumps!($instruction, concatn, kpse_capi_concatn);
        jumps!($instruction, kpathsea_set_suffixes, kpse_capi_set_suffixes);
        jumps!($instruction, kpse_set_suffixes, kpse_capi_set_default_suffixes);
    };
    ($instruction:literal, $name:ident, $target:ident) => {
        /// # Safety
        /// The arguments are those of kpathsea's header: an instance, and strings that end with a
        /// null. Suffixes last as long as the instance.
        // SAFETY: a jump leaves the arguments and the return address for the C function.
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name() {
            naked_asm!($instruction, sym $target)
        }
    };
}

#[cfg(any(target_arch = "x86_64", target_arch = "x86"))]
jumps!("jmp {}");
#[cfg(any(target_arch = "aarch64", target_arch = "arm"))]
jumps!("b {}");
#[cfg(not(any(
    target_arch = "x86_64",
    target_arch = "x86",
    target_arch = "aarch64",
    target_arch = "arm"
)))]
compile_error!("name this processor's jump instruction here");

// These two need their names for `variadic.c` only.
#[cfg(not(target_os = "macos"))]
std::arch::global_asm!(".hidden kpse_capi_join", ".hidden kpse_capi_take_suffixes");

/// # Safety
/// `list` is a `va_list` of strings that ends with null.
unsafe fn words(list: *mut c_void) -> impl Iterator<Item = Text> {
    // SAFETY: the walk ends at the null.
    std::iter::repeat_with(move || unsafe { kpse_capi_next(list) })
        .take_while(|word| !word.is_null())
}

/// # Safety
/// `first` is a string, and `list` a `va_list` of strings that ends with null.
#[unsafe(no_mangle)]
unsafe extern "C" fn kpse_capi_join(first: Text, list: *mut c_void) -> Text {
    // SAFETY: `variadic.c` hands on the caller's list.
    let all = std::iter::once(first).chain(unsafe { words(list) });
    Text::or_null((!first.is_null()).then(|| all.flat_map(|word| word.bytes().to_vec()).collect()))
}

/// # Safety
/// `kpse` is an instance, or null for the default one. `list` is a `va_list` of strings that ends
/// with null.
#[unsafe(no_mangle)]
unsafe extern "C" fn kpse_capi_take_suffixes(
    kpse: Option<&Instance>,
    format: FormatNumber,
    are_alternative: Boolean,
    list: *mut c_void,
) {
    // SAFETY: `variadic.c` hands on the caller's list.
    let suffixes = unsafe { words(list) };
    with_default(|default| {
        let kpse = kpse.unwrap_or(default);
        kpse.info(format.on(kpse))
            .set_suffixes(are_alternative.is_set(), suffixes);
    });
}
