//! A protocol that uses only the public API: each node transmits in one round of 64.

use serde::Serialize;

use super::custom::{Common, Label, Message, Node, Now, OwnLabel, Round, Rumour};

const ROTATION: Round = 64;
/// About so many in a run, whatever the number of nodes.
const TRANSMISSIONS: u64 = 3_000_000;

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", rename = "beacon")]
pub struct Beacon {
    rumour: Rumour,
}

impl Message for Beacon {
    fn rumour(&self) -> Option<Rumour> {
        Some(self.rumour)
    }
}

#[derive(Clone)]
pub struct OneIn64 {
    label: Label,
    sent: usize,
    heard: u64,
}

impl Node for OneIn64 {
    const NAME: &str = "one-in-64";
    const TITLE: &str = "One round in 64";
    const IDEA: &str = "A node sends its rumours in turn, and counts the messages that it hears.";
    type Knowledge = OwnLabel;
    type Message = Beacon;

    fn new(me: OwnLabel) -> Self {
        Self { label: me.label, sent: 0, heard: 0 }
    }

    fn rounds(common: &Common) -> Round {
        ROTATION * TRANSMISSIONS / common.nodes
    }

    fn next_turn(&self, now: &Now) -> Option<Round> {
        Some(now.round + ROTATION - (now.round + Round::from(self.label)) % ROTATION)
    }

    fn transmit(&mut self, now: &Now) -> Option<Beacon> {
        self.sent += 1;
        Some(Beacon { rumour: now.held[self.sent % now.held.len()] })
    }

    fn receive(&mut self, _now: &Now, _from: Label, _message: Beacon) {
        self.heard += 1;
    }
}
