//! What a user types or pastes, read as leniently as a file would be.

use super::import::numbers::Notation;
use super::{InputError, Names, import, ron_format, text};
use crate::sim::radio::network::Station;

/// Nodes that were pasted.
#[derive(Clone, Debug, PartialEq)]
pub struct Clipping {
    pub stations: Vec<Station>,
    pub names: Names,
}

/// The nodes, with a notice for each assumption.
pub type Pasted = Result<(Clipping, Vec<String>), InputError>;

pub fn nodes(pasted: &str) -> Pasted {
    let text = text::normalise(pasted)?;
    let draft = if ron_format::recognises(&text) {
        ron_format::read(&text, 1)?
    } else {
        import::read(&text, None)?
    };
    draft.check_texts()?;
    Ok((Clipping { stations: draft.stations, names: draft.names }, draft.notices))
}

/// In a whole number a comma can only part thousands. The error completes "…, which".
pub fn number(typed: &str, is_whole: bool) -> Result<f64, &'static str> {
    let samples = [if is_whole { "0.5" } else { "" }, typed.trim()];
    Notation::of(samples.into_iter(), false, &mut Vec::new()).read(typed.trim())
}
