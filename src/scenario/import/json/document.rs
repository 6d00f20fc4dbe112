//! A JSON text that is parsed a part at a time, so that each part knows its line.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::scenario::InputError;
use crate::scenario::fields::names_both_coordinates;
use crate::scenario::limits::NodeList;
use crate::scenario::ron_text::LineIndex;
use crate::sim::radio::network::MAX_NODES;
use crate::words::grouped;

pub struct Document<'a>(pub LineIndex<'a>);

impl<'a> Document<'a> {
    pub fn line_of(&mut self, value: &RawValue) -> usize {
        self.0.line_of(value.get())
    }

    pub fn object(&mut self, value: &'a RawValue) -> Result<Object<'a>, InputError> {
        parse(value.get(), || self.line_of(value))
    }

    pub fn list(&mut self, value: &'a RawValue) -> Result<Vec<&'a RawValue>, InputError> {
        parse(value.get(), || self.line_of(value)).map(|NodeList(list)| list)
    }

    pub fn cell(&mut self, value: &RawValue) -> Result<String, InputError> {
        Ok(match value.get() {
            "null" => String::new(),
            quoted if quoted.starts_with('"') => {
                parse::<String>(quoted, || self.line_of(value))?.trim().to_owned()
            }
            other => other.to_owned(),
        })
    }
}

/// The line is looked up only for an error, since looking back is slow.
pub fn parse<'a, T: Deserialize<'a>>(
    text: &'a str,
    first_line: impl FnOnce() -> usize,
) -> Result<T, InputError> {
    serde_json::from_str(text).map_err(|error| {
        let words = error.to_string();
        let cause: String = words
            .rsplit_once(" at line ")
            .map_or(&*words, |halves| halves.0)
            .chars()
            .take(200)
            .collect();
        InputError::at_line(
            first_line() + error.line().saturating_sub(1),
            format!("cannot read this JSON: {cause}"),
        )
    })
}

/// An object's fields in order, with any repeats.
#[derive(Default)]
pub struct Object<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|field| field.0.eq_ignore_ascii_case(key)).map(|field| field.1)
    }

    pub fn has_coordinates(&self) -> bool {
        names_both_coordinates(&Vec::from_iter(self.0.iter().map(|field| field.0.clone())))
    }
}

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
            if self.0.len() == MAX_NODES {
                return Err(de::Error::custom(format!(
                    "there are over {} nodes or fields, which is the limit",
                    grouped(MAX_NODES)
                )));
            }
            self.0.push(field);
        }
        Ok(self)
    }
}
