//! The options of repeats, search and amplicons, from the dictionaries that the package makes.

use indet::{AmpliconOptions, RepeatOptions, SearchOptions};
use indet_io::read::Syntax;
use pyo3::prelude::*;

use crate::errors::raise;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct RepeatArguments {
    min_arm: usize,
    max_arm: Option<usize>,
    min_gap: usize,
    max_gap: usize,
    mismatches: usize,
    mirror: bool,
    wobble: bool,
    mask_n: usize,
}

impl RepeatArguments {
    pub(crate) fn options(&self) -> PyResult<RepeatOptions> {
        let options = RepeatOptions::default()
            .min_arm(self.min_arm)
            .max_arm(self.max_arm)
            .min_gap(self.min_gap)
            .max_gap(self.max_gap)
            .mismatches(self.mismatches)
            .mirror(self.mirror)
            .wobble(self.wobble)
            .mask_n(self.mask_n);
        options.check().map_err(raise)?;
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct SearchArguments {
    mismatches: usize,
    edits: Option<usize>,
    exact_start: usize,
    exact_end: usize,
    forward_only: bool,
    circular: bool,
    matching: String,
    mask_n: usize,
}

impl SearchArguments {
    pub(crate) fn options(&self) -> PyResult<SearchOptions> {
        Ok(SearchOptions::default()
            .mismatches(self.mismatches)
            .edits(self.edits)
            .exact_start(self.exact_start)
            .exact_end(self.exact_end)
            .forward_only(self.forward_only)
            .circular(self.circular)
            .matching(self.matching.parse().map_err(raise)?)
            .mask_n(self.mask_n))
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct AmpliconArguments {
    mismatches: usize,
    exact_start: usize,
    exact_end: usize,
    min_length: usize,
    max_length: usize,
    circular: bool,
    matching: String,
    mask_n: usize,
}

impl AmpliconArguments {
    pub(crate) fn options(&self) -> PyResult<AmpliconOptions> {
        Ok(AmpliconOptions::default()
            .mismatches(self.mismatches)
            .exact_start(self.exact_start)
            .exact_end(self.exact_end)
            .min_length(self.min_length)
            .max_length(self.max_length)
            .circular(self.circular)
            .matching(self.matching.parse().map_err(raise)?)
            .mask_n(self.mask_n))
    }
}

pub(crate) fn syntax_of(given: &Bound<'_, PyAny>) -> PyResult<Syntax> {
    given.get_item("syntax")?.extract::<String>()?.parse().map_err(raise)
}
