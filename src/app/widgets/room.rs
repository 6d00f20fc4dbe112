//! How much room the window has.

use egui::{Context, Id, Vec2, vec2};

/// In the system's points. A narrower window is laid out for a phone that is held upright.
const PHONE_WIDTH: f32 = 600.0;
/// With it the smallest text is 14 of the system's points high.
pub const PHONE_ZOOM: f32 = 14.0 / super::style::SMALL;
/// What a finger needs, which is 40 of the system's points.
pub const PHONE_TARGET: f32 = 40.0 / PHONE_ZOOM;

pub fn is_phone(context: &Context) -> bool {
    context.content_rect().width() * context.zoom_factor() < PHONE_WIDTH
}

/// Whether hints may speak of keys.
pub fn has_keys(context: &Context) -> bool {
    !is_phone(context) && !context.input(|input| input.has_touch_screen())
}

/// For the rest of the frame, so much of the width is taken.
pub fn set_aside(context: &Context, width: f32) {
    context.data_mut(|data| data.insert_temp(id(), width));
}

/// A small window, or a large interface scale, leaves less room.
pub fn is_narrow(context: &Context) -> bool {
    size(context).x < 1200.0
}

pub fn is_tiny(context: &Context) -> bool {
    let size = size(context);
    size.x < 880.0 || size.y < 480.0
}

fn size(context: &Context) -> Vec2 {
    let taken: f32 = context.data(|data| data.get_temp(id())).unwrap_or(0.0);
    context.content_rect().size() - vec2(taken, 0.0)
}

fn id() -> Id {
    Id::unique("width set aside")
}
