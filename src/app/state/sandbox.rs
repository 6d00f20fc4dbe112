//! The sandbox: opening it, and choosing who transmits.

use std::sync::Arc;

use super::State;
use super::chore::Doing;
use super::layout::Pane;
use super::stamp::Stamp;
use super::start::sandbox;
use crate::app::platform::soon::LARGE;
use crate::explain::snapshot::Snapshot;
use crate::scene::Layer;
use crate::sim::Label;
use crate::sim::run::setup::Setup;
use crate::slices::whole;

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
    /// `None` leaves the sandbox.
    pub fn show_sandbox(&mut self, sandbox: Option<Snapshot>) {
        self.player.pause();
        if sandbox.is_none() {
            self.trials = Trials::default();
        }
        (self.sandbox, self.chosen_sender) = (sandbox, None);
    }

    /// Shows the sandbox with these `transmitters`, and then calls `then`.
    pub fn when_in_sandbox(
        &mut self,
        doing: Doing,
        mut transmitters: Vec<Label>,
        then: impl FnOnce(&mut State) + Send + 'static,
    ) {
        self.player.pause();
        let setup: Arc<Setup> = Arc::clone(self.player.now().setup());
        transmitters.retain(|&label| setup.network.index_of(label).is_some());
        transmitters.sort_unstable();
        transmitters.dedup();
        if self.shown().sandbox_transmitters().as_ref() == Some(&transmitters) {
            self.chosen_sender = None;
            return then(self);
        }
        let weight: usize = setup.network.weight();
        let work = async move || sandbox(&setup, &transmitters).await;
        let show = |state: &mut State, sandbox: Snapshot| {
            state.show_sandbox(Some(sandbox));
            then(state);
        };
        // A small network that showed its run meanwhile would flicker.
        match weight < LARGE {
            true => show(self, whole(work())),
            false => self.when_done(doing, weight, work, show),
        }
    }

    /// The sandbox opens with the present round's transmitters, to be tampered with.
    pub fn toggle_sandbox(&mut self) {
        let arrange = |state: &mut State| {
            let is_open: bool = state.sandbox.is_some();
            state.layout.layers = state.layout.layers.with(Layer::Zones, is_open);
            state.layout.pane = is_open.then_some(Pane::Why);
        };
        if self.sandbox.is_some() {
            self.show_sandbox(None);
            return arrange(self);
        }
        let run = self.player.now();
        let transmitters = run.setup().network.labels(run.transmitters().iter().copied());
        self.when_in_sandbox(Doing::Starting, transmitters, arrange);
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
        self.when_in_sandbox(Doing::Starting, transmitters, |state| {
            let [past, future] = &mut state.trials.0;
            past.push((Stamp::now(), before));
            future.clear();
        });
    }

    /// `way` is 0 for Undo and 1 for Redo, as in the stamps.
    pub fn retry_transmitters(&mut self, way: usize) {
        let wanted: Option<Vec<Label>> = self.trials.0[way].last().map(|trial| trial.1.clone());
        let Some((wanted, before)) = wanted.zip(self.shown().sandbox_transmitters()) else {
            return;
        };
        self.when_in_sandbox(Doing::Starting, wanted, move |state| {
            state.trials.0[way].pop();
            state.trials.0[1 - way].push((Stamp::now(), before));
        });
    }
}
