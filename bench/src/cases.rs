//! The Library Checker cases, through the command.

use crate::data::Data;
use crate::measure::output;
use crate::table::{Target, row, skipped};

pub(crate) fn run(data: &Data) {
    let measure = "Library Checker cases passed";
    let Some(expected) = data.given("library-checker/expected.tsv") else { return skipped(measure) };
    let expected = std::fs::read_to_string(expected).unwrap();
    for (name, digest) in expected.lines().skip(1).map(|line| line.split_once('\t').unwrap()) {
        let path = format!("given/library-checker/{name}");
        let array = |kind: &str| -> Vec<usize> {
            output(&format!("indet array {kind} {path}"))
                .split_whitespace()
                .map(|word| word.parse().unwrap())
                .collect()
        };
        let spaced = |values: &[usize]| values.iter().map(usize::to_string).collect::<Vec<_>>().join(" ");
        let answer = match name.split('-').next().unwrap() {
            "enumerate_palindromes" => spaced(array("palindrome")[1..].split_last().unwrap().1),
            "zalgorithm" => spaced(&array("prefix")),
            "suffixarray" => spaced(&array("suffix").iter().map(|start| start - 1).collect::<Vec<_>>()),
            _ => {
                let lengths: Vec<usize> = output(&format!("xzcat {path}")).lines().map(str::len).collect();
                let mut bits = vec!["0"; lengths[0] + 1 - lengths[1]];
                let search = format!(
                    "indet search --alphabet text --format bed \
                     -f <(echo '>p'; xzcat {path} | sed -n 2p) <(xzcat {path} | sed -n 1p)"
                );
                output(&format!("{search} | cut -f 2"))
                    .lines()
                    .for_each(|start| bits[start.parse::<usize>().unwrap()] = "1");
                bits.concat()
            }
        };
        std::fs::write("answer.txt", answer + "\n").unwrap();
        assert!(output("sha256sum answer.txt").starts_with(digest), "{name}");
    }
    let count = expected.lines().count() as f64 - 1.0;
    row(measure, "", count, Target::AtLeast(count));
}
