//! Leaves out the rows that are no nodes: summaries, those with no position, and later movements.

use std::collections::{HashMap, HashSet};

use super::columns::Columns;
use super::row::Row;
use super::times::{self, Stamp};
use crate::scenario::InputError;
use crate::scenario::fields::{Field, bare};
use crate::scenario::import::numbers::{Notation, is_missing, looks_numeric};
use crate::scenario::import::records;
use crate::words::{counted, excerpt, listed};

/// Each is checked against the whole table, so their number is bounded.
const MAX_SUMMARIES: usize = 20;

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

/// Drops each row that is called `Mean`, `Total` or the like, and whose numbers are just that.
/// Other summaries, such as `StDev`, often stand beside those, and must not pass for nodes.
pub fn without_summaries<'a>(
    mut rows: Vec<&'a Row>,
    columns: &Columns,
    notation: Notation,
    notices: &mut Vec<String>,
) -> Result<Vec<&'a Row>, InputError> {
    let name = |row: &'a Row| {
        columns.cell(row, Field::Id).or(columns.cell(row, Field::Name)).unwrap_or(row.cell(0))
    };
    let (named, plain): (Vec<&Row>, Vec<&Row>) =
        rows.iter().partition(|row| Summary::named(name(row)).is_some());
    let summarises = |row: &'a Row, others: &[&Row]| {
        columns.coordinates().into_iter().all(|field| {
            let read = |row: &&Row| notation.read(columns.cell(row, field)?).ok();
            let Some(cell) = columns.cell(row, field) else { return true };
            let summary = Summary::named(name(row)).zip(read(&row));
            summary.is_some_and(|(summary, stated)| {
                summary.fits(others.iter().filter_map(read).collect(), stated, cell)
            })
        })
    };
    let mut skipped: Vec<String> = Vec::new();
    // How many rows stand above the summaries, if that is known.
    let mut nodes: Option<usize> = None;
    for &row in named.iter().take(MAX_SUMMARIES) {
        // The rows above may include a node that is itself called Max.
        let index = rows.iter().position(|&other| std::ptr::eq(other, row)).unwrap_or(0);
        let ends_nodes = summarises(row, &rows[..index]);
        if ends_nodes || summarises(row, &plain) {
            skipped.push(format!("line {} ({})", row.line, excerpt(name(row))));
            rows.remove(index);
            nodes = nodes.or(ends_nodes.then_some(index));
        }
    }
    let is_numbered = |row: &&Row| columns.cell(row, Field::Id).is_some_and(looks_numeric);
    let numbered = rows.iter().take_while(|row| is_numbered(row)).count();
    if !named.is_empty() && numbered > 1 && !rows[numbered..].iter().any(is_numbered) {
        nodes = Some(numbered);
    }
    if let Some(&row) = nodes.and_then(|count| rows.get(count)) {
        let cause = format!(
            "{} could be a node or a summary of the rows above; remove the summary rows",
            excerpt(name(row))
        );
        return Err(InputError::at_line(row.line, cause));
    }
    if !skipped.is_empty() {
        let count = counted(skipped.len(), "summary row");
        notices
            .push(format!("skipped {count}: {}; if that is a node, rename it", listed(&skipped)));
    }
    Ok(rows)
}

#[derive(Clone, Copy)]
enum Summary {
    Sum,
    Mean,
    Median,
    Min,
    Max,
}

impl Summary {
    fn named(name: &str) -> Option<Self> {
        Some(match name.trim_end_matches(':').to_lowercase().as_str() {
            "sum" | "total" | "totals" | "grand total" => Self::Sum,
            "mean" | "average" | "avg" => Self::Mean,
            "median" => Self::Median,
            "min" | "minimum" => Self::Min,
            "max" | "maximum" => Self::Max,
            _ => return None,
        })
    }

    /// Whether `stated`, written as `cell`, is this summary of `values`.
    fn fits(self, mut values: Vec<f64>, stated: f64, cell: &str) -> bool {
        values.sort_unstable_by(f64::total_cmp);
        let (Some(&least), Some(&most)) = (values.first(), values.last()) else { return false };
        let (count, sum) = (values.len(), values.iter().sum::<f64>());
        let exact = match self {
            Self::Min => return stated == least,
            Self::Max => return stated == most,
            Self::Sum => sum,
            Self::Mean => sum / count as f64,
            Self::Median => values[(count - 1) / 2].midpoint(values[count / 2]),
        };
        let decimals = cell.rsplit_once(['.', ',']).map_or(0, |halves| halves.1.len());
        (stated - exact).abs() <= 0.1_f64.powi(decimals as i32).max(1e-9 * exact.abs())
    }
}

/// `3 10 20` among rows with commas has a position, and must not be dropped.
fn is_parted_otherwise(row: &Row) -> bool {
    let parts = row.cell(0).split([' ', '\t', ',', ';', '|']);
    row.cells.len() == 1 && parts.filter(|part| looks_numeric(part)).count() >= 2
}

/// Each node's earliest row. Two rows of one id and time both stay, to be refused as a repeat.
pub fn earliest<'a>(
    rows: Vec<&'a Row>,
    header: Option<&Row>,
    columns: &Columns,
    notation: Notation,
    notices: &mut Vec<String>,
) -> Result<Vec<&'a Row>, InputError> {
    let key = if columns.has(Field::Id) { Field::Id } else { Field::Name };
    if !columns.has(Field::Time) || !columns.has(key) {
        return Ok(rows);
    }
    let cell = |row: &'a Row, field: Field| columns.cell(row, field).unwrap_or_default();
    // A clock alone would put the second day's morning before the first day's evening.
    let date_column =
        header.and_then(|header| header.cells.iter().position(|it| bare(it) == "date"));
    let date_column = date_column.filter(|&index| columns.fields()[index].is_none());
    let stamp =
        |row: &'a Row| [date_column.map_or("", |index| row.cell(index)), cell(row, Field::Time)];
    // A name that is in two places at once, such as `relay`, is no single node.
    let mut seen: HashSet<(&str, Stamp<'a>)> = HashSet::new();
    let is_shared =
        |row: &&'a Row| !cell(row, key).is_empty() && !seen.insert((cell(row, key), stamp(row)));
    if key == Field::Name && rows.iter().any(is_shared) {
        return Ok(rows);
    }
    let mut counts: HashMap<&str, usize> = HashMap::new();
    rows.iter().for_each(|row| *counts.entry(cell(row, key)).or_default() += 1);
    let moves = |row: &&'a Row| !cell(row, key).is_empty() && counts[cell(row, key)] > 1;
    let moving: Vec<&Row> = rows.iter().copied().filter(moves).collect();
    let stamps: Vec<Stamp<'a>> = moving.iter().map(|row| stamp(row)).collect();
    let nodes: Vec<&str> = moving.iter().map(|row| cell(row, key)).collect();
    let later = times::are_later(&nodes, &stamps, notation).map_err(|(index, why)| {
        let time = excerpt(stamps[index].join(" ").trim());
        InputError::at_line(moving[index].line, format!("the time is {time}, which {why}"))
    })?;
    let (count, mut later) = (rows.len(), later.into_iter());
    let first: Vec<&Row> =
        rows.into_iter().filter(|row| !moves(row) || later.next() == Some(false)).collect();
    if first.len() < count {
        notices.push(records::ignored_movements(count - first.len()));
    }
    Ok(first)
}
