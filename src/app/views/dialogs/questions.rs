//! Short questions about work that could be lost.

use crate::app::platform::shell::IS_PAGE;
use egui::ScrollArea;
use std::path::Path;

use egui::Ui;

use super::cancel;
use crate::app::commands::{Commands, FileCommand, HomeworkCommand, ViewCommand};
use crate::app::platform::files::name_of;
use crate::app::platform::recovery::Orphan;
use crate::app::state::dialog::Departure;
use crate::app::views::widgets::{self, command_button, main_button};
use crate::lesson::Opened;
use crate::scenario::Loaded;
use crate::words::counted;

const UNDO_TIP: &str = "Show what the file now holds. Undo brings back what you have here.";

fn ask(ui: &mut Ui, question: &str, facts: String, answers: impl FnOnce(&mut Ui)) {
    ui.set_width(410.0);
    ui.heading(question);
    ui.label(facts);
    ui.add_space(8.0);
    ui.horizontal_wrapped(answers);
}

pub fn unsaved(ui: &mut Ui, title: &str, next: &Departure, commands: &mut Commands) {
    ask(ui, "Save your changes?", format!("“{title}” has changes that are not saved."), |ui| {
        main_button(ui, commands, "Save, then go on", FileCommand::SavingFirst(next.clone()));
        command_button(ui, commands, "Go on without saving", FileCommand::Discarding(next.clone()));
        cancel(ui, commands, "Keep working on it");
    });
}

pub fn stray_network(ui: &mut Ui, file: Option<&Path>, next: &Departure, commands: &mut Commands) {
    let facts: String = match file {
        Some(file) => format!("The network on show has changes that are not saved in {}.", name_of(file)),
        None => "The network on show has changes that the lesson's file does not hold. To keep them in the lesson, cancel and choose “Replace its view”.".to_owned(),
    };
    ask(ui, "Save the network too?", facts, |ui| {
        let [save, discard] = [FileCommand::SavingFirst, FileCommand::Discarding]
            .map(|then| FileCommand::ClosingEditor(Box::new(then(next.clone()))));
        main_button(ui, commands, "Save it as a scenario, then go on", save);
        command_button(ui, commands, "Go on without saving", discard);
        cancel(ui, commands, "Keep working on the lesson");
    });
}

pub fn changed(ui: &mut Ui, path: &Path, commands: &mut Commands) {
    let facts = format!(
        "Another program has changed {}, and you have unsaved changes here.",
        name_of(path)
    );
    ask(ui, "Load the changed file?", facts, |ui| {
        command_button(ui, commands, UNDO_TIP, FileCommand::Reload);
        let tip = "Go on with what you have here. Saving will ask before it replaces the file.";
        // It comes unbidden, so a stray Enter must change nothing.
        let is_kept = widgets::confirmation(ui, "Keep mine", tip);
        commands.extend(is_kept.then_some(ViewCommand::CloseDialog.into()));
    });
}

pub fn overwrite(ui: &mut Ui, path: &Path, next: &Option<Departure>, commands: &mut Commands) {
    let facts = format!(
        "Another program has changed {} since it was read. Replacing it would lose those changes.",
        name_of(path)
    );
    ask(ui, "Replace the changed file?", facts, |ui| {
        main_button(ui, commands, "Keep both", FileCommand::SaveElsewhere(next.clone()));
        command_button(ui, commands, "Write yours over it", FileCommand::Overwrite(next.clone()));
        command_button(ui, commands, UNDO_TIP, FileCommand::Reload);
        cancel(ui, commands, "Save nothing");
    });
}

pub fn clear_answers(ui: &mut Ui, commands: &mut Commands) {
    let facts = "All the answers to this lesson that are kept here go for good, with their name. A hand-in that has been saved stays.";
    ask(ui, "Clear these answers?", facts.to_owned(), |ui| {
        command_button(ui, commands, "Start the lesson afresh", HomeworkCommand::ClearAnswers);
        cancel(ui, commands, "Keep them");
    });
}

pub fn recover(ui: &mut Ui, orphans: &[Orphan], commands: &mut Commands) {
    ui.set_width(410.0);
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
    widgets::button(ui, commands, "Later", tip, ViewCommand::CloseDialog);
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
    let ago = match orphan.age.map(|age| age.as_secs() as usize / 60) {
        None => return work,
        Some(0) => "a moment".to_owned(),
        Some(minutes @ ..120) => counted(minutes, "minute"),
        Some(minutes @ ..2_880) => counted(minutes / 60, "hour"),
        Some(minutes) => counted(minutes / 1_440, "day"),
    };
    format!("{work}, from {ago} ago")
}
