//! Times as numbers, clocks, dates or durations, read only to put each node's rows in order.

use std::collections::HashMap;

use chrono::format::{Parsed, StrftimeItems, parse, parse_and_remainder};
use chrono::{Datelike, NaiveDate, NaiveTime, Timelike};

use crate::scenario::import::numbers::{Notation, looks_numeric, value};

/// Starts a workbook's date, whose number follows.
pub const DATE_MARK: &str = "date ";
/// 1 January 1970, as a workbook counts days.
const UNIX_EPOCH_DAY: f64 = 25_569.0;

const MINUTE: f64 = 60.0;
const HOUR: f64 = 60.0 * MINUTE;
const DAY: f64 = 24.0 * HOUR;
/// Clocks that lie further apart may as well be of two days.
const ONE_SITTING: f64 = 6.0 * HOUR;
/// Taking the day for the year spreads `31/12/23` and `01/01/24` over far more than this.
const ONE_SURVEY: f64 = 5.0 * 365.0 * DAY;

const CLOCKS: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];
const UNITS: [(&str, f64); 5] =
    [("ms", 0.001), ("s", 1.0), ("sec", 1.0), ("min", MINUTE), ("h", HOUR)];

/// One column keeps to one spelling.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    Number,
    Clock,
    /// The formats that have day, month and year in one order.
    Date(&'static [&'static str]),
    /// With the unit of the 30 in `30:00`.
    Duration(f64),
}

const SPELLINGS: [Spelling; 7] = [
    Spelling::Number,
    Spelling::Clock,
    Spelling::Date(&["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"]),
    Spelling::Date(&["%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d %B %Y", "%d-%B-%Y", "%A, %d %B %Y"]),
    Spelling::Date(&["%m/%d/%Y", "%m-%d-%Y", "%B %d, %Y", "%B %d %Y", "%A, %B %d, %Y"]),
    Spelling::Duration(HOUR),
    Spelling::Duration(MINUTE),
];

/// The cell of a table's `date` column, which is empty if there is none, and that of its time.
pub type Stamp<'a> = [&'a str; 2];
/// The index of a stamp, and words that complete "the time is …, which".
pub type Doubt = (usize, &'static str);
/// A column as numbers.
type Reading = (Spelling, Vec<f64>);

pub fn is_time(cell: &str) -> bool {
    SPELLINGS.iter().any(|spelling| spelling.read(cell, value).is_some())
}

/// For each row, whether its node has an earlier one. Every reading of the stamps must agree on that.
pub fn are_later(
    nodes: &[&str],
    stamps: &[Stamp<'_>],
    notation: Notation,
) -> Result<Vec<bool>, Doubt> {
    let [dates, clocks] = [0, 1].map(|part| Vec::from_iter(stamps.iter().map(|stamp| stamp[part])));
    let mut all: Vec<Reading> = readings(&clocks, notation)?;
    if dates.iter().any(|date| !date.is_empty()) {
        let days: Vec<Reading> = readings(&dates, notation)?;
        all = days.iter().flat_map(|days| all.iter().map(|times| on_days(days, times))).collect();
    }
    let (spelling, times) = &all[0];
    if *spelling == Spelling::Clock && span(times) > ONE_SITTING {
        let firsts: HashMap<&str, f64> =
            nodes.iter().copied().zip(times.iter().copied()).rev().collect();
        if let Some(index) = (0..nodes.len()).find(|&index| times[index] < firsts[nodes[index]]) {
            return Err((
                index,
                "could be before the node's first row, or on the next day; add the dates",
            ));
        }
    }
    let later: Vec<bool> = later_than_earliest(nodes, times);
    for (spelling, times) in &all[1..] {
        let other: Vec<bool> = later_than_earliest(nodes, times);
        if let Some(index) = (0..later.len()).find(|&index| later[index] != other[index]) {
            return Err((
                index,
                match spelling {
                    Spelling::Duration(_) => {
                        "could start with hours or with minutes; write each time as in 0:30:00"
                    }
                    _ => {
                        "could have its day, month and year in more than one order; write dates as in 2024-05-31"
                    }
                },
            ));
        }
    }
    Ok(later)
}

fn later_than_earliest(nodes: &[&str], times: &[f64]) -> Vec<bool> {
    let mut starts: HashMap<&str, f64> = HashMap::new();
    for (node, &time) in nodes.iter().zip(times) {
        starts.entry(node).and_modify(|start| *start = start.min(time)).or_insert(time);
    }
    nodes.iter().zip(times).map(|(node, &time)| time > starts[node]).collect()
}

/// One for each spelling that fits all the cells, and at least one.
fn readings(cells: &[&str], notation: Notation) -> Result<Vec<Reading>, Doubt> {
    let (mut all, mut misfit): (Vec<Reading>, usize) = Default::default();
    for spelling in SPELLINGS {
        let read = |cell: &&str| spelling.read(cell, |number| notation.read(number).ok());
        let times: Vec<f64> = cells.iter().map_while(read).collect();
        if times.len() < cells.len() {
            misfit = misfit.max(times.len());
        } else if matches!(spelling, Spelling::Number | Spelling::Clock) {
            return Ok(vec![(spelling, times)]);
        } else {
            all.push((spelling, times));
        }
    }
    if all.is_empty() {
        let cell: &str = cells[misfit];
        return Err((
            misfit,
            match notation.read(cell) {
                Err(why) if looks_numeric(cell) => why,
                _ if is_time(cell) => {
                    "is not written like the times above it; write them all alike"
                }
                _ => "cannot be put in order; write times as numbers, or as in 2024-05-31 14:00",
            },
        ));
    }
    if all.iter().any(|(_, times)| span(times) < ONE_SURVEY) {
        all.retain(|(_, times)| span(times) < ONE_SURVEY);
    }
    Ok(all)
}

fn on_days((spelling, days): &Reading, (_, times): &Reading) -> Reading {
    let unit: f64 = if *spelling == Spelling::Number { DAY } else { 1.0 };
    (*spelling, days.iter().zip(times).map(|(day, time)| day * unit + time).collect())
}

fn span(times: &[f64]) -> f64 {
    let ends = |pick: fn(f64, f64) -> f64| times.iter().copied().reduce(pick).unwrap_or(0.0);
    ends(f64::max) - ends(f64::min)
}

impl Spelling {
    /// In seconds, unless it is a plain number.
    fn read(self, cell: &str, number: impl Fn(&str) -> Option<f64>) -> Option<f64> {
        // In a workbook, less than a day is a clock with no date.
        match (self, cell.strip_prefix(DATE_MARK).and_then(value)) {
            (Self::Number, _) => number(cell),
            (Self::Clock, Some(days)) => (days < 1.0).then_some(days * DAY),
            (Self::Date(_), Some(days)) => (days >= 1.0).then_some((days - UNIX_EPOCH_DAY) * DAY),
            (Self::Duration(_), Some(days)) => Some(days * DAY),
            (Self::Clock, None) => seconds(cell),
            (Self::Date(formats), None) => formats.iter().find_map(|format| dated(cell, format)),
            (Self::Duration(unit), None) => duration(cell, unit, number),
        }
    }
}

fn dated(cell: &str, format: &str) -> Option<f64> {
    let (date, rest) = NaiveDate::parse_and_remainder(cell, format).ok()?;
    // A year of two digits is read as `%y` reads it.
    let date = date.with_year(match date.year() {
        year @ 0..70 => 2000 + year,
        year @ 70..100 => 1900 + year,
        year => year,
    })?;
    let rest = rest.trim_start_matches(['T', ',', ' ']);
    let midnight = date.and_time(NaiveTime::MIN).and_utc().timestamp() as f64;
    Some(midnight + if rest.is_empty() { 0.0 } else { seconds(rest)? })
}

fn duration(cell: &str, unit: f64, number: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let with_unit =
        |(name, unit): (&str, f64)| Some(number(cell.strip_suffix(name)?.trim())? * unit);
    let part = |part: &str| number(part).filter(|number| number.is_sign_positive());
    match Vec::from_iter(cell.split(':'))[..] {
        // Only zero needs no unit.
        [_] => UNITS.into_iter().find_map(with_unit).or(number(cell).filter(|&it| it == 0.0)),
        [whole, sixtieths] => Some((part(whole)? + part(sixtieths)? / 60.0) * unit),
        [hours, minutes, seconds] => {
            Some(part(hours)? * HOUR + part(minutes)? * MINUTE + part(seconds)?)
        }
        _ => None,
    }
}

/// Since midnight, in UTC if the clock names its offset.
fn seconds(clock: &str) -> Option<f64> {
    CLOCKS.into_iter().find_map(|format| {
        let mut parsed = Parsed::new();
        let zone = parse_and_remainder(&mut parsed, clock, StrftimeItems::new(format)).ok()?.trim();
        if !["", "UTC", "GMT"].contains(&zone) {
            parse(&mut parsed, zone, StrftimeItems::new("%#z")).ok()?;
        }
        let time = parsed.to_naive_time().ok()?;
        let local =
            f64::from(time.num_seconds_from_midnight()) + f64::from(time.nanosecond()) / 1e9;
        Some(local - f64::from(parsed.offset().unwrap_or(0)))
    })
}
