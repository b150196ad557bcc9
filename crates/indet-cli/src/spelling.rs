//! Advice as the command spells it: flags that can be pasted into a shell.

use std::borrow::Cow;

use indet_io::note::{Advice, Setting, Value};

pub(crate) fn as_flags(advice: &Advice) -> String {
    match advice {
        Advice::Set(setting, Value::Any | Value::On) => flag(*setting),
        Advice::Set(setting, Value::Number(number)) => format!("{} {number}", flag(*setting)),
        Advice::Set(setting, Value::Words(words)) => {
            words.iter().map(|word| with_value(&flag(*setting), word)).collect::<Vec<_>>().join(" ")
        }
        Advice::ListPatterns(files) => {
            let path =
                |name: &String| if name == "standard input" { "-".into() } else { quoted(name).into_owned() };
            format!("indet patterns {}", files.iter().map(path).collect::<Vec<_>>().join(" "))
        }
        Advice::GivePair(forward, reverse) => format!("-F {} -R {}", quoted(forward), quoted(reverse)),
    }
}

fn flag(setting: Setting) -> String {
    match setting {
        Setting::Matching => "--match".into(),
        _ => format!("--{}", setting.name().replace('_', "-")),
    }
}

/// A value that starts with a dash would be taken for a flag, unless it is joined to its own.
fn with_value(flag: &str, value: &str) -> String {
    format!("{flag}{}{}", if value.starts_with('-') { '=' } else { ' ' }, quoted(value))
}

fn quoted(word: &str) -> Cow<'_, str> {
    if word.chars().all(|symbol| symbol.is_alphanumeric() || "_-./+:".contains(symbol)) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''")).into()
    }
}
