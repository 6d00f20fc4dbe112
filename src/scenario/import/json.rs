//! A JSON list of objects with a table's fields. The list may be the `nodes` of an outer object.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::table::{self, ColumnChoice, MAX_COLUMNS, Row, Separator, Table};
use crate::scenario::InputError;
use crate::scenario::bounded::NodeList;
use crate::scenario::draft::Draft;
use crate::scenario::ron_text::LineIndex;
use crate::words::{excerpt, listed};

pub fn recognises(text: &str) -> bool {
    // Under a comment it is still JSON, and should be refused as such.
    let is_remark = |line: &str| {
        line.is_empty() || ["//", "#", "```"].iter().any(|mark| line.starts_with(mark))
    };
    text.lines()
        .map(str::trim_start)
        .find(|line| !is_remark(line))
        .is_some_and(|line| line.starts_with(['[', '{']))
}

pub fn read(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let (mut lines, mut notices) = (LineIndex::new(text), Vec::new());
    let mut list = text;
    if text.trim_start().starts_with('{') {
        let Object(mut fields) = parse(text, 1)?;
        let index = fields.iter().position(|field| field.0.eq_ignore_ascii_case("nodes"));
        list = fields
            .remove(index.ok_or_else(|| {
                InputError::new("expected a list of nodes, or an object with `nodes`")
            })?)
            .1
            .get();
        let others: Vec<String> = fields.iter().map(|field| excerpt(&field.0)).collect();
        notices.extend(
            (!others.is_empty()).then(|| format!("read `nodes`, and ignored {}", listed(&others))),
        );
    }
    let first_line = lines.line_of(list);
    let NodeList::<&RawValue>(objects) = parse(list, first_line)?;
    let (mut keys, mut rows): (Vec<String>, Vec<Row>) = Default::default();
    for object in objects {
        let line = lines.line_of(object.get());
        let mut cells: Vec<Option<String>> = Vec::new();
        for (key, value) in parse::<Object>(object.get(), line)?.0 {
            let column = keys
                .iter()
                .position(|known| known.eq_ignore_ascii_case(&key))
                .unwrap_or(keys.len());
            if column == MAX_COLUMNS {
                return Err(InputError::at_line(
                    line,
                    format!("the nodes have over {MAX_COLUMNS} different fields"),
                ));
            }
            cells.resize(cells.len().max(column + 1), None);
            let cell = match value.get() {
                "null" => String::new(),
                quoted if quoted.starts_with('"') => {
                    parse::<String>(quoted, line)?.trim().to_owned()
                }
                other => other.to_owned(),
            };
            if cells[column].replace(cell).is_some() {
                return Err(InputError::at_line(
                    line,
                    format!("the node has {} twice", excerpt(&key)),
                ));
            }
            keys.extend((column == keys.len()).then_some(key));
        }
        rows.push(Row::new(line, cells.into_iter().map(Option::unwrap_or_default).collect()));
    }
    let header = (!rows.is_empty()).then(|| Row::new(first_line, keys));
    table::interpret(Table { separator: Separator::Comma, header, rows }, choice, notices)
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, first_line: usize) -> Result<T, InputError> {
    serde_json::from_str(text).map_err(|error| {
        let words = error.to_string();
        let cause: String = words
            .rsplit_once(" at line ")
            .map_or(&*words, |halves| halves.0)
            .chars()
            .take(200)
            .collect();
        InputError::at_line(
            first_line + error.line().saturating_sub(1),
            format!("cannot read this JSON: {cause}"),
        )
    })
}

/// An object's fields in order, with any repeats.
struct Object<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object such as {\"x\": 1, \"y\": 2}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            if self.0.len() == MAX_COLUMNS {
                return Err(de::Error::custom(format!("an object has over {MAX_COLUMNS} fields")));
            }
            self.0.push(field);
        }
        Ok(self)
    }
}
