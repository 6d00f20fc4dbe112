//! The sandbox: opening it, and choosing who transmits.

use super::State;
use super::layout::Pane;
use super::stamp::Stamp;
use crate::explain::snapshot::Snapshot;
use crate::scene::Layer;
use crate::sim::Label;

/// The sets of transmitters that Undo and Redo bring back, each with when it was left.
#[derive(Default)]
pub struct Trials([Vec<(Stamp, Vec<Label>)>; 2]);

impl Trials {
    /// Of what Undo and Redo would bring back.
    pub fn stamps(&self) -> [Option<Stamp>; 2] {
        self.0.each_ref().map(|stack| Some(stack.last()?.0))
    }
}

impl State {
    /// With no `transmitters`, it leaves the sandbox.
    pub fn show_sandbox(&mut self, transmitters: Option<&[Label]>) {
        self.player.pause();
        if transmitters.is_none() {
            self.trials = Trials::default();
        }
        self.sandbox = transmitters.map(|labels| Snapshot::of_sandbox(self.player.setup(), labels));
        self.chosen_sender = None;
    }

    /// The sandbox opens with the present round's transmitters, to be tampered with.
    pub fn toggle_sandbox(&mut self) {
        let (run, opens) = (self.player.now(), self.sandbox.is_none());
        let transmitters = run.setup().network.labels(run.transmitters().iter().copied());
        self.show_sandbox(opens.then_some(&transmitters));
        self.layout.layers = self.layout.layers.with(Layer::Zones, opens);
        self.layout.pane = opens.then_some(Pane::Why);
    }

    pub fn toggle_transmitter(&mut self, label: Label) {
        let Some(mut transmitters) = self.shown().sandbox_transmitters() else { return };
        match transmitters.binary_search(&label) {
            Ok(index) => _ = transmitters.remove(index),
            Err(_) => transmitters.push(label),
        }
        self.choose_transmitters(transmitters);
    }

    pub fn choose_transmitters(&mut self, transmitters: Vec<Label>) {
        let Some(before) = self.shown().sandbox_transmitters() else { return };
        if before == transmitters {
            return;
        }
        self.show_sandbox(Some(&transmitters));
        let [past, future] = &mut self.trials.0;
        past.push((Stamp::now(), before));
        future.clear();
    }

    /// `way` is 0 for Undo and 1 for Redo, as in the stamps.
    pub fn retry_transmitters(&mut self, way: usize) {
        let wanted: Option<Vec<Label>> = self.trials.0[way].last().map(|trial| trial.1.clone());
        let Some((wanted, before)) = wanted.zip(self.shown().sandbox_transmitters()) else {
            return;
        };
        self.show_sandbox(Some(&wanted));
        self.trials.0[way].pop();
        self.trials.0[1 - way].push((Stamp::now(), before));
    }
}
