//! Points of the plane, and the distances that do not depend on a range.

use petgraph::unionfind::UnionFind;

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(crate) fn distance_squared(self, other: Self) -> f64 {
        let (dx, dy) = (self.x - other.x, self.y - other.y);
        dx * dx + dy * dy
    }

    pub fn distance(self, other: Self) -> f64 {
        self.distance_squared(other).sqrt()
    }
}

/// The lower left and the upper right corner of the least box around `points`.
pub fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    let empty = [
        Point::new(f64::INFINITY, f64::INFINITY),
        Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    ];
    // No point is NaN, so the care that `f64::min` takes is not needed.
    let least = |known: f64, value: f64| if value < known { value } else { known };
    let most = |known: f64, value: f64| if value > known { value } else { known };
    points.fold(empty, |[low, high], at| {
        [
            Point::new(least(low.x, at.x), least(low.y, at.y)),
            Point::new(most(high.x, at.x), most(high.y, at.y)),
        ]
    })
}

/// The edge lengths of a shortest spanning tree of the distinct points, ascending.
///
/// The first is the least distance between two points and the last is the least range that
/// connects them all. This is Borůvka's method on a k-d tree; a Delaunay library takes quadratic
/// time on nodes in a line, which is a common layout here.
pub fn spanning_lengths(mut points: Vec<Point>) -> Vec<f64> {
    // Adding 0 turns −0 into 0, so that equal points have equal bits.
    points.iter_mut().for_each(|at| *at = Point::new(at.x + 0.0, at.y + 0.0));
    points.sort_unstable_by_key(|at| (at.x.to_bits(), at.y.to_bits()));
    points.dedup();
    let count = points.len();
    let mut tree = KdTree {
        boxes: vec![[Point::default(); 2]; count],
        parts: Vec::new(),
        is_one_part: vec![false; count],
        points,
    };
    tree.arrange(0, count);
    let (mut parts, mut lengths): (UnionFind<usize>, Vec<f64>) =
        (UnionFind::new(count), Vec::new());
    loop {
        tree.parts = (0..count).map(|point| parts.find_mut(point)).collect();
        tree.mark(0, count);
        let mut shortest: Vec<(f64, usize, usize)> = vec![(f64::INFINITY, 0, 0); count];
        for point in 0..count {
            tree.find_nearest_outside(point, 0, count, &mut shortest[tree.parts[point]]);
        }
        let known = lengths.len();
        lengths.extend(
            shortest.into_iter().filter(|&(_, a, b)| parts.union(a, b)).map(|edge| edge.0.sqrt()),
        );
        if lengths.len() == known {
            lengths.sort_unstable_by(f64::total_cmp);
            return lengths;
        }
    }
}

/// The subtree of `from..to` has its root in the middle, and the other lists are indexed by roots.
struct KdTree {
    points: Vec<Point>,
    boxes: Vec<[Point; 2]>,
    parts: Vec<usize>,
    is_one_part: Vec<bool>,
}

impl KdTree {
    fn arrange(&mut self, from: usize, to: usize) {
        if from < to {
            let (root, [low, high]) =
                (from.midpoint(to), bounds(self.points[from..to].iter().copied()));
            let along = |at: &Point| if high.x - low.x > high.y - low.y { at.x } else { at.y };
            self.points[from..to]
                .select_nth_unstable_by(root - from, |a, b| along(a).total_cmp(&along(b)));
            self.boxes[root] = [low, high];
            self.arrange(from, root);
            self.arrange(root + 1, to);
        }
    }

    fn mark(&mut self, from: usize, to: usize) {
        if from < to {
            let root = from.midpoint(to);
            self.is_one_part[root] =
                self.parts[from..to].iter().all(|&part| part == self.parts[root]);
            self.mark(from, root);
            self.mark(root + 1, to);
        }
    }

    /// Improves `best`, a squared length and two ends, with an edge from `point` to another part.
    fn find_nearest_outside(
        &self,
        point: usize,
        from: usize,
        to: usize,
        best: &mut (f64, usize, usize),
    ) {
        let (root, at) = (from.midpoint(to), self.points[point]);
        if from == to || (self.is_one_part[root] && self.parts[root] == self.parts[point]) {
            return;
        }
        let [low, high] = self.boxes[root];
        if at.distance_squared(Point::new(at.x.max(low.x).min(high.x), at.y.max(low.y).min(high.y)))
            >= best.0
        {
            return;
        }
        let squared = at.distance_squared(self.points[root]);
        if squared < best.0 && self.parts[root] != self.parts[point] {
            *best = (squared, point, root);
        }
        let sides = if point < root {
            [(from, root), (root + 1, to)]
        } else {
            [(root + 1, to), (from, root)]
        };
        sides.into_iter().for_each(|(from, to)| self.find_nearest_outside(point, from, to, best));
    }
}
