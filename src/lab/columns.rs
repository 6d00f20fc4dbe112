//! How an experiment's results are written as CSV.

use std::io::{self, Write};

use crate::scenario::csv;

pub struct Columns<T> {
    pub header: &'static str,
    /// Writes the lines of one result.
    pub lines: fn(&T, &mut dyn Write) -> io::Result<()>,
}

impl<T> Columns<T> {
    pub fn write(&self, results: &[T], out: &mut dyn Write) -> io::Result<()> {
        csv::file(out, |out| {
            writeln!(out, "{}", self.header)?;
            results.iter().try_for_each(|result| (self.lines)(result, out))
        })
    }
}
