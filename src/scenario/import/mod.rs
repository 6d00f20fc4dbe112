//! Readers for other people's files of positions, one for each format.

mod cooja;
mod foreign;
mod geodesy;
mod geojson;
mod json;
mod literal;
mod ns2;
pub mod packed;
mod records;
mod sinalgo;
pub mod table;
#[cfg(test)]
mod tests;
mod tsplib;
pub mod workbook;

use self::table::ColumnChoice;
use super::InputError;
use super::draft::Draft;
use crate::words::excerpt;

/// Recognises the format by its content. `choice` is only for what has rows and columns.
pub fn read(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    if json::is_valid(text) {
        return json::read(text, choice);
    }
    foreign::check(text)?;
    let read_fixed: fn(&str) -> Result<Draft, InputError> = match text {
        _ if cooja::recognises(text) => cooja::read,
        _ if sinalgo::recognises(text) => sinalgo::read,
        _ if ns2::recognises(text) => ns2::read,
        _ if tsplib::recognises(text) => tsplib::read,
        _ => return read_list_or_table(text, choice),
    };
    let mut draft = read_fixed(text)?;
    draft
        .notices
        .extend(choice.map(|_| "ignored --columns, since the file is no table".to_owned()));
    Ok(draft)
}

fn read_list_or_table(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let mut notices: Vec<String> = Vec::new();
    let is_code = || text.contains('=') || text.contains("([");
    match literal::table(text, &mut notices) {
        Ok(Some(table)) => table::interpret(table, choice, notices),
        _ if json::resembles(text) => json::read(text, choice),
        Ok(None) => table::read(text, choice),
        // A table's title may open a bracket and never close it.
        Err(error) if !is_code() => table::read(text, choice).map_err(|_| error),
        Err(error) => Err(error),
    }
}

/// A workbook's sheet. One with a single column may hold any text, a line in each cell.
pub fn read_sheet(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let draft = match text.contains('\t') {
        true => table::read_sheet(text, choice),
        false => read(text, choice),
    };
    draft.map_err(|mut error| {
        if error.cause.contains(workbook::UNCOMPUTED) {
            error.cause += "; open the workbook in a spreadsheet program, and save it again";
        } else if error.line.is_none() && error.preview.is_none() {
            error.cause += "; only a workbook's first sheet is read";
        }
        error
    })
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
