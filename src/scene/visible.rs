//! The nodes that a picture has to look at: those in and around the frame, or a sample of them.

use emath::{Pos2, Rect, Vec2};

use super::{Look, glyphs};
use crate::explain::snapshot::Snapshot;
use crate::sim::NodeIndex;

/// In square points. With less room than this, dots lie on top of one another and only cost time.
const ROOM_FOR_A_DOT: f32 = 28.0;
const ALWAYS_ON_SCREEN: usize = 4_000;
pub const MOST_ON_SCREEN: usize = 16_000;
const MOST_HALOS: usize = 200;

pub struct Visible {
    /// Ascending.
    pub nodes: Vec<NodeIndex>,
    pub is_sample: bool,
    /// Whether there are too many dots to draw a ring round each. This is asked of the selection,
    /// of the followed rumour's holders, and of the transmitters.
    pub are_many_selected: bool,
    pub do_many_hold: bool,
    pub do_many_send: bool,
}

impl Visible {
    /// `at` has the place of every node, and `range` is the radio's range on the screen.
    pub fn of(snapshot: &Snapshot, look: Look, at: &[Pos2], range: f32) -> Self {
        let (run, radius) = (&*snapshot.run, look.camera.node_radius());
        // An edge that crosses the frame has both its ends within a range of it.
        let around: Rect = look.frame.expand(range.max(radius) + 1.0);
        let mut nodes: Vec<NodeIndex> =
            (0..at.len()).filter(|&node| around.contains(at[node])).collect();
        let room: usize = (look.frame.area() / ROOM_FOR_A_DOT) as usize;
        let most: usize = room.clamp(ALWAYS_ON_SCREEN, MOST_ON_SCREEN);
        let is_sample: bool = look.is_on_screen && nodes.len() > most;
        if is_sample {
            nodes = sample(at, around, most, nodes);
            nodes.extend(notable(snapshot, look));
            nodes.sort();
            nodes.dedup();
        }
        let is_over_limit = |has_halo: &dyn Fn(NodeIndex) -> bool| {
            let mut haloed = nodes.iter().filter(|&&node| has_halo(node));
            look.is_on_screen
                && radius < glyphs::LEAST_DETAILED_RADIUS
                && haloed.nth(MOST_HALOS).is_some()
        };
        let are_many_selected: bool = look.marks.selected.len() > MOST_HALOS
            && is_over_limit(&|node| look.marks.selected.contains(&snapshot.network().label(node)));
        let do_many_hold: bool = (look.marks.rumour)
            .is_some_and(|rumour| is_over_limit(&|node| run.rumours(node).holds(rumour)));
        let do_many_send: bool = run.transmitters().len() > MOST_HALOS
            && is_over_limit(&|node| snapshot.moment.air.sent_by(node).is_some());
        Self { nodes, is_sample, are_many_selected, do_many_hold, do_many_send }
    }
}

/// One node for each cell of a fine grid, so that no outlier is lost.
fn sample(at: &[Pos2], around: Rect, cells: usize, mut nodes: Vec<NodeIndex>) -> Vec<NodeIndex> {
    let side: f32 = (around.area() / cells as f32).sqrt();
    // The grid moves with the network, or panning would make the sample flicker.
    let anchor: Pos2 = at[0];
    let origin: Pos2 = anchor - side * ((anchor - around.min) / side).ceil();
    let size: Vec2 = (around.max - origin) / side;
    let (columns, rows) = (size.x as usize + 1, size.y as usize + 1);
    let cells_a_point: f32 = side.recip();
    let mut is_taken: Vec<bool> = vec![false; columns * rows];
    nodes.retain(|&node| {
        let cell: Vec2 = (at[node] - origin) * cells_a_point;
        let taken = is_taken.get_mut(cell.y as usize * columns + cell.x as usize);
        taken.is_some_and(|taken| !std::mem::replace(taken, true))
    });
    nodes
}

/// The nodes that no sample may leave out.
fn notable(snapshot: &Snapshot, look: Look) -> Vec<NodeIndex> {
    let (run, network) = (&*snapshot.run, snapshot.network());
    let struck = run.setup().incidents.iter().flat_map(|incident| incident.labels());
    let selected = look.marks.selected.iter().copied().take(MOST_ON_SCREEN / 16);
    let named = struck.chain(selected).filter_map(|label| network.index_of(label));
    named.chain(network.sources()).chain(run.transmitters().iter().copied()).collect()
}
