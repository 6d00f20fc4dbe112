//! The words beside the network when no lesson is being given.

use egui::{Button, Panel, Ui, vec2};

use super::panel::{bare, scrolling};
use super::theorem;
use crate::app::document::{FileCommand, Workspace, notices};
use crate::app::inspect::{panes, phase, story, verdict};
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Command, Commands, room, style};
use crate::explain::theorems::Theorem;
use crate::lesson::built_in;
use crate::scene::panes::Pane;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::protocols::Feature;
use crate::words::uncapitalised;

/// In a shorter panel, What if's whole verdict would cover its controls if it stayed put.
const ROOM_FOR_VERDICT: f32 = 500.0;

/// Its heading and its tabs stay put, and the rest scrolls.
pub fn show(ui: &mut Ui, workspace: &Workspace, invites: bool, commands: &mut Commands) {
    let (shown, document, pane) = (workspace.shown(), &workspace.document, workspace.layout.pane);
    // The story of a death or a breach is long, and is not to be covered either.
    let is_cramped = pane == Some(Pane::WhatIf)
        && (ui.available_height() < ROOM_FOR_VERDICT
            || shown.snapshot().story().passages[0].is_grave);
    let has_room = !room::is_phone(ui.ctx());
    bare(ui, Panel::top("phase"), [8, 4], |ui| phase::heading(ui, shown, document.title()));
    bare(ui, Panel::bottom("tabs"), [4, 6], |ui| {
        match pane {
            _ if shown.is_sandbox() || !has_room => {}
            _ if is_cramped => verdict::gist(ui, shown.player.latest()),
            None | Some(Pane::WhatIf) => {
                verdict::troubles(ui, shown.player.latest(), document.scenario(), commands)
            }
            Some(_) => {}
        }
        panes::tabs(ui, shown, commands);
    });
    scrolling(ui, 0, |ui| {
        notices::show(ui, &document.notices, commands);
        if let Some(idea) = &document.scenario_hint {
            notices::hint(ui, idea, commands);
        }

        let selected = workspace.canvas.marks.selected.first().copied();
        match pane {
            Some(Pane::WhatIf) => {
                ui.separator();
                open_pane(ui, workspace, None, commands);
                // Under the controls, so that those stay put from round to round.
                ui.separator();
                story::show(ui, shown, None, style::BODY + 0.5);
                if is_cramped {
                    verdict::note_whether_in_view(ui);
                    troubles(ui, workspace, commands);
                }
                return;
            }
            Some(Pane::Theorem(open)) => {
                ui.separator();
                open_pane(ui, workspace, None, commands);
                // Within a handover, each round is told as usual.
                let (run, round) = (shown.player.now(), shown.player.round());
                if open == Theorem::SmallestToken
                    && run.journal().handover_at(round).is_some_and(|it| round < it.end)
                {
                    ui.separator();
                    story::show(ui, shown, selected, style::BODY + 0.5);
                }
                return;
            }
            Some(_) => {
                ui.separator();
                story::show(ui, shown, selected, style::BODY + 0.5);
                ui.separator();
                open_pane(ui, workspace, None, commands);
            }
            None if invites && !shown.is_sandbox() && shown.player.round() == 0 => {
                return invitation(ui, workspace, commands);
            }
            None => round(ui, workspace, commands),
        }
        if pane.is_some() || !has_room {
            troubles(ui, workspace, commands);
        }
        story::details(ui, shown, selected, commands);
    });
}

fn round(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) {
    let (shown, description) = (workspace.shown(), workspace.document.description());
    let run = (!shown.is_sandbox()).then(|| shown.player.now());
    let at_start = run.filter(|run| run.round() == 0);
    ui.vertical(|ui| {
        phase::purpose(ui, shown, description);
        if let Some(run) = at_start {
            story::remark(
                ui,
                Some(&format!("A node {}.", uncapitalised(run.setup().protocol.knows))),
            );
            if description.is_empty() {
                verdict::forecast(ui, shown.player.latest(), commands);
            }
        }
    });
    ui.separator();
    if run.is_some_and(|run| run.is_over()) {
        verdict::result(ui, shown.snapshot(), commands);
    }
    // The verdict has told of this one.
    if shown.snapshot().story().passages[0].rule != ALL_INFORMED.name {
        story::show(
            ui,
            shown,
            workspace.canvas.marks.selected.first().copied(),
            style::HEADING - 1.0,
        );
    }
    at_start.inspect(|run| story::first_hint(ui, workspace.canvas.tool, run.setup()));
    if at_start.is_some_and(|run| run.setup().protocol.has(Feature::Tokens)) {
        let open = ViewCommand::TogglePane(Pane::Theorem(Theorem::SmallestToken));
        let link = ui.link(widgets::with_key(
            ui,
            "See the tokens compete, a handover at a time",
            open.clone(),
        ));
        commands.extend(link.clicked().then(|| open.into()));
    }
}

fn invitation(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) {
    ui.label("Every node must learn every rumour, by radio. When two talk at once, a listener may hear neither.");
    ui.add_space(4.0);
    let ways: [(&str, Command); 3] = [
        ("Start the course", FileCommand::OpenLesson(&built_in::ALL[0]).into()),
        ("Watch tokens compete", RunCommand::TogglePlay.into()),
        ("Build a network", FileCommand::New.into()),
    ];
    for (label, command) in ways {
        let button = Button::new(widgets::bold(label, style::LARGE))
            .min_size(vec2(ui.available_width(), 38.0));
        commands.extend(ui.add(button).clicked().then_some(command));
    }
    story::first_hint(ui, workspace.canvas.tool, workspace.playback.player.setup());
}

/// `size` is that of a presentation's text.
pub fn open_pane(ui: &mut Ui, workspace: &Workspace, size: Option<f32>, commands: &mut Commands) {
    if let Some(open) = workspace.layout.pane.and_then(Pane::theorem) {
        ui.vertical(|ui| {
            theorem::pane(ui, open, workspace, size.unwrap_or(style::BODY + 0.5), commands)
        });
    }
    let (marks, scenario) = (&workspace.canvas.marks, workspace.document.scenario());
    panes::show(ui, workspace.layout.pane, workspace.shown(), marks, scenario, size, commands);
}

fn troubles(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) {
    if workspace.playback.sandbox.is_none() {
        verdict::troubles(
            ui,
            workspace.playback.player.known(),
            workspace.document.scenario(),
            commands,
        );
    }
}

/// For a lesson or a presentation, where only What if has a verdict.
pub fn pane_alone(ui: &mut Ui, workspace: &Workspace, size: Option<f32>, commands: &mut Commands) {
    open_pane(ui, workspace, size, commands);
    if workspace.layout.pane == Some(Pane::WhatIf) {
        troubles(ui, workspace, commands);
    }
}
