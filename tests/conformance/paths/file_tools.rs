//! `kpsestat`, `kpseaccess` and `kpsereadlink` on random modes and every kind of file.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use super::{link, write};
use crate::suite::{OURS, REFERENCE, check_all, count, rng};
use crate::support::programs::{Programs, scratch_folder};

#[test]
#[ignore = "needs TeX"]
fn kpsestat() {
    random_modes_and_files("kpsestat", count(200, 2500));
}

#[test]
#[ignore = "needs TeX"]
fn kpseaccess() {
    random_modes_and_files("kpseaccess", count(100, 1250));
}

#[test]
#[ignore = "needs TeX"]
fn kpsereadlink() {
    random_modes_and_files("kpsereadlink", count(100, 1250));
}

fn random_modes_and_files(program: &str, cases: usize) {
    let folder = scratch_folder();
    let files = [
        "644", "0", "4751", "3027", "link", "broken", ".", "missing", "644/x", "",
    ];
    for mode in &files[..4] {
        write(folder.path().join(mode), "");
        let permissions = Permissions::from_mode(u32::from_str_radix(mode, 8).unwrap());
        fs::set_permissions(folder.path().join(mode), permissions).unwrap();
    }
    link("4751", folder.path().join("link"));
    link("no where", folder.path().join("broken"));

    let successes = check_all(program, 0..cases, |index| {
        let mut rng = rng(index);
        let mut letters = |set: &str| {
            (0..rng.usize(..3))
                .map(|_| {
                    rng.choice(set.as_bytes())
                        .map(|&byte| char::from(byte))
                        .unwrap()
                })
                .collect::<String>()
        };
        let mut clause =
            |action: &str| [letters("ugoa"), action.into(), letters("rwxstrwxstrwxstX")].concat();
        let clauses = [
            clause("+"),
            clause("-"),
            clause("="),
            clause("+"),
            clause("-"),
            clause(""),
        ];
        let access = letters("-") + &letters("rwxrwxs");
        let mode: Vec<_> = (0..rng.usize(1..4))
            .map(|_| rng.choice(&clauses).unwrap().as_str())
            .collect();
        let (mode, file) = (mode.join(","), files[rng.usize(..files.len())]);
        let mut words = match program {
            "kpsereadlink" => vec![program, file],
            "kpseaccess" => vec![program, &access, file],
            _ => vec![program, &mode, file],
        };
        match rng.usize(..20) {
            0 => drop(words.pop()),
            1 => words.push("--help"),
            _ => {}
        }
        let run = |programs: &Programs| {
            let mut command = programs.command(words[0]);
            command.args(&words[1..]).current_dir(folder.path());
            programs.capture(command, b"", false)
        };
        let ours = run(&OURS);
        match ours.difference_from(&run(&REFERENCE)) {
            None => Ok(ours.status.success()),
            Some(difference) => Err(format!("{words:?}\n{difference}")),
        }
    });
    assert!(successes.contains(&true) && successes.contains(&false));
}
