//! The planners of `repeats`.

use crate::data::Data;

pub(super) fn run(_: &Data) {}
