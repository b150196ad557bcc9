//! The engines that find hits across indels, and the choice between them.

use crate::support::engine::Engine;

/// The paths around an indel are written out and searched.
pub(crate) const CONTEXTS: Engine = Engine("variants/contexts");
/// Dynamic programming finds the starts around an indel.
pub(crate) const CROWD: Engine = Engine("variants/crowd");
/// The most paths that are written out for one indel. That many cost a thousand guides about as much as the
/// dynamic programming does.
pub(crate) const MAX_CONTEXTS: usize = 64;
