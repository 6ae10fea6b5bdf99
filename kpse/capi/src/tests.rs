//! What can be checked without the original. `tests/conformance/library` compares the two.

use std::ffi::{CStr, c_char};
use std::fs;
use std::sync::Mutex;

use kpse::Format;

use crate::expansion::{kpathsea_filename_component, kpathsea_path_element};
use crate::formats::FormatNumber;
use crate::layout::{Instance, with_default};
use crate::lookups::{kpathsea_find_file, kpathsea_in_name_ok_silent};
use crate::program::{
    kpathsea_finish, kpathsea_new, kpathsea_reset_program_name, kpathsea_set_program_name,
};
use crate::system::{errno, set_errno, setenv};
use crate::text::Text;

/// The file has what the original's headers give, which the conformance suite confirms.
#[test]
fn the_fields_are_where_c_programs_expect_them() {
    use crate::layout::{FormatInfo, GlyphFile, Instance};
    macro_rules! describe {
        ($name:literal, $type:ty: $($field:ident)*) => {
            format!("{} {}\n", $name, size_of::<$type>())
                $(+ &format!("  {} {}\n", stringify!($field), std::mem::offset_of!($type, $field)))*
        };
    }
    let ours = [
        describe!("kpathsea_instance", Instance:
            record_input record_output debug debug_hash_lookup_int invocation_name
            invocation_short_name program_name fallback_font fallback_resolutions_string
            fallback_resolutions format_info make_tex_discard_errors),
        describe!("kpse_format_info_type", FormatInfo:
            kind path raw_path path_source override_path client_path cnf_path default_path suffix
            alt_suffix suffix_search_only program argc argv program_enabled_p program_enable_level
            binmode),
        describe!("kpse_glyph_file_type", GlyphFile: name dpi format source),
    ];
    let recorded = match usize::BITS {
        32 => include_str!("layout-32.txt"),
        _ => include_str!("layout-64.txt"),
    };
    assert_eq!(ours.concat().replace("kind", "type"), recorded);
}

static RECORDED: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn find(name: &'static CStr, format: Format) -> Option<String> {
    let format = FormatNumber(format as _);
    // SAFETY: only one test uses the default instance.
    let file = with_default(|kpse| unsafe {
        kpathsea_find_file(kpse, Text::constant(name), format, false.into())
    });
    file.get()
        .map(|file| String::from_utf8_lossy(file).into_owned())
}

/// A hook that calls back into the library, in the middle of its reading a file.
///
/// # Safety
/// `file` is a string.
unsafe extern "C" fn record(file: *const c_char) {
    assert_eq!(find(c"none", Format::Tfm), None);
    // SAFETY: the library gives a string.
    let file = unsafe { CStr::from_ptr(file) }.to_str().unwrap();
    RECORDED
        .lock()
        .unwrap()
        .push(file.rsplit('/').next().unwrap().to_owned());
}

/// It is one test, as all of it shares the environment.
#[test]
fn a_program_from_start_to_end() {
    with_default(run_a_program);
}

fn run_a_program(kpse: &Instance) {
    let tree = tempfile::tempdir().unwrap();
    let root = tree.path().to_str().unwrap();
    let cnf = "TEXFONTS = $TEXMFCNF\nTEXINPUTS.other = $TEXMFCNF\nopenin_any = p\n";
    for (name, text) in [
        ("texmf.cnf", cnf),
        ("texfonts.map", "real nick\n"),
        ("real.tfm", ""),
        ("a.tex", ""),
    ] {
        fs::write(tree.path().join(name), text).unwrap();
    }
    setenv(b"TEXMFCNF", root.as_bytes());
    // SAFETY: these are an instance and strings.
    unsafe { kpathsea_set_program_name(kpse, Text::constant(c"/bin/sh"), Text::NULL) };
    kpse.record_input.set(Some(record));

    assert_eq!(find(c"a", Format::Tex), None);
    // SAFETY: as above.
    unsafe { kpathsea_reset_program_name(kpse, Text::constant(c"other")) };
    assert_eq!(find(c"a", Format::Tex), Some(format!("{root}/a.tex")));
    assert_eq!(find(c"nick", Format::Tfm), Some(format!("{root}/real.tfm")));
    assert_eq!(*RECORDED.lock().unwrap(), ["texmf.cnf", "texfonts.map"]);

    // Case folding reads the directory, and Rust clears `errno` to do so.
    setenv(b"texmf_casefold_search", b"1");
    set_errno(libc::EDOM);
    assert_eq!(
        (find(c"./none.tex", Format::Tex), errno()),
        (None, libc::ENOENT)
    );

    for (strict, verdicts) in [(b"0", [true, false]), (b"1", [true, true])] {
        setenv(b"FONTWARE_STRICT", strict);
        // SAFETY: as above.
        let may_read =
            |name| unsafe { kpathsea_in_name_ok_silent(kpse, Text::constant(name)) }.is_set();
        assert_eq!([c"a.tex", c"/etc/passwd"].map(may_read), verdicts);
    }
}

/// kpathsea gives the first component and no more, as it has cut the text that it is splitting.
#[test]
fn a_path_element_can_be_split_again() {
    let instance = kpathsea_new();
    // SAFETY: the instance is this test's own, and every text is a string.
    unsafe {
        let kpse = &*instance;
        let element = kpathsea_path_element(kpse, Text::constant(c"usr/share/fonts:other"));
        assert_eq!(kpathsea_filename_component(kpse, element).bytes(), b"usr");
        assert!(kpathsea_filename_component(kpse, Text::NULL).is_null());
        kpathsea_finish(instance);
    }
}
