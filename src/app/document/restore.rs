//! The offer of recovery copies.

use egui::{ScrollArea, Ui};

use super::commands::FileCommand;
use super::copies::DOWNLOADS;
use crate::app::platform::recovery::Orphan;
use crate::app::platform::shell::IS_PAGE;
use crate::app::widgets::{self, Commands, Dialog, UiCommand, command_button, dialog, main_button};
use crate::lesson::Opened;
use crate::scenario::Loaded;
use crate::words::counted;

/// Closed unanswered, it comes again at the next start.
pub struct RestoreOffer(pub Vec<Orphan>);

impl Dialog for RestoreOffer {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let Self(orphans) = self;
        dialog::set_width(ui, 410.0);
        ui.heading("Restore your unsaved work?");
        if IS_PAGE {
            widgets::aside(ui, "What you saved is here too, in case its download did not arrive.");
        }
        ScrollArea::vertical().max_height(0.55 * ui.ctx().content_rect().height()).show(ui, |ui| {
            for (index, orphan) in orphans.iter().enumerate() {
                ui.add_space(6.0);
                ui.label(description(orphan));
                ui.horizontal(|ui| {
                    let button = if index == 0 { main_button } else { command_button };
                    button(ui, commands, "Open it as it was", FileCommand::Restore(index));
                    command_button(ui, commands, "Delete the copy", FileCommand::ThrowAway(index));
                });
            }
        });
        ui.separator();
        let tip = "It stays under File > Restore unsaved work";
        widgets::button(ui, commands, "Later", tip, UiCommand::CloseDialog);
    }
}

fn description(orphan: &Orphan) -> String {
    let work = match &orphan.opened {
        Opened::Scenario(Loaded { scenario, .. }) => {
            format!(
                "“{}”, with {}",
                scenario.title_or_untitled(),
                counted(scenario.stations.len(), "node")
            )
        }
        Opened::Lesson(lesson) => {
            format!(
                "The lesson “{}”, with {}",
                lesson.title_or_untitled(),
                counted(lesson.steps.len(), "step")
            )
        }
    };
    let is_download = orphan.path.parent().is_some_and(|folder| folder.ends_with(DOWNLOADS));
    let from = if is_download { "as saved" } else { "from" };
    let ago = match orphan.age.map(|age| age.as_secs() as usize / 60) {
        None => return work,
        Some(0) => "a moment".to_owned(),
        Some(minutes @ ..120) => counted(minutes, "minute"),
        Some(minutes @ ..2_880) => counted(minutes / 60, "hour"),
        Some(minutes) => counted(minutes / 1_440, "day"),
    };
    format!("{work}, {from} {ago} ago")
}
