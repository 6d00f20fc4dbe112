//! Printing that survives a closed pipe.

use std::fmt::Display;
use std::io::{self, Write};

use crate::scenario::InputError;

/// A reader that has had enough, such as `head`, is no error.
pub fn print(text: impl Display) -> Result<(), InputError> {
    match writeln!(io::stdout().lock(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(InputError::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn remark(kind: &str, text: impl Display) {
    // There is nowhere left to report a failure to report.
    let _ = writeln!(io::stderr().lock(), "{kind}: {text}");
}

pub fn notices(notices: &[String]) {
    for notice in notices {
        remark("notice", notice);
    }
}

/// Names and values in two aligned columns.
pub fn fields(rows: &[(&str, String)]) -> String {
    let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
    let lines: Vec<String> =
        rows.iter().map(|(name, value)| format!("{name:width$}  {value}")).collect();
    lines.join("\n")
}
