//! Inputs that could cost far more than their easy twins.

use indet::IndetString;

use crate::data::{self, Data};
use crate::measure::{best, output, race, tenfold, wall};
use crate::table::Target::{self, AtLeast, AtMost};
use crate::table::ratio;

pub(crate) fn run(_: &Data) {
    long_patterns();
    bgzf();
    distinct_letters();
}

/// Against edlib, which is timed in its process and reports only the best hit. That must be our best too.
fn long_patterns() {
    const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/edlib_best.py");
    let genome = data::strings("ecoli.fa").remove(0).to_string().into_bytes();
    let text = data::fasta("ecoli-464kb", || genome[..464_000].to_vec());
    for (len, edits) in [(1000, 200), (10_000, 400)] {
        let pattern = data::fasta(&format!("gapped-{len}"), || {
            let pieces = genome[200_000..][..len].chunks(2 * len / edits);
            pieces.flat_map(|piece| &piece[1..]).copied().collect()
        });
        let ours = format!("indet search -j1 --edits {edits} --format tsv -f {pattern} {text}");
        let edlib =
            || output(&format!("$INDET_BENCH_HOME/venv/bin/python {SCRIPT} {pattern} {text} {edits}"));
        let our_best = output(&format!("{ours} | tail -n +2 | sort -k7,7n | sed -n 1p | cut -f 5,7"));
        assert!(edlib().starts_with(&our_best) && !our_best.is_empty(), "{our_best}");
        let edlib_seconds = || edlib().lines().last().unwrap().parse().unwrap();
        let name = format!("About {len} letters with {edits} edits in 464 kb: edlib / indet");
        ratio(&name, best([&edlib_seconds, &|| wall(&ours)]), AtLeast(2.0));
    }
}

/// What a second thread gains on a compressed chromosome, against what it gains in `bgzip`.
fn bgzf() {
    output("[ -e chr20.fa.gz ] || bgzip -k chr20.fa");
    assert_eq!(output("indet regular -j2 chr20.fa.gz"), output("indet regular chr20.fa"));
    let [peer_one, peer_two, one, two] = race([
        "bgzip -dc -@1 chr20.fa.gz",
        "bgzip -dc -@2 chr20.fa.gz",
        "indet regular -j1 chr20.fa.gz",
        "indet regular -j2 chr20.fa.gz",
    ]);
    ratio("`bgzip -d` on chromosome 20: one thread / two", [peer_one, peer_two], Target::None);
    let peer_gain = (100.0 * peer_one / peer_two).round() / 100.0;
    ratio("`regular` on the same file: one thread / two", [one, two], AtLeast(peer_gain));
}

/// The regularity test, alone and before an array, where every letter is new.
fn distinct_letters() {
    for scope in [3, 4] {
        let files = [2_000_000, 200_000].map(|count| {
            data::file(&format!("distinct-{scope}-{count}.txt"), || {
                let x = IndetString::from_sets(data::pairwise_matching(count, scope)).unwrap();
                format!("{x}\n").into_bytes()
            })
        });
        for file in &files {
            assert!(output(&format!("indet regular {file}")).contains("\tregular"));
        }
        for command in ["regular", "array prefix"] {
            let [large, small] = files.each_ref().map(|file| format!("indet {command} -j1 {file}"));
            let name = format!("`{command}` of distinct letters of {scope} characters: 2,000,000 / 200,000");
            ratio(&name, tenfold([&large, &small]), AtMost(12.0));
        }
    }
}
