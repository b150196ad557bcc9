//! The command's readers.

use std::io::Cursor;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use indet_io::Note;
use indet_io::read::{ArrayReader, Content, Input, InputFormat, StringOptions, StringReader, read_graph};
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;

use crate::errors::{raise, warn};
use crate::jobs::run;
use crate::strings::{Handle, parse_alphabet};

/// Records are handed over in batches of about this many letters.
const BATCH: usize = 1 << 20;

/// A name with the bytes that it stands for, or a path.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Memory(String, Vec<u8>),
    File(PathBuf),
}

impl Source {
    pub(crate) fn with_input<T: Send + 'static>(
        self,
        py: Python<'_>,
        job: impl FnOnce(Input) -> indet_io::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        match self {
            Self::Memory(name, bytes) => {
                run(py, bytes.len(), move || job(Input::from_reader(&name, Cursor::new(bytes))?))
            }
            Self::File(path) => run(py, usize::MAX, move || job(Input::open(&path)?)),
        }
    }
}

pub(crate) fn parse_format(name: Option<&str>, content: Content) -> PyResult<Option<InputFormat>> {
    name.map(|name| InputFormat::named(name, content)).transpose().map_err(raise)
}

/// A reader with the error that it met after the records of the last batch, and whether it has begun.
struct Batches<R>(Arc<Mutex<(R, Option<indet_io::Error>)>>, AtomicBool);

impl<T: Send + 'static, R: Iterator<Item = indet_io::Result<T>> + Send + 'static> Batches<R> {
    fn new(reader: R) -> Self {
        Self(Arc::new(Mutex::new((reader, None))), AtomicBool::new(false))
    }

    /// The next records; none at the end. The reader's notes come with the first batch and after the last.
    fn next(
        &self,
        py: Python<'_>,
        size: fn(&T) -> usize,
        notes: fn(&mut R) -> Vec<Note>,
    ) -> PyResult<Vec<T>> {
        let (shared, has_begun) = (self.0.clone(), self.1.swap(true, Relaxed));
        let (batch, notes) = run(py, usize::MAX, move || {
            let (reader, error) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            let (mut batch, mut filled) = (Vec::new(), 0);
            while filled < BATCH
                && let Some(record) =
                    reader.next().and_then(|next| next.map_err(|met| *error = Some(met)).ok())
            {
                filled += size(&record) + 64;
                batch.push(record);
            }
            if batch.is_empty() {
                error.take().map_or_else(|| Ok((batch, notes(reader))), Err)
            } else {
                Ok((batch, if has_begun { Vec::new() } else { notes(reader) }))
            }
        })?;
        warn(py, notes)?;
        Ok(batch)
    }
}

#[pyclass(frozen, module = "indet._native")]
pub(crate) struct Records(Batches<StringReader>);

#[pymethods]
impl Records {
    #[new]
    fn new(
        py: Python<'_>,
        source: Source,
        alphabet: Option<&str>,
        format: Option<&str>,
        prefer_dna: bool,
    ) -> PyResult<Self> {
        let format = parse_format(format, Content::Strings)?;
        let options = StringOptions { alphabet: parse_alphabet(alphabet)?, prefer_dna };
        Ok(Self(Batches::new(
            source.with_input(py, move |input| StringReader::new(input.with_format(format), options))?,
        )))
    }

    fn next_batch(&self, py: Python<'_>) -> PyResult<Vec<(String, Handle, bool)>> {
        let batch = self.0.next(py, |record| record.string.len(), StringReader::take_notes)?;
        Ok(batch
            .into_iter()
            .map(|record| (record.id.text, record.string.into(), record.is_circular))
            .collect())
    }
}

#[pyclass(frozen, module = "indet._native")]
pub(crate) struct Arrays(Batches<ArrayReader>);

#[pymethods]
impl Arrays {
    #[new]
    fn new(py: Python<'_>, source: Source) -> PyResult<Self> {
        Ok(Self(Batches::new(source.with_input(py, |input| Ok(ArrayReader::new(input)))?)))
    }

    fn next_batch<'py>(&self, py: Python<'py>) -> PyResult<Vec<(String, Bound<'py, PyArray1<u32>>)>> {
        let batch = self.0.next(py, |array| array.values.len(), ArrayReader::take_notes)?;
        Ok(batch.into_iter().map(|array| (array.id.text, array.values.into_pyarray(py))).collect())
    }
}

type NamesAndEdges = (Vec<String>, Vec<(usize, usize)>);

#[pyfunction]
pub(crate) fn graph_of(py: Python<'_>, source: Source, format: Option<&str>) -> PyResult<NamesAndEdges> {
    let format = parse_format(format, Content::Graph)?;
    let (graph, notes) = source.with_input(py, move |input| {
        let mut input = input.with_format(format);
        Ok((read_graph(&mut input)?, input.take_notes()))
    })?;
    warn(py, notes)?;
    Ok(graph
        .map(|named| (named.names.iter().map(String::from).collect(), named.graph.edges().collect()))
        .unwrap_or_default())
}
