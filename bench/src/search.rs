//! `search` against sassy, seqkit and EMBOSS.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::data::{self, Data};
use crate::measure::{output, race, tenfold};
use crate::table::Target::{self, AtLeast, AtMost};
use crate::table::{ratio, skipped};

const PRIMER: &str = "GGACTACNVGGGTWTCTAAT";

/// The record, strand and end of each row of a table, from these columns.
fn sites(command: &str, columns: [usize; 3]) -> BTreeSet<[String; 3]> {
    let site = |line: &str| {
        columns.map(|column| line.split('\t').nth(column).unwrap().split(' ').next().unwrap().to_owned())
    };
    output(command).lines().skip(1).map(site).collect()
}

pub(crate) fn run(data: &Data) {
    let primers = data.given("sequences/primers100.fa").map(|path| format!("-f {path}"));
    let genome = data::strings("ecoli.fa").remove(0).to_string();
    let pieces = |name: &str, count: usize, step: usize, len: usize| {
        let record = |index: usize| format!(">{index}\n{}\n", &genome[index * step..][..len]);
        data::file(name, || (0..count).map(record).collect::<String>().into_bytes())
    };
    let (reads, probes) = (pieces("reads.fa", 100_000, 40, 150), pieces("probes.fa", 1000, 4000, 20));
    let jobs = [
        ("One primer in 70 Mb", Some(format!("-p {PRIMER}")), "70mb.fa", AtLeast(4.0)),
        ("100 primers in E. coli", primers.clone(), "ecoli.fa", AtLeast(10.0)),
        ("100 primers in 70 Mb", primers.clone(), "70mb.fa", AtLeast(10.0)),
        ("100 primers in 100,000 reads", primers, &reads, Target::None),
        ("1,000 20-mers in E. coli", Some(format!("-f {probes}")), "ecoli.fa", Target::None),
    ];
    for (name, patterns, file, target) in jobs {
        let Some(patterns) = patterns else {
            skipped(name);
            continue;
        };
        for k in [0, 2] {
            let (ours, sassy) = (
                format!("indet search -j1 -k {k} {patterns} {file}"),
                format!("sassy search -j 1 -k {k} {patterns} {file}"),
            );
            // sassy counts edits, so only exact hits can be compared.
            assert!(k > 0 || sites(&ours, [0, 2, 4]) == sites(&sassy, [1, 3, 5]), "{name}");
            ratio(&format!("{name}, k = {k}: sassy / indet"), race([&sassy, &ours]), target);
        }
    }

    let ours = |k: usize| format!("indet search -j1 -k {k} -p {PRIMER} 70mb.fa");
    let seqkit = format!("seqkit locate -j 1 -d -i -p {PRIMER} 70mb.fa");
    assert!(sites(&ours(0), [0, 2, 4]) == sites(&seqkit, [0, 3, 5]));
    ratio("One primer in 70 Mb, k = 0: `seqkit locate -d` / indet", race([&seqkit, &ours(0)]), Target::None);
    for k in [0, 2] {
        let fuzznuc = format!(
            "fuzznuc -auto -sequence 70mb.fa -pattern {PRIMER} -pmismatch {k} -complement -rformat excel -outfile emboss.txt"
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
        let (mut text, mut pattern) = (noisy(len), noisy(len / 2));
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
