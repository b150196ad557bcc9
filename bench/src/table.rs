//! The results, as Markdown.

#[derive(Clone, Copy)]
pub(crate) enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

pub(crate) fn heading(name: &str) {
    println!("\n### {name}\n\n| Measure | Measured | Figure | Target | Met |\n|---|---|--:|--:|---|");
}

pub(crate) fn row(measure: &str, measured: &str, figure: f64, target: Target) {
    let (bound, met) = match target {
        Target::AtLeast(bound) => (format!("≥ {bound}"), if figure >= bound { "yes" } else { "**no**" }),
        Target::AtMost(bound) => (format!("≤ {bound}"), if figure <= bound { "yes" } else { "**no**" }),
        Target::None => (String::new(), ""),
    };
    let decimals = if figure >= 100.0 || figure.fract() == 0.0 {
        0
    } else if figure >= 10.0 {
        1
    } else {
        2
    };
    println!("| {measure} | {measured} | {figure:.decimals$} | {bound} | {met} |");
}

/// A row whose figure is the first time over the second.
pub(crate) fn ratio(measure: &str, [over, under]: [f64; 2], target: Target) {
    row(measure, &format!("{} / {}", seconds(over), seconds(under)), over / under, target);
}

pub(crate) fn skipped(measure: &str) {
    println!("| {measure} | skipped: needs `--data` | | | |");
}

pub(crate) fn seconds(time: f64) -> String {
    match time {
        1.0.. => format!("{time:.2} s"),
        0.1.. => format!("{:.0} ms", time * 1e3),
        1e-6.. => format!("{:.1} ms", time * 1e3),
        _ => format!("{:.2} ns", time * 1e9),
    }
}
