use super::*;

#[cfg(unix)]
#[test]
fn a_shell_reads_back_each_word() {
    use os::OsBytes;

    let words: [&[u8]; 8] = [
        b"",
        b"plain/name.tfm",
        b"o'brien",
        b"$(echo x) `echo y` $HOME",
        b"a  \"b\" \\ * ~ ! #",
        "caf\u{e9}".as_bytes(),
        b"caf\xe9",
        b"two\nlines\x1b[2J'",
    ];
    for word in words {
        let script = format!("printf '[%s]' {}", quoted(OsStr::from_bytes(word)));
        assert!(!script.contains(char::is_control), "{script}");
        let shell = std::process::Command::new("bash")
            .args(["-c", &script])
            .output();
        assert_eq!(shell.unwrap().stdout, [b"[", word, b"]"].concat());
    }
}

#[test]
fn nothing_in_a_word_is_a_command_to_the_shells_of_windows() {
    for (word, in_cmd, in_powershell) in [
        (
            r"C:\texlive/a.tfm",
            r"C:\texlive/a.tfm",
            r"C:\texlive/a.tfm",
        ),
        ("", r#""""#, "''"),
        (r"a & b\", r#""a & b\\""#, r"'a & b\'"),
        ("$(o’b's)", r#""$(o’b's)""#, "'$(o’’b''s)'"),
        ("%PATH%", r#"""^%"PATH"^%"""#, "'%PATH%'"),
        ("a\"&b", r#""a""&b""#, "'a\"&b'"),
        ("-path=a.b", r#""-path=a.b""#, "'-path=a.b'"),
        ("a\nb", r#""a?b""#, "'a?b'"),
    ] {
        assert_eq!(Shell::Cmd.quoted(word.as_ref()), in_cmd);
        assert_eq!(Shell::Power.quoted(word.as_ref()), in_powershell);
    }
}

#[test]
fn the_shell_on_windows_is_told_by_its_variables() {
    let shell = |variables: &[(&str, &str)]| {
        let value = |name: &str| Some(variables.iter().find(|it| it.0 == name)?.1.into());
        Shell::on_windows(value)
    };
    let (home, prompt) = (("USERPROFILE", r"C:\Users\me"), ("PROMPT", "$P$G"));
    let own_modules = ("PSModulePath", r"C:\Users\me\Documents\Modules;C:\Modules");
    assert_eq!(
        shell(&[home, prompt, ("PSModulePath", r"C:\Modules")]),
        Shell::Cmd
    );
    assert_eq!(shell(&[home, prompt, own_modules]), Shell::Power);
    assert_eq!(shell(&[home]), Shell::Power);
    assert_eq!(shell(&[prompt, ("MSYSTEM", "MINGW64")]), Shell::Posix);
}
