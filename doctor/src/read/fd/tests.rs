use super::*;

fn only_shape(text: &str) -> Shape {
    let [shape] = Definitions::parse(text.as_bytes())
        .unwrap()
        .shapes
        .try_into()
        .unwrap();
    shape
}

fn with_sizes(sizes: &str) -> Shape {
    only_shape(&format!(
        r"\DeclareFontShape{{T1}}{{q}}{{m}}{{n}}{{{sizes}}}{{}}"
    ))
}

fn font_at(shape: &Shape, size: f64) -> Option<String> {
    let (rule, size) = shape.at(size)?;
    rule.font_at(size)
}

#[test]
fn an_exact_size_comes_before_a_range_and_the_nearest_size_last() {
    let shape = with_sizes("<-0> never <5-8.5> small <8> eight <10><12> gen * q");
    let fonts = [6.0, 8.0, 8.5, 12.0, 20.0].map(|size| font_at(&shape, size).unwrap());
    assert_eq!(fonts, ["small", "eight", "eight", "q12", "q12"]);
    assert!(!shape.rules[0].is_reachable() && shape.rules[1].is_reachable());
}

#[test]
fn a_family_may_be_declared_by_a_macro_of_the_file() {
    let shape = only_shape(
        "\\providecommand{\\q@family}[2]{% all sizes\r\n\\DeclareFontShape{T1}{q}{#1}{n}{<5><10.95>genb*#2}{}}\r\n\
         \\q@family{bx}{qbx}\r\n\\endinput\r\n\\q@family{m}{qr}",
    );
    assert_eq!((shape.name().as_str(), shape.line), ("T1/q/bx/n", 3));
    let fonts = [5.0, 10.95].map(|size| font_at(&shape, size).unwrap());
    assert_eq!(fonts, ["qbx0500", "qbx1095"]);
}

#[test]
fn scaling_hides_no_name_but_other_macros_do() {
    let target = |sizes| with_sizes(sizes).rules.remove(0).target;
    for sizes in [
        r"<-> \Q@@scale q-t1",
        r"<-> s * [\factor] q-t1",
        "<->[1.1]q-t1",
    ] {
        assert_eq!(target(sizes), Target::Font("q-t1".into()));
    }
    for sizes in [
        r"<-> q-\figures",
        r"<-> \weight q",
        "<-> CJK * q",
        r"\all",
        "<->[q.otf]",
    ] {
        assert_eq!(target(sizes), Target::Unknown, "{sizes}");
    }
    let other = ["q", "b", "it"].map(String::from);
    assert_eq!(target("<-> ssub * q/b/it"), Target::Substitute(other));
}

#[test]
fn both_branches_are_read_and_their_macros_are_unknown() {
    let found = Definitions::parse(
        br"\ifx\light\@empty \def\w{l} \DeclareFontShape{T1}{q}{m}{n}{<->ql}{}
           \else \def\w{r} \DeclareFontShape{T1}{q}{m}{n}{<->qr}{} \fi
           \DeclareFontShape{T1}{q}{m}{it}{<->q\w i}{}",
    )
    .unwrap();
    let conditional: Vec<_> = found.shapes.iter().map(|it| it.is_conditional).collect();
    assert_eq!(conditional, [true, true, false]);
    assert_eq!(found.shapes[2].rules[0].target, Target::Unknown);
    assert!(!found.may_have_more);
}

#[test]
fn what_cannot_be_followed_is_admitted() {
    for text in [
        r"\input{other.fd}",
        r"\family{T1}{q}",
        r"\DeclareFontShape{\encoding}{q}{m}{n}{<->q}{}",
        r"\def\a{\a\a}\a",
        r"\def\a{\a}\DeclareFontShape{\a}",
    ] {
        assert!(
            Definitions::parse(text.as_bytes()).unwrap().may_have_more,
            "{text}"
        );
    }
}

#[test]
fn a_file_of_braces_is_read_up_to_the_limit() {
    let braces = |count| Definitions::parse(&vec![b'{'; count]);
    assert_eq!(braces(1 << 20).unwrap().slip, Some((1, Slip::OpenBrace)));
    assert_eq!(braces((1 << 20) + 1), Err(super::TooLarge));
}

#[test]
fn a_name_too_long_for_a_file_is_not_repeated_for_each_size() {
    let text = format!(
        r"\DeclareFontShape{{T1}}{{a}}{{m}}{{n}}{{<5><6>gen*{}}}{{}}",
        "x".repeat(256)
    );
    let found = Definitions::parse(text.as_bytes()).unwrap();
    assert_eq!(found.shapes[0].rules[0].target, super::Target::Unknown);
}

#[test]
fn a_slip_is_told_with_its_line() {
    let slip = |text: &str| Definitions::parse(text.as_bytes()).unwrap().slip;
    let start = "%\n\\DeclareFontShape{T1}{q}{m}{n}";
    for (rest, expected) in [
        ("{<->q}{}\n\\endinput }", None),
        ("{<->q{}\n\\endinput", Some((2, Slip::OpenBrace))),
        ("{<->q}{}\n}", Some((3, Slip::ExtraBrace))),
        (
            "{<->q}\n\\DeclareFontShape",
            Some((2, Slip::ShortDeclaration)),
        ),
    ] {
        assert_eq!(slip(&format!("{start}{rest}")), expected, "{rest}");
    }
}
