//! What is on show: the run at the playhead, or the sandbox in its place.

use super::player::Player;
use crate::explain::snapshot::Snapshot;
use crate::scene::Marks;
use crate::sim::{Label, NodeIndex};

#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub player: &'a Player,
    sandbox: Option<&'a Snapshot>,
    /// The node through whose eyes it is seen.
    pub viewer: Option<Label>,
}

impl<'a> Shown<'a> {
    pub fn new(player: &'a Player, sandbox: Option<&'a Snapshot>, marks: &Marks) -> Self {
        Self { player, sandbox, viewer: marks.viewer }
    }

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
