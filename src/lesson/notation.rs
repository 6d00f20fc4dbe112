//! Facts, values and moments as a lesson's file spells them.

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::Serialize;

/// On one line, as in `Event(kind: Joins, nth: 2)`. The names are those of the file format, which
/// a rename in the code must keep with `#[serde(rename)]`.
pub fn written(value: &(impl Serialize + ?Sized)) -> String {
    let one_line = PrettyConfig::new().depth_limit(0).escape_strings(false);
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.to_string_pretty(value, one_line).expect("plain values can always be written")
}
