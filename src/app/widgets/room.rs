//! How much room the window has.

use egui::{Context, Id, Vec2, vec2};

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
