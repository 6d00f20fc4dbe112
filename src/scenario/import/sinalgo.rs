//! Sinalgo's position files (`.pos`): settings, a separator line, then `x, y, z` for each node.

use super::numbers::number;
use super::records::{Record, Records};
use crate::scenario::InputError;
use crate::scenario::draft::Draft;
use crate::sim::radio::geometry::Point;

/// The next word is "posiitons" or "positions", depending on Sinalgo's version.
const SEPARATOR: &str = "----- start of node pos";

pub fn recognises(text: &str) -> bool {
    text.contains(SEPARATOR)
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    let mut records = Records::default();
    let body =
        (1..).zip(text.lines()).skip_while(|(_, content)| !content.contains(SEPARATOR)).skip(1);
    for (line, content) in body.filter(|(_, content)| !content.trim().is_empty()) {
        let (x, y, z) = match content.splitn(4, ',').collect::<Vec<&str>>()[..] {
            [x, y] => (x, y, "0"),
            [x, y, z] => (x, y, z),
            _ => return Err(InputError::at_line(line, "expected a position as `x, y, z`")),
        };
        let position = Point::new(number("x", x, line)?, number("y", y, line)?);
        records.push(Record { line, position, z: number("z", z, line)?, ..Record::default() })?;
    }
    let stated = text
        .lines()
        .next()
        .and_then(|first| first.strip_prefix("Number of nodes:")?.trim().parse::<usize>().ok());
    match stated.filter(|&stated| stated != records.list().len()) {
        Some(stated) => Err(InputError::at_line(
            1,
            format!("the file states {stated} nodes, but lists {}", records.list().len()),
        )),
        None => records.into_draft(),
    }
}
