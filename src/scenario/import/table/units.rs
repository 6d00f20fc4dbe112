//! Units of length. Nothing is converted, so x and y in different ones would stretch the network.

use super::row::Row;
use crate::scenario::InputError;
use crate::scenario::fields::Field;
use crate::words::excerpt;

/// The spellings of each, in the singular.
const UNITS: [&[&str]; 12] = [
    &["m", "metre", "meter", "mètre", "metro"],
    &["km", "kilometre", "kilometer"],
    &["dm", "decimetre", "decimeter"],
    &["cm", "centimetre", "centimeter"],
    &["mm", "millimetre", "millimeter"],
    &["um", "µm", "μm", "micrometre", "micrometer", "micron"],
    &["nm", "nanometre", "nanometer"],
    &["in", "inch", "inches"],
    &["ft", "foot", "feet"],
    &["yd", "yard"],
    &["mi", "mile"],
    &["px", "pixel"],
];

/// `fields` are those of the cells of `row`: headings such as `x (cm)`, or bare units.
pub fn check(row: &Row, fields: &[Option<Field>]) -> Result<(), InputError> {
    let of = |field: Field| unit(row.cell(fields.iter().position(|&held| held == Some(field))?));
    match (of(Field::X), of(Field::Y)) {
        (Some(x), Some(y)) if x.0 != y.0 => {
            let (x, y) = (excerpt(x.1), excerpt(y.1));
            let cause = format!("x is in {x}, but y is in {y}; convert them to one unit");
            Err(InputError::at_line(row.line, cause))
        }
        _ => Ok(()),
    }
}

/// Its place in `UNITS`, and how it is written. Other words, as in `x (east)`, are no units.
fn unit(cell: &str) -> Option<(usize, &str)> {
    let text = cell.split_once(['(', '[']).map_or(cell, |halves| halves.1);
    let words = || text.split(|letter: char| !letter.is_alphabetic()).filter(|it| !it.is_empty());
    // `in metres` is not in inches.
    words().filter(|&word| word != "in" || words().count() == 1).find_map(|word| {
        let lower = word.to_lowercase();
        let is_spelt = |known: &&str| lower == *known || lower.strip_suffix('s') == Some(*known);
        Some((UNITS.iter().position(|spellings| spellings.iter().any(is_spelt))?, word))
    })
}
