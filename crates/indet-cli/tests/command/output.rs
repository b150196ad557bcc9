//! Output as other programs take it.

use serde_json::json;

use crate::{json, printed, shell};

#[test]
fn an_input_that_the_output_replaces_is_kept() {
    let run = shell("echo aba > f; indet array prefix f -o ./f && indet infer prefix -o f < f; cat f~ f~~");
    assert_eq!(run.out, "aba\n3 0 1\n");
    assert!(run.err.contains("kept as f~\n") && run.err.contains("kept as f~~\n"), "{}", run.err);
    assert_eq!(printed("echo AC > p; indet search -q -f p -s AC -o p; cat p~"), "AC\n");
}

#[test]
fn files_are_compressed_as_named() {
    for (ending, start) in [
        ("gz", "1f8b0804"),
        ("GZ", "1f8b0804"),
        ("bgz", "1f8b0804"),
        ("zst", "28b52ffd"),
        ("xz", "fd377a58"),
        ("bz2", "425a6836"),
    ] {
        let script = format!(
            "indet array prefix -s aba -o x.{ending}; od -An -tx1 -N4 x.{ending} | tr -d ' '; indet infer prefix x.{ending} | cut -f1"
        );
        assert_eq!(printed(&script), format!("{start}\n1 2 1\n"));
    }
}

#[test]
fn a_replaced_file_keeps_its_owner() {
    // Only root can give a file away; for anyone else the owner is their own throughout.
    let script = "set -e; touch f; chown 1:1 f 2>/dev/null || true; ls -n f > before; indet array prefix -s a -o f; test -s f; ls -n f | cat before - | awk '{ print $3, $4 }' | uniq | wc -l";
    assert_eq!(printed(script).trim(), "1");
}

#[test]
fn a_hit_across_the_origin() {
    let job = "indet search -P --circular -p AAGT -s GTTCCCCAA --format";
    assert_eq!(printed(&format!("{job} bed")), "1\t7\t9\tAAGT\t0\t+\n1\t0\t2\tAAGT\t0\t+\n");
    assert!(
        printed(&format!("{job} gff"))
            .contains("##sequence-region 1 1 9\n1\tindet\tregion\t1\t9\t.\t.\t.\tID=1;Is_circular=true\n")
    );
    let plasmid = "printf 'LOCUS p 4 bp circular\\nORIGIN\\n 1 acgt\\n//\\n' | indet search -p TA";
    assert!(shell(plasmid).err.contains("add --circular"));
    assert_eq!(shell(&format!("{plasmid} --circular")).err, "");
}

#[test]
#[ignore = "needs tabix"]
fn tabix_takes_compressed_bed() {
    assert_eq!(
        printed(
            "indet search -P -p AC -s ACGAC --format bed -o x.bed.gz && tabix x.bed.gz && tabix x.bed.gz 1:4-5"
        ),
        "1\t3\t5\tAC\t0\t+\n"
    );
}

#[test]
fn long_names_and_arms() {
    let name = printed("p=$(printf 'A%.0s' {1..300}); indet search -P -p $p -s $p --format bed | cut -f4");
    assert_eq!(name, format!("{}...\n", "A".repeat(252)));
    let job = "printf 'AT%.0s' {1..1001} | indet repeats --min-arm 1001";
    assert!(shell(job).err.contains("--format tsv"));
    assert_eq!(shell(&format!("{job} --format tsv")).err, "");
}

#[test]
fn names_stay_in_their_cells() {
    let job = "printf '>\"a\\nAC\\n>=1+1\\nAC\\n' > in; printf -- '-35,box\\tAC\\n' > p; indet search -q -P -f p in --format";
    assert_eq!(printed(&format!("{job} tsv | sed -n 2p")), "\"\"\"a\"\t-35,box\t+\t1\t2\t0\n");
    assert_eq!(
        printed(&format!("{job} csv")),
        "id,pattern,strand,start,end,mismatches\n\"\"\"a\",\"'-35,box\",+,1,2,0\n'=1+1,\"'-35,box\",+,1,2,0\n"
    );
    assert!(shell("indet regular $'a\\e[2Jb'").err.contains("a\\u{1b}[2Jb: No such file"));
}

#[test]
fn a_refused_pattern_gives_only_its_error() {
    let run = shell("indet search -p 'AC?T' -s ACGT");
    assert_eq!((run.status, run.out.as_str(), run.err.lines().count()), (1, "", 1));
}

#[test]
fn rows_name_their_file() {
    let files = "echo AC > a; echo AC > b;";
    for job in
        ["search -P -p AC", "repeats --mirror --min-arm 1 -k 1", "regular", "array prefix", "closure -q"]
    {
        assert!(
            json(&format!("{files} echo ACA > b; indet {job} a b")).last().unwrap()["file"] == json!("b"),
            "{job}"
        );
    }
    assert_eq!(json(&format!("{files} indet search -p AC a"))[0].get("file"), None);
    assert_eq!(
        printed(&format!("{files} indet search -P -p AC a --with-file --format tsv")),
        "id\tpattern\tstrand\tstart\tend\tmismatches\tfile\n1\tAC\t+\t1\t2\t0\ta\n"
    );
}

#[test]
fn a_name_that_suggests_another_format_gets_a_note() {
    let job = "indet search -P -p AAC -s TAAC";
    let run = shell(&format!("{job} -o hits.bed.gz; gzip -dc hits.bed.gz | tail -n 1"));
    assert!(run.out == "1\tAAC\t+\t2\t4\t0\tAAC\n" && run.err.contains("add --format bed"), "{}", run.err);
    assert!(shell("indet array prefix -s a -o a.json").err.contains("add --format json"));
    for quiet in [
        format!("{job} -o hits.bed --format text"),
        format!("{job} -o bed"),
        "indet regular -s a -o a.bed".into(),
    ] {
        assert_eq!(shell(&quiet).err, "", "{quiet}");
    }
}
