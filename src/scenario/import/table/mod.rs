//! Tables of positions, as people and spreadsheets save them.

mod cells;
mod columns;
mod degrees;
mod guess;
mod layout;
mod matrix;
mod pairs;
mod preamble;
mod row;
mod sift;
mod times;
mod units;

use self::columns::Columns;
pub use self::pairs::{left_open, pair};
pub use self::row::{MAX_COLUMNS, MAX_LINE_BYTES, MAX_ROWS, Row, Table, too_wide};
pub use self::times::DATE_MARK;
use super::numbers::{self, Notation};
use super::records::{Record, Records};
use crate::scenario::draft::Draft;
use crate::scenario::fields::{ColumnChoice, Field, Preview, names_both_coordinates};
use crate::scenario::{InputError, formula};
use crate::sim::radio::geometry::Point;
use crate::words::excerpt;

const PREVIEW_ROWS: usize = 6;

pub fn read(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let mut notices: Vec<String> = Vec::new();
    interpret(layout::split(text, None, &mut notices)?, choice, notices)
}

/// A sheet's cells cannot shift, so those beyond its header are only notes.
pub fn read_sheet(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let mut notices: Vec<String> = Vec::new();
    let mut table = layout::split(text, Some(b'\t'), &mut notices)?;
    let width = table.width();
    if let Some(Row { cells, .. }) = &mut table.header {
        cells.extend((cells.len() + 1..=width).map(|number| format!("column {number}")));
    }
    interpret(table, choice, notices)
}

pub fn interpret(
    mut table: Table,
    choice: Option<&ColumnChoice>,
    mut notices: Vec<String>,
) -> Result<Draft, InputError> {
    if table.header.is_none() && table.rows.is_empty() {
        return Err(InputError::new("there are no nodes"));
    }
    if choice.is_none() {
        pairs::refuse_code(&table)?;
    }
    let is_headed_x_y = table.header.as_ref().is_some_and(|it| names_both_coordinates(&it.cells));
    pairs::spread(&mut table, &mut notices);
    let shown: Vec<Vec<String>> = table
        .header
        .iter()
        .chain(table.rows.iter().take(PREVIEW_ROWS))
        .map(|row| row.cells.clone())
        .collect();
    let width = shown.iter().map(Vec::len).max().unwrap_or(0);
    let preview = |mut fields: Vec<Option<Field>>| {
        fields.resize(width, None);
        Some(Box::new(Preview { rows: shown.clone(), fields }))
    };
    let columns = match choice {
        Some(choice) => Columns::chosen(choice, table.header.as_ref(), width),
        None => find_columns(&table, &mut notices),
    };
    let columns = columns
        .map_err(|error| InputError { preview: preview(guess::suggestion(&table)), ..error })?;
    if let Some(header) = &table.header {
        units::check(header, &columns.fields())?;
    }
    let rows = sift::placed(&table.rows, &columns, &mut notices)?;
    let [across, up] = columns.coordinates();
    let mut notation_of = |fields: &[Field]| {
        let cells =
            rows.iter().flat_map(|row| fields.iter().filter_map(|&field| columns.cell(row, field)));
        Notation::of(
            cells.filter(|cell| numbers::looks_numeric(cell)),
            table.has_semicolons,
            &mut notices,
        )
    };
    let notation = notation_of(&[across, up]);
    // The coordinates settle how a time is read, but a program may write its times otherwise.
    let of_times =
        if columns.has(Field::Time) { notation_of(&[across, up, Field::Time]) } else { notation };
    notices.dedup();
    let rows = sift::without_summaries(rows, &columns, notation, &mut notices)?;
    let rows = sift::earliest(rows, table.header.as_ref(), &columns, of_times, &mut notices)?;
    let mut records = Records::default();
    records.are_geographic = across == Field::Longitude;
    records.draft = Draft {
        states_rumours: columns.has(Field::Rumours),
        notices,
        preview: preview(columns.fields()),
        ..Draft::default()
    };
    for row in rows {
        records.push(
            record(row, &columns, notation)
                .map_err(|cause| InputError::at_line(row.line, cause))?,
        )?;
    }
    if choice.is_none() && !records.are_geographic {
        let notice = degrees::notice(&table, &columns, records.list(), is_headed_x_y);
        records.draft.notices.extend(notice);
    }
    records.into_draft()
}

/// The window cuts an error at "; say which", so any talk of flags comes after that.
fn find_columns(table: &Table, notices: &mut Vec<String>) -> Result<Columns, InputError> {
    let transposed = || {
        let cause = "the table seems to have a node in each column, and must be transposed so that \
                     each has a row; say which column is which with --columns only if the rows are nodes";
        InputError::at_line(table.rows[0].line, cause)
    };
    let Some(header) = &table.header else {
        // Nodes may well be called x and y, so a table that can be read still opens.
        if table.has_rows_headed_as_coordinates() {
            notices.push(
                "read each row as a node; if each column is one, transpose the table".to_owned(),
            );
        }
        let reading = guess::reading(table).map_err(|doubt| {
            if table.has_rows_headed_as_coordinates() || table.is_two_long_rows() {
                return transposed();
            }
            let flags: Vec<String> = doubt.readings.into_iter().map(columns::flag).collect();
            let cause = format!("{}; say which with {}", doubt.cause, flags.join(" or "));
            InputError::at_line(table.rows[0].line, cause)
        })?;
        let named = columns::named_in_turn(reading);
        notices.push(format!("the table has no header; read its columns as {named}"));
        return Columns::new(reading.to_vec()).map_err(InputError::new);
    };
    Columns::from_header(header, table, notices).map_err(|cause| {
        if table.has_rows_headed_as_coordinates() {
            return transposed();
        }
        let example = match Columns::new(guess::suggestion(table)) {
            Ok(suggested) => columns::flag(&suggested.fields()),
            Err(_) => "`--columns id,x,y,-`".to_owned(),
        };
        let advice = format!("say which column is which with --columns, as in {example}");
        InputError::at_line(header.line, format!("{cause}; {advice}"))
    })
}

fn record(row: &Row, columns: &Columns, notation: Notation) -> Result<Record, String> {
    columns.check_width(row)?;
    let required = |field: Field| {
        columns.cell(row, field).ok_or_else(|| format!("{} is missing", field.name()))
    };
    let coordinate = |field: Field| {
        let cell = required(field)?;
        notation.read(cell).map_err(|why| {
            let is_angle = (field.is_degrees() || cell.contains('°'))
                && cell.contains(|letter: char| letter.is_ascii_digit())
                && !numbers::looks_numeric(cell);
            let advice = if is_angle {
                "; signed decimal degrees are needed, with south and west negative, as in -2.963"
            } else {
                ""
            };
            format!("{} is {}, which {why}{advice}", field.name(), excerpt(cell))
        })
    };
    let rumours = |cell: &str| {
        numbers::whole(cell).ok_or_else(|| {
            format!("rumours is {}, which is not a whole number from 0 up", excerpt(cell))
        })
    };
    let [across, up] = columns.coordinates();
    Ok(Record {
        line: row.line,
        id: columns.has(Field::Id).then(|| required(Field::Id)).transpose()?.map(str::to_owned),
        name: columns.cell(row, Field::Name).map(|name| formula::unguard(name).to_owned()),
        position: Point::new(coordinate(across)?, coordinate(up)?),
        // It is not used, so a cell that cannot be read does no harm.
        z: coordinate(Field::Z).unwrap_or(0.0),
        rumours: columns.cell(row, Field::Rumours).map_or(Ok(0), rumours)?,
    })
}
