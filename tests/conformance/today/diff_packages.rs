//! `fontware diff` on real packages with one file changed, against the page that LaTeX makes.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use fastrand::Rng;

use crate::advice::drivers::workshop;
use crate::advice::workshop::Workshop;
use crate::suite::{check_all, count, rng};

const PROSE: &str = r#"Five office staff waltz, AVATAR To. \textbf{Bold} \textit{italic} \textsc{Caps}
    \textsl{slanted} \textsf{sans} \texttt{mono} \"a\ss{} ``0123456789''--- \textdagger
    $$\sum_{i=1}^n \left(\frac{\alpha x^2}{\sqrt{y}}\right) \leq \Gamma$$"#;

/// The style file, what the paths of the package's files contain, its map files, and a text.
const PACKAGES: [(&str, &str, &str, &str); 6] = [
    ("txfonts", "txfonts", "txfonts", PROSE),
    (
        "marvosym",
        "marvosym",
        "marvosym",
        r"a \Letter\Mobilefone\ b \EUR\Smiley\Coffeecup",
    ),
    ("pxfonts", "pxfonts", "pxfonts", PROSE),
    ("lmodern", "/lm/", "lm", PROSE),
    (
        "eurosym",
        "eurosym",
        "eurosym",
        r"a \euro\ \textbf{\euro} \textsl{\EUR{5}} \geneuro",
    ),
    (
        "wasysym",
        "wasy",
        "wasy",
        r"a \smiley\ \textbf{\male} $a \LHD b \apprle c$ \bell",
    ),
];
const PATHS: &str = "TEXINPUTS TFMFONTS VFFONTS T1FONTS ENCFONTS TEXFONTMAPS";

/// A package, cut down to the files that one document reads.
struct Package {
    name: &'static str,
    /// It has the package in `old`, and the other files that the document reads in `rest`.
    shop: Workshop,
    files: Vec<String>,
    page: Vec<u8>,
}

impl Package {
    fn gather((name, part, map, text): (&'static str, &str, &str, &str)) -> Self {
        let document = format!(
            r"\pdfmapfile{{{map}.map}}\pdfmapfile{{+cm.map}}\pdfmapfile{{+pdftex35.map}}
            \pdfmapfile{{+txfonts.map}}\documentclass{{article}}
            \usepackage[paperwidth=9cm,paperheight=7cm,margin=5mm]{{geometry}}\usepackage{{{name}}}
            \begin{{document}}{text}\end{{document}}"
        );
        let shop = (workshop().file("rest/page.tex", document)).after(
            "mkdir ../old && MKTEXPK=0 pdflatex -recorder -interaction=batchmode ../rest/page.tex",
        );
        let record = fs::read_to_string(shop.path("work/page.fls")).unwrap();
        let inputs = record.lines().filter_map(|it| it.strip_prefix("INPUT /"));
        let mut files = Vec::new();
        for path in
            BTreeSet::from_iter(inputs.filter(|it| !it.ends_with(".fmt") && !it.ends_with(".cnf")))
        {
            let file = path.rsplit('/').next().unwrap();
            let is_own = path.contains(part) || file.ends_with(".enc");
            let copy = shop.path(if is_own { "old" } else { "rest" }).join(file);
            fs::copy(Path::new("/").join(path), copy).unwrap();
            files.extend(is_own.then(|| file.to_owned()));
        }
        let page = page(&shop, &shop.path("old"), &shop.path("rest")).expect(name);
        Self {
            name,
            shop,
            files,
            page,
        }
    }
}

/// The picture of the page, unless the run fails. It sees no installed fonts or macros.
fn page(shop: &Workshop, package: &Path, rest: &Path) -> Option<Vec<u8>> {
    let output = shop.shell(&format!(
        "for path in {PATHS}; do export $path=.:{}:{}; done; rm -f page.*; ulimit -t 20 -f 50000
        MKTEXTFM=0 MKTEXPK=0 pdflatex -interaction=batchmode -halt-on-error page >&2 &&
        pdftoppm -gray -r 300 page.pdf",
        package.display(),
        rest.display()
    ));
    output.status.success().then_some(output.stdout)
}

fn change(file: &Path, rng: &mut Rng) -> String {
    let mut bytes = fs::read(file).unwrap();
    let is_text = !bytes.contains(&0);
    let places = |wanted: &dyn Fn(u8) -> bool| {
        Vec::from_iter((0..bytes.len()).filter(|&at| wanted(bytes[at])))
    };
    let any = rng.usize(..bytes.len());
    let mut place = |wanted: &dyn Fn(u8) -> bool| rng.choice(places(wanted)).unwrap_or(any);
    let (digit, end, brace) = (
        place(&|it| it.is_ascii_digit()),
        place(&|it| it == b'\n'),
        place(&|it| it == b'}'),
    );
    let mut insert = |at: usize, text: &str| {
        bytes.splice(at..at, text.bytes());
        format!("{text:?} inserted at {at}")
    };
    let story = match rng.u8(..12) {
        0 => return fs::remove_file(file).map(|()| "lost".into()).unwrap(),
        1 => {
            return fs::rename(file, file.with_extension("old"))
                .map(|()| "renamed".into())
                .unwrap();
        }
        2 if is_text => insert(end, "\n% a comment"),
        3 if is_text => insert(brace, r"\global\fontdimen2\font=9pt "),
        4 if is_text => insert(any, rng.choice(["%", " ", "\n", "\n\n"]).unwrap()),
        5 if is_text => insert(end + 1, "%"),
        6 if is_text => insert(end, rng.choice(["%", " ", "\n"]).unwrap()),
        7 | 8 if is_text => {
            bytes[digit] = rng.u8(b'0'..=b'9');
            format!("digit {digit} changed")
        }
        9 => format!("byte {any} lost, which was {}", bytes.remove(any)),
        _ => {
            bytes[any] ^= 1 << rng.u8(..7);
            format!("byte {any} changed")
        }
    };
    fs::write(file, bytes).unwrap();
    story
}

#[test]
#[ignore = "needs today's TeX"]
fn no_difference_means_the_same_page() {
    let packages = PACKAGES.into_iter().take(count(2, PACKAGES.len()));
    let packages = Vec::from_iter(packages.map(Package::gather));
    let results = check_all("diff beside LaTeX", 0..count(12, 300), |index| {
        let (package, rng) = (&packages[index % packages.len()], &mut rng(index));
        // Each kind of file gets its share, however few of it there are.
        let suffix = |file: &String| file.rsplit('.').next().unwrap().to_owned();
        let kind = rng
            .choice(BTreeSet::from_iter(package.files.iter().map(suffix)))
            .unwrap();
        let file = rng
            .choice(Vec::from_iter(
                package.files.iter().filter(|it| suffix(it) == kind),
            ))
            .unwrap();
        let old = package.shop.path("old");
        let shop = workshop().after(&format!("cp -r {} ../new", old.display()));
        let story = change(&shop.path("new").join(file), rng);
        let diff = shop.shell(&format!("fontware diff {} ../new", old.display()));
        let page = page(&shop, &shop.path("new"), &package.shop.path("rest"));
        match (diff.status.code(), page.as_ref() == Some(&package.page)) {
            (Some(0), false) | (None | Some(3..), _) => Err(format!(
                "{index}: {file} of {}, {story}: {diff:?}",
                package.name
            )),
            (status, is_same) => Ok((status == Some(0), is_same)),
        }
    });
    let tally = |wanted| results.iter().filter(|&&it| it == wanted).count();
    let [same, different, cautious] = [(true, true), (false, false), (false, true)].map(tally);
    println!("  the same for both {same}, different for both {different}, only for us {cautious}");
    assert!(different > 0 && (same > 0 || results.len() < 50));
}
