//! Roughly where each neighbour lies, seen from the sender. The ears of one sender are then side
//! by side in memory, while their positions are scattered over the whole list of nodes.

use crate::sim::NodeIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::topology::Topology;

const STEPS_A_RANGE: f64 = 32_000.0;
/// In ranges: more than half a step along both axes, and the rounding of the largest coordinates.
pub const ROUGHNESS: f64 = 1.0 / STEPS_A_RANGE;

#[derive(Clone, Copy, Debug)]
pub struct Offset([i16; 2]);

impl Offset {
    /// Within [`ROUGHNESS`] of the listener.
    pub fn added_to(self, mouth: Point) -> Point {
        let [x, y] = self.0.map(|steps| f64::from(steps) * STEPS_A_RANGE.recip());
        Point::new(mouth.x + x, mouth.y + y)
    }
}

#[derive(Debug)]
pub struct Offsets(Vec<Offset>);

impl Offsets {
    pub fn new(topology: &Topology) -> Self {
        let mut offsets: Vec<Offset> = Vec::with_capacity(2 * topology.link_count());
        for sender in topology.nodes() {
            let mouth = topology.position(sender);
            offsets.extend(topology.neighbours(sender).map(|listener| {
                let ear = topology.position(listener);
                Offset(
                    [ear.x - mouth.x, ear.y - mouth.y]
                        .map(|by| (by * STEPS_A_RANGE).round() as i16),
                )
            }));
        }
        Self(offsets)
    }

    /// One for each neighbour, in order.
    pub fn around(&self, topology: &Topology, sender: NodeIndex) -> &[Offset] {
        &self.0[topology.link_numbers(sender)]
    }
}
