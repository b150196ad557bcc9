//! What every command does around its own job: open inputs, pass on their notes, write in order.

use indet_io::read::{Array, ArrayReader, Id, Input, NamedGraph, Record, StringReader, read_graph};
use indet_io::write::{Out, counted};

use crate::args::{Sources, Strings};
use crate::batches;
use crate::failure::Result;
use crate::progress::Progress;

pub(crate) struct Session<'a> {
    pub(crate) out: Out<'a>,
    pub(crate) progress: &'a Progress,
}

/// The records of all inputs in turn. Each reader's notes are shown when it ends.
fn chained<'a, T, R: Iterator<Item = indet_io::Result<T>> + Send + 'a>(
    sources: &'a Sources,
    progress: &'a Progress,
    start: impl Fn(Input) -> indet_io::Result<R> + Send + 'a,
    notes: fn(&mut R) -> Vec<String>,
) -> impl Iterator<Item = indet_io::Result<T>> + Send + 'a {
    let (mut inputs, mut current) = (sources.open(), None::<R>);
    std::iter::from_fn(move || {
        loop {
            if let Some(reader) = &mut current {
                let next = reader.next();
                if !matches!(next, Some(Ok(_))) {
                    notes(reader).iter().for_each(|note| progress.note(note));
                }
                if next.is_some() {
                    return next;
                }
            }
            match inputs.next()?.and_then(&start) {
                Ok(reader) => current = Some(reader),
                Err(error) => return Some(Err(error)),
            }
        }
    })
}

impl<'a> Session<'a> {
    pub(crate) fn records<'s>(
        &self,
        strings: &'s Strings,
        prefer_dna: bool,
    ) -> impl Iterator<Item = indet_io::Result<Record>> + Send + use<'s, 'a>
    where
        'a: 's,
    {
        let options = strings.options(prefer_dna);
        chained(
            &strings.sources,
            self.progress,
            move |input| StringReader::new(input, options),
            StringReader::take_notes,
        )
    }

    pub(crate) fn each_string(
        &mut self,
        strings: &Strings,
        job: impl Fn(&Record, Out<'_>) -> Result + Sync,
    ) -> Result {
        let job = |record: &Record, out: Out<'_>| job(record, out).map(|()| 0);
        batches::run(self.records(strings, false), |record| record.string.len(), self.out, self.progress, job)
            .map(drop)
    }

    /// For `repeats` and `search`. The job returns how many letters it masked.
    pub(crate) fn scan(
        &mut self,
        strings: &Strings,
        header: &str,
        mask_n: usize,
        job: impl Fn(&Record, Out<'_>) -> Result<usize> + Sync,
    ) -> Result {
        let mut records = self.records(strings, true).peekable();
        if !matches!(records.peek(), Some(Err(_))) {
            self.out.write_all(header.as_bytes())?;
        }
        let masked = batches::run(records, |record| record.string.len(), self.out, self.progress, job)?;
        if masked > 0 {
            let letters = counted(masked, "letter").replace(',', "");
            self.progress
                .note(&format!("masked {letters} in runs of {mask_n} or more N; --mask-n 0 turns this off"));
        }
        Ok(())
    }

    /// With `one_at_a_time`, each array has all the threads.
    pub(crate) fn each_array(
        &mut self,
        sources: &Sources,
        one_at_a_time: bool,
        job: impl Fn(&Array, Out<'_>) -> Result + Sync,
    ) -> Result {
        let arrays =
            chained(sources, self.progress, |input| Ok(ArrayReader::new(input)), ArrayReader::take_notes);
        let size = |array: &Array| array.values.len().max(if one_at_a_time { batches::LONG } else { 0 });
        batches::run(arrays, size, self.out, self.progress, |array, out| job(array, out).map(|()| 0))
            .map(drop)
    }

    /// Each input holds one graph, whose id is the input's number.
    pub(crate) fn each_graph(
        &mut self,
        sources: &Sources,
        job: impl Fn(&Id, &NamedGraph, Out<'_>) -> Result,
    ) -> Result {
        for (number, input) in (1..).zip(sources.open()) {
            let mut input = input?;
            let graph = read_graph(&mut input)?;
            input.take_notes().iter().for_each(|note| self.progress.note(note));
            if let Some(graph) = graph {
                job(&Id::numbered(number), &graph, self.out)?;
                self.out.flush()?;
                self.progress.add_records(1);
            }
        }
        Ok(())
    }
}
