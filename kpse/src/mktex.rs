//! Running mktexpk and its kin for files that are missing, and missfont.log.

use std::fs::File;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::bytes::{as_os, is_absolute};
use crate::log::open_for_appending;
use crate::text::leading_number;
use crate::{Diagnostic, DiagnosticKind, Format, Kpse, Result, lock, magnification};

/// The bitmap font that a glyph search last tried.
#[derive(Clone, Copy)]
pub(crate) struct GlyphRequest<'a> {
    pub(crate) font: &'a [u8],
    pub(crate) dpi: u32,
}

/// A script's command line, and what it gets beyond our environment.
struct Invocation {
    words: Vec<Vec<u8>>,
    variables: Vec<(&'static str, Vec<u8>)>,
}

impl Kpse {
    /// Has the format's script make a file, if it is enabled and the name is safe to pass on.
    pub(crate) fn make(
        &self,
        format: Format,
        name: &[u8],
        glyph: Option<GlyphRequest<'_>>,
    ) -> Result<Option<Vec<u8>>> {
        let Some(script) = format.script() else {
            return Ok(None);
        };
        if !self.is_script_enabled(format, script)? || !is_safe(name) {
            return Ok(None);
        }
        let mut invocation = Invocation {
            words: vec![script.into()],
            variables: Vec::new(),
        };
        if format.is_bitmap_font() && !self.describe_glyph(format, glyph, &mut invocation)? {
            return Ok(None);
        }
        invocation.words.push(name.to_vec());
        let command_line = [&invocation.words.join(&b' ')[..], b"\n"].concat();
        self.host.report(&Diagnostic::notice(
            DiagnosticKind::Script,
            &[b"\nkpathsea: Running ", &command_line],
        ));
        let made = self.run(&invocation)?;
        match &made {
            Some(file) => self.databases()?.insert(file),
            None if format.is_bitmap_font() || format == Format::Tfm => {
                self.log_missing_font(&command_line)?
            }
            None => {}
        }
        Ok(made)
    }

    /// The caller's choice, else `<prefix>MAKEPK`, else a variable such as `MKTEXTFM`.
    fn is_script_enabled(&self, format: Format, script: &str) -> Result<bool> {
        if let Some(&(_, enabled)) = self
            .script_choices
            .iter()
            .rfind(|&&(chosen, _)| chosen == format)
        {
            return Ok(enabled);
        }
        if format.is_bitmap_font() && self.driver_variable(b"MAKEPK").is_some() {
            return Ok(true);
        }
        let value = self
            .expander()
            .value(script.to_ascii_uppercase().as_bytes())?;
        Ok(value.is_some_and(|value| value.starts_with(b"1")))
    }

    /// Adds mktexpk's options. Returns false if a resolution is unknown, so that it cannot run.
    fn describe_glyph(
        &self,
        format: Format,
        glyph: Option<GlyphRequest<'_>>,
        invocation: &mut Invocation,
    ) -> Result<bool> {
        let base = self
            .host
            .environment
            .get(b"MAKETEX_BASE_DPI")
            .map_or(0, leading_number);
        let Some(GlyphRequest { font, dpi }) = glyph.filter(|glyph| glyph.dpi != 0 && base != 0)
        else {
            return Ok(false);
        };
        let magnification = magnification::expression(dpi, base).into_bytes();
        let dpi = dpi.to_string().into_bytes();
        invocation.words.extend([
            b"--mfmode".into(),
            self.expander().variables(b"$MAKETEX_MODE")?,
            b"--bdpi".into(),
            self.expander().variables(b"$MAKETEX_BASE_DPI")?,
            b"--mag".into(),
            magnification.clone(),
            b"--dpi".into(),
            dpi.clone(),
        ]);
        let last_format = if format == Format::Pk { b"pk" } else { b"gf" };
        invocation.variables = vec![
            ("KPATHSEA_NAME", font.to_vec()),
            ("KPATHSEA_DPI", dpi),
            ("KPATHSEA_FORMAT", last_format.into()),
            ("MAKETEX_MAG", magnification),
        ];
        Ok(true)
    }

    /// Runs the script without a shell. All that it prints should be the new file's name.
    fn run(&self, invocation: &Invocation) -> Result<Option<Vec<u8>>> {
        let script = &invocation.words[0];
        let output = Command::new(as_os(script))
            .args(invocation.words[1..].iter().map(|word| as_os(word)))
            .env_clear()
            .envs(self.host.exported())
            .envs(
                invocation
                    .variables
                    .iter()
                    .map(|(name, value)| (name, as_os(value))),
            )
            .stdin(Stdio::null())
            .stderr(Stdio::inherit())
            .output();
        let mut name = match output {
            Ok(output) => output.stdout,
            Err(error) => {
                self.host.report(&Diagnostic::file_access(script, &error));
                return Ok(None);
            }
        };
        while name.pop_if(|byte| matches!(byte, b'\n' | b'\r')).is_some() {}
        let file = self.searcher()?.disk.readable(&name);
        if file.is_none() && name.len() > 1 {
            self.host.warn(
                DiagnosticKind::Script,
                &[
                    b"kpathsea: ",
                    script,
                    b" output `",
                    &name,
                    b"' instead of a filename",
                ],
            );
        }
        Ok(file)
    }

    fn log_missing_font(&self, command_line: &[u8]) -> Result<()> {
        let mut log = lock(&self.missing_font_log);
        if log.is_none() {
            *log = self.open_missing_font_log()?;
        }
        if let Some(file) = &mut *log {
            // The caller is about to report the font itself; the log is only a convenience.
            let _ = file.write_all(command_line);
        }
        Ok(())
    }

    fn open_missing_font_log(&self) -> Result<Option<File>> {
        let setting = self.expander().value(b"MISSFONT_LOG")?;
        let name = match setting.as_deref() {
            None | Some([b'1', ..]) => b"missfont.log",
            Some([] | [b'0', ..]) => return Ok(None),
            Some(name) => name,
        };
        let inside = |folder: &[u8]| [folder, b"/", name].concat();
        let output_folder = self
            .host
            .environment
            .get(b"TEXMF_OUTPUT_DIRECTORY")
            .filter(|_| !is_absolute(name));
        let first = output_folder.map_or_else(|| name.to_vec(), inside);
        let second = self
            .expander()
            .value(b"TEXMFOUTPUT")?
            .as_deref()
            .map(inside);
        Ok(std::iter::once(first).chain(second).find_map(|place| {
            let file = open_for_appending(&place).ok()?;
            let parts = [
                b"kpathsea: Appending font creation commands to ",
                &place[..],
                b".\n",
            ];
            self.host
                .report(&Diagnostic::notice(DiagnosticKind::Script, &parts));
            Some(file)
        }))
    }
}

/// The scripts are shell programs, and do not guard against odd names.
fn is_safe(name: &[u8]) -> bool {
    !name.starts_with(b"-")
        && name
            .iter()
            .all(|byte| byte.is_ascii_alphanumeric() || b"-+_./".contains(byte))
}
