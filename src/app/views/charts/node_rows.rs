//! The frame of a chart that has a row for each node and a column for each stretch of time.

use std::ops::Range;

use egui::accesskit::Role;
use egui::{
    Align2, CursorIcon, Painter, Pos2, Rect, Response, ScrollArea, Sense, Ui, WidgetInfo, pos2,
    vec2,
};

use crate::app::views::style;
use crate::scene::Marks;
use crate::sim::NodeIndex;
use crate::sim::radio::network::Network;

const ROW_HEIGHTS: [f32; 2] = [6.0, 28.0];
const LABEL_SIZES: [f32; 2] = [10.0, 15.0];

pub struct NodeRows {
    /// Of all the rows, without their labels.
    area: Rect,
    row_height: f32,
    column_width: f32,
    /// The rows that are in view.
    pub visible: Range<NodeIndex>,
    pub painter: Painter,
    pub response: Response,
}

impl NodeRows {
    /// `columns` says how many columns to make of a width.
    pub fn show(
        ui: &mut Ui,
        network: &Network,
        marks: &Marks,
        name: &str,
        columns: impl Fn(f32) -> usize,
        draw: impl FnOnce(&Self, usize),
    ) {
        let theme = style::theme(ui);
        let count = network.node_count();
        let row_height =
            (ui.available_height() / count as f32).clamp(ROW_HEIGHTS[0], ROW_HEIGHTS[1]);
        let size = (0.8 * row_height).clamp(LABEL_SIZES[0], LABEL_SIZES[1]);
        // Labels that are taller than their rows stand in two columns.
        let (label_width, staggers) =
            (4.0 + 0.65 * size * (network.largest_label().ilog10() + 1) as f32, row_height < size);
        let margin = 4.0 + label_width * if staggers { 2.0 } else { 1.0 };
        ScrollArea::vertical().id_salt(name).auto_shrink(false).show(ui, |ui| {
            let (whole, response) = ui.allocate_exact_size(
                vec2(ui.available_width(), row_height * count as f32),
                Sense::CLICK,
            );
            response.widget_info(|| WidgetInfo::labeled(Role::Table, true, name));
            let (area, clip) = (whole.with_min_x(whole.left() + margin), ui.clip_rect());
            let row_at = |y: f32| (((y - area.top()) / row_height).max(0.0) as usize).min(count);
            let columns = columns(area.width()).max(1);
            let rows = Self {
                area,
                row_height,
                column_width: area.width() / columns as f32,
                visible: row_at(clip.top())..row_at(clip.bottom() + row_height),
                painter: ui.painter().clone(),
                response: response.on_hover_cursor(CursorIcon::PointingHand),
            };
            for node in rows.visible.clone() {
                let row = Rect::from_x_y_ranges(area.x_range(), rows.cell(node, 0).y_range());
                let is_selected = marks.selected.contains(&network.label(node));
                if is_selected || node % 2 == 0 {
                    rows.painter.rect_filled(
                        row,
                        0,
                        if is_selected { ui.visuals().selection.bg_fill } else { theme.ground },
                    );
                }
                let shift = if staggers && node % 2 == 0 { label_width } else { 0.0 };
                let ink = if is_selected { theme.accent } else { theme.soft_ink };
                let at = pos2(area.left() - 4.0 - shift, row.center().y);
                rows.painter.text(
                    at,
                    Align2::RIGHT_CENTER,
                    network.label(node),
                    style::font(size, is_selected),
                    ink,
                );
            }
            draw(&rows, columns);
        });
    }

    pub fn cell(&self, node: NodeIndex, column: usize) -> Rect {
        let size = vec2(self.column_width, self.row_height);
        Rect::from_min_size(self.area.min + size * vec2(column as f32, node as f32), size)
    }

    pub fn column(&self, column: usize) -> Rect {
        Rect::from_x_y_ranges(self.cell(0, column).x_range(), self.area.y_range())
    }

    /// The node and the column under the pointer.
    pub fn pointed_at(&self) -> Option<(NodeIndex, usize)> {
        let at: Pos2 =
            self.response.hover_pos().filter(|&at| self.area.shrink(0.01).contains(at))?;
        Some((
            ((at.y - self.area.top()) / self.row_height) as usize,
            ((at.x - self.area.left()) / self.column_width) as usize,
        ))
    }
}
