//! Variables, and the expansion of names and paths.

use std::ffi::c_uint;

use kpse::internals::{bytes_of, is_true, next_part, with_default};

use crate::caller::State;
use crate::formats::in_session;
use crate::layout::{Boolean, Instance};
use crate::system::xrealloc;
use crate::text::Text;

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_var_value(kpse: &Instance, name: Text) -> Text {
    Text::or_null(in_session(kpse, |session| {
        session.variables().value(name.bytes())
    }))
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_cnf_get(kpse: &Instance, name: Text) -> Text {
    let setting = in_session(kpse, |session| {
        session.variables().cnf_setting(name.bytes())
    });
    setting.map_or(Text::NULL, |setting| {
        State::of(kpse).lend(bytes_of(&setting.text))
    })
}

/// # Safety
/// `value` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpse_cnf_p(value: Text) -> Boolean {
    value.get().is_some_and(is_true).into()
}

/// # Safety
/// `kpse` is an instance, and `topic` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_tex_hush(kpse: &Instance, topic: Text) -> Boolean {
    in_session(kpse, |session| session.variables().is_hushed(topic.bytes())).into()
}

/// # Safety
/// `kpse` is an instance, and `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_var_expand(kpse: &Instance, text: Text) -> Text {
    Text::new(&in_session(kpse, |session| {
        session.variables().expand_variables(text.bytes())
    }))
}

/// The caller learns from the pointer whether there was a `~`, and so whether to free the result.
///
/// # Safety
/// `kpse` is an instance, and `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_tilde_expand(kpse: &Instance, text: Text) -> Text {
    match text.bytes() {
        name @ ([b'~', ..] | [b'!', b'!', b'~', ..]) => Text::new(&in_session(kpse, |session| {
            session.variables().expand_tilde(name)
        })),
        _ => text,
    }
}

/// # Safety
/// `kpse` is an instance, and `text` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_expand(kpse: &Instance, text: Text) -> Text {
    Text::new(&in_session(kpse, |session| {
        session.variables().expand_name(text.bytes())
    }))
}

/// # Safety
/// `kpse` is an instance, and `path` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_brace_expand(kpse: &Instance, path: Text) -> Text {
    Text::new(&in_session(kpse, |session| {
        session.variables().expand_braces(path.bytes())
    }))
}

/// # Safety
/// `kpse` is an instance, and `path` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_path_expand(kpse: &Instance, path: Text) -> Text {
    let folders = in_session(kpse, |session| {
        session
            .disk()
            .all_folders(&session.variables().expand_braces(path.bytes())?)
    });
    Text::new(&folders.join(&b':'))
}

/// # Safety
/// `path` and `default` are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_expand_default(
    _: *const Instance,
    path: Text,
    default: Text,
) -> Text {
    Text::new(&with_default(
        path.get().unwrap_or_default(),
        default.bytes(),
    ))
}

/// The first part of `text`, or with null the next part of the last text.
///
/// All results share one block, which moves only for a part that is longer than any before. So a
/// result can come back as `text`, and then ends where its own first part does, as in kpathsea.
fn part(kpse: &Instance, text: Text, separators: &[u8]) -> Text {
    let text = if text.is_null() {
        kpse.unsplit.get()
    } else {
        text
    };
    let Some(part) = text
        .get()
        .map(|bytes| next_part(bytes, separators).0.to_vec())
    else {
        return Text::NULL;
    };
    let Ok(size) = c_uint::try_from(part.len() + 1) else {
        kpse.fatal(&[b"a string is too long"]);
    };
    // SAFETY: the block is null or from `malloc`. A text inside it has no part that needs more
    // room, so `text` is good afterwards, and the byte after its first part is within it.
    unsafe {
        if size > kpse.element_size.get() {
            kpse.element
                .set(xrealloc(kpse.element.get().cast(), part.len() + 1).cast());
            kpse.element_size.set(size);
        }
        let (block, end) = (kpse.element.get(), text.as_ptr().add(part.len()));
        block.copy_from_nonoverlapping(part.as_ptr().cast(), part.len());
        block.add(part.len()).write(0);
        kpse.unsplit.set(match end.read() {
            0 => Text::NULL,
            _ => Text::from_ptr(end.add(1).cast_mut()),
        });
        Text::from_ptr(block)
    }
}

/// # Safety
/// `kpse` is an instance. `path` is a string, which lasts until its last part has been asked for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_path_element(kpse: &Instance, path: Text) -> Text {
    part(kpse, path, b":;")
}

/// # Safety
/// `kpse` is an instance. `name` is a string, which lasts until its last part has been asked for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_filename_component(kpse: &Instance, name: Text) -> Text {
    part(kpse, name, b"/")
}
