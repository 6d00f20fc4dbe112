//! Scenarios: what a user edits and stores, and how one is read, written or generated.
//!
//! Every reader makes a [`draft::Draft`], which flags and defaults complete into a [`Scenario`].

mod atomic_file;
mod comments;
pub mod csv;
pub mod disk;
mod draft;
mod error;
pub mod examples;
mod extensions;
mod fields;
mod files;
pub mod former_safe;
pub mod formula;
pub mod generate;
mod import;
mod limits;
mod ron_format;
pub mod ron_text;
mod sources;
pub mod spacing;
#[cfg(test)]
pub mod tests;
mod text;
pub mod typed;
pub mod unfinished;
#[cfg(test)]
mod writing_tests;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use atomic_file::{
    AtomicFile, cannot_save, is_stream, open_to_append, real_path, write_file, write_with,
};
pub use draft::{Loaded, Overrides, RANGE_MARGIN, Settings};
pub use error::InputError;
pub use extensions::{extension_of, has_extension, with_an_ending};
pub use fields::{ColumnChoice, Field, Preview};
pub use files::{
    Contents, decode_text, load, read_bytes, read_inline, read_inline_within, read_text, save,
    text_with_comments,
};
pub use limits::{MAX_FILE_BYTES, MAX_TEXT_LETTERS};
pub use ron_format::{constant_text, incident_text, write as text_of};

use crate::custom::script;
use crate::sim::Label;
use crate::sim::protocols::{Entry, Feature};
use crate::sim::radio::error::SetupError;
use crate::sim::radio::model::{Constants, Model};
use crate::sim::radio::network::{Network, Station};
use crate::sim::run::incidents::Incident;
use crate::sim::run::setup::Setup;

#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    pub title: String,
    pub description: String,
    pub protocol: &'static Entry,
    /// A protocol in Rhai, or empty. It stays while another protocol runs.
    pub script: Arc<str>,
    pub model: Model,
    pub constants: Constants,
    pub stations: Vec<Station>,
    /// What some nodes are called elsewhere. Protocols never see a name.
    pub names: Names,
    pub incidents: Vec<Incident>,
}

pub type Names = BTreeMap<Label, String>;

impl Scenario {
    /// A scenario with no nodes. It cannot be run until it has one.
    pub fn blank(protocol: &'static Entry) -> Self {
        Self {
            title: String::new(),
            description: String::new(),
            protocol,
            script: Arc::default(),
            model: Model::default(),
            constants: Constants::default(),
            stations: Vec::new(),
            names: Names::new(),
            incidents: Vec::new(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.stations.is_empty()
    }

    pub fn title_or_untitled(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled" } else { &self.title }
    }

    pub fn equals_but_for_protocol(&self, other: &Self) -> bool {
        let Self {
            title,
            description,
            protocol: _,
            script,
            model,
            constants,
            stations,
            names,
            incidents,
        } = self;
        (title, description, script, model, constants)
            == (&other.title, &other.description, &other.script, &other.model, &other.constants)
            && (stations, names, incidents) == (&other.stations, &other.names, &other.incidents)
    }

    /// Whether the two have the same settings and rumours, so that one description fits both.
    pub(crate) fn is_set_like(&self, other: &Self) -> bool {
        let rumours = |station: &Station| station.rumours;
        (self.protocol, self.model, self.constants)
            == (other.protocol, other.model, other.constants)
            && self.incidents == other.incidents
            && self.stations.iter().map(rumours).eq(other.stations.iter().map(rumours))
    }

    pub fn setup(&self) -> Result<Arc<Setup>, SetupError> {
        self.setup_on(Network::new(&self.stations, self.model)?)
    }

    /// For a caller that has its `network` already.
    pub fn setup_on(&self, network: Network) -> Result<Arc<Setup>, SetupError> {
        let (protocol, script) = match self.runs_script() {
            true => (script::entry_for(&self.script), Arc::clone(&self.script)),
            false => (self.protocol, Arc::default()),
        };
        Setup::with_script(network, protocol, script, self.constants, self.incidents.clone())
    }

    pub fn runs_script(&self) -> bool {
        self.protocol.has(Feature::Script)
    }

    /// The same network, running `script`.
    pub fn with_script(&self, script: &Arc<str>) -> Self {
        Self { protocol: &script::SCRIPT, script: Arc::clone(script), ..self.clone() }
    }

    /// All that it could run.
    pub fn protocols(&self) -> Vec<&'static Entry> {
        script::protocols_with(&self.script)
    }
}
