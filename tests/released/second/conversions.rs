//! The module `property_list`.

use fontware::FontError;
use fontware::property_list::{
    Conversion, Diagnostic, DiagnosticKind, VirtualFiles, from_tfm, from_vf, to_tfm, to_vf,
};

use super::{CAPS_VF, QUILL, is_value};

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
    is_value::<Conversion<String>>();
    let list: fn(&[u8]) -> Conversion<String> = from_tfm;
    let Conversion {
        output,
        diagnostics,
        ..
    } = list(QUILL);
    let (text, diagnostics): (Result<String, FontError>, Vec<Diagnostic>) = (output, diagnostics);
    assert_eq!(diagnostics, []);
    let text = text.unwrap();
    assert!(text.starts_with("(FAMILY QUILL)\n"));
    let compiled: [Conversion<Vec<u8>>; 2] = [to_tfm(text.as_bytes()), to_tfm(text)];
    assert_eq!(compiled.map(|it| it.output.unwrap()), [QUILL; 2]);
    assert!(list(b"no font").output.is_err());
}

#[test]
fn a_virtual_font_to_text_and_back() {
    is_value::<VirtualFiles>();
    let compiled: Conversion<VirtualFiles> =
        to_vf(include_str!("../../../examples/quill-caps.vpl"));
    let files = compiled.output.unwrap();
    let VirtualFiles { vf, tfm, .. } = files.clone();
    let (vf, tfm): (Vec<u8>, Vec<u8>) = (vf, tfm);
    assert_eq!([&vf, &tfm], [CAPS_VF, CAPS_TFM]);
    let mut asked = Vec::new();
    let listed: Conversion<String> = from_vf(&vf, &tfm, |name: &str| {
        asked.push(name.to_owned());
        Some(QUILL.to_vec())
    });
    assert_eq!(asked, ["quill"; 2]);
    let text = listed.output.unwrap();
    assert!(text.starts_with("(VTITLE Quill with small capitals)\n"));
    assert!(to_vf(text).output.unwrap().tfm == files.tfm && files == files.clone());
}

#[test]
fn diagnostics() {
    is_value::<(Diagnostic, DiagnosticKind)>();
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
