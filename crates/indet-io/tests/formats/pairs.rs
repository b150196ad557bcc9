//! Which primers go together, and the plain form that shows it.

use indet_io::read::{Pair, Pattern, PatternOptions, PatternSet, Reference, Syntax, in_plain_form};
use indet_io::write::{RowFormat, write_patterns};

use crate::sheets::{OLIGOS, expand, read_set};
use crate::{input, lines_of, saved_forms};

/// `name:F/R`, with the probes after another slash. Each oligo is the letter of its mark.
fn shown(pair: &Pair) -> String {
    let marks = |oligos: &[Pattern]| {
        let mark = |oligo: &Pattern| {
            OLIGOS.iter().find(|(_, text)| oligo.text.ends_with(text)).map_or("?", |known| &known.0[1..])
        };
        oligos.iter().map(mark).collect::<String>()
    };
    let sides = [marks(&pair.forward), marks(&pair.reverse), marks(&pair.probes)].join("/");
    format!("{}:{}", pair.name, sides.trim_end_matches('/'))
}

/// The pairs and the note.
fn pairs_of(set: PatternSet) -> Result<(String, String), String> {
    let (indet_io::read::PrimerSet { pairs, .. }, note) =
        set.into_primers(false).map_err(|error| error.to_string())?;
    Ok((pairs.iter().map(shown).collect::<Vec<_>>().join(" "), lines_of(note)))
}

fn pairs(text: &str, options: &PatternOptions) -> Result<(String, String), String> {
    pairs_of(read_set(expand(text).as_bytes(), options)?)
}

fn assert_pairs(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        for form in saved_forms(&expand(text)) {
            let found =
                read_set(&form, &PatternOptions::default()).and_then(pairs_of).map(|(pairs, _)| pairs);
            assert_eq!(found.as_deref(), Ok(*expected), "{:?}", String::from_utf8_lossy(&form));
        }
    }
}

#[test]
fn two_columns_of_a_row() {
    assert_pairs(&[
        ("a $F $R\na $R $P", "a_1:F/R a_2:R/P"),
        ("$F\t$R", "1:F/R"),
        ("name,reverse,probe,forward\na,$R,$P,$F\na_alt,,,$G", "a:FG/R/P"),
        ("Gene,Forward,Reverse\nITS,$F,$R\nITS,$G,", "ITS:FG/R"),
        ("Gene,Forward,Reverse\nITS,$F,n.a.\nITS,n.a.,$R", "ITS:F/R"),
        ("a_F,515,533,forward,$F\na_R,787,806,reverse,$R", "a:F/R"),
        ("Gene,Forward,Reverse\nITS,$F,$R\nITS,$G,TBD", "ITS:F/R"),
        ("name,forward,reverse\na_F,$F,\na_R,,$R", "a:F/R"),
        ("name,forward,reverse\n515F_806R,$F,$R", "515F_806R:F/R"),
        ("id,F1,R1,F2,R2\na,$F,$R,$G,$H", "a:F/R a_2:G/H"),
        ("id,F1,F2,R\na,$F,$G,$R", "a:FG/R"),
        ("Forward,Reverse,Name F,Name R\n$F,$R,Ab12SF,Ab12SR", "Ab12SF_Ab12SR:F/R"),
        ("x_R,$R,x_F,$F", "x:F/R"),
        ("id,fP,rP,fP_full,rP_full\na,$F,$R,TTCC$F,TTCC$R", "a:F/R"),
        ("#name\treverse\tforward\na\t$R\t$F", "a:F/R"),
        ("#SampleID\tBarcodeSequence\tLinkerPrimerSequence\tReversePrimer\ns\t$G\t$F\t$R", "s:F/R"),
        ("Gene,3' primer (5'-3'),5' primer (5'-3')\nx,$R,$F", "x:F/R"),
        ("Gene,revprimer,FPrimer\nx,$R,$F", "x:F/R"),
        ("Gene,Anti-sense strand,Sense strand\nx,$R,$F", "x:F/R"),
        ("Gene,Forward primer (pool 1),Reverse primer (pool 1)\nx,$F,$R", "x:F/R"),
        ("Gene,Outer F,Inner F,Inner R,Outer R\nx,$F,$G,$H,$R", "x:F/R x_2:G/H"),
        ("Gene,Forward,Reverse,Primer for sequencing\nx,$F,$R,$P", "x:F/R"),
        ("Gene,Forward,Reverse,Antisense probe\nx,$F,$R,$P", "x:F/R/P"),
        ("Gene,Forward,Reverse\nITS,$F,$R\nITS_Alternaria,$G,$H", "ITS:F/R ITS_Alternaria:G/H"),
        ("Region,Forward,Reverse\nITS,ITS1: $F,ITS4: $R", "ITS:F/R"),
        ("Gene,Forward,Reverse\nx,$F,ITS4: $R", "x:F/R"),
        // The product shows which of two strands is the primer.
        ("id,forward,product,reverse (rc),reverse\nx,$F,$FAAGCTTGACGTTAGCC,$R,GCTTGACGTTAGCC", "x:F/R"),
        ("id,forward,product,reverse,reverse (rc)\nx,$F,$FAAGCTTGACGTTAGCC,$R,GCTTGACGTTAGCC", "x:F/R"),
        ("id,forward,rc,reverse,product\nx,ATGGACTGATCCGT,$F,$R,$FAAGCTTGACGTTAGCC", "x:F/R"),
        // Two tables, and two lists, side by side.
        ("Gene,Forward,Reverse,Gene,Forward,Reverse\ng,$F,$R,h,$G,$H", "g:F/R h:G/H"),
        ("Name,Sequence,Name,Sequence\na_F,$F,b_F,$G\na_R,$R,b_R,$H", "a:F/R b:G/H"),
        ("Name,Sequence,,Name,Sequence\n515F,$F,,806R,$R", "515F_806R:F/R"),
    ]);
}

#[test]
fn names_that_differ_by_side() {
    assert_pairs(&[
        ("KO_1_left_F,$F\nKO_1_left_R,$R\nKO_1_right_F,$G\nKO_1_right_R,$H", "KO_1_left:F/R KO_1_right:G/H"),
        (
            ">a_1_left_F1\n$F\n>a_1_left_R1\n$R\n>a_1_right_F1\n$G\n>a_1_right_R1\n$H",
            "a_1_left_1:F/R a_1_right_1:G/H",
        ),
        ("HIV_1_F,$F\nHIV_1_R,$R\nHIV_1_probe_R,$P", "HIV_1:F/R/P"),
        ("x_1_LEFT_F,$F\nx_1_RIGHT_R,$R\nx_1_LEFT_F_alt,$G\nx_1_RIGHT_R_alt,$H", "x_1:FG/RH"),
        ("name,sequence\nx_1_LEFT primer for pool 1,$F\nx_1_RIGHT primer for pool 1,$R", "x_1:F/R"),
        ("x_1_LEFT_F,$F\nx_1_RIGHT_R,$R\nx_2_LEFT_F,$G\nx_2_RIGHT_R,$H", "x_1:F/R x_2:G/H"),
        ("x_1_LEFT\t$F\nx_1_RIGHT\t$R\nx_1_LEFT_alt3\t$G", "x_1:FG/R"),
        (">x_RIGHT_0\n$R\n>x_LEFT_0\n$F\n>x_RIGHT_1\n$H", "x:F/RH"),
        ("x_9_LEFT,$F\nx_9_RIGHTv2,$R\nx_9_LEFT_P.1,$G\nx_9_RIGHT_b1a,$H", "x_9:FG/RH"),
        (">x_1_LEFT::c:2-9(+)\n$F\n>x_1_RIGHT::c:20-29(-)\n$R", "x_1:F/R"),
        ("a_F,$F\na-rev,$R\na_probe,$P\nITS1F,$G\nITS1R,$H", "a:F/R/P ITS1:G/H"),
        ("N1-F2,$F\nN1-R1,$R\nN1-P1,$P", "N1:F/R/P"),
        ("N1-F2,$F\nN1-R1,$R\nN2-F1,$G\nN2-R1,$H", "N1:F/R N2_1:G/H"),
        ("gene,primer\ng,x-F:$F\n,x-R: $R", "x:F/R"),
        ("x_F1,$F\nx_R1,$R\nx_F2,$G\nx_R2,$H", "x_1:F/R x_2:G/H"),
        ("x_F_V3,$F\nx_R_V3,$R\nx_F_V4,$G\nx_R_V4,$H", "x_V3:F/R x_V4:G/H"),
        ("F_a,$F\nR_a,$R\nF_b,$G\nR_b,$H", "a:F/R b:G/H"),
        ("HBG-Fb,$F\nHBG-R,$R\nGAPDHF,$G\nGAPDHR,$H", "HBG:F/R GAPDH:G/H"),
        ("Left_arm_F,$F\nLeft_arm_R,$R\nRight_arm_F,$G\nRight_arm_R,$H", "Left_arm:F/R Right_arm:G/H"),
        ("g_L,$F\ng_R,$R", "g:F/R"),
        ("x_F: $F\nx_R: $R", "x:F/R"),
        (">g forward\n$F\n>g reverse\n$R", "g:F/R"),
        (
            ">RSV F gene forward\n$F\n>RSV F gene reverse\n$R\n>RSV N F\n$G\n>RSV N R\n$H",
            "RSV F gene:F/R RSV N:G/H",
        ),
        ("g sense,$F\ng anti-sense,$R", "g:F/R"),
        ("Name,Sequence,Row\na_F,$F,F\na_R,$R,F", "a:F/R"),
        ("806R $R\n515F $F", "515F_806R:F/R"),
        ("name,alias,sequence\nP01,g fwd,$F\nP02,g rev,$R\nP03,h fwd,$G\nP04,h rev,$H", "g:F/R h:G/H"),
    ]);
}

#[test]
fn a_column_that_groups_rows() {
    assert_pairs(&[
        ("g F $F\ng R $R", "g:F/R"),
        ("Gene,Direction,Sequence\ng,F,$F\ng,R,$R\ng,probe,$P\nh,Forward,$G\nh,Reverse,$H", "g:F/R/P h:G/H"),
        ("assay\toligo_type\tseq\nA\tleft\t$F\nA\tright\t$R\nB\tleft\t$G\nB\tright\t$H", "A:F/R B:G/H"),
        ("amplicon\tprimer\tseq\na0\tFW_0\t$F\na0\tRW_20\t$R", "a0:F/R"),
        ("amplicon,primer,seq\na0,FW_0,$F\na0,RW_20,$R\na1,FW_15,$G\na1,RW_40,$H", "a0:F/R a1:G/H"),
        ("gene,primer,seq\ng,F1,$F\ng,R1,$R\ng,F2,$G\ng,R2,$H", "g_1:F/R g_2:G/H"),
        ("gene,primer,seq\ng,F1,$F\ng,R1,$R\nh,F1,$G\nh,R1,$H", "g_1:F/R h_1:G/H"),
        ("pair,name,seq\nV4,515F,$F\nV4,806R,$R\nV45,515F,$F\nV45,926R,$H", "V4:F/R V45:F/H"),
        ("pair,name,seq\nA,ITS1,$F\nA,ITS4,$R", "A:F/R"),
        ("locus,strand,seq\ng,+,$F\ng,-,$R\nh,-,$H\nh,+,$G", "g:F/R h:G/H"),
        // A column that leaves a probe out groups the rows by chance.
        ("box,side,seq\nred,probe,$P\nblue,F,$F\nblue,R,$R", "blue_forward_blue_reverse:F/R/P"),
        ("Gene,Primer\nGAPDH,F: $F\nGAPDH,R: $R", "GAPDH:F/R"),
        ("name,direction,seq\nLCO1490,F,$F\nHCO2198,R,$R", "LCO1490_HCO2198:F/R"),
    ]);
}

#[test]
fn mothur_and_bed() {
    assert_pairs(&[
        ("forward $F v4\nreverse $R v4", "v4:F/R"),
        ("forward $F V4\nreverse $R", "V4:F/R"),
        ("linker AATT\nspacer CC\nbarcode $G $H s1\nprimer $F $R V4", "V4:F/R"),
        ("c\t0\t9\ta_1_LEFT\t1\t+\t$F\nc\t300\t309\tb_1_RIGHT\t1\t-\t$R", "c_1:F/R"),
        // Two segments, and then two schemes, that each count from 1.
        (
            "c\t0\t9\tx_1_LEFT\t1\t+\t$F\nc\t90\t99\tx_1_RIGHT\t1\t-\t$R\nd\t0\t9\tx_1_LEFT\t1\t+\t$G\nd\t90\t99\tx_1_RIGHT\t1\t-\t$H",
            "x_1_1:F/R x_1_2:G/H",
        ),
        (
            "c\t0\t9\tx_1_LEFT\t1\t+\t$F\nc\t90\t99\tx_1_RIGHT\t1\t-\t$R\nc\t900\t909\ty_1_LEFT\t1\t+\t$G\nc\t990\t999\ty_1_RIGHT\t1\t-\t$H",
            "x_1:F/R y_1:G/H",
        ),
    ]);
}

#[test]
fn a_run_goes_on_past_what_it_cannot_pair() {
    for (text, expected, remark) in [
        ("a_F,$F\na_R,$R", "a:F/R", "read 1 pair (2 primers) from in; the list of patterns shows them"),
        ("a_F,$F\na_R,$R\nb_F,$G\nc,$H", "a:F/R", "2 primers have no partner: b_F and c"),
        ("name,forward,reverse\na,$F,$R\nb,$G,", "a:F/R", "1 primer has no partner: b_forward"),
        ("name,sequence,name,sequence\nITS1,$F,ITS4,$R", "ITS1_ITS4:F/R", "if they are two lists"),
        // A blank cell inherits nothing.
        (
            "code\tname\tside\tsequence\nA1\tb_F\tF\t$G\nA2\tb_R\tR\t$H\nB1\t\tF\t$F\nB2\t\tR\t$R",
            "b:G/H",
            "no partner: B1 and B2",
        ),
        ("Gene,Direction,Sequence\ng,F,$F\ng,R,$R\nh,F,$G\n,R,$H", "g:F/R", "2 primers have no partner"),
        (
            "Gene,Side,Sequence,nt\ng,F,$F,14\n,R,$P,13\nh,F,$P,13\n,R,$H,14",
            "g:F/P h:P/H",
            "unnamed reverse one below it",
        ),
        (
            "Name,Side,Sequence,Ziel\na,F,$F,x\nb,R,$R,x\nc,F,$G,y\nd,R,$H,y",
            "x:F/R y:G/H",
            "by column 4 (Ziel)",
        ),
        ("g_F,$F\ng_R,$R\ng_F,$G\ng_R,$H", "g:FG/RH", "took the primers of \"g\" for alternatives"),
        (
            "pair,name,seq\nx,a_F,$F\ny,a_R,$R\ny,b_F,$G\nx,b_R,$H",
            "a:F/R b:G/H",
            "pair_column=pair pairs them otherwise",
        ),
    ] {
        let (found, note) = pairs(text, &PatternOptions::default()).unwrap();
        assert!(
            found == expected && note.contains(remark) && !note.contains('\n'),
            "{text}: {found}: {note}"
        );
    }
}

#[test]
fn a_refusal_names_the_options_that_settle_it() {
    let two_ways = "x,y,side,seq\na,c,F,$F\na,d,R,$R\nb,d,F,$G\nb,c,R,$H";
    let two_sets =
        "gene,no,side,seq\ng,1,F,$F\ng,1,R,$R\ng,2,F,$G\ng,2,R,$H\nh,1,F,$H\nh,1,R,$G\nh,2,F,$R\nh,2,R,$F";
    for (text, advice) in [
        ("a_F,$F\nb_R,$R", "give the primers $F and $R"),
        ("x_1_LEFT,$F\nx_2_RIGHT,$R", "no partner"),
        // The numbers are those of two reactions.
        ("x/Xba-F1,$F\nx/R1,$R\nx/F2,$G\nx/Eco-R2,$H", "no partner"),
        ("outer_F1,$F\ninner_R1,$R\ninner_F2,$G\nouter_R2,$H", "no partner"),
        ("name,sequence,,name,sequence\ng1,$F,,g3,$G\ng2,$R,,g4,$H", "no partner"),
        ("a,$F\nb,$R\nc,$G", "the option pair_column"),
        ("F: $F\nR: $R\nF: $G\nR: $H", "no partner"),
        ("515F,$F\n341F,$G\n806R,$R\n926R,$H", "no partner"),
        ("g,$F,$P,$R", "pattern_column=2,3"),
        ("gene,guide_1,guide_2\ng,$F,$R", "no partner"),
        ("sgRNA,gene,orientation\n$F,g,sense\n$R,g,antisense", "no partner"),
        ("pool,side,seq\n1,F,$F\n1,R,$R\n2,F,$G\n2,R,$H", "no partner"),
        ("Gene,Side,Sequence\ng,F,$F\n,R,$R\n,F,$G\n,R,$H", "no partner"),
        ("Name,Old sequence,New sequence\nx_F,$F,$G\nx_R,$R,$H", "no partner"),
        ("Name,Side,Sequence,Dye\na,F,$F,FAM\nb,R,$H,HEX\nc,F,$G,HEX\nd,R,$R,FAM", "add pair_column=Dye"),
        (two_ways, "choose pair_column=x or pair_column=y"),
        (two_sets, "add pair_column=gene,no"),
    ] {
        let message = pairs(text, &PatternOptions::default()).unwrap_err();
        assert!(message.contains(&expand(advice)), "{text}: {message}");
    }
    let chosen = |text: &str, patterns: &[&str], keys: &[&str], sides: Option<&str>| {
        let mut options = PatternOptions::default();
        options.pattern_columns = patterns.iter().map(ToString::to_string).collect();
        options.pair_columns = keys.iter().map(ToString::to_string).collect();
        options.side_column = sides.map(String::from);
        pairs(text, &options).map_or_else(|message| message, |(pairs, _)| pairs)
    };
    assert_eq!(chosen(two_ways, &[], &["y"], None), "c:F/H d:G/R");
    assert_eq!(chosen(two_sets, &[], &["gene", "no"], None), "g_1:F/R g_2:G/H h_1:H/G h_2:R/F");
    assert_eq!(chosen("g,$F,$P,$R", &["2", "4", "3"], &[], None), "g:F/R/P");
    assert_eq!(chosen("name,seq,,name,seq\na,$F,,b,$R", &["2", "5"], &[], None), "a_b:F/R");
    assert_eq!(chosen("id,F1,F2\nx,$F,$R", &["F1", "F2"], &[], None), "x:F/R");
    assert_eq!(chosen("a,x,$F\nb,x,$R", &[], &["2"], None), "x:F/R");
    assert_eq!(chosen("x,-,$R\nx,+,$F\nx,+,$G", &[], &["1"], Some("2")), "x:FG/R");
    assert_eq!(chosen("k,f,r\nx,$F,$R\nx,$G,$H", &[], &["k"], None), "x:FG/RH");
    assert!(chosen("x,up,$F\nx,down,$R", &[], &["1"], Some("2")).contains("column 2 has no side"));
}

#[test]
fn the_two_sides_may_come_in_two_files() {
    let read = |text: &str| read_set(expand(text).as_bytes(), &PatternOptions::default()).unwrap();
    let mut set = read("name,f,r\na,$G,$H");
    set.append(read(">a_F\n$F"));
    set.append(read("name,sequence\na_R,$R"));
    assert_eq!(pairs_of(set).unwrap().0, "a_1:G/H a_2:F/R");
}

/// The plain form, and the note.
fn plain_form(bytes: &[u8], options: &PatternOptions, format: RowFormat) -> Result<(String, String), String> {
    let (mut patterns, note) = read_set(bytes, options)?.into_listing();
    in_plain_form(&mut patterns, None, Syntax::Auto).map_err(|error| error.to_string())?;
    let mut text = Vec::new();
    write_patterns(&mut text, format, &patterns).unwrap();
    Ok((String::from_utf8(text).unwrap(), lines_of(note)))
}

#[test]
fn a_bed_without_sequences_takes_them_from_its_reference() {
    let mut options = PatternOptions::default();
    options.reference = Some(Reference::read(input(">c\nAACCGGTTACGTAGG\n").unwrap()).unwrap().into());
    let rows = |text: &str| {
        let outcome = plain_form(text.as_bytes(), &options, RowFormat::Csv);
        outcome
            .map_or_else(|message| message, |(table, _)| table.lines().skip(1).collect::<Vec<_>>().join(" "))
    };
    let expected = "x_1_LEFT,x_1,forward,p2,AACC x_1_RIGHT,x_1,reverse,p2,CCTAC";
    assert_eq!(rows("c\t0\t4\tx_1_LEFT\tp2\nc\t10\t15\tx_1_RIGHT\tp2"), expected);
    assert_eq!(rows("c\t0\t4\tx_1_LEFT\tp2\t+\nc\t10\t15\tx_1_RIGHT\tp2\t-"), expected);
    assert_eq!(
        rows("c\t0\t4\ta_F\t60\t+\nc\t10\t15\ta_R\t60\t-"),
        "a_F,a,forward,,AACC a_R,a,reverse,,CCTAC"
    );
    assert_eq!(rows("track name=x\nc\t1\t4"), "c:1-4,,,,ACC");
    assert!(rows("d\t0\t4\ta").contains("the reference has no record \"d\"; it has \"c\""));
    assert!(rows("c\t0\t16\ta").contains("it ends at 16, but c has only 15 letters"));
    assert!(rows("c\t0\t4\tx_1_RIGHT\t1\t+").contains("its name and its strand disagree"));
    let refusal = read_set(b"c\t0\t4\tx_1_LEFT\t0\n", &PatternOptions::default()).unwrap_err();
    assert!(refusal.contains("give the file of c with the option reference"), "{refusal}");
}

#[test]
fn the_plain_form_reads_back_as_itself() {
    let options = PatternOptions::default();
    let sheet = expand(
        "Assay,Name,Type,Pool,Sequence\nA,\"#1, (x\",F,1,5'-acg gat cai tcc-3'\nA,=r,R,1,3'-TTGAN{2,3}CCAGT-5'\n\
         A,>p,probe,1,/56-FAM/$P/3BHQ_1/\n,b_F,,,$G\n,NA,,,$H",
    );
    let expected = expand(
        "name\tpair\tside\tpool\tsequence\n\"#1, (x\"\tA\tforward\t1\tACGGATCANTCC\n=r\tA\treverse\t1\tTGACCN{2,3}AGTT\n\
         >p\tA\tprobe\t1\t$P\nb_F\t\t\t\t$G\nNA\t\t\t\t$H\n",
    );
    assert_eq!(plain_form(sheet.as_bytes(), &options, RowFormat::Tsv).unwrap().0, expected);
    for format in [RowFormat::Tsv, RowFormat::Csv, RowFormat::Json] {
        for form in saved_forms(&plain_form(sheet.as_bytes(), &options, format).unwrap().0) {
            assert_eq!(plain_form(&form, &options, RowFormat::Tsv), Ok((expected.clone(), String::new())));
        }
    }
    assert_eq!(
        plain_form(b"ER,KDEL\nx,RGD", &options, RowFormat::Csv).unwrap().0.lines().last(),
        Some("x,,,,RGD")
    );
}

/// Output that users may have stored. These texts must stay readable in every release.
#[test]
fn stored_output() {
    assert_pairs(&[
        (
            "name\tpair\tside\tpool\tsequence\na\tx\tforward\t\t$F\nb\tx\treverse\t\t$R\nc_F\t\t\t\t$G\nc_R\t\t\t\t$H",
            "x:F/R",
        ),
        (
            "{\"name\":\"a\",\"pair\":\"x\",\"side\":\"forward\",\"pool\":null,\"sequence\":\"$F\"}\n\
             {\"name\":\"b\",\"pair\":\"x\",\"side\":\"reverse\",\"pool\":\"1\",\"sequence\":\"$R\"}",
            "x:F/R",
        ),
    ]);
}

#[test]
fn an_edited_plain_form_is_checked() {
    for (row, words) in [
        ("a,x,up,,$F", "its side must be"),
        ("a,x,,,$F", "its side must be"),
        ("a,x,forward,$F", "no sequence"),
    ] {
        let message =
            pairs(&format!("name,pair,side,pool,sequence\n{row}"), &PatternOptions::default()).unwrap_err();
        assert!(message.contains("line 2") && message.contains(words), "{message}");
    }
}
