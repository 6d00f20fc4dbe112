//! The scenarios that are built into the binary.

use super::draft::{Loaded, Overrides};
use super::{InputError, files};

#[derive(Debug, PartialEq, Eq)]
pub struct Example {
    /// The file's name in `scenarios/`, without `.ron`.
    pub name: &'static str,
    text: &'static str,
}

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(Example { name: $name, text: include_str!(concat!("../../scenarios/", $name, ".ron")) }),*]
    };
}

/// The first is the opening demo.
pub static ALL: &[Example] = examples![
    "four-tokens",
    "backbone-pipeline",
    "tournament",
    "election-waves",
    "two-threads",
    "unanswered-check",
    "lost-token",
    "small-dilution",
    "two-islands"
];

impl Example {
    pub fn title(&self) -> &'static str {
        let after = self.text.split_once("title: \"").map(|halves| halves.1);
        after.and_then(|after| after.split('"').next()).unwrap_or(self.name)
    }

    pub fn load(&self, overrides: &Overrides) -> Result<Loaded, InputError> {
        files::parse(self.text.as_bytes(), self.name, overrides)
            .map_err(|error| error.within(self.name))
    }
}
