//! TSPLIB instances: `KEY : value` lines, then sections, one of which lists `id x y`.

use super::numbers::number;
use super::records::{Record, Records};
use crate::scenario::InputError;
use crate::scenario::draft::Draft;
use crate::sim::radio::geometry::Point;

/// An instance given by its distances may have positions just for display.
const SECTIONS: [&str; 2] = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"];
const HEADER_LINES: usize = 100;

pub fn recognises(text: &str) -> bool {
    text.lines()
        .take(HEADER_LINES)
        .map(str::trim_start)
        .any(|line| line.starts_with(SECTIONS[0]) || line.starts_with("EDGE_WEIGHT_TYPE"))
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    let lines = || (1..).zip(text.lines().map(str::trim));
    let stated = |key: &str| {
        lines().take(HEADER_LINES).find_map(|(line, content)| {
            Some((line, content.strip_prefix(key)?.trim_start_matches([' ', '\t', ':'])))
        })
    };
    let section = SECTIONS.into_iter().find(|section| text.contains(section));
    let section = section
        .ok_or_else(|| InputError::new("this TSPLIB instance has distances, but no positions"))?;
    let mut records = Records::default();
    records.draft.title = stated("NAME").map(|name| name.1.to_owned()).unwrap_or_default();
    let kind: &str = stated("EDGE_WEIGHT_TYPE").map_or("", |kind| kind.1);
    records.are_geographic = ["GEO", "GEOM"].contains(&kind);
    let body = lines()
        .skip_while(|(_, content)| !content.starts_with(section))
        .skip(1)
        .filter(|(_, content)| !content.is_empty());
    for (line, content) in
        body.take_while(|(_, content)| *content != "EOF" && !content.contains("_SECTION"))
    {
        let (id, x, y, z) = match content.split_whitespace().take(5).collect::<Vec<&str>>()[..] {
            [id, x, y] => (id, x, y, "0"),
            [id, x, y, z] => (id, x, y, z),
            _ => return Err(InputError::at_line(line, "expected a node as `id x y`")),
        };
        let (x, y) = (number("x", x, line)?, number("y", y, line)?);
        // Both kinds of degrees have the latitude first.
        let position = match kind {
            "GEO" => Point::new(degrees(y), degrees(x)),
            "GEOM" => Point::new(y, x),
            _ => Point::new(x, y),
        };
        records.push(Record {
            line,
            id: Some(id.to_owned()),
            position,
            z: number("z", z, line)?,
            ..Record::default()
        })?;
    }
    match stated("DIMENSION").filter(|dimension| dimension.1.parse() != Ok(records.list().len())) {
        Some((line, _)) => Err(InputError::at_line(
            line,
            format!("DIMENSION does not match the {} nodes listed", records.list().len()),
        )),
        None => records.into_draft(),
    }
}

/// `GEO` writes 38°24′ as 38.24.
fn degrees(written: f64) -> f64 {
    written.trunc() + written.fract() * 100.0 / 60.0
}
