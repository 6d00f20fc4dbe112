//! Readers for other people's files of positions, one for each format.

mod cooja;
mod foreign;
mod geodesy;
mod json;
mod literal;
mod ns2;
pub mod numbers;
pub mod packed;
mod records;
mod sinalgo;
mod table;
#[cfg(test)]
mod tests;
mod tsplib;
pub mod workbook;

use super::InputError;
use super::draft::Draft;
use super::fields::ColumnChoice;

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
    Ok(read_fixed(text)?.ignoring(choice))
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
