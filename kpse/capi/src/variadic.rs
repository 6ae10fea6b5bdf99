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

/// Defines an export that consists of a jump to `$target`.
macro_rules! jump {
    ($name:ident, $target:ident) => {
        /// # Safety
        /// The arguments are those of kpathsea's header: an instance, and strings that end with a
        /// null. Suffixes last as long as the instance.
        // SAFETY: a jump leaves the arguments and the return address for the C function.
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name() {
            cfg_select! {
                any(target_arch = "x86_64", target_arch = "x86") => {
                    naked_asm!("jmp {}", sym $target)
                }
                any(target_arch = "aarch64", target_arch = "arm", target_arch = "loongarch64") => {
                    naked_asm!("b {}", sym $target)
                }
                target_arch = "riscv64" => { naked_asm!("tail {}", sym $target) }
                target_arch = "s390x" => { naked_asm!("jg {}", sym $target) }
                // A caller in another library leaves our address in r12, and its own table in r2.
                all(target_arch = "powerpc64", target_abi = "elfv2") => {
                    naked_asm!(
                        "addis 2, 12, .TOC.-{own}@ha",
                        "addi 2, 2, .TOC.-{own}@l",
                        ".localentry {own}, .-{own}",
                        "b {target}",
                        own = sym $name,
                        target = sym $target,
                    )
                }
                _ => { compile_error!("name this processor's jump instruction here") }
            }
        }
    };
}

jump!(concatn, kpse_capi_concatn);
jump!(kpathsea_set_suffixes, kpse_capi_set_suffixes);
jump!(kpse_set_suffixes, kpse_capi_set_default_suffixes);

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
