//! Each rumour's mark and how far it has spread. A click points out its holders.

use egui::accesskit::Role;
use egui::{Sense, Ui, WidgetInfo, vec2};

use crate::app::commands::{Commands, ViewCommand};
use crate::app::views::{paint, style, widgets};
use crate::explain::snapshot::Snapshot;
use crate::scene::charts::rumours::{self, NOTE, TILE};
use crate::sim::node::rumours::Rumour;
use crate::words::grouped;

const MOST_LISTED: usize = 100;

pub fn show(ui: &mut Ui, snapshot: &Snapshot, followed: Option<Rumour>, commands: &mut Commands) {
    let (run, network, theme) = (&*snapshot.run, snapshot.network(), style::theme(ui));
    let all = network.rumour_count();
    widgets::aside(ui, format!("{NOTE}; click to see which."));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for rumour in (0..).take(all.min(MOST_LISTED)) {
            let count = rumours::holders(run, rumour);
            let (rect, response) = ui.allocate_exact_size(TILE, Sense::click());
            let words = format!(
                "Rumour {rumour}: held by {} of {}",
                grouped(count),
                grouped(network.node_count())
            );
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &words));
            if followed == Some(rumour) || response.hovered() {
                ui.painter().rect_filled(rect, style::ROUNDING, ui.visuals().selection.bg_fill);
            }
            paint::sketch(ui.painter(), rumours::tile(rect, rumour, count, all, theme));
            if response.on_hover_text(words).clicked() {
                commands.push(ViewCommand::FollowRumour(rumour).into());
            }
        }
    });
    if all > MOST_LISTED {
        widgets::aside(ui, format!("and {} more", grouped(all - MOST_LISTED)));
    }
}
