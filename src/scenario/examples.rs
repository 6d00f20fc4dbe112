//! The scenarios that are built into the binary.

use std::sync::LazyLock;

use super::draft::{Loaded, Overrides};
use super::{InputError, Scenario, files};
use crate::sim::protocols::Entry;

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

/// The first is the opening demo. Lessons name these and make claims about them, so once released
/// one keeps its network and its constants.
pub static ALL: &[BuiltIn] = built_in![
    "scenarios":
    "four-tokens",
    "long-pipeline",
    "two-way-traffic",
    "waves-both-ways",
    "strangers-in-a-row",
    "backbone-pipeline",
    "tournament",
    "election-waves",
    "two-threads",
    "unanswered-check",
    "lost-token",
    "small-dilution",
    "two-islands",
];

/// For each of the paper's protocols, the example that shows its idea.
const SHOWCASES: [(&str, &str); 5] = [
    ("btd", "four-tokens"),
    ("central", "long-pipeline"),
    ("central-granular", "two-way-traffic"),
    ("local", "waves-both-ways"),
    ("own-coordinates", "strangers-in-a-row"),
];

pub fn named(name: &str) -> Option<&'static BuiltIn> {
    ALL.iter().find(|example| example.name == name)
}

pub fn showing(protocol: &Entry) -> Option<&'static BuiltIn> {
    named(SHOWCASES.iter().find(|showcase| showcase.0 == protocol.name)?.1)
}

impl Scenario {
    /// Its description, or nothing if that is an example's and the settings have changed since.
    pub(crate) fn fitting_description(&self) -> &str {
        static EXAMPLES: LazyLock<Vec<Scenario>> = LazyLock::new(|| {
            let load = |example: &BuiltIn| Some(example.load(&Overrides::default()).ok()?.scenario);
            ALL.iter().filter_map(load).collect()
        });
        let is_outdated_by = |example: &Scenario| {
            example.description == self.description && !example.is_set_like(self)
        };
        if self.description.is_empty() || EXAMPLES.iter().any(is_outdated_by) {
            ""
        } else {
            &self.description
        }
    }
}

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
