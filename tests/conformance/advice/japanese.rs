//! `fontware check` on JFM files, against upTeX.

use std::fs;

use fastrand::Rng;

use super::drivers::{AUDIT, current_uptex, workshop};
use crate::damage::{blindly, pick, print_tally, put};
use crate::suite::{REFERENCE, check_all, count, installed, is_full, rng};

const LIST: &str = "(FONTDIMEN (SLANT R 0) (QUAD R 1))\n(GLUEKERN (LABEL O 0) (GLUE O 1 R 0.5 R 0 R 0.5) (SKIP D 1) \
    (LABEL O 1) (KRN O 2 R 0.1) (GLUE O 0 R 0.2 R 0 R 0) (STOP))\n(CHARSINTYPE O 1 J3021 J3022)\n(CHARSINTYPE O 2 J3023)\n\
    (TYPE O 0 (CHARWD R 1) (CHARHT R 0.8))\n(TYPE O 1 (CHARWD R 0.5))\n(TYPE O 2 (CHARWD R 0.4) (CHARDP R 0.1))\n";

#[test]
#[ignore = "needs TeX"]
fn refused_jfm_files_are_those_that_uptex_refuses() {
    // TeX gives up after 100 errors.
    const FONTS_PER_RUN: usize = 50;
    let own = workshop()
        .file("work/own.pl", LIST)
        .after("uppltotf own.pl");
    let mut fonts = vec![fs::read(own.path("work/own.tfm")).unwrap()];
    if is_full() {
        let files = installed("tfm")
            .into_iter()
            .map(|file| fs::read(file).unwrap());
        fonts.extend(files.filter(|file| matches!(file[..], [0, 9 | 11, ..])));
    }
    let verdicts = check_all("batches through upTeX", 0..count(10, 200), |batch| {
        let (rng, mut shop) = (&mut rng(batch), workshop());
        let mut source = String::from("\\catcode`{=1 \\catcode`}=2 \\nonstopmode\n");
        for index in 0..FONTS_PER_RUN {
            let font = &fonts[if rng.bool() {
                0
            } else {
                rng.usize(..fonts.len())
            }];
            shop = shop.file(&format!("work/f{index}.tfm"), damaged(font.clone(), rng));
            source +=
                &format!("\\font\\f=f{index} \\immediate\\write16{{f{index} is \\fontname\\f}}\n");
        }
        let shop = shop.file("work/load.tex", source + "\\end\n");
        let (uptex, arguments) = current_uptex();
        let log = String::from_utf8_lossy(
            &shop
                .command(uptex, &REFERENCE)
                .args(arguments)
                .args(["-ini", "./load"])
                .output()
                .unwrap()
                .stdout,
        )
        .into_owned();
        let report = shop.json("check .").1;
        let verdict = |index| {
            let findings = report["findings"].as_array().unwrap().iter();
            let own: Vec<_> = findings
                .filter(|finding| finding["file"] == format!("./f{index}.tfm"))
                .collect();
            let tex_says = |name: &str| log.contains(&format!("\nf{index} is {name}"));
            match (
                own.iter().any(|finding| finding["severity"] == "refused"),
                tex_says("nullfont"),
                tex_says("f"),
            ) {
                (true, true, _) => Ok("refused by both"),
                (false, _, true) => Ok("accepted by both"),
                _ => Err(format!(
                    "batch {batch}, {:?}: {own:?}",
                    fs::read(shop.path(&format!("work/f{index}.tfm"))).unwrap()
                )),
            }
        };
        (0..FONTS_PER_RUN)
            .map(verdict)
            .collect::<Result<Vec<_>, _>>()
    });
    print_tally(verdicts.concat());
}

/// Its first two bytes stay, so that it is still a JFM file.
fn damaged(mut font: Vec<u8>, rng: &mut Rng) -> Vec<u8> {
    let mut rest = font.split_off(2);
    match rng.u8(..5) {
        0 => blindly(&mut rest, rng),
        // One table grows at another's cost, so that the sizes still add up.
        1 => [1, 255].into_iter().for_each(|step| {
            let at = 1 + 2 * rng.usize(..13);
            rest[at] = rest[at].wrapping_add(step);
        }),
        _ => {
            let at = rest.len() - 1 - rng.usize(..rest.len().min(200));
            put(
                &mut rest,
                at,
                &[pick(rng, &[0, 1, 2, 3, 4, 5, 6, 7, 16, 127, 128, 129, 255])],
            );
        }
    }
    [font, rest].concat()
}

#[test]
#[ignore = "needs TeX"]
fn only_omega_s_fonts_are_left_unchecked() {
    let report = &*AUDIT;
    let findings = report["findings"].as_array().unwrap().iter();
    let unchecked: Vec<_> = findings
        .filter(|finding| finding["code"] == "other-format")
        .collect();
    println!(
        "{} files checked, {} in another format",
        report["checked"],
        unchecked.len()
    );
    assert!(
        unchecked
            .iter()
            .all(|finding| finding["detail"].as_str().unwrap().contains("Omega")),
        "{unchecked:?}"
    );
}
