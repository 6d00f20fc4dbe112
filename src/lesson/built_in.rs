//! The lessons that are built into the binary.

use std::path::Path;

use super::Lesson;
use crate::scenario::InputError;
use crate::scenario::examples::{BuiltIn, built_in};

/// In the order of a course.
pub static ALL: &[BuiltIn] = built_in![
    "assets/lessons":
    "1-why-not-just-flood",
    "2-sinr-and-capture",
    "3-grid-and-dilution",
    "4-the-closest-pair",
    "5-backbone-and-pipelining",
    "6-elections",
    "7-two-threads",
    "8-token-elimination",
    "9-the-btd-tree",
    "10-the-four-bounds",
    "11-break-it",
];
/// The course takes two classes of ninety minutes.
pub const IN_THE_FIRST_CLASS: usize = 6;

pub static HOMEWORK: &[BuiltIn] = built_in!["assets/homework": "four-settings", "write-a-protocol"];

pub fn load(file: &BuiltIn) -> Result<Lesson, InputError> {
    super::format::read(file.text, Path::new("")).map_err(|error| error.within(file.name))
}

/// The next lesson of the course, if `lesson` is one of it.
pub fn after(lesson: &Lesson) -> Option<&'static BuiltIn> {
    ALL.iter().skip_while(|file| lesson.source.as_deref() != Some(file.text)).nth(1)
}
