//! Leaves out the rows that are no nodes: summaries, those with no position, and later movements.

use std::collections::{HashMap, HashSet};

use super::columns::{Columns, Field};
use super::numbers::{is_missing, looks_numeric, value};
use super::rows::Row;
use crate::scenario::InputError;
use crate::scenario::import::records;
use crate::words::{counted, excerpt, listed};

pub fn placed<'a>(
    rows: &'a [Row],
    columns: &Columns,
    notices: &mut Vec<String>,
) -> Result<Vec<&'a Row>, InputError> {
    let has_position = |row: &&Row| {
        let is_given = |field: Field| columns.cell(row, field).is_some_and(|it| !is_missing(it));
        columns.coordinates().into_iter().any(is_given) || is_parted_otherwise(row)
    };
    let (placed, skipped): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(has_position);
    let Some(first) = skipped.first() else { return Ok(placed) };
    if placed.is_empty() {
        return Err(InputError::at_line(
            first.line,
            "neither this row nor any other has a position",
        ));
    }
    let named = |row: &&Row| match columns.cell(row, Field::Id).or(columns.cell(row, Field::Name)) {
        Some(id) => format!("line {} ({})", row.line, excerpt(id)),
        None => format!("line {}", row.line),
    };
    notices.push(format!(
        "skipped {} with no position: {}",
        counted(skipped.len(), "row"),
        listed(&Vec::from_iter(skipped.iter().map(named)))
    ));
    Ok(placed)
}

/// Drops the last rows, if they are called `Mean`, `Total` or the like.
pub fn without_summaries<'a>(
    mut rows: Vec<&'a Row>,
    columns: &Columns,
    notices: &mut Vec<String>,
) -> Vec<&'a Row> {
    let name = |row: &'a Row| {
        columns.cell(row, Field::Id).or(columns.cell(row, Field::Name)).unwrap_or(row.cell(0))
    };
    let is_summary = |row: &&'a Row| {
        let mut words = records::SUMMARY_WORDS.iter().chain(&["median", "min", "max"]);
        words.any(|word| name(row).trim_end_matches(':').eq_ignore_ascii_case(word))
    };
    // Where such words also stand among the nodes, they are values, such as of a power setting.
    let start = rows.iter().position(is_summary);
    if let Some(start) = start.filter(|&start| start > 0 && rows[start..].iter().all(is_summary)) {
        let named = |row: &'a Row| format!("line {} ({})", row.line, excerpt(name(row)));
        let skipped: Vec<String> = rows.drain(start..).map(named).collect();
        notices.push(format!(
            "skipped {} at the end: {}; if that is a node, rename it",
            counted(skipped.len(), "summary row"),
            listed(&skipped)
        ));
    }
    rows
}

/// `3 10 20` among rows with commas has a position, and must not be dropped.
fn is_parted_otherwise(row: &Row) -> bool {
    let parts = row.cell(0).split([' ', '\t', ',', ';', '|']);
    row.cells.len() == 1 && parts.filter(|part| looks_numeric(part)).count() >= 2
}

/// Each node's earliest row. Two rows of one id and time both stay, to be refused as a repeat.
pub fn earliest<'a>(
    rows: Vec<&'a Row>,
    columns: &Columns,
    notices: &mut Vec<String>,
) -> Vec<&'a Row> {
    let key = if columns.has(Field::Id) { Field::Id } else { Field::Name };
    if !columns.has(Field::Time) || !columns.has(key) {
        return rows;
    }
    let cell = |row: &'a Row, field: Field| columns.cell(row, field).unwrap_or_default();
    // A name that is in two places at once, such as `relay`, is no single node.
    let mut seen: HashSet<(&str, &str)> = HashSet::new();
    let is_shared = |row: &&'a Row| {
        !cell(row, key).is_empty() && !seen.insert((cell(row, key), cell(row, Field::Time)))
    };
    if key == Field::Name && rows.iter().any(is_shared) {
        return rows;
    }
    let mut starts: HashMap<&str, &str> = HashMap::new();
    for row in &rows {
        let time = cell(row, Field::Time);
        let start = starts.entry(cell(row, key)).or_insert(time);
        // Dates come in too many forms to compare, so for them the file's order stands.
        if value(time).zip(value(start)).is_some_and(|(time, start)| time < start) {
            *start = time;
        }
    }
    let is_first = |row: &&'a Row| {
        cell(row, key).is_empty() || starts[cell(row, key)] == cell(row, Field::Time)
    };
    let first: Vec<&Row> = rows.iter().copied().filter(is_first).collect();
    if first.len() < rows.len() {
        notices.push(records::ignored_movements(rows.len() - first.len()));
    }
    first
}
