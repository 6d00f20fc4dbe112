//! The nodes that a picture has to look at: those in and around the frame, or a sample of them.

use emath::{Pos2, Rect, Vec2};

use super::Stage;
use crate::sim::NodeIndex;

/// In square points. With less room each, dots lie on top of one another and only cost time.
const ROOM_FOR_A_DOT: f32 = 28.0;
const ALWAYS_ON_SCREEN: usize = 4_000;
pub const MOST_ON_SCREEN: usize = 16_000;

#[derive(Default)]
pub struct Cast {
    /// Ascending.
    pub nodes: Vec<NodeIndex>,
    pub is_sample: bool,
}

impl Cast {
    pub fn of(stage: &Stage) -> Self {
        // An edge that crosses the frame has both its ends within a range of it.
        let around: Rect = stage.look.frame.expand(stage.range.max(stage.radius) + 1.0);
        let near = stage.network.nodes().filter(|&node| around.contains(stage.at[node]));
        let nodes: Vec<NodeIndex> = near.collect();
        let room: usize = (stage.look.frame.area() / ROOM_FOR_A_DOT) as usize;
        let most: usize = room.clamp(ALWAYS_ON_SCREEN, MOST_ON_SCREEN);
        let is_sample: bool = stage.look.is_on_screen && nodes.len() > most;
        Self {
            nodes: if is_sample { sample(stage, around, most, nodes) } else { nodes },
            is_sample,
        }
    }
}

/// One node for each cell of a fine grid, so that no outlier is lost, and all that stand out.
fn sample(stage: &Stage, around: Rect, cells: usize, mut nodes: Vec<NodeIndex>) -> Vec<NodeIndex> {
    let side: f32 = (around.area() / cells as f32).sqrt();
    // The grid moves with the network, or panning would make the sample flicker.
    let anchor: Pos2 = stage.at[0];
    let origin: Pos2 = anchor - side * ((anchor - around.min) / side).ceil();
    let size: Vec2 = (around.max - origin) / side;
    let (columns, rows) = (size.x as usize + 1, size.y as usize + 1);
    let mut is_taken: Vec<bool> = vec![false; columns * rows];
    nodes.retain(|&node| {
        let cell: Vec2 = (stage.at[node] - origin) / side;
        let taken = is_taken.get_mut(cell.y as usize * columns + cell.x as usize);
        taken.is_some_and(|taken| !std::mem::replace(taken, true))
    });
    let incidents = stage.run.setup().incidents.iter().flat_map(|incident| incident.labels());
    let selected = stage.look.marks.selected.iter().copied().take(MOST_ON_SCREEN / 16);
    let labels = stage.sources.iter().copied().chain(incidents).chain(selected);
    nodes.extend(labels.filter_map(|label| stage.network.index_of(label)));
    nodes.extend(stage.run.transmitters());
    nodes.sort();
    nodes.dedup();
    nodes
}
