//! The same round with pauses in it, for a network on which one round is long work.

use super::Engine;
use super::round::Messages;
use crate::sim::Round;
use crate::sim::node::now::Diary;
use crate::sim::node::protocol::Protocol;
use crate::sim::run::observer::Observer;
use crate::sim::run::simulation::Simulation;
use crate::sim::slices::{pause_if, pieces};

impl<P: Protocol, O: Observer<P>> Engine<P, O> {
    /// As `play`. The diary is `&mut` since a future that held `&Diary` would not be `Send`.
    pub(super) async fn play_with_pauses(&mut self, round: Round, diary: &mut Option<Diary>) {
        self.call_those_due(round, diary.as_ref());
        for places in pieces(self.touched.len(), self.setup.network.nodes_a_slice()) {
            pause_if(places.start > 0).await;
            self.take_turns(places, diary.as_ref());
        }
        if self.is_busy() {
            let network = &self.setup.network;
            self.channel.resolve_in_slices(network, &self.transmitters, &mut self.heard).await;
        }
        self.strike(diary.as_ref());
        if self.can_losses_matter() {
            self.note_losses(Messages::Muted).await;
        }
        if self.is_busy() {
            let failed: usize = self.tally();
            for places in pieces(self.heard.len(), self.setup.network.nodes_a_slice()) {
                pause_if(places.start > 0).await;
                self.deliver(places, diary.as_ref());
            }
            if failed > 0 && self.can_losses_matter() {
                self.note_losses(Messages::Sent).await;
            }
            self.end_delivery(diary.as_ref());
        }
        self.conclude_in_slices(diary).await;
    }

    pub(super) async fn conclude_in_slices(&mut self, diary: &mut Option<Diary>) {
        for places in pieces(self.touched.len(), self.setup.network.nodes_a_slice()) {
            pause_if(places.start > 0).await;
            self.conclude(places, diary.as_ref());
        }
        // An observer has most to do at the end of a phase.
        pause_if(self.journal.phases.iter().any(|phase| phase.end == self.round)).await;
        self.observe(diary.as_ref(), O::after_round);
        if let Some(checks) = self.long_checks() {
            checks.await;
        }
        self.close(diary.as_ref());
    }
}
