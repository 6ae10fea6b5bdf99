//! Asks LaTeX, XeTeX, LuaTeX and METAFONT about the findings that no map line leads to.

use std::fs;

use serde_json::Value;

use crate::advice::drivers::run;
use crate::advice::workshop::Workshop;

/// `None` if the finding is of another kind. The search paths of `shop` lead to the package.
pub fn confirm(shop: &Workshop, finding: &Value) -> Option<bool> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let [code, file, detail] = ["code", "file", "detail"].map(|key| text(&finding[key]));
    let [subject, second] = [0, 1].map(|at| text(&finding["subjects"][at]));
    let (stem, suffix) = subject.rsplit_once('.').unwrap_or((&subject, ""));
    let is_native = ["otf", "ttf"].contains(&suffix);
    Some(match code.trim_start_matches("package-") {
        "fd-unusable" if detail.contains("Nothing declares the family") => {
            let family = Vec::from_iter(second.split('/').take(2)).join("+");
            latex(shop, &input(&file)).contains(&format!("Font family `{family}' unknown"))
        }
        "fd-unusable" if second.is_empty() => latex(shop, &input(&file)).contains("\n! "),
        "fd-unusable" => {
            let (encoding, shape) = (second.split('/').next()?, second.replace('/', "}{"));
            let log = latex(
                shop,
                &format!(
                    "\\encoding{{{encoding}}}{}\\usefont{{{shape}}}",
                    input(&file)
                ),
            );
            log.contains("! No declaration for shape") || log.contains("! TeX capacity exceeded")
        }
        "misplaced" if detail.starts_with("LaTeX will not find") => {
            let wanted = detail.split_once("family in ")?.1.split_once(".fd")?.0;
            let shapes = latex(
                shop,
                &format!(
                    "\\def\\DeclareFontShape#1#2#3#4#5#6{{\\typeout{{@#1}}\\typeout{{@#2}}}}{}",
                    input(&file)
                ),
            );
            let mut words = shapes.lines().filter_map(|it| it.strip_prefix('@'));
            let (encoding, family) = (words.next()?, words.next()?);
            let log = latex(
                shop,
                &format!("\\encoding{{{encoding}}}\\usefont{{{encoding}}}{{{family}}}{{m}}{{n}}"),
            );
            wanted == format!("{encoding}{family}").to_lowercase()
                && log.contains("/m/n' undefined")
        }
        "math" => {
            let font = if is_native {
                format!("\"[{file}]\"")
            } else {
                stem.into()
            };
            let (family, other, message) = match detail.contains("extension") {
                true => (3, 2, "Insufficient extension fonts"),
                false => (2, 3, "Insufficient symbol fonts"),
            };
            let set = |family, font| {
                format!(
                    "\\textfont{family}={font} \\scriptfont{family}={font} \\scriptscriptfont{family}={font} "
                )
            };
            let commands = format!(
                "\\catcode`$=3 \\fontdimen22\\nullfont=0pt \\font\\f={font} {}{} \\setbox0\\hbox{{$ $}}",
                set(family, "\\f"),
                set(other, "\\nullfont")
            );
            let log = engine(shop, "xetex", &commands).unwrap_or_else(|log| log);
            log.contains(message) && !log.contains("not loadable")
        }
        "widths" if let Some((outline, _)) = detail.split_once(".otf ") => {
            let (glyph, widths) = detail.split_once(", most of all in ")?.1.split_once(": ")?;
            let claimed: f64 = widths
                .split(' ')
                .nth(2)?
                .trim_end_matches('.')
                .parse()
                .ok()?;
            let commands = format!(
                "\\font\\f=\"[{outline}.otf]\" at1pt \\f \\setbox0\\hbox{{\\XeTeXglyph\\XeTeXglyphindex\"{glyph}\" }}\\message{{@\\the\\wd0}}"
            );
            let log = engine(shop, "xetex", &commands).ok()?;
            let drawn: f64 = log.split_once('@')?.1.split_once("pt")?.0.parse().ok()?;
            (drawn - claimed).abs() > 0.002
        }
        "file-damaged" if is_native => xetex_refuses(shop, &file),
        "file-missing" if file.ends_with(".fontspec") => xetex_refuses(shop, &subject),
        "file-missing" if suffix == "mf" => {
            let source = format!("batchmode; mode:=ljfour; let generate=input; input {file}\nend");
            fs::write(shop.path("work/probe.mf"), source).unwrap();
            let _ = run(shop, "mf -no-mktex=mf -interaction=batchmode ./probe");
            let log = fs::read(shop.path("work/probe.log")).ok()?;
            String::from_utf8_lossy(&log).contains(&format!("I can't find file `{stem}"))
        }
        "name-clash" if detail.contains(" claim the name ") => {
            let ask = |name: &str| {
                let code = format!(
                    "local font = fontloader.info(kpse.find_file('{name}', 'opentype fonts') or kpse.find_file('{name}', 'truetype fonts')) print('@' .. font.fontname)"
                );
                let log = engine(shop, "luatex", &format!("\\directlua{{{code}}}")).ok()?;
                Some(log.split_once('@')?.1.lines().next()?.to_owned())
            };
            ask(&subject).is_some() && ask(&subject) == ask(&second)
        }
        "upload" => {
            let Ok(archive) = fs::File::open(shop.path("work").join(&file)) else {
                return Some(false);
            };
            zip::ZipArchive::new(archive)
                .unwrap()
                .extract(shop.path("work/installed"))
                .unwrap();
            run(shop, &format!("kpsewhich -path=installed// {subject}")).is_err()
        }
        _ => return None,
    })
}

/// As LaTeX reads a `.fd` file.
fn input(file: &str) -> String {
    format!("\\begingroup\\nfss@catcodes\\@@input {file}\\relax\\endgroup")
}

/// The log. `\encoding` declares an encoding that LaTeX does not know.
fn latex(shop: &Workshop, commands: &str) -> String {
    let start = r"\nonstopmode\documentclass{minimal}\makeatletter
        \def\encoding#1{\@ifundefined{T@#1}{\DeclareFontEncoding{#1}{}{}}{}}
        \let\Family\DeclareFontFamily \def\DeclareFontFamily#1{\encoding{#1}\Family{#1}}";
    fs::write(
        shop.path("work/probe.tex"),
        format!("{start}{commands}\n\\stop"),
    )
    .unwrap();
    run(shop, "pdflatex -no-mktex=tfm ./probe").unwrap_or_else(|log| log)
}

fn engine(shop: &Workshop, name: &str, commands: &str) -> Result<String, String> {
    let text = format!("\\catcode`{{=1 \\catcode`}}=2 \\nonstopmode {commands}\\end");
    fs::write(shop.path("work/probe.tex"), text).unwrap();
    let options = if name == "xetex" {
        "-etex -no-pdf "
    } else {
        ""
    };
    run(shop, &format!("{name} -ini {options}./probe"))
}

fn xetex_refuses(shop: &Workshop, font: &str) -> bool {
    let page = format!("\\font\\f=\"[{font}]\" \\shipout\\hbox{{\\f\\XeTeXglyph1 }}");
    engine(shop, "xetex", &page)
        .and_then(|_| run(shop, "xdvipdfmx probe.xdv"))
        .is_err()
}
