//! Numbers as they are spelt around the world: `1.5`, `1,5`, `1 234,5`, `1,234.5`, `−2e3`.

use crate::scenario::InputError;
use crate::words::excerpt;

/// Which mark is the decimal one in a value such as `1,234` that could be read either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    point_is_decimal: Option<bool>,
    comma_is_decimal: Option<bool>,
}

impl Notation {
    /// The values that can be read only one way settle the rest. `has_semicolons` is whether
    /// those part the table's cells.
    pub fn of<'a>(
        cells: impl Iterator<Item = &'a str>,
        has_semicolons: bool,
        notices: &mut Vec<String>,
    ) -> Self {
        let (mut points, mut commas, mut doubtful) = (false, false, None);
        for cell in cells.map(plain) {
            match Spelling::of(&cell) {
                Spelling::Decimal('.') => points = true,
                Spelling::Decimal(_) => commas = true,
                Spelling::Either(mark) if mark == ',' || has_semicolons => doubtful = Some(cell),
                Spelling::Whole | Spelling::Either(_) => {}
            }
        }
        let (point_is_decimal, comma_is_decimal) = match (points, commas) {
            (true, true) => (None, None),
            (true, false) => (Some(true), Some(false)),
            (false, true) => (Some(false), Some(true)),
            // Semicolons are what spreadsheets use where the comma is taken.
            (false, false) => (Some(true), has_semicolons.then_some(true)),
        };
        let notation = Self { point_is_decimal, comma_is_decimal };
        // Where only decimal commas are written, `1,234` is in no doubt.
        if let Some(cell) = doubtful.filter(|cell| !commas || !cell.contains(','))
            && let Ok(number) = notation.read(&cell)
            && number.to_string() != cell
        {
            notices.push(format!("read `{cell}` as {number}, and the like the same way"));
        }
        notation
    }

    /// The error completes "…, which".
    pub fn read(self, cell: &str) -> Result<f64, &'static str> {
        if self.point_is_decimal == Some(true)
            && let Some(number) = cell.parse().ok().filter(|number: &f64| number.is_finite())
        {
            return Ok(number);
        }
        let cell = plain(cell);
        let decimal_mark = match Spelling::of(&cell) {
            Spelling::Whole => None,
            Spelling::Decimal(mark) => Some(mark),
            Spelling::Either(mark) => {
                let known = if mark == '.' { self.point_is_decimal } else { self.comma_is_decimal };
                let ambiguous = "could have a decimal mark or a thousands mark; write every \
                                 number with a decimal point and no thousands mark";
                known.ok_or(ambiguous)?.then_some(mark)
            }
        };
        match parse(&cell, decimal_mark) {
            Some(number) if number.is_finite() => Ok(number),
            Some(_) => Err("is not a finite number"),
            None => Err("is not a number"),
        }
    }
}

enum Spelling {
    Whole,
    Decimal(char),
    /// One mark, which may part thousands or decimals.
    Either(char),
}

impl Spelling {
    fn of(cell: &str) -> Self {
        let Some((index, mark)) =
            cell.char_indices().rfind(|(_, letter)| matches!(letter, '.' | ','))
        else {
            return Self::Whole;
        };
        let before = &cell[..index];
        if before.contains(mark) {
            Self::Whole
        } else if !before.contains(['.', ',', ' ', '\'']) && is_grouped(cell) {
            Self::Either(mark)
        } else {
            Self::Decimal(mark)
        }
    }
}

fn parse(cell: &str, decimal_mark: Option<char>) -> Option<f64> {
    let (whole, decimals) = match decimal_mark.and_then(|mark| cell.rsplit_once(mark)) {
        Some((whole, decimals)) => (whole, format!(".{decimals}")),
        None => (cell, String::new()),
    };
    let whole =
        if is_grouped(whole) { whole.replace(THOUSANDS_MARKS, "") } else { whole.to_owned() };
    format!("{whole}{decimals}").parse().ok()
}

const THOUSANDS_MARKS: [char; 4] = ['.', ',', ' ', '\''];

fn is_grouped(number: &str) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = number.trim_start_matches(['+', '-']).split_once(THOUSANDS_MARKS)
    else {
        return false;
    };
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest.split(THOUSANDS_MARKS).all(|group| group.len() == 3 && is_digits(group))
}

/// Replaces typographic minus signs, spaces and apostrophes with plain ones.
fn plain(cell: &str) -> String {
    let simple = |letter: char| match letter {
        '\u{2212}' | '\u{2013}' => '-',
        '\u{a0}' | '\u{202f}' | '\u{2009}' => ' ',
        '\u{2019}' => '\'',
        other => other,
    };
    cell.chars().map(simple).collect()
}

const LENIENT: Notation = Notation { point_is_decimal: Some(true), comma_is_decimal: Some(true) };

pub fn looks_numeric(cell: &str) -> bool {
    let could_be =
        |letter: char| !letter.is_alphabetic() || matches!(letter, 'n' | 'N' | 'i' | 'I');
    cell.starts_with(could_be)
        && !cell.ends_with(',')
        && LENIENT.read(cell) != Err("is not a number")
}

/// Good enough to judge a column by, before its notation is known.
pub fn value(cell: &str) -> Option<f64> {
    LENIENT.read(cell).ok()
}

/// Empty, or what R, pandas, Excel or a person writes for that.
pub fn is_missing(cell: &str) -> bool {
    const MARKS: [&str; 11] =
        ["", "na", "<na>", "n/a", "#n/a", "nan", "null", "none", "-", "?", "[]"];
    MARKS.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// Also takes `3.0`, as numeric libraries write a whole number.
pub fn whole(cell: &str) -> Option<u32> {
    let number = Notation { point_is_decimal: None, comma_is_decimal: None }.read(cell);
    let zeros = |decimals: &str| decimals.bytes().all(|digit| digit == b'0');
    let number = number.ok().or_else(|| {
        cell.split_once('.').filter(|(_, decimals)| zeros(decimals))?.0.parse::<f64>().ok()
    })?;
    (number.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&number))
        .then_some(number as u32)
}

/// A finite number with a decimal point, as programs write them.
pub fn number(name: &str, text: &str, line: usize) -> Result<f64, InputError> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
        InputError::at_line(
            line,
            format!("{name} is {}, which is not a finite number", excerpt(text.trim())),
        )
    })
}
