//! The planners of `search`.

use crate::data::Data;

pub(super) fn run(_: &Data) {}
