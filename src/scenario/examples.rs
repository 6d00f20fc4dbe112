//! The scenarios that are built into the binary.

use std::sync::LazyLock;

use super::draft::{Loaded, Overrides};
use super::{InputError, Scenario, files, former_safe};
use crate::sim::protocols::Entry;
use crate::sim::radio::model::Constant;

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
/// one keeps its network, and a lesson gets the constants that it had at the lesson's version.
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

/// These had c = 3 in the first release.
const RELEASED_WITH_C_3: [&str; 4] =
    ["long-pipeline", "waves-both-ways", "strangers-in-a-row", "two-threads"];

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
            let present = ALL.iter().flat_map(|example| example.load(&Overrides::default()));
            let released = ALL.iter().flat_map(BuiltIn::load_as_released).map(|loaded| {
                let constants = former_safe::fixed(loaded.stated, &loaded.scenario.model);
                Scenario { constants, ..loaded.scenario }
            });
            present.map(|loaded| loaded.scenario).chain(released).collect()
        });
        if self.description.is_empty() {
            return "";
        }
        let mut namesakes =
            EXAMPLES.iter().filter(|it| it.description == self.description).peekable();
        let fits: bool = namesakes.peek().is_none() || namesakes.any(|it| it.is_set_like(self));
        if fits { &self.description } else { "" }
    }
}

impl BuiltIn {
    /// Found without parsing the file, for menus.
    pub fn title(&self) -> &'static str {
        let after = self.text.split_once("title: \"").map(|halves| halves.1);
        after.and_then(|after| after.split('"').next()).unwrap_or(self.name)
    }

    /// With the constants that it stated in the first release.
    pub fn load_as_released(&self) -> Result<Loaded, InputError> {
        let mut overrides = Overrides::default();
        overrides.settings.selectivity =
            RELEASED_WITH_C_3.contains(&self.name).then(|| Constant::fixed(3));
        self.load(&overrides)
    }

    /// Reads it as a scenario.
    pub fn load(&self, overrides: &Overrides) -> Result<Loaded, InputError> {
        files::parse(self.text.as_bytes(), self.name, overrides)
            .map_err(|error| error.within(self.name))
    }
}
