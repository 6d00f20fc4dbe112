//! What a command gives back: text and its exit status.

use std::fmt::Display;
use std::io::{self, Write};

use super::progress;
use crate::scenario::InputError;

pub const UNINFORMED: u8 = 1;
pub const BAD_INPUT: u8 = 2;

/// A reader that has had enough, such as `head`, is no error.
pub fn print(text: impl Display) -> Result<(), InputError> {
    match progress::suspend(|| writeln!(io::stdout().lock(), "{text}")) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(InputError::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn remark(kind: &str, text: impl Display) {
    // If standard error fails, there is nowhere to say so.
    let _ = progress::suspend(|| writeln!(io::stderr().lock(), "{kind}: {text}"));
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

/// The first and the last column are words, and those between are numbers.
pub fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = std::iter::once(header.map(str::to_owned)).chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    rows.iter().map(|row| line(row, widths)).collect::<Vec<String>>().join("\n")
}

/// One line of a `table`.
pub fn line<const N: usize>(row: &[impl Display; N], widths: [usize; N]) -> String {
    let cell = |column: usize| match (&row[column], widths[column]) {
        (text, width) if column == 0 || column == N - 1 => format!("{text:width$}"),
        (text, width) => format!("{text:>width$}"),
    };
    (0..N).map(cell).collect::<Vec<String>>().join("  ").trim_end().to_owned()
}
