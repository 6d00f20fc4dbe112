//! The one message of the baselines, and the ways in which they come to send it.

use serde::Serialize;

use crate::sim::node::prelude::*;

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", rename = "rumour")]
pub struct Flood {
    pub rumour: Rumour,
}

impl Message for Flood {
    fn rumour(&self) -> Option<Rumour> {
        Some(self.rumour)
    }
}

pub enum Action {
    SendsInTurn(Rumour),
    SendsInRun { rumour: Rumour, is_repeat: bool },
    Floods(Rumour),
    Gossips { rumour: Rumour, one_in: u64, is_repeat: bool },
}
