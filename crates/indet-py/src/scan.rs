//! Repeats, search and amplicons. Results come back as rows of integers, end to end.

use std::sync::Arc;

use indet::{IndetString, Panel, RepeatOptions, Strand};
use indet_io::Note;
use indet_io::advice::{Adviser, Topology};
use indet_io::read::{Queries, panel};
use indet_io::write::{AlignedRows, AmpliconRows, Columns, HitRows, Kind, RepeatRows, Value, letters};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::errors::warn;
use crate::files::RECORD_OVERHEAD;
use crate::jobs::{BRIEF_JOB, run};
use crate::options::Arguments;
use crate::patterns::{Named, NamedPair, to_pairs, to_patterns};
use crate::strings::Handle;

/// A job that is prepared once and run on any number of strings.
#[pyclass(frozen, module = "indet._native")]
pub(crate) struct Scan {
    job: Arc<Job>,
    adviser: Arc<Adviser>,
    columns: Columns,
    /// How many times a letter costs what it does in an array.
    weight: usize,
}

enum Job {
    Repeats(RepeatOptions),
    Search { queries: Box<Queries>, is_aligned: bool },
    Amplicons { panel: Box<Panel>, rows: AmpliconRows, with_letters: bool },
}

#[derive(Default)]
struct Rows {
    /// For each result, the index of its string and then its values. A text is 0 here.
    numbers: Vec<i64>,
    /// The one text of each result, if it has any.
    texts: Vec<String>,
    masked: usize,
    notes: Vec<Note>,
}

impl Rows {
    fn add<K: Kind>(&mut self, string: usize, kind: &K, item: &K::Item) -> indet::Result<()> {
        const MAX_COLUMNS: usize = 16;
        let too_many = |_| {
            indet::Error::TooLarge("the results do not fit in memory; the indet command streams them".into())
        };
        self.numbers.try_reserve(MAX_COLUMNS).map_err(too_many)?;
        self.numbers.push(string as i64);
        kind.values(item, |value| {
            self.numbers.push(match value {
                Value::Name(number) | Value::Start(number) | Value::End(number) | Value::Number(number) => {
                    number as i64
                }
                Value::Strand(strand) => (strand == Strand::Reverse).into(),
                Value::Text(text) => {
                    self.texts.push(text.into());
                    0
                }
            })
        });
        Ok(())
    }

    fn append(mut self, mut other: Self) -> Self {
        if self.numbers.is_empty() {
            std::mem::swap(&mut self.numbers, &mut other.numbers);
        }
        self.numbers.extend(other.numbers);
        self.texts.extend(other.texts);
        self.notes.extend(other.notes);
        Self { masked: self.masked + other.masked, ..self }
    }
}

impl Job {
    fn run(&self, index: usize, string: &IndetString) -> indet_io::Result<Rows> {
        let mut rows = Rows::default();
        match self {
            Self::Repeats(options) => {
                let mut repeats = indet::repeats(string, options)?;
                let kind = RepeatRows::new(string, options);
                rows.masked = repeats.masked();
                repeats.try_for_each(|repeat| rows.add(index, &kind, &repeat))?;
            }
            _ if string.is_empty() => {}
            Self::Search { queries, is_aligned } => {
                let mut hits =
                    indet::search(string, queries.get(string.alphabet(), |note| rows.notes.push(note))?)?;
                rows.masked = hits.masked();
                if *is_aligned {
                    hits.aligned().try_for_each(|hit| rows.add(index, &AlignedRows, &hit))?;
                } else {
                    hits.try_for_each(|hit| rows.add(index, &HitRows, &hit))?;
                }
            }
            Self::Amplicons { panel, rows: kind, with_letters } => {
                let products = indet::amplicons(string, panel)?;
                rows.masked = products.masked();
                for product in products {
                    rows.add(index, kind, &product)?;
                    if *with_letters {
                        kind.shown(&product, |range, strand| rows.texts.push(letters(string, range, strand)));
                    }
                }
            }
        }
        Ok(rows)
    }
}

/// Letters of patterns that cost about as much as an array does.
const PATTERN_LETTERS: usize = 512;

#[pymethods]
impl Scan {
    #[staticmethod]
    fn repeats(arguments: Arguments<'_>) -> PyResult<Self> {
        let options = arguments.for_repeats()?;
        let weight = (1 + options.max_gap / 128).saturating_mul(1 + options.mismatches / 4);
        let adviser = Adviser::new(Topology::AlwaysLinear, options.mask_n).with_wobble(options.wobble).into();
        Ok(Self { job: Arc::new(Job::Repeats(options)), adviser, columns: RepeatRows::columns(), weight })
    }

    #[staticmethod]
    fn search(patterns: Vec<Named>, arguments: Arguments<'_>) -> PyResult<Self> {
        let options = arguments.for_search()?;
        let letters = patterns.iter().map(|(_, text)| text.len()).sum::<usize>();
        // A count may stand for any number of letters, and edits cost more the more there are.
        let has_counts = patterns.iter().any(|(_, text)| text.contains(['{', '(']));
        let weight = if has_counts {
            usize::MAX
        } else {
            letters
                .div_ceil(PATTERN_LETTERS)
                .saturating_mul(options.edits.map_or(1, |edits| edits.saturating_add(1)))
        };
        let is_aligned = options.edits.is_some();
        let columns =
            if is_aligned { AlignedRows::columns(Vec::new()) } else { HitRows::columns(Vec::new()) };
        let adviser = Adviser::new(Topology::new(options.circular), options.mask_n).into();
        let queries = Queries::new(to_patterns(&patterns), arguments.get("syntax")?, options).into();
        Ok(Self { job: Arc::new(Job::Search { queries, is_aligned }), adviser, columns, weight })
    }

    #[staticmethod]
    fn amplicons(
        py: Python<'_>,
        pairs: Vec<NamedPair>,
        arguments: Arguments<'_>,
        with_letters: bool,
        is_trimmed: bool,
    ) -> PyResult<Self> {
        let options = arguments.for_amplicons()?;
        let syntax = arguments.get("syntax")?;
        let adviser = Adviser::new(Topology::new(options.circular), options.mask_n).into();
        let weight = pairs.len();
        let (panel, notes) =
            run(py, RECORD_OVERHEAD * weight, move || panel(&to_pairs(&pairs), syntax, &options))?;
        warn(py, notes)?;
        let job = Job::Amplicons { panel: panel.into(), rows: AmpliconRows { is_trimmed }, with_letters };
        Ok(Self { job: Arc::new(job), adviser, columns: AmpliconRows::columns(Vec::new()), weight })
    }

    /// Gives the note on the letters that the whole job masked.
    fn finish(&self, py: Python<'_>, masked: usize) -> PyResult<()> {
        warn(py, self.adviser.on_masked(masked))
    }

    fn keys(&self) -> Vec<&'static str> {
        self.columns.keys.clone()
    }

    /// The numbers and texts of the results, and the letters masked. A record is its id, its string, and
    /// whether it says that it is circular.
    fn run<'py>(
        &self,
        py: Python<'py>,
        records: Vec<(String, PyRef<'py, Handle>, bool)>,
    ) -> PyResult<(Bound<'py, PyArray1<i64>>, Vec<String>, usize)> {
        for (id, handle, is_circular) in &records {
            warn(py, self.adviser.on_record(id, &handle.0, *is_circular))?;
        }
        // This must come before the work, which may then fill the memory.
        if let Job::Repeats(options) = &*self.job
            && let Some((id, longest, _)) = records.iter().max_by_key(|(_, handle, _)| handle.0.len())
            && longest.0.len() > BRIEF_JOB
        {
            let id = id.clone();
            let string = longest.0.clone();
            let options = options.clone();
            let adviser = self.adviser.clone();
            let check = move || Ok(adviser.on_repeats(&id, &indet::repeats(&string, &options)?));
            warn(py, run(py, longest.0.len() / RECORD_OVERHEAD, check)?)?;
        }
        let job = self.job.clone();
        let strings = records.iter().map(|(_, handle, _)| handle.0.clone()).collect::<Vec<_>>();
        let size = strings
            .iter()
            .map(|string| string.len() + RECORD_OVERHEAD)
            .sum::<usize>()
            .saturating_mul(self.weight);
        let rows = run(py, size, move || match &strings[..] {
            [only] => job.run(0, only),
            all => all
                .par_iter()
                .enumerate()
                .map(|(index, string)| job.run(index, string))
                .try_reduce(Rows::default, |a, b| Ok(a.append(b))),
        })?;
        warn(py, rows.notes)?;
        Ok((rows.numbers.into_pyarray(py), rows.texts, rows.masked))
    }
}
