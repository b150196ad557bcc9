//! Small files that stand for huge inputs. Each must be refused, or read, within a second and 200 MB.

use std::path::Path;

use crate::data::{self, Data};
use crate::measure::output;
use crate::table::Target::AtMost;
use crate::table::row;

pub(crate) fn run(_: &Data) {
    if !Path::new("far-cells.xlsx").exists() {
        output(concat!("python3 ", env!("CARGO_MANIFEST_DIR"), "/workbooks.py"));
    }
    let counts = data::file("counts.txt", || "AN{16000000}C\n".repeat(1000).into_bytes());
    for (name, file, expected) in [
        ("200,000 cells that share 32,000 letters", "one-text.xlsx", "bytes of text"),
        ("4 million cells", "many-cells.xlsx", "cells"),
        ("5 million shared texts", "many-texts.xlsx", "bytes of shared text"),
        ("500 MB of blanks", "blanks.xlsx", "may expand to at most"),
        ("2,000 cells in the last column", "far-cells.xlsx", "id\tpattern"),
        ("1,000 patterns with huge counts", &counts, "all patterns together"),
    ] {
        let printed = output(&format!(
            "env time -f '%e %M' -o peak.txt indet search -j1 -f {file} -s ACGT 2>&1 || true"
        ));
        assert!(printed.contains(expected), "{name}: {printed}");
        let measured = output("tail -n 1 peak.txt");
        let [seconds, kilobytes] =
            [0, 1].map(|at| measured.split_whitespace().nth(at).unwrap().parse::<f64>().unwrap());
        row(&format!("{name}: seconds"), "", seconds, AtMost(1.0));
        row("The same: peak MB", "", (kilobytes / 1e3).round(), AtMost(200.0));
    }
}
