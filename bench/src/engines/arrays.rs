//! The planners of `arrays`.

use crate::data::Data;

pub(super) fn run(_: &Data) {}
