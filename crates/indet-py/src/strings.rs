//! A string, and what can be asked of it alone.

use std::sync::Arc;

use indet::{Alphabet, IndetString, dna};
use indet_io::read::{StringOptions, bare_string, sequence_string};
use numpy::{Element, IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::errors::{raise, warn};
use crate::jobs::{BRIEF_JOB, run};

#[pyclass(frozen, eq, module = "indet._native")]
#[derive(PartialEq)]
pub(crate) struct Handle(pub(crate) Arc<IndetString>);

impl From<IndetString> for Handle {
    fn from(string: IndetString) -> Self {
        Self(Arc::new(string))
    }
}

pub(crate) type Int32s<'py> = Bound<'py, PyArray1<i32>>;

/// Hands a vector to NumPy without a copy. Entries are below 2³¹, and signed ones subtract safely.
pub(crate) fn to_numpy(py: Python<'_>, values: Vec<u32>) -> Int32s<'_> {
    bytemuck::cast_vec::<u32, i32>(values).into_pyarray(py)
}

/// A copy that Python cannot change while a job reads it.
pub(crate) fn from_numpy<T: Element + Copy>(array: &PyReadonlyArray1<'_, T>) -> Vec<T> {
    array.as_array().to_vec()
}

pub(crate) fn parse_alphabet(name: Option<&str>) -> PyResult<Option<Alphabet>> {
    name.map(str::parse).transpose().map_err(raise)
}

type Encoded<'py> = (usize, usize, Int32s<'py>, Vec<(usize, usize)>, Int32s<'py>);

impl Handle {
    pub(crate) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&IndetString) -> indet::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let is_short = self.0.len() <= BRIEF_JOB;
        let scope = if is_short && self.0.alphabet() != Alphabet::Dna { self.0.scope() } else { 1 };
        self.run_sized(py, self.0.len().saturating_mul(scope), job)
    }

    pub(crate) fn run_sized<T: Send + 'static>(
        &self,
        py: Python<'_>,
        size: usize,
        job: impl FnOnce(&IndetString) -> indet::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let string = self.0.clone();
        run(py, size, move || Ok(job(&string)?))
    }
}

#[pymethods]
impl Handle {
    /// `reading` is `bare` for a string as `-s` takes it, `scan` for the same in `repeats` and `search`,
    /// and `sequence` for the letters of a FASTA record.
    #[staticmethod]
    fn parse(py: Python<'_>, text: String, alphabet: Option<&str>, reading: String) -> PyResult<Self> {
        let alphabet = parse_alphabet(alphabet)?;
        let (string, notes) = run(py, text.len() / 16, move || match reading.as_str() {
            "sequence" => sequence_string(&text, alphabet),
            reading => Ok(bare_string(&text, StringOptions { alphabet, prefer_dna: reading == "scan" })?),
        })?;
        warn(py, notes)?;
        Ok(string.into())
    }

    #[staticmethod]
    fn from_characters(py: Python<'_>, characters: PyReadonlyArray1<'_, u32>) -> PyResult<Self> {
        let characters = from_numpy(&characters);
        run(py, characters.len() / 16, move || Ok(IndetString::from_sets(characters.chunks(1))?.into()))
    }

    #[staticmethod]
    fn from_masks(py: Python<'_>, masks: Vec<u8>) -> PyResult<Self> {
        run(py, masks.len() / 16, move || Ok(dna::from_masks(masks)?.into()))
    }

    fn masks(&self) -> Option<&[u8]> {
        dna::masks(&self.0)
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, |string| Ok(string.to_string()))
    }

    fn alphabet(&self) -> String {
        self.0.alphabet().to_string()
    }

    fn scope(&self) -> usize {
        self.0.scope()
    }

    fn characters(&self) -> Vec<u32> {
        self.0.characters()
    }

    fn letter(&self, position: usize) -> Vec<u32> {
        self.0.letter(position).characters().to_vec()
    }

    fn slice(&self, py: Python<'_>, start: usize, end: usize) -> PyResult<Self> {
        self.run_sized(py, (end - start) / 16, move |string| Ok(string.slice(start..end).into()))
    }

    fn witness(&self, py: Python<'_>) -> PyResult<Option<(usize, usize, usize)>> {
        self.run(py, |string| {
            Ok(indet::witness(string).map(|triple| (triple.pivot, triple.first, triple.second)))
        })
    }

    fn regularize(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        self.run(py, |string| Ok(indet::regularize(string).map(Self::from)))
    }

    fn is_isomorphic(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = other.0.clone();
        self.run(py, move |string| Ok(indet::is_isomorphic(string, &other)))
    }

    fn encode<'py>(&self, py: Python<'py>) -> PyResult<Encoded<'py>> {
        let (codes, encoding) = self.run(py, |string| {
            let encoding = indet::encode(string);
            Ok((encoding.codes().collect(), encoding))
        })?;
        let index = encoding.index().iter().map(|entry| (entry.scope, entry.location)).collect();
        Ok((
            encoding.sigma(),
            encoding.bits(),
            to_numpy(py, codes),
            index,
            to_numpy(py, encoding.list().to_vec()),
        ))
    }
}
