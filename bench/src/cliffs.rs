//! Inputs that could cost far more than their easy twins.

use fastrand::Rng;
use indet::__private::Tuning;
use indet::{IndetString, Repeat, RepeatOptions};

use crate::data::{self, Data};
use crate::measure::{best, cpu_race, output, race, tenfold, wall};
use crate::search::{PRIMER, pieces, rows};
use crate::table::Target::{self, AtLeast, AtMost};
use crate::table::{ratio, skipped};

pub(crate) fn run(data: &Data) {
    search_in_a_scaffold();
    amplicons_in_scaffolds(data);
    probe_in_a_repeat();
    repeats_in_a_scaffold();
    long_patterns();
    reads();
    bgzf();
    short_seeds();
    distinct_letters();
    unmasked_run();
}

/// A run of N matches whatever stood there, so no hit may be lost.
fn search_in_a_scaffold() {
    let probes = pieces("probes-10000.fa", 10_000, 20);
    let scaffold = data::fasta("ecoli-8n", || data::with_runs_of_n(data::ecoli(), 5000, 8..=8));
    for errors in ["-k 0", "-k 2", "--edits 2"] {
        let job = |file: &str| format!("indet search -j1 {errors} --format bed -f {probes} {file}");
        // With edits, N may move a hit's ends.
        let sites = |file| rows(&job(file), if errors.contains("edits") { [3, 5, 5] } else { [3, 5, 1] });
        assert!(sites("ecoli.fa").is_subset(&sites(&scaffold)));
        let name = format!("10,000 20-mers, `{errors}`: E. coli with 8 N every 5 kb / without");
        ratio(&name, cpu_race([&job(&scaffold), &job("ecoli.fa")]), AtMost(3.0));
    }
}

fn amplicons_in_scaffolds(data: &Data) {
    let name = "ARTIC v5.3.2 on 1,000 genomes: with two runs of 8 N each / without";
    let Some((scheme, plain)) = data.artic() else { return skipped(name) };
    let gapped = data::file("sars-1000-8n.fa", || {
        let mut random = Rng::with_seed(7);
        let record = |(number, genome): (usize, &IndetString)| {
            let mut letters = genome.to_string();
            for start in [(); 2].map(|()| random.usize(..genome.len() - 8)) {
                letters.replace_range(start..start + 8, "NNNNNNNN");
            }
            format!(">{number}\n{letters}\n")
        };
        data::strings(&plain).iter().enumerate().map(record).collect::<String>().into_bytes()
    });
    let job = |file: &str| format!("indet amplicons -j1 -f {scheme} {file}");
    assert!(output(&job(&gapped)) == output(&job(&plain)));
    ratio(name, cpu_race([&job(&gapped), &job(&plain)]), AtMost(2.0));
}

/// Primers and probe all bind at every other letter, so nearly every product holds many probes.
fn probe_in_a_repeat() {
    let repeat = data::fasta("ca-2000", || b"CA".repeat(1000));
    let [forward, reverse] = ["CA", "TG"].map(|unit| unit.repeat(9));
    // Only a product this long has room for a probe.
    let plain = format!("indet amplicons -j1 -F {forward} -R {reverse} --min-length 54 --count {repeat}");
    let probed = format!("{plain} --probe {forward}");
    assert_eq!(output(&probed), output(&plain));
    ratio("Products in (CA)¹⁰⁰⁰: with a probe / without", cpu_race([&probed, &plain]), AtMost(3.0));
}

/// Each scaffold has a planted repeat whose arms cross unmasked runs.
fn repeats_in_a_scaffold() {
    let planted = |mut letters: Vec<u8>| {
        let mut arms = data::with_reverse_complement(data::random_bases(1100)[1000..].to_vec());
        arms[30..39].fill(b'N');
        arms[130..139].fill(b'N');
        letters[1100..1200].copy_from_slice(&arms[..100]);
        letters[5100..5200].copy_from_slice(&arms[100..]);
        letters
    };
    let repeats = "repeats --min-arm 100 --max-gap any";
    let [small, large] = [10, 100].map(|megabases| {
        let letters = || data::random_bases(megabases * 1_000_000);
        let plain = data::fasta(&format!("random-{megabases}mb"), letters);
        let scaffold = data::fasta(&format!("scaffold-{megabases}mb"), || {
            planted(data::with_runs_of_n(letters(), 2000, 1..=100))
        });
        let is_planted = "awk '$2 > 1050 && $2 <= 1100 && $3 >= 5200'";
        assert_eq!(
            output(&format!("indet {repeats} --format bed {scaffold} | {is_planted}")).lines().count(),
            1
        );

        for command in [repeats, "draw"] {
            let [scaffold, plain] = [&scaffold, &plain].map(|file| format!("indet {command} -j1 {file}"));
            let name = format!("`{command}`: {megabases} Mb with 1 to 100 N every 2 kb / without");
            ratio(&name, cpu_race([&scaffold, &plain]), AtMost(3.0));
        }
        [scaffold, plain].map(|file| format!("indet {repeats} -j1 {file}"))
    });
    // Even plain text grows by more than ten, as its index leaves the cache.
    for (kind, text, target) in [(0, "such a scaffold", AtMost(15.0)), (1, "plain text", Target::None)] {
        ratio(
            &format!("`{repeats}` on {text}: 100 Mb / 10 Mb"),
            tenfold([&large[kind], &small[kind]]),
            target,
        );
    }
}

/// A million reads of 100 letters, against the same letters in one record.
fn reads() {
    let letters = || data::strings("70mb.fa").iter().map(ToString::to_string).collect::<String>();
    let reads_of =
        |letters: &str| (0..1_000_000).map(|read| letters[70 * read..][..100].to_owned()).collect::<Vec<_>>();
    let reads = data::file("reads-1m.fq", || {
        let scores = "I".repeat(100);
        let record = |(number, read)| format!("@read{number}\n{read}\n+\n{scores}\n");
        reads_of(&letters()).into_iter().enumerate().map(record).collect::<String>().into_bytes()
    });
    let joined = data::fasta("reads-joined", || reads_of(&letters()).concat().into_bytes());
    let regular = format!("indet regular -j1 {reads}");
    assert_eq!(output(&format!("{regular} | grep -c ', 100 letters'")), "1000000\n");
    let times = cpu_race([&format!("seqkit stats -j 1 {reads}"), &regular]);
    ratio("`regular` on a million FASTQ reads: `seqkit stats` / indet", times, AtLeast(1.0));
    for command in [&format!("search -p {PRIMER}"), "repeats"] {
        let job = |file: &str| format!("indet {command} -j1 {file}");
        // A header that starts with a blank is never read in a pack, nor screened.
        assert!(output(&job(&reads)) == output(&format!("sed 's/^@/@ /' {reads} | {}", job("-"))));
        let name = format!("`{command}`: a million reads / one record of their letters");
        ratio(&name, cpu_race([&job(&reads), &job(&joined)]), AtMost(3.0));
    }
}

/// Mismatches and wobble leave seeds that chance gives many hits for.
fn short_seeds() {
    const MAX_SIEVED_GAP: usize = 15_000;
    let job = |rules: &str| format!("indet repeats -j1 --max-gap any --format tsv {rules} ecoli.fa");
    let [wobble, plain, short] =
        ["--min-arm 100 -k 5 --wobble", "--min-arm 100 -k 5", "--min-arm 40 -k 3"].map(job);
    // The sieve, which has no seeds, must find the same among the closer arms.
    let genome = data::dna(data::ecoli());
    let close = RepeatOptions::default().max_gap(MAX_SIEVED_GAP);
    for (job, options) in [
        (&wobble, close.clone().min_arm(100).mismatches(5).wobble(true)),
        (&short, close.min_arm(40).mismatches(3)),
    ] {
        let row = |repeat: Repeat| format!("{} {}\n", repeat.start + 1, repeat.end);
        let sieve = || indet::repeats(&genome, &options).unwrap().map(row).collect::<String>();
        let (expected, _) = Tuning::default().force("repeats/sieve").run(sieve);
        let found = output(&format!("{job} | awk 'NR > 1 && $5 <= {MAX_SIEVED_GAP} {{ print $2, $3 }}'"));
        assert!(found == expected && !found.is_empty(), "{job}");
    }
    let [wobble, plain, short] = cpu_race([&wobble, &plain, &short]);
    ratio("E. coli at any distance, arm 100, k = 5: with wobble / without", [wobble, plain], AtMost(20.0));
    ratio("The same: arm 40 and k = 3 / arm 100 and k = 5", [short, plain], AtMost(14.0));
}

/// Against edlib, which is timed in its process and reports only the best hit. That must be our best too.
fn long_patterns() {
    const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/edlib_best.py");
    let genome = data::ecoli();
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
        crate::search::against_sassy("The same", &format!("-f {pattern}"), &text, edits, AtLeast(1.0));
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

/// A run of N that is not masked has a repeat at every centre.
fn unmasked_run() {
    let name =
        |format| format!("`repeats --mask-n 0 --format {format}` on 2 Mb of N: indet / its first release");
    if output("command -v indet-3317b9d || true").is_empty() {
        return skipped(&name("tsv"));
    }
    for format in ["tsv", "bed", "json"] {
        let job = |program| {
            format!("{program} repeats -j1 --mask-n 0 --format {format} {}", data::run_of_n(2_000_000))
        };
        let [ours, first] = ["indet", "indet-3317b9d"].map(job);
        assert_eq!(output(&format!("{ours} | cksum")), output(&format!("{first} | cksum")));
        ratio(&name(format), cpu_race([&ours, &first]), AtMost(1.0));
    }
}
