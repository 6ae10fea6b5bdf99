//! Which fonts LaTeX's `.fd` files select.

use std::collections::BTreeMap;

use crate::read::fd::{Definitions, Rule, Sizes, Target, TooLarge};

/// For each shape's name, its rules in words. The branches of a conditional stand side by side.
pub fn add(text: &[u8], shapes: &mut BTreeMap<String, String>) -> Result<(), TooLarge> {
    for shape in Definitions::parse(text)?.shapes {
        let rules = shape.rules.iter().filter(|rule| rule.is_reachable());
        let words = rules.map(describe).collect::<Vec<_>>().join(" ");
        (shapes.entry(shape.name()))
            .and_modify(|others| *others += &format!(" or {words}"))
            .or_insert(words);
    }
    Ok(())
}

fn describe(rule: &Rule) -> String {
    let sizes = rule.sizes.iter().map(|sizes| match *sizes {
        Sizes::Range(0.0, f64::INFINITY) => String::new(),
        Sizes::Range(from, f64::INFINITY) => format!("<{from}->"),
        Sizes::Range(from, to) => format!("<{from}-{to}>"),
        Sizes::Exactly(size) => format!("<{size}>"),
        Sizes::Unknown => "<?>".into(),
    });
    let target = match &rule.target {
        Target::Font(name) => name.clone(),
        Target::Stem(stem) => format!("{}*{stem}", rule.function.trim_start_matches('s')),
        Target::Substitute(names) => names.join("/"),
        Target::Unknown => "?".into(),
    };
    let option = rule.option.iter().map(|option| format!("[{option}]"));
    sizes.chain(option).chain([target]).collect()
}
