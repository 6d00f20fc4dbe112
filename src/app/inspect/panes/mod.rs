//! The tabs below the story. They stay shut until asked for.

pub mod blocks;
mod code;
mod node;
pub mod what_if;
mod why;

use egui::Ui;

use crate::app::playback::Shown;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Commands, style};
use crate::explain::pseudocode;
use crate::explain::theorems::Theorem;
use crate::scenario::Scenario;
use crate::scene::Marks;
use crate::scene::panes::{self, Pane};

/// The width that all five tabs need with their usual padding.
const ROOM_FOR_TABS: f32 = 270.0;
const MOST_RUMOURS: usize = 100;

pub fn tabs(ui: &mut Ui, shown: Shown, commands: &mut Commands) {
    let is_tight: bool = ui.available_width() < ROOM_FOR_TABS;
    ui.horizontal(|ui| {
        widgets::segmented(ui, |ui| {
            ui.spacing_mut().button_padding.x = if is_tight { 3.0 } else { 6.0 };
            let offered = |pane: &Pane| match pane {
                Pane::Why | Pane::Node => true,
                Pane::Code | Pane::Rumours => !shown.is_sandbox(),
                _ => commands.is_on(&ViewCommand::TogglePane(*pane).into()),
            };
            let all = Pane::ALL.into_iter().chain(Theorem::ALL.map(Pane::Theorem));
            for pane in Vec::from_iter(all.filter(offered)) {
                widgets::toggle(
                    ui,
                    commands,
                    pane.words().0,
                    pane.words().2,
                    ViewCommand::TogglePane(pane),
                );
            }
        });
    });
}

/// `caption_size` is that of a presentation's text.
pub fn show(
    ui: &mut Ui,
    pane: Option<Pane>,
    shown: Shown,
    marks: &Marks,
    scenario: &Scenario,
    caption_size: Option<f32>,
    commands: &mut Commands,
) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        match pane {
            Some(Pane::Why) => why::show(
                ui,
                shown,
                marks,
                caption_size.map_or(style::BODY, |size| size - 1.5),
                commands,
            ),
            Some(Pane::Node) => node::show(ui, shown, marks, scenario, commands),
            Some(Pane::Code) if shown.is_sandbox() => widgets::note(ui, pseudocode::IN_THE_SANDBOX),
            Some(Pane::Code) => {
                code::show(ui, shown.player, shown.selected_node(marks), caption_size, commands)
            }
            Some(Pane::Rumours) => {
                let list = panes::rumours(&*shown.snapshot().run, marks.rumour, MOST_RUMOURS);
                blocks::show(ui, list, style::BODY, commands);
                widgets::aside(ui, "Click a rumour to see which nodes hold it.");
            }
            Some(Pane::WhatIf) => what_if::show(ui, shown, scenario, commands),
            // It has controls that edit the scenario, so the shell shows it.
            Some(Pane::Theorem(_)) | None => {}
        }
    });
}
