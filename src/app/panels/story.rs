//! What is happening, in words.

use egui::{RichText, Sense, Ui, vec2};

use super::verdict;
use crate::app::command::{Command, Commands};
use crate::app::{App, paint, style, widgets};
use crate::explain::narration;
use crate::scene::shape::Sketch;
use crate::scene::{self, Badge};
use crate::sim::journal::TokenLife;
use crate::sim::moment::Grip;
use crate::words::{capitalised, counted, grouped};

const MOST_TOKENS_LISTED: usize = 12;
/// Keeps what follows the narration from jumping about as the rounds go by.
const NARRATION_HEIGHT: f32 = 128.0;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    heading(app, ui);
    ui.separator();
    let subject = app.player.subject();
    ui.vertical(|ui| {
        if subject.run.is_over() {
            return verdict::result(app, ui);
        }
        ui.set_min_height(NARRATION_HEIGHT);
        for sentence in narration::narrate(subject.run, subject.moment) {
            ui.label(RichText::new(sentence).size(style::LARGE));
        }
        if subject.moment.round == 0 {
            widgets::aside(
                ui,
                "Press Space to play, or → to step. Drag a node to change the network.",
            );
        }
    });
    let phase = subject.run.journal().phase_at(subject.moment.round);
    if let Some(goal) = phase.and_then(narration::goal).filter(|_| !subject.run.is_over()) {
        widgets::card(ui, app.theme, app.theme.rumour, |ui| drop(widgets::aside(ui, goal)));
    }
    verdict::troubles(app, ui, commands);
    notices(app, ui, commands);
    selection(app, ui, commands);
    tokens(app, ui, commands);
}

fn heading(app: &App, ui: &mut Ui) {
    let (round, journal) = (app.player.round(), app.player.latest().journal());
    let Some(phase) = journal.phase_at(round) else {
        let scenario = app.document.scenario();
        ui.heading(app.document.title());
        if !scenario.description.is_empty() {
            ui.weak(&scenario.description);
        }
        return;
    };
    ui.heading(phase.kind.title);
    ui.weak(phase.kind.purpose);
    if let Some(step) = phase.step_at(round) {
        let mut text = format!("{} {}", capitalised(step.name), grouped(step.number));
        if step.end - step.start > 1 {
            text += &format!(
                ", round {} of {}",
                grouped(round - step.start),
                grouped(step.end - step.start)
            );
        }
        ui.label(widgets::bold(text, style::SMALL).color(app.theme.accent));
    }
}

fn notices(app: &App, ui: &mut Ui, commands: &mut Commands) {
    if app.notices.is_empty() {
        return;
    }
    widgets::card(ui, app.theme, app.theme.accent, |ui| {
        ui.label(widgets::bold("Assumed on opening", style::BODY));
        for notice in &app.notices {
            widgets::aside(ui, capitalised(notice) + ".");
        }
        let command = Command::DismissNotices;
        widgets::button(ui, commands, &command.label(), "Hide these notices", command);
    });
}

fn selection(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let run = app.player.now();
    let network = &run.setup().network;
    let Some(node) = app.canvas.marks.selected.first().and_then(|&label| network.index_of(label))
    else {
        return;
    };
    let station = network.stations()[node];
    widgets::section(ui, &format!("Node {}", station.label));
    ui.label(format!(
        "Starts with {}, and now holds {} of {}.",
        counted(station.rumours, "rumour"),
        run.rumours(node).all().len(),
        network.rumour_count()
    ));
    ui.horizontal_wrapped(|ui| {
        widgets::button(
            ui,
            commands,
            "Give a rumour",
            "Start it with one more",
            Command::GiveRumour,
        );
        widgets::button(ui, commands, "Take one", "Start it with one fewer", Command::TakeRumour);
        widgets::button(ui, commands, "Delete", "Remove the node", Command::DeleteSelected);
    });
}

fn tokens(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let subject = app.player.subject();
    let (network, lives) = (&subject.run.setup().network, &subject.run.journal().tokens);
    if lives.is_empty() {
        return;
    }
    widgets::section(ui, "Tokens");
    let sources = network.labels(network.sources());
    for &TokenLife { token, death, .. } in lives.iter().take(MOST_TOKENS_LISTED) {
        ui.horizontal(|ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(32.0, 20.0), Sense::hover());
            let mut sketch = Sketch::default();
            let kind = if death.is_some() { Badge::Dead } else { Badge::Held };
            scene::badge(
                &mut sketch,
                rect.center(),
                19.0,
                token,
                kind,
                scene::token_colour(&sources, token, app.theme),
                app.theme,
            );
            paint::sketch(ui.painter(), sketch);
            let Some(death) = death else {
                let grips = |grip: Grip| {
                    subject.moment.nodes.iter().position(|node| node.report.grip == Some(grip))
                };
                let holder = grips(Grip::Holds(token)).or_else(|| grips(Grip::Claims(token)));
                ui.label(
                    holder
                        .map(|node| format!("at node {}", network.label(node)))
                        .unwrap_or_default(),
                );
                return;
            };
            let text = match death.beaten_by {
                Some(smaller) => format!("died at node {}, to token {smaller}", death.at),
                None => format!("lost on the way to node {}", death.at),
            };
            if ui
                .link(text)
                .on_hover_text(format!("Go to round {}", grouped(death.round)))
                .clicked()
            {
                commands.push(Command::Seek(death.round));
            }
        });
    }
    if lives.len() > MOST_TOKENS_LISTED {
        widgets::aside(ui, format!("and {} more", grouped(lives.len() - MOST_TOKENS_LISTED)));
    }
}
