//! What the columns of a table with no header are, where its values leave one likely reading.

use super::columns::{Columns, Field, HOW_TO_SETTLE};
use super::numbers::{looks_numeric, whole};
use super::rows::{Row, Table};
use crate::scenario::InputError;
use crate::words::listed;

pub fn columns(rows: &[Row], notices: &mut Vec<String>) -> Result<Columns, InputError> {
    use Field::{Id, X, Y, Z};
    let Some(first) = rows.first() else { return Err(InputError::new("there are no nodes")) };
    let column =
        |index: usize| rows.iter().filter_map(move |row| row.cells.get(index).map(String::as_str));
    let is_integer =
        |cell: &str| whole(cell.trim_start_matches(['-', '−'])).is_some() || !looks_numeric(cell);
    let is_constant = |index: usize| column(index).all(|cell| Some(cell) == column(index).next());
    let has_fractions = |index: usize| !column(index).all(is_integer);

    let are_names = 2 * column(0).filter(|cell| !looks_numeric(cell)).count() > rows.len();
    let ids: Option<Vec<u32>> = column(0).filter(|cell| looks_numeric(cell)).map(whole).collect();
    let are_ids = are_names
        || ids.as_ref().is_some_and(|ids| {
            let count_up = ids.iter().all(|&id| id as usize <= rows.len());
            count_up || has_fractions(1) || (ids.is_sorted() && !is_constant(2))
        });
    let width = first.cells.len();
    let fields: Result<&[Field], &str> = match width {
        2 => Ok(&[X, Y]),
        3 if are_ids => Ok(&[Id, X, Y]),
        3 if ids.is_none() => Ok(&[X, Y, Z]),
        3 => Err("could be id, x and y, or x, y and z"),
        4 if are_ids
            && (!column(3).all(|cell| whole(cell).is_some())
                || column(3).all(|cell| whole(cell) == Some(0))) =>
        {
            Ok(&[Id, X, Y, Z])
        }
        4 if are_ids => Err("could end in z or in a count of rumours"),
        _ => Err("could be anything"),
    };
    let unclear = |cause: &str| {
        InputError::at_line(
            first.line,
            format!("the table has no header, and its {width} columns {cause}; {HOW_TO_SETTLE}"),
        )
    };
    let fields = fields.map_err(unclear)?;
    let names: Vec<&str> = fields.iter().map(|field| field.name()).collect();
    notices.push(format!("the table has no header; read its columns as {}", listed(&names)));
    Columns::new(fields.iter().copied().map(Some).collect()).map_err(InputError::new)
}

/// Where to start, for a user who has to choose.
pub fn suggestion(table: &Table) -> Vec<Option<Field>> {
    match &table.header {
        Some(header) => header.cells.iter().map(|cell| Field::named(cell)).collect(),
        None => [Field::Id, Field::X, Field::Y].map(Some).to_vec(),
    }
}
