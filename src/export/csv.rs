//! Rows of CSV in which text stays text.

use std::fmt::Display;
use std::io::{self, Write};

use crate::scenario::formula;

/// A number, or nothing.
pub fn number(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn text(text: &str) -> String {
    let guarded = formula::guard(text);
    if guarded.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", guarded.replace('"', "\"\""))
    } else {
        guarded.into_owned()
    }
}

/// Each cell is a number or has been through [`text`].
pub fn row(out: &mut dyn Write, cells: &[&dyn Display]) -> io::Result<()> {
    writeln!(out, "{}", cells.iter().map(ToString::to_string).collect::<Vec<String>>().join(","))
}
