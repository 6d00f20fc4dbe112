//! The run's named phases, to be scrubbed.

use egui::accesskit::Role;
use egui::{
    Align2, CursorIcon, Rangef, Rect, Response, Sense, Stroke, Ui, UiBuilder, WidgetInfo, pos2,
    vec2,
};

use super::gutter::GUTTER;
use crate::app::playback::{Player, RunCommand};
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Commands, style};
use crate::explain::story::goal_status;
use crate::scene::charts::Chart;
use crate::scene::charts::timescale::{Band, Timescale};
use crate::scene::typeface;
use crate::sim::Round;
use crate::sim::run::incidents::Incident;
use crate::words::grouped;

const HEIGHT: f32 = 26.0;
/// Within this many points, scrubbing prefers a phase's end or a transmission.
const SNAP: f32 = 3.0;

pub fn show(
    ui: &mut Ui,
    player: &Player,
    timescale: &Timescale,
    chart: Chart,
    commands: &mut Commands,
) {
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
    chooser(
        &mut ui.new_child(UiBuilder::new().max_rect(row.shrink2(vec2(0.0, 2.0)))),
        chart,
        commands,
    );
    let rect = row.with_min_x(row.min.x + GUTTER);
    let response = ui.interact(rect, ui.scope_id().with("timeline"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Slider, true, "Timeline"));
    let x_of = |round: Round| rect.min.x + timescale.place_of(round) as f32 * rect.width();
    let (theme, now) = (style::theme(ui), player.round());
    for band in &timescale.bands {
        draw_band(ui, band, now, band.knots.map(|knot| x_of(knot.0)), rect.y_range());
    }
    for &incident in &player.known().setup().incidents {
        let last = player.known().round();
        let Some(from) = incident.round().filter(|&from| from <= last) else { continue };
        if let Incident::RadioOff { to, .. } = incident {
            let span = x_of(from)..=x_of(to.min(last));
            ui.painter().hline(span, rect.top() + 5.0, Stroke::new(3.0, theme.failure));
        }
        let (at, font) = (pos2(x_of(from), rect.top() + 5.0), style::font(17.0, true));
        ui.painter().text(at, Align2::CENTER_CENTER, "×", font, theme.failure);
    }
    for breach in &player.known().journal().broken {
        let tip = pos2(x_of(breach.round), rect.bottom() - 6.0);
        let corners = vec![tip, tip + vec2(5.0, 8.0), tip + vec2(-5.0, 8.0)];
        ui.painter().add(egui::Shape::convex_polygon(corners, theme.failure, Stroke::NONE));
    }
    ui.painter().vline(x_of(now), rect.y_range().expand(3.0), Stroke::new(2.0, theme.ink));
    ui.painter().circle_filled(pos2(x_of(now), rect.top() - 1.0), 4.0, theme.ink);

    scrub(timescale, &response, rect, commands);
    if let Some(at) = response.hover_pos().filter(|_| !response.dragged()) {
        let round = timescale.round_at(f64::from((at.x - rect.min.x) / rect.width()));
        response
            .on_hover_cursor(CursorIcon::PointingHand)
            .on_hover_ui_at_pointer(|ui| tooltip(timescale, ui, round));
    }
}

/// The choice of chart.
fn chooser(ui: &mut Ui, chart: Chart, commands: &mut Commands) {
    let combo =
        egui::ComboBox::from_id_salt("chart").width(GUTTER - 28.0).selected_text(chart.title());
    let shown = combo.show_ui(ui, |ui| {
        Chart::ALL
            .into_iter()
            .for_each(|chart| widgets::menu_item(ui, commands, ViewCommand::ToggleChart(chart)));
    });
    shown.response.widget_info(|| WidgetInfo::labeled(Role::ComboBox, true, "Chart to show"));
    shown.response.on_hover_text("What to show under the timeline");
}

fn draw_band(ui: &Ui, band: &Band, now: Round, [left, idle, right]: [f32; 3], height: Rangef) {
    let (theme, painter) = (style::theme(ui), ui.painter());
    let rect = Rect::from_x_y_ranges(left + 1.0..=right - 1.0, height);
    let is_now = (band.phase.start + 1..=band.phase.end).contains(&now);
    let fill = if is_now { ui.visuals().selection.bg_fill } else { theme.raised };
    painter.rect_filled(rect, 4, fill);
    let hatching = painter.with_clip_rect(rect.with_min_x(idle));
    for stripe in 0..((right - idle + HEIGHT) / 7.0) as u32 {
        let x = idle + 7.0 * stripe as f32;
        hatching.line_segment(
            [pos2(x, height.min), pos2(x - HEIGHT, height.max)],
            Stroke::new(2.0, theme.panel),
        );
    }
    if band.phase.goal_met.is_some() {
        painter.vline(rect.x_range().clamp(idle), height, Stroke::new(1.5, theme.rumour));
    }
    let title = band.phase.kind.title;
    let fits = typeface::width(title, style::SMALL, is_now) + 2.0 < rect.width();
    let text: String = if fits {
        title.to_owned()
    } else {
        title.chars().take((rect.width() / 8.0 - 1.5) as usize).chain(['…']).collect()
    };
    let ink = if is_now { theme.ink } else { theme.soft_ink };
    painter.with_clip_rect(rect).text(
        rect.center(),
        Align2::CENTER_CENTER,
        text,
        style::font(style::SMALL, is_now),
        ink,
    );
}

/// Seeks to where `response` is pressed, along the axis that spans `rect`.
pub fn scrub(timescale: &Timescale, response: &Response, rect: Rect, commands: &mut Commands) {
    let Some(at) = response.interact_pointer_pos() else { return };
    let round_at = |x: f32| timescale.round_at(f64::from((x - rect.min.x) / rect.width()));
    let (round, earliest) = (round_at(at.x), round_at(at.x - SNAP));
    let boundaries = timescale.bands.iter().flat_map(|band| [band.knots[0], band.knots[2]]);
    let mut near = boundaries.filter(|knot| {
        (rect.min.x + knot.1 as f32 * rect.width() - rect.x_range().clamp(at.x)).abs() <= SNAP
    });
    commands.push(
        near.next()
            .map_or(RunCommand::Scrub { round, earliest }, |knot| RunCommand::Seek(knot.0))
            .into(),
    );
}

fn tooltip(timescale: &Timescale, ui: &mut Ui, round: Round) {
    let Some(Band { phase, knots }) = timescale.bands.iter().find(|band| round <= band.knots[2].0)
    else {
        return;
    };
    ui.label(widgets::bold(phase.kind.title, style::BODY));
    ui.label(phase.kind.purpose);
    widgets::aside(ui, format!("Rounds {} to {}", grouped(phase.start + 1), grouped(knots[2].0)));
    widgets::aside(ui, format!("Goal: {}", phase.kind.goal.aim()));
    if let Some(status) = goal_status(phase) {
        widgets::aside(ui, status + " Padding is hatched.");
    }
    widgets::aside(
        ui,
        "The timeline is not to scale: a phase is as wide as it is busy. A green line marks a goal met, a cross an incident, and a red triangle a broken guarantee.",
    );
}
