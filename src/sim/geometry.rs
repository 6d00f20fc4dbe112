//! Points of the plane, and the distances that do not depend on a range.

use petgraph::unionfind::UnionFind;
use spade::{DelaunayTriangulation, Point2, Triangulation};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn distance_squared(self, other: Self) -> f64 {
        let (dx, dy) = (self.x - other.x, self.y - other.y);
        dx * dx + dy * dy
    }

    pub fn distance(self, other: Self) -> f64 {
        self.distance_squared(other).sqrt()
    }
}

/// The edge lengths of a shortest spanning tree of the distinct points, ascending.
///
/// The first is the least distance between two points and the last is the least range that
/// connects them all. Empty for a single point, and when a coordinate is beyond all reason.
pub fn spanning_lengths(points: impl Iterator<Item = Point>) -> Vec<f64> {
    let vertices: Vec<Point2<f64>> =
        points.map(|point| spade::mitigate_underflow(Point2::new(point.x, point.y))).collect();
    // A Delaunay triangulation contains the tree and has only O(n) edges.
    let Ok(mesh) = DelaunayTriangulation::<Point2<f64>>::bulk_load(vertices) else {
        return Vec::new();
    };
    let mut edges: Vec<(f64, [usize; 2])> = mesh
        .undirected_edges()
        .map(|edge| (edge.length_2().sqrt(), edge.vertices().map(|end| end.fix().index())))
        .collect();
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut parts: UnionFind<usize> = UnionFind::new(mesh.num_vertices());
    edges.into_iter().filter(|&(_, [a, b])| parts.union(a, b)).map(|edge| edge.0).collect()
}
