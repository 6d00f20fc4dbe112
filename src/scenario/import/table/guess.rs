//! What the columns of a table with no header are. Only the usual layouts are read unasked.

use std::collections::{HashMap, HashSet};

use super::columns::named_in_turn;
use super::row::{Row, Table, first_repeat};
use super::times;
use crate::scenario::fields::Field::{self, Id, Name, Rumours, Time, X, Y, Z};
use crate::scenario::import::numbers::{is_missing, looks_numeric, value, whole};
use crate::words::excerpt;

/// A field, or none, for each of the first columns.
pub type Reading = &'static [Option<Field>];

const X_Y: Reading = &[Some(X), Some(Y)];
const X_Y_Z: Reading = &[Some(X), Some(Y), Some(Z)];
const ID_X_Y: Reading = &[Some(Id), Some(X), Some(Y)];
const ID_X_Y_Z: Reading = &[Some(Id), Some(X), Some(Y), Some(Z)];
const ID_TIME_X_Y: Reading = &[Some(Id), Some(Time), Some(X), Some(Y)];

/// What a user is offered: of each group, the first reading that the cells allow.
const OFFERS: [&[Reading]; 6] = [
    &[ID_X_Y_Z, ID_X_Y, &[Some(Name), Some(X), Some(Y)], &[None, Some(X), Some(Y)]],
    &[&[Some(Id), Some(X), Some(Y), Some(Rumours)]],
    &[ID_TIME_X_Y, &[Some(Id), None, Some(X), Some(Y)], &[None, None, Some(X), Some(Y)]],
    &[&[Some(Time), Some(Id), Some(X), Some(Y)]],
    &[&[Some(Id), None, None, Some(X), Some(Y)], &[None, None, None, Some(X), Some(Y)]],
    &[X_Y],
];

/// Why the user is asked, and the answers that would work.
pub struct Doubt {
    pub cause: String,
    pub readings: Vec<Reading>,
}

pub fn reading(table: &Table) -> Result<Reading, Doubt> {
    let has_position = |row: &&Row| row.cells.iter().skip(1).any(|cell| !is_missing(cell));
    let body =
        Body { rows: table.rows.iter().filter(has_position).collect(), width: table.width() };
    body.usual_reading().ok_or_else(|| body.doubt())
}

/// Where the preview starts, for a user who has to choose.
pub fn suggestion(table: &Table) -> Vec<Option<Field>> {
    let Some(header) = &table.header else {
        return reading(table).unwrap_or_else(|doubt| doubt.readings[0]).to_vec();
    };
    let mut fields: Vec<Option<Field>> = Vec::new();
    for heading in &header.cells {
        let field = Field::named(heading).or_else(|| Field::hinted(heading));
        fields.push(field.filter(|&field| !fields.contains(&Some(field))));
    }
    let body = Body { rows: table.rows.iter().collect(), width: fields.len() };
    let is_free = |&index: &usize| fields[index].is_none() && !body.has_names(index);
    let mut free: Vec<usize> = (0..fields.len()).filter(is_free).collect();
    let is_global = fields.iter().flatten().any(|field| field.is_degrees())
        && !(fields.contains(&Some(X)) && fields.contains(&Some(Y)));
    let pair = if is_global { [Field::Latitude, Field::Longitude] } else { [X, Y] };
    let lacking: Vec<Field> = pair.into_iter().filter(|&it| !fields.contains(&Some(it))).collect();
    if free.len() > lacking.len() && free[0] == 0 && body.allows(&[Some(Id)]) {
        fields[free.remove(0)] = (!fields.contains(&Some(Id))).then_some(Id);
    }
    for (index, field) in free.into_iter().zip(lacking) {
        fields[index] = Some(field);
    }
    fields
}

/// The rows that have a position.
struct Body<'a> {
    rows: Vec<&'a Row>,
    width: usize,
}

impl Body<'_> {
    fn usual_reading(&self) -> Option<Reading> {
        let has_ids =
            self.starts_with_ids() && first_repeat(self.rows.iter().copied(), 0).is_none();
        // Heights are all alike or have fractions; other whole numbers may count rumours.
        let ends_in_heights = || !self.is_whole(3) || self.values(3).iter().all(|&it| it == 0.0);
        match self.width {
            // Rows that all end in an empty cell may be ids and x, with y left out.
            2 if self.rows.iter().all(|row| row.ends_empty)
                && self.is_whole(0)
                && !self.is_whole(1) =>
            {
                None
            }
            0..=2 => Some(X_Y),
            3 if has_ids && self.is_plane(1) => Some(ID_X_Y),
            3 if !self.is_whole(0) && self.is_plane_with_heights(0) => Some(X_Y_Z),
            4 if self.starts_with_ids() && self.is_like_cooja() => Some(ID_TIME_X_Y),
            4 if has_ids && ends_in_heights() && self.is_plane_with_heights(1) => Some(ID_X_Y_Z),
            _ => None,
        }
    }

    /// Those cells of a column that are numbers.
    fn values(&self, column: usize) -> Vec<f64> {
        self.rows.iter().filter_map(|row| value(row.cell(column))).collect()
    }

    fn has_names(&self, column: usize) -> bool {
        2 * self.values(column).len() < self.rows.len()
    }

    fn is_whole(&self, column: usize) -> bool {
        let mut cells = self.rows.iter().map(|row| row.cell(column));
        cells.all(|cell| whole(cell).is_some() || !looks_numeric(cell))
    }

    fn is_constant(&self, column: usize) -> bool {
        let values = self.values(column);
        values.len() == self.rows.len() && values.is_sorted_by(|a, b| a == b)
    }

    /// Names, or whole numbers with few gaps. With wide gaps they could as well be x.
    fn starts_with_ids(&self) -> bool {
        let ids: HashSet<u32> = self.rows.iter().filter_map(|row| whole(row.cell(0))).collect();
        let span = ids.iter().max().zip(ids.iter().min()).map_or(0, |(high, low)| high - low);
        self.has_names(0) || (self.is_whole(0) && (span as usize) < 2 * self.rows.len())
    }

    /// Whether column `x` and the next spread the nodes out, or put them in a row in order.
    fn is_plane(&self, x: usize) -> bool {
        let is_in_order = |column: usize| {
            let values = self.values(column);
            values.is_sorted_by(|a, b| a < b) || values.is_sorted_by(|a, b| a > b)
        };
        (!self.is_constant(x) || is_in_order(x + 1)) && (!self.is_constant(x + 1) || is_in_order(x))
    }

    /// Unless the heights are all alike, an x that never falls could be a time, and a constant y a height.
    fn is_plane_with_heights(&self, x: usize) -> bool {
        let could_be_other = self.values(x).is_sorted() || self.is_constant(x + 1);
        self.is_plane(x) && (self.is_constant(x + 2) || !could_be_other)
    }

    /// In Cooja's `positions.dat`, ids count from 0 and each starts at time `0.0`.
    fn is_like_cooja(&self) -> bool {
        let mut starts: HashMap<&str, &str> = HashMap::new();
        for row in &self.rows {
            starts.entry(row.cell(0)).or_insert(row.cell(1));
        }
        starts.contains_key("0")
            && starts.values().all(|time| time.contains('.') && value(time) == Some(0.0))
    }

    /// Whether the cells fit it.
    fn allows(&self, reading: &[Option<Field>]) -> bool {
        let column = |field: Field| reading.iter().position(|&held| held == Some(field));
        let fits = |field: Field, test: &dyn Fn(&str) -> bool| {
            column(field).is_none_or(|index| self.rows.iter().all(|row| test(row.cell(index))))
        };
        let mut seen: HashSet<(&str, Option<&str>)> = HashSet::new();
        let are_ids_distinct = column(Id).is_none_or(|id| {
            let time = column(Time);
            self.rows.iter().all(|row| seen.insert((row.cell(id), time.map(|at| row.cell(at)))))
        });
        reading.len() <= self.width
            && are_ids_distinct
            && [X, Y, Z].into_iter().all(|field| fits(field, &looks_numeric))
            && fits(Time, &times::is_time)
            && column(Id).is_none_or(|index| self.is_whole(index))
            && column(Name).is_none_or(|index| self.has_names(index))
            && fits(Rumours, &|cell| cell.is_empty() || whole(cell).is_some())
            && column(Rumours).is_none_or(|index| self.values(index).iter().any(|&it| it > 0.0))
    }

    fn doubt(&self) -> Doubt {
        let first_allowed = |group: &&[Reading]| group.iter().copied().find(|it| self.allows(it));
        let mut readings: Vec<Reading> = OFFERS.iter().filter_map(first_allowed).collect();
        if readings.is_empty() {
            // The error that follows will name the bad cell.
            readings.push(ID_X_Y);
        }
        // The preview starts with the first, so that should be the likeliest.
        let has_ids = self.starts_with_ids();
        readings.sort_by_key(|reading| (reading[0] == Some(X)) == has_ids);
        let named: Vec<String> = readings.iter().map(|reading| named_in_turn(reading)).collect();
        let repeat = first_repeat(self.rows.iter().copied(), 0).filter(|_| has_ids).map(|row| {
            format!(" (the first repeats {} on line {})", excerpt(row.cell(0)), row.line)
        });
        let cause = format!(
            "the table has no header, and its {} columns could start with {}{}",
            self.width,
            named.join(", or "),
            repeat.unwrap_or_default()
        );
        Doubt { cause, readings }
    }
}
