//! Rows of CSV in which text stays text.

use std::fmt::Display;
use std::io::{self, Seek, Write};

use csv::{IntoInnerError, QuoteStyle, WriterBuilder};
use tempfile::SpooledTempFile;

use crate::scenario::{disk, formula};
use crate::task;

/// Without it, Excel takes a file for one in the system's old code page.
pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const MAX_HELD_IN_MEMORY: usize = 32 << 20;

/// A number, or nothing.
pub fn number(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Text that a spreadsheet will not run as a formula.
pub fn text(text: &str) -> String {
    formula::guard(text).into_owned()
}

/// Each cell is a number or has been through [`text`].
pub fn row(out: &mut dyn Write, cells: &[&dyn Display]) -> io::Result<()> {
    out.write_all(&line(cells, b',')?)
}

/// One row with its line end.
pub fn line(cells: &[&dyn Display], separator: u8) -> io::Result<Vec<u8>> {
    let cells: Vec<String> = cells.iter().map(ToString::to_string).collect();
    // A spreadsheet that expects another separator must not cut a formula out of a text.
    let could_be_cut = cells
        .iter()
        .any(|cell| cell.contains([',', ';', '\t']) && !cell.contains(char::from(separator)));
    let style = if could_be_cut { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
    let mut writer = (WriterBuilder::new().delimiter(separator).quote_style(style))
        .buffer_capacity(256)
        .from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(IntoInnerError::into_error)
}

/// Writes a whole file, after a byte-order mark if it turns out to have other than ASCII.
pub fn file(
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    task::block_on(file_async(out, async |out| write(out)))
}

pub async fn file_async(
    out: &mut dyn Write,
    write: impl AsyncFnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let most_held: usize = disk::stand_in().map_or(MAX_HELD_IN_MEMORY, |_| usize::MAX);
    let mut marker = Marker { out, held: Some(SpooledTempFile::new(most_held)) };
    write(&mut marker).await?;
    marker.release(&[])
}

struct Marker<'a> {
    out: &'a mut dyn Write,
    /// All that was written, for as long as it is ASCII.
    held: Option<SpooledTempFile>,
}

impl Marker<'_> {
    fn release(&mut self, mark: &[u8]) -> io::Result<()> {
        let Some(mut held) = self.held.take() else { return Ok(()) };
        self.out.write_all(mark)?;
        held.rewind()?;
        io::copy(&mut held, self.out).map(drop)
    }
}

impl Write for Marker<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !bytes.is_ascii() {
            self.release(BYTE_ORDER_MARK)?;
        }
        match &mut self.held {
            Some(held) => held.write(bytes),
            None => self.out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
