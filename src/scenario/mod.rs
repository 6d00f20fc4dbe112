//! Scenarios: what a user edits and stores, and how one is read, written or generated.
//!
//! Every reader makes a [`draft::Draft`], which flags and defaults complete into a [`Scenario`].

mod draft;
mod error;
pub mod examples;
mod files;
pub mod generate;
mod ron_format;
pub mod ron_text;
mod sources;
pub mod spacing;
mod table;
#[cfg(test)]
mod tests;
mod text;

use std::sync::Arc;

pub use draft::{Loaded, Overrides, Settings};
pub use error::InputError;
pub use files::{Contents, has_ending, load, read_inline, save, save_table, write_file};

use crate::sim::fault::Fault;
use crate::sim::model::{Constants, Model};
use crate::sim::network::Station;
use crate::sim::protocols::Entry;
use crate::sim::setup::Setup;

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub title: String,
    pub description: String,
    pub protocol: &'static Entry,
    pub model: Model,
    pub constants: Constants,
    pub stations: Vec<Station>,
}

impl Scenario {
    pub fn setup(&self) -> Result<Arc<Setup>, Fault> {
        Setup::new(&self.stations, self.model, self.protocol, self.constants)
    }
}
