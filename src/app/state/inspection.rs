//! What is being looked at: the run or the sandbox, a node, a reception.

use super::State;
use super::layout::Pane;
use super::shown::Shown;
use crate::explain::snapshot::Snapshot;
use crate::explain::why::{self, Account};
use crate::sim::radio::channel::Reception;
use crate::sim::{Label, Round};

impl State {
    pub fn shown(&self) -> Shown<'_> {
        Shown::new(&self.player, self.sandbox.as_ref(), &self.canvas.marks)
    }

    pub fn snapshot(&self) -> &Snapshot {
        self.shown().snapshot()
    }

    /// The selected node's reception of the chosen sender, or else of the loudest.
    fn account(&self) -> Option<Account> {
        let (snapshot, listener) =
            (self.snapshot(), self.shown().selected_node(&self.canvas.marks)?);
        let (run, network) = (&*snapshot.run, snapshot.network());
        let is_current = |choice: &SenderChoice| {
            choice.listener == network.label(listener) && choice.round == run.round()
        };
        let chosen = self
            .chosen_sender
            .filter(is_current)
            .and_then(|choice| network.index_of(choice.sender));
        let sender =
            chosen.or_else(|| why::loudest(run, listener)).filter(|&sender| sender != listener)?;
        Some(Account::of(run, Reception { sender, listener }))
    }

    pub fn ask_why(&mut self, sender: Label, listener: Label) {
        self.canvas.marks.selected = [listener].into();
        let round = self.sandbox.as_ref().map_or(self.player.aim(), |sandbox| sandbox.moment.round);
        self.chosen_sender = Some(SenderChoice { sender, listener, round });
        self.layout.pane = Some(Pane::Why);
    }

    /// Selects a node and, unless a pane is open, opens the one that has most to say about it.
    pub fn inspect(&mut self, label: Label) {
        self.canvas.marks.selected = [label].into();
        let network = self.snapshot().network();
        let in_earshot = self.account().is_some_and(|account| {
            network.distance(account.link.sender, account.link.listener) <= 1.0
        });
        self.layout.pane.get_or_insert(if in_earshot { Pane::Why } else { Pane::Node });
    }

    /// Brings the canvas's marks in line with the panes.
    pub fn update_marks(&mut self) {
        self.canvas.marks.account =
            (self.layout.pane == Some(Pane::Why)).then(|| self.account()).flatten();
        let has_eyes = self.layout.nodes_eye && self.sandbox.is_none();
        self.canvas.marks.viewer = self.canvas.marks.selected.first().copied().filter(|_| has_eyes);
        if self.layout.pane != Some(Pane::Rumours) {
            self.canvas.marks.rumour = None;
        }
    }
}

/// It holds for one round only; in any other, the loudest transmitter is explained.
#[derive(Clone, Copy)]
pub struct SenderChoice {
    sender: Label,
    listener: Label,
    round: Round,
}
