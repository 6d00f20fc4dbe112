//! Readers for other people's files of positions, one for each format.

mod cooja;
mod geodesy;
mod json;
mod records;
mod setdest;
mod sinalgo;
pub mod table;
#[cfg(test)]
mod tests;
mod tsplib;

use self::table::ColumnChoice;
use super::InputError;
use super::draft::Draft;
use crate::words::excerpt;

/// Recognises the format by its content. `choice` is only for tables and JSON.
pub fn read(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let read_fixed: fn(&str) -> Result<Draft, InputError> = match text {
        _ if json::recognises(text) => return json::read(text, choice),
        _ if cooja::recognises(text) => cooja::read,
        _ if sinalgo::recognises(text) => sinalgo::read,
        _ if setdest::recognises(text) => setdest::read,
        _ if tsplib::recognises(text) => tsplib::read,
        _ => return table::read(text, choice),
    };
    let mut draft = read_fixed(text)?;
    draft
        .notices
        .extend(choice.map(|_| "ignored --columns, since the file is no table".to_owned()));
    Ok(draft)
}

/// A finite number with a decimal point, as programs write them.
fn number(name: &str, text: &str, line: usize) -> Result<f64, InputError> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
        InputError::at_line(
            line,
            format!("{name} is {}, which is not a finite number", excerpt(text.trim())),
        )
    })
}
