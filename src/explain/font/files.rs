//! Files of a font that are missing, damaged, or cannot be made.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::{Format, Options};

use super::case::{Case, Fault, call};
use super::lines::numbered;
use crate::explain::advice::Advice;
use crate::explain::lookup::{self, Miss, Question};
use crate::explain::updmap::set_aside;
use crate::explain::{packages, permissions};
use crate::os::shell::{Chore, quoted};
use crate::texmf::chain::{Driver, LinkKind, Site, file_name, follow_use};
use crate::texmf::on_demand::Obstacle;
use crate::texmf::trees;

impl Case<'_> {
    /// What became of a file that the driver does not find.
    pub fn miss(&self, name: &OsStr, format: Format) -> Miss {
        let mode = self.kpse.var("MAKETEX_MODE").ok().flatten();
        let question = Question {
            format: Some(format),
            progname: self.setup.driver.program().into(),
            dpi: self.setup.dpi,
            mode: mode.filter(|mode| mode != "/"),
            is_strict: self.installation.is_strict,
            ..Question::new(name)
        };
        lookup::miss(&question, self.installation).unwrap_or_default()
    }

    pub fn missing(&self, fault: &Fault, advice: Advice, format: Format) -> Advice {
        let name = &fault.link.name;
        let miss = self.miss(name, format);
        let source = (format == Format::Tfm).then(|| file_name(fault.font, "mf"));
        let sought = source.as_ref().filter(|_| miss.reason.is_none());
        let of_source = sought.map_or_else(Miss::default, |it| self.miss(it, Format::Mf));
        if let Some(reason) = miss.reason.or(of_source.reason) {
            return advice.explained_by(reason);
        }
        let advice = self.with_origin(fault, advice);
        let mut requests = self
            .setup
            .requests
            .iter()
            .filter(|request| request.name == *name);
        let advice = match requests.find_map(|request| request.by.as_ref()) {
            Some((file, line)) => {
                advice.because(format_args!("{} asks for it", numbered(*line, file)))
            }
            None => advice,
        };
        if let Some(file) = miss.gone {
            return self.gone(advice, &file);
        }
        // Another distribution is no remedy while this one works for other fonts.
        let elsewhere = miss.elsewhere.filter(|_| self.setup.maps.is_empty());
        if let Some(reason) = miss.obstacle.or(of_source.obstacle).or(elsewhere) {
            return advice.explained_by(reason);
        }
        let advice = match &source {
            Some(source) => advice.because(format_args!(
                "no tree has it, or {} to make it from",
                source.display()
            )),
            None => advice.because("no tree has it"),
        };
        let is_typed = fault.link.kind == LinkKind::Tfm && fault.above.is_none();
        // With a suffix in another case, the driver would not look for the copy under its name.
        let has_suffix = |file: &Path| file.extension() == Path::new(name).extension();
        match (miss.other_case, miss.near) {
            (Some(file), _) if !is_typed && has_suffix(&file) => advice
                .at(&file)
                .because(format_args!(
                    "{} has the name in another letter case",
                    file.display()
                ))
                .remedy("put a copy with the right name beside the document")
                .run(Chore::Copy(&file, name.as_ref()).command()),
            (Some(file), _) | (_, Some(file)) => {
                let near = advice
                    .clone()
                    .because(format_args!("{} has nearly that name", file.display()));
                let known = packages::install(&advice, std::slice::from_ref(name), self.kpse);
                known.unwrap_or_else(|| match file.file_stem().filter(|_| is_typed) {
                    Some(font) => near
                        .at(&file)
                        .remedy("install the package that has it or, if that is the font you mean, ask for it")
                        .run(call(font, self.setup.driver)),
                    None => near.remedy("correct the name if that file is meant, and else install the package that has it"),
                })
            }
            (None, None) => self.install(advice, name),
        }
    }

    pub fn gone(&self, advice: Advice, file: &Path) -> Advice {
        let advice = advice.at(file).because(format_args!(
            "{} is in ls-R, but no longer on disk",
            file.display()
        ));
        self.replace(
            advice,
            file,
            "restore the file, or install its package again",
        )
    }

    pub fn install(&self, advice: Advice, name: &OsStr) -> Advice {
        let known = packages::install(&advice, &[name.into()], self.kpse);
        known.unwrap_or_else(|| packages::search(advice, name, self.kpse))
    }

    pub fn damaged(&self, fault: &Fault, advice: Advice) -> Advice {
        let file = fault
            .link
            .file
            .as_deref()
            .unwrap_or(fault.link.name.as_ref());
        let advice = if fault.map.is_some() {
            self.with_origin(fault, advice)
        } else {
            advice
        };
        self.replace(advice, file, "replace the file with an undamaged copy")
    }

    /// tlmgr can do it for a file of the distribution's.
    fn replace(&self, advice: Advice, file: &Path, otherwise: &str) -> Advice {
        let name = file
            .file_name()
            .filter(|_| trees::holds("TEXMFDIST", file, self.kpse));
        let known = name.and_then(|name| packages::install(&advice, &[name.into()], self.kpse));
        known.unwrap_or_else(|| advice.remedy(otherwise))
    }

    /// A file of the chain hides a namesake further along the path, with which the fault is gone.
    pub fn hidden_copy(&self, fault: &Fault, advice: &Advice) -> Option<Advice> {
        let link = fault.link;
        let file = link.file.as_ref().filter(|_| link.line.is_none())?;
        // By its suffix alone, a VF file would be taken for Omega's.
        let format = if link.kind == LinkKind::Vf {
            Format::Vf
        } else {
            Format::guess(file)?
        };
        let copies = self
            .kpse
            .find_with(&link.name, format, Options::default().all(true));
        let is_sound = |copy: &&PathBuf| {
            let chosen = HashMap::from([(link.name.clone(), copy.to_path_buf())]);
            let site = Site {
                chosen: Some(&chosen),
                ..Site::of(self.setup)
            };
            let chain = follow_use(&site, &self.usage);
            chain
                .broken()
                .iter()
                .all(|(other, _)| other.name != link.name)
        };
        let copies = copies.ok()?;
        let sound = copies
            .iter()
            .skip_while(|copy| *copy != file)
            .nth(1)
            .filter(is_sound)?;
        let advice = advice
            .clone()
            .because(format_args!("it hides {}, which works", sound.display()));
        Some(advice.then(set_aside(file, self.kpse)))
    }

    pub fn script_off(&self, fault: &Fault, advice: Advice, script: &str) -> Advice {
        match script {
            "mktextfm" => advice.run(format!("mktextfm {}", quoted(fault.font))),
            _ => advice.run(Chore::Set(&script.to_ascii_uppercase(), Some("1".as_ref())).command()),
        }
    }

    pub fn cannot_make(&self, fault: &Fault, advice: Advice, obstacle: &Obstacle) -> Advice {
        let advice = self.with_origin(fault, advice);
        match obstacle {
            Obstacle::NoProgram("mf") => advice.remedy("install METAFONT, or put it on PATH"),
            Obstacle::NoProgram(name) => {
                advice.remedy(format_args!("install {name}, or put it on PATH"))
            }
            Obstacle::Unwritable(directory) => permissions::make_writable(advice, directory),
            Obstacle::NoMode(_) => self
                .with_resolution(advice)
                .remedy("set it to 600, or name a mode of that resolution"),
        }
    }

    /// Adds the driver's resolution, and for dvips where that is set.
    pub fn with_resolution(&self, advice: Advice) -> Advice {
        let (driver, dpi) = (self.setup.driver, self.setup.dpi);
        let files = self
            .setup
            .config_files
            .iter()
            .filter(|_| driver == Driver::Dvips);
        let files: Vec<_> = files.map(|file| file.to_string_lossy()).collect();
        advice.because(match files.is_empty() {
            true => format!("{} works at {dpi} dpi", driver.name()),
            false => format!("dvips is set to {dpi} dpi in {}", files.join(" or ")),
        })
    }
}
