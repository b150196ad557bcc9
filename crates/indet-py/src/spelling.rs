//! Advice as the Python package spells it: keyword arguments and calls.

use indet_io::note::{Advice, Value};

pub(crate) fn as_keywords(advice: &Advice) -> String {
    match advice {
        Advice::Set(setting, Value::Any) => format!("{}=", setting.name()),
        Advice::Set(setting, Value::On) => format!("{}=True", setting.name()),
        Advice::Set(setting, Value::Number(number)) => format!("{}={number}", setting.name()),
        Advice::Set(setting, Value::Words(words)) => format!("{}={}", setting.name(), literal(words)),
        Advice::ListPatterns(files) if files.is_empty() => "indet.patterns".into(),
        Advice::ListPatterns(files) => format!("indet.patterns({})", literal(files)),
        Advice::GivePair(forward, reverse) => format!("pairs=({forward:?}, {reverse:?})"),
    }
}

/// One string, or a list of several.
fn literal(words: &[String]) -> String {
    match words {
        [only] => format!("{only:?}"),
        _ => format!("{words:?}"),
    }
}
