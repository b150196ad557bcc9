//! Graphs and pattern files.

use indet_io::read::{Input, read_graph, read_patterns};

use crate::{assert_reads, assert_refuses};

fn graph(mut input: Input) -> indet_io::Result<String> {
    Ok(read_graph(&mut input)?.map_or("none".into(), |named| {
        format!("{} {:?}", named.names.join("|"), named.graph.edges().collect::<Vec<_>>())
    }))
}

fn patterns(mut input: Input) -> indet_io::Result<Vec<String>> {
    Ok(read_patterns(&mut input)?
        .iter()
        .map(|pattern| format!("{}={}", pattern.name, pattern.text))
        .collect())
}

#[test]
fn numbered_graphs() {
    let texts = [
        "2 3\n1 2\n4\n",
        "# comment\n3\t2\n2\t1\n1\t2\n4\t4\n",
        "My network, 2026\nfrom;to\n1;2\n2;3\n4;\n",
        "u,v\n\"1\",\"2\"\n2.0,3.0\n4,4\n",
        "1 2 0.5\n2 3 7\n4 4 1\n",
        "1-2\n2 - 3\n4\n",
        "[(1, 2), (2, 3), (4, 4)]\n",
        "Edges\n{1,2}\n{2,3}\n{4}\n",
        "[[0 1 0\n  0]\n [1 0 1\n  0]\n [0 1 0\n  0]\n [0 0 0\n  0]]\n",
        "array([[0, 1, 0, 0],\n [1, 0, 1, 0],\n [0, 1, 0, 0],\n [0, 0, 0, 0]])\n",
        ",source,target\n0,1,2\n1,2,3\n2,4,4\n",
        "\"\",\"u\",\"v\"\n\"1\",1,2\n\"2\",2,3\n\"3\",4,4\n",
        "c comment\np edge 4 2\ne 1 2\ne 3 2\n",
        "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
        "A matrix\n1100\n1110\n0110\n0001\n",
        ",1,2,3,4\n1,1,1,0,0\n2,1,1,1,0\n3,0,1,1,0\n4,0,0,0,1\n",
    ];
    assert_reads(graph, &texts, "1|2|3|4 [(0, 1), (1, 2)]");
    assert_reads(graph, &["10 9\n0 10\n"], "0|9|10 [(0, 2), (1, 2)]");
    assert_reads(graph, &["0 1\n"], "0|1 [(0, 1)]");
    assert_reads(graph, &["0 1\n1 1\n1 0\n"], "0|1 [(0, 1)]");
    assert_reads(graph, &["", "# nothing\n"], "none");
}

#[test]
fn named_graphs() {
    let texts = [
        "z y\ny x\n",
        "Food web\nz,y\ny,x\n",
        "```\nfrom,to,kind\nz,y,eats\ny,x,eats\n```\n",
        "Source,Target\nz,y\ny,x\n",
        "[('z', 'y'),\n ('y', 'x')]\n",
        "A small food web\nz\ty\nx\ty\n",
        "z,y,x\n0,1,0\n1,0,1\n0,1,0\n",
    ];
    assert_reads(graph, &texts, "z|y|x [(0, 1), (1, 2)]");
    assert_reads(graph, &["a b\nb c\n5\n"], "a|b|c|5 [(0, 1), (1, 2)]");
    assert_reads(graph, &["gi|1 gi|2\n"], "gi|1|gi|2 [(0, 1)]");
    assert_reads(graph, &["node1 node2\nnode2 node3\n"], "node1|node2|node3 [(0, 1), (1, 2)]");
    assert_reads(graph, &["New York,\"Paris, TX\"\n"], "New York|Paris, TX [(0, 1)]");
}

#[test]
fn bad_graphs() {
    assert_refuses(
        graph,
        &[
            ("0 1 0\n0 0 1\n0 1 0\n", "line 2: the matrix is not symmetric"),
            ("0 1 0\n1 0 1\n", "neither"),
            ("NaN,1,0\n1,1,1\n0,1,1\n", "a number is missing"),
            ("1 2\n1 2 3 4\n", "line 2"),
            ("p edge 2 1\ne 1 3\n", "line 2: \"3\" is not a vertex from 1 to 2"),
            ("p edge 3 3\ne 1 3\n", "cut short"),
            ("p edge 99999999999 0\n", "at most"),
        ],
    );
}

#[test]
fn named_patterns() {
    let texts = [
        ">515F forward\nGTGYCAGC\nMGCC\n>EcoRI\nGAATTC\n",
        "Primers for 2026\n>515F\n1 GTGYCA GCMGCC\n;note\n>EcoRI\nGAATTC\n",
        "515F\tGTGYCAGCMGCC\nEcoRI\tGAATTC\n",
        "515F GTGYCAGCMGCC\nEcoRI  GAATTC\n",
        "Name,Sequence (5'-3'),Tm\n515F,5'-GTGYCAGCMGCC-3',61\n\"EcoRI\",\"GAATTC\",\n",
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
    assert_refuses(patterns, &[("a,GAATTC\nb,\n", "line 2: this row has no pattern")]);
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
    assert_refuses(patterns, &[("\n", "no pattern"), ("name,sequence\na,ACGT\nb,\nc,ACGT\n", "line 3")]);
}
