//! Each rumour's mark and how far it has spread. A click points out its holders.

use egui::accesskit::Role;
use egui::{Sense, Ui, WidgetInfo, vec2};

use crate::app::commands::{Commands, ViewCommand};
use crate::app::views::{paint, style, widgets};
use crate::explain::snapshot::Snapshot;
use crate::scene::shape::{Lettering, Pen, Sketch};
use crate::scene::{self, Outline};
use crate::sim::node::rumours::Rumour;
use crate::words::grouped;

const MOST_LISTED: usize = 100;

pub fn show(ui: &mut Ui, snapshot: &Snapshot, followed: Option<Rumour>, commands: &mut Commands) {
    let (run, network, theme) = (&*snapshot.run, snapshot.network(), style::theme(ui));
    let all = network.rumour_count();
    let mut holders: Vec<usize> = vec![0; all.min(MOST_LISTED)];
    for (rumour, count) in (0..).zip(&mut holders) {
        *count = network.nodes().filter(|&node| run.rumours(node).holds(rumour)).count();
    }
    widgets::aside(
        ui,
        "Each rumour has its own place in a node's ring. Below it stands how many nodes hold it; click to see which.",
    );
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for (rumour, count) in (0..).zip(holders) {
            let (rect, response) = ui.allocate_exact_size(vec2(40.0, 50.0), Sense::click());
            let words = format!(
                "Rumour {rumour}: held by {} of {}",
                grouped(count),
                grouped(network.node_count())
            );
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &words));
            if followed == Some(rumour) || response.hovered() {
                ui.painter().rect_filled(rect, style::ROUNDING, ui.visuals().selection.bg_fill);
            }
            let (mut sketch, centre) = (Sketch::default(), rect.center_top() + vec2(0.0, 19.0));
            sketch.ring(centre, 12.5, Pen::solid(1.0, theme.faint_ink));
            scene::rumour_ring(&mut sketch, Outline::round(centre, 12.5), &[rumour], all, theme);
            sketch.text(
                centre,
                rumour,
                Lettering::centred(13.0, scene::rumour_colour(rumour, all, theme)),
            );
            sketch.text(
                centre + vec2(0.0, 23.0),
                grouped(count),
                Lettering { bold: false, ..Lettering::centred(10.5, theme.soft_ink) },
            );
            paint::sketch(ui.painter(), sketch);
            if response.on_hover_text(words).clicked() {
                commands.push(ViewCommand::FollowRumour(rumour).into());
            }
        }
    });
    if all > MOST_LISTED {
        widgets::aside(ui, format!("and {} more", grouped(all - MOST_LISTED)));
    }
}
