//! An instance's settings for each format. They live in its fields, where the caller may change
//! them.

use std::borrow::Cow;
use std::ffi::c_uint;

use kpse::internals::{Fallbacks, Program, Session, Suffixes, as_os, build_path, bytes_of};
use kpse::{Format, Origin, Result, SearchPath, Setting};

use crate::caller::Caller;
use crate::layout::{Boolean, FormatInfo, Instance, Level};
use crate::system::say;
use crate::text::{Text, Texts};

/// A `kpse_file_format_type`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct FormatNumber(pub c_uint);

impl FormatNumber {
    pub fn on(self, kpse: &Instance) -> Format {
        Format::ALL
            .get(self.0 as usize)
            .copied()
            .unwrap_or_else(|| {
                let number = self.0.cast_signed();
                kpse.fatal(&[format!("kpse_init_format: Unknown format {number}").as_bytes()])
            })
    }
}

impl Instance {
    pub fn info(&self, format: Format) -> &FormatInfo {
        &self.format_info[format as usize]
    }
}

impl FormatInfo {
    pub fn choose_script(&self, is_enabled: Boolean, level: Level) {
        if level >= self.program_enable_level.get() {
            self.program_enabled_p.set(is_enabled);
            self.program_enable_level.set(level);
        }
    }

    pub fn set_suffixes(&self, are_alternative: bool, suffixes: impl Iterator<Item = Text>) {
        let list = if are_alternative {
            &self.alt_suffix
        } else {
            &self.suffix
        };
        let new = Texts::new(suffixes);
        // SAFETY: the old array is from `malloc`, as kpathsea too reallocates it.
        unsafe { list.replace(new).free() };
    }
}

/// Does a call's work, and ends the program if the configuration is beyond use.
pub fn in_session<T>(kpse: &Instance, work: impl FnOnce(Session<'_>) -> Result<T>) -> T {
    let caller = Caller::new(kpse);
    caller.or_die(caller.with_session(work))
}

impl Caller<'_> {
    fn with_session<T>(&self, work: impl FnOnce(Session<'_>) -> T) -> T {
        let store = self.state.store.borrow();
        let session = Session::new(&store, self);
        work(if self.state.is_in_hook.get() {
            session.inside_hook()
        } else {
            session
        })
    }

    /// Fills in a format's fields, and returns its search path.
    fn initialise(&self, format: Format) -> Result<SearchPath> {
        let info = self.kpse.info(format);
        self.initialise_script(format)?;
        info.kind.set(self.state.lend(format.name().as_bytes()));
        let setting = |text: Text, origin| Some(Setting::new(as_os(text.get()?).into(), origin));
        let overriding = setting(info.override_path.get(), Origin::ProgramOverride("".into()));
        let configured = setting(info.client_path.get(), Origin::ProgramConfig);
        let path = self.with_session(|session| {
            build_path(format, session.variables(), overriding, configured)
        })?;
        info.path.set(Text::new(bytes_of(path.as_os_str())));
        path.settings()
            .iter()
            .rev()
            .for_each(|setting| self.show_setting(info, setting));

        let suffixes = Suffixes::of(format);
        for (are_alternative, list) in [(false, suffixes.appended), (true, suffixes.recognised)] {
            if !list.is_empty() {
                info.set_suffixes(
                    are_alternative,
                    list.iter().map(|suffix| self.state.lend(suffix)),
                );
            }
        }
        for (field, is_on) in [
            (&info.suffix_search_only, suffixes.is_required),
            (&info.binmode, format.is_binary()),
        ] {
            if is_on {
                field.set(true.into());
            }
        }
        Ok(path)
    }

    /// Each setting is shown over the weaker ones.
    fn show_setting(&self, info: &FormatInfo, setting: &Setting) {
        let text = self.state.lend(bytes_of(&setting.text));
        let source: Vec<u8> = match &setting.origin {
            Origin::ProgramOverride(_) => "application override variable".into(),
            Origin::Environment(name) => [bytes_of(name), b" environment variable"].concat(),
            Origin::ProgramConfig => "program config file".into(),
            Origin::ConfigFile { .. } => {
                info.cnf_path.set(text);
                "texmf.cnf".into()
            }
            _ => {
                info.default_path.set(text);
                "compile-time paths.h".into()
            }
        };
        info.raw_path.set(text);
        info.path_source.set(self.state.lend(&source));
    }

    fn initialise_script(&self, format: Format) -> Result<()> {
        let Some(words) = format.script() else {
            return Ok(());
        };
        let info = self.kpse.info(format);
        let words: Vec<_> = words.map(|word| self.state.lend(word.as_bytes())).collect();
        if info.program.get().is_null() {
            info.program.set(words[0]);
        }
        let switch = info.program.get().bytes().to_ascii_uppercase();
        let value = self.with_session(|session| session.variables().value(&switch))?;
        info.argc.set(words.len() as _);
        info.argv.set(Texts::new(words));
        if let Some([first, ..]) = value.as_deref() {
            info.choose_script((*first == b'1').into(), Level::CLIENT_CNF);
        }
        Ok(())
    }

    fn path(&self, format: Format) -> Result<Text> {
        let path = &self.kpse.info(format).path;
        if path.get().is_null() {
            self.initialise(format)?;
        }
        Ok(path.get())
    }
}

impl Program for Caller<'_> {
    fn search_path(&self, format: Format) -> Result<Cow<'_, [u8]>> {
        Ok(self.path(format)?.bytes().to_vec().into())
    }

    fn suffixes(&self, format: Format) -> Suffixes {
        let info = self.kpse.info(format);
        Suffixes {
            appended: info.suffix.get().to_vec(),
            recognised: info.alt_suffix.get().to_vec(),
            is_required: info.suffix_search_only.get().is_set(),
        }
    }

    fn script(&self, format: Format) -> Result<Option<Vec<Vec<u8>>>> {
        let info = self.kpse.info(format);
        if info.kind.get().is_null() {
            self.path(format)?;
        }
        let count = usize::try_from(info.argc.get()).unwrap_or(0);
        let mut words = info.argv.get().to_vec();
        words.truncate(count);
        let is_enabled = !info.program.get().is_null() && info.program_enabled_p.get().is_set();
        Ok((is_enabled && !words.is_empty()).then_some(words))
    }

    fn hushes_scripts(&self) -> bool {
        self.kpse.make_tex_discard_errors.get().is_set()
    }

    fn fallbacks(&self) -> Fallbacks {
        let list = self.kpse.fallback_resolutions.get();
        // SAFETY: the list ends with 0, and so does the walk.
        let sizes = (0..)
            .map(|place| unsafe { list.add(place).read() })
            .take_while(|&size| size != 0);
        Fallbacks {
            resolutions: (!list.is_null()).then(|| sizes.collect()),
            font: self.kpse.fallback_font.get().to_vec(),
        }
    }
}

/// # Safety
/// `kpse` is an instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_init_format(kpse: &Instance, format: FormatNumber) -> Text {
    let caller = Caller::new(kpse);
    caller.or_die(caller.path(format.on(kpse)))
}

/// # Safety
/// `kpse` is an instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_init_format_return_varlist(
    kpse: &Instance,
    format: FormatNumber,
) -> Text {
    let caller = Caller::new(kpse);
    let path = caller.or_die(caller.initialise(format.on(kpse)));
    Text::new(bytes_of(&path.variables().join(" ".as_ref())))
}

/// # Safety
/// `kpse` is an instance.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_set_program_enabled(
    kpse: &Instance,
    format: FormatNumber,
    is_enabled: Boolean,
    level: Level,
) {
    kpse.info(format.on(kpse)).choose_script(is_enabled, level);
}

/// # Safety
/// `kpse` is an instance, and `name` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn kpathsea_maketex_option(kpse: &Instance, name: Text, is_enabled: Boolean) {
    use Format::{Fmt, Mf, Ocp, Ofm, Pk, Tex, Tfm};
    let mut formats = [Pk, Mf, Tex, Tfm, Fmt, Ofm, Ocp].into_iter();
    match formats.find(|format| Some(format.name().as_bytes()) == name.get()) {
        Some(format) => kpse
            .info(format)
            .choose_script(is_enabled, Level::COMMAND_LINE),
        None => say(&[b"\nkpathsea: Unknown mktex format: ", name.shown(), b"\n"]),
    }
}
