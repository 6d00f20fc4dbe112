//! Cutting a loop over nodes into pieces.

use std::ops::Range;

pub const NODES_A_SLICE: usize = 1_024;

/// A node with more neighbours than this counts as several.
pub const LINKS_A_NODE: usize = 32;

/// Cuts `0..count` into pieces of at most `size`.
pub fn pieces(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(size).map(move |first| first..count.min(first + size))
}
