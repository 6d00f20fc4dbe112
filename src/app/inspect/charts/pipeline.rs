//! The pipeline chart. A drag along it scrubs the run.

use egui::accesskit::Role;
use egui::{CursorIcon, Rect, Sense, Ui, WidgetInfo, vec2};

use super::gutter::{GUTTER, gutter};
use crate::app::playback::{Player, RunCommand};
use crate::app::widgets::{self, Commands, paint, style};
use crate::explain::pipeline::Front;
use crate::scene::charts::pipeline::{self, Axes, HEAD_RADIUS, MOST_ASPECT, NOTHING_MOVED};

pub fn show(ui: &mut Ui, player: &Player, fronts: Option<&[Front]>, commands: &mut Commands) {
    let (theme, known) = (style::theme(ui), player.known());
    gutter(ui, GUTTER - 30.0, |ui| {
        pipeline::notes(&known.setup().network)
            .into_iter()
            .for_each(|note| _ = widgets::aside(ui, note));
    });
    let Some(fronts) = fronts else { return widgets::note(ui, "Playing the run…") };
    let size =
        vec2(ui.available_width(), ui.available_height().min(MOST_ASPECT * ui.available_width()));
    let whole = Rect::from_min_size(ui.cursor().min, size);
    let Some(axes) = Axes::of(fronts.iter(), known.round(), whole) else {
        return widgets::note(ui, NOTHING_MOVED);
    };
    let response = ui.allocate_rect(whole, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Pipeline chart"));
    paint::sketch(ui.painter(), pipeline::draw(&axes, fronts, player.round(), theme));
    if let Some(at) = response.on_hover_cursor(CursorIcon::PointingHand).interact_pointer_pos() {
        let (round, earliest) = (axes.round_at(at.x), axes.round_at(at.x - HEAD_RADIUS));
        commands.push(RunCommand::Scrub { round, earliest }.into());
    }
}
