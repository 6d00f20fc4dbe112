//! The room for a plot in the lab.

use egui::{Rect, Response, Role, Sense, Ui, vec2};

use crate::app::widgets;

const LEAST_HEIGHT: f32 = 180.0;

/// It takes the height that is left, but for `kept`. Returns the area within the axes' labels.
pub fn allocate(ui: &mut Ui, name: &str, kept: f32) -> (Rect, Response) {
    let size = vec2(ui.available_width(), (ui.available_height() - kept).max(LEAST_HEIGHT));
    let (whole, response) = ui.allocate_exact_size(size, Sense::CLICK);
    let area = Rect::from_min_max(whole.min + vec2(92.0, 12.0), whole.max - vec2(44.0, 42.0));
    (area, widgets::name(response, Role::Canvas, name))
}
