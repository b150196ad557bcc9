//! What both fronts say of a job, apart from how its input was read.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use indet::{Alphabet, Cover, IndetString, Repeats};

use crate::error::Error;
use crate::note::{Note, Setting, message};
use crate::words::grouped;

/// This many repeats take gigabytes in any format.
const FLOOD: f64 = 1e8;

/// How a job treats the ends of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topology {
    /// As those of a line, and no option changes that.
    AlwaysLinear,
    /// As those of a line, since the user did not ask for circles.
    Linear,
    /// As joined.
    Circular,
}

impl Topology {
    /// For a job that has the option `circular`.
    pub fn new(is_circular: bool) -> Self {
        if is_circular { Self::Circular } else { Self::Linear }
    }
}

/// Whether a note is still to be given.
#[derive(Default)]
struct FirstTime(AtomicBool);

impl FirstTime {
    fn now(&self) -> bool {
        !self.0.load(Relaxed) && !self.0.swap(true, Relaxed)
    }
}

/// The notes of one run of `search`, `amplicons` or `repeats`. Each is given for the first record that needs
/// it.
pub struct Adviser {
    topology: Topology,
    mask_n: usize,
    has_wobble: bool,
    circle: FirstTime,
    wobble: FirstTime,
    flood: FirstTime,
}

impl Adviser {
    /// For a job that masks runs of `mask_n` N.
    pub fn new(topology: Topology, mask_n: usize) -> Self {
        let [circle, wobble, flood] = Default::default();
        Self { topology, mask_n, has_wobble: false, circle, wobble, flood }
    }

    /// For a job that asks for wobble pairs.
    pub fn with_wobble(self, has_wobble: bool) -> Self {
        Self { has_wobble, ..self }
    }

    /// How the job treats the ends of a record.
    pub fn topology(&self) -> Topology {
        self.topology
    }

    /// The notes on a record, before its job starts. `is_circular` is what its file says.
    pub fn on_record(&self, id: &str, string: &IndetString, is_circular: bool) -> Vec<Note> {
        let mut notes = Vec::new();
        if is_circular && self.topology != Topology::Circular && self.circle.now() {
            notes.push(Note::warning(match self.topology {
                Topology::Linear => message![
                    format!("record {id} is circular; add "),
                    Setting::Circular.on(),
                    " to find what lies across its origin",
                ],
                _ => message![format!(
                    "record {id} is circular but was read as a line, so a repeat across its origin is cut short or missed"
                )],
            }));
        }
        if self.has_wobble && string.alphabet() != Alphabet::Dna && !string.is_empty() && self.wobble.now() {
            let message =
                message![format!("record {id} is not DNA, so "), Setting::Wobble.on(), " does nothing"];
            notes.push(Note::warning(message));
        }
        notes
    }

    /// A warning, if chance alone will give a flood of repeats in a record.
    pub fn on_repeats(&self, id: &str, repeats: &Repeats<'_>) -> Option<Note> {
        let expected = Some(repeats.expected()).filter(|&expected| expected >= FLOOD && self.flood.now())?;
        let unit = 10f64.powf(expected.log10().floor());
        let rounded = grouped(((expected / unit).round() * unit) as usize);
        Some(Note::warning(message![
            format!("record {id}: chance alone gives about {rounded} such repeats; each letter more in "),
            Setting::MinArm.named(),
            " divides that by about 4, and a lower ",
            Setting::MaxGap.named(),
            " helps too",
        ]))
    }

    /// The note at the end of the job, if it masked any letters.
    pub fn on_masked(&self, letters: usize) -> Option<Note> {
        let noun = if letters == 1 { "letter" } else { "letters" };
        (letters > 0).then(|| {
            Note::warning(message![
                format!("masked {letters} {noun} in runs of {} or more N; ", self.mask_n),
                Setting::MaskN.to_number(0),
                " turns this off",
            ])
        })
    }
}

/// The error of a cover array of this kind, with the option for the other kind if the array fits that.
pub fn with_other_cover(error: Error, cover: Cover) -> Error {
    if !matches!(error.as_refusal(), Some(indet::Error::Entry { fits_other_cover: true, .. })) {
        return error;
    }
    let verb = if cover == Cover::Longest { ", so try " } else { ", so drop " };
    error.with_advice(message![verb, Setting::Shortest.on()])
}
