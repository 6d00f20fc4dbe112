//! Cuts a text into a header and rows of cells, finding the separator by trial.
//!
//! A CSV library would not do: tables also come parted by runs of spaces, with titles and comments.

use super::columns::names_both_coordinates;
use super::numbers::looks_numeric;
use crate::scenario::InputError;
use crate::scenario::import::records;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt};

/// The separator is chosen on this many rows, and the data must start within them.
const SAMPLE_ROWS: usize = 200;
const MAX_LINE_BYTES: usize = 10_000;
/// Comments and empty rows included.
const MAX_ROWS: usize = 4 * MAX_NODES;
pub const MAX_COLUMNS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    Spaces,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    /// Trimmed, and without empty cells at the end.
    pub cells: Vec<String>,
    is_comment: bool,
}

pub struct Table {
    pub separator: Separator,
    pub header: Option<Row>,
    pub rows: Vec<Row>,
}

impl Row {
    pub fn new(line: usize, cells: Vec<String>) -> Self {
        Self { line, cells, is_comment: false }
    }

    fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| looks_numeric(cell)).count()
    }

    fn is_data(&self) -> bool {
        !self.is_comment && self.numbers() >= 2
    }

    fn is_header(&self) -> bool {
        names_both_coordinates(&self.cells)
    }
}

pub fn split(text: &str, notices: &mut Vec<String>) -> Result<Table, InputError> {
    if let Some(index) = text.lines().position(|line| line.len() > MAX_LINE_BYTES) {
        return Err(InputError::at_line(index + 1, "the line is too long to be a row of a table"));
    }
    let separator = choose_separator(text);
    let mut all = rows(text, separator, MAX_ROWS + 1);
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
    let mut skipped: Vec<Row> =
        sample[..header.unwrap_or(start)].iter().filter(|row| !row.is_comment).cloned().collect();
    let header = header.map(|index| sample[index].clone());
    let mut rows: Vec<Row> = Vec::new();
    for (index, row) in sample.into_iter().chain(all).enumerate().skip(start) {
        check_limits(&row, index, rows.len())?;
        let has_digits =
            || row.cells.iter().any(|cell| cell.contains(|letter: char| letter.is_ascii_digit()));
        // A row of units under the header, or a lone word such as `EOF`.
        let is_remark = !row.is_comment
            && !row.cells.is_empty()
            && (index == start || row.cells.len() == 1)
            && !has_digits();
        // It may be a node that was struck out, or a spreadsheet's `#N/A`.
        let is_struck_out = row.is_comment
            && row.cells.len() <= MAX_COLUMNS
            && 2 * row.numbers() > row.cells.len().max(2);
        if is_remark || is_struck_out {
            skipped.push(Row { cells: row.cells.into_iter().take(8).collect(), ..row });
        } else if !row.is_comment && !row.cells.is_empty() {
            rows.push(row);
        }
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

fn check_limits(row: &Row, index: usize, nodes: usize) -> Result<(), InputError> {
    if index >= MAX_ROWS {
        Err(InputError::at_line(row.line, format!("the table has over {MAX_ROWS} rows")))
    } else if row.is_comment || row.cells.is_empty() {
        Ok(())
    } else if row.cells.len() > MAX_COLUMNS {
        Err(InputError::at_line(row.line, format!("the row has over {MAX_COLUMNS} columns")))
    } else if nodes > MAX_NODES {
        Err(records::too_many(row.line))
    } else {
        Ok(())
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
                || (row.is_data() && mostly_numbers(row)))
    })
}

fn choose_separator(text: &str) -> Separator {
    use Separator::{Bar, Comma, Semicolon, Spaces, Tab};
    let merit = |separator: &Separator| {
        let sample: Vec<Row> = rows(text, *separator, 10 * SAMPLE_ROWS)
            .filter(|row| !row.cells.is_empty())
            .take(SAMPLE_ROWS)
            .collect();
        let data = || sample.iter().filter(|row| row.is_data());
        let words: usize = data().map(|row| row.cells.len() - row.numbers()).sum();
        let has_header = find_header(&sample).is_some();
        (data().count().min(1), has_header, data().count(), usize::MAX - words)
    };
    // Of equals, the last wins.
    [Spaces, Bar, Comma, Semicolon, Tab].into_iter().max_by_key(merit).unwrap_or(Comma)
}

/// The first `most` rows that are not blank. A quoted cell may run over several lines.
fn rows(text: &str, separator: Separator, most: usize) -> impl Iterator<Item = Row> {
    let mut lines = (1..).zip(text.lines());
    let next_row = move || {
        let (line, content) = lines.find(|(_, content)| !content.trim_ascii().is_empty())?;
        let uncommented =
            ["#", "//", "%"].iter().find_map(|mark| content.trim_start().strip_prefix(mark));
        let mut content = uncommented.unwrap_or(content).to_owned();
        if uncommented.is_none() && has_open_quote(&content) {
            let mut ahead = lines.clone();
            let mut joined = content.clone();
            for (_, more) in ahead.by_ref().take(SAMPLE_ROWS) {
                joined = joined + "\n" + more;
                if more.contains('"') || joined.len() > MAX_LINE_BYTES {
                    break;
                }
            }
            if !has_open_quote(&joined) {
                (content, lines) = (joined, ahead);
            }
        }
        Some(Row { line, cells: cells(&content, separator), is_comment: uncommented.is_some() })
    };
    std::iter::from_fn(next_row).take(most)
}

/// A quote opens a cell only at the cell's start; elsewhere it may be an inch mark.
fn has_open_quote(text: &str) -> bool {
    let mut open = false;
    let mut previous = ',';
    for letter in text.chars() {
        if letter == '"' && (open || matches!(previous, ',' | ';' | '\t' | '|' | ' ' | '"')) {
            open = !open;
        }
        previous = letter;
    }
    open
}

fn cells(content: &str, separator: Separator) -> Vec<String> {
    let separates = |letter: char| match separator {
        Separator::Tab => letter == '\t',
        Separator::Semicolon => letter == ';',
        Separator::Comma => letter == ',',
        Separator::Bar => letter == '|',
        Separator::Spaces => letter == ' ' || letter == '\t',
    };
    let mut cells: Vec<String> = Vec::new();
    let mut cell = String::new();
    let mut quoted = false;
    let mut letters = content.chars().peekable();
    while let Some(letter) = letters.next() {
        // One cell past the limit is enough to refuse the row, and empty ones at the end do not count.
        if cells.len() > MAX_COLUMNS && cells.pop_if(|last| last.is_empty()).is_none() {
            break;
        }
        match letter {
            '"' if quoted && letters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if quoted || cell.trim().is_empty() => quoted = !quoted,
            '#' if separator == Separator::Spaces
                && !quoted
                && cell.is_empty()
                && !cells.is_empty() =>
            {
                break;
            }
            _ if quoted || !separates(letter) => cell.push(letter),
            _ if separator == Separator::Spaces && cell.is_empty() => {}
            _ => cells.push(std::mem::take(&mut cell).trim().to_owned()),
        }
    }
    cells.push(cell.trim().to_owned());
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
