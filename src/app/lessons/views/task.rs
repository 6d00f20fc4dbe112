//! A task as the student sees it: each condition, and whether it holds now.

use std::sync::Arc;

use egui::{Button, RichText, Ui};

use crate::app::document::setup;
use crate::app::lessons::commands::TeachCommand;
use crate::app::lessons::session::LessonSession;
use crate::app::playback::Player;
use crate::app::script::ScriptCommand;
use crate::app::widgets::{self, Commands, GlossaryText, room, style};
use crate::lesson::{Change, Fact, Outcome, Progress, ProtocolTask, Task};
use crate::words::{capitalised, counted, grouped, joined};

pub fn in_a_panel(ui: &mut Ui, session: &LessonSession, player: &Player, commands: &mut Commands) {
    let Some(task) = &session.step().task else { return };
    let (theme, progress) = (style::theme(ui), session.verdict());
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
    ui.label(task.rules());
    if let Some(asked) = &task.protocol {
        networks(ui, asked, session, commands);
    }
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
    if task.protocol.is_none() {
        widgets::aside(
            ui,
            joined(allowed.map(|it| if has_keys { it.words().1 } else { by_touch(it) })),
        );
    }
    let tip = "Throw your changes to this task away";
    widgets::command_button(ui, commands, tip, TeachCommand::StartTaskAgain);
}

/// How the script fares on each, and a way to see that.
fn networks(ui: &mut Ui, task: &ProtocolTask, session: &LessonSession, commands: &mut Commands) {
    let outcomes: &[Outcome] = session.verdict().map_or(&[], |progress| &progress.scores[0].0);
    let theme = style::theme(ui);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (index, network) in task.networks(&session.step().scenario).enumerate() {
            let (result, tip) = match outcomes.get(index) {
                None => (RichText::new("…"), "Not judged yet".to_owned()),
                Some(Outcome { failure: Some(cause), .. }) => {
                    (RichText::new("✗").color(theme.failure), capitalised(cause))
                }
                Some(Outcome { round, .. }) => {
                    let rounds: String = counted(*round, "round");
                    (RichText::new(rounds + " ✓").color(theme.rumour), "Solved".to_owned())
                }
            };
            let name: String = format!("{}  {}", index + 1, network.title_or_untitled());
            let row = Button::selectable(false, name).right_text(result).truncate();
            let row = ui.add(row.min_size([ui.available_width(), 0.0].into()));
            if row.on_hover_text(tip + ". Click to see it.").clicked() {
                let round = outcomes.get(index).map_or(0, |outcome| outcome.round);
                commands.push(ScriptCommand::TryOn(Arc::new(network.clone()), round).into());
            }
        }
    });
    if session.lesson.is_students_copy {
        widgets::aside(ui, "Your teacher may mark it on other networks too.");
    }
}

pub fn in_a_caption(ui: &mut Ui, session: &LessonSession, size: f32) {
    let Some(task) = &session.step().task else { return };
    let progress = session.verdict();
    let is_solved: bool = session.is_solved();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = size;
        heading(ui, session, is_solved, size);
        goals(ui, task, progress, size);
        ui.label(RichText::new(task.rules()).size(size - 2.0).weak());
    });
}

fn heading(ui: &mut Ui, session: &LessonSession, is_solved: bool, size: f32) {
    let (theme, step) = (style::theme(ui), session.step());
    let place: String = match step.protocol_task() {
        Some(_) => "With the script".to_owned(),
        None => capitalised(&step.scene.place.in_words()),
    };
    ui.label(match is_solved {
        true => widgets::bold(format!("Solved. {place}:"), size).color(theme.rumour),
        _ if session.verdict().is_none() => widgets::bold(format!("Checking. {place}:"), size),
        false => widgets::bold(format!("To do. {place}:"), size),
    });
}

fn goals(ui: &mut Ui, task: &Task, progress: Option<&Progress>, size: f32) {
    let (theme, failure) = (style::theme(ui), progress.and_then(Progress::failure));
    let unknown = || task.sentences().into_iter().map(|goal| (goal, false)).collect();
    let known = progress.filter(|_| failure.is_none()).map(|progress| task.standing(progress));
    for (words, is_met) in known.unwrap_or_else(unknown) {
        let (mark, colour) = match is_met {
            _ if progress.is_none() => ("…", theme.soft_ink),
            true => ("✓", theme.rumour),
            false => ("✗", theme.failure),
        };
        ui.add(GlossaryText::new(&words, size).lead_in(mark, colour));
    }
    if let Some(failure) = failure {
        ui.label(RichText::new(capitalised(failure) + ".").size(size).color(theme.failure));
    }
}
