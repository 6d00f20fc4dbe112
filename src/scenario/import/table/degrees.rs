//! Latitude and longitude that a table calls x and y, or does not name at all.

use super::columns::{Columns, flag};
use super::row::Table;
use crate::scenario::fields::Field::{self, Latitude, Longitude, X, Y};
use crate::scenario::import::geodesy;
use crate::scenario::import::records::Record;
use crate::sim::radio::geometry::Point;

/// A site in degrees is a small patch far from (0, 0), written with many decimals.
pub fn notice(
    table: &Table,
    columns: &Columns,
    records: &[Record],
    is_headed_x_y: bool,
) -> Option<String> {
    let extent = |axis: fn(&Record) -> f64| {
        let values = || records.iter().map(axis);
        let (low, high) = values().reduce(f64::min).zip(values().reduce(f64::max))?;
        Some((high - low, low.max(-high)))
    };
    let (across, up) = (extent(|it| it.position.x)?, extent(|it| it.position.y)?);
    let (span, distance) = (across.0.max(up.0), across.1.max(up.1));
    let decimals = |cell: &str| cell.rsplit_once(['.', ',']).map_or(0, |halves| halves.1.len());
    let cells = table.rows.iter().flat_map(|row| [X, Y].map(|field| columns.cell(row, field)));
    let written: Vec<usize> = cells.flatten().map(decimals).collect();
    let mostly =
        |least: usize| 2 * written.iter().filter(|&&it| it >= least).count() > written.len();
    let is_fine = (span <= 0.2 && written.iter().any(|&count| count >= 2))
        || (span <= 1.0 && mostly(3))
        || (span <= 20.0 && mostly(4) && records.len() > 2);
    if !is_fine || span == 0.0 || distance < (3.0 * span).max(1.0) {
        return None;
    }
    // Whoever writes x means the longitude; otherwise the latitude usually comes first.
    let mut orders: [[Field; 2]; 2] = [[Latitude, Longitude], [Longitude, Latitude]];
    if is_headed_x_y {
        orders.reverse();
    }
    let flags: Vec<String> = orders
        .into_iter()
        .filter(|order| can_project(records, order[0] == Latitude))
        .map(|[first, second]| {
            let renamed = |field: Option<Field>| match field {
                Some(X) => Some(first),
                Some(Y) => Some(second),
                other => other,
            };
            flag(&Vec::from_iter(columns.fields().into_iter().map(renamed)))
        })
        .collect();
    let other = flags.get(1).map(|flag| format!(", or {flag} for the other order"));
    Some(format!(
        "the coordinates look like degrees of latitude and longitude, but were read as x and y; \
         use {} to project them to metres{}",
        flags.first()?,
        other.unwrap_or_default()
    ))
}

fn can_project(records: &[Record], is_latitude_first: bool) -> bool {
    let place = |&Record { position: Point { x, y }, .. }: &Record| {
        if is_latitude_first { Point::new(y, x) } else { Point::new(x, y) }
    };
    geodesy::project(&Vec::from_iter(records.iter().map(place))).is_ok()
}
