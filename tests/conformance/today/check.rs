//! Today's TeX fails on what `fontware check --package` calls an error, and works once the remedy
//! has been carried out.

use crate::advice::drivers::workshop;
use crate::suite::check_all;

/// Lays out the package `p`, whose fonts are Latin Modern's under other names.
const PACKAGE: &str = r#"mkdir p && cd p && get() { cp "$(kpsewhich "$1")" "$2"; } &&
    get rm-lmr10.tfm wren.tfm && get lmr10.pfb wren.pfb && get lmroman10-regular.otf Wren.otf &&
    echo 'wren LMRoman10-Regular "enclmrm ReEncodeFont" <lm-rm.enc <wren.pfb' >wren.map &&
    printf '%s\n' '\DeclareFontShape{OT1}{wren}{m}{n}{<-> wren}{}' >ot1wren.fd"#;

const PDFLATEX: &str = r"pdflatex -jobname=t -halt-on-error '\pdfmapfile{+wren.map}\documentclass{minimal}\begin{document}\usefont{OT1}{wren}{m}{n}H\usefont{OT1}{wren}{b}{n}H\end{document}'";

struct Case {
    mistake: &'static str,
    /// It succeeds only if the fonts work.
    trial: String,
    remedy: &'static str,
    /// Does as the remedy says.
    repair: &'static str,
}

fn cases() -> [Case; 7] {
    let with_pdf = |test| format!("{PDFLATEX} && {test}");
    [
        Case {
            mistake: "sed -i 's/ <wren.pfb//' wren.map",
            trial: with_pdf("grep -q wren.pfb t.log"),
            remedy: "add <wren.pfb to the end of the line",
            repair: "sed -i 's/$/ <wren.pfb/' wren.map",
        },
        Case {
            mistake: "sed -i 's/wren}{}/wren{}/' ot1wren.fd",
            trial: PDFLATEX.into(),
            remedy: "close that brace",
            repair: "sed -i 's/wren{}/wren}{}/' ot1wren.fd",
        },
        Case {
            mistake: r"printf '%s\n' '\DeclareFontShape{OT1}{wren}{b}{n}{<-> ssub * wren/bx/n}{}' >>ot1wren.fd",
            trial: PDFLATEX.into(),
            remedy: "declare wren/bx/n, or substitute a shape that is declared",
            repair: "sed -i s,wren/bx,wren/m, ot1wren.fd",
        },
        Case {
            mistake: "tftopl wren.tfm | sed 's/(SLANT R 0.0)/(SLANT R 0.167)/' >../a.pl && pltotf ../a.pl wren.tfm",
            trial: r"pdftex '\pdfcompresslevel0 \pdfmapfile{+wren.map}\font\x=wren \shipout\hbox{\x H}\end' && grep -aEq '0[.]167 1 .* Tm|FontMatrix.* 0[.]000167 ' texput.pdf".into(),
            remedy: "put \"0.167 SlantFont\" into the line, or name the italic outline",
            repair: "sed -i 's/EncodeFont/& 0.167 SlantFont/' wren.map",
        },
        Case {
            mistake: r#"get lmsy10.pfb wsy.pfb && echo 'wsy LMMathSymbols10-Regular "enclmmathsy ReEncodeFont" <lm-mathsy.enc <wsy.pfb' >>wren.map &&
                printf '%s\n' '\DeclareFontShape{OMS}{wren}{m}{n}{<-> wsy}{}' >omswren.fd &&
                tftopl lmsy10 ../sy.pl && sed /AXISHEIGHT/d ../sy.pl >../short.pl && pltotf ../short.pl wsy.tfm"#,
            trial: r"tex -halt-on-error '\font\x=wsy \textfont2=\x $a$\bye'".into(),
            remedy: "add the parameter 22 to its FONTDIMEN list",
            repair: "pltotf ../sy.pl wsy.tfm",
        },
        Case {
            mistake: r"printf '%s\n' '\defaultfontfeatures[Wren]{Extension=.otf,BoldFont=*-Bold}' >Wren.fontspec",
            trial: r"xelatex -no-pdf -halt-on-error '\documentclass{article}\usepackage{fontspec}\setmainfont{Wren}\begin{document}\bfseries H\end{document}'".into(),
            remedy: "add Wren-Bold.otf to the package",
            repair: "get lmroman10-bold.otf Wren-Bold.otf",
        },
        Case {
            mistake: "truncate -s 9000 Wren.otf",
            trial: r#"xetex -halt-on-error '\font\x="[Wren.otf]" \x H\bye'"#.into(),
            remedy: "make the file anew, or put back a whole copy of it",
            repair: "get lmroman10-regular.otf Wren.otf",
        },
    ]
}

#[test]
#[ignore = "needs today's TeX"]
fn the_remedies_for_a_package_work() {
    check_all("remedies of check", cases(), |case| {
        let shop = workshop()
            .env("MKTEXTFM", "0")
            .env("TEXMFCACHE", "@/home/var");
        let shop = shop.after(&format!("{PACKAGE} && {}", case.mistake));
        let state = || {
            let (status, report) = shop.json("check --package p");
            let trial = shop.shell(&format!("cd p && {{ {}; }} </dev/null", case.trial));
            (
                status,
                report["findings"][0]["remedy"].clone(),
                trial.status.success(),
            )
        };
        let before = state();
        shop.shell(&format!(
            r#"cd p && get() {{ cp "$(kpsewhich "$1")" "$2"; }} && {}"#,
            case.repair
        ));
        match [before, state()] {
            states if states == [(1, case.remedy.into(), false), (0, ().into(), true)] => Ok(()),
            states => Err(format!("{}: {states:?}", case.mistake)),
        }
    });
}
