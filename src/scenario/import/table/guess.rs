//! What the columns of a table with no header are, where its values leave one likely reading.

use std::collections::{HashMap, HashSet};

use super::columns::Field::{Id, Name, Rumours, Time, X, Y, Z};
use super::columns::{Columns, Field, flag, named_in_turn};
use super::numbers::{is_missing, looks_numeric, value, whole};
use super::rows::{Row, Table, first_repeat};
use super::series::Series;
use crate::words::excerpt;

/// A field, or none, for each of the first columns.
pub type Reading = &'static [Option<Field>];

const X_Y: Reading = &[Some(X), Some(Y)];
const X_Y_Z: Reading = &[Some(X), Some(Y), Some(Z)];
const ID_X_Y: Reading = &[Some(Id), Some(X), Some(Y)];
const NAME_X_Y: Reading = &[Some(Name), Some(X), Some(Y)];
const OTHER_X_Y: Reading = &[None, Some(X), Some(Y)];
const X_OTHER_Y: Reading = &[Some(X), None, Some(Y)];
const ID_X_Y_Z: Reading = &[Some(Id), Some(X), Some(Y), Some(Z)];
const ID_X_Y_RUMOURS: Reading = &[Some(Id), Some(X), Some(Y), Some(Rumours)];
const ID_TIME_X_Y: Reading = &[Some(Id), Some(Time), Some(X), Some(Y)];
const TIME_ID_X_Y: Reading = &[Some(Time), Some(Id), Some(X), Some(Y)];
const OTHERS_X_Y: Reading = &[None, None, Some(X), Some(Y)];

const ANY: &[Reading] = &[ID_X_Y, X_Y, ID_TIME_X_Y, TIME_ID_X_Y, OTHERS_X_Y];

/// Why the user is asked, and the answers that would work, the likeliest first.
pub struct Doubt {
    pub cause: String,
    pub readings: Vec<Reading>,
}

enum Guess {
    Sure(Reading),
    /// The second is told too.
    Likely(Reading, Reading),
    Open(&'static [Reading]),
    Anything,
    ZOrRumours,
    /// Two columns and an empty third.
    LacksY,
}

pub fn columns(table: &Table, notices: &mut Vec<String>) -> Result<Columns, Doubt> {
    let evidence = Evidence::of(table);
    let (reading, other) = match evidence.guess() {
        Guess::Sure(reading) => (reading, None),
        Guess::Likely(reading, other) => (reading, Some(other)),
        Guess::Open(readings) => return Err(evidence.doubt(readings, |all| format!("be {all}"))),
        Guess::Anything => {
            return Err(evidence.doubt(ANY, |all| format!("be anything, such as {all}")));
        }
        Guess::ZOrRumours => {
            let could = |_: &str| "end in z or in a count of rumours".to_owned();
            return Err(evidence.doubt(&[ID_X_Y_Z, ID_X_Y_RUMOURS], could));
        }
        Guess::LacksY => {
            let could = |all: &str| format!("be {all}, or id and x with every y left empty");
            return Err(evidence.doubt(&[X_Y], could));
        }
    };
    let other = other.filter(|other| evidence.allows(other));
    let advice =
        other.map(|other| format!("; use {} if they are {}", flag(other), named_in_turn(other)));
    notices.push(format!(
        "the table has no header; read its columns as {}{}",
        named_in_turn(reading),
        advice.unwrap_or_default()
    ));
    Columns::new(reading.to_vec()).map_err(|cause| Doubt { cause, readings: Vec::new() })
}

/// Where to start, for a user who has to choose.
pub fn suggestion(table: &Table) -> Vec<Option<Field>> {
    let Some(header) = &table.header else {
        return match columns(table, &mut Vec::new()) {
            Ok(columns) => columns.fields(),
            Err(doubt) => doubt.readings.first().unwrap_or(&ID_X_Y).to_vec(),
        };
    };
    let mut fields: Vec<Option<Field>> = Vec::new();
    for heading in &header.cells {
        let field = Field::named(heading).or_else(|| Field::hinted(heading));
        fields.push(field.filter(|&field| field != Time && !fields.contains(&Some(field))));
    }
    let rows: Vec<&Row> = table.rows.iter().collect();
    let mut free: Vec<(usize, Series)> = (0..fields.len())
        .filter(|&index| fields[index].is_none() && Field::named(header.cell(index)) != Some(Time))
        .map(|index| (index, Series::of(&rows, index)))
        .filter(|(_, series)| 2 * series.values.len() > rows.len())
        .collect();
    let is_global = fields.iter().flatten().any(|field| field.is_degrees())
        && !(fields.contains(&Some(X)) && fields.contains(&Some(Y)));
    let pair = if is_global { [Field::Latitude, Field::Longitude] } else { [X, Y] };
    let lacking: Vec<Field> = pair.into_iter().filter(|&it| !fields.contains(&Some(it))).collect();
    if free.len() > lacking.len() && free[0].0 == 0 && free[0].1.is_whole && !free[0].1.repeats() {
        let index = free.remove(0).0;
        fields[index] = (!fields.contains(&Some(Id))).then_some(Id);
    }
    for ((index, _), field) in free.into_iter().zip(lacking) {
        fields[index] = Some(field);
    }
    fields
}

struct Evidence<'a> {
    table: &'a Table,
    /// Those that have a position.
    rows: Vec<&'a Row>,
    series: [Series; 4],
}

impl<'a> Evidence<'a> {
    fn of(table: &'a Table) -> Self {
        let has_position = |row: &&Row| row.cells.iter().skip(1).any(|cell| !is_missing(cell));
        let rows: Vec<&Row> = table.rows.iter().filter(has_position).collect();
        Self { table, series: [0, 1, 2, 3].map(|index| Series::of(&rows, index)), rows }
    }

    fn width(&self) -> usize {
        self.rows.first().map_or(0, |row| row.cells.len())
    }

    fn starts_with_names(&self) -> bool {
        2 * self.series[0].values.len() < self.rows.len()
    }

    fn first_repeat(&self) -> Option<&'a Row> {
        first_repeat(self.rows.iter().copied(), 0)
    }

    fn counts_up(&self) -> bool {
        let first = &self.series[0];
        first.is_whole && first.least + first.span <= self.table.rows.len() as f64
    }

    fn guess(&self) -> Guess {
        match self.width() {
            2 if self.lacks_y() => Guess::LacksY,
            0..=2 => Guess::Sure(X_Y),
            3 => self.guess_three(),
            4 => self.guess_four(),
            _ => Guess::Anything,
        }
    }

    /// Many programs end each row with a separator, so the first column must also look like ids.
    fn lacks_y(&self) -> bool {
        let [first, second, ..] = &self.series;
        let is_dense = self.rows.len() > 1 && first.span < self.rows.len() as f64;
        let are_ids = first.is_whole && !first.has_points && !first.repeats();
        self.rows.iter().all(|row| row.ends_empty)
            && are_ids
            && second.has_points
            && (is_dense || first.least > first.span)
    }

    /// What the first three columns are, if the second is no time.
    fn guess_three(&self) -> Guess {
        let [first, second, third, _] = &self.series;
        let (count, is_repeated) = (self.rows.len(), self.first_repeat().is_some());
        if self.starts_with_names() {
            return if is_repeated {
                Guess::Open(&[NAME_X_Y, OTHER_X_Y])
            } else {
                Guess::Sure(ID_X_Y)
            };
        }
        if !first.is_whole {
            let is_deep = |than: &Series| third.span > than.span / 4.0;
            let is_clock = first.has_even_steps() && first.least >= 0.0 && first.values.is_sorted();
            return match () {
                () if count < 2 || third.is_constant() => Guess::Sure(X_Y_Z),
                () if second.is_constant() && is_deep(first) && first.runs_one_way() => {
                    Guess::Likely(X_Y_Z, X_OTHER_Y)
                }
                () if second.is_constant() && is_deep(first) => Guess::Open(&[X_OTHER_Y, X_Y_Z]),
                () if second.is_constant() => Guess::Sure(X_Y_Z),
                () if (first.is_constant() || is_clock) && is_deep(second) => {
                    Guess::Open(&[OTHER_X_Y, X_Y_Z])
                }
                () => Guess::Sure(X_Y_Z),
            };
        }
        if is_repeated {
            // A few repeats may be slips in a column of ids.
            let is_grid = (2..=count / 2).contains(&first.distinct) && !second.is_constant();
            return if is_grid && third.is_constant() {
                Guess::Sure(X_Y_Z)
            } else {
                Guess::Open(&[X_Y_Z, OTHER_X_Y])
            };
        }
        if count > 1 && second.is_constant() && third.is_constant() {
            return Guess::Sure(X_Y_Z);
        }
        if self.counts_up() && second.is_constant() && count > 2 && !third.runs_one_way() {
            let (ask, tell) = (Guess::Open(&[X_Y_Z, ID_X_Y]), Guess::Likely(ID_X_Y, X_Y_Z));
            return if first.least == 0.0 && third.repeats() { ask } else { tell };
        }
        if self.counts_up() {
            // A zigzag of x, y and z would fall onto a few points of one line.
            let is_folded =
                third.is_constant() && second.repeats() && (first.least == 0.0 || self.is_zigzag());
            let is_odd_line =
                count > 1 && third.is_constant() && (first.has_points || !second.runs_one_way());
            return match () {
                () if is_folded => Guess::Open(&[X_Y_Z, ID_X_Y]),
                () if is_odd_line => Guess::Likely(ID_X_Y, X_Y_Z),
                () => Guess::Sure(ID_X_Y),
            };
        }
        self.guess_sparse()
    }

    /// The second column comes back to a value that it had left.
    fn is_zigzag(&self) -> bool {
        let mut stays = self.series[1].values.clone();
        stays.dedup();
        stays.len() > self.series[1].distinct
    }

    /// The first column has whole numbers with gaps: ids, or x.
    fn guess_sparse(&self) -> Guess {
        let [first, second, third, _] = &self.series;
        let (count, is_sorted) = (self.rows.len(), first.values.is_sorted());
        if !(second.has_fractions() || (is_sorted && !third.is_constant())) {
            return Guess::Open(&[ID_X_Y, X_Y_Z]);
        }
        if count < 2 || first.span < count as f64 {
            let is_odd_line = third.is_constant() && !second.runs_one_way();
            return if is_odd_line { Guess::Likely(ID_X_Y, X_Y_Z) } else { Guess::Sure(ID_X_Y) };
        }
        let is_row =
            second.has_even_steps() || (second.runs_one_way() && (is_sorted || third.is_zero()));
        // Ids far larger than the other numbers, such as serial numbers, are no x.
        let could_be_x = first.least + first.span < 20.0 * second.least.abs().max(second.span);
        // As y, the third would put the nodes on or near one line, or on very few.
        let is_thin = third.span < second.span / 100.0;
        let is_radius = third.least > 0.0
            && third.distinct <= 3.min(count.div_ceil(2))
            && third.span < second.span / 2.0
            && 4 * second.distinct > 3 * count;
        let is_odd = !is_sorted || first.has_points || first.least == 0.0;
        // Ids in order are likelier than x in order, unless they would put every node on one line.
        let is_listed = !is_odd && !third.is_constant();
        match () {
            () if second.is_constant() && (third.runs_one_way() || is_listed) => {
                Guess::Likely(ID_X_Y, X_Y_Z)
            }
            () if second.is_constant() => Guess::Open(&[X_Y_Z, ID_X_Y]),
            () if !(could_be_x || is_thin || is_radius) => Guess::Sure(ID_X_Y),
            () if (is_thin || is_radius) && could_be_x && !is_row && !is_listed => {
                Guess::Open(&[X_Y_Z, ID_X_Y])
            }
            () if is_thin || is_radius || is_odd => Guess::Likely(ID_X_Y, X_Y_Z),
            () => Guess::Sure(ID_X_Y),
        }
    }

    fn guess_four(&self) -> Guess {
        let [first, second, third, fourth] = &self.series;
        let has_ids = self.starts_with_names() || first.is_whole;
        if !has_ids {
            return Guess::Anything;
        }
        if self.first_repeat().is_some() {
            return if self.is_movement() {
                Guess::Sure(ID_TIME_X_Y)
            } else {
                Guess::Open(&[ID_TIME_X_Y, TIME_ID_X_Y, X_Y_Z, OTHER_X_Y, OTHERS_X_Y])
            };
        }
        let is_deep = fourth.span > third.span / 4.0;
        // Cooja counts its nodes from 0, and its times have a point.
        let is_like_cooja =
            first.values.first() == Some(&0.0) && self.counts_up() && second.has_points;
        let are_heights =
            fourth.has_fractions() && fourth.least >= 0.0 && fourth.least + fourth.span <= 5.0;
        let could_be_start = self.rows.len() > 1 && second.is_constant() && second.least >= 0.0;
        if could_be_start {
            let is_raised_row = are_heights && !is_deep && third.runs_one_way();
            match () {
                () if third.is_constant() && fourth.is_constant() => {
                    return Guess::Open(&[X_Y_Z, ID_X_Y_Z]);
                }
                () if is_raised_row && third.has_even_steps() => {
                    return Guess::Likely(ID_X_Y_Z, ID_TIME_X_Y);
                }
                () if second.is_zero() && is_like_cooja && fourth.is_constant() => {
                    return Guess::Likely(ID_TIME_X_Y, ID_X_Y_Z);
                }
                () if second.is_zero() && is_like_cooja => return Guess::Sure(ID_TIME_X_Y),
                () if is_raised_row || fourth.is_constant() => {}
                // Small whole numbers may count the rumours of nodes in a row.
                () if second.is_zero() && (!fourth.is_whole || fourth.span > 5.0) => {
                    return Guess::Likely(ID_TIME_X_Y, ID_X_Y_Z);
                }
                () => return Guess::Open(&[ID_TIME_X_Y, ID_X_Y_Z, ID_X_Y_RUMOURS]),
            }
        }
        let is_clock = self.rows.len() > 2 && second.least == 0.0 && second.values.is_sorted();
        if is_clock && is_deep && !second.is_constant() && fourth.span > 2.0 * second.span {
            return Guess::Open(&[ID_TIME_X_Y, ID_X_Y_Z]);
        }
        match self.guess_three() {
            Guess::Sure(ID_X_Y) | Guess::Likely(ID_X_Y, _) => {
                let ends = || self.rows.iter().filter_map(|row| row.cells.get(3));
                match () {
                    () if ends().all(|cell| whole(cell).is_some()) && !fourth.is_zero() => {
                        Guess::ZOrRumours
                    }
                    () if could_be_start => Guess::Likely(ID_X_Y_Z, ID_TIME_X_Y),
                    () => Guess::Sure(ID_X_Y_Z),
                }
            }
            _ => Guess::Anything,
        }
    }

    /// Every node starts at one time, and its clock runs on from there.
    fn is_movement(&self) -> bool {
        let [first, second, third, fourth] = &self.series;
        let mut latest: HashMap<&str, [f64; 3]> = HashMap::new();
        let mut longest_step: f64 = 0.0;
        let is_written_so = second.has_points && !first.has_points;
        for row in &self.rows {
            let [Some(time), Some(x), Some(y)] = [1, 2, 3].map(|index| value(row.cell(index)))
            else {
                return false;
            };
            match latest.insert(row.cell(0), [time, x, y]) {
                None if time != second.least => return false,
                Some(before) if time <= before[0] => return false,
                Some(before) => {
                    longest_step = longest_step.max((x - before[1]).hypot(y - before[2]))
                }
                None => {}
            }
        }
        let is_gradual = !third.is_constant()
            && !fourth.is_constant()
            && longest_step < third.span.max(fourth.span) / 3.0;
        second.least >= 0.0 && first.least <= 1.0 && (is_written_so || is_gradual)
    }

    /// Whether `--columns` would take it.
    fn allows(&self, reading: Reading) -> bool {
        let column = |field: Field| reading.iter().position(|&held| held == Some(field));
        let all = |field: Field, test: &dyn Fn(&str) -> bool| {
            column(field).is_none_or(|index| self.rows.iter().all(|row| test(row.cell(index))))
        };
        let mut seen: HashSet<(&str, Option<&str>)> = HashSet::new();
        let are_ids_distinct = column(Id).is_none_or(|index| {
            let time = |row: &'a Row| column(Time).map(|time| row.cell(time));
            self.rows.iter().all(|row| seen.insert((row.cell(index), time(row))))
        });
        let is_whole = |cell: &str| cell.is_empty() || whole(cell).is_some();
        reading.len() <= self.width()
            && are_ids_distinct
            && [X, Y, Time].into_iter().all(|field| all(field, &looks_numeric))
            && all(Id, &|cell| whole(cell).is_some() || !looks_numeric(cell))
            && all(Rumours, &is_whole)
            && column(Rumours).is_none_or(|index| !Series::of(&self.rows, index).is_zero())
    }

    /// `could` is given the readings in words, and completes "its columns could".
    fn doubt(&self, all: &[Reading], could: fn(&str) -> String) -> Doubt {
        let mut readings: Vec<Reading> = all.iter().copied().filter(|it| self.allows(it)).collect();
        if readings.is_empty() {
            // The error that follows will name the bad cell.
            readings.push(all[0]);
        }
        let named: Vec<String> = readings.iter().map(|reading| named_in_turn(reading)).collect();
        let could = could(&named.join(", or "));
        let could_be_ids = self.starts_with_names() || self.series[0].is_whole;
        let repeat = self.first_repeat().filter(|_| could_be_ids).map(|row| {
            format!(" (the first repeats {} on line {})", excerpt(row.cell(0)), row.line)
        });
        let (width, repeat) = (self.width(), repeat.unwrap_or_default());
        let cause =
            format!("the table has no header, and its {width} columns could {could}{repeat}");
        Doubt { cause, readings }
    }
}
