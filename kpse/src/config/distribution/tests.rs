use std::cell::RefCell;

use super::machine::Answer;
use super::*;

const NATIVE: &str = "cnf /opt/tl/2026/texmf-dist/web2c; elf /opt/tl/2026/bin/arch/tex;";
const NATIVE_BIN: &str = "/opt/tl/2026/bin/arch";
const DEBIAN: &str = "cnf /etc/texmf/web2c; cnf /usr/share/texmf/web2c;\
                      cnf /usr/share/texlive/texmf-dist/web2c; elf /usr/bin/tex;";
const STRAY: &str = "cnf /home/u/texmf/web2c; cnf /home/u/.local/share/texmf/web2c;\
                     cnf /usr/local/share/texmf/web2c; cnf /home/u;";

/// Facts such as `cnf FOLDER`, `elf FILE`, `script FILE`, `link FILE TARGET` and `answers FILE
/// PATH`.
struct Mock {
    facts: String,
    asked: RefCell<usize>,
}

impl Mock {
    fn new(facts: &[&str]) -> Self {
        Self {
            facts: facts.concat(),
            asked: RefCell::new(0),
        }
    }

    fn fact(&self, kind: &str, name: &[u8]) -> Option<Vec<u8>> {
        self.facts.split(';').find_map(|fact| {
            let words: Vec<_> = fact.split_whitespace().map(str::as_bytes).collect();
            words
                .starts_with(&[kind.as_bytes(), name])
                .then(|| words[words.len() - 1].to_vec())
        })
    }

    fn search(&self, own_folder: &str, path: &str) -> Distribution {
        let own = format!("{own_folder}/kpsewhich");
        let search = Search {
            machine: self,
            own: own.as_bytes(),
            is_asked: false,
            is_told: false,
        };
        let path = path.replace(':', ";");
        search.run(Some(&Vec::from_iter(
            SYNTAX.with_own_separators(path.as_bytes()),
        )))
    }
}

impl Machine for Mock {
    fn has_cnf(&self, folder: &[u8]) -> bool {
        self.fact("cnf", folder).is_some()
    }

    fn program(&self, file: &[u8]) -> Option<Vec<u8>> {
        ["link", "elf", "script"]
            .iter()
            .find_map(|kind| self.fact(kind, file))
    }

    fn syntax(&self) -> Syntax {
        self.fact("system", b"windows")
            .map_or(Syntax::Unix, |_| Syntax::Windows)
    }

    fn kind_of(&self, program: &[u8]) -> Kind {
        self.fact("script", program)
            .map_or(Kind::Binary, |_| Kind::Wrapper)
    }

    fn ask(&self, kpsewhich: &[u8]) -> Option<Answer> {
        *self.asked.borrow_mut() += 1;
        Some((Default::default(), self.fact("answers", kpsewhich)?))
    }
}

fn at(layout: Layout, programs: &str) -> Distribution {
    Distribution::new(layout, programs.as_bytes())
}

#[test]
fn the_distribution_around_the_program_comes_first() {
    let machine = Mock::new(&[NATIVE, DEBIAN]);
    assert_eq!(
        machine.search(NATIVE_BIN, "/usr/bin"),
        at(Layout::TexLive, NATIVE_BIN)
    );
    assert_eq!(
        machine.search("/usr/bin", NATIVE_BIN),
        at(Layout::Debian, "/usr/bin")
    );
}

#[test]
fn from_outside_the_first_tex_on_path_decides_whatever_strays_there_are() {
    let machine = Mock::new(&[NATIVE, DEBIAN, STRAY, "elf /home/u/.cargo/bin/kpsewhich"]);
    for own in [
        "/home/u/.cargo/bin",
        "/home/u/.local/bin",
        "/home/u/bin",
        "/usr/local/bin",
    ] {
        let search = |path: &str| machine.search(own, &format!("/home/u/.cargo/bin:{path}"));
        assert_eq!(
            search("/opt/tl/2026/bin/arch:/usr/bin"),
            at(Layout::TexLive, NATIVE_BIN)
        );
        assert_eq!(
            search("/usr/bin:/opt/tl/2026/bin/arch"),
            at(Layout::Debian, "/usr/bin")
        );
    }
    assert_eq!(*machine.asked.borrow(), 0);
}

#[test]
fn links_beside_us_lead_to_their_distribution() {
    let machine = Mock::new(&[
        NATIVE,
        DEBIAN,
        "link /usr/local/bin/tex /opt/tl/2026/bin/arch/tex",
    ]);
    let found = machine.search("/usr/local/bin", "/usr/local/bin:/usr/bin");
    assert_eq!(found, at(Layout::TexLive, NATIVE_BIN));
}

#[test]
fn each_system_is_known_by_its_places() {
    let fedora = "cnf /etc/texlive/web2c; cnf /usr/share/texlive/texmf-dist/web2c";
    let arch = "cnf /etc/texmf/web2c; cnf /usr/share/texmf-dist/web2c";
    let open_suse = "cnf /etc/texmf/web2c; cnf /usr/share/texmf/web2c";
    for (facts, layout, root, in_path) in [
        (DEBIAN, Layout::Debian, "/", "{/etc/texmf/web2c,/usr/local/"),
        (
            fedora,
            Layout::Fedora,
            "/usr/share/texlive",
            ",$SELFAUTODIR/share/texlive/texmf-dist/web2c,",
        ),
        (
            arch,
            Layout::TexLive,
            "/",
            ",$SELFAUTODIR/share/texmf-dist/web2c,",
        ),
        (
            open_suse,
            Layout::OpenSuse,
            "/usr/share",
            "{/etc/texmf,/etc/texmf/web2c,/var/",
        ),
    ] {
        let machine = Mock::new(&[facts]);
        for own in ["/usr/bin", "/usr/local/bin", "/home/u/.cargo/bin"] {
            assert_eq!(machine.search(own, ""), at(layout, "/usr/bin"), "{facts}");
        }
        let found = Distribution::around(b"/usr/bin", &machine);
        assert_eq!(found.self_folders[2], root.as_bytes());
        assert!(str::from_utf8(found.cnf_path()).unwrap().contains(in_path));
    }
}

#[test]
fn where_the_places_do_not_tell_kpsewhich_does() {
    let answers = "elf /x/bin/kpsewhich; answers /x/bin/kpsewhich /odd/place;";
    for tex in [
        "elf /x/bin/tex",
        "script /x/bin/tex; cnf /x/texmf-dist/web2c",
    ] {
        let found = Mock::new(&[DEBIAN, answers, tex]).search("/ours", "/x/bin:/usr/bin");
        assert_eq!(found.cnf_path(), b"/odd/place");
    }
    assert_eq!(
        Mock::new(&[answers]).search("/ours", "/x/bin").cnf_path(),
        b"/odd/place"
    );
}

#[test]
fn a_program_that_is_asked_asks_no_other_and_claims_no_distribution_but_its_own() {
    let machine = Mock::new(&[DEBIAN, "script /x/kpsewhich; answers /x/kpsewhich /odd"]);
    let search = Search {
        machine: &machine,
        own: b"/ours/kpsewhich",
        is_asked: true,
        is_told: false,
    };
    assert_eq!(search.run(Some(b"/x:/usr/bin")).cnf_path(), b"/nonesuch");
    assert_eq!(*machine.asked.borrow(), 0);
}

#[test]
fn a_stray_texmf_cnf_is_no_distribution() {
    assert!(
        !Mock::new(&[STRAY, NATIVE])
            .search("/home/u/.cargo/bin", "/usr/bin")
            .exists()
    );
}

#[test]
fn on_windows_miktex_is_no_distribution_and_neither_is_a_system_s() {
    let miktex = "system windows; elf /m/bin/tex; elf /m/bin/initexmf;";
    let machine = Mock::new(&[miktex, NATIVE, DEBIAN]);
    let found = machine.search("/ours", "/m/bin:/opt/tl/2026/bin/arch");
    assert_eq!(
        (found.exists(), found.miktex()),
        (false, Some(&b"/m/bin"[..]))
    );
    assert_eq!(
        machine.search("/ours", "/opt/tl/2026/bin/arch:/m/bin"),
        at(Layout::TexLive, NATIVE_BIN)
    );
    assert!(!machine.search("/ours", "").exists());
}
