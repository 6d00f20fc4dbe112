//! What the selected node shows: the reception that is explained, and whose eyes are looked through.

use super::state::{Canvas, SenderChoice};
use crate::app::playback::Playback;
use crate::app::settings::Layout;
use crate::explain::why::{self, Account};
use crate::scene::panes::Pane;
use crate::sim::Label;
use crate::sim::radio::channel::Reception;

impl Canvas {
    /// The selected node's reception of the chosen sender, or else of the loudest.
    fn account(&self, playback: &Playback) -> Option<Account> {
        let (snapshot, listener) =
            (playback.snapshot(), playback.shown(None).selected_node(&self.marks)?);
        let (run, network) = (&*snapshot.run, snapshot.network());
        let is_current = |choice: &&SenderChoice| {
            choice.listener == network.label(listener)
                && choice.place == (run.round(), playback.sandbox_transmitters())
        };
        let chosen = self
            .chosen_sender
            .as_ref()
            .filter(is_current)
            .and_then(|choice| network.index_of(choice.sender));
        let sender =
            chosen.or_else(|| why::loudest(run, listener)).filter(|&sender| sender != listener)?;
        Some(Account::of(run, Reception { sender, listener }))
    }

    pub fn ask_why(
        &mut self,
        (sender, listener): (Label, Label),
        playback: &Playback,
        layout: &mut Layout,
    ) {
        self.marks.selected = [listener].into();
        let round =
            playback.sandbox.as_ref().map_or(playback.player.aim(), |sandbox| sandbox.moment.round);
        self.chosen_sender = Some(SenderChoice {
            sender,
            listener,
            place: (round, playback.sandbox_transmitters()),
        });
        layout.pane = Some(Pane::Why);
    }

    /// Selects a node and, unless a pane is open, opens the one that has most to say about it.
    pub fn inspect(&mut self, label: Label, playback: &Playback, layout: &mut Layout) {
        self.marks.selected = [label].into();
        let network = playback.snapshot().network();
        let is_in_range =
            |account: Account| network.distance(account.link.sender, account.link.listener) <= 1.0;
        let pane =
            if self.account(playback).is_some_and(is_in_range) { Pane::Why } else { Pane::Node };
        layout.pane.get_or_insert(pane);
    }

    /// Once a frame, brings the marks in line with the panes.
    pub fn update_marks(&mut self, playback: &Playback, layout: &Layout) {
        self.marks.account =
            (layout.pane == Some(Pane::Why)).then(|| self.account(playback)).flatten();
        self.marks.theorem = layout.pane.and_then(Pane::theorem);
        let has_eyes = layout.nodes_eye && playback.sandbox.is_none();
        self.marks.viewer = self.marks.selected.first().copied().filter(|_| has_eyes);
        self.marks.rumour.take_if(|_| layout.pane != Some(Pane::Rumours));
    }
}
