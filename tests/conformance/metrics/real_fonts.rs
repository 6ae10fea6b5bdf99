//! The four metric programs, on the distribution's own fonts.

use std::ffi::OsString;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use crate::suite::{check_all, compare, installed, rng, sample};
use crate::support::case::Case;
use crate::support::outcome::Outcome;

pub static TFM_FILES: LazyLock<Vec<PathBuf>> = LazyLock::new(|| installed("tfm"));
pub static VF_FILES: LazyLock<Vec<PathBuf>> = LazyLock::new(|| installed("vf"));

/// One directory with a link to every TFM file, which spares the reference its 70 ms on ls-R.
pub static ALL_METRICS: LazyLock<PathBuf> = LazyLock::new(|| {
    let name = format!("metrics-{}", TFM_FILES.len());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    for file in TFM_FILES.iter() {
        let link = folder.join(file.file_name().unwrap());
        if !link.exists() {
            let _ = fs::remove_file(&link);
            symlink(file, link).unwrap();
        }
    }
    folder
});

/// Makes a case find fonts in its own directory, and then in [`ALL_METRICS`].
pub fn without_ls_r(case: Case) -> Case {
    let mut path = OsString::from(".;");
    path.push(&*ALL_METRICS);
    let case = case
        .without_tex()
        .env("TEXMFDBS", "/nonexistent")
        .env("TEXFONTMAPS", "/nonexistent");
    case.env("TFMFONTS", path)
        .env("VFFONTS", ".")
        .env("texmf_casefold_search", "0")
}

pub fn stem(font: &Path) -> String {
    font.file_stem().unwrap().to_string_lossy().into_owned()
}

pub fn metrics_of(name: &str) -> Option<Vec<u8>> {
    fs::read(ALL_METRICS.join(format!("{name}.tfm"))).ok()
}

/// The names and metrics of the installed fonts that a sound virtual font defines.
pub fn mapped_fonts(vf: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut rest = vf
        .get(2)
        .and_then(|&comment| vf.get(11 + usize::from(comment)..));
    let names = std::iter::from_fn(|| {
        let number_size = usize::from(
            rest?
                .first()?
                .checked_sub(242)
                .filter(|it| matches!(it, 1..=4))?,
        );
        let [area, name, text @ ..] = rest?.get(13 + number_size..)? else {
            return None;
        };
        let (name, after) = text.split_at_checked(usize::from(*area) + usize::from(*name))?;
        rest = Some(after);
        Some(String::from_utf8_lossy(name).into_owned())
    });
    let with_metrics = |name: String| metrics_of(&name).map(|metrics| (name, metrics));
    names.filter_map(with_metrics).collect()
}

/// Compares the way to text, and the way back from whatever text came out.
/// Tells whether the reference had a complaint on the way to text.
fn there_and_back(to_text: Case, back: &str) -> Result<bool, String> {
    let Outcome { stdout, stderr, .. } = compare(&to_text)?;
    compare(&Case::new(to_text.name, back).file("font.text", stdout))?;
    Ok(!stderr.is_empty())
}

fn every_font(to_text: &str, back: &str, fonts: Vec<PathBuf>) {
    let complaints = check_all(&format!("{to_text} and {back}"), fonts, |font| {
        let case = without_ls_r(Case::new(stem(&font), to_text).arg(&font));
        Ok((font, there_and_back(case, &format!("{back} font.text"))?))
    });
    println!(
        "{to_text} complained about {}",
        complaints.iter().filter(|(_, it)| *it).count()
    );
    super::audit::assert_same_fonts_flagged(&complaints);
}

#[test]
#[ignore = "needs TeX"]
fn tfm_files_to_text_and_back() {
    every_font("tftopl", "pltotf", sample(TFM_FILES.clone(), 600));
}

#[test]
#[ignore = "needs TeX"]
fn vf_files_to_text_and_back() {
    every_font("vftovp", "vptovf", sample(VF_FILES.clone(), 600));
}

/// `count` fonts each for `tftopl` and `vftovp`, with the program that turns the text back.
fn some_of_each(count: usize) -> Vec<(&'static str, &'static str, PathBuf)> {
    let kinds = [
        ("tftopl", "pltotf", &TFM_FILES),
        ("vftovp", "vptovf", &VF_FILES),
    ];
    let pick = |(to_text, back, files): (_, _, &LazyLock<Vec<PathBuf>>)| {
        let chosen = rng(count).choose_multiple(files.iter().cloned(), count);
        chosen.into_iter().map(move |font| (to_text, back, font))
    };
    kinds.into_iter().flat_map(pick).collect()
}

#[test]
#[ignore = "needs TeX"]
fn options_and_the_order_of_the_streams() {
    for option in [
        "-verbose",
        "-charcode-format=ascii",
        "-charcode-format=octal",
    ] {
        check_all(
            option,
            some_of_each(crate::suite::count(40, 500)),
            |(to_text, back, font)| {
                let case = without_ls_r(Case::new(stem(&font), to_text).arg(option).arg(font));
                compare(&case.clone().merging_streams())?;
                compare(&case.clone().arg("out").arg("out"))?;
                compare(&case.clone().arg("out"))?;
                there_and_back(case, &format!("{back} -verbose font.text"))
            },
        );
    }
}

#[test]
#[ignore = "needs TeX"]
fn fonts_are_found_by_name() {
    check_all(
        "by name",
        some_of_each(crate::suite::count(20, 300)),
        |(to_text, _, font)| compare(&Case::new(stem(&font), to_text).arg(stem(&font))).map(drop),
    );
}
