//! Limits on input, so that a huge file is refused before it takes much time or memory.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use crate::sim::radio::network::MAX_NODES;
use crate::words::grouped;

pub const MAX_FILE_BYTES: u64 = 64 << 20;
/// The longest title, description or name.
pub const MAX_TEXT_LETTERS: usize = 2_000;

pub fn too_many() -> String {
    format!("there are over {} nodes, which is the limit", grouped(MAX_NODES))
}

/// A list that stops being read at the limit on nodes.
pub struct NodeList<T>(pub Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for NodeList<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for NodeList<T> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of nodes")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(node) = list.next_element()? {
            if self.0.len() == MAX_NODES {
                return Err(de::Error::custom(too_many()));
            }
            self.0.push(node);
        }
        Ok(self)
    }
}
