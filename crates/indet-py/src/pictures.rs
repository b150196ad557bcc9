//! Pictures.

use indet_io::draw::{Overlay, Picture, Request, Topic};
use pyo3::prelude::*;

use crate::errors::{raise, warn};
use crate::jobs::run;
use crate::options::{AmpliconArguments, SearchArguments, syntax_of};
use crate::patterns::{Named, NamedPair, to_pairs, to_patterns};
use crate::strings::Handle;

fn request_of(given: &Bound<'_, PyAny>) -> PyResult<Request> {
    let max_gap = given.get_item("max_gap")?.extract::<Option<usize>>()?;
    Ok(Request {
        search: given.extract::<SearchArguments>()?.options()?,
        amplicons: given.extract::<AmpliconArguments>()?.options()?,
        min_arm: given.get_item("min_arm")?.extract()?,
        // Python's largest size stands for any gap.
        max_gap: max_gap.map(|gap| if gap >= isize::MAX as usize { usize::MAX } else { gap }),
        syntax: syntax_of(given)?,
    })
}

/// `given` holds the options, with any `patterns` or `pairs`.
fn overlay_of(given: &Bound<'_, PyAny>) -> PyResult<Overlay> {
    let request = request_of(given)?;
    if let Some(pairs) = given.get_item("pairs")?.extract::<Option<Vec<NamedPair>>>()? {
        request.check(Topic::Products).map_err(raise)?;
        let (overlay, notes) = run(given.py(), usize::MAX, move || request.products(&to_pairs(&pairs)))?;
        return warn(given.py(), notes).map(|()| overlay);
    }
    if let Some(patterns) = given.get_item("patterns")?.extract::<Option<Vec<Named>>>()? {
        request.check(Topic::Hits).map_err(raise)?;
        return Ok(request.hits(to_patterns(&patterns)));
    }
    request.check(Topic::Stems).map_err(raise)?;
    Ok(request.stems())
}

#[pyfunction]
pub(crate) fn draw(
    py: Python<'_>,
    string: &Handle,
    title: String,
    region: Option<(usize, usize)>,
    given: Option<Bound<'_, PyAny>>,
) -> PyResult<String> {
    let overlay = given.as_ref().map(overlay_of).transpose()?.unwrap_or_default();
    let string = string.0.clone();
    let (document, notes) = run(py, usize::MAX, move || {
        let mut picture = Picture::new(overlay);
        picture.add(&title, &string, region.map(|(start, end)| start..end))?;
        let notes = picture.take_notes();
        Ok((picture.finish(), notes))
    })?;
    warn(py, notes)?;
    Ok(document)
}
