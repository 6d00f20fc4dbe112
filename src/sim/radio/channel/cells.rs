//! One round's transmitters sorted into coarse cells, so that distant ones can be counted in bulk.

use super::bounds::Bounds;
use super::path_loss::PathLoss;
use crate::sim::radio::geometry::{Point, bounds};

/// With no more transmitters than this, looking at each is quicker, and there is one cell.
pub const FEW: usize = 48;
/// In ranges.
const LEAST_SIDE: f64 = 4.0;
/// In cells: how far around a sender transmitters are always looked at one by one.
pub const FIRST_RADIUS: usize = 2;

/// In ranges. It allows for a point that rounding has put in the next cell, and for the error in
/// a listener's rough position.
const MARGIN: f64 = 1e-3;

/// A column and a row.
pub type Cell = [usize; 2];

/// The cells around a sender that are within `radius` of it, and in no ring before.
#[derive(Debug)]
struct Ring {
    radius: usize,
    /// What one transmitter there adds, anywhere in the sender's range.
    each: Bounds,
}

#[derive(Debug, Default)]
pub struct Cells {
    corner: Point,
    side: f64,
    size: Cell,
    /// In the order given.
    given: Vec<Point>,
    /// The cell of each of those.
    homes: Vec<Cell>,
    /// Row by row, and cell by cell within a row.
    points: Vec<Point>,
    /// Where each cell's points start.
    starts: Vec<u32>,
    /// For each corner of the grid, the points below and to the left of it.
    sums: Vec<u32>,
    /// Beyond `FIRST_RADIUS`. The last covers the grid from any cell.
    rings: Vec<Ring>,
}

impl Cells {
    pub fn fill(&mut self, points: impl Iterator<Item = Point>, path_loss: &PathLoss) {
        self.given.clear();
        self.given.extend(points);
        let points = &self.given;
        if points.len() <= FEW {
            return;
        }
        let ([low, high], count) = (bounds(points.iter().copied()), points.len() as f64);
        let (width, height) = (high.x - low.x, high.y - low.y);
        let side = LEAST_SIDE.max((width * height / count).sqrt()).max(width.max(height) / count);
        let cell_of = |at: Point| {
            [at.x - low.x, at.y - low.y].map(|offset| (offset * side.recip()) as u32 as usize)
        };
        (self.corner, self.side, self.size) = (low, side, cell_of(high).map(|last| last + 1));
        self.homes.clear();
        self.homes.extend(points.iter().map(|&at| cell_of(at)));
        self.sort();
        self.sum();
        self.lay_rings(path_loss);
    }

    pub fn given(&self) -> &[Point] {
        &self.given
    }

    /// A counting sort: first each cell's end, which placing its points turns into its start.
    fn sort(&mut self) {
        let [columns, rows] = self.size;
        self.starts.clear();
        self.starts.resize(columns * rows + 1, 0);
        for &[column, row] in &self.homes {
            self.starts[row * columns + column] += 1;
        }
        let mut end: u32 = 0;
        for start in &mut self.starts {
            end += *start;
            *start = end;
        }
        self.points.resize(self.given.len(), Point::default());
        for (&at, &[column, row]) in self.given.iter().zip(&self.homes) {
            let start = &mut self.starts[row * columns + column];
            *start -= 1;
            self.points[*start as usize] = at;
        }
    }

    fn sum(&mut self) {
        let [columns, rows] = self.size;
        self.sums.clear();
        self.sums.resize(columns + 1, 0);
        for row in 0..rows {
            let (starts, above) = (&self.starts[row * columns..][..=columns], self.sums.len());
            self.sums.extend_from_within(above - starts.len()..);
            for (sum, start) in self.sums[above..].iter_mut().zip(starts) {
                *sum += start - starts[0];
            }
        }
    }

    fn lay_rings(&mut self, path_loss: &PathLoss) {
        let (side, mut radius) = (self.side, FIRST_RADIUS);
        self.rings.clear();
        while radius + 1 < self.size[0].max(self.size[1]) {
            // Rings widen as they go out, so there are only a logarithmic number of them.
            let outer = radius + radius.div_ceil(2);
            let (nearest, farthest) =
                (radius as f64 * side - MARGIN, (outer + 1) as f64 * side + MARGIN);
            let least = path_loss.far_from_sender(2.0 * farthest * farthest).least;
            let most = path_loss.far_from_sender(nearest * nearest).most;
            self.rings.push(Ring { radius: outer, each: Bounds { least, most } });
            radius = outer;
        }
    }

    /// The columns and the rows of the cells within `radius` of `centre`, each as a half-open span.
    fn window(&self, centre: Cell, radius: usize) -> [[usize; 2]; 2] {
        let span = |axis: usize| {
            [centre[axis].saturating_sub(radius), (centre[axis] + radius + 1).min(self.size[axis])]
        };
        [span(0), span(1)]
    }

    #[inline(always)]
    fn count_within(&self, centre: Cell, radius: usize) -> u32 {
        let [[left, right], [bottom, top]] = self.window(centre, radius);
        let sum = |row: usize, column: usize| self.sums[row * (self.size[0] + 1) + column];
        sum(top, right) + sum(bottom, left) - sum(top, left) - sum(bottom, right)
    }

    /// Hands `visit` the points within `radius` cells of point number `point`, a row at a time.
    /// Returns how many they are, unless they are all.
    #[inline(always)]
    pub fn visit_within(
        &self,
        point: usize,
        radius: usize,
        mut visit: impl FnMut(&[Point]),
    ) -> Option<u32> {
        if self.given.len() <= FEW {
            visit(&self.given);
            return None;
        }
        let [[left, right], [bottom, top]] = self.window(self.homes[point], radius);
        let mut inside: u32 = 0;
        for row in (bottom..top).map(|row| row * self.size[0]) {
            let (start, end) = (self.starts[row + left], self.starts[row + right]);
            visit(&self.points[start as usize..end as usize]);
            inside += end - start;
        }
        (inside < self.points.len() as u32).then_some(inside)
    }

    /// The interference anywhere in range of `point`, from all but the `inside` points that are
    /// within `FIRST_RADIUS`.
    pub fn beyond_first_radius(&self, point: usize, mut inside: u32) -> Bounds {
        let (home, mut total) = (self.homes[point], Bounds::default());
        for ring in &self.rings {
            let within = self.count_within(home, ring.radius);
            total += ring.each.times(f64::from(within - inside));
            inside = within;
        }
        total
    }

    /// The interference at one listener from beyond `radius`. Its position may be rough. Thinner
    /// rings make this about twice as tight as `beyond_first_radius`.
    pub fn beyond(
        &self,
        point: usize,
        mut radius: usize,
        listener_at: Point,
        path_loss: &PathLoss,
    ) -> Bounds {
        let (home, mut total) = (self.homes[point], Bounds::default());
        let off_centre = |offset: f64, cell: usize| {
            (offset - (f64::from(cell as u32) + 0.5) * self.side).abs() + MARGIN
        };
        let across = off_centre(listener_at.x - self.corner.x, home[0]);
        let up = off_centre(listener_at.y - self.corner.y, home[1]);
        let reach = |radius: usize| (f64::from(radius as u32) + 0.5) * self.side;
        let mut inside = self.count_within(home, radius);
        while inside < self.points.len() as u32 {
            let outer = radius + 1 + radius / 4;
            let within = self.count_within(home, outer);
            let nearest = reach(radius) - across.max(up);
            let corner = Point::new(reach(outer) + across, reach(outer) + up);
            let least =
                path_loss.far_from_listener(corner.distance_squared(Point::default())).least;
            let most = path_loss.far_from_listener(nearest * nearest).most;
            total += Bounds { least, most }.times(f64::from(within - inside));
            (radius, inside) = (outer, within);
        }
        total
    }
}
