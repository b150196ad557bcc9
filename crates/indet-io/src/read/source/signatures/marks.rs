//! The marks of formats that take more than a look at the first bytes.

use memchr::memmem;

use crate::read::source::head::{Head, starts_with, words};

fn number(word: &[u8]) -> Option<usize> {
    str::from_utf8(word).ok()?.parse().ok()
}

fn contains(text: &[u8], part: &str) -> bool {
    memmem::find(text, part.as_bytes()).is_some()
}

fn is_residues(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(|byte| byte.is_ascii_alphabetic() || b"-.*?~ ".contains(byte))
}

fn fields(line: &[u8]) -> Vec<&[u8]> {
    line.split(|&byte| byte == b'\t').collect()
}

fn are_numbers(fields: &[&[u8]], columns: &[usize]) -> bool {
    columns.iter().all(|&column| fields.get(column).is_some_and(|field| number(field).is_some()))
}

/// Whether the first line below the comments starts so.
pub(super) fn starts(head: &Head<'_>, comments: &[u8], start: &str) -> bool {
    starts_with(head.first_below(comments), start)
}

pub(super) fn two_bit(head: &Head<'_>) -> bool {
    head.bytes.starts_with(b"\x43\x27\x41\x1a") || head.bytes.starts_with(b"\x1a\x41\x27\x43")
}

pub(super) fn tar(head: &Head<'_>) -> bool {
    matches!(head.bytes.get(256..262), Some(b"\0ustar"))
}

pub(super) fn xml(head: &Head<'_>, element: &str) -> bool {
    let is_marked =
        head.opens(&["<?xml", "<!DOCTYPE"]) || head.opens(&["<"]) && contains(head.line(0), " xmlns");
    (is_marked || !element.is_empty() && head.opens(&[element])) && contains(head.bytes, element)
}

/// Whether a line opens a Clustal alignment. Each aligner words it its own way.
pub(in crate::read) fn is_clustal_title(line: &[u8]) -> bool {
    let lower = line.to_ascii_lowercase();
    let is_described = contains(&lower, "multiple sequence alignment")
        || contains(&lower, "clustal") && (contains(&lower, " alignment") || contains(&lower, " format"));
    line.starts_with(b"CLUSTAL") || is_described && !b">;#".contains(&line[0])
}

pub(super) fn clustal(head: &Head<'_>) -> bool {
    is_clustal_title(head.line(0)) && words(head.line(1)).nth(1).is_some_and(is_residues)
}

pub(super) fn gcg(head: &Head<'_>) -> bool {
    head.opens(&["!!NA_", "!!AA_"])
        || head.top().any(|line| line.ends_with(b"..") && contains(line, "Check:"))
}

pub(super) fn genbank(head: &Head<'_>) -> bool {
    let has_length =
        |line: &[u8]| line.starts_with(b"LOCUS ") && words(line).any(|word| word == b"bp" || word == b"aa");
    head.has_key("LOCUS")
        && (head.has_key("ORIGIN") || head.has_key("FEATURES") || head.top().any(has_length))
}

pub(super) fn embl(head: &Head<'_>) -> bool {
    let has_length = |line: &[u8]| line.ends_with(b" BP.") || line.ends_with(b" AA.");
    head.top().any(|line| line.starts_with(b"ID   ") && has_length(line))
        || head.has_key("ID") && head.top().any(|line| line.starts_with(b"SQ   "))
}

pub(super) fn sam(head: &Head<'_>) -> bool {
    let row = fields(head.line(0));
    let is_cigar = |field: &[u8]| {
        field == b"*" || field.first().is_some_and(u8::is_ascii_digit) && number(field).is_none()
    };
    head.opens(&["@HD\tVN:", "@SQ\t", "@RG\tID:", "@PG\tID:"])
        || row.len() >= 11 && are_numbers(&row, &[1, 3, 4, 7]) && is_cigar(row[5])
}

pub(super) fn gff(head: &Head<'_>) -> bool {
    let row = fields(head.first_below(b"#"));
    let is_one_of = |column: usize, symbols: &[u8]| matches!(row[column], [only] if symbols.contains(only));
    head.opens(&["##gff-version"])
        || row.len() == 9 && are_numbers(&row, &[3, 4]) && is_one_of(6, b"+-.?") && is_one_of(7, b".012")
}

pub(super) fn bed(head: &Head<'_>) -> bool {
    let is_row = |line: &[u8]| {
        let row = fields(line);
        are_numbers(&row, &[1, 2]) && row.iter().any(|field| field.iter().any(u8::is_ascii_alphabetic))
    };
    is_row(head.first_below(b"#>")) && head.line(0)[0] != b'>'
        || head.opens(&["track "]) && is_row(head.line(1))
}

pub(super) fn gfa(head: &Head<'_>) -> bool {
    let is_segment = |line: &[u8]| matches!(fields(line)[..], [b"S", _, letters, ..] if is_residues(letters));
    let is_link = |line: &[u8]| matches!(fields(line)[..], [b"L", _, b"+" | b"-", ..]);
    head.opens(&["H\tVN:Z:"]) || is_segment(head.line(0)) && head.top().any(is_link)
}

/// The counts of sequences and of columns, then a name and letters.
pub(super) fn phylip(head: &Head<'_>) -> bool {
    const LEAST_COLUMNS: usize = 4;
    const NAME_WIDTH: usize = 10;
    let mut sizes = words(head.line(0)).map(number);
    let (Some(Some(rows @ 1..)), Some(Some(columns @ LEAST_COLUMNS..)), None | Some(None)) =
        (sizes.next(), sizes.next(), sizes.next())
    else {
        return false;
    };
    let first = head.line(1);
    let name = first.iter().position(u8::is_ascii_whitespace).unwrap_or(NAME_WIDTH.min(first.len()));
    let letters = if name == first.len() { head.line(2) } else { first[name..].trim_ascii() };
    let is_named_with_blanks = first.get(NAME_WIDTH..).is_some_and(is_residues);
    (is_residues(letters) || is_named_with_blanks)
        && (!head.is_whole || head.bytes.len() > rows.saturating_mul(columns))
}

/// PHYLIP whose names end at a blank, in blocks that add up to the columns that it declares.
pub(super) fn relaxed_phylip(head: &Head<'_>) -> bool {
    let mut sizes = words(head.line(0)).filter_map(number);
    let (Some(rows), Some(columns)) = (sizes.next(), sizes.next()) else { return false };
    let letters = |row: usize| {
        let pieces = head.lines.iter().skip(1 + row).step_by(rows).flat_map(|line| words(line));
        pieces.skip(1).map(<[u8]>::len).sum::<usize>()
    };
    head.is_whole && phylip(head) && (0..rows).all(|row| letters(row) == columns)
}

pub(super) fn nexus_matrix(head: &Head<'_>) -> bool {
    head.opens(&["#NEXUS"]) && head.lines.iter().any(|line| starts_with(line, "matrix"))
}

/// `>P1;name`, a line of description, and letters that end with a star.
pub(super) fn pir(head: &Head<'_>) -> bool {
    let kinds = [">P1;", ">F1;", ">D1;", ">DL;", ">DC;", ">RL;", ">RC;", ">N1;", ">N3;", ">XX;"];
    head.opens(&kinds) && (!head.is_whole || head.lines.iter().any(|line| line.ends_with(b"*")))
}

pub(super) fn asn1(head: &Head<'_>) -> bool {
    head.opens(&["Seq-entry ::=", "Bioseq ::=", "Bioseq-set ::=", "Seq-submit ::="])
        || head.line(0) == b"seq {" && head.line(1).starts_with(b"id {")
}

/// Comments after semicolons, a name, and letters, with no FASTA header.
pub(super) fn intelligenetics(head: &Head<'_>) -> bool {
    let mut below = head.lines.iter().skip_while(|line| line[0] == b';');
    let is_letters =
        |line: &&[u8]| is_residues(line.strip_suffix(b"1").or(line.strip_suffix(b"2")).unwrap_or(line));
    let is_closed = head.opens(&[";;"])
        || head
            .top()
            .any(|line| line.len() > 1 && line[0] != b';' && matches!(line.last(), Some(b'1' | b'2')));
    head.opens(&[";"])
        && head.top().count() == head.lines.len()
        && below.nth(1).is_some_and(|line| line.len() >= 10 && is_letters(line))
        && is_closed
}

pub(super) fn fitch(head: &Head<'_>) -> bool {
    let title = words(head.line(0)).collect::<Vec<_>>();
    matches!(title[..], [name, count, b"bases"] if name.ends_with(b",") && number(count).is_some())
}

pub(super) fn structure(head: &Head<'_>) -> bool {
    head.opens(&["HEADER    "]) && (head.has_key("SEQRES") || head.has_key("ATOM") || head.has_key("COMPND"))
        || head.opens(&["data_"]) && head.has_key("_entry.id")
}

/// A line such as `p edge 5 4`, for one of these problems or, if none is listed, for any.
pub(super) fn problem(head: &Head<'_>, kinds: &[&str]) -> bool {
    let is_problem = |line: &[u8]| {
        let cells = line.split(|byte| b" \t,;\"".contains(byte)).filter(|cell| !cell.is_empty());
        matches!(cells.take(4).collect::<Vec<_>>()[..], [b"p", kind, vertices, edges]
            if number(vertices).and(number(edges)).is_some() && (kinds.is_empty() || kinds.iter().any(|known| known.as_bytes() == kind)))
    };
    head.top().filter(|line| matches!(line, [b'p', ..] | [b'"', b'p', ..])).any(is_problem)
}

/// NetworkX writes the time in the second of its comments.
pub(super) fn adjacency(head: &Head<'_>) -> bool {
    head.opens(&["#"]) && head.line(1).starts_with(b"# GMT ")
}

pub(super) fn dot(head: &Head<'_>) -> bool {
    let mut lines = head.top().skip_while(|line| b"#/*".contains(&line[0]));
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let keyword =
        first.split(|byte| b" \t{".contains(byte)).find(|word| !word.eq_ignore_ascii_case(b"strict"));
    let is_keyword = keyword
        .is_some_and(|word| word.eq_ignore_ascii_case(b"graph") || word.eq_ignore_ascii_case(b"digraph"));
    let has_body = first.ends_with(b"{")
        || second.starts_with(b"{")
        || contains(first, "--")
        || contains(first, "->")
        || contains(first, ";");
    is_keyword && has_body && (first.contains(&b'{') || second.starts_with(b"{"))
}

pub(super) fn gml(head: &Head<'_>) -> bool {
    let mut lines = head
        .top()
        .skip_while(|line| line[0] == b'#' || starts_with(line, "Creator") || starts_with(line, "Version"));
    let mut tokens = lines.next().into_iter().chain(lines.next()).flat_map(words);
    matches!((tokens.next(), tokens.next()), (Some(b"graph"), Some(b"[")) | (Some(b"graph["), _))
}

/// The six bits that graph6 and sparse6 keep in each byte.
fn sextets(line: &[u8]) -> Option<Vec<usize>> {
    line.iter().map(|&byte| (b'?'..=b'~').contains(&byte).then(|| usize::from(byte - b'?'))).collect()
}

pub(super) fn sparse6(head: &Head<'_>) -> bool {
    let is_graph = |line: &&[u8]| line.len() > 2 && line.strip_prefix(b":").and_then(sextets).is_some();
    head.opens(&[">>sparse6<<"]) || !head.lines.is_empty() && head.lines.iter().all(is_graph)
}

/// The number of vertices, then a bit for each pair, padded with zeros.
pub(super) fn graph6(head: &Head<'_>) -> bool {
    let is_graph = |line: &&[u8]| {
        let Some(digits) = sextets(line) else { return false };
        let (vertices, bits) = match digits[..] {
            [63, high, middle, low, ref bits @ ..] => (high << 12 | middle << 6 | low, bits),
            [vertices @ 2..63, ref bits @ ..] => (vertices, bits),
            _ => return false,
        };
        let pairs = vertices * vertices.saturating_sub(1) / 2;
        let is_padded = bits
            .last()
            .is_some_and(|last| last.trailing_zeros() as usize >= pairs.next_multiple_of(6) - pairs);
        bits.len() == pairs.div_ceil(6) && is_padded || !head.is_whole && bits.len() < pairs.div_ceil(6)
    };
    head.opens(&[">>graph6<<"]) || !head.lines.is_empty() && head.lines.iter().all(is_graph)
}

pub(super) fn json(head: &Head<'_>) -> bool {
    let start = head.lines.iter().take(3).flat_map(|line| line.iter()).filter(|byte| !b" \t[".contains(byte));
    let start = start.take(80).copied().collect::<Vec<_>>();
    start.starts_with(b"{\"") && contains(&start, "\":")
}

pub(super) fn fasta(head: &Head<'_>) -> bool {
    head.opens(&[">"]) && is_residues(head.line(1)) && words(head.line(1)).count() == 1
}

pub(super) fn fastq(head: &Head<'_>) -> bool {
    head.opens(&["@"]) && is_residues(head.line(1)) && head.line(2).starts_with(b"+")
}
