//! `search` against sassy, seqkit and EMBOSS.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::data::{self, Data};
use crate::measure::{output, race, tenfold};
use crate::table::Target::{self, AtLeast, AtMost};
use crate::table::{ratio, row, skipped};

pub(crate) const PRIMER: &str = "GGACTACNVGGGTWTCTAAT";

/// Some columns of each row of a table, up to their first blanks.
pub(crate) fn rows<const N: usize>(command: &str, columns: [usize; N]) -> BTreeSet<[String; N]> {
    let row = |line: &str| {
        columns.map(|column| line.split('\t').nth(column).unwrap().split(' ').next().unwrap().to_owned())
    };
    output(command).lines().map(row).collect()
}

/// The record, strand and end of each row below a header, from these columns.
fn sites(command: &str, columns: [usize; 3]) -> BTreeSet<[String; 3]> {
    rows(&format!("{command} | tail -n +2"), columns)
}

/// A FASTA file of stretches of E. coli, evenly spaced.
pub(crate) fn pieces(name: &str, count: usize, len: usize) -> String {
    data::file(name, || {
        let genome = data::strings("ecoli.fa").remove(0).to_string();
        let record = |index: usize| format!(">{index}\n{}\n", &genome[index * (4_000_000 / count)..][..len]);
        (0..count).map(record).collect::<String>().into_bytes()
    })
}

/// Sassy's second mode takes only patterns of one length, and only short ones.
fn suits_sassy_v2(arguments: &str) -> bool {
    const MAX_LEN: usize = 64;
    let Some(file) = arguments.strip_prefix("-f ") else { return true };
    let patterns = data::strings(file);
    patterns.iter().all(|pattern| pattern.len() == patterns[0].len() && pattern.len() <= MAX_LEN)
}

/// Races sassy at k edits, in the better of its modes, once the hits of each have the same last letters and
/// costs.
pub(crate) fn against_sassy(name: &str, patterns: &str, file: &str, edits: usize, target: Target) {
    let errors = if edits == 0 { String::new() } else { format!("--edits {edits}") };
    let ours = format!("indet search -j1 {errors} {patterns} {file}");
    let sassy = format!("sassy search -j 1 -k {edits} {patterns} {file}");
    // sassy leaves out hits that are over a fifth N, so neither may mask any. It reports only the last of a
    // run of exact hits, as `--edits 0` does.
    let found = format!(
        r#"indet search --edits {edits} {patterns} {file} --mask-n 0 --format tsv \
        | awk -v OFS='\t' 'NR > 1 {{ print $1, $3, ($3 == "+" ? $5 : $4 - 1), $7 }}'"#
    );
    let theirs = format!(
        r#"{sassy} --max-n-frac 1 \
        | awk -F '\t' -v OFS='\t' 'NR > 1 {{ print $2, $4, ($4 == "+" ? $6 : $5), $3 }}'"#
    );
    assert!(rows(&found, [0, 1, 2, 3]) == rows(&theirs, [0, 1, 2, 3]), "{name}, {edits} edits");
    let (peer, times) = if suits_sassy_v2(patterns) {
        let [v1, v2, indet] = race([&sassy, &format!("{sassy} --v2"), &ours]);
        if v2 < v1 { ("sassy --v2", [v2, indet]) } else { ("sassy", [v1, indet]) }
    } else {
        ("sassy", race([&sassy, &ours]))
    };
    ratio(&format!("{name}, {edits} edits: {peer} / indet"), times, target);
}

pub(crate) fn run(data: &Data) {
    let primers = data.given("sequences/primers100.fa").map(|path| format!("-f {path}"));
    let reads = pieces("reads.fa", 100_000, 150);
    let probes = pieces("probes-500.fa", 500, 20);
    let jobs = [
        ("One primer in 70 Mb", Some(format!("-p {PRIMER}")), "70mb.fa", [AtLeast(4.0), AtLeast(3.0)]),
        ("100 primers in E. coli", primers.clone(), "ecoli.fa", [AtLeast(10.0), Target::None]),
        ("100 primers in 70 Mb", primers.clone(), "70mb.fa", [AtLeast(10.0), Target::None]),
        ("100 primers in 100,000 reads", primers, &reads, [Target::None; 2]),
        ("500 20-mers in E. coli", Some(format!("-f {probes}")), "ecoli.fa", [Target::None, AtLeast(10.0)]),
    ];
    for (name, patterns, file, [exact, with_edits]) in jobs {
        let Some(patterns) = patterns else {
            skipped(name);
            continue;
        };
        against_sassy(name, &patterns, file, 0, exact);
        against_sassy(name, &patterns, file, 2, with_edits);
        let [time] = race([&format!("indet search -j1 -k 2 {patterns} {file}")]);
        row(&format!("{name}, 2 mismatches: ms"), "", 1e3 * time, Target::None);
    }

    let ours = |k: usize| format!("indet search -j1 -k {k} -p {PRIMER} 70mb.fa");
    let seqkit = format!("seqkit locate -j 1 -d -i -p {PRIMER} 70mb.fa");
    assert!(sites(&ours(0), [0, 2, 4]) == sites(&seqkit, [0, 3, 5]));
    ratio("One primer in 70 Mb, k = 0: `seqkit locate -d` / indet", race([&seqkit, &ours(0)]), Target::None);
    for k in [0, 2] {
        let fuzznuc = format!(
            "fuzznuc -auto -sequence 70mb.fa -pattern {PRIMER} -pmismatch {k} -complement \
             -rformat excel -outfile emboss.txt"
        );
        let times = race([&fuzznuc, &ours(k)]);
        assert_eq!(
            output("grep -vc ^SeqName emboss.txt"),
            output(&format!("{} --format bed | wc -l", ours(k)))
        );
        ratio(&format!("One primer in 70 Mb, k = {k}: EMBOSS `fuzznuc` / indet"), times, Target::None);
    }

    // Nearly every start matches nearly all of the pattern, so no shortcut but convolution helps.
    let wildcard = |len: usize| {
        let mut random = Rng::with_seed(4);
        let mut noisy =
            |len: usize| (0..len).map(|_| if random.u8(..4) == 0 { b'*' } else { b'e' }).collect::<Vec<_>>();
        let mut text = noisy(len);
        let mut pattern = noisy(len / 2);
        text[len - len / 50..].iter_mut().step_by(2).for_each(|letter| *letter = b'f');
        pattern[len / 2 - 60..].fill(b'f');
        let [text, pattern] = [("text", text), ("pattern", pattern)]
            .map(|(name, letters)| data::file(&format!("{name}-{len}.txt"), || letters));
        format!("indet search -j1 -k 30 --format bed -f {pattern} {text}")
    };
    ratio(
        "A wildcard pattern half as long as the text: 2 × 10⁶ / 2 × 10⁵ letters",
        tenfold([&wildcard(2_000_000), &wildcard(200_000)]),
        AtMost(20.0),
    );
    crate::repeats::long_records(data, &format!("search -p {PRIMER}"));
}
