//! What is on show: the run at the playhead, or the sandbox in its place.

use std::sync::Arc;

use super::player::Player;
use super::search::{Found, Until};
use crate::app::platform::task::{Poll, Status, Task};
use crate::app::settings::Layout;
use crate::app::widgets::Messages;
use crate::explain::snapshot::Snapshot;
use crate::scene::panes::Pane;
use crate::scene::{Layer, Marks};
use crate::sim::run::setup::Setup;
use crate::sim::{Label, NodeIndex};

pub struct Playback {
    /// While the document is blank it holds the last run there was, which nothing shows.
    pub player: Player,
    /// Shown in place of the run while there is one.
    pub sandbox: Option<Snapshot>,
    pub search: Option<(Until, Task<Found>)>,
}

impl Playback {
    pub fn new(setup: Arc<Setup>) -> Self {
        Self { player: Player::new(setup), sandbox: None, search: None }
    }

    pub fn shown(&self, viewer: Option<Label>) -> Shown<'_> {
        Shown { player: &self.player, sandbox: self.sandbox.as_ref(), viewer }
    }

    pub fn snapshot(&self) -> &Snapshot {
        self.shown(None).snapshot()
    }

    pub fn sandbox_transmitters(&self) -> Option<Vec<Label>> {
        self.shown(None).sandbox_transmitters()
    }

    /// With no `transmitters`, it leaves the sandbox.
    pub fn show_sandbox(&mut self, transmitters: Option<&[Label]>) {
        self.player.pause();
        self.sandbox = transmitters.map(|labels| Snapshot::of_sandbox(self.player.setup(), labels));
    }

    /// The sandbox opens with the present round's transmitters, and with the views that explain it.
    pub fn set_sandbox_open(&mut self, opens: bool, layout: &mut Layout) {
        if opens == self.sandbox.is_some() {
            return;
        }
        let run = self.player.now();
        let transmitters = run.setup().network.labels(run.transmitters().iter().copied());
        self.show_sandbox(opens.then_some(&transmitters));
        layout.layers = layout.layers.with(Layer::Zones, opens);
        layout.pane = opens.then_some(Pane::Why);
    }

    /// Goes where a search has led. Returns the sender and the listener of a failed reception there.
    pub fn poll(
        &mut self,
        poll: &mut Poll,
        layout: &mut Layout,
        messages: &mut Messages,
    ) -> Option<(Label, Label)> {
        self.player.poll(poll);
        let (until, mut task) = self.search.take_if(|(_, task)| !task.poll(poll).is_running())?;
        let Some(Found { round, miss }) = task.take_last() else {
            if *task.status() == Status::Done {
                messages.tell(format!("“{}” does not happen after this round.", until.title()));
            }
            return None;
        };
        if until == Until::ModelsDisagree {
            layout.layers = layout.layers.with(Layer::Disagreements, true);
        }
        self.player.seek(round);
        miss
    }
}

#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub player: &'a Player,
    sandbox: Option<&'a Snapshot>,
    /// The node through whose eyes it is seen.
    pub viewer: Option<Label>,
}

impl<'a> Shown<'a> {
    pub fn snapshot(self) -> &'a Snapshot {
        self.sandbox.unwrap_or(self.player.snapshot())
    }

    pub fn is_sandbox(self) -> bool {
        self.sandbox.is_some()
    }

    pub fn sandbox_transmitters(self) -> Option<Vec<Label>> {
        let sandbox = self.sandbox?;
        Some(sandbox.network().labels(sandbox.run.transmitters().iter().copied()))
    }

    /// The least of the selected nodes.
    pub fn selected_node(self, marks: &Marks) -> Option<NodeIndex> {
        self.snapshot().network().index_of(*marks.selected.first()?)
    }
}
