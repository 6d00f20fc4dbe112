//! Finds a text's header and rows among its titles and comments, and its separator by trial.

use std::collections::HashSet;

use super::cells::{Cutter, Separator};
use super::columns::{Field, names_both_coordinates};
use super::numbers::{is_missing, looks_numeric, whole};
use super::{pairs, preamble, units};
use crate::scenario::InputError;
use crate::scenario::import::records;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt};

/// The separator is chosen on this many rows, and the data must start within them.
const SAMPLE_ROWS: usize = 200;
pub const MAX_LINE_BYTES: usize = 10_000;
/// Comments and empty rows included.
pub const MAX_ROWS: usize = 4 * MAX_NODES;
/// Of a table with more rows than there may be nodes, such as one of movements.
const MAX_CELLS: usize = 6 * MAX_ROWS;
pub const MAX_COLUMNS: usize = 64;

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
    /// Only where most rows have one.
    has_own_pair: bool,
}

pub struct Table {
    pub separator: Separator,
    pub header: Option<Row>,
    pub rows: Vec<Row>,
}

impl Table {
    /// For rows that were not cut from a text.
    pub fn new(header: Option<Row>, rows: Vec<Row>) -> Self {
        Self { separator: Separator::Comma, header, rows }
    }

    pub(super) fn width(&self) -> usize {
        self.header.iter().chain(&self.rows).map(|row| row.cells.len()).max().unwrap_or(0)
    }
}

pub fn first_repeat<'a>(rows: impl IntoIterator<Item = &'a Row>, column: usize) -> Option<&'a Row> {
    let mut seen: HashSet<&str> = HashSet::new();
    rows.into_iter().find(|row| !seen.insert(row.cell(column)))
}

impl Row {
    pub fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, ..Self::default() }
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    fn has_pair(&self) -> bool {
        self.cells.iter().any(|cell| pairs::pair(cell).is_some())
    }

    fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }

    fn is_data(&self) -> bool {
        !self.is_comment && (self.numbers() >= 2 || self.has_own_pair)
    }

    /// A comment that may be a node: one struck out, or one that starts with a spreadsheet's `#N/A`.
    fn is_struck_out(&self) -> bool {
        self.starts_with_error()
            || (self.is_comment
                && self.cells.len() <= MAX_COLUMNS
                && 2 * self.numbers() > self.cells.len().max(2))
    }

    fn starts_with_error(&self) -> bool {
        const ERRORS: [&str; 7] = ["N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!"];
        self.is_comment && ERRORS.contains(&self.cell(0))
    }

    fn is_header(&self) -> bool {
        names_both_coordinates(&self.cells)
    }
}

/// Finds the separator, unless it is `known`.
pub fn split(
    text: &str,
    known: Option<Separator>,
    notices: &mut Vec<String>,
) -> Result<Table, InputError> {
    if let Some(index) = text.lines().position(|line| line.len() > MAX_LINE_BYTES) {
        return Err(InputError::at_line(index + 1, "the line is too long to be a row of a table"));
    }
    let has_pairs = pairs::abound(text);
    let separator = known.unwrap_or_else(|| choose_separator(text, has_pairs));
    let mut all = rows(text, separator, has_pairs).take(MAX_ROWS + 1);
    let sample: Vec<Row> =
        all.by_ref().filter(|row| !row.cells.is_empty()).take(SAMPLE_ROWS).collect();
    let first_row = find_first_row(&sample);
    let header = find_header(&sample).or_else(|| unknown_header(&sample, first_row?));
    let start = header.map(|index| index + 1).or(first_row).ok_or_else(|| {
        InputError::new(
            "found neither a scenario nor a table of positions; the plainest table is a header \
             `id,x,y` and a row for each node",
        )
    })?;
    let mut skipped: Vec<Row> = sample[..header.unwrap_or(start)]
        .iter()
        .filter(|row| !row.is_comment || row.starts_with_error())
        .cloned()
        .collect();
    let mut header = header.map(|index| sample[index].clone());
    let (mut rows, mut cells): (Vec<Row>, usize) = Default::default();
    for (index, row) in sample.into_iter().chain(all).enumerate().skip(start) {
        cells += if row.is_comment { 0 } else { row.cells.len() };
        check_limits(&row, index, rows.len(), cells)?;
        let has_digits =
            || row.cells.iter().any(|cell| cell.contains(|letter: char| letter.is_ascii_digit()));
        // A row of units under the header, or a lone word such as `EOF`.
        let is_remark = !row.is_comment
            && !row.cells.is_empty()
            && (index == start || row.cells.len() == 1)
            && !has_digits()
            && !row
                .cells
                .iter()
                .skip(1)
                .any(|cell| !cell.is_empty() && cell != "-" && is_missing(cell));
        // Spaces leave no gap for a column with no unit, so a short row may be shifted.
        if let Some(header) = header.as_ref().filter(|_| is_remark && index == start)
            && (separator != Separator::Spaces || row.cells.len() == header.cells.len())
        {
            units::check(&row, &Vec::from_iter(header.cells.iter().map(|it| Field::named(it))))?;
        }
        if is_remark || row.is_struck_out() {
            skipped.push(Row { cells: row.cells.into_iter().take(8).collect(), ..row });
        } else if !row.is_comment && !row.cells.is_empty() {
            rows.push(row);
        }
    }
    match &mut header {
        Some(header) => head_row_names(header, &rows, notices),
        None => preamble::remove(&mut rows, notices),
    }
    if let Some(first) = skipped.first() {
        let (count, text) = (counted(skipped.len(), "line"), excerpt(&first.cells.join(" ")));
        notices.push(format!(
            "skipped {count} beside the {}, first line {}: {text}",
            counted(rows.len(), "row"),
            first.line
        ));
    }
    Ok(Table { separator, header, rows })
}

fn check_limits(row: &Row, index: usize, kept: usize, cells: usize) -> Result<(), InputError> {
    if index >= MAX_ROWS {
        Err(InputError::at_line(row.line, format!("the table has over {MAX_ROWS} rows")))
    } else if row.is_comment || row.cells.is_empty() {
        Ok(())
    } else if row.cells.len() > MAX_COLUMNS {
        Err(too_wide(row.line))
    } else if kept > MAX_NODES && cells > MAX_CELLS {
        Err(records::too_many(row.line))
    } else {
        Ok(())
    }
}

pub fn too_wide(line: usize) -> InputError {
    InputError::at_line(line, format!("the row has over {MAX_COLUMNS} columns"))
}

/// R and pandas start each row with a name that has no heading. A decimal comma also makes a row
/// one too wide, so the names must be quoted, be words or count the rows.
fn head_row_names(header: &mut Row, rows: &[Row], notices: &mut Vec<String>) {
    let width = header.cells.len() + 1;
    let widths = || rows.iter().map(|row| row.cells.len());
    if widths().max() != Some(width) || 2 * widths().filter(|&it| it == width).count() <= rows.len()
    {
        return;
    }
    let are_words = |index: usize| rows.iter().all(|row| !looks_numeric(row.cell(index)));
    let count_from =
        |start: u32| (start..).zip(rows).all(|(at, row)| whole(row.cell(0)) == Some(at));
    let end = rows[0].cell(width - 1);
    let ends_vary = rows.iter().any(|row| row.cell(width - 1) != end);
    let has_id = header.cells.iter().any(|cell| Field::named(cell) == Some(Field::Id));
    // Else the heading may be missing at the other end.
    let fits_shifted = match Field::named(header.cell(0)) {
        Some(Field::Id | Field::Name) => {
            let ids = rows.iter().map(|row| whole(row.cell(1)));
            let is_next = |a: &Option<u32>, b: &Option<u32>| {
                a.is_some() && *a == b.and_then(|b| b.checked_sub(1))
            };
            are_words(1) || ids.is_sorted_by(is_next)
        }
        _ => true,
    };
    let is_quoted_alone = header.starts_quoted
        && rows.iter().all(|row| row.starts_quoted && !row.cell(0).contains(['.', ',']))
        && rows.iter().any(|row| row.has_unquoted);
    let are_names = are_words(0) || (ends_vary && (count_from(1) || count_from(0)));
    if is_quoted_alone || (are_names && fits_shifted) {
        header.cells.insert(0, if has_id { "row" } else { "id" }.to_owned());
        notices.push("the header is one short, so the first column is the rows' names".to_owned());
    }
}

/// Words that we do not know, just above the data and parted like it, may name its columns in any order.
fn unknown_header(sample: &[Row], first_row: usize) -> Option<usize> {
    let (above, first) = (sample[..first_row].last()?, &sample[first_row]);
    (!above.is_comment && above.numbers() == 0 && above.cells.len() == first.cells.len())
        .then(|| first_row - 1)
}

/// A real header counts wherever it stands above the data; a comment only just above it.
fn find_header(sample: &[Row]) -> Option<usize> {
    let real = sample.iter().position(|row| row.is_header() && !row.is_comment);
    let data_above = |index: usize| sample[..index].iter().filter(|row| row.is_data()).count();
    real.filter(|&index| data_above(index) < 2).or_else(|| {
        let first = sample.iter().position(Row::is_data)?;
        let above = sample[..first].last()?;
        (above.is_header() && above.cells.len() == sample[first].cells.len()).then(|| first - 1)
    })
}

/// Titles and counts may come first. A line as wide as the data with a number in it is data, so
/// that a typing error in the first row is reported and not skipped.
fn find_first_row(sample: &[Row]) -> Option<usize> {
    let model = sample.iter().rfind(|row| row.is_data())?;
    let mostly_numbers = |row: &Row| 2 * row.numbers() > row.cells.len();
    sample.iter().position(|row| {
        let as_wide = row.cells.len() == model.cells.len();
        let starts_alike = looks_numeric(&row.cells[0]) == looks_numeric(&model.cells[0]);
        !row.is_comment
            && ((as_wide && starts_alike && row.numbers() > 0)
                || row.has_own_pair
                || (row.is_data() && mostly_numbers(row)))
    })
}

fn choose_separator(text: &str, has_pairs: bool) -> Separator {
    use Separator::{Bar, Comma, Semicolon, Spaces, Tab};
    let merit = |separator: &Separator| {
        let sample: Vec<Row> = rows(text, *separator, has_pairs)
            .take(10 * SAMPLE_ROWS)
            .filter(|row| !row.cells.is_empty())
            .take(SAMPLE_ROWS)
            .collect();
        let data = || sample.iter().filter(|row| row.is_data());
        let header = find_header(&sample).map(|index| &sample[index]);
        // Spaces would close the gaps that empty cells leave, and so shift the rest.
        let keeps_gaps = header.is_some_and(|header| {
            let is_full = |row: &Row| {
                row.cells.len() == header.cells.len()
                    && row.cells.iter().skip(1).all(|cell| !cell.is_empty())
            };
            *separator == Tab
                && is_full(header)
                && data().any(is_full)
                && data().all(|row| row.cells.len() <= header.cells.len())
        });
        let words: usize = data().map(|row| row.cells.len() - row.numbers()).sum();
        let (words, has_header) = (if keeps_gaps { 0 } else { words }, header.is_some());
        (data().count().min(1), has_header, data().count(), usize::MAX - words)
    };
    // Of equals, the last wins.
    [Spaces, Bar, Comma, Semicolon, Tab].into_iter().max_by_key(merit).unwrap_or(Comma)
}

fn rows(text: &str, separator: Separator, has_pairs: bool) -> impl Iterator<Item = Row> {
    Cutter::new(text, separator, has_pairs)
        .map(move |row| Row { has_own_pair: has_pairs && row.has_pair(), ..row })
}
