//! What the commands write.

use serde_json::json;

use crate::{COMMANDS, json, printed, shell};

#[test]
fn json_keys() {
    assert_eq!(
        json("indet regular --emit -s 'a{a,c}b' -s 'a*b'"),
        [
            json!({"id": "1", "length": 3, "regular": true, "witness": null, "string": [1, 1, 2]}),
            json!({"id": "1", "length": 3, "regular": false, "witness": [2, 1, 3], "string": null}),
        ]
    );
    assert_eq!(
        json("indet encode -s 'c{a,c}*'"),
        [
            json!({"id": "1", "sigma": 2, "codes": [2, 3, 0], "I": [[2, 1]], "L": [1, 2], "bits": 8, "characters": ["a", "c"]})
        ]
    );
    assert_eq!(
        json("printf 'x y\\nz\\ny w\\n' | indet closure"),
        [json!({"vertices": ["x", "y", "z", "w"], "transitive": false, "classes": [1, 1, 2, 1]})]
    );
    assert_eq!(json("indet array suffix -s aabaaba"), [json!({"id": "1", "array": [7, 4, 1, 5, 2, 6, 3]})]);
    assert_eq!(
        json("printf '0 1\\n1 2\\n' | indet infer graph --method minimum"),
        [
            json!({"id": "1", "regular": false, "alphabet_size": 2, "lower_bound": 2, "optimal": true, "vertices": ["0", "1", "2"], "string": [[1], [1, 2], [2]]})
        ]
    );
    assert_eq!(
        json("indet repeats --min-arm 6 --max-gap 7 -s CCGTCTTATAAGACAC"),
        [json!({"id": "1", "start": 3, "end": 14, "arm": 6, "gap": 0, "mismatches": 0})]
    );
    assert_eq!(
        json("indet search -p AAC -s GTTCCCC"),
        [json!({"id": "1", "pattern": "AAC", "strand": "-", "start": 1, "end": 3, "mismatches": 0})]
    );
}

#[test]
fn every_array_goes_through_infer_and_back_without_flags() {
    let inputs = [
        "printf '>a\\nAATAATA\\n>e\\n>7\\nA\\n>a\\nACCGTGCCAACCGTGCCA\\n'",
        "printf 'a\\nb\\naa\\nabcdefghijkabcdefghijk\\n'",
        "printf '>x\\nGATRNCNNAAWT\\n'",
    ];
    for kind in ["palindrome", "prefix", "border", "cover", "cover --shortest", "suffix"] {
        for input in inputs {
            let first = printed(&format!("{input} | indet array {kind}"));
            for format in ["text", "json"] {
                let again = format!(
                    "{input} | indet array {kind} --format {format} | indet infer {kind} --format {format} | indet array {kind}"
                );
                assert_eq!(printed(&again), first, "{again}");
            }
        }
    }
}

#[test]
fn padding_short_records_and_repeated_ids() {
    assert!(json("indet repeats --min-arm 1 -s AAA---").is_empty());
    let records = "printf '>a\\nA\\n>e\\n>d\\nGAATTC\\n>d\\nC-GAATTC\\n'";
    let starts = |job: &str| {
        json(&format!("{records} | indet {job}"))
            .iter()
            .map(|hit| format!("{}{}", hit["id"].as_str().unwrap(), hit["start"]))
            .collect::<Vec<_>>()
    };
    assert_eq!(starts("repeats --min-arm 3"), ["d1", "d2"]);
    assert_eq!(starts("search -p GAATTC"), ["d1", "d1", "d2", "d2"]);
}

#[test]
fn masking_is_noted_once() {
    let job = "printf '>a\\nNNNNNNNNNN\\n>b\\nNNNNNNNNNANNNNNNNNNNN\\n' | indet search -P -p AAAAAAAAAA --format bed";
    let run = shell(job);
    assert_eq!((run.out.lines().count(), run.err.lines().count()), (1, 1));
    assert!(run.err.contains("masked 21 letters"), "{}", run.err);
    let run = shell(&format!("{job} --mask-n 0"));
    assert_eq!((run.out.lines().count(), run.err.as_str()), (13, ""));
    assert_eq!(shell(&format!("{job} -q")).err, "");
}

const ODD_NAMES: &str =
    r#"printf '>a;b=<c>&"%%\x01\nCGAATTCAAC\n' > in.fa; printf '"x,y;=\tz",TTCA\n' > p.csv"#;

#[test]
fn names_stay_text() {
    let search = format!("{ODD_NAMES}; indet search -f p.csv in.fa");
    let hit = &json(&search)[0];
    assert_eq!((&hit["id"], &hit["pattern"]), (&json!("a;b=<c>&\"%\u{1}"), &json!("x,y;=\tz")));
    assert_eq!(printed(&format!("{search} --format bed")), "a;b=<c>&\"%\\u{1}\t4\t8\tx,y;=\\tz\t0\t+\n");
    let gff = "##gff-version 3\na%3Bb%3D%3Cc%3E%26%22%25%01\tindet\tsequence_motif\t5\t8\t.\t+\t.\tName=x%2Cy%3B%3D%09z;mismatches=0\n";
    assert_eq!(printed(&format!("{search} --format gff")), gff);
    assert!(
        printed(&format!("{ODD_NAMES}; indet draw in.fa"))
            .contains("a;b=&lt;c&gt;&amp;\"%\\u{1}: 10 letters")
    );
}

#[test]
fn circular_hits_end_past_the_length() {
    assert_eq!(
        printed("indet search --circular -p CAAG -p CTTG -s AGTTTCA | tail -n +2"),
        "1\tCAAG\t+\t6\t9\t0\tCAAG\n1\tCTTG\t-\t6\t9\t0\tCTTG\n"
    );
}

/// CI installs both tools; elsewhere the test is run with `--include-ignored`.
#[test]
#[ignore = "needs bedtools and genometools"]
fn other_tools_accept_bed_and_gff() {
    for job in [
        "search -f p.csv",
        "search --circular -p ACCG",
        "search --circular -p AACCGA --edits 1",
        "amplicons --circular -F AAC -R TTC",
        "repeats --min-arm 2",
        "repeats --mirror --min-arm 1",
    ] {
        let setup = format!(
            "{ODD_NAMES}; indet {job} in.fa in.fa --format gff -o a.gff && indet {job} in.fa in.fa --format bed -o a.bed"
        );
        assert_eq!(
            printed(&format!("{setup} && gt gff3validator -typecheck so a.gff")),
            "input is valid GFF3\n"
        );
        assert_eq!(
            printed(&format!("{setup} && bedtools intersect -u -a a.bed -b a.bed")),
            printed(&format!("{setup} && cat a.bed"))
        );
    }
    let arms = "printf '>a\\nCCGTCTTATAAGACAC\\n' > in.fa; indet repeats --min-arm 6 in.fa --format";
    for format in ["bed", "gff"] {
        assert_eq!(
            printed(&format!(
                "{arms} {format} > a.{format}; bedtools getfasta -fi in.fa -bed a.{format} | tail -n 1"
            )),
            "GTCTTATAAGAC\n"
        );
    }
}

#[test]
fn pictures() {
    let short = printed("indet draw -s 'a{a,b}cbd'");
    assert!(short.contains("Witness: {a,b} at 2 matches a at 1 and b at 4"));
    // The three positions of the witness are numbered in amber.
    assert_eq!(short.matches("fill=\"#d98400\"").count(), 3);
    let long = "(echo '>g'; yes ACCGTRTTAGCAAACGGTNC | head -100; true) | indet draw";
    assert!(
        printed(long).contains("Ambiguity codes: 100<")
            && printed(&format!("{long} --region 101-120")).contains("positions 101–120")
    );
    assert_eq!(shell(&format!("{long} --region 1-2001")).status, 1);
    assert_eq!(shell(&format!("{long} --record h")).status, 1);
}

#[test]
fn the_help_groups_its_options_and_has_the_words_that_users_search_for() {
    let help = printed("indet search --help");
    for words in ["\nInput:", "\nMatching:", "\nOutput:", "Maximum number of mismatches", "IUPAC", "primer"] {
        assert!(help.contains(words), "{words}");
    }
    assert!(printed("indet --help").contains("Louza, Mhaskar and Smyth"));
}

#[test]
fn help_completions_and_man_pages() {
    for command in COMMANDS {
        assert!(printed(&format!("indet {command} --help")).contains("Example"), "{command}");
        assert!(
            printed(&format!("indet man {command}")).contains(&format!(".TH indet-{command} 1")),
            "{command}"
        );
        assert!(
            printed("indet completions bash").contains(command) && printed("indet man").contains(command)
        );
    }
}
