//! One round's transmitters sorted into coarse cells, so that distant ones can be counted in bulk.

use super::fading::{Bounds, Fading};
use crate::sim::radio::geometry::{Point, bounds};

/// With no more transmitters than this, looking at each is quicker, and there is one cell.
const FEW: usize = 32;
/// In ranges.
const LEAST_SIDE: f64 = 4.0;

/// A column and a row.
pub type Cell = [usize; 2];

#[derive(Debug, Default)]
pub struct Cells {
    corner: Point,
    side: f64,
    size: Cell,
    /// Row by row, and cell by cell within a row.
    points: Vec<Point>,
    /// Where each cell's points start.
    starts: Vec<u32>,
    /// For each corner of the grid, the points below and to the left of it.
    sums: Vec<u32>,
}

impl Cells {
    pub fn fill(&mut self, points: &[Point]) {
        self.points.clear();
        self.points.extend(points);
        self.size = [1, 1];
        if points.len() <= FEW {
            return;
        }
        let ([low, high], count) = (bounds(points.iter().copied()), points.len() as f64);
        let (width, height) = (high.x - low.x, high.y - low.y);
        (self.corner, self.side) =
            (low, LEAST_SIDE.max((width * height / count).sqrt()).max(width.max(height) / count));
        self.size = [width, height].map(|extent| (extent / self.side) as usize + 1);
        let [columns, rows] = self.size;
        let index = |cells: &Self, at: Point| cells.cell_of(at)[1] * columns + cells.cell_of(at)[0];

        // A counting sort: first each cell's end, which placing its points turns into its start.
        self.starts.clear();
        self.starts.resize(columns * rows + 1, 0);
        for &at in points {
            let cell = index(self, at);
            self.starts[cell] += 1;
        }
        for cell in 1..self.starts.len() {
            self.starts[cell] += self.starts[cell - 1];
        }
        for &at in points {
            let cell = index(self, at);
            self.starts[cell] -= 1;
            self.points[self.starts[cell] as usize] = at;
        }
        self.sums.clear();
        self.sums.resize(columns + 1, 0);
        for row in 0..rows {
            for column in 0..=columns {
                let in_row = self.starts[row * columns + column] - self.starts[row * columns];
                self.sums.push(self.sums[row * (columns + 1) + column] + in_row);
            }
        }
    }

    pub fn cell_of(&self, at: Point) -> Cell {
        let index = |offset: f64, cells: usize| ((offset / self.side) as usize).min(cells - 1);
        if self.size == [1, 1] {
            [0, 0]
        } else {
            [index(at.x - self.corner.x, self.size[0]), index(at.y - self.corner.y, self.size[1])]
        }
    }

    /// The columns and the rows of the cells within `radius` of `centre`, each as a half-open span.
    fn window(&self, centre: Cell, radius: usize) -> [[usize; 2]; 2] {
        [0, 1].map(|axis| {
            [centre[axis].saturating_sub(radius), (centre[axis] + radius + 1).min(self.size[axis])]
        })
    }

    pub fn is_covered(&self, centre: Cell, radius: usize) -> bool {
        self.window(centre, radius) == self.size.map(|cells| [0, cells])
    }

    pub fn for_each_within(&self, centre: Cell, radius: usize, mut visit: impl FnMut(Point)) {
        if self.size == [1, 1] {
            return self.points.iter().for_each(|&at| visit(at));
        }
        let [[left, right], [bottom, top]] = self.window(centre, radius);
        for row in (bottom..top).map(|row| row * self.size[0]) {
            self.points[self.starts[row + left] as usize..self.starts[row + right] as usize]
                .iter()
                .for_each(|&at| visit(at));
        }
    }

    fn count_within(&self, centre: Cell, radius: usize) -> usize {
        let [[left, right], [bottom, top]] = self.window(centre, radius);
        let sum = |row: usize, column: usize| self.sums[row * (self.size[0] + 1) + column] as usize;
        sum(top, right) + sum(bottom, left) - sum(top, left) - sum(bottom, right)
    }

    /// The interference from beyond `radius` cells, anywhere in range of a point in `centre`.
    pub fn beyond(&self, centre: Cell, mut radius: usize, fading: &Fading) -> Bounds {
        let mut total = Bounds::default();
        if self.size == [1, 1] {
            return total;
        }
        let mut inside = self.count_within(centre, radius);
        while inside < self.points.len() {
            // Rings widen as they go out, so there are only a logarithmic number of them.
            let outer = radius + radius.div_ceil(2);
            let ring = self.count_within(centre, outer) - inside;
            // The margin allows for a point that rounding has put in the next cell.
            let (nearest, farthest) =
                (radius as f64 * self.side - 1e-3, (outer + 1) as f64 * self.side + 1e-3);
            total.most += ring as f64 * fading.in_range(nearest * nearest).most;
            total.least += ring as f64 * fading.in_range(2.0 * farthest * farthest).least;
            (radius, inside) = (outer, inside + ring);
        }
        total
    }
}
