//! The CSV files of the commands, whole or row by row.

use std::fs::{self, File};
use std::io::{self, LineWriter, Write};
use std::path::{Path, PathBuf};

use crate::lab::Columns;
use crate::scenario::csv::BYTE_ORDER_MARK;
use crate::scenario::{self, InputError, cannot_save, is_stream, open_to_append};

/// A pipe leads to a script, which wants no byte-order mark.
pub fn save(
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

/// A file that gets each result as it comes, so that an interrupted command keeps what it has done.
/// An old file stays whole meanwhile: the results go to one beside it, after any earlier attempt's.
pub struct GrowingCsv<T> {
    path: PathBuf,
    columns: Columns<T>,
    growing: PathBuf,
    out: LineWriter<File>,
}

impl<T> GrowingCsv<T> {
    pub fn begin(path: &Path, columns: Columns<T>) -> Result<Self, InputError> {
        let old_file = path.canonicalize().ok().filter(|file| file.is_file() && !is_stream(path));
        let growing = old_file.map_or(path.into(), |file| file.with_added_extension("partial"));
        let failed = |error: io::Error| cannot_save(&growing, &error);
        let mut out = LineWriter::new(open_to_append(&growing).map_err(failed)?);
        writeln!(out, "{}", columns.header).map_err(failed)?;
        Ok(Self { path: path.into(), columns, growing, out })
    }

    pub fn add(&mut self, result: &T) -> Result<(), InputError> {
        (self.columns.lines)(result, &mut self.out)
            .map_err(|error| cannot_save(&self.growing, &error))
    }

    /// Only now are the order and the need for a byte-order mark known.
    pub fn finish(self, results: &[T]) -> Result<(), InputError> {
        drop(self.out);
        if !is_stream(&self.path) {
            save(&self.path, |out| self.columns.write(results, out))?;
        }
        if self.growing != self.path {
            // The result is saved, so a copy that cannot be removed does no harm.
            let _ = fs::remove_file(self.growing);
        }
        Ok(())
    }
}
