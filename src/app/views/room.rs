//! How much room the window has.

use egui::Context;

/// A small window, or a large interface scale, leaves less room.
pub fn is_narrow(context: &Context) -> bool {
    context.content_rect().width() < 1200.0
}

pub fn is_tiny(context: &Context) -> bool {
    let size = context.content_rect().size();
    size.x < 880.0 || size.y < 480.0
}
