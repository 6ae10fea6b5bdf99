//! The module `property_list`.

use fontware::FontError;
use fontware::property_list::{
    Conversion, Diagnostic, DiagnosticKind, VirtualFiles, from_tfm, from_vf, to_tfm, to_vf,
};

use super::{CAPS_VF, QUILL};

const CAPS_TFM: &[u8] = include_bytes!("../../../examples/quill-caps.tfm");

fn kinds<T>(conversion: &Conversion<T>) -> Vec<DiagnosticKind> {
    conversion
        .diagnostics
        .iter()
        .map(Diagnostic::kind)
        .collect()
}

#[test]
fn metrics_to_text_and_back() {
    let Conversion {
        output,
        diagnostics,
        ..
    } = from_tfm(QUILL);
    let (text, diagnostics): (Result<String, FontError>, Vec<Diagnostic>) = (output, diagnostics);
    assert_eq!(diagnostics, []);
    let text = text.unwrap();
    assert!(text.starts_with("(FAMILY QUILL)\n"));
    let compiled: [Conversion<Vec<u8>>; 2] = [to_tfm(text.as_bytes()), to_tfm(text)];
    assert_eq!(compiled.map(|it| it.output.unwrap()), [QUILL; 2]);
    assert!(from_tfm(b"no font").output.is_err());
}

#[test]
fn a_virtual_font_to_text_and_back() {
    let compiled: Conversion<VirtualFiles> =
        to_vf(include_str!("../../../examples/quill-caps.vpl"));
    let files = compiled.output.unwrap();
    let VirtualFiles { vf, tfm, .. } = files;
    let (vf, tfm): (Vec<u8>, Vec<u8>) = (vf, tfm);
    assert_eq!([&vf, &tfm], [CAPS_VF, CAPS_TFM]);
    let listed: Conversion<String> = from_vf(&vf, &tfm, |name: &str| {
        (name == "quill").then(|| QUILL.to_vec())
    });
    let text = listed.output.unwrap();
    assert!(text.starts_with("(VTITLE Quill with small capitals)\n"));
    assert_eq!(to_vf(text).output.unwrap().tfm, tfm);
}

#[test]
fn diagnostics() {
    let too_small = to_tfm("\n(DESIGNSIZE R 0.5)");
    assert_eq!(kinds(&too_small), [DiagnosticKind::Syntax]);
    let line: Option<usize> = too_small.diagnostics[0].line();
    assert_eq!(line, Some(2));
    assert_eq!(
        too_small.diagnostics[0].to_string(),
        "The design size must be at least 1"
    );
    let lacking = to_tfm("(CHARACTER C a (NEXTLARGER C b))");
    assert_eq!(kinds(&lacking), [DiagnosticKind::Repair]);
    assert_eq!(lacking.diagnostics[0].line(), None);
    assert_eq!(
        kinds(&from_tfm(&[QUILL, &[0; 4]].concat())),
        [DiagnosticKind::Remark]
    );
}
