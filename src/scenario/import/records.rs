//! Nodes as any format lists them, and how their ids become labels.

use std::collections::HashMap;

use super::{geodesy, numbers};
use crate::scenario::draft::Draft;
use crate::scenario::{InputError, limits};
use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::{MAX_LABEL, MAX_NODES, Station};
use crate::words::{counted, excerpt, rounded};

#[derive(Clone, Debug, Default)]
pub struct Record {
    pub line: usize,
    pub id: Option<String>,
    pub name: Option<String>,
    /// Longitude and latitude, if the records are geographic.
    pub position: Point,
    pub z: f64,
    pub rumours: u32,
}

#[derive(Default)]
pub struct Records {
    list: Vec<Record>,
    pub are_geographic: bool,
    pub draft: Draft,
}

impl Records {
    pub fn push(&mut self, record: Record) -> Result<(), InputError> {
        if self.list.len() == MAX_NODES {
            return Err(too_many(record.line));
        }
        self.list.push(record);
        Ok(())
    }

    pub fn list(&self) -> &[Record] {
        &self.list
    }

    pub fn into_draft(self) -> Result<Draft, InputError> {
        let Self { mut list, are_geographic, mut draft } = self;
        if are_geographic {
            let places: Vec<Point> = list.iter().map(|record| record.position).collect();
            let metres = geodesy::project(&places)
                .map_err(|(index, cause)| InputError::at_line(list[index].line, cause))?;
            list.iter_mut().zip(metres).for_each(|(record, place)| record.position = place);
            draft.notices.push(
                "projected latitude and longitude to metres east and north of the nodes' centre"
                    .to_owned(),
            );
        }
        let heights = || list.iter().map(|record| record.z);
        if let Some((low, high)) = heights()
            .reduce(f64::min)
            .zip(heights().reduce(f64::max))
            .filter(|(low, high)| low < high)
        {
            draft.notices.push(format!(
                "ignored z, which runs from {} to {}: the model is flat",
                rounded(low),
                rounded(high)
            ));
        }
        let labels = labels(&mut list, &mut draft.notices)?;
        for (record, label) in list.into_iter().zip(labels) {
            draft.stations.push(Station {
                label,
                position: record.position,
                rumours: record.rumours,
            });
            draft.station_lines.push(record.line);
            draft.names.extend(record.name.map(|name| (label, name)));
        }
        Ok(draft)
    }
}

pub fn ignored_movements(count: usize) -> String {
    format!("read the initial positions, and ignored {}", counted(count, "movement"))
}

pub fn too_many(line: usize) -> InputError {
    InputError::at_line(line, limits::too_many())
}

/// Ids that cannot be labels become names.
fn labels(records: &mut [Record], notices: &mut Vec<String>) -> Result<Vec<Label>, InputError> {
    let numbers: Option<Vec<Label>> = records
        .iter()
        .map(|record| numbers::whole(record.id.as_deref()?).filter(|&id| id <= MAX_LABEL))
        .collect();
    let mut first_lines: HashMap<&str, usize> = HashMap::new();
    for record in &*records {
        let Some(id) = record.id.as_deref() else { continue };
        if let Some(first) = first_lines.insert(id, record.line) {
            let what = if numbers.is_some() {
                format!("label {id}")
            } else {
                format!("the id {}", excerpt(id))
            };
            return Err(InputError::at_line(
                record.line,
                format!("{what} is used twice, first on line {first}"),
            ));
        }
    }
    if let Some(numbers) = numbers {
        let shift = Label::from(numbers.contains(&0));
        notices.extend((shift > 0).then(|| {
            "the ids start at 0 and labels at 1, so each label is its id plus 1".to_owned()
        }));
        return Ok(numbers.into_iter().map(|id| id + shift).collect());
    }
    let is_no_label = |id: &&str| numbers::whole(id).is_none_or(|id| id > MAX_LABEL);
    notices.push(match records.iter().filter_map(|record| record.id.as_deref()).find(is_no_label) {
        Some(id) => format!("ids such as {} are no labels, so they are kept as names and the nodes are labelled in order", excerpt(id)),
        None => "the nodes have no ids, so they are labelled in order".to_owned(),
    });
    for record in &mut *records {
        record.name = match (record.id.take(), record.name.take()) {
            (Some(id), Some(name)) => Some(format!("{id} {name}")),
            (id, name) => id.or(name),
        };
    }
    Ok((1..).take(records.len()).collect())
}
