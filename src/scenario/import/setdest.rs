//! Movement files of ns-2's `setdest`. Only the initial positions, `$node_(0) set X_ 1.5`, are read.

use std::collections::BTreeMap;

use super::number;
use super::records::{self, Record, Records};
use crate::scenario::InputError;
use crate::scenario::draft::Draft;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt};

const NODE: &str = "$node_(";
const AXES: [&str; 3] = ["X_", "Y_", "Z_"];

pub fn recognises(text: &str) -> bool {
    text.contains(NODE) && text.lines().any(|content| content.trim_start().starts_with(NODE))
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    // Each node's first line and its coordinates.
    let mut nodes: BTreeMap<u32, (usize, [Option<f64>; 3])> = BTreeMap::new();
    let mut movements: usize = 0;
    for (line, content) in (1..).zip(text.lines().map(str::trim)) {
        movements += usize::from(content.starts_with("$ns_") && content.contains(NODE));
        let Some((id, rest)) = content.strip_prefix(NODE).and_then(|rest| rest.split_once(')'))
        else {
            continue;
        };
        let mut words = rest.split_whitespace();
        let (verb, name, value) = (words.next(), words.next(), words.next().unwrap_or_default());
        let Some(axis) = AXES.iter().position(|&axis| verb == Some("set") && name == Some(axis))
        else {
            continue;
        };
        let id = id.parse().map_err(|_| {
            InputError::at_line(line, format!("the node's number is {}", excerpt(id)))
        })?;
        if nodes.entry(id).or_insert((line, [None; 3])).1[axis]
            .replace(number(AXES[axis], value, line)?)
            .is_some()
        {
            return Err(InputError::at_line(
                line,
                format!("node {id}'s {} is set twice", AXES[axis]),
            ));
        }
        if nodes.len() > MAX_NODES {
            return Err(records::too_many(line));
        }
    }
    let mut records = Records::default();
    for (id, (line, [x, y, z])) in nodes {
        let (x, y) = x
            .zip(y)
            .ok_or_else(|| InputError::at_line(line, format!("node {id} needs both X_ and Y_")))?;
        let (id, position) = (Some(id.to_string()), Point::new(x, y));
        records.push(Record { line, id, position, z: z.unwrap_or(0.0), ..Record::default() })?;
    }
    if movements > 0 {
        records.draft.notices.push(format!(
            "read the initial positions, and ignored {}",
            counted(movements, "movement")
        ));
    }
    records.into_draft()
}
