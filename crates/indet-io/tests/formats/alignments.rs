//! The rows of alignments, with their gaps.

use indet::{ConsensusOptions, Profile};
use indet_io::read::{Input, read_rows};

use crate::{assert_reads, assert_refuses};

/// The consensus, and the columns that it keeps.
fn consensus(input: Input) -> indet_io::Result<String> {
    let mut profile = Profile::default();
    read_rows(input, None, |row| profile.add(row))?;
    let consensus = profile.consensus(&ConsensusOptions::default())?;
    Ok(format!("{} {:?}", consensus.string, consensus.columns))
}

#[test]
fn every_format_gives_the_same_columns() {
    let texts = [
        ">a\nACG-TT\n>b\nACA-T-\n>c\n-CGATT\n",
        "; a comment\n>a first\nacg\n.uu\n>b\nACA .T~\n>c\n~CGA\n; another\nTT\n",
        "ACG-TT\nACA-T-\n~CGATT\n",
        "CLUSTAL W (1.83)\n\na ACG 3\nb ACA 3\nc -CG 2\n   * \n\na -TT\nb -T-\nc ATT\n",
        "# STOCKHOLM 1.0\n#=GF ID x\na ACG.UU\nb ACA.U-\nc -CGaUU\n#=GC SS_cons <<..>>\n//\n",
    ];
    assert_reads(consensus, &texts, "ACRTT [0, 1, 2, 4, 5]");
    let numbered = ">a\n 1 ACG 3\n; caf\u{e9}\n10 T-A\n//\n>b\n 1 ACGTTA\n//\n";
    assert_reads(consensus, &[numbered], "ACGTTA [0, 1, 2, 3, 4, 5]");
    assert_reads(consensus, &[">a\nACGTXA\n>b\nACGTXC\n"], "ACGTNM [0, 1, 2, 3, 4, 5]");
    assert_reads(consensus, &[">a\n1 20\n3 -\n>b\n1 20 4\n-\n"], "1 20 {3,4} [0, 1, 2]");
    assert_reads(consensus, &["1, 2, -\n1, 3, -\n"], "1 {2,3} [0, 1]");
    assert_reads(consensus, &["e {f,g}\ne f\n"], "e {f,g} [0, 1, 2]");
}

#[test]
fn what_is_not_one_alignment_is_refused() {
    assert_refuses(
        consensus,
        &[
            (">a\nACGT\n>b\nACG\n", "record b, line 3: this row has 3 columns and the first has 4"),
            (">a\nACGT\n>b\n", "record b, line 3: this row has 0 columns"),
            (">a\nACGT\n>b\nA-\nG?\n", "record b, line 5, column 2"),
            ("CLUSTAL\n\na ACG\nb AC\n", "MAFFT"),
            ("# STOCKHOLM 1.0\na AC\n//\n# STOCKHOLM 1.0\na AC\n//\n", "line 4: a second alignment"),
            ("# STOCKHOLM 1.0\na AC\n", "cut short"),
            ("@a\nAC\n+\nII\n", "this is fastq, which holds no alignment"),
            ("2 4\nHomo sap  ACGT\nPan trog  ACGA\n", "PHYLIP"),
            (">a\n---\n", "it has no letters"),
        ],
    );
}
