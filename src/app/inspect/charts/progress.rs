//! Informed nodes, awake nodes and live tokens over the run, on the timeline's axis.

use egui::{Align, Layout, Sense, Stroke, Ui, Vec2, vec2};
use egui_plot::{Line, LineStyle, Plot, VLine};

use super::gutter::GUTTER;
use super::timeline;
use crate::app::playback::Player;
use crate::app::widgets::{self, Commands, paint, style};
use crate::scene::charts::progress::{Series, points, series};
use crate::scene::charts::timescale::Timescale;
use crate::scene::shape::Sketch;
use crate::sim::run::journal::Counts;

const HEIGHT: f32 = 54.0;

pub fn show(ui: &mut Ui, player: &Player, timescale: &Timescale, commands: &mut Commands) {
    let (run, theme) = (player.known(), style::theme(ui));
    let (all, counts) = (series(run, theme), player.now().journal().counts());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        ui.allocate_ui_with_layout(vec2(GUTTER, HEIGHT), Layout::top_down(Align::Min), |ui| {
            ui.set_min_size(vec2(GUTTER, HEIGHT));
            ui.spacing_mut().interact_size.y = HEIGHT / 3.0;
            // Of the tokens, only those that have been issued by now.
            series(player.now(), theme).iter().for_each(|series| key(ui, series, counts));
        });
        let plot = Plot::new("progress")
            .height(HEIGHT)
            .min_size(vec2(64.0, HEIGHT))
            .show_axes(false)
            .show_grid(false)
            .show_background(false)
            .show_x(false)
            .show_y(false)
            .allow_drag(false)
            .allow_zoom(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .allow_double_click_reset(false)
            .sense(Sense::CLICK | Sense::DRAG)
            .show(ui, |plot| {
                plot.set_plot_bounds_x(0.0..=1.0);
                plot.set_plot_bounds_y(-0.05..=1.05);
                for band in timescale.bands.iter().skip(1) {
                    plot.vline(VLine::new("", band.knots[0].1).color(theme.border));
                }
                for (index, series) in all.iter().enumerate().rev() {
                    let line = Line::new(series.name, points(run, timescale, series)).style(
                        series
                            .stroke
                            .dash
                            .map_or(LineStyle::Solid, |length| LineStyle::Dashed { length }),
                    );
                    let line = line
                        .stroke(Stroke::new(series.stroke.width, series.stroke.colour))
                        .allow_band(false);
                    plot.line(if index == 0 { line.fill(0.0).fill_alpha(0.12) } else { line });
                }
                let playhead = timescale.place_of(player.round());
                plot.vline(VLine::new("Playhead", playhead).stroke(Stroke::new(2.0, theme.ink)));
            });
        timeline::scrub(timescale, &plot.response, plot.response.rect, commands);
    });
}

fn key(ui: &mut Ui, series: &Series, counts: Counts) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(22.0, HEIGHT / 3.0), Sense::hover());
        let mut sample = Sketch::default();
        sample.line(rect.left_center(), rect.right_center() - vec2(5.0, 0.0), series.stroke);
        paint::sketch(ui.painter(), sample);
        widgets::aside(ui, series.in_words(counts));
    });
}
