//! A mouse's wheel and a pinch zoom. Two fingers, and any sideways scrolling, pan.

use egui::{Event, MouseWheelUnit, Response, Vec2};

use super::state::{Canvas, View};

/// Points of scrolling that zoom by a factor of e.
const SCROLL_PER_ZOOM: f32 = 300.0;

pub fn handle(canvas: &mut Canvas, view: &mut View, response: &Response) {
    let is_mac = response.ctx.os() == egui::os::OperatingSystem::Mac;
    let (scrolled, pinched) = response.ctx.input(|input| {
        // One scroll keeps its meaning to the end, as fingers can move a whole notch by chance.
        canvas.scroll_pans = input.events.iter().any(|event| is_from_fingers(event, is_mac))
            || (canvas.scroll_pans
                && (input.is_scrolling() || input.smooth_scroll_delta() != Vec2::ZERO));
        (input.smooth_scroll_delta(), input.zoom_delta())
    });
    let (pivot, panned, turned) = match (response.ctx.multi_touch(), response.hover_pos()) {
        (Some(touch), _) if view.frame.contains(touch.start_pos) => {
            (touch.center_pos, touch.translation_delta, 0.0)
        }
        (None, Some(pivot)) if canvas.scroll_pans => (pivot, scrolled, 0.0),
        (None, Some(pivot)) => (pivot, scrolled.x * Vec2::X, scrolled.y),
        _ => return,
    };
    let factor = pinched * (turned / SCROLL_PER_ZOOM).exp();
    if factor != 1.0 || panned != Vec2::ZERO {
        view.camera.pan(panned);
        view.camera.zoom(factor, pivot, view.frame);
        view.fitted_to = None;
    }
}

/// A Mac's touchpad scrolls by points, and its wheel by fractions of a line. Elsewhere a touchpad may
/// scroll by lines too, but only a wheel moves by whole ones.
fn is_from_fingers(event: &Event, is_mac: bool) -> bool {
    let Event::MouseWheel { unit, delta, .. } = event else { return false };
    *unit == MouseWheelUnit::Point
        || (!is_mac && (delta.x.fract() != 0.0 || delta.y.fract() != 0.0))
}
