//! Scenarios: what a user edits and stores, and how one is read, written or generated.
//!
//! Every reader makes a [`draft::Draft`], which flags and defaults complete into a [`Scenario`].

mod bounded;
mod draft;
mod error;
pub mod examples;
mod files;
pub mod formula;
pub mod generate;
mod import;
mod ron_format;
pub mod ron_text;
mod sources;
pub mod spacing;
#[cfg(test)]
pub mod tests;
mod text;
mod writing;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use draft::{Loaded, MAX_TEXT_LETTERS, Overrides, Settings};
pub use error::InputError;
pub use files::{Contents, load, read_inline};
pub use import::table::{ColumnChoice, Field, Preview};
pub use writing::{has_ending, save, write_file, write_with};

use crate::sim::Label;
use crate::sim::protocols::Entry;
use crate::sim::radio::fault::Fault;
use crate::sim::radio::model::{Constants, Model};
use crate::sim::radio::network::Station;
use crate::sim::run::setup::Setup;

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub title: String,
    pub description: String,
    pub protocol: &'static Entry,
    pub model: Model,
    pub constants: Constants,
    pub stations: Vec<Station>,
    /// What some nodes are called elsewhere. Protocols never see a name.
    pub names: Names,
}

pub type Names = BTreeMap<Label, String>;

impl Scenario {
    pub fn setup(&self) -> Result<Arc<Setup>, Fault> {
        Setup::new(&self.stations, self.model, self.protocol, self.constants)
    }
}
