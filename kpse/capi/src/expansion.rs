//! Variables, and the expansion of names and paths.

use kpse::internals::{bytes_of, is_true, next_part, with_default};

use crate::caller::State;
use crate::formats::in_session;
use crate::layout::{Boolean, Instance};
use crate::text::Text;

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_var_value(kpse: &Instance, name: Text) -> Text {
    Text::or_null(in_session(kpse, |session| {
        session.variables().value(name.bytes())
    }))
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_cnf_get(kpse: &Instance, name: Text) -> Text {
    let setting = in_session(kpse, |session| {
        session.variables().cnf_setting(name.bytes())
    });
    setting.map_or(Text::NULL, |setting| {
        State::of(kpse).lend(bytes_of(&setting.text))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn kpse_cnf_p(value: Text) -> Boolean {
    value.get().is_some_and(is_true).into()
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_tex_hush(kpse: &Instance, topic: Text) -> Boolean {
    in_session(kpse, |session| session.variables().is_hushed(topic.bytes())).into()
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_var_expand(kpse: &Instance, text: Text) -> Text {
    Text::new(&in_session(kpse, |session| {
        session.variables().expand_variables(text.bytes())
    }))
}

/// The caller learns from the pointer whether there was a `~`, and so whether to free the result.
#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_tilde_expand(kpse: &Instance, text: Text) -> Text {
    match text.bytes() {
        name @ ([b'~', ..] | [b'!', b'!', b'~', ..]) => Text::new(&in_session(kpse, |session| {
            session.variables().expand_tilde(name)
        })),
        _ => text,
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_expand(kpse: &Instance, text: Text) -> Text {
    Text::new(&in_session(kpse, |session| {
        session.variables().expand_name(text.bytes())
    }))
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_brace_expand(kpse: &Instance, path: Text) -> Text {
    Text::new(&in_session(kpse, |session| {
        session.variables().expand_braces(path.bytes())
    }))
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_path_expand(kpse: &Instance, path: Text) -> Text {
    let folders = in_session(kpse, |session| {
        session
            .disk()
            .all_folders(&session.variables().expand_braces(path.bytes())?)
    });
    Text::new(&folders.join(&b':'))
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_expand_default(_: Option<&Instance>, path: Text, default: Text) -> Text {
    Text::new(&with_default(
        path.get().unwrap_or_default(),
        default.bytes(),
    ))
}

/// The first part of `text`, or with null the next part of the last text.
fn part(kpse: &Instance, text: Text, separators: &[u8]) -> Text {
    let text = if text.is_null() {
        kpse.unsplit.get()
    } else {
        text
    };
    let Some(bytes) = text.get() else {
        return Text::NULL;
    };
    let (part, rest) = next_part(bytes, separators);
    kpse.unsplit
        .set(rest.map_or(Text::NULL, |rest| text.tail(rest.len())));
    // SAFETY: the field owns its string, and callers have it only until the next call.
    unsafe { kpse.element.replace(Text::new(part)).free() };
    kpse.element.get()
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_path_element(kpse: &Instance, path: Text) -> Text {
    part(kpse, path, b":;")
}

#[unsafe(no_mangle)]
pub extern "C" fn kpathsea_filename_component(kpse: &Instance, name: Text) -> Text {
    part(kpse, name, b"/")
}
