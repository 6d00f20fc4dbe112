//! A chart with a row for each node, which scrolls if they are many.

use egui::accesskit::Role;
use egui::{CursorIcon, Response, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use crate::app::widgets::{paint, style};
use crate::scene::Marks;
use crate::scene::charts::node_rows::NodeRows;
use crate::scene::shape::Sketch;
use crate::sim::radio::network::Network;

/// Rows that are partly in view are drawn too.
const OVERHANG: f32 = 16.0;

/// `columns` says how many columns to make of a width.
pub fn show(
    ui: &mut Ui,
    network: &Network,
    marks: &Marks,
    name: &str,
    columns: impl Fn(f32) -> usize,
    draw: impl FnOnce(&NodeRows) -> Sketch,
) -> (NodeRows, Response) {
    let height = NodeRows::height(network, ui.available_height());
    let scrolled = ScrollArea::vertical().id_salt(name).auto_shrink(false).show(ui, |ui| {
        let (whole, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Table, true, name));
        let rows =
            NodeRows::new(network, whole, ui.clip_rect().y_range().expand(OVERHANG), columns);
        paint::sketch(ui.painter(), rows.frame(network, marks, style::theme(ui)));
        paint::sketch(ui.painter(), draw(&rows));
        (rows, response.on_hover_cursor(CursorIcon::PointingHand))
    });
    scrolled.inner
}
