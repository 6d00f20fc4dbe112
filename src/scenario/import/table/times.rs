//! Times as numbers, clocks or dates, read only to put them in order.

use chrono::format::{Parsed, StrftimeItems, parse, parse_and_remainder};
use chrono::{NaiveDate, NaiveTime, Timelike};

use crate::scenario::import::numbers::value;

/// Starts a workbook's date, whose number follows.
pub const DATE_MARK: &str = "date ";
/// 1 January 1970, as a workbook counts days.
const UNIX_EPOCH_DAY: f64 = 25_569.0;

/// The spellings of a date, by which of its parts comes first. One column keeps to one order.
const DATES: [&[&str]; 3] = [
    &["%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"],
    &["%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d %B %Y", "%d-%B-%Y", "%A, %d %B %Y"],
    &["%m/%d/%Y", "%m-%d-%Y", "%B %d, %Y", "%B %d %Y", "%A, %B %d, %Y"],
];
const CLOCKS: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];

/// The cell of a table's `date` column, which is empty if there is none, and that of its time.
pub type Stamp<'a> = [&'a str; 2];

/// The stamps as numbers, once for each order of day, month and year that fits them all.
/// An error has the index of a stamp that does not fit.
pub fn readings(stamps: &[Stamp<'_>]) -> Result<Vec<Vec<f64>>, usize> {
    let read = |dates: &[&str]| -> Result<Vec<f64>, usize> {
        let sum = |[date, clock]: Stamp<'_>| {
            Some(time(clock, dates)? + if date.is_empty() { 0.0 } else { time(date, dates)? })
        };
        stamps.iter().enumerate().map(|(index, &stamp)| sum(stamp).ok_or(index)).collect()
    };
    let all = DATES.map(read);
    if all.iter().all(Result::is_err) {
        return Err(all.into_iter().filter_map(Result::err).max().unwrap_or(0));
    }
    Ok(all.into_iter().flatten().collect())
}

pub fn is_time(cell: &str) -> bool {
    DATES.iter().any(|dates| time(cell, dates).is_some())
}

fn time(cell: &str, dates: &[&str]) -> Option<f64> {
    let dated = |format: &&str| {
        let (date, rest) = NaiveDate::parse_and_remainder(cell, format).ok()?;
        let rest = rest.trim_start_matches(['T', ',', ' ']);
        let midnight = date.and_time(NaiveTime::MIN).and_utc().timestamp() as f64;
        Some(midnight + if rest.is_empty() { 0.0 } else { seconds(rest)? })
    };
    if let Some(days) = cell.strip_prefix(DATE_MARK).and_then(value) {
        // Less than a day is a clock with no date.
        return Some(86_400.0 * if days < 1.0 { days } else { days - UNIX_EPOCH_DAY });
    }
    value(cell).or_else(|| dates.iter().find_map(dated)).or_else(|| seconds(cell))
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
