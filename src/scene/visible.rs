//! The nodes that a picture has to look at: those in and around the frame, or a sample of them.

use emath::{Pos2, Rect, Vec2};

use super::DrawContext;
use crate::sim::NodeIndex;

/// In square points. With less room each, dots lie on top of one another and only cost time.
const ROOM_FOR_A_DOT: f32 = 28.0;
const ALWAYS_ON_SCREEN: usize = 4_000;
pub const MOST_ON_SCREEN: usize = 16_000;
const MOST_HALOS: usize = 200;

#[derive(Default)]
pub struct Visible {
    /// Ascending.
    pub nodes: Vec<NodeIndex>,
    pub is_sample: bool,
    /// These have too many dots for a ring round each: the selection, the followed rumour's holders,
    /// and the transmitters.
    pub are_many_selected: bool,
    pub do_many_hold: bool,
    pub do_many_send: bool,
}

impl Visible {
    pub fn of(ctx: &DrawContext) -> Self {
        // An edge that crosses the frame has both its ends within a range of it.
        let around: Rect = ctx.look.frame.expand(ctx.range.max(ctx.radius) + 1.0);
        let mut nodes: Vec<NodeIndex> = Vec::with_capacity(ctx.at.len());
        nodes.extend(
            (0..).zip(&ctx.at).filter_map(|(node, &at)| around.contains(at).then_some(node)),
        );
        let room: usize = (ctx.look.frame.area() / ROOM_FOR_A_DOT) as usize;
        let most: usize = room.clamp(ALWAYS_ON_SCREEN, MOST_ON_SCREEN);
        let is_sample: bool = ctx.look.is_on_screen && nodes.len() > most;
        if is_sample {
            nodes = sample(ctx, around, most, nodes);
        }
        let is_over_limit = |has_halo: &dyn Fn(NodeIndex) -> bool| {
            let mut haloed = nodes.iter().filter(|&&node| has_halo(node));
            ctx.look.is_on_screen && ctx.has_dots() && haloed.nth(MOST_HALOS).is_some()
        };
        let are_many_selected: bool = ctx.look.marks.selected.len() > MOST_HALOS
            && is_over_limit(&|node| ctx.is_selected(node));
        let do_many_hold: bool = (ctx.look.marks.rumour)
            .is_some_and(|rumour| is_over_limit(&|node| ctx.run.rumours(node).holds(rumour)));
        let do_many_send: bool = ctx.run.transmitters().len() > MOST_HALOS
            && is_over_limit(&|node| ctx.moment.air.sent_by(node).is_some());
        Self { nodes, is_sample, are_many_selected, do_many_hold, do_many_send }
    }
}

/// One node for each cell of a fine grid, so that no outlier is lost, and all that stand out.
fn sample(
    ctx: &DrawContext,
    around: Rect,
    cells: usize,
    mut nodes: Vec<NodeIndex>,
) -> Vec<NodeIndex> {
    let side: f32 = (around.area() / cells as f32).sqrt();
    // The grid moves with the network, or panning would make the sample flicker.
    let anchor: Pos2 = ctx.at[0];
    let origin: Pos2 = anchor - side * ((anchor - around.min) / side).ceil();
    let size: Vec2 = (around.max - origin) / side;
    let (columns, rows) = (size.x as usize + 1, size.y as usize + 1);
    let cells_a_point: f32 = side.recip();
    let mut is_taken: Vec<bool> = vec![false; columns * rows];
    nodes.retain(|&node| {
        let cell: Vec2 = (ctx.at[node] - origin) * cells_a_point;
        let taken = is_taken.get_mut(cell.y as usize * columns + cell.x as usize);
        taken.is_some_and(|taken| !std::mem::replace(taken, true))
    });
    let incidents = ctx.run.setup().incidents.iter().flat_map(|incident| incident.labels());
    let selected = ctx.look.marks.selected.iter().copied().take(MOST_ON_SCREEN / 16);
    let labels = ctx.sources.iter().copied().chain(incidents).chain(selected);
    nodes.extend(labels.filter_map(|label| ctx.network.index_of(label)));
    nodes.extend(ctx.run.transmitters());
    nodes.sort();
    nodes.dedup();
    nodes
}
