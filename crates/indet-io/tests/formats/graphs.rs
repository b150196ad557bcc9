//! Graph files.

use fastrand::Rng;
use indet_io::read::{Content, Input, InputFormat, read_graph};

use crate::{assert_reads, assert_refuses, input, lines_of};

fn graph(mut input: Input) -> indet_io::Result<String> {
    Ok(read_graph(&mut input)?.map_or("none".into(), |named| {
        format!(
            "{} {:?}",
            named.names.iter().collect::<Vec<_>>().join("|"),
            named.graph.edges().collect::<Vec<_>>()
        )
    }))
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
    assert_reads(graph, &["source,target\nsource,a\na,target\n"], "source|a|target [(0, 1), (1, 2)]");
    assert_reads(graph, &["From,To\nFrom,a\n"], "From|a [(0, 1)]");
    assert_reads(graph, &["New York,\"Paris, TX\"\n"], "New York|Paris, TX [(0, 1)]");
}

#[test]
fn arrows_and_lists_of_neighbours() {
    let texts = [
        "a -> b\na -> c\nd\n",
        "a -- b\nc -- a\nd -- d\n",
        "a: b, c\nb: a\nc: a\nd:\n",
        "a -> b;\na -> c;\nd -> d;\n",
        "a:\tb, c\nb:\ta\nc:\ta\nd:\n",
        "a: [b, c],\nb: [a],\nc: [a],\nd: []\n",
        "'a': ['b', 'c'],\n'b': ['a'],\n'c': ['a'],\n'd': []\n",
        "a: b,c\nb: a\nc: a\nd:\n",
        "a: [b, c]\nb: [a]\nc: [a]\nd: []\n",
        "a: ['b', 'c']\nb: ['a']\nc: ['a']\nd: []\n",
    ];
    assert_reads(graph, &texts, "a|b|c|d [(0, 1), (0, 2)]");
    assert_reads(graph, &["0: [1 2]\n1: [0]\n2: [0]\n"], "0|1|2 [(0, 1), (0, 2)]");
    assert_refuses(
        graph,
        &[
            ("a -> [b, c]\nb -> [a]\nc -> [a]\n", "neither"),
            ("a -> b,c\nb -> d\n", "neither"),
            ("New York -> Rome\nRome -> Oslo\n", "neither"),
            ("Vertex 0: 1, 2\nVertex 1: 0\nVertex 2: 0\n", "neither"),
        ],
    );
    assert_reads(graph, &["a: 1,3-BPG b\nb: a c\nc: b\n"], "a|1,3-BPG|b|c [(0, 1), (0, 2), (2, 3)]");
    assert_reads(graph, &["[(\"it's\", 'b'), ('b', 'c')]\n"], "it's|b|c [(0, 1), (1, 2)]");
}

#[test]
fn edges_that_look_like_a_matrix_or_a_header() {
    assert_reads(graph, &["source,target,weight\n2,1,1\n3,1,1\n"], "1|2|3 [(0, 1), (0, 2)]");
    assert_reads(graph, &["source,target\n2,11\n3,11\n"], "2|3|11 [(0, 2), (1, 2)]");
    assert_reads(graph, &["source,target\n0,1\n1,0\n"], "0|1 [(0, 1)]");
    assert_reads(graph, &["from,to\n1,100\n2,101\n3,110\n"], "1|2|3|100|101|110 [(0, 3), (1, 4), (2, 5)]");
    assert_reads(graph, &["a b\nb c\nsource sink\n"], "a|b|c|source|sink [(0, 1), (1, 2), (3, 4)]");
    assert_reads(graph, &["Food web\nfrom to\na b\n", "My graph\nsrc dst\na b\n"], "a|b [(0, 1)]");
    assert_reads(graph, &["start,end\nstart,0,1\nend,1,0\n"], "start|end [(0, 1)]");
}

#[test]
fn the_columns_of_a_matrix_may_be_in_another_order_than_its_rows() {
    assert_reads(
        graph,
        &[",a,b,c,d\nb,2,0,3,0\na,0,2,0,0\nc,0,3,0,0\nd,0,0,0,0\n"],
        "b|a|c|d [(0, 1), (0, 2)]",
    );
    assert_reads(graph, &[",1,2,10\n1,0,0,1\n10,1,0,0\n2,0,0,0\n"], "1|10|2 [(0, 1)]");
    assert_reads(
        graph,
        &[",a,b,c,d\nb,1,0,0,0\na,0,1,0,0\nd,0,0,1,0\nc,0,0,0,1\n"],
        "b|a|d|c [(0, 1), (2, 3)]",
    );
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
            ("3\n0 1\n1 2\n2 1\n0 1\n1 2\n", "their degrees and then edges; delete the first 4 lines"),
            ("# by hand\n3\n0 1\n# more\n1 2\n2 1\n0 1\n1 2\n", "delete the first 6 lines"),
            ("3\n1\n2\n1\n1 2\n2 3\n", "their degrees"),
            ("3\n0 2\n1 0\n2 0\n0 1\n0 2\n", "their degrees"),
        ],
    );
}

/// The vertices and their classes, and the notes.
fn classes(text: &str, format: Option<&str>) -> (String, String) {
    let mut input = input(text)
        .unwrap()
        .with_format(format.map(|name| InputFormat::named(name, Content::Graph).unwrap()));
    let named = read_graph(&mut input).unwrap_or_else(|error| panic!("{text:?}: {error}")).unwrap();
    let classes = indet::closure(&named.graph).classes;
    let pairs = named.names.iter().zip(classes).map(|(name, class)| format!("{name}={class}"));
    (pairs.collect::<Vec<_>>().join(" "), lines_of(input.take_notes()))
}

#[test]
fn graphs_as_other_programs_write_them() {
    for (text, format, expected, note) in [
        ("\tsource\ttarget\n0\t0\t1\n1\t0\t2\n2\t3\t4", None, "0=1 1=1 2=1 3=2 4=2", "left out column 1"),
        (",0,1\n0,5,6\n1,7,8\n", None, "5=1 6=1 7=2 8=2", "left out column 1"),
        ("   u  v\n0  5  6\n1  7  8\n", None, "5=1 6=1 7=2 8=2", "left out column 1"),
        ("\"from\" \"to\"\n\"1\" 5 6\n\"2\" 7 8", None, "5=1 6=1 7=2 8=2", "left out column 1"),
        ("glucose\t1,3-BPG\n1,3-BPG\tPEP", None, "glucose=1 1,3-BPG=1 PEP=1", ""),
        ("Paris, FR\tRome\nOslo, NO\nParis, FR\tBern", None, "Paris, FR=1 Rome=1 Oslo, NO=2 Bern=1", ""),
        (
            "\"Y\"|\"X\"|1\n\"Y\"\n\"Doe, K\"|\"Doe, K\"|1\n\"X\"|\"Doe, K\"|1",
            None,
            "Y=1 X=1 Doe, K=1",
            "weights",
        ),
        ("0 0.5 0\n0.5 0 0\n0 0 0", None, "1=1 2=1 3=2", "matrix of weights"),
        (",a,b,c\na,0.0,2.0,0.0\nb,2.0,0.0,0.0\nc,0.0,0.0,0.0", None, "a=1 b=1 c=2", "matrix of weights"),
        ("0 2 0\n2 0 3\n0 3 0", None, "0=1 2=1 3=1", "input_format=matrix"),
        ("a: b\nb: a\nc:", None, "a=1 b=1 c=2", "input_format=edges"),
        ("     [,1] [,2]\n[1,] 5 6\n[2,] 7 8", None, "5=1 6=1 7=2 8=2", "left out column 1"),
        ("edge,u,v\n1,5,6\n2,7,8", None, "5=1 6=1 7=2 8=2", "left out column 1 (edge)"),
        ("source_id,source_name,target_id,target_name\n1,a,2,b", None, "1=1 2=1", "left out columns 2"),
        ("V1,V2\na,b", None, "V1=1 V2=1 a=2 b=2", "if it is a header"),
        ("from to\n1 a b\n2 c d", None, "a=1 b=1 c=2 d=2", "left out column 1"),
        ("from to\n1 2 5\n2 3 7", None, "1=1 2=1 3=1", "row.names = FALSE"),
        ("weight,Source,Target\n9,1,2\n9,3,4", None, "1=1 2=1 3=2 4=2", "left out column 1 (weight)"),
        ("gene1,gene2,score\na,b,0.5\nc,d,1", None, "a=1 b=1 c=2 d=2", "left out column 3 (score)"),
        ("u\tv\tremark\n1\t2\tchecked\n2\t3\tchecked", None, "1=1 2=1 3=1", "left out column 3 (remark)"),
        ("%%MatrixMarket matrix coordinate integer symmetric\n5 5 1\n2 1 1", None, "1=1 2=1 3=2 4=3 5=4", ""),
        (
            "%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 1.5\n3 1 0",
            None,
            "1=1 2=1 3=2",
            "not symmetric",
        ),
        ("4 2\n2\n1\n4\n3", None, "1=1 2=2 3=3 4=2", "input_format=metis"),
        ("4 2\n2\n1\n4\n3", Some("metis"), "1=1 2=1 3=2 4=2", ""),
        ("4 1 11\n7 3 9\n7\n7 1 9\n7\n", Some("metis"), "1=1 2=2 3=1 4=3", ""),
        ("4 2\n1 2\n2 3", None, "1=1 2=1 3=1 4=1", "input_format=pace"),
        ("4 2\n1 2\n2 3", Some("pace"), "1=1 2=1 3=1 4=2", ""),
        ("3 1\n0 1", Some("pace"), "0=1 1=1 2=2", ""),
        ("0 1 2\n1\n2\n3 4\n4", None, "0=1 1=1 2=2 3=3 4=3", "input_format=adjacency"),
        ("0 1 2\n1\n2\n3 4\n4", Some("adjacency"), "0=1 1=1 2=1 3=2 4=2", ""),
        ("a: b, c\nd:\n", Some("adjacency"), "a=1 b=1 c=1 d=2", ""),
        ("1 2 0,5\n2 3 0,7", None, "1=1 2=1 3=1", "weights"),
        ("a b 0,5\nb c 0,7", None, "a=1 b=1 c=1", "weights"),
        ("1;2;0,5\n2;3;0,7", None, "1=1 2=1 3=1", "weights"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", None, "(0, 0)=1 (0, 1)=1 (1, 1)=1", "NetworkX"),
        ("[((0, 0), (0, 1)), ((0, 1), (1, 1))]", None, "(0, 0)=1 (0, 1)=1 (1, 1)=1", ""),
        ("a b {'weight': 3, 'kind': 'x'}\nc d {}", None, "a=1 b=1 c=2 d=2", "weights"),
        ("p td 4 2\n1 2\n2 3", None, "1=1 2=1 3=1 4=2", ""),
        ("p edge 3 1\ne 1 2\nc made by x, 2020", None, "1=1 2=1 3=2", ""),
        ("1 2\n2,3\n4\t5 # last, at last\n", None, "1=1 2=1 3=1 4=2 5=2", ""),
        (
            "a,Sample #1\nb,Sample #2",
            None,
            "a=1 Sample #1=1 b=2 Sample #2=2",
            "# on line 1 as part of a name",
        ),
        ("a,b\nb,Sample # 1", None, "a=1 b=1 Sample=1", "# on line 2 as the start of a comment"),
        ("a,\"Sample # 1\"", None, "a=1 Sample # 1=1", ""),
        (
            "Lane #1\tLane #2\nLane #2\tc # checked",
            None,
            "Lane #1=1 Lane #2=1 c=1",
            "# on line 2 as the start",
        ),
        ("1,2 #first\n2,3 #second", None, "1=1 2=1 3=1", ""),
        (
            "from,to,weight\na,b,1\nb,c,2\nTotal,,3",
            None,
            "a=1 b=1 c=1 Total=2",
            "\"Total\" on line 4 as a vertex",
        ),
        ("a\tb\nGrand total\t7", None, "a=1 b=1 Grand total=2 7=2", "sums up the table"),
        ("sum b\nc sum", None, "sum=1 b=1 c=1", ""),
        ("3\n0 1\n1 2", None, "0=1 1=1 2=1 3=2", "if it is the number of vertices"),
        ("3\n0 1\n1 2\n2 1\n0 1\n1 2", Some("edges"), "0=1 1=1 2=1 3=2", ""),
        ("0 2 0\n2 0 0\n0 0 0\n", Some("matrix"), "1=1 2=1 3=2", ""),
    ] {
        let (found, notes) = classes(text, format);
        assert_eq!(found, expected, "{text:?}");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text:?}: {notes}");
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    assert_refuses(
        graph,
        &[
            ("graph G {\n a -- b;\n}\n", "this is DOT"),
            ("// made by hand\nstrict digraph {\n a -> b\n}\n", "this is DOT"),
            ("graph [\n node [\n id 0\n ]\n]\n", "this is GML"),
            ("<?xml version='1.0'?>\n<graphml>\n</graphml>\n", "this is GraphML"),
            ("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "this is Pajek"),
            ("DQc\n", "this is graph6"),
            (":Fa@x^\n", "this is sparse6"),
            ("{\"nodes\": [], \"edges\": []}\n", "this is JSON"),
            (">a\nACGT\n", "this is FASTA, which is not a format of graphs"),
            ("{0: [1, 2], 1: [0]}\n", "not a list of edges"),
            ("a b c d\nb\n", "input_format=adjacency"),
            ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n", "2 by 3"),
            ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "cut short"),
        ],
    );
}

#[test]
fn no_converter_is_named_that_could_go_wrong() {
    for (text, name) in [
        ("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edgeslist\n1 2\n", "Pajek"),
        ("*Vertices 2\n*Edges\n1 2\n*Arcslist\n1 2\n", "Pajek"),
        ("*Vertices 2\n*matrix\n0 1\n1 0\n", "Pajek"),
        ("graph [\n node [ id 0 label \"a\" ]\n node [ id 1 ]\n]\n", "GML"),
        ("graph [\n node [ id 0 ]\n edge [ source 0 target 0 label \"a\" ]\n]\n", "GML"),
        ("p cnf 2 1\n1 -2 0\n", "a DIMACS formula"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
    ] {
        let message = input(text).and_then(graph).unwrap_err().to_string();
        assert!(
            message.contains(&format!("this is {name}")) && !message.contains("convert it with"),
            "{message}"
        );
    }
    assert_refuses(
        graph,
        &[
            ("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Arcs\n1 2\n", "read_pajek"),
            ("graph [\n node [ id 0 label \"a\" ]\n]\n", "read_gml"),
        ],
    );
}

#[test]
fn a_graph_reads_back_from_every_spelling() {
    let mut random = Rng::with_seed(1);
    for _ in 0..300 {
        let n = random.usize(5..12);
        // The first vertex has three edges, so that no list of neighbours is also an edge list.
        let edges: Vec<_> = (1..=n)
            .flat_map(|a| (a + 1..=n).map(move |b| (a, b)))
            .filter(|&(_, b)| b <= 4 || random.u8(..3) == 0)
            .collect();
        let (m, joined) = (edges.len(), |a: usize, b: usize| edges.contains(&(a.min(b), a.max(b))));
        let each = |form: &dyn Fn(usize, usize, usize) -> String| {
            edges.iter().enumerate().map(|(row, &(a, b))| form(row, a, b) + "\n").collect::<String>()
        };
        let with_loops = |form: &dyn Fn(usize, usize, usize) -> String| {
            each(form) + &(1..=n).map(|a| form(m + a - 1, a, a) + "\n").collect::<String>()
        };
        let rows = |cell: &dyn Fn(usize, usize) -> String, lead: &dyn Fn(usize) -> String| {
            (1..=n)
                .map(|a| lead(a) + &(1..=n).map(|b| cell(a, b)).collect::<String>() + "\n")
                .collect::<String>()
        };
        let neighbour = |a, b| if joined(a, b) { format!(" {b}") } else { String::new() };
        let s = *random.choice(&[" ", "\t", ",", ";", ", ", "|"]).unwrap();
        let spellings = [
            (with_loops(&|_, a, b| format!("{a}{s}{b}")), None),
            (with_loops(&|_, a, b| format!("\"{b}\"{s}\"{a}\"{s}0.5")), None),
            (
                format!("source{s}target{s}note\n")
                    + &with_loops(&|_, a, b| format!("{a}{s}{b}{s}\"x, y; z\"")),
                None,
            ),
            (format!("{s}u{s}v\n") + &with_loops(&|row, a, b| format!("{row}{s}{a}{s}{b}")), None),
            (
                format!("\"u\"{s}\"v\"\n") + &with_loops(&|row, a, b| format!("\"{}\"{s}{a}{s}{b}", row + 1)),
                None,
            ),
            (format!("[{}]", with_loops(&|_, a, b| format!("({a}, {b}),"))), None),
            (format!("c x\np edge {n} {m}\n") + &each(&|_, a, b| format!("e {a} {b}")), None),
            (format!("p tw {n} {m}\n") + &each(&|_, a, b| format!("{a} {b}")), None),
            (
                format!("%%MatrixMarket matrix coordinate pattern symmetric\n%\n{n} {n} {m}\n")
                    + &each(&|_, a, b| format!("{b} {a}")),
                None,
            ),
            (
                format!("%%MatrixMarket matrix array real general\n{n} {n}\n")
                    + &rows(&|a, b| format!("{}.0\n", u8::from(joined(a, b))), &|_| String::new()),
                None,
            ),
            (rows(&|a, b| format!("{}{s}", u8::from(joined(a, b))), &|_| String::new()), None),
            (format!("% x\n{n} {m}\n") + &rows(&neighbour, &|_| String::new()), Some("metis")),
            (rows(&neighbour, &|a| a.to_string()), Some("adjacency")),
        ];
        let names = (1..=n).map(|a| a.to_string()).collect::<Vec<_>>().join("|");
        let expected =
            format!("{names} {:?}", edges.iter().map(|&(a, b)| (a - 1, b - 1)).collect::<Vec<_>>());
        for (text, format) in spellings {
            let format = format.map(|name| InputFormat::named(name, Content::Graph).unwrap());
            assert_eq!(
                graph(input(&text).unwrap().with_format(format)).map_err(|error| error.to_string()).as_ref(),
                Ok(&expected),
                "{text}"
            );
        }
    }
}
