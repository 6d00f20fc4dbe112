//! A table as rows of text, before anything is known about its columns.

use std::collections::HashSet;

use crate::scenario::InputError;
use crate::scenario::import::numbers::looks_numeric;
use crate::sim::radio::network::MAX_NODES;

pub const MAX_COLUMNS: usize = 64;
pub const MAX_LINE_BYTES: usize = 10_000;
/// Comments and empty rows included.
pub const MAX_ROWS: usize = 4 * MAX_NODES;

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub line: usize,
    /// Trimmed, and without empty cells at the end.
    pub cells: Vec<String>,
    pub(super) is_comment: bool,
    pub(super) starts_quoted: bool,
    pub(super) has_unquoted: bool,
    /// Whether an empty cell was dropped from its end.
    pub(super) ends_empty: bool,
}

impl Row {
    pub fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, ..Self::default() }
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    pub fn number_count(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }
}

pub struct Table {
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    /// Whether semicolons part its cells, which suggests decimal commas.
    pub(super) has_semicolons: bool,
}

impl Table {
    pub fn new(header: Option<Row>, rows: Vec<Row>) -> Self {
        Self { header, rows, has_semicolons: false }
    }

    pub(super) fn width(&self) -> usize {
        self.header.iter().chain(&self.rows).map(|row| row.cells.len()).max().unwrap_or(0)
    }
}

pub fn first_repeat<'a>(rows: impl IntoIterator<Item = &'a Row>, column: usize) -> Option<&'a Row> {
    let mut seen: HashSet<&str> = HashSet::new();
    rows.into_iter().find(|row| !seen.insert(row.cell(column)))
}

pub fn too_wide(line: usize) -> InputError {
    let cause = format!(
        "the row has over {MAX_COLUMNS} columns or {MAX_LINE_BYTES} bytes; if each column is a \
         node, transpose the table so that each has a row"
    );
    InputError::at_line(line, cause)
}
