use super::{collection, package};
use crate::diagnostic::{Code, Diagnostic};
use crate::testing::{QUILL, Sandbox};

fn codes(findings: Vec<Diagnostic>) -> Vec<Code> {
    findings.into_iter().map(|finding| finding.code).collect()
}

fn of_package(sandbox: &Sandbox) -> Vec<Code> {
    codes(
        package::check("p".as_ref(), &sandbox.world(), &|_| {})
            .unwrap()
            .audit
            .findings,
    )
}

#[test]
fn a_package_gets_the_findings_of_the_plain_check_too() {
    let sandbox = Sandbox::new();
    let bitmap = include_bytes!("../../../examples/pebble.300pk");
    sandbox
        .put("work/p/quill.tfm", QUILL)
        .put("work/p/quill.600pk", &bitmap[..60]);
    let plain = collection::check(&["p".into()], &sandbox.world(), &|_| {}).unwrap();
    assert_eq!(codes(plain.findings), [Code::PkDamaged, Code::PkCheckSum]);
    assert_eq!(of_package(&sandbox), [Code::PkDamaged]);
}

#[test]
fn a_package_may_not_lean_on_its_installed_version() {
    let sandbox = Sandbox::new();
    sandbox
        .put("dist/fonts/tfm/public/p/quill.tfm", QUILL)
        .list("dist");
    sandbox.put(
        "work/p/ot1q.fd",
        r"\DeclareFontShape{OT1}{q}{m}{n}{<-> quill}{}",
    );
    assert_eq!(of_package(&sandbox), [Code::PackageShape]);
    sandbox
        .put("dist/fonts/tfm/public/other/quill.tfm", QUILL)
        .list("dist");
    assert_eq!(of_package(&sandbox), []);
}
