//! Strings from arrays and graphs.

use std::time::Duration;

use fastrand::Rng;
use indet::{Cover, Graph, IndetString, InferOptions, Method};
use indet_io::read::{Input, read_graph};
use serde_json::Value;

use crate::data::{self, Data, dna};
use crate::measure::{output, race, tenfold, time, wall, with_memory};
use crate::table::Target::{self, AtLeast, AtMost};
use crate::table::{ratio, row, seconds, skipped};

struct Answer {
    string: IndetString,
    size: f64,
    lower_bound: u64,
    optimal: bool,
    seconds: f64,
    peak: f64,
}

fn infer(arguments: &str) -> Answer {
    let (seconds, peak) = with_memory(&format!("indet infer {arguments} -j1 --format json -o answer.json"));
    let keys: Value = serde_json::from_str(&output("sed 's/,\"string\".*/}/' answer.json")).unwrap();
    let string = data::strings("answer.json").remove(0);
    assert_eq!(keys["alphabet_size"], string.characters().len());
    let size = string.characters().len() as f64;
    let lower_bound = keys["lower_bound"].as_u64().unwrap();
    Answer { string, size, lower_bound, optimal: keys["optimal"] == true, seconds, peak }
}

/// Reports the alphabet that a method finds for a palindrome array, once its string has that array.
fn alphabet(measure: &str, name: &str, array: &[u32], method: &str, max_size: f64) -> Answer {
    let answer =
        infer(&format!("palindrome {} --method {method}", data::array_file(name, || array.to_vec())));
    assert!(indet::palindrome_array(&answer.string).unwrap() == array, "{measure}");
    let measured = format!("{}, lower bound {}", seconds(answer.seconds), answer.lower_bound);
    row(&format!("{measure}, `{method}`: characters"), &measured, answer.size, AtMost(max_size));
    answer
}

pub(crate) fn arrays(data: &Data) {
    synthetic_arrays();
    real_arrays(data);
    growth();
    genes();
}

fn synthetic_arrays() {
    let command = |file: &str, method: &str| format!("indet infer palindrome -j1 --method {method} {file}");
    let regular = |len: usize| {
        format!("indet infer -j1 {}", arguments("regular", &dna(data::random_bases(len)), KINDS[0]))
    };
    ratio(
        "A regular palindrome array: n = 10⁷ / 10⁶",
        tenfold([&regular(10_000_000), &regular(1_000_000)]),
        AtMost(12.0),
    );
    let blocks =
        |n: u32| command(&data::array_file(&format!("random-{n}"), || data::random_array(n)), "blocks");
    ratio(
        "`blocks` on a random array: n = 10⁵ / 10⁴",
        tenfold([&blocks(100_000), &blocks(10_000)]),
        AtMost(40.0),
    );

    alphabet("Random array, n = 1,000", "random-1000", &data::random_array(1000), "auto", 45.0);
    alphabet("Random array, n = 1,000", "random-1000", &data::random_array(1000), "minimum", 38.0);
    let large =
        alphabet("Random array, n = 100,000", "random-100000", &data::random_array(100_000), "auto", 400.0);
    row("The same: seconds", "", large.seconds, AtMost(60.0));
    row("The same: peak MB", "", (large.peak / 1e6).round(), AtMost(1000.0));

    let mut array = indet::palindrome_array(&data::strings("ecoli.fa")[0]).unwrap();
    let unchanged = data::array_file("ecoli", || array.clone());
    let back = infer(&format!("palindrome {unchanged}"));
    assert!(indet::palindrome_array(&back.string).unwrap() == array && indet::is_regular(&back.string));
    let middle = (array.len() / 2) | 1;
    for value in [21, 1_000_001] {
        array[middle] = value;
        let measure = format!("E. coli's array with its middle entry set to {value}");
        let name = format!("ecoli-{value}");
        assert!(!indet::is_regular(&alphabet(&measure, &name, &array, "auto", 10.0).string));
        ratio(
            "The same: time / unchanged",
            race([&command(&format!("{name}.txt"), "auto"), &command(&unchanged, "auto")]),
            AtMost(5.0),
        );
    }
}

type ArrayOf = fn(&IndetString) -> indet::Result<Vec<u32>>;

/// The command's words for each kind of array, and the function that computes it.
const KINDS: [(&str, ArrayOf); 5] = [
    ("palindrome", indet::palindrome_array),
    ("prefix", indet::prefix_array),
    ("border", indet::border_array),
    ("cover", |string| indet::cover_array(string, Cover::Longest)),
    ("cover --shortest", |string| indet::cover_array(string, Cover::Shortest)),
];

fn leading_n(len: usize) -> Vec<u8> {
    let mut letters = data::random_bases(len);
    letters[..len / 16].fill(b'N');
    letters
}

fn tandem_with_n_and_g(len: usize) -> Vec<u8> {
    let mut letters = b"AC".repeat(len / 2);
    letters[len / 3] = b'N';
    letters[2 * len / 3] = b'G';
    letters
}

/// The arguments that infer one array of a string, which is written to a file on first use.
fn arguments(name: &str, string: &IndetString, (kind, array_of): (&str, ArrayOf)) -> String {
    let file = format!("{name}-{}-{}", string.len(), kind.replace(' ', ""));
    format!("{kind} {}", data::array_file(&file, || array_of(string).unwrap()))
}

/// The best of three runs, since there are too many of these to race each.
fn seconds_for(arguments: &str) -> f64 {
    (0..3).map(|_| wall(&format!("indet infer -j1 {arguments}"))).fold(f64::MAX, f64::min)
}

/// A row for the kind of array with the largest figure.
fn worst_row(measure: &str, figures: [f64; KINDS.len()], max_figure: f64) {
    let (figure, (kind, _)) = figures.into_iter().zip(KINDS).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    row(measure, &format!("worst: `{kind}`"), figure, AtMost(max_figure));
}

fn real_arrays(data: &Data) {
    const LEN: usize = 4_000_000;
    let chromosome = data::strings("chr20.fa").remove(0);
    let snps = data.given("sequences/chr20_snps.fa.gz").map(|path| data::strings(&path).remove(0));
    let inputs = [
        ("The centromere of chromosome 20", "centromere", Some(chromosome.slice(25_000_000..31_000_000))),
        ("The start of chromosome 20, with its run of N", "telomere", Some(chromosome.slice(0..LEN))),
        ("A megabase with SNPs as codes", "snps", snps),
        ("A genome half N", "half-n", Some(dna(data::half_n(LEN)))),
        ("(AC)ⁿ with one N and one G", "tandem-n-g", Some(dna(tandem_with_n_and_g(LEN)))),
        ("(AC)ⁿ with ten codes", "tandem-codes", Some(dna(data::tandem_with_codes(LEN)))),
    ];
    for (measure, name, string) in inputs {
        let Some(string) = string else {
            skipped(measure);
            continue;
        };
        let regular = seconds_for(&arguments("regular", &dna(data::random_bases(string.len())), KINDS[0]));
        let answers = KINDS.map(|kind @ (words, array_of)| {
            let arguments = arguments(name, &string, kind);
            let answer = infer(&arguments);
            assert!(array_of(&answer.string).unwrap() == array_of(&string).unwrap(), "{measure}: {words}");
            Answer { seconds: seconds_for(&arguments), ..answer }
        });
        let times = answers.each_ref().map(|answer| answer.seconds / regular);
        worst_row(&format!("{measure}: time / a regular palindrome array"), times, 10.0);
        let bytes = answers.each_ref().map(|answer| answer.peak / string.len() as f64);
        worst_row("The same: bytes a letter", bytes, 100.0);
        worst_row("The same: characters", answers.each_ref().map(|answer| answer.size), 6.0);
    }
}

fn growth() {
    const LENGTHS: [usize; 3] = [70_000, 700_000, 7_000_000];
    let inputs = [
        ("A leading run of N", "leading-n", leading_n as fn(usize) -> Vec<u8>),
        ("A genome half N", "half-n", data::half_n),
        ("(AC)ⁿ with one N and one G", "tandem-n-g", tandem_with_n_and_g),
    ];
    for (measure, name, letters) in inputs {
        let strings = LENGTHS.map(|len| dna(letters(len)));
        let steepest = KINDS.map(|kind| {
            let times = strings.each_ref().map(|string| seconds_for(&arguments(name, string, kind)));
            times.windows(2).map(|two| two[1] / two[0]).fold(0.0, f64::max)
        });
        worst_row(&format!("{measure}: time for ten times the letters, up to 7 Mb"), steepest, 15.0);
    }
}

fn genes() {
    let arrays =
        data::strings("16s.fa").iter().map(|gene| indet::palindrome_array(gene).unwrap()).collect::<Vec<_>>();
    for (method, min_percent) in [(Method::Auto, 95.0), (Method::Minimum, 100.0)] {
        let mut indeterminate = 0;
        let mut small = 0;
        for array in &arrays {
            if indet::paper::manacher_failure(array).unwrap().is_some() {
                let found = indet::infer_palindrome(array, &InferOptions::default().method(method)).unwrap();
                assert!(indet::palindrome_array(&found.string).unwrap() == *array);
                indeterminate += 1;
                small += i32::from(found.alphabet_size <= 4);
            }
        }
        row(
            &format!("Indeterminate palindrome arrays of 16S, `{method}`: % on four characters"),
            &format!("{small} of {indeterminate}"),
            100.0 * f64::from(small) / f64::from(indeterminate),
            AtLeast(min_percent),
        );
    }
}

/// How far the library overruns a time limit on random graphs, and what bound it has by then.
fn time_limits() {
    let mut random = Rng::with_seed(4);
    let mut dense = |n: usize, density: f64| {
        Graph::new(n, (0..n).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|_| random.f64() < density))
            .unwrap()
    };
    let half = dense(3000, 0.5);
    let full = dense(3300, 0.92);
    let thin = dense(8000, 0.157);
    let n = 1_000_000;
    let sparse = Graph::new(n, (0..5 * n).map(|_| (random.usize(..n), random.usize(..n)))).unwrap();
    let graphs = [
        ("G(3000, 0.5)", half, Some(174.0)),
        ("5 million edges on 3,300 vertices", full, None),
        ("5 million edges on 8,000 vertices", thin, None),
        ("5 million edges on a million vertices", sparse, None),
    ];
    for (name, graph, bound) in graphs {
        let mut overrun = 0f64;
        let mut lower_bound = usize::MAX;
        for limit in [1.0, 2.0, 4.0] {
            let options =
                InferOptions::default().method(Method::Minimum).time_limit(Duration::from_secs_f64(limit));
            let mut found = None;
            overrun = overrun.max(time(|| found = indet::infer_graph(&graph, &options).ok()) - limit);
            let found = found.unwrap();
            // Samples of the matching pairs and of the edges must agree.
            let x = &found.string;
            let pairs = (0..100_000).map(|_| (random.usize(..x.len()), random.usize(..x.len())));
            let matching =
                pairs.filter(|&(a, b)| a < b && x.letter(a).matches(x.letter(b))).collect::<Vec<_>>();
            let edges = graph.edges().collect::<Vec<_>>();
            assert!(matching.iter().all(|pair| edges.binary_search(pair).is_ok()), "{name}");
            assert!(edges.iter().step_by(7).all(|&(a, b)| x.letter(a).matches(x.letter(b))), "{name}");
            lower_bound = lower_bound.min(found.lower_bound);
        }
        row(&format!("{name}: seconds past a limit of 1, 2 or 4"), "", overrun, AtMost(1.0));
        row("The same: lower bound", "", lower_bound as f64, bound.map_or(Target::None, AtLeast));
    }
}

pub(crate) fn graphs(data: &Data) {
    time_limits();
    let Some(known) = data.given("graphs/known.tsv") else { return skipped("Edge clique covers") };
    for line in std::fs::read_to_string(known).unwrap().lines().skip(1) {
        let [name, _, _, optimum, ecc8] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let path = format!("given/graphs/{name}.edges");
        let graph = read_graph(&mut Input::open(path.as_ref()).unwrap()).unwrap().unwrap().graph;
        let answer = infer(&format!("graph {path} --method minimum"));
        let x = &answer.string;
        let n = graph.vertices();
        let matching = (0..n)
            .flat_map(|a| (a + 1..n).map(move |b| (a, b)))
            .filter(|&(a, b)| x.letter(a).matches(x.letter(b)));
        assert!(matching.eq(graph.edges()), "{name}");

        let ecc8: f64 = ecc8.parse().unwrap();
        let target: Target = match optimum.parse::<f64>() {
            Ok(optimum) => {
                assert!(answer.lower_bound as f64 <= optimum, "{name}");
                AtMost(optimum)
            }
            Err(_) => AtMost((0.9 * ecc8).floor()),
        };
        let proof = if answer.optimal {
            "proved optimal".into()
        } else {
            format!("lower bound {}", answer.lower_bound)
        };
        row(
            &format!("{name}: characters (ECC8: {ecc8})"),
            &format!("{}, {proof}", seconds(answer.seconds)),
            answer.size,
            target,
        );
    }
}
