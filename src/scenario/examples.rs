//! The scenarios that are built into the binary.

use super::draft::{Loaded, Overrides};
use super::{InputError, files};

/// A RON file that is built into the binary.
#[derive(Debug, PartialEq, Eq)]
pub struct BuiltIn {
    /// Without its folder and its ending.
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! built_in {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(BuiltIn {
            name: $name,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $folder, "/", $name, ".ron")),
        }),*]
    };
}
pub(crate) use built_in;

/// The first is the opening demo.
pub static ALL: &[BuiltIn] = built_in![
    "scenarios":
    "four-tokens",
    "backbone-pipeline",
    "tournament",
    "election-waves",
    "two-threads",
    "unanswered-check",
    "lost-token",
    "small-dilution",
    "two-islands",
];

impl BuiltIn {
    /// Found without parsing the file, for menus.
    pub fn title(&self) -> &'static str {
        let after = self.text.split_once("title: \"").map(|halves| halves.1);
        after.and_then(|after| after.split('"').next()).unwrap_or(self.name)
    }

    /// Reads it as a scenario.
    pub fn load(&self, overrides: &Overrides) -> Result<Loaded, InputError> {
        files::parse(self.text.as_bytes(), self.name, overrides)
            .map_err(|error| error.within(self.name))
    }
}
