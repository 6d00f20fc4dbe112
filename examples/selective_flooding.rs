//! A protocol in one file. Run it with `cargo run --release --example selective_flooding`.
//!
//! Every node floods, and a selective family keeps neighbours apart. Unlike BTD it builds no tree
//! first, so in a crowd more than c neighbours transmit together, and rumours can be lost.

use serde::Serialize;
use sinrlab::custom::{Common, Label, Message, Node, Now, OwnLabel, Round, Rumour};

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", rename = "flood")]
struct Flood {
    rumour: Rumour,
}

impl Message for Flood {
    fn rumour(&self) -> Option<Rumour> {
        Some(self.rumour)
    }
}

#[derive(Clone)]
struct Flooder {
    label: Label,
    sent: usize,
    /// The run of the family in which it sends its latest rumour.
    run: Option<u64>,
}

impl Node for Flooder {
    const NAME: &str = "selective-flooding";
    const TITLE: &str = "Selective flooding";
    const IDEA: &str = "In each run of the family, a node repeats its oldest unsent rumour.";
    type Knowledge = OwnLabel;
    type Message = Flood;

    fn new(me: OwnLabel) -> Self {
        Self { label: me.label, sent: 0, run: None }
    }

    fn rounds(common: &Common) -> Round {
        (common.nodes + common.rumours) * common.family_length()
    }

    fn next_turn(&self, now: &Now) -> Option<Round> {
        let turn = now.common.next_family_round(self.label, now.round);
        let is_repeat = self.run == Some((turn - 1) / now.common.family_length());
        (is_repeat || self.sent < now.held.len()).then_some(turn)
    }

    fn transmit(&mut self, now: &Now) -> Option<Flood> {
        let run = (now.round - 1) / now.common.family_length();
        self.sent += usize::from(self.run.replace(run) != Some(run));
        Some(Flood { rumour: now.held[self.sent - 1] })
    }
}

fn main() -> std::process::ExitCode {
    sinrlab::main_with::<Flooder>()
}
