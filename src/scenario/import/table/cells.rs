//! Cuts a text into rows of cells. The `csv` crate does the cutting; what is added here is what
//! hand-written tables have beyond CSV: comments, padding and pairs in brackets.

use std::io::Cursor;

use csv::{ReaderBuilder, StringRecord};

use super::pairs;
use super::row::{MAX_COLUMNS, MAX_LINE_BYTES, Row, too_wide};
use crate::scenario::InputError;
use crate::scenario::fields::names_both_coordinates;

/// The most fields that a pair such as `( 1 2 3 )` is cut into.
const MAX_PAIR_FIELDS: usize = 8;

/// The rows that are not blank. A space as `separator` stands for any run of spaces and tabs.
pub fn rows(text: &str, separator: u8) -> impl Iterator<Item = Result<Row, InputError>> {
    let mut reader = (ReaderBuilder::new().has_headers(false).flexible(true))
        .delimiter(separator)
        .from_reader(Cursor::new(without_padding(text, separator)));
    let (mut record, mut start, mut line) = (StringRecord::new(), 0_usize, 1_usize);
    std::iter::from_fn(move || {
        // Text in memory, in rows of any width, cannot fail to be read.
        reader.read_record(&mut record).ok().filter(|&is_read| is_read)?;
        let end = reader.position().byte() as usize;
        let source: &str = &reader.get_ref().get_ref()[start..end];
        let first_line = line + source.len() - source.trim_start_matches('\n').len();
        (start, line) = (end, line + source.matches('\n').count());
        Some(row(&record, source.trim(), first_line, separator))
    })
}

/// In CSV a quote counts only at the very start of a cell, but people type `1, "Gate", 5`.
fn without_padding(text: &str, separator: u8) -> String {
    let mut result = String::with_capacity(text.len());
    for (index, part) in text.trim_start_matches(' ').split('"').enumerate() {
        let (is_quoted, unpadded) = (index % 2 == 1, part.trim_end_matches(' '));
        result.extend((index > 0).then_some('"'));
        result += match is_quoted {
            // Otherwise `""` would be dropped with the empty cells between two spaces.
            true if part.is_empty() && separator == b' ' => " ",
            false if unpadded.ends_with([char::from(separator), '\n']) => unpadded,
            _ => part,
        };
    }
    if separator == b' ' { result.replace('\t', " ") } else { result }
}

/// `source` is the text that `record` was read from.
fn row(record: &StringRecord, source: &str, line: usize, separator: u8) -> Result<Row, InputError> {
    // A stray quote makes one cell of the rows below it.
    let is_runaway = |field: &str| {
        field.contains('\n') && {
            let opened = format!("\"{}", field.trim_end().replace('"', "\"\""));
            !source.split_once(&opened).is_some_and(|(_, rest)| rest.trim_start().starts_with('"'))
        }
    };
    if source.len() > MAX_LINE_BYTES || record.iter().any(is_runaway) {
        return Err(InputError::at_line(
            line,
            "a cell here starts with a quote, and does not end with one",
        ));
    }
    let mut fields: Vec<&str> = record.iter().collect();
    let mut row = Row { starts_quoted: source.starts_with('"'), ..Row::new(line, Vec::new()) };
    if let Some(mark) = ["#", "//", "%"].into_iter().find(|mark| source.starts_with(mark)) {
        row.is_comment = true;
        if let Some(first) = fields.iter_mut().find(|field| !field.trim().is_empty()) {
            *first = first.trim_start().strip_prefix(mark).unwrap_or(first);
        }
    }
    if separator == b' ' {
        fields.retain(|field| !field.is_empty());
        let comment = fields.iter().position(|field| field.starts_with('#'));
        fields.truncate(comment.filter(|_| !source.contains("\"#")).unwrap_or(fields.len()));
    }
    row.cells = with_whole_pairs(&fields, separator);
    while row.cells.pop_if(|cell| cell.is_empty()).is_some() {
        row.ends_empty = true;
    }
    let filled = row.cells.iter().filter(|cell| !cell.is_empty()).count();
    row.has_unquoted = source.matches('"').count() < 2 * filled;
    if row.cells.len() > MAX_COLUMNS && !row.is_comment {
        return Err(too_wide(line));
    }
    Ok(row)
}

/// Joins `(1` and `2)` into one cell again, and makes two headings of `(x, y)`.
fn with_whole_pairs(mut fields: &[&str], separator: u8) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    while let [first, ..] = fields {
        let closes = |field: &&str| field.contains([']', ')', '}']);
        let count = match first.trim_start().starts_with(['[', '(', '{']) {
            true => fields.iter().take(MAX_PAIR_FIELDS).position(closes).map_or(0, |last| last + 1),
            false => 0,
        };
        let joined = fields[..count].join(char::from(separator).encode_utf8(&mut [0; 4]));
        let joined = joined.trim().trim_end_matches([',', ';']);
        if pairs::pair(joined).is_some() {
            cells.push(joined.to_owned());
        } else if let Some(headings) = pairs::parts(joined).filter(|it| names_both_coordinates(it))
        {
            cells.extend(headings);
        } else {
            cells.push(first.trim().to_owned());
            fields = &fields[1..];
            continue;
        }
        fields = &fields[count..];
    }
    cells
}
