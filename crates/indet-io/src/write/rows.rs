//! Writing results as they come, in any format, on all threads.

use std::io;
use std::time::{Duration, Instant};

use indet::Batched;

use super::kinds::{Columns, Kind};
use super::line::{Context, RowFormat, Subject};
use super::ordered::in_order;
use super::table::{self, Letters};
use super::{Out, bed, fasta, gff, json};
use crate::words::one_line;

/// About how many bytes one thread formats at once, and how many such pieces make a batch.
const PIECE_BYTES: usize = 1 << 16;
const PIECES: usize = 64;
/// About the bytes of a row, without its id and letters.
const ROW_BYTES: usize = 48;

/// A record of this many letters is long: it has all threads to itself, and its results are written as they come.
pub const LONG_RECORD: usize = 1 << 17;
/// In a long record, results that have taken this long to find are written before more are sought.
const PATIENCE: Duration = Duration::from_millis(2);

struct Batch<T> {
    pieces: Vec<Vec<T>>,
    is_last: bool,
}

impl RowFormat {
    /// A pattern's or a file's name as this format must write it.
    pub(super) fn escape_name(self, name: &str) -> String {
        match self {
            Self::Text | Self::Tsv => table::tsv_cell(name),
            Self::Csv => table::csv_cell(name),
            Self::Json => json::quoted(name),
            Self::Bed => bed::name(name),
            Self::Gff => gff::name(name),
            Self::Fasta | Self::Pairing => one_line(name).into_owned(),
        }
    }

    fn escape_id(self, id: &str) -> String {
        match self {
            Self::Gff => gff::id(id),
            Self::Bed => one_line(id).into_owned(),
            _ => self.escape_name(id),
        }
    }
}

/// Writes the results of one job.
pub struct RowWriter {
    format: RowFormat,
    /// With the names escaped.
    columns: Columns,
    has_file: bool,
    letters: Letters,
}

impl RowWriter {
    /// A writer of rows with these columns.
    pub fn new(format: RowFormat, mut columns: Columns) -> Self {
        let is_shown = format == RowFormat::Text && !columns.shown.is_empty();
        columns.names.iter_mut().for_each(|name| *name = format.escape_name(name));
        Self {
            format,
            columns,
            has_file: false,
            letters: if is_shown { Letters::Whole } else { Letters::Hidden },
        }
    }

    /// Whether rows end with the file of their id. JSON has it wherever the id does.
    pub fn with_file(self, has_file: bool) -> Self {
        Self { has_file, ..self }
    }

    /// Whether long stretches of letters are shown by their ends.
    pub fn on_terminal(self, is_terminal: bool) -> Self {
        Self {
            letters: if is_terminal && self.letters == Letters::Whole { Letters::Ends } else { self.letters },
            ..self
        }
    }

    /// Whether a row of the text format spells out all its letters, however many.
    pub fn spells_out(&self) -> bool {
        self.letters == Letters::Whole
    }

    /// What the output starts with.
    pub fn header(&self) -> String {
        let shown = if self.letters == Letters::Hidden { &[] } else { self.columns.shown };
        let file = self.has_file.then_some(&"file");
        let keys =
            ["id"].iter().chain(&self.columns.keys).chain(shown).chain(file).copied().collect::<Vec<_>>();
        match self.format {
            RowFormat::Text | RowFormat::Tsv | RowFormat::Csv => {
                keys.join(table::separator(self.format)) + "\n"
            }
            RowFormat::Gff => gff::HEADER.into(),
            _ => String::new(),
        }
    }

    /// Whether the format must be told of each circular record, once, before its results.
    pub fn declares_circles(&self) -> bool {
        self.format == RowFormat::Gff
    }

    /// Tells it.
    pub fn declare_circle(&self, out: Out<'_>, subject: Subject<'_>) -> io::Result<()> {
        out.write_all(gff::circular_region(&subject.id.text, subject.string.len()).as_bytes())
    }

    /// Writes the results in one record. Each batch is formatted and written while the next is being found.
    pub fn write<K: Kind>(
        &self,
        out: Out<'_>,
        subject: Subject<'_>,
        kind: &K,
        mut items: impl Batched<Item = K::Item> + Send,
    ) -> io::Result<()> {
        let mut batch = self.batch(subject, kind, &mut items);
        if batch.pieces.is_empty() {
            return Ok(());
        }
        let context = self.context(subject);
        let mut write = |pieces: &[Vec<K::Item>]| {
            let produce = |index: usize, buffer: &mut Vec<u8>| {
                pieces[index].iter().for_each(|item| self.row(buffer, &context, kind, item))
            };
            in_order(pieces.len(), produce, |(), bytes| out.write_all(bytes))?;
            if subject.string.len() >= LONG_RECORD { out.flush() } else { Ok(()) }
        };
        while !batch.is_last {
            let (written, next) =
                rayon::join(|| write(&batch.pieces), || self.batch(subject, kind, &mut items));
            written?;
            batch = next;
        }
        write(&batch.pieces)
    }

    /// The next results. In a long record it does not wait for more than are ready, so that they appear early.
    fn batch<K: Kind>(
        &self,
        subject: Subject<'_>,
        kind: &K,
        items: &mut impl Batched<Item = K::Item>,
    ) -> Batch<K::Item> {
        let shows_letters = self.spells_out() || matches!(self.format, RowFormat::Fasta | RowFormat::Pairing);
        let (mut pieces, mut piece, mut bytes, started) = (Vec::new(), Vec::new(), 0, Instant::now());
        let is_last = loop {
            let Some(item) = items.next() else { break true };
            bytes += ROW_BYTES + subject.id.text.len();
            if shows_letters {
                kind.shown(&item, |range, _| bytes += range.len());
            }
            piece.push(item);
            if bytes >= PIECE_BYTES {
                pieces.push(std::mem::take(&mut piece));
                bytes = 0;
            }
            if pieces.len() == PIECES
                || subject.string.len() >= LONG_RECORD && !items.has_ready() && started.elapsed() > PATIENCE
            {
                break false;
            }
        };
        pieces.extend((!piece.is_empty()).then_some(piece));
        Batch { pieces, is_last }
    }

    fn context<'a>(&'a self, subject: Subject<'a>) -> Context<'a> {
        let file = subject.id.file.as_ref().filter(|_| self.has_file || self.format == RowFormat::Json);
        Context {
            string: subject.string,
            id: self.format.escape_id(&subject.id.text),
            file: file.map(|file| self.format.escape_name(file)),
            keys: &self.columns.keys,
            names: &self.columns.names,
        }
    }

    #[inline]
    fn row<K: Kind>(&self, buffer: &mut Vec<u8>, context: &Context<'_>, kind: &K, item: &K::Item) {
        match self.format {
            RowFormat::Text | RowFormat::Tsv | RowFormat::Csv => {
                table::row(buffer, context, kind, item, table::separator(self.format), self.letters)
            }
            RowFormat::Json => json::row(buffer, context, kind, item),
            RowFormat::Bed => bed::row(buffer, context, &kind.feature(item)),
            RowFormat::Gff => gff::row(buffer, context, kind, item),
            RowFormat::Fasta => fasta::row(buffer, context, kind, item),
            RowFormat::Pairing => {
                kind.pairing(item).into_iter().for_each(|pairing| pairing.draw(buffer, context))
            }
        }
        buffer.push(b'\n');
    }
}
