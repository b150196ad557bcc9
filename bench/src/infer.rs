//! Strings from arrays and graphs.

use indet::IndetString;
use indet_io::read::{Input, read_graph};
use serde_json::Value;

use crate::data::{self, Data};
use crate::measure::{output, race, tenfold, with_memory};
use crate::table::Target::{self, AtMost};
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
    let (size, lower_bound) = (string.characters().len() as f64, keys["lower_bound"].as_u64().unwrap());
    Answer { string, size, lower_bound, optimal: keys["optimal"] == true, seconds, peak }
}

/// Reports the alphabet that a method finds for a palindrome array, once its string has that array.
fn alphabet(measure: &str, name: &str, array: &[u32], method: &str, most: f64) -> Answer {
    let answer =
        infer(&format!("palindrome {} --method {method}", data::array_file(name, || array.to_vec())));
    assert!(indet::palindrome_array(&answer.string).unwrap() == array, "{measure}");
    let measured = format!("{}, lower bound {}", seconds(answer.seconds), answer.lower_bound);
    row(&format!("{measure}, `{method}`: characters"), &measured, answer.size, AtMost(most));
    answer
}

pub(crate) fn arrays(_: &Data) {
    let command = |file: &str, method: &str| format!("indet infer palindrome -j1 --method {method} {file}");
    let regular = |len: usize| {
        let letters = || {
            IndetString::parse(&String::from_utf8(data::random_bases(len)).unwrap(), indet::Alphabet::Dna)
                .unwrap()
        };
        command(
            &data::array_file(&format!("regular-{len}"), || indet::palindrome_array(&letters()).unwrap()),
            "auto",
        )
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
        let (measure, name) =
            (format!("E. coli's array with its middle entry set to {value}"), format!("ecoli-{value}"));
        assert!(!indet::is_regular(&alphabet(&measure, &name, &array, "auto", 10.0).string));
        ratio(
            "The same: time / unchanged",
            race([&command(&format!("{name}.txt"), "auto"), &command(&unchanged, "auto")]),
            AtMost(5.0),
        );
    }
}

pub(crate) fn graphs(data: &Data) {
    let Some(known) = data.given("graphs/known.tsv") else { return skipped("Edge clique covers") };
    for line in std::fs::read_to_string(known).unwrap().lines().skip(1) {
        let [name, _, _, optimum, ecc8] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let path = format!("given/graphs/{name}.edges");
        let graph = read_graph(&mut Input::open(path.as_ref()).unwrap()).unwrap().unwrap().graph;
        let answer = infer(&format!("graph {path} --method minimum"));
        let (x, n) = (&answer.string, graph.vertices());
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
