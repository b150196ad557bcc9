//! The planners of `infer`.

use crate::data::Data;

pub(super) fn run(_: &Data) {}
