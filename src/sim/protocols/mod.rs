//! The registry of protocols. Menus, the command line and the generic tests all read it.

mod btd;
mod round_robin;

use std::sync::Arc;

use super::engine::{Simulation, start};
use super::setup::Setup;

#[derive(Debug)]
pub struct Entry {
    /// The name on the command line, in scenarios and in the trace.
    pub name: &'static str,
    pub title: &'static str,
    /// What a node knows, in a line.
    pub knows: &'static str,
    pub bound: &'static str,
    pub uses_selectivity: bool,
    pub has_tokens: bool,
    pub(super) start: fn(Arc<Setup>) -> Box<dyn Simulation>,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

pub static BTD: Entry = Entry {
    name: "btd",
    title: "Labels only (BTD)",
    knows: "A node knows its neighbours' labels, and no position.",
    bound: "O((n + k) lg n)",
    uses_selectivity: true,
    has_tokens: true,
    start: start::<btd::Btd, btd::BtdObserver>,
};

pub static ROUND_ROBIN: Entry = Entry {
    name: "round-robin",
    title: "Round robin",
    knows: "A node knows only its own label.",
    bound: "O((n + k) N)",
    uses_selectivity: false,
    has_tokens: false,
    start: start::<round_robin::RoundRobin, ()>,
};

pub static ALL: &[&Entry] = &[&BTD, &ROUND_ROBIN];

pub fn named(name: &str) -> Result<&'static Entry, String> {
    ALL.iter().copied().find(|entry| entry.name == name).ok_or_else(|| {
        let names: Vec<&str> = ALL.iter().map(|entry| entry.name).collect();
        format!("there is no protocol `{name}`; choose from {}", names.join(", "))
    })
}
