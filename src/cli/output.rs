//! What a command gives back: text, files and its exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use crate::scenario::csv::BYTE_ORDER_MARK;

use crate::scenario::{self, AtomicFile, InputError, is_stream};

pub const UNINFORMED: u8 = 1;
pub const BAD_INPUT: u8 = 2;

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
    // If standard error fails, there is nowhere to say so.
    let _ = writeln!(io::stderr().lock(), "{kind}: {text}");
}

pub fn notices(notices: &[String]) {
    for notice in notices {
        remark("notice", notice);
    }
}

/// Finds out before long work that its result could not be saved.
pub fn check_writable(path: &Path) -> Result<(), InputError> {
    if is_stream(path) { Ok(()) } else { AtomicFile::create(path).map(drop) }
}

/// A pipe leads to a script, which wants no byte-order mark.
pub fn save_csv(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    scenario::write_with(path, |out| {
        let mut bytes: Vec<u8> = Vec::new();
        write(&mut bytes)?;
        out.write_all(
            bytes.strip_prefix(BYTE_ORDER_MARK).filter(|_| is_stream(path)).unwrap_or(&bytes),
        )
    })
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
    let line = |row: &[String; N]| {
        let cell = |column: usize| match (&row[column], widths[column]) {
            (text, width) if column == 0 || column == N - 1 => format!("{text:width$}"),
            (text, width) => format!("{text:>width$}"),
        };
        (0..N).map(cell).collect::<Vec<String>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<String>>().join("\n")
}
