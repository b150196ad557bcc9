use fastrand::Rng;
use indet::Alphabet;
use indet_io::read::{Input, StringOptions, StringReader, bare_string};

use crate::{assert_reads, assert_refuses, compressed, input};

fn read_as(options: StringOptions, input: Input) -> indet_io::Result<Vec<String>> {
    StringReader::new(input, options)?
        .map(|record| record.map(|r| format!("{} {} {}", r.id.text, r.string.alphabet(), r.string)))
        .collect()
}

fn read(input: Input) -> indet_io::Result<Vec<String>> {
    read_as(StringOptions::default(), input)
}

fn notes(text: &str) -> Vec<String> {
    let mut reader = StringReader::new(input(text).unwrap(), StringOptions::default()).unwrap();
    assert!(reader.all(|record| record.is_ok()));
    reader.take_notes().iter().map(ToString::to_string).collect()
}

#[test]
fn fasta_and_fastq() {
    let texts = [
        ">a\u{a0}first\nACGTRYN\n>a\n>b\nTTGA\n",
        "; comment\n>a\nacg\n;another\nurYn\n> a\n\n>b\tx\nT-T..GA--\n",
        "My sequences, 2026\n>a\n   1 acgtr yn\n//\n>a\n  >b\nTTGA 4\n",
        "@a x\nACGTRYN\n+\n@@@@@@@\n@a\n\n+\n\n@b\nTT\nGA\n+b\n+I\n@I\n",
    ];
    assert_reads(read, &texts, ["a dna ACGTRYN", "a dna ", "b dna TTGA"]);
    assert_reads(read, &["", "\n"], [""; 0]);
    assert_eq!(read(input(b">caf\xe9\nA").unwrap()).unwrap(), ["café dna A"]);
}

#[test]
fn one_alphabet_serves_a_file() {
    assert_reads(read, &[">p\nMKV\n>q\nmeb\nzjx*\n"], ["p protein MKV", "q protein MEBZJX*"]);
    assert_reads(
        |input| read_as(StringOptions { alphabet: Some(Alphabet::Text), prefer_dna: false }, input),
        &[">t\na{a,\nb}A\n"],
        ["t text a{a,b}A"],
    );
    assert!(notes(">p\nACGTACGE\n")[0].contains("read as protein"));
    assert!(notes(">a\nAVKCMHHSVH\n")[0].contains("alphabet=protein"));
    assert_reads(read, &[">d\nxACGTTTGXXXXX\nxxxxA\n"], ["d dna NACGTTTGNNNNNNNNNA"]);
    assert!(notes(">d\nACGTXX\n")[0].contains("2 X among nucleotides"));
    assert_reads(read, &[">p\nMKVXX\n"], ["p protein MKVXX"]);
    assert_reads(read, &["@a\nAACG\nTT\n+\n@III\nII\n"], ["a dna AACGTT"]);
}

#[test]
fn lines() {
    assert_reads(
        read,
        &["a{a,c}b[ad]*é\n1 {2,3} {1, 3} 0\n{1, 3}\n12\n#a\\ \\*\n"],
        ["1 text a{a,c}b{a,d}*é", "2 int 1 {2,3} {1,3} 0", "3 text {1,3}", "4 text 12", "5 text #a \\*"],
    );
    let scanning = |input| read_as(StringOptions { alphabet: None, prefer_dna: true }, input);
    assert_reads(scanning, &["acgun\nAAA---\nlevel\n"], ["1 dna ACGTN", "2 dna AAA", "3 text level"]);
    let scan_note = |text| {
        indet_io::read::bare_string(text, StringOptions { alphabet: None, prefer_dna: true }).unwrap().1.pop()
    };
    assert!(scan_note("ACGTACGTX").unwrap().to_string().contains("'X' at column 9"));
    assert_eq!([" ACGT\nACGT\n", "never odd or even"].map(scan_note), [None, None]);
    assert!(notes("ACGTRYN")[0].contains("alphabet=dna"));
    assert!(notes("aabac\nACGT\n").is_empty());
    assert!(notes(">a\nA-C..\n")[0].contains("dropped 3 "));
}

/// Output that users may have stored. These texts must stay readable in every release.
#[test]
fn stored_output() {
    let texts = [
        "12\t# regular, 1 character, the fewest possible\n>x\n1 {2,3} 0\t# indeterminate, 3 characters, at least 2 needed\n\t# regular, 0 letters\n",
        "{\"id\":\"1\",\"length\":1,\"regular\":true,\"witness\":null,\"string\":[12]}\n\
         {\"id\":\"x\",\"sigma\":3,\"codes\":[1,4,0],\"I\":[[2,1]],\"L\":[2,3],\"bits\":8,\"characters\":[\"a\",\"b\",\"c\"]}\n\
         {\"id\":\"3\",\"regular\":true,\"alphabet_size\":0,\"lower_bound\":0,\"optimal\":true,\"string\":[]}\n",
        "{\n  \"string\": [[12]]\n}\n{\"id\": \"x\", \"string\": [[1], [2, 3], [0]]}\n{\"string\": []}\n",
    ];
    assert_reads(read, &texts, ["1 int 12", "x int 1 {2,3} 0", "3 int "]);
}

#[test]
fn a_remark_above_a_header_is_a_record_and_a_comment_is_not() {
    assert_reads(read, &["\t# regular, 0 letters\n>a\n1 2\t# regular, 2 letters\n"], ["1 int ", "a int 1 2"]);
    assert_refuses(
        read,
        &[("# indeterminate, 3 letters: why\n>a\n1\t# regular, 1 letter\n", "has no string")],
    );
    assert_reads(read, &["# regular genes, 2 of them\n>a\nAC\n", "# regular, short\n>a\nAC\n"], ["a dna AC"]);
}

#[test]
fn page_breaks_and_byte_order_marks_above_a_header_are_blank() {
    let texts = [
        "\x0c\n>a\nAC\n",
        "\x0c>a\nAC\n",
        "\x0c\n# one\n\x0c\n; two\n>a\nAC\n",
        "# one\n\u{feff}\n\u{feff}>a\nAC\n",
    ];
    assert_reads(read, &texts, ["a dna AC"]);
}

#[test]
fn faults_are_placed_and_explained() {
    assert_refuses(
        read,
        &[
            (">a\nACGTACGTACGT\nACGE\n", "in, record a, line 3, column 4: 'E' is not a nucleotide code"),
            (">a\nAC1GT\n", "line 2, column 3: '1'"),
            (">a\n0101101\n", "record a, line 2, column 1: this record has digits but no letters"),
            (
                ">a\nACGT>b some protein\nACGT\n",
                "line 2, column 5: '>' in the middle of a sequence line; this usually comes of joining files",
            ),
            (">p\nMKE?\n", "'?' is not an amino acid code"),
            ("ACGT\n>a\nACGT\n", "sequence before the first header"),
            ("@a\nACGT\n+\nIII\n", "record a, line 4: the FASTQ record is cut short"),
            ("@a\nACGT\n+\nIII\n@b\nA\n+\nI\n", "cut short"),
            ("@a\nACGT\n+\nII\n@b\nA\n+\nI\n", "FASTQ record"),
            ("@a\nACGT\n", "cut short"),
            ("@a\nAC\n@b\nA\n+\nI\n", "cut short"),
            ("@a\nA\n+\nII\n", "1 letters but 2 quality scores"),
            ("ab\n\né{a\n", "record 2, line 3, column 2: this set is never closed"),
            (">x\n1 2\n3 {4 x}\n", "record x, line 3, column 6: 'x' is not a digit"),
            ("# indeterminate, 3 letters: …\n", "has no string"),
            ("{\"id\":\"x\",\"string\":null}\n", "has no string"),
            ("{\"id\":\"x\",\"string\":[[1],\n", "bad JSON"),
            ("\u{7f}ELF\0\0\0", "binary data"),
        ],
    );
    assert!(
        read(input(b"caf\xe9").unwrap()).unwrap_err().to_string().contains("column 4: this is not UTF-8")
    );
}

#[test]
fn truncated_compression_is_never_a_shorter_answer() {
    for whole in compressed(b">a\nACGTACGTTTGACCA\n>b\nGGATTACA\n") {
        for len in 4..whole.len() {
            let message = input(&whole[..len]).and_then(read).unwrap_err().to_string();
            assert!(message.contains("truncated or damaged"), "{message}");
        }
    }
}

/// Long records in plain files take the threaded path, and leave it at each irregularity.
#[test]
fn long_records_of_any_shape() {
    let mut random = Rng::with_seed(1);
    let letters: String = (0..9_000_000).map(|_| char::from(b"ACGTN"[random.usize(..5)])).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("long.fa");
    let wrap = |letters: &str, width: usize, end: &str| {
        letters
            .as_bytes()
            .chunks(width)
            .flat_map(|line| [str::from_utf8(line).unwrap(), end])
            .collect::<String>()
    };
    for (width, end) in [
        (60, "\n"),
        (61, "\r\n"),
        (80, "\r"),
        (70, " \n"),
        (100_000, "\n"),
        (300_000, "\r\n"),
        (usize::MAX, "\n"),
    ] {
        let (head, tail) = letters.split_at(3_000_017);
        let text =
            format!(">a\n{}{}>b\n{}", wrap(head, width, end), wrap(tail, width, end), wrap(head, width, end));
        std::fs::write(&path, &text).unwrap();
        assert!(
            read(Input::open(&path).unwrap()).unwrap()
                == [format!("a dna {letters}"), format!("b dna {head}")],
            "width {width}"
        );

        let at = 8_000_000 + text[8_000_000..].find('A').unwrap();
        std::fs::write(&path, format!("{}!{}", &text[..at], &text[at + 1..])).unwrap();
        let before = text[..at].replace("\r\n", "\n").replace('\r', "\n");
        let place = format!(
            "line {}, column {}:",
            before.split('\n').count(),
            before.rsplit('\n').next().unwrap().len() + 1
        );
        let message = read(Input::open(&path).unwrap()).unwrap_err().to_string();
        assert!(message.contains(&place), "width {width}: {message} should be at {place}");
    }
}

/// To tell an alignment, so much is read ahead that a file with a long record may be in the buffer whole.
#[test]
fn reading_ahead_to_the_end_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("genome.fa");
    for line_count in (9_000..20_000).step_by(1_000) {
        let line = "GATTACAGGC".repeat(6);
        std::fs::write(&path, format!(">a\n{}>b\nACGT\n", format!("{line}\n").repeat(line_count))).unwrap();
        let mut input = Input::open(&path).unwrap();
        assert!(!indet_io::read::looks_aligned(&mut input).unwrap());
        let expected = [format!("a dna {}", line.repeat(line_count)), "b dna ACGT".into()];
        assert!(read(input).unwrap() == expected, "{line_count} lines");
    }
}

#[test]
fn a_tilde_is_padding() {
    assert_reads(read, &[">a\n~~AC-GT~\n"], ["a dna ACGT"]);
}

#[test]
fn remarks_below_the_first_header_do_not_hide_it() {
    assert_reads(
        read,
        &["Title\n>a\n;my remark\nMKLEF\n", "Title\n>a\n;one\n;two\nMKLEF\n"],
        ["a protein MKLEF"],
    );
    assert_reads(read, &["Title\n>e\n>a\nMKLEF\n"], ["e protein ", "a protein MKLEF"]);
}

#[test]
fn braces_that_may_hold_words_get_a_note() {
    let has_note = |text: &str, alphabet: Option<Alphabet>| {
        let (_, notes) = bare_string(text, StringOptions { alphabet, prefer_dna: false }).unwrap();
        notes.iter().any(|note| note.to_string().contains("may hold words"))
    };
    for text in ["AC{GT,A}TT", "AC{G,}TT", "A-C{GT,A}TT"] {
        assert!(has_note(text, Some(Alphabet::Dna)) && has_note(text, None), "{text}");
    }
    for text in ["AC{G,A}TT", "AC{GT}TT", "AC{G, A}TT", "1 {12,3}", "a{b,\\,}"] {
        assert!(!has_note(text, None), "{text}");
    }
}

#[test]
fn each_kind_of_note_is_given_for_its_first_line() {
    let options = StringOptions { alphabet: Some(Alphabet::Dna), prefer_dna: false };
    let mut reader = StringReader::new(input("AC-GT\nAC{GT,A}TT\nA--C{GT,A}\n").unwrap(), options).unwrap();
    assert!(reader.all(|record| record.is_ok()));
    let notes = reader.take_notes();
    assert_eq!(notes.len(), 2);
    assert!(notes[1].to_string().contains("first on line 2: braces"), "{}", notes[1]);
}
