//! Patterns in FASTA. They stay text, since they may be spelled in ways that no sequence is.

use crate::error::{Place, Result};
use crate::read::id::Id;
use crate::read::patterns::cell::{Cell, oligos_in};
use crate::read::patterns::leftovers::Leftovers;
use crate::read::patterns::pairing::{SidedName, reread_arms};
use crate::read::patterns::pattern::{Membership, Pattern};
use crate::read::patterns::set::PatternSet;
use crate::read::patterns::spelling::oligo::bare_letters;
use crate::read::strings::bare::is_integers;
use crate::read::table::cells::is_comment;
use crate::read::table::frame::skipped_titles;

/// The patterns, if the text has a header with no DNA above it. Fails if the first record lacks its header.
pub(in crate::read::patterns) fn read(text: &str, place: &Place) -> Result<Option<PatternSet>> {
    let numbered = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    let (comments, lines): (Vec<_>, Vec<_>) =
        numbered.partition(|(_, line)| line.starts_with(';') || is_comment(line));
    let Some(first_header) = lines.iter().position(|(_, line)| line.starts_with('>')) else {
        return Ok(None);
    };
    let (titles, body) = lines.split_at(first_header);
    let has_oligo = |line: &str| oligos_in(line).next().is_some();
    // A name in a table may start with `>` too.
    let is_row = |line: &str| line.starts_with('>') && has_oligo(line) || line.contains(['\t', ',', ';']);
    let is_table = has_oligo(body[0].1) && body.iter().all(|(_, line)| is_row(line));
    let is_sequence = |(_, line): &&(u64, &str)| Cell::of(line) == Cell::Oligo;
    let starts_with_record = !is_row(body[0].1) && body.get(1).filter(is_sequence).is_some();
    if let Some(&(number, _)) = titles.iter().find(is_sequence).filter(|_| starts_with_record) {
        let reason = "there is sequence before the first header; give it a header";
        return Err(place.clone().line(number).malformed(reason));
    }
    if is_table || titles.iter().any(|(_, line)| Cell::of(line).is_dna() || has_oligo(line)) {
        return Ok(None);
    }

    let mut set = PatternSet::default();
    let mut leftovers = Leftovers::default();
    for record in body.chunk_by(|_, (_, next)| !next.starts_with('>')) {
        let (number, header) = record[0];
        let header = &header[1..];
        let id = Id::from_header(header.as_bytes(), set.patterns.len() as u64 + 1);
        let mut pattern = Pattern::at(&id.text, "", place.clone().line(number));
        record[1..].iter().for_each(|(_, line)| append(&mut pattern.text, line));
        let name = SidedName::parse(&id.text).or_else(|| SidedName::parse_description(header));
        pattern.membership = Membership::by_name(name);
        leftovers.add_oligos_in(number, header, &pattern.text);
        set.patterns.push(pattern);
    }
    reread_arms(&mut set.patterns);
    if let Some(remark) = skipped_titles(&titles.iter().map(|&(number, _)| number).collect::<Vec<_>>()) {
        set.remark(place, remark);
    }
    comments.into_iter().for_each(|(number, line)| leftovers.add_oligos_in(number, line, ""));
    leftovers.report(&mut set, place);
    Ok(Some(set))
}

fn append(text: &mut String, line: &str) {
    // Position numbers come along when DNA is pasted from GenBank.
    let unnumbered = line.split_whitespace().filter(|word| word.parse::<u64>().is_err()).collect::<String>();
    if is_integers(line) || is_integers(text) {
        *text += &format!(" {line}");
    } else if bare_letters(&unnumbered).is_some() {
        *text += &unnumbered;
    } else {
        *text += line;
    }
}
