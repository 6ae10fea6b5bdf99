//! The calling program, as `kpse` sees it: the live environment, and an instance's fields.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ffi::c_int;
use std::io;
use std::path::Path;
use std::process::Command;

use kpse::internals::{
    Distribution, Emulation, Environment, Host, Observer, Store, Topics, bytes_of,
};
use kpse::{Diagnostic, Error, Event};

use crate::containers::FolderList;
use crate::layout::Instance;
use crate::system::{self, c_string, die, say};
use crate::text::Text;

/// What an instance has beside its fields.
pub struct State {
    pub store: RefCell<Store>,
    pub distribution: Cell<Option<&'static Distribution>>,
    pub is_in_hook: Cell<bool>,
    /// The answers of `kpathsea_dir_links`.
    pub link_counts: RefCell<BTreeMap<Vec<u8>, i32>>,
    /// The answers of `kpathsea_element_dirs`. Like kpathsea's, they outlive the instance.
    pub folder_lists: RefCell<BTreeMap<Vec<u8>, *const FolderList>>,
    /// The strings that callers only borrow. Like kpathsea's, they outlive the instance.
    lent: RefCell<BTreeMap<Vec<u8>, Text>>,
}

impl State {
    pub fn of(kpse: &Instance) -> &Self {
        if kpse.state.get().is_null() {
            let state = Box::new(Self {
                store: Store::new(Emulation::Library).into(),
                distribution: Cell::default(),
                is_in_hook: Cell::default(),
                link_counts: RefCell::default(),
                folder_lists: RefCell::default(),
                lent: RefCell::default(),
            });
            kpse.state.set(Box::into_raw(state).cast());
        }
        // SAFETY: only this function sets the field, and only `release` ends the state's life.
        unsafe { &*kpse.state.get().cast() }
    }

    /// # Safety
    /// No call on the instance may be under way.
    pub unsafe fn release(kpse: &Instance) {
        let state = kpse.state.replace(std::ptr::null_mut()).cast::<Self>();
        if !state.is_null() {
            // SAFETY: it came from `Box::into_raw`, and the caller vouches that nobody uses it.
            drop(unsafe { Box::from_raw(state) });
        }
    }

    /// A string that is never freed.
    pub fn lend(&self, text: &[u8]) -> Text {
        *self
            .lent
            .borrow_mut()
            .entry(text.to_vec())
            .or_insert_with(|| Text::new(text))
    }
}

/// One call into the library.
pub struct Caller<'a> {
    pub kpse: &'a Instance,
    pub state: &'a State,
    /// A copy, since a hook may reset the name.
    name: Vec<u8>,
    /// What kpathsea would have in `errno` by now. Our own requests to the system must not show
    /// there.
    errno: Cell<c_int>,
}

impl Drop for Caller<'_> {
    fn drop(&mut self) {
        system::set_errno(self.errno.get());
    }
}

impl<'a> Caller<'a> {
    pub fn new(kpse: &'a Instance) -> Self {
        Self {
            errno: system::errno().into(),
            kpse,
            state: State::of(kpse),
            name: kpse.program_name.get().to_vec().unwrap_or_default(),
        }
    }

    /// C's interface has no way to return an error.
    pub fn or_die<T>(&self, result: kpse::Result<T>) -> T {
        result.unwrap_or_else(|error| {
            let (name, text) = (self.kpse.invocation_name.get(), error.to_string());
            match error {
                Error::Unreadable { .. } => die(&[name.shown(), b": ", text.as_bytes(), b"\n"]),
                _ => self.kpse.fatal(&[text.as_bytes()]),
            }
        })
    }
}

impl Environment for Caller<'_> {
    fn get(&self, name: &[u8]) -> Option<Cow<'_, [u8]>> {
        system::getenv(name).map(Cow::Owned)
    }

    fn set(&self, name: &[u8], value: &[u8]) {
        if !system::setenv(name, value) {
            self.kpse.fatal(&[b"putenv(", name, b"=", value, b")"]);
        }
    }

    /// A child inherits the live environment by itself.
    fn export(&self, _: &mut Command) {}
}

impl Observer for Caller<'_> {
    fn report(&self, diagnostic: &Diagnostic) {
        say(&[diagnostic.as_bytes()]);
    }

    fn is_tracing(&self) -> bool {
        self.kpse.debug.get() != 0
    }

    fn trace(&self, event: Event<'_>) {
        if self.is_tracing()
            && let Some(line) = Topics(self.kpse.debug.get()).line_for(&event)
        {
            say(&[line.as_bytes()]);
        }
    }

    fn note_failure(&self, error: &io::Error) {
        self.errno
            .set(error.raw_os_error().unwrap_or(self.errno.get()));
    }

    fn record_input(&self, file: &Path) {
        if let Some(hook) = self.kpse.record_input.get() {
            // kpathsea has the file open by now. That decides the descriptor of the recorder's
            // own file, and so those that upTeX prints.
            let _placeholder = std::fs::File::open("/dev/null");
            let was_in_hook = self.state.is_in_hook.replace(true);
            system::set_errno(self.errno.get());
            // SAFETY: the program has put a function of this type there.
            unsafe { hook(c_string(bytes_of(file)).as_ptr()) };
            self.errno.set(system::errno());
            self.state.is_in_hook.set(was_in_hook);
        }
    }
}

impl Host for Caller<'_> {
    fn program(&self) -> &[u8] {
        &self.name
    }

    fn distribution(&self) -> &Distribution {
        self.state.distribution.get().unwrap_or_else(|| {
            self.kpse
                .fatal(&[b"kpathsea was used before kpse_set_program_name"])
        })
    }

    fn is_strict(&self) -> bool {
        system::getenv(b"FONTWARE_STRICT").is_some_and(|value| !matches!(value[..], [] | [b'0']))
    }
}
