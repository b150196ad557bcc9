//! The dyes, quenchers and modified bases in an oligo: `FAM-`, `[BHQ1]`, `/5Phos/`, `/ideoxyI/`.

use super::Doubt;
use super::draft::{Draft, Result, Scanner};
use crate::read::patterns::cell::MIN_OLIGO_LEN;
use crate::read::patterns::heading::PRIMES;

/// Dyes, quenchers and the like, which are joined to an end by a dash or put in brackets. A number may
/// follow. A label comes before any shorter one that it starts with.
const LABELS: &[&str] = &[
    "6-fam", "6fam", "fam", "hex", "vic", "tet", "joe", "rox", "tamra", "tam", "ned", "aby", "jun", "pet",
    "qsy", "nh2", "amc", "bhq", "mgbnfq", "mgb", "nfq", "cy", "biotin", "btntg", "btn", "phos", "dabcyl",
    "dab", "dig", "bbq", "yak",
];
/// Labels that are only nucleotide codes without their number.
const NUMBERED_LABELS: [&str; 2] = ["cy", "amc"];
/// A modification that ends with one of these and a base stands for that base, as `iBiodT` and `3ddC` do.
const NUCLEOSIDES: [&str; 8] = ["deoxy", "d", "2f", "2moer", "2moerme", "fluor", "mc6", "2ome"];
/// Quenchers that sit between two bases.
const INNER_QUENCHERS: [&str; 2] = ["zen", "tao"];

/// The length of the label that a text starts with.
pub(super) fn label_len(text: &str) -> Option<usize> {
    let starts_text =
        |label: &&&str| text.get(..label.len()).is_some_and(|start| start.eq_ignore_ascii_case(label));
    let label = LABELS.iter().find(starts_text)?;
    let after_dash = text[label.len()..].trim_start_matches('-');
    let after_number = after_dash.trim_start_matches(|symbol: char| symbol.is_ascii_digit() || symbol == '.');
    // In `FAM-5'`, the number is the mark of an end.
    let has_number = after_number.len() < after_dash.len() && !after_number.starts_with(PRIMES);
    let len = if has_number { text.len() - after_number.len() } else { label.len() };
    let is_whole_word = !text[len..].starts_with(char::is_alphabetic);
    (is_whole_word && (has_number || !NUMBERED_LABELS.contains(label))).then_some(len)
}

pub(super) fn is_codes(text: &str) -> bool {
    text.bytes().all(|byte| indet::dna::mask(byte).is_some())
}

/// An inverted base only blocks the end.
fn is_inverted(modification: &str) -> bool {
    modification.to_ascii_lowercase().contains("inv")
}

/// The code of a base letter. Inosine pairs with any.
fn code_of(base: char) -> Option<char> {
    match base.to_ascii_uppercase() {
        'I' => Some('N'),
        base @ ('A' | 'C' | 'G' | 'T' | 'U') => Some(base),
        _ => None,
    }
}

/// The base that a modification stands for.
fn base_of(modification: &str) -> Option<char> {
    let lower = modification.to_ascii_lowercase();
    if lower.ends_with("nitind") {
        return Some('N');
    }
    let (at, last) = lower.char_indices().next_back()?;
    code_of(last).filter(|_| NUCLEOSIDES.iter().any(|end| lower[..at].ends_with(end)) && !is_inverted(&lower))
}

/// Reads a modification between slashes. Most are no base, but some stand in place of one.
pub(super) fn slashed(scanner: &mut Scanner<'_>, draft: &mut Draft) -> Result<Option<Doubt>> {
    // The last slash of an oligo is often left out.
    if draft.letters > 0 && scanner.rest().starts_with('3') && !scanner.rest().contains(['/', ' ']) {
        let modification = scanner.rest();
        scanner.skip(modification.len());
        return base_of(modification).map_or(Ok(None), |base| draft.push(base, scanner).map(|()| None));
    }
    if !scanner.rest().contains('/') {
        return Err(scanner
            .error("this '/' is never closed; write an enzyme's cut as ^, and a choice of bases as [AG]"));
    }
    let modification = scanner.enclosed('/')?.to_ascii_lowercase();
    let is_bases = modification.bytes().all(|byte| b"acgt".contains(&byte));
    if modification.len() <= 1 || modification.len() >= MIN_OLIGO_LEN && is_bases {
        return Err(scanner.error(
            "slashes enclose a modification, such as /5Phos/; write a choice of bases as [AG], and one primer in a cell",
        ));
    }
    if let Some(base) = base_of(&modification) {
        return draft.push(base, scanner).map(|()| None);
    }
    let has_bases_after = scanner.rest().split('/').step_by(2).any(|part| part.contains(char::is_alphabetic));
    let is_unknown_inside =
        draft.letters > 0 && has_bases_after && !INNER_QUENCHERS.contains(&modification.as_str());
    Ok(is_unknown_inside.then_some(Doubt::InnerModification))
}

/// The base of `dT`, `mU` or `BtndT`: a capital after a small letter that is no base.
fn base_after_sugar(inside: &str) -> Option<char> {
    let mut symbols = inside.chars().rev();
    let base = symbols.next().filter(char::is_ascii_uppercase)?;
    symbols.next().filter(|&sugar| sugar.is_ascii_lowercase() && !"acgtu".contains(sugar))?;
    code_of(base)
}

/// Whether the letters in some brackets are in one case and all different, as those of a set are.
fn is_like_a_set(inside: &str) -> bool {
    let letters = inside.bytes().filter(u8::is_ascii_alphabetic).collect::<Vec<_>>();
    let is_bases = letters.iter().all(|letter| b"ACGTU".contains(&letter.to_ascii_uppercase()));
    let is_one_case =
        letters.iter().all(u8::is_ascii_uppercase) || letters.iter().all(u8::is_ascii_lowercase);
    let are_distinct = (0..letters.len()).all(|at| !letters[..at].contains(&letters[at]));
    is_bases || is_one_case && are_distinct
}

/// Reads a set such as `[AG]` or `(A/G)`, REBASE's `(4/5)`, a label such as `[6FAM]`, or a base such as
/// `[dT]`.
pub(super) fn bracketed(open: char, scanner: &mut Scanner<'_>, draft: &mut Draft) -> Result<()> {
    let inside = scanner.enclosed(open)?;
    let is_cut = open == '('
        && inside
            .split_once('/')
            .is_some_and(|(top, bottom)| top.parse::<i32>().and(bottom.parse::<i32>()).is_ok());
    if is_cut
        || label_len(inside) == Some(inside.len())
        || is_inverted(inside) && base_after_sugar(inside).is_some()
    {
        return Ok(());
    }
    let is_set = is_codes(inside) && is_like_a_set(inside) || inside.contains([',', '/']);
    if let Some(base) = base_after_sugar(inside).or(base_of(inside)).filter(|_| !is_set) {
        return draft.push(base, scanner);
    }
    if open == '(' && !inside.contains('/') {
        return Err(scanner.error(
            "'(' opens REBASE's cuts, as in (4/5), or a choice, as in (A/G); a count is written N{3}",
        ));
    }
    if !is_set && is_codes(inside) {
        return Err(scanner.error(format!(
            "{inside:?} is neither a set nor a known modification; leave it out, or write the base that it stands for"
        )));
    }
    draft.push_set(&inside.trim_start_matches('+').replace(['I', 'i'], "N"), scanner)
}
