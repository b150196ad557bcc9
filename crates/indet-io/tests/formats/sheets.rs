//! Sheets of primers, as suppliers, people and programs save them.

use fastrand::Rng;
use indet_io::read::{Pattern, PatternOptions, PatternSet};

use crate::{input, lines_of, saved_forms};

/// Writes out the primers `$F`, `$R`, `$G` and `$H`, and the probe `$P`. Each starts with its own two
/// letters.
pub(crate) fn expand(text: &str) -> String {
    OLIGOS.iter().fold(text.into(), |text, (mark, oligo)| text.replace(mark, oligo))
}

pub(crate) const OLIGOS: [(&str, &str); 5] = [
    ("$F", "ACGGATCAGTCCAT"),
    ("$R", "GGCTAACGTCAAGC"),
    ("$P", "CATAAAAAAAAGC"),
    ("$G", "TTGACCGTAGGCAT"),
    ("$H", "CCAGTTGCATGACG"),
];

pub(crate) fn read_set(bytes: &[u8], options: &PatternOptions) -> Result<PatternSet, String> {
    PatternSet::read(&mut input(bytes).unwrap(), options).map_err(|error| error.to_string())
}

/// The patterns and the note.
fn read(bytes: &[u8], options: &PatternOptions) -> Result<(Vec<Pattern>, String), String> {
    let (patterns, note) = read_set(bytes, options)?.into_patterns();
    Ok((patterns, lines_of(note)))
}

pub(crate) fn listed(patterns: &[Pattern]) -> String {
    patterns.iter().map(|pattern| format!("{}={}", pattern.name, pattern.text)).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_primer_is_found_under_its_name() {
    for (text, expected) in [
        ("p1\tACGGATCA\tGGCTAACG", "p1_2=ACGGATCA p1_3=GGCTAACG"),
        ("Gene,Forward,Reverse\ng1,$F,$R\ng2,$F,", "g1_Forward=$F g1_Reverse=$R g2_Forward=$F"),
        ("Gene,Forward,Reverse\ng1,,$R\ng2,$F,-\ng3,$F,NA", "g1_Reverse=$R g2_Forward=$F g3_Forward=$F"),
        ("Gene,F,R\ng1,$F,$R", "g1_F=$F g1_R=$R"),
        ("Gene,A,B\ng1,$F,$R", "g1_A=$F g1_B=$R"),
        (
            "Name,Forward primer,Reverse primer,Probe sequence\na,$F,$R,$P",
            "a_Forward_primer=$F a_Reverse_primer=$R a_Probe_sequence=$P",
        ),
        ("Name,Forward,Reverse,Tm\ng1,$F,$R,60", "g1_Forward=$F g1_Reverse=$R"),
        ("Name F,Seq F,Name R,Seq R\na,$F,b,$R", "a=$F b=$R"),
        ("a F ACG GAT CAG TC\na R GGC TAA CGT CA", "a_forward=ACG GAT CAG TC a_reverse=GGC TAA CGT CA"),
        ("ACTB Fw ACG GAT CAG\nACTB Rv GGC TAA CGT", "ACTB_forward=ACG GAT CAG ACTB_reverse=GGC TAA CGT"),
        ("F ACGGATCAGT CCAT\nR GGCTAACGTC AAGC", "F=ACGGATCAGT CCAT R=GGCTAACGTC AAGC"),
        ("x_1 GGG GYG CAG CAG R CGC GAA", "x_1=GGG GYG CAG CAG R CGC GAA"),
        ("chr1,5,18,101,0,+,$F\nchr1,45,58,102,0,-,$R", "101=$F 102=$R"),
        ("x_1 AGAGTTTGAT R CTGGCTCAG", "x_1=AGAGTTTGAT R CTGGCTCAG"),
        ("x_1 RVS GGC TAA CGT", "x_1=RVS GGC TAA CGT"),
        ("515F,515,528,+,$F\n806R,793,806,-,$R", "515F=$F 806R=$R"),
        ("a_F,14,60,55,$F\na_R,14,61,50,$R", "a_F=$F a_R=$R"),
        ("chr1,4,18,7,0,+,$F", "7=$F"),
        ("e1 $F $R 20 100", "e1_2=$F e1_3=$R"),
        ("# pairs\ne1 $F $R\ne2 $R $F", "e1_2=$F e1_3=$R e2_2=$R e2_3=$F"),
        ("t\t4\t18\ta_LEFT\t1\t+\t$F", "a_LEFT=$F"),
        ("\tname\tsequence\n0\tGATA\t$F\n1\tTATA\t$R", "GATA=$F TATA=$R"),
        ("GATA\t$F\nTATA\t$R", "GATA=$F TATA=$R"),
        (",sequence\na,$F\nb,$R", "a=$F b=$R"),
        ("\"name\" \"sequence\"\n\"1\" \"a\" \"$F\"\n\"2\" \"b\" \"$R\"", "a=$F b=$R"),
        ("\"\",\"name\",\"sequence\"\n\"1\",\"a\",\"$F\"", "a=$F"),
        ("fw\t/5Phos/$F/3Phos/\nrv\t$R", "fw=/5Phos/$F/3Phos/ rv=$R"),
        ("primer_1\tRYGGRTYRGTYYRT\nprimer_2\t$R", "primer_1=RYGGRTYRGTYYRT primer_2=$R"),
        ("primer_1\tRGCY\nprimer_2\tGATC", "primer_1=RGCY primer_2=GATC"),
        ("name,sequence,notes\na,$F,\"one\ntwo\"\nb,$R,x;y\tz", "a=$F b=$R"),
        ("a\t$F\t\"5 prime\nb\t$R\t(see above", "a=$F b=$R"),
        ("sequence,note,name\n$F,good,a", "a=$F"),
        (
            "Order 17\nShipped, at last\n\nSequence Name,Sequence,Scale,Purification\na,ACG GAT CAG TCC AT,25nm,STD\n",
            "a=ACG GAT CAG TCC AT",
        ),
        ("Well,Name,Sequence\nA1,a,$F\nWell,Name,Sequence\nA2,b,$R", "a=$F b=$R"),
        ("a 5'- ACG GAT CAG TCC AT -3'\nmy other one $R", "a=5'- ACG GAT CAG TCC AT -3' my other one=$R"),
        ("primer $F $R v4\nprimer $R $F v5", "v4_2=$F v4_3=$R v5_2=$R v5_3=$F"),
        ("forward\t$F\nreverse\t$R\nbarcode\tAACCAACC\ts1", "forward=$F reverse=$R"),
        ("barcode\tAACCAACC\ts1", "s1_barcode=AACCAACC"),
        (
            "BamHI\tG^GATCC\nHindIII\tA^AGCTT\nAlwI\tGGATC(4/5)",
            "BamHI=G^GATCC HindIII=A^AGCTT AlwI=GGATC(4/5)",
        ),
        ("s70,TTGACAN{15,19}TATAAT\nother,$F", "s70=TTGACAN{15,19}TATAAT other=$F"),
        ("name,motif\nGATA,C-x(2,4)-C\nglyco,N-{P}-[ST]", "GATA=C-x(2,4)-C glyco=N-{P}-[ST]"),
        ("a\t$F\n$R", "a=$F $R=$R"),
        ("name\tsequence\nER\tKDEL\nadhesion\tRGD", "ER=KDEL adhesion=RGD"),
        ("name,sequence\na,MNPSPGNASLK\nb,HEAGH\nc,GHWCAT", "a=MNPSPGNASLK b=HEAGH c=GHWCAT"),
        ("KDEL\nRGD", "KDEL=KDEL RGD=RGD"),
        ("name,pattern\nglyc,N-{P}-[ST]-{P}\nadh,RGD", "glyc=N-{P}-[ST]-{P} adh=RGD"),
        ("name,sequence\nstop,TAA\nfw,$F", "stop=TAA fw=$F"),
        ("name,sequence\nFirst plate\na,$F", "a=$F"),
        ("start\tATG\nfw\t$F", "start=ATG fw=$F"),
        ("sequence,name\nthe,my two\nA,my one\ncat,third", "my two=the my one=A third=cat"),
        ("a\tACGG?TC\nb\t$R", "a=ACGG?TC b=$R"),
        ("HindIII\tAAGCTT", "HindIII=AAGCTT"),
        ("HINDIII AAGCTT", "HINDIII=AAGCTT"),
        ("515F;NAS\n27F;KDEL\n806R;NA", "515F=NAS 27F=KDEL 806R=NA"),
        ("name,pattern\nx,none\ny,dog", "x=none y=dog"),
        ("name,F,R\na,$F,TBD\nb,n.a.,$R\nc,$F,ND", "a_F=$F b_R=$R c_F=$F"),
        ("fw ACG GAT CAG T\nrv GGC TAA CGT C", "fw=ACG GAT CAG T rv=GGC TAA CGT C"),
        ("R ACG GAT CAG T\nACTB GGC TAA CGT C", "R=ACG GAT CAG T ACTB=GGC TAA CGT C"),
        ("AC GGA TCA GTC", "AC GGA TCA GTC=AC GGA TCA GTC"),
        ("Name,Sequence (3'-5')\na,$F", "a=3'-$F"),
        ("$F # fwd\n$R # rev", "fwd=$F rev=$R"),
        ("x_F: $F\nx_R: $R", "x_F=$F x_R=$R"),
        ("x_F=$F\nmy x_R = $R", "x_F=$F my x_R=$R"),
        ("gene,primer,source\ng,a:$F,Li 2010\n,b: $R,", "a=$F b=$R"),
        ("Region,Forward,Reverse,Source\nITS region ,a: $F ,b c: $R ,Li et al. (1990)", "a=$F b c=$R"),
        ("name,sequence\nmine,a: $F", "mine=$F"),
        ("id,sequence\ng:$F,$F\nh:$R,$R", "g:$F=$F h:$R=$R"),
        ("forward $F V4\nreverse $R", "V4_forward=$F V4_reverse=$R"),
        // A first pattern in any notation is no header.
        ("gap1\tAC.{0,30}GT\nm\t$F", "gap1=AC.{0,30}GT m=$F"),
        ("motif\tAC.GT\nm\t$F\tgood", "motif=AC.GT m=$F"),
        ("x\tA[dG][rC][dA]\nm\t$F", "x=A[dG][rC][dA] m=$F"),
        ("x rArCrGrN\nm $F", "x=rArCrGrN m=$F"),
        ("rArCrGrN\n$F", "rArCrGrN=rArCrGrN $F=$F"),
        ("x\tmRNA\nm\t$F", "m=$F"),
        // The words of a heading may stand above names.
        ("motif,sequence\nER,KDEL", "ER=KDEL"),
        ("site,pattern,Tm\nTATA,KDEL,60", "TATA=KDEL"),
        ("motif\tconsensus\nTATA\tTATAWAW\nGATA\tWGATAR", "TATA=TATAWAW GATA=WGATAR"),
        ("motif\tiupac\nTATA\tTATAWAW\nGATA\tWGATAR", "TATA=TATAWAW GATA=WGATAR"),
        ("site,enzyme\nGAATTC,EcoRI", "EcoRI=GAATTC"),
        ("assay,oligo,sequence\nN1,forward,see below\nN1,reverse,$R", "N1_forward=see below N1_reverse=$R"),
        ("KRAS,VVVGADGVGK\nNRAS,ILDTAGKEEY", "KRAS=VVVGADGVGK NRAS=ILDTAGKEEY"),
        ("Peptide,Length,Protein\nSIINFEKL,8,OVA", "OVA=SIINFEKL"),
        ("Name,Mutant\nx,$F", "x=$F"),
        ("SNP,WT,MUT\nx,$F,$G", "x_WT=$F x_MUT=$G"),
        ("Name,3' UTR primer (5'-3')\na,$F", "a=$F"),
        ("Gene,Sequence,,Gene,Sequence\ng,$F,,h,$G\nk,$R", "g=$F h=$G k=$R"),
        ("name,sequence,,name,sequence\ng,$F,,h,$G\nk,$R", "g=$F h=$G k=$R"),
        // Names tell the patterns apart, unless they are the user's own.
        ("sgRNAID,sgRNAseq,gene\ng_1,$F,g\ng_2,$R,g", "g_1=$F g_2=$R"),
        ("g\t$F\tx1\ng\t$R\tx2", "x1=$F x2=$R"),
        ("gene,sequence,score\ng,$F,0.5\ng,$R,0.7\nh,$G,0.1\nh,$G,0.1", "g_1=$F g_2=$R h=$G h=$G"),
        ("gene,sequence\ng,$F\ng,$R\ng_1,$G", "g_2=$F g_3=$R g_1=$G"),
        ("gene,side,sequence\ng,F,$F\ng,R,$R", "g_forward=$F g_reverse=$R"),
        (
            "name,forward,reverse\na,$F,$R\na,$G,$H",
            "a_forward_1=$F a_reverse_1=$R a_forward_2=$G a_reverse_2=$H",
        ),
        ("name,id,sequence\ng,x1,$F\ng,x2,$R", "g=$F g=$R"),
        ("g\t$F\ng\t$R", "g=$F g=$R"),
        ("code,name,sequence\nA1,a,$F\nA2,,$R", "a=$F A2=$R"),
        ("name,sequence\na,$F\n,$R", "a=$F $R=$R"),
        ("Name,Sequence,target\nPrimer-1-F,$F,x\nPrimer-2-R,$R,x", "Primer-1-F=$F Primer-2-R=$R"),
        ("Forward,Reverse,Name F,Name R\n$F,$R,Ab12SF,Ab12SR", "Ab12SF=$F Ab12SR=$R"),
        // DNA that only repeats a pattern is none.
        ("id,fP,rP,fP_full,rP_full\na,$F,$R,TTCC$F,TTCC$R", "a_fP=$F a_rP=$R"),
        ("id,fwd,rev,seq\na,$F,$R,$G$H$G$H$G", "a_fwd=$F a_rev=$R"),
        ("x,y,z\na,AA$FTGG,$F\nb,CC$RTGG,$R", "a=$F b=$R"),
        ("x,y,z\na,$F,ATGGACTGATCCGT", "a=$F"),
        ("x,y,z\na,$P,$P$F\nb,$P,$P$R", "a=$P$F b=$P$R"),
        ("a\tAACCGGTT\tTTAACCGGTT$F", "a=TTAACCGGTT$F"),
        ("#SampleID\tBarcodeSequence\tLinkerPrimerSequence\ns1\t$G\t$F", "s1=$F"),
        ("/data/hg38\nNNNNNNNNNNNNNNNNNNNNNRG 2 1\n$FNNN 5\n$RNNN 5 my guide", "$FNNN=$FNNN my guide=$RNNN"),
    ] {
        for form in saved_forms(&expand(text)) {
            let found = read(&form, &PatternOptions::default()).map(|(patterns, _)| listed(&patterns));
            assert_eq!(found, Ok(expand(expected)), "{:?}", String::from_utf8_lossy(&form));
        }
    }
}

#[test]
fn a_sheet_from_windows_keeps_its_curly_strokes() {
    let (patterns, _) = read(b"caf\xe9,5\x92-ACGGATCAGT-3\x92", &PatternOptions::default()).unwrap();
    assert_eq!(listed(&patterns), "café=5’-ACGGATCAGT-3’");
}

#[test]
fn columns_can_be_chosen() {
    let sheet = expand("name,sequence,product,Tm\na,$F,$R,60\n");
    let chosen = |patterns: &str, names: &str| {
        let mut options = PatternOptions::default();
        options.pattern_columns = vec![patterns.into()];
        options.name_column = Some(names.into());
        read(sheet.as_bytes(), &options).map(|(patterns, note)| listed(&patterns) + &note)
    };
    assert_eq!(chosen("PRODUCT", "4"), Ok(expand("60=$R")));
    assert!(chosen("5", "1").unwrap_err().contains("from 1 to 4, or one of the headings name, sequence"));
}

#[test]
fn one_note_says_what_was_guessed_or_left_out() {
    for (text, expected) in [
        ("name,sequence\na,$F", ""),
        (">a\n$F", ""),
        ("name,sequence,Tm\na,$F,60", "read 1 pattern from in;"),
        ("Our order\nname,sequence\na,$F", "skipped line 1 as a title"),
        (
            "name,sequence,product\na,$F,$R",
            "left out 1 oligo in column 3 (product), which pattern_column=product takes",
        ),
        ("name,sequence,note\na,$F,see $R\nb,$G,\n#c,$P", "left out 2 oligos: $R on line 2 and $P on line 4"),
        ("name,seq\na,$F\nGATC", "GATC on line 3"),
        ("a,$F\nb,TBD\nc,$R", "left out 1 row without a sequence: TBD on line 2"),
        ("BglI,GCC(N)5GGC\nEcoRI,GAATTC", "skipped line 1 as a title or header"),
        ("dT,(T)18VN\na,$F", "skipped line 1 as a title or header"),
        ("a,GAATTC\nb,ND", "ND on line 2"),
        ("GATA,WGATAR", "the names are DNA too, and pattern_column=1 takes them"),
        ("forward $F\nreverse $R\nlinker AATT\nbarcode AACCAACC s1", "left out 2 oligos: AATT on line 3"),
        ("hg38\nNNNNNNNNNNNNNNNNNNNNNGG\n$F 3", "not its PAM on line 2"),
    ] {
        let (_, note) = read(expand(text).as_bytes(), &PatternOptions::default()).unwrap();
        assert!(note.contains(&expand(expected)) && note.is_empty() == expected.is_empty(), "{text}: {note}");
    }
}

fn primer(random: &mut Rng) -> String {
    (0..random.usize(12..30)).map(|_| char::from(b"ACGTACGTACGTACGTRYN"[random.usize(..19)])).collect()
}

/// Rows of cells, written as a spreadsheet would with one of its separators.
pub(crate) fn saved(rows: &[Vec<String>], random: &mut Rng) -> String {
    let (separator, quotes_all) = (*random.choice(&[",", ";", "\t"]).unwrap(), random.bool());
    let cell = |cell: &String| {
        if quotes_all || cell.contains(separator) || cell.contains(['"', '\n']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.clone()
        }
    };
    rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(separator) + "\n").collect()
}

pub(crate) const REMARKS: [&str; 10] =
    ["", "ok", "a, b", "x; y", "one\ttwo", "two\nlines", "5\" tube", "(open", "STD", "60,5"];

#[test]
fn a_sheet_reads_back_in_any_order_and_spelling() {
    let mut random = Rng::with_seed(1);
    for _ in 0..3000 {
        let mut headings = vec!["Name", "Forward", "Reverse", "Notes", "Tm"];
        random.shuffle(&mut headings);
        let (mut rows, mut expected) =
            (vec![headings.iter().map(ToString::to_string).collect::<Vec<_>>()], Vec::new());
        for row in 0..random.usize(1..6) {
            let name =
                format!("{}{}", random.choice(&["GATA", "p ", "BamHI", "primer_"]).unwrap(), "I".repeat(row));
            let mut cell = |&heading: &&str| match heading {
                "Name" => name.trim().into(),
                "Notes" => random.choice(REMARKS).unwrap().into(),
                "Tm" => "61.5".into(),
                _ if row > 0 && random.u8(..4) == 0 => String::new(),
                _ => {
                    expected.push(Pattern::new(&format!("{}_{heading}", name.trim()), &primer(&mut random)));
                    expected[expected.len() - 1].text.clone()
                }
            };
            rows.push(headings.iter().map(&mut cell).collect());
        }
        let text = saved(&rows, &mut random);
        assert_eq!(
            read(text.as_bytes(), &PatternOptions::default()).map(|(found, _)| listed(&found)),
            Ok(listed(&expected)),
            "{text}"
        );
    }
}

#[test]
fn no_primer_is_lost_without_a_word() {
    let mut random = Rng::with_seed(2);
    let words = ["name", "sequence", "product", "F", "R", "id", "7", "GATA", "#x", "\"", ">y"];
    for _ in 0..6000 {
        let mut primers = Vec::new();
        let mut cell = |random: &mut Rng| match random.u8(..3) {
            0 if primers.len() < 5 => {
                primers.push(primer(random));
                primers[primers.len() - 1].clone()
            }
            1 => random.choice(words).unwrap().into(),
            _ => random.choice(REMARKS).unwrap().into(),
        };
        let rows: Vec<Vec<_>> = (0..random.usize(1..5))
            .map(|_| (0..random.usize(1..5)).map(|_| cell(&mut random)).collect())
            .collect();
        let text = saved(&rows, &mut random);
        if let Ok((patterns, notes)) = read(text.as_bytes(), &PatternOptions::default()) {
            let is_taken = |primer: &&String| patterns.iter().any(|pattern| pattern.text.contains(*primer));
            let is_named = |primer: &&String| patterns.iter().any(|pattern| pattern.name.contains(*primer));
            let counts = notes
                .split("left out ")
                .skip(1)
                .filter_map(|rest| rest.split(' ').next()?.parse::<usize>().ok());
            let told = primers.iter().filter(|primer| is_taken(primer) || is_named(primer)).count()
                + counts.sum::<usize>();
            assert!(told >= primers.len(), "{text}\n{}\n{notes}", listed(&patterns));
        }
    }
}
