//! A task as the student sees it: each condition, and whether it holds now.

use egui::{RichText, Ui};

use crate::app::document::setup;
use crate::app::lessons::commands::TeachCommand;
use crate::app::lessons::session::LessonSession;
use crate::app::playback::Player;
use crate::app::widgets::{self, Commands, GlossaryText, room, style};
use crate::lesson::{Change, Fact, Progress, Task};
use crate::words::{capitalised, grouped, joined};

pub fn in_a_panel(ui: &mut Ui, session: &LessonSession, player: &Player, commands: &mut Commands) {
    let Some(task) = &session.step().task else { return };
    let (theme, progress) = (style::theme(ui), session.check.progress.as_ref());
    let is_solved: bool = session.is_solved();
    // Above the card, whose height changes with every try.
    setup::constants(ui, player, Some(&task.limits), commands);
    widgets::card(ui, if is_solved { theme.rumour } else { theme.accent }, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        heading(ui, session, is_solved, style::BODY);
        goals(ui, task, progress, style::BODY);
        let is_asked: bool = task.goals.iter().any(|goal| goal.fact == Fact::AnythingBroken);
        if let Some(breach) = player.now().journal().broken.first().filter(|_| is_asked) {
            let round = grouped(breach.round);
            widgets::aside(ui, format!("Broken in round {round}: “{}”", breach.guarantee.promise));
        }
    });
    ui.label(task.limits.sentence());
    let allowed = Change::ALL.into_iter().filter(|&change| task.limits.allows(change));
    let by_touch = |change: Change| match change {
        Change::Add => "To add a node, choose that tool in the Edit menu.",
        Change::Delete => "The Edit menu deletes the selected node.",
        Change::Rumours => "The Edit menu gives the selected node a rumour, or takes one.",
        Change::Radio => "View > Setup panel has the radio's parameters.",
        Change::Incidents => "Run > What if loses messages and crashes nodes.",
        other => other.words().1,
    };
    let has_keys = room::has_keys(ui.ctx());
    widgets::aside(
        ui,
        joined(allowed.map(|it| if has_keys { it.words().1 } else { by_touch(it) })),
    );
    let tip = "Throw your changes to this task away";
    widgets::command_button(ui, commands, tip, TeachCommand::StartTaskAgain);
}

pub fn in_a_caption(ui: &mut Ui, session: &LessonSession, size: f32) {
    let Some(task) = &session.step().task else { return };
    let progress = session.check.progress.as_ref();
    let is_solved: bool = session.is_solved();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = size;
        heading(ui, session, is_solved, size);
        goals(ui, task, progress, size);
        ui.label(RichText::new(task.limits.sentence()).size(size - 2.0).weak());
    });
}

fn heading(ui: &mut Ui, session: &LessonSession, is_solved: bool, size: f32) {
    let (theme, place) = (style::theme(ui), capitalised(&session.step().scene.place.in_words()));
    ui.label(match is_solved {
        true => widgets::bold(format!("Solved. {place}:"), size).color(theme.rumour),
        false => widgets::bold(format!("To do. {place}:"), size),
    });
}

fn goals(ui: &mut Ui, task: &Task, progress: Option<&Progress>, size: f32) {
    let (theme, failure) = (style::theme(ui), progress.and_then(Progress::failure));
    for (index, goal) in task.goals.iter().enumerate() {
        let value = progress.filter(|_| failure.is_none()).map(|progress| &progress.values[index]);
        let (mark, colour, words) = match value.map(|value| goal.shortfall(value)) {
            Some(None) => ("✓", theme.rumour, goal.sentence()),
            Some(Some(now)) if !now.is_empty() => {
                ("✗", theme.failure, format!("{} ({now})", goal.sentence()))
            }
            _ => ("✗", theme.failure, goal.sentence()),
        };
        ui.add(GlossaryText::new(&words, size).lead_in(mark, colour));
    }
    if let Some(failure) = failure {
        ui.label(RichText::new(capitalised(failure) + ".").size(size).color(theme.failure));
    }
}
