//! The lessons that are built into the binary.

use std::path::Path;

use super::Lesson;
use crate::scenario::InputError;
use crate::scenario::examples::{BuiltIn, built_in};

/// In the order of a course.
pub static ALL: &[BuiltIn] = built_in![
    "assets/lessons":
    "0-why-not-just-flood",
    "1-sinr-and-capture",
    "2-grid-and-dilution",
    "3-selective-families",
    "4-backbone-and-pipelining",
    "5-elections",
    "6-two-threads",
    "7-token-elimination",
    "8-tree-to-multi-broadcast",
    "9-sinr-against-the-graph",
    "10-break-it",
];

pub static HOMEWORK: &[BuiltIn] = built_in!["assets/homework": "four-settings"];

pub fn load(file: &BuiltIn) -> Result<Lesson, InputError> {
    super::format::read(file.text, Path::new("")).map_err(|error| error.within(file.name))
}
