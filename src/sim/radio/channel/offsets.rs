//! Roughly where each neighbour lies, seen from the sender. The offsets of one sender are side
//! by side in memory, while its neighbours' positions are scattered over the whole list of nodes.

use wide::{f32x4, i32x4};

use crate::sim::NodeIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::topology::Topology;

/// How many offsets one SIMD vector holds.
pub const LANES: usize = 4;
const STEPS_A_RANGE: f32 = 32_000.0;
/// In ranges: more than half a step along both axes, with the rounding of the largest coordinates
/// and of single precision.
pub const ROUGHNESS: f64 = 1.0 / STEPS_A_RANGE as f64;

/// Two signed numbers of steps, in one word so that four fill a vector.
#[derive(Clone, Copy, Debug)]
pub struct Offset(i32);

impl Offset {
    fn between(sender_at: Point, listener_at: Point) -> Self {
        let steps = |ranges: f64| (ranges * f64::from(STEPS_A_RANGE)).round() as i32;
        Self(steps(listener_at.x - sender_at.x) << 16 | steps(listener_at.y - sender_at.y) & 0xFFFF)
    }

    #[inline]
    pub fn coordinates(group: [Self; LANES]) -> [f32x4; 2] {
        let words = i32x4::new(group.map(|offset| offset.0));
        let ranges = |steps: i32x4| f32x4::from_i32x4(steps) * STEPS_A_RANGE.recip();
        [ranges(words >> 16), ranges((words << 16) >> 16)]
    }

    /// Within [`ROUGHNESS`] of the listener.
    pub fn added_to(self, sender_at: Point) -> Point {
        let [x, y] = Self::coordinates([self; LANES]).map(|lanes| f64::from(lanes.to_array()[0]));
        Point::new(sender_at.x + x, sender_at.y + y)
    }
}

#[derive(Debug)]
pub struct Offsets(Vec<Offset>);

impl Offsets {
    pub fn new(topology: &Topology) -> Self {
        let mut offsets: Vec<Offset> = Vec::with_capacity(2 * topology.link_count() + LANES);
        for sender in topology.nodes() {
            let listeners = topology.neighbours(sender).map(|listener| topology.position(listener));
            offsets.extend(
                listeners
                    .map(|listener_at| Offset::between(topology.position(sender), listener_at)),
            );
        }
        offsets.extend([Offset(0); LANES]);
        Self(offsets)
    }

    /// One for each neighbour, in order. The last group is filled up with others.
    #[inline]
    pub fn around(&self, topology: &Topology, sender: NodeIndex) -> &[[Offset; LANES]] {
        let links = topology.link_numbers(sender);
        self.0[links.start..links.end + LANES - 1].as_chunks().0
    }
}
