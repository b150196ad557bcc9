use indet_io::read::{ArrayReader, Input};

use crate::{assert_reads, assert_refuses, input};

fn read(input: Input) -> indet_io::Result<Vec<String>> {
    ArrayReader::new(input)
        .map(|array| array.map(|array| format!("{} {:?}", array.id.text, array.values)))
        .collect()
}

#[test]
fn one_array_in_many_forms() {
    let texts = [
        "0 1 0 3 2 1 0\n",
        "0103210\n",
        "```\n0 1 0 3 2 1 0\n```\n",
        "[0, 1, 0, 3, 2, 1, 0]\n",
        "(0;1;0;3;2;1;0)\n",
        "c(0, 1, 0, 3, 2, 1, 0)\n",
        "array([0, 1, 0, 3,\n 2, 1, 0], dtype=uint32)\n",
        "[0 1 0 3\n 2 1 0]\n",
        "\"0\"\t\"1\"\t0\t3.0\t2e0\t1\t0\n",
        "sep=,\nTable 1: an array,,,\n,,,\n0,1,0,3,2,1,0,,\n",
        "0\n1\n0\n3\n2\n1\n0\n",
        "# comment\nradius\n0\n1\n0\n3\n2\n1\n0\n",
        "centre,radius\n1,0\n2,1\n3,0\n4,3\n5,2\n6,1\n7,0\n",
        "radius,centre\n0,1\n1,2\n0,3\n3,4\n2,5\n1,6\n0,7\n",
        "radius\tremark\n0\tend\n1\n0\n3\ta, b\n2\n1\n0\tend\n",
        "0;first\n1;\n0;\n3;long one\n2;\n1;\n0;last\n",
        "\"x\"\n\"1\" 0\n\"2\" 1\n\"3\" 0\n\"4\" 3\n\"5\" 2\n\"6\" 1\n\"7\" 0\n",
        ",0\n0,0\n1,1\n2,0\n3,3\n4,2\n5,1\n6,0\n",
        "{\"id\":\"1\",\"array\":[0,1,0,3,2,1,0]}\n",
    ];
    assert_reads(read, &texts, ["1 [0, 1, 0, 3, 2, 1, 0]"]);
    assert_reads(read, &["MP = 0 1 0\n", "MP\t0\t1\t0\n", "MP: 010\n"], ["MP [0, 1, 0]"]);
}

#[test]
fn digits_and_columns_are_told_apart() {
    assert_reads(read, &["7104101\n"], ["1 [7, 1, 0, 4, 1, 0, 1]"]);
    assert_reads(read, &["321\n300\n"], ["1 [3, 2, 1]", "2 [3, 0, 0]"]);
    assert_reads(read, &["0\n010\n0 1 0\n"], ["1 [0]", "2 [0, 1, 0]", "3 [0, 1, 0]"]);
    assert_reads(read, &["11\n10\n9\n8\n7\n6\n5\n4\n3\n2\n1\n"], ["1 [11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]"]);
    assert_reads(read, &["0101010101010\n"], ["1 [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0]"]);
}

/// Output that users may have stored. These texts must stay readable in every release.
#[test]
fn stored_output() {
    let texts = [
        "[0]\n[]\n>7\n10 2\n",
        "{\"id\":\"1\",\"array\":[0]}\n{\"id\":\"2\",\"array\":[]}\n{\"id\":\"7\",\"array\":[10,2]}\n",
    ];
    assert_reads(read, &texts, ["1 [0]", "2 []", "7 [10, 2]"]);
}

#[test]
fn faults_are_placed_and_explained() {
    assert_refuses(
        read,
        &[
            ("0 1 0\n0 x 0\n", "in, record 2, line 2, column 3: \"x\" is not a whole number"),
            ("O 1 0\n", "column 1: \"O\""),
            ("#DIV/0!,1,0\n", "\"#DIV/0!\""),
            ("radius\nNaN\n1\n0\n", "line 2"),
            ("0 -1 0\n", "\"-1\""),
            ("0 1.5 0\n", "\"1.5\""),
            ("0 4294967296\n", "from 0 to 4294967295"),
            ("0,1,,0\n", "column 6: the entry before this one is empty"),
            ("[0 1\n0\n", "never closed"),
            ("[[0 1 0]]\n", "one array a line"),
            ("0\n1\nNA\n0\n", "line 3"),
            ("0\n1\n0 1\n", "does not fit the column"),
            ("just words\n", "no array"),
            (">a\n>b\n0\n", "record a"),
            (">a\nACGT\n", "\"ACGT\""),
        ],
    );
}

#[test]
fn a_bad_entry_is_placed() {
    for (text, place) in [
        ("\n0, 1, 4, 1, 0\n", "line 2, column 7: entry 3"),
        ("MP = 01410\n", "line 1, column 8: entry 3"),
        ("r\n0\n1\n4\n1\n0\n", "line 4, column 1: entry 3"),
    ] {
        let array = ArrayReader::new(input(text).unwrap()).next().unwrap().unwrap();
        let message = array.refused(indet::paper::check_feasible(&array.values).unwrap_err()).to_string();
        assert!(message.contains(place), "{message}");
    }
}
