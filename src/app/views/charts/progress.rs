//! Informed nodes, awake nodes and live tokens over the run, on the timeline's axis.

use egui::{Align, Color32, Layout, Sense, Stroke, Ui, Vec2, vec2};
use egui_plot::{Line, LineStyle, Plot, VLine};

use super::timeline::{self, GUTTER};
use crate::app::commands::Commands;
use crate::app::state::player::Player;
use crate::app::views::{paint, style, widgets};
use crate::scene::Theme;
use crate::scene::charts::timescale::Timescale;
use crate::scene::shape::{Pen, Sketch};
use crate::sim::Round;
use crate::sim::protocols::Feature;
use crate::sim::run::journal::{Counts, Sample};
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

const HEIGHT: f32 = 54.0;
/// Samples closer than this share of the axis are drawn as one.
const RESOLUTION: f64 = 0.0005;

/// A count, drawn as a share of its greatest possible value.
pub struct Series {
    pub name: &'static str,
    pub count: fn(Counts) -> usize,
    pub most: usize,
    pen: Pen,
}

pub fn series(run: &dyn Simulation, theme: &Theme) -> Vec<Series> {
    let nodes = run.setup().network.node_count();
    let pen = |colour: Color32, dash: Option<f32>| Pen { width: 1.8, colour, dash };
    let mut all = vec![
        Series {
            name: "Informed",
            count: |c| c.informed,
            most: nodes,
            pen: pen(theme.rumour, None),
        },
        Series {
            name: "Awake",
            count: |c| c.awake,
            most: nodes,
            pen: pen(theme.faint_ink, Some(2.5)),
        },
    ];
    if run.setup().protocol.has(Feature::Tokens) {
        let most = run.journal().tokens.len();
        all.push(Series {
            name: "Live tokens",
            count: |c| c.live_tokens,
            most,
            pen: pen(theme.accent, Some(6.0)),
        });
    }
    all
}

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
                            .pen
                            .dash
                            .map_or(LineStyle::Solid, |length| LineStyle::Dashed { length }),
                    );
                    let line = line
                        .stroke(Stroke::new(series.pen.width, series.pen.colour))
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
        sample.line(rect.left_center(), rect.right_center() - vec2(5.0, 0.0), series.pen);
        paint::sketch(ui.painter(), sample);
        let count: String = match series.most {
            0 => "none yet".to_owned(),
            most => format!("{} of {}", grouped((series.count)(counts)), grouped(most)),
        };
        widgets::aside(ui, format!("{} {count}", series.name));
    });
}

/// A staircase, up to where the recording has come.
pub fn points(run: &dyn Simulation, timescale: &Timescale, series: &Series) -> Vec<[f64; 2]> {
    let mut points: Vec<[f64; 2]> = Vec::new();
    let mut samples: &[Sample] = &run.journal().samples;
    while let [sample, later @ ..] = samples {
        let x = timescale.place_of(sample.round);
        // A large network has far more samples than there is room for.
        let near: Round = timescale.round_at(x + RESOLUTION / 2.0);
        samples = &later[later.partition_point(|next| next.round < near).saturating_sub(1)..];
        let y = (series.count)(sample.counts) as f64 / series.most.max(1) as f64;
        if points.last().is_some_and(|last| last[1] == y) {
            continue;
        }
        match points.as_mut_slice() {
            [] => points.push([x, y]),
            [_, .., last] if x - last[0] < RESOLUTION => last[1] = y,
            &mut [.., [_, before]] => points.extend([[x, before], [x, y]]),
        }
    }
    points.extend(points.last().map(|last| [timescale.place_of(run.round()), last[1]]));
    points
}
