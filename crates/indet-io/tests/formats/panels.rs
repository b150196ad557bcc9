//! A panel of primer pairs, written in any layout, reads back as that panel or is refused. It never reads as
//! another.

use fastrand::Rng;
use indet_io::read::{Pair, Pattern, PatternOptions};

use crate::sheets::{REMARKS, read_set, saved};

/// The sequences of one pair.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Assay {
    forward: Vec<String>,
    reverse: Vec<String>,
}

impl Assay {
    fn of(pair: &Pair) -> Self {
        let texts = |primers: &[Pattern]| {
            let mut texts = primers.iter().map(|primer| primer.text.clone()).collect::<Vec<_>>();
            texts.sort();
            texts
        };
        Self { forward: texts(&pair.forward), reverse: texts(&pair.reverse) }
    }

    /// The same with its sides in order, for a layout that does not say which is which.
    fn unordered(&self) -> Self {
        let [forward, reverse] = [self.forward.clone(), self.reverse.clone()];
        if forward < reverse {
            Self { forward, reverse }
        } else {
            Self { forward: reverse, reverse: forward }
        }
    }
}

/// What shows the pairs.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    TwoColumns,
    Names,
    GroupAndSide,
    GroupAndNames,
    Bed,
    Fasta,
}

const LAYOUTS: [Layout; 6] = [
    Layout::TwoColumns,
    Layout::Names,
    Layout::GroupAndSide,
    Layout::GroupAndNames,
    Layout::Bed,
    Layout::Fasta,
];
const GENES: [&str; 10] =
    ["GAPDH", "actb", "IGF1R", "rev", "F8", "16S V4", "nCoV_7", "GATA", "ITS1", "Left_arm"];
const SIDES: [[&str; 2]; 5] =
    [["F", "R"], ["fwd", "rev"], ["LEFT", "RIGHT"], ["Forward", "Reverse"], ["FW", "RV"]];
const UNKNOWN_HEADINGS: [&str; 12] =
    ["Kennung", "Spalte", "amorce", "sens", "cible", "Ziel", "dato", "campo", "X1", "V2", "col", "info"];

struct Column {
    heading: String,
    cells: Vec<String>,
}

fn dna(random: &mut Rng, len: usize) -> String {
    (0..len).map(|_| char::from(b"ACGTACGTACGTACGTRY"[random.usize(..18)])).collect()
}

fn primers(random: &mut Rng, count: usize) -> Vec<String> {
    let mut primer = || {
        let len = random.usize(17..28);
        dna(random, len)
    };
    let mut primers = (0..count).map(|_| primer()).collect::<Vec<_>>();
    primers.sort();
    primers
}

/// One primer: its pair, its side, its number among the alternatives, and its sequence.
type Oligo<'a> = (usize, usize, usize, &'a String);

fn oligos(panel: &[Assay]) -> Vec<Oligo<'_>> {
    let mut oligos = Vec::new();
    for (pair, assay) in panel.iter().enumerate() {
        for (side, primers) in [&assay.forward, &assay.reverse].into_iter().enumerate() {
            oligos.extend(primers.iter().enumerate().map(|(number, text)| (pair, side, number, text)));
        }
    }
    oligos
}

fn column<T>(heading: &str, rows: &[T], cell: impl FnMut(&T) -> String) -> Column {
    Column { heading: heading.into(), cells: rows.iter().map(cell).collect() }
}

/// A column that says nothing of the panel, though it may group rows by chance, or repeat a column of
/// `primers`.
fn extra_column(random: &mut Rng, primers: &[String]) -> Column {
    let rows = (0..primers.len()).collect::<Vec<_>>();
    let tail = dna(random, 20);
    match random.u8(..9) {
        0 => column("Tm", &rows, |_| format!("{:.1}", 55.0 + 10.0 * random.f64())),
        1 => column("Length", &rows, |&row| primers[row].len().to_string()),
        2 => column("Well", &rows, |&row| format!("{}{}", char::from(b'A' + (row % 8) as u8), 1 + row / 8)),
        3 => column("Scale", &rows, |_| "25nm".into()),
        4 => column("Notes", &rows, |_| random.choice(REMARKS).unwrap().into()),
        5 => column("Box", &rows, |_| random.choice(["red", "blue", "green"]).unwrap().into()),
        6 => column("Lot", &rows, |_| format!("lot{}", random.u16(..))),
        7 => column("Ordered", &rows, |&row| format!("{tail}{}", primers[row])),
        _ => column("Pool", &rows, |_| random.u8(1..3).to_string()),
    }
}

/// The panel in a layout, and whether the text says which side is which.
fn written(panel: &[Assay], layout: Layout, random: &mut Rng) -> (String, bool) {
    let mut genes = GENES;
    random.shuffle(&mut genes);
    let sides = random.choice(SIDES).unwrap();
    let mut oligos = oligos(panel);
    if random.bool() {
        random.shuffle(&mut oligos);
    }
    let joint = random.choice(["_", "-", "."]).unwrap();
    let name = |&(pair, side, number, _): &Oligo<'_>| {
        let alt = if number > 0 { format!("_alt{number}") } else { String::new() };
        format!("{}{joint}{}{alt}", genes[pair].replace(' ', "_"), sides[side])
    };
    let sequences = column("Sequence", &oligos, |oligo| oligo.3.clone());
    let groups = column(random.choice(["Assay", "Gene"]).unwrap(), &oligos, |oligo| genes[oligo.0].into());
    let mut columns = match layout {
        Layout::Fasta => {
            return (oligos.iter().map(|oligo| format!(">{}\n{}\n", name(oligo), oligo.3)).collect(), true);
        }
        Layout::Bed => {
            let row = |&(pair, side, number, text): &Oligo<'_>| {
                let start = 400 * pair + 300 * side + number;
                let name = format!("s{}_{pair}_{}_{number}", random.u8(..2), ["LEFT", "RIGHT"][side]);
                format!("chr\t{start}\t{}\t{name}\t1\t{}\t{text}\n", start + text.len(), ["+", "-"][side])
            };
            return (oligos.iter().map(row).collect(), true);
        }
        Layout::TwoColumns => vec![
            column("Forward", panel, |assay| assay.forward[0].clone()),
            column("Reverse", panel, |assay| assay.reverse[0].clone()),
            column("Gene", &genes[..panel.len()], |&gene| gene.into()),
        ],
        Layout::Names => vec![sequences, column("Name", &oligos, name)],
        Layout::GroupAndSide => {
            vec![sequences, groups, column("Direction", &oligos, |oligo| sides[oligo.1].into())]
        }
        Layout::GroupAndNames => {
            let position = |&(pair, side, number, _): &Oligo<'_>| 100 * (3 * pair + side + 1) + number;
            vec![
                sequences,
                groups,
                column("Primer", &oligos, |oligo| format!("{}{}", position(oligo), SIDES[0][oligo.1])),
            ]
        }
    };
    let first_primers = columns[0].cells.clone();
    columns.extend((0..random.usize(..4)).map(|_| extra_column(random, &first_primers)).collect::<Vec<_>>());
    let mut unknown = UNKNOWN_HEADINGS;
    random.shuffle(&mut unknown);
    let share_unknown = random.choice([0.0, 0.4, 1.0]).unwrap();
    for (column, heading) in columns.iter_mut().zip(unknown) {
        if random.f64() < share_unknown {
            column.heading = heading.into();
        }
    }
    let has_header = random.u8(..5) > 0;
    let are_sides_headed = has_header && columns[0].heading == "Forward" && columns[1].heading == "Reverse";
    random.shuffle(&mut columns);

    let header = columns.iter().map(|column| column.heading.clone()).collect();
    let body =
        (0..first_primers.len()).map(|row| columns.iter().map(|column| column.cells[row].clone()).collect());
    let rows = has_header.then_some(header).into_iter().chain(body).collect::<Vec<_>>();
    (saved(&rows, random), layout != Layout::TwoColumns || are_sides_headed)
}

#[test]
fn a_panel_never_reads_as_another() {
    const ROUNDS: usize = 1000;
    let mut random = Rng::with_seed(1);
    let mut misread = Vec::new();
    let mut shares_read = Vec::new();
    for layout in LAYOUTS {
        let mut read_back = 0;
        for _ in 0..ROUNDS {
            let has_alternatives = layout != Layout::TwoColumns && random.u8(..4) == 0;
            let mut assay = || {
                let alternatives = usize::from(has_alternatives && random.bool());
                Assay { forward: primers(&mut random, 1 + alternatives), reverse: primers(&mut random, 1) }
            };
            let mut panel = (0..6).map(|_| assay()).collect::<Vec<_>>();
            panel.truncate(random.usize(1..=6));
            let (text, has_sides) = written(&panel, layout, &mut random);
            let outcome = read_set(text.as_bytes(), &PatternOptions::default())
                .ok()
                .and_then(|set| set.into_pairs().ok());
            let Some((pairs, _)) = outcome else { continue };

            let comparable = |assays: Vec<Assay>| {
                let mut assays =
                    if has_sides { assays } else { assays.iter().map(Assay::unordered).collect() };
                assays.sort();
                assays
            };
            if comparable(pairs.iter().map(Assay::of).collect()) != comparable(panel) {
                misread.push(format!("{layout:?}:\n{text}"));
            }
            read_back += 1;
        }
        shares_read.push(read_back as f64 / ROUNDS as f64);
    }
    misread.sort_by_key(String::len);
    let shortest = misread.iter().take(12).cloned().collect::<String>();
    assert!(misread.is_empty(), "{} panels were misread, such as\n{shortest}", misread.len());
    assert!(shares_read.iter().all(|&share| share >= 0.7), "{shares_read:?}");
}
