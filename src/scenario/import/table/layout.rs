//! Finds a text's header and rows among its titles and comments, and its separator by trial.

use std::cmp::Reverse;

use super::row::{MAX_COLUMNS, MAX_LINE_BYTES, MAX_ROWS, Row, Table, too_wide};
use super::{cells, pairs, preamble, units};
use crate::scenario::InputError;
use crate::scenario::fields::{Field, names_both_coordinates};
use crate::scenario::import::numbers::{is_missing, looks_numeric, whole};
use crate::scenario::import::records;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt};

/// The separator is chosen on this many rows, and the data must start within them.
const SAMPLE_ROWS: usize = 200;
/// For a table with more rows than there may be nodes, such as one of movements.
const MAX_CELLS: usize = 6 * MAX_ROWS;

/// Finds the separator, unless it is `known`.
pub fn split(
    text: &str,
    known: Option<u8>,
    notices: &mut Vec<String>,
) -> Result<Table, InputError> {
    if let Some(index) = text.lines().position(|line| line.len() > MAX_LINE_BYTES) {
        return Err(too_wide(index + 1));
    }
    let separator = known.unwrap_or_else(|| choose_separator(text));
    let mut above: Vec<Row> = all_rows(text, separator)?;
    let sample = Sample::of(&above);
    let (header, first_row) = (sample.header(), sample.first_row());
    let header = header.or_else(|| sample.unknown_header(first_row?));
    let start = header.map(|index| index + 1).or(first_row).ok_or_else(|| {
        InputError::new(
            "found neither a scenario nor a table of positions; the plainest table is a header \
             `id,x,y` and a row for each node",
        )
    })?;
    let below: Vec<Row> = above.split_off(start);
    let mut header: Option<Row> = header.and_then(|_| above.pop());
    let mut skipped: Vec<Row> = above;
    skipped.retain(|row| !row.is_comment || starts_with_error(row));
    let mut rows: Vec<Row> = Vec::new();
    for (index, row) in below.into_iter().enumerate() {
        // A row of units under the header, or a lone word such as `EOF`.
        let is_remark = (index == 0 || row.cells.len() == 1) && has_only_words(&row);
        // Spaces leave no gap for a column with no unit, so a short row may be shifted.
        if let Some(header) = header.as_ref().filter(|_| is_remark && index == 0)
            && (separator != b' ' || row.cells.len() == header.cells.len())
        {
            units::check(&row, &Vec::from_iter(header.cells.iter().map(|it| Field::named(it))))?;
        }
        if is_remark || is_commented_node(&row) {
            skipped.push(row);
        } else if !row.is_comment {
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
    Ok(Table { header, rows, has_semicolons: separator == b';' })
}

/// The rows that have a cell, within the limits.
fn all_rows(text: &str, separator: u8) -> Result<Vec<Row>, InputError> {
    let (mut rows, mut cells): (Vec<Row>, usize) = Default::default();
    for (index, row) in cells::rows(text, separator).enumerate() {
        let mut row = row?;
        row.cells.truncate(MAX_COLUMNS);
        cells += row.cells.len();
        if index >= MAX_ROWS {
            return Err(InputError::at_line(
                row.line,
                format!("the table has over {MAX_ROWS} rows"),
            ));
        } else if rows.len() > MAX_NODES + SAMPLE_ROWS && cells > MAX_CELLS {
            return Err(records::too_many(row.line));
        } else if !row.cells.is_empty() {
            rows.push(row);
        }
    }
    Ok(rows)
}

fn has_only_words(row: &Row) -> bool {
    let has_digit = |cell: &String| cell.contains(|letter: char| letter.is_ascii_digit());
    let says_missing = |cell: &String| !cell.is_empty() && cell != "-" && is_missing(cell);
    !row.is_comment && !row.cells.iter().any(has_digit) && !row.cells[1..].iter().any(says_missing)
}

/// A comment that may be a node, so that skipping it needs a notice.
fn is_commented_node(row: &Row) -> bool {
    starts_with_error(row) || (row.is_comment && 2 * row.number_count() > row.cells.len().max(2))
}

/// A spreadsheet's `#N/A` looks like the start of a comment.
fn starts_with_error(row: &Row) -> bool {
    const ERRORS: [&str; 7] = ["N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!"];
    row.is_comment && ERRORS.contains(&row.cell(0))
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

/// The first rows of a text, among which the table must start.
struct Sample<'a> {
    rows: &'a [Row],
    /// Whether most rows with a digit have a pair, so that one in a title changes nothing.
    has_pairs: bool,
}

impl<'a> Sample<'a> {
    fn of(all: &'a [Row]) -> Self {
        let rows = &all[..all.len().min(SAMPLE_ROWS)];
        let with_digits = || rows.iter().filter(|row| !row.is_comment && !has_only_words(row));
        let with_pairs = with_digits().filter(|row| pairs::has_pair(row)).count();
        Self { rows, has_pairs: 2 * with_pairs > with_digits().count() }
    }

    fn is_pair_row(&self, row: &Row) -> bool {
        self.has_pairs && pairs::has_pair(row)
    }

    fn is_data(&self, row: &Row) -> bool {
        !row.is_comment && (row.number_count() >= 2 || self.is_pair_row(row))
    }

    /// A real header counts wherever it stands above the data; a comment only just above it.
    fn header(&self) -> Option<usize> {
        let (rows, is_header) = (self.rows, |row: &Row| names_both_coordinates(&row.cells));
        let real = rows.iter().position(|row| is_header(row) && !row.is_comment);
        let data_above =
            |index: usize| rows[..index].iter().filter(|row| self.is_data(row)).count();
        real.filter(|&index| data_above(index) < 2).or_else(|| {
            let first = rows.iter().position(|row| self.is_data(row))?;
            let above = rows[..first].last()?;
            (is_header(above) && above.cells.len() == rows[first].cells.len()).then(|| first - 1)
        })
    }

    /// Unknown words just above the data, one for each column, may name the columns in any order.
    fn unknown_header(&self, first_row: usize) -> Option<usize> {
        let (above, first) = (self.rows[..first_row].last()?, &self.rows[first_row]);
        (!above.is_comment
            && above.number_count() == 0
            && !pairs::has_pair(above)
            && above.cells.len() == first.cells.len())
        .then(|| first_row - 1)
    }

    /// Titles and counts may come first. A line as wide as the data with a number in it is data, so
    /// that a typing error in the first row is reported and not skipped.
    fn first_row(&self) -> Option<usize> {
        let model = self.rows.iter().rfind(|row| self.is_data(row))?;
        self.rows.iter().position(|row| {
            let start = row.cell(0);
            let is_bad_number = is_missing(start) || start.contains(char::is_numeric);
            let is_alike = row.cells.len() == model.cells.len()
                && (looks_numeric(start) == looks_numeric(model.cell(0)) || is_bad_number)
                && row.number_count() > 0;
            let is_mostly_numbers = self.is_data(row) && 2 * row.number_count() > row.cells.len();
            !row.is_comment && (is_alike || is_mostly_numbers || self.is_pair_row(row))
        })
    }
}

/// The separator that finds a header, then the most rows of data, then the fewest words among them.
fn choose_separator(text: &str) -> u8 {
    let length: usize = text.split_inclusive('\n').take(10 * SAMPLE_ROWS).map(str::len).sum();
    let merit = |&separator: &u8| {
        let cut = cells::rows(&text[..length], separator);
        // A row that is refused counts as data, so that its error is the one reported.
        let as_data = |_| Row::new(0, vec!["0".to_owned(); 2]);
        let rows = cut.map(|row| row.unwrap_or_else(as_data)).filter(|row| !row.cells.is_empty());
        let rows: Vec<Row> = rows.take(SAMPLE_ROWS).collect();
        let sample = Sample::of(&rows);
        let data: Vec<&Row> = rows.iter().filter(|row| sample.is_data(row)).collect();
        let header: Option<&Row> = sample.header().map(|index| &rows[index]);
        // Spaces would close the gaps that empty cells leave, and so shift the rest.
        let keeps_gaps = separator == b'\t'
            && header.is_some_and(|header| {
                let is_full = |row: &Row| {
                    row.cells.len() == header.cells.len()
                        && !row.cells[1..].contains(&String::new())
                };
                is_full(header)
                    && data.iter().any(|row| is_full(row))
                    && data.iter().all(|row| row.cells.len() <= header.cells.len())
            });
        let words: usize = data.iter().map(|row| row.cells.len() - row.number_count()).sum();
        (
            !data.is_empty(),
            header.is_some(),
            data.len(),
            Reverse(if keeps_gaps { 0 } else { words }),
        )
    };
    // Of equals, the last wins.
    b" |,;\t".iter().copied().max_by_key(merit).unwrap_or(b',')
}
