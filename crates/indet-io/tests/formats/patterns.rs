//! Pattern files, and the spellings of a pattern.

use indet::{Alphabet, IndetString, Motif};
use indet_io::read::{Input, Pattern, PatternOptions, PatternSet, Syntax, motifs};
use indet_io::{Pairs, Patterns};

use crate::{assert_reads, assert_refuses, lines_of};

fn patterns(mut input: Input) -> indet_io::Result<Vec<String>> {
    let (patterns, _) = PatternSet::read(&mut input, &PatternOptions::default())?.into_patterns();
    Ok(patterns.iter().map(|pattern| format!("{}={}", pattern.name, pattern.text)).collect())
}

#[test]
fn named_patterns() {
    let texts = [
        ">515F forward\nGTGYCAGC\nMGCC\n>EcoRI\nGAATTC\n",
        "Primers for 2026\n>515F\n1 GTGYCA GCMGCC\n;note\n>EcoRI\nGAATTC\n",
        "515F\tGTGYCAGCMGCC\nEcoRI\tGAATTC\n",
        "515F GTGYCAGCMGCC\nEcoRI  GAATTC\n",
        "Name,Sequence (5'-3'),Tm\n515F,GTGYCAGCMGCC,61\n\"EcoRI\",\"GAATTC\",\n",
        "Our primers;\nprimer;sequence\n515F;GTGYCAGCMGCC\nEcoRI;GAATTC\n",
        "enzyme\trecognition\n515F\tGTGYCAGCMGCC\nEcoRI\tGAATTC\n",
        "GTGYCAGCMGCC\t515F\nGAATTC\tEcoRI\n",
    ];
    assert_reads(patterns, &texts, ["515F=GTGYCAGCMGCC", "EcoRI=GAATTC"]);
}

#[test]
fn the_column_of_patterns() {
    assert_reads(patterns, &["a\tGAATTC\nb\tGGATCX\n"], ["a=GAATTC", "b=GGATCX"]);
    assert_reads(patterns, &["RT,GAATTCI\nWT,GGATCC\n"], ["RT=GAATTCI", "WT=GGATCC"]);
    assert_reads(patterns, &["cat\tfeline\nrat\tmouse\n"], ["cat=feline", "rat=mouse"]);
    assert_reads(
        patterns,
        &["name,forward,reverse\nV4,GTGYCAGCMGCC,GGACTACNVGGG\n"],
        ["V4_forward=GTGYCAGCMGCC", "V4_reverse=GGACTACNVGGG"],
    );
    assert_reads(patterns, &["V4\tGTGYCAGCMGCC\tGGACTACNVGGG\n"], ["V4_2=GTGYCAGCMGCC", "V4_3=GGACTACNVGGG"]);
    assert_reads(patterns, &["name,sequence,product\nV4,GTGYCAGCMGCC,GGACTACNVGGG\n"], ["V4=GTGYCAGCMGCC"]);
    assert_reads(patterns, &["a,GAATTC\nb,\n", "name,sequence\nc,\na,GAATTC\nb,NA\n"], ["a=GAATTC"]);
}

#[test]
fn bare_patterns() {
    assert_reads(patterns, &["the cat\n"], ["the cat=the cat"]);
    assert_reads(patterns, &[">n\n1 2\n3\n"], ["n= 1 2 3"]);
    assert_reads(
        patterns,
        &["ACGT\nacn\n", "pattern\nACGT\nacn\n", "List of sites\nACGT\nacn\n"],
        ["ACGT=ACGT", "acn=acn"],
    );
    assert_reads(
        patterns,
        &["a{a,c}b\nhello there\n1 {2,3}\n"],
        ["a{a,c}b=a{a,c}b", "hello there=hello there", "1 {2,3}=1 {2,3}"],
    );
    // A slip in the first pattern must not pass for a title.
    assert_reads(patterns, &["ACGTXACGT\nACGT\n"], ["ACGTXACGT=ACGTXACGT", "ACGT=ACGT"]);
    assert_refuses(
        patterns,
        &[
            ("\n", "no pattern"),
            ("t\t4\t18\ta_LEFT\t1\t+\n", "give the file of t with the option reference"),
            ("ACG GAT CAG T\n>a\t\nGGC TAA CGT C\n", "line 1: there is sequence before the first header"),
            ("Name,Sequence,Tm\n", "there is no pattern here"),
        ],
    );
}

fn spelled(text: &str, alphabet: Alphabet, syntax: Syntax) -> Result<(Motif, String), String> {
    let (mut motifs, notes) =
        motifs([&Pattern::new("p", text)], alphabet, syntax).map_err(|error| error.to_string())?;
    Ok((motifs.remove(0), lines_of(notes)))
}

fn plain(text: &str, alphabet: Alphabet) -> Motif {
    IndetString::parse(text, alphabet).unwrap().into()
}

#[test]
fn dna_as_people_write_it() {
    for (text, letters) in [
        ("ACGGAICAG", "ACGGANCAG"),
        ("5'-ACGGAT-3'", "ACGGAT"),
        ("5′ – acg gau – 3′", "ACGGAT"),
        ("5’ACGGAT", "ACGGAT"),
        ("5-ACGGAT-3", "ACGGAT"),
        ("3'-TAGG[AG]-5'", "RGGAT"),
        ("ACG-GAT-CA", "ACGGATCA"),
        ("/5Phos/ACGGAT/3Phos/", "ACGGAT"),
        ("5'-/56-FAM/ACG/ZEN/GAT/3IABkFQ/-3'", "ACGGAT"),
        ("AC/ideoxyI/G/ideoxyU/A/iMe-dC//iBiodT/T", "ACNGTACTT"),
        ("5'-FAM-ACGGAT-TAMRA-3'", "ACGGAT"),
        ("Cy5-ACGGAT-BHQ-1", "ACGGAT"),
        ("[6FAM]ACGGAT[BHQ1]", "ACGGAT"),
        ("FAM-ACGGATCAGTCC TAMRA", "ACGGATCAGTCC"),
        ("5' VIC ACGGATCAGTCC MGB 3'", "ACGGATCAGTCC"),
        ("FAM-ACG GAT CAG TCC MGB", "ACGGATCAGTCC"),
        ("FAM-ACGGATCAGTCC MGB-NFQ", "ACGGATCAGTCC"),
        ("FAM-ACGGATCAGTCC MGB NFQ-3'", "ACGGATCAGTCC"),
        ("5'-Biotin-GGN GAR AAY TTY TAM-3'", "GGNGARAAYTTYTAM"),
        ("ACG GAT CAG TAM", "ACGGATCAGTAM"),
        ("TAM ACG GAT CAG", "TAMACGGATCAG"),
        ("[DIG]ACGGAT[DAB]", "ACGGAT"),
        ("{A}-[CT]-[AG]", "BYR"),
        ("AC+G+GAT", "ACGGAT"),
        ("[Btn]ACGGAT[TAM]", "ACGGAT"),
        ("[TAMRA]AC[+G]GAT[5MedC][MGB]", "ACGGATC"),
        ("[AmC6]A[AMC]", "AM"),
        ("ABY-ACGGAT-QSY", "ACGGAT"),
        ("NED-ACGGAT-NH2", "ACGGAT"),
        ("ACG-GAT-TAM", "ACGGATTAM"),
        ("A/i5Br-dU/C/i2FA//i2MOErG/C/3InvdT/", "ATCAGC"),
        ("AC[BtndT]G[dT][mU][ddC][rA][dI][AG][Fl-dT][InvdT]", "ACTGTTCANRT"),
        ("[BtnTg]ACG[aG]", "ACGR"),
        ("ACGT/3ddC/", "ACGTC"),
        ("/5BiodT/ACG/3BiodT/", "TACGT"),
        ("/5FluorT/ACG/3AmMC6T/", "TACGT"),
        ("/5InvddT/ACG/3BHQ_1", "ACG"),
        ("TAGGCA-5'", "ACGGAT"),
        ("Forward: ACGGAT", "ACGGAT"),
        ("G^GATC", "GGATC"),
        ("G^AATT_C", "GAATTC"),
        ("GGATC(4/5)", "GGATC"),
        ("(8/13)GACNNNTGG(-12/7)", "GACNNNTGG"),
        ("AC(A/G)[C/T]{A,T}", "ACRYW"),
    ] {
        assert_eq!(
            spelled(text, Alphabet::Dna, Syntax::Auto),
            Ok((plain(letters, Alphabet::Dna), String::new())),
            "{text}"
        );
    }
    let spacer = plain("TNAN", Alphabet::Dna).count(1, 15..=19).unwrap().count(3, 3..=3).unwrap();
    assert_eq!(spelled("TN{15,19}AN{3}", Alphabet::Dna, Syntax::Auto).unwrap().0, spacer);
}

#[test]
fn a_second_reading_is_named() {
    let glycosylation = plain("N[ACDEFGHIKLMNOQRSTUVWY][ST][ACDEFGHIKLMNOQRSTUVWY]", Alphabet::Protein);
    for (text, alphabet, first, syntax, second) in [
        ("ACC*A*T", Alphabet::Dna, "ACCNANT", Syntax::Oligo, plain("ACCAT", Alphabet::Dna)),
        ("mArCrU", Alphabet::Dna, "MARCRT", Syntax::Oligo, plain("ACT", Alphabet::Dna)),
        ("rArCrGrN", Alphabet::Dna, "RARCRGRN", Syntax::Oligo, plain("ACGN", Alphabet::Dna)),
        ("rAmRdTdT", Alphabet::Dna, "RAMRDTDT", Syntax::Oligo, plain("ARTT", Alphabet::Dna)),
        ("N{P}[ST]{P}", Alphabet::Protein, "NP[ST]P", Syntax::Prosite, glycosylation.clone()),
    ] {
        let (motif, note) = spelled(text, alphabet, Syntax::Auto).unwrap();
        assert!(
            motif == plain(first, alphabet) && note.contains(&format!("syntax={syntax:?}").to_lowercase()),
            "{text}: {note}"
        );
        assert_eq!(spelled(text, alphabet, syntax), Ok((second, String::new())));
    }
    assert_eq!(
        spelled("N-{P}-[ST]-{P}.", Alphabet::Protein, Syntax::Auto),
        Ok((glycosylation, String::new()))
    );
    assert!(
        spelled("ACGGATCAGTCCAT\nGGCTAACGTCAAGC", Alphabet::Dna, Syntax::Auto)
            .unwrap()
            .1
            .contains("two primers")
    );
    assert!(spelled("AC{GT,A}TT", Alphabet::Dna, Syntax::Auto).unwrap().1.contains("may hold words"));
    let finger = plain("CXH", Alphabet::Protein).count(1, 2..=4).unwrap().at_start(true).at_end(true);
    assert_eq!(spelled("<C-x(2,4)-H>", Alphabet::Protein, Syntax::Auto).unwrap().0, finger);
    assert!(spelled("N-{P}-[ST]", Alphabet::Text, Syntax::Auto).unwrap().1.contains("syntax=prosite"));
    assert_eq!(
        spelled("a{3}*", Alphabet::Text, Syntax::Auto),
        Ok((plain("a3*", Alphabet::Text), String::new()))
    );
}

#[test]
fn bad_patterns() {
    for (text, words) in [
        ("ACGXT", "column 4: 'X' is not a nucleotide code"),
        ("ACGT-ACGT", "column 5: '-'"),
        ("ACGGATCA/GGCTAACG", "never closed"),
        ("A/G/T", "[AG]"),
        ("5'-ACGT-3' 5'-ACGT-3'", "one primer in a cell"),
        ("AC.{0,30}GT", "for any letter, write N{0,30}"),
        ("AC.GT", "for any letter, write N"),
        ("AC[BtnDn]GT", "neither a set nor a known modification"),
        ("{3}A", "a count follows a letter"),
        ("AN{5,2}", "from 5 down to 2"),
        ("AN{0,99999}T", "at most 4096 ways"),
        ("N{99999999999999999999}", "at most"),
        ("N{0,2}", "it is empty"),
        ("/5Phos/", "it is empty"),
    ] {
        let message = spelled(text, Alphabet::Dna, Syntax::Auto).unwrap_err();
        assert!(message.contains(words) && !message.contains("option alphabet"), "{text}: {message}");
    }
    assert!(spelled("C.{2,4}H", Alphabet::Protein, Syntax::Auto).unwrap_err().contains("write X{2,4}"));
    assert!(spelled("MKELP", Alphabet::Dna, Syntax::Auto).unwrap_err().contains("option alphabet"));
}

#[test]
fn a_note_on_spelling_is_added_once() {
    let sheet = &b"name,forward,reverse\nx,ACGG*TCAGT,GGCTAACGTC\n"[..];
    let mut patterns = Patterns::from_reader(sheet, &PatternOptions::default()).unwrap();
    let mut pairs = Pairs::from_reader(sheet, &PatternOptions::default()).unwrap();
    for _ in 0..2 {
        patterns.query(Alphabet::Dna, &Default::default()).unwrap();
        pairs.panel(&Default::default()).unwrap();
    }
    for notes in [patterns.notes, pairs.notes] {
        assert_eq!(lines_of(notes).matches("'*' was read as N").count(), 1);
    }
}
