//! A panel of primer pairs, written in any layout, reads back as that panel or is refused. It never reads as
//! another.

use std::collections::HashMap;

use fastrand::Rng;
use indet_io::read::{Pair, Pattern, PatternOptions};

use crate::sheets::{REMARKS, read_set, saved};

/// The sequences of one pair.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Assay {
    forward: Vec<String>,
    reverse: Vec<String>,
    probes: Vec<String>,
}

impl Assay {
    fn of(pair: &Pair) -> Self {
        let texts = |primers: &[Pattern]| {
            let mut texts = primers.iter().map(|primer| primer.text.clone()).collect::<Vec<_>>();
            texts.sort();
            texts
        };
        Self { forward: texts(&pair.forward), reverse: texts(&pair.reverse), probes: texts(&pair.probes) }
    }

    /// Whether two have the same primers. Without `has_sides`, either side may be the forward one.
    fn has_primers_of(&self, other: &Self, has_sides: bool) -> bool {
        let is_same = self.forward == other.forward && self.reverse == other.reverse;
        let is_swapped = self.forward == other.reverse && self.reverse == other.forward;
        is_same || is_swapped && !has_sides
    }
}

/// A panel as text, and what that text says of it.
#[derive(Default)]
struct Written {
    text: String,
    /// Whether it says which side is which.
    has_sides: bool,
    /// Whether it says which oligos are probes.
    has_probes: bool,
    /// The name of each pair, if the names can be recognised.
    names: Option<Vec<String>>,
    /// The pair whose cells of names are blank. It may be left unpaired.
    nameless: Option<usize>,
    /// The pool of each oligo, if the pools can be recognised.
    pools: HashMap<String, String>,
}

impl Written {
    /// How some pairs differ from the panel that was written, if they do.
    fn fault(&self, panel: &[Assay], pairs: &[Pair]) -> Option<String> {
        let mut missing = (0..panel.len()).filter(|&index| Some(index) != self.nameless).collect::<Vec<_>>();
        for pair in pairs {
            let assay = Assay::of(pair);
            let Some(index) = panel.iter().position(|own| own.has_primers_of(&assay, self.has_sides)) else {
                return Some(format!("the primers of {}", pair.name));
            };
            missing.retain(|&other| other != index);
            if assay.probes != panel[index].probes && (self.has_probes || !assay.probes.is_empty()) {
                return Some(format!("the probes of {}", pair.name));
            }
            let name =
                self.names.as_ref().filter(|_| Some(index) != self.nameless).map(|names| &names[index]);
            if name.is_some_and(|name| *name != pair.name) {
                return Some(format!("the name {}", pair.name));
            }
            let mut oligos = pair.forward.iter().chain(&pair.reverse).chain(&pair.probes);
            if oligos.any(|oligo| oligo.pool.as_ref() != self.pools.get(&oligo.text)) {
                return Some(format!("the pool of {}", pair.name));
            }
        }
        missing.first().map(|index| format!("the lack of pair {index}"))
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
const SIDES: [[&str; 3]; 5] = [
    ["F", "R", "probe"],
    ["fwd", "rev", "probe"],
    ["LEFT", "RIGHT", "PROBE"],
    ["Forward", "Reverse", "Probe"],
    ["FW", "RV", "probe"],
];
/// The headings above the names of pairs.
const NAME_HEADINGS: [&str; 3] = ["Name", "Assay", "Gene"];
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

/// One primer or probe: its pair, its side, its number among the alternatives, and its sequence.
type Oligo<'a> = (usize, usize, usize, &'a String);

fn oligos(panel: &[Assay]) -> Vec<Oligo<'_>> {
    let mut oligos = Vec::new();
    for (pair, assay) in panel.iter().enumerate() {
        for (side, primers) in [&assay.forward, &assay.reverse, &assay.probes].into_iter().enumerate() {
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

fn written(panel: &[Assay], layout: Layout, random: &mut Rng) -> Written {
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
    let underscored = genes.iter().map(|gene| gene.replace(' ', "_")).collect::<Vec<_>>();
    let nameless = (random.u8(..4) == 0).then(|| random.usize(..panel.len()));
    let unless_blank = |pair: usize, name: String| if Some(pair) == nameless { String::new() } else { name };
    let sequences = column("Sequence", &oligos, |oligo| oligo.3.clone());
    let groups = column(random.choice(["Assay", "Gene"]).unwrap(), &oligos, |oligo| {
        unless_blank(oligo.0, genes[oligo.0].into())
    });
    let mut columns = match layout {
        Layout::Fasta => {
            let text = oligos.iter().map(|oligo| format!(">{}\n{}\n", name(oligo), oligo.3)).collect();
            return Written {
                text,
                has_sides: true,
                has_probes: true,
                names: Some(underscored),
                ..Written::default()
            };
        }
        Layout::Bed => return as_bed(&oligos, random),
        Layout::TwoColumns => {
            let pairs = (0..panel.len()).collect::<Vec<_>>();
            vec![
                column("Forward", panel, |assay| assay.forward[0].clone()),
                column("Reverse", panel, |assay| assay.reverse[0].clone()),
                column("Gene", &pairs, |&pair| unless_blank(pair, genes[pair].into())),
            ]
        }
        Layout::Names => vec![sequences, column("Name", &oligos, |oligo| unless_blank(oligo.0, name(oligo)))],
        Layout::GroupAndSide => {
            vec![sequences, groups, column("Direction", &oligos, |oligo| sides[oligo.1].into())]
        }
        Layout::GroupAndNames => {
            let position = |&(pair, side, number, _): &Oligo<'_>| 100 * (3 * pair + side + 1) + number;
            vec![
                sequences,
                groups,
                column("Primer", &oligos, |oligo| {
                    format!("{}{}", position(oligo), ["F", "R", "_probe"][oligo.1])
                }),
            ]
        }
    };
    if layout == Layout::TwoColumns && !panel[0].probes.is_empty() {
        columns.push(column("Probe", panel, |assay| assay.probes[0].clone()));
    }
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
    random.shuffle(&mut columns);
    let headed = |heading: &str| columns.iter().find(|column| has_header && column.heading == heading);
    let has_side_columns = layout == Layout::TwoColumns;
    // The only two primers of a sheet are a pair by their own names.
    let is_lone_pair = layout == Layout::GroupAndNames && panel.len() == 1;
    let has_names = NAME_HEADINGS.into_iter().any(|heading| headed(heading).is_some()) && !is_lone_pair;
    let names = if layout == Layout::Names { underscored } else { genes.map(String::from).into() };
    let pools_by_row = headed("Pool").map_or(&[][..], |column| &column.cells);
    let row_of = |(index, oligo): (usize, &Oligo<'_>)| if has_side_columns { oligo.0 } else { index };
    let pools = oligos
        .iter()
        .enumerate()
        .filter_map(|oligo| Some((oligo.1.3.clone(), pools_by_row.get(row_of(oligo))?.clone())));

    let header = columns.iter().map(|column| column.heading.clone()).collect();
    let body =
        (0..first_primers.len()).map(|row| columns.iter().map(|column| column.cells[row].clone()).collect());
    let rows = has_header.then_some(header).into_iter().chain(body).collect::<Vec<_>>();
    Written {
        text: saved(&rows, random),
        has_sides: !has_side_columns || headed("Forward").and(headed("Reverse")).is_some(),
        has_probes: !has_side_columns || headed("Probe").is_some(),
        names: has_names.then_some(names),
        nameless,
        pools: pools.collect(),
    }
}

fn as_bed(oligos: &[Oligo<'_>], random: &mut Rng) -> Written {
    let mut bed = Written { has_sides: true, has_probes: true, ..Written::default() };
    for &(pair, side, number, text) in oligos {
        let start = 400 * pair + [0, 300, 150][side] + number;
        let end = start + text.len();
        let name = format!("s{}_{pair}_{}_{number}", random.u8(..2), ["LEFT", "RIGHT", "PROBE"][side]);
        let pool = 1 + pair % 2;
        bed.text += &format!("chr\t{start}\t{end}\t{name}\t{pool}\t{}\t{text}\n", ["+", "-", "+"][side]);
        bed.pools.insert(text.clone(), pool.to_string());
    }
    bed
}

#[test]
fn a_panel_never_reads_as_another() {
    const ROUNDS: usize = 1000;
    const MIN_SHARE_READ: f64 = 0.7;
    let mut random = Rng::with_seed(1);
    let mut misread = Vec::new();
    let mut shares_read = Vec::new();
    for layout in LAYOUTS {
        // Blank names and probes under unknown headings are good reasons to refuse, so those do not count.
        let mut plain_panels = 0;
        let mut read_back = 0;
        for _ in 0..ROUNDS {
            let has_alternatives = layout != Layout::TwoColumns && random.u8(..4) == 0;
            let probes = usize::from(random.u8(..4) == 0);
            let mut assay = || {
                let alternatives = usize::from(has_alternatives && random.bool());
                Assay {
                    forward: primers(&mut random, 1 + alternatives),
                    reverse: primers(&mut random, 1),
                    probes: primers(&mut random, probes),
                }
            };
            let mut panel = (0..6).map(|_| assay()).collect::<Vec<_>>();
            panel.truncate(random.usize(1..=6));
            let written = written(&panel, layout, &mut random);
            let is_plain = written.nameless.is_none() && (probes == 0 || written.has_probes);
            plain_panels += usize::from(is_plain);
            let outcome = read_set(written.text.as_bytes(), &PatternOptions::default())
                .ok()
                .and_then(|set| set.into_primers(false).ok())
                .map(|(set, _)| set.pairs);
            let Some(pairs) = outcome else { continue };
            if let Some(fault) = written.fault(&panel, &pairs) {
                misread.push(format!("{layout:?}, in {fault}:\n{}", written.text));
            }
            read_back += usize::from(is_plain);
        }
        shares_read.push(read_back as f64 / plain_panels as f64);
    }
    misread.sort_by_key(String::len);
    let shortest = misread.iter().take(12).cloned().collect::<String>();
    assert!(misread.is_empty(), "{} panels were misread, such as\n{shortest}", misread.len());
    assert!(shares_read.iter().all(|&share| share >= MIN_SHARE_READ), "{shares_read:?}");
}
