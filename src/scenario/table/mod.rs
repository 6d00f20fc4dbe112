//! Tables of positions, as people and spreadsheets save them.

mod columns;
mod numbers;
mod rows;

use std::fmt::Write;

use self::columns::{Columns, Field};
use self::numbers::Notation;
use self::rows::Row;
use super::draft::Draft;
use super::{InputError, Scenario};
use crate::sim::Label;
use crate::sim::geometry::Point;
use crate::sim::network::Station;
use crate::words::excerpt;

pub fn read(text: &str) -> Result<Draft, InputError> {
    let mut notices: Vec<String> = Vec::new();
    let table = rows::split(text, &mut notices)?;
    let columns = match &table.header {
        Some(header) => Columns::from_header(header, &mut notices)?,
        None => Columns::guess(&table.rows, &mut notices)?,
    };
    let coordinates = table.rows.iter().flat_map(|row| {
        [Field::X, Field::Y].into_iter().filter_map(|field| columns.cell(row, field))
    });
    let notation = Notation::of(coordinates, table.separator);
    let mut stations: Vec<Station> = Vec::new();
    for (place, row) in (1..).zip(&table.rows) {
        let station = station(row, place, &columns, notation);
        stations.push(station.map_err(|cause| InputError::at_line(row.line, cause))?);
    }
    Ok(Draft {
        stations,
        states_rumours: columns.has(Field::Rumours),
        station_lines: table.rows.iter().map(|row| row.line).collect(),
        notices,
        ..Draft::default()
    })
}

fn station(
    row: &Row,
    place: Label,
    columns: &Columns,
    notation: Notation,
) -> Result<Station, String> {
    columns.check_width(row)?;
    let required = |field: Field| {
        columns.cell(row, field).ok_or_else(|| format!("{} is missing", field.name()))
    };
    let coordinate = |field: Field| {
        let cell = required(field)?;
        notation
            .read(cell)
            .map_err(|why| format!("{} is {}, which {why}", field.name(), excerpt(cell)))
    };
    let whole = |field: Field, cell: &str| {
        numbers::whole(cell).ok_or_else(|| {
            format!("{} is {}, which is not a whole number from 0 up", field.name(), excerpt(cell))
        })
    };
    Ok(Station {
        label: if columns.has(Field::Id) { whole(Field::Id, required(Field::Id)?)? } else { place },
        position: Point::new(coordinate(Field::X)?, coordinate(Field::Y)?),
        rumours: columns
            .cell(row, Field::Rumours)
            .map_or(Ok(0), |cell| whole(Field::Rumours, cell))?,
    })
}

pub fn write(scenario: &Scenario) -> String {
    let mut text = String::from("id,x,y,rumours\n");
    for &Station { label, position: Point { x, y }, rumours } in &scenario.stations {
        let _ = writeln!(text, "{label},{x:?},{y:?},{rumours}");
    }
    text
}
