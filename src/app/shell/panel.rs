//! The frames and margins that all the layouts share.

use egui::{Frame, Margin, Panel, ScrollArea, Ui};

use crate::app::widgets::style;

pub const SIDE_MARGIN: i8 = 14;

pub fn side(ui: &mut Ui, panel: Panel, width: f32, contents: impl FnOnce(&mut Ui)) {
    let panel = panel.exact_size(width).resizable(false).frame(padded(ui, 0, 0));
    panel.show(ui, |ui| scrolling(ui, 10, contents));
}

pub fn scrolling(ui: &mut Ui, margin: i8, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical()
        .auto_shrink(false)
        .show(ui, |ui| padded(ui, SIDE_MARGIN, margin).show(ui, contents));
}

/// A part of a side panel that stays put while the rest scrolls.
pub fn bare(ui: &mut Ui, panel: Panel, [top, bottom]: [i8; 2], contents: impl FnOnce(&mut Ui)) {
    let frame = padded(ui, 0, 0).inner_margin(Margin {
        left: SIDE_MARGIN,
        right: SIDE_MARGIN,
        top,
        bottom,
    });
    panel.frame(frame).show_separator_line(false).show(ui, contents);
}

pub fn padded(ui: &Ui, x: i8, y: i8) -> Frame {
    Frame::new().fill(style::theme(ui).panel).inner_margin(Margin::symmetric(x, y))
}
