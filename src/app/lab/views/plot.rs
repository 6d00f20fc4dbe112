//! What the lab's plots share: log axes, and a mark for each protocol.

use egui::{Align2, RichText, Ui};
use egui_plot::{GridInput, GridMark, Line, MarkerShape, Plot, PlotUi, Text};

use crate::app::widgets::style;
use crate::scene::Theme;
use crate::scene::charts::sweep as chart;
use crate::sim::protocols::Entry;
use crate::words::grouped;

const LEAST_HEIGHT: f32 = 200.0;

/// It takes the height that is left, but for `kept`.
pub fn still<'a>(name: &'static str, ui: &Ui, theme: &Theme, kept: f32) -> Plot<'a> {
    Plot::new(name)
        .height((ui.available_height() - kept).max(LEAST_HEIGHT))
        .allow_drag(false)
        .allow_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .show_x(false)
        .show_y(false)
        .grid_color(theme.border)
        .grid_fade(0.0)
        .grid_spacing(24.0..=48.0)
        .y_axis_min_width(48.0)
}

/// A grid line at each power of ten, on an axis of logarithms.
pub fn decades(input: GridInput) -> Vec<GridMark> {
    let powers = input.bounds.0.ceil().max(0.0) as u32..=input.bounds.1.min(19.0) as u32;
    powers.map(|power| mark(f64::from(power), &input)).collect()
}

/// A mark that is always labelled, however near the next one is.
pub fn mark(value: f64, input: &GridInput) -> GridMark {
    GridMark { value, step_size: input.bounds.1 - input.bounds.0 }
}

/// A line that is named at its last point.
pub fn lower_bound(plot: &mut PlotUi, points: Vec<[f64; 2]>, anchor: Align2, theme: &Theme) {
    if let Some(&end) = points.last() {
        let name = RichText::new(format!(" {} ", chart::LOWER_BOUND)).size(style::SMALL);
        plot.text(Text::new("", end.into(), name).color(theme.soft_ink).anchor(anchor));
    }
    plot.line(Line::new("", points).color(theme.ink).width(1.3).allow_band(false));
}

pub fn power_of_ten(logarithm: f64) -> String {
    grouped(10_f64.powf(logarithm).round())
}

/// The shape in a plot, and the same as a character.
pub fn marker(protocol: &Entry) -> (MarkerShape, &'static str) {
    use MarkerShape::{Asterisk, Circle, Diamond, Down, Left, Plus, Right, Square, Up};
    [
        (Up, "▲"),
        (Down, "▼"),
        (Diamond, "◆"),
        (Square, "■"),
        (Circle, "●"),
        (Left, "◀"),
        (Right, "▶"),
        (Plus, "+"),
        (Asterisk, "*"),
    ][chart::rank(protocol) % 9]
}
