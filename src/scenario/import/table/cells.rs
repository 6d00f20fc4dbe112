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
        .from_reader(Cursor::new(as_csv(text, separator)));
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

/// Where a letter stands in its cell.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Start,
    Plain,
    Quoted,
    AfterQuote,
}

/// The same lines as strict CSV. A comment line gets `#` as its first cell, and its quotes end with it.
fn as_csv(text: &str, separator: u8) -> String {
    let (separator, by_spaces) = (char::from(separator), separator == b' ');
    let (mut csv, mut place) = (String::with_capacity(text.len()), Place::Start);
    for line in text.lines() {
        let after_mark = |mark: &str| line.trim_start().strip_prefix(mark);
        let comment =
            ["#", "//", "%"].into_iter().find_map(after_mark).filter(|_| place != Place::Quoted);
        if comment.is_some() {
            csv.extend(['#', separator]);
        }
        for letter in comment.unwrap_or(line).chars() {
            let letter = if by_spaces && letter == '\t' { ' ' } else { letter };
            place = match (place, letter) {
                (Place::Start, '#') if by_spaces => break,
                (Place::Start, '"') if by_spaces => {
                    // The space keeps `""` from being dropped with the gaps between two spaces.
                    csv += "\" ";
                    place = Place::Quoted;
                    continue;
                }
                (Place::Start, '"') => {
                    // In CSV a quote counts only at the very start, but people type `1, "Gate", 5`.
                    csv.truncate(csv.trim_end_matches(' ').len());
                    Place::Quoted
                }
                (Place::Quoted, '"') => Place::AfterQuote,
                (Place::Quoted, _) | (Place::AfterQuote, '"') => Place::Quoted,
                _ if letter == separator => Place::Start,
                (Place::Start, ' ') => Place::Start,
                _ => Place::Plain,
            };
            csv.push(letter);
        }
        if place != Place::Quoted || comment.is_some() {
            csv.extend((place == Place::Quoted).then_some('"'));
            place = Place::Start;
        }
        csv.push('\n');
    }
    csv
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
    let (is_comment, starts_quoted) = (source.starts_with('#'), source.starts_with('"'));
    let mut row = Row { is_comment, starts_quoted, ..Row::new(line, Vec::new()) };
    let mut fields: Vec<&str> = record.iter().skip(usize::from(is_comment)).collect();
    if separator == b' ' {
        fields.retain(|field| !field.is_empty());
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
