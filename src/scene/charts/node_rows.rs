//! The frame of a chart that has a row for each node and a column for each stretch of time.

use std::ops::Range;

use emath::{Align, Pos2, Rangef, Rect, pos2, vec2};

use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{Marks, Theme};
use crate::sim::NodeIndex;
use crate::sim::radio::network::Network;

const ROW_HEIGHTS: [f32; 2] = [6.0, 28.0];
const LABEL_SIZES: [f32; 2] = [10.0, 15.0];

pub struct NodeRows {
    /// The area of all the rows, without their labels.
    area: Rect,
    row_height: f32,
    label_size: f32,
    /// Labels that are taller than their rows stand in two columns, this far apart.
    stagger: f32,
    pub columns: usize,
    /// The rows that are in view.
    pub visible: Range<NodeIndex>,
}

impl NodeRows {
    /// The height of all the rows. It is more than `room` if they cannot be squeezed into that.
    pub fn height(network: &Network, room: f32) -> f32 {
        let count = network.node_count() as f32;
        count * (room / count).clamp(ROW_HEIGHTS[0], ROW_HEIGHTS[1])
    }

    /// `columns` says how many columns to make of a width.
    pub fn new(
        network: &Network,
        whole: Rect,
        in_view: Rangef,
        columns: impl Fn(f32) -> usize,
    ) -> Self {
        let count = network.node_count();
        let row_height = whole.height() / count as f32;
        let label_size = (0.8 * row_height).clamp(LABEL_SIZES[0], LABEL_SIZES[1]);
        let label_width = 4.0 + 0.65 * label_size * (network.largest_label().ilog10() + 1) as f32;
        let stagger = if row_height < label_size { label_width } else { 0.0 };
        let area = whole.with_min_x(whole.left() + 4.0 + label_width + stagger);
        let row_at =
            |y: f32| (((y - area.top()) / row_height).round().max(0.0) as usize).min(count);
        let visible = row_at(in_view.min)..row_at(in_view.max);
        Self {
            area,
            row_height,
            label_size,
            stagger,
            columns: columns(area.width()).max(1),
            visible,
        }
    }

    /// The stripes and the labels.
    pub fn frame(&self, network: &Network, marks: &Marks, theme: &Theme) -> Sketch {
        let mut sketch = Sketch::default();
        for node in self.visible.clone() {
            let row = Rect::from_x_y_ranges(self.area.x_range(), self.cell(node, 0).y_range());
            let is_selected = marks.selected.contains(&network.label(node));
            if is_selected || node % 2 == 0 {
                sketch.rect(
                    row,
                    0.0,
                    if is_selected { theme.selected() } else { theme.ground },
                    Stroke::NONE,
                );
            }
            let shift = if node % 2 == 0 { self.stagger } else { 0.0 };
            let colour = if is_selected { theme.accent } else { theme.soft_ink };
            let style =
                TextStyle { size: self.label_size, bold: is_selected, colour, align: Align::Max };
            sketch.text(pos2(row.left() - 4.0 - shift, row.center().y), network.label(node), style);
        }
        sketch
    }

    pub fn cell(&self, node: NodeIndex, column: usize) -> Rect {
        let size = vec2(self.area.width() / self.columns as f32, self.row_height);
        Rect::from_min_size(self.area.min + size * vec2(column as f32, node as f32), size)
    }

    /// The part of a column that is in view.
    pub fn column(&self, column: usize) -> Rect {
        self.cell(self.visible.start, column).with_max_y(self.cell(self.visible.end, column).top())
    }

    /// The node and the column at a point.
    pub fn cell_at(&self, at: Pos2) -> Option<(NodeIndex, usize)> {
        let cells = (at - self.area.min) / self.cell(0, 0).size();
        self.area.shrink(0.01).contains(at).then_some((cells.y as usize, cells.x as usize))
    }
}
