//! Play, step and speed.

use egui::{Align, ComboBox, CursorIcon, Label, Layout, RichText, Sense, Ui};

use super::commands::RunCommand;
use super::player::{Player, SPEEDS};
use super::state::Playback;
use crate::app::settings::{Direction, StepSize};
use crate::app::widgets::{self, Command, Commands, Icon, room, style};
use crate::scene::typeface;
use crate::words::grouped;

pub fn show(ui: &mut Ui, playback: &Playback, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.set_height(ui.spacing().interact_size.y.max(30.0));
        buttons(ui, playback.player.is_playing() || playback.search.is_some(), commands);
        if !room::is_phone(ui.ctx()) {
            ui.add_space(6.0);
            step_sizes(ui, commands);
        }
        if !room::is_tiny(ui.ctx()) {
            let tip = "Playback skips silent rounds and hurries through routine phases";
            choice(ui, commands, "Speed", tip, &SPEEDS.map(RunCommand::SetSpeed));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            position(ui, &playback.player, commands)
        });
    });
}

/// The Run menu has the others. One of those shows here while it is chosen.
fn step_sizes(ui: &mut Ui, commands: &mut Commands) {
    widgets::aside(ui, "Step by");
    widgets::segmented(ui, |ui| {
        for size in StepSize::ALL {
            let command = RunCommand::ChooseStepSize(size);
            if matches!(size, StepSize::Event | StepSize::Round)
                || commands.is_on(&command.clone().into())
            {
                widgets::toggle(ui, commands, size.words().0, size.words().1, command);
            }
        }
    });
}

fn buttons(ui: &mut Ui, is_moving: bool, commands: &mut Commands) {
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 2.0);

    for (icon, command) in [
        (Icon::ToStart, RunCommand::Reset),
        (Icon::Back, RunCommand::Step(Direction::Back)),
        (if is_moving { Icon::Pause } else { Icon::Play }, RunCommand::TogglePlay),
        (Icon::Forward, RunCommand::Step(Direction::Forward)),
        (Icon::ToEnd, RunCommand::ToEnd),
    ] {
        widgets::icon_button(ui, commands, icon, "", command);
    }
    ui.spacing_mut().item_spacing.x = gap;
}

fn choice(ui: &mut Ui, commands: &mut Commands, name: &str, tip: &str, choices: &[RunCommand]) {
    let label = widgets::aside(ui, name);
    let choices: Vec<Command> = choices.iter().cloned().map(Command::from).collect();
    let current = choices.iter().find(|choice| commands.is_on(choice)).map(Command::label);
    let combo = ComboBox::from_id_salt(name)
        .width(56.0)
        .height(400.0)
        .selected_text(current.unwrap_or_default());
    let shown = combo.show_ui(ui, |ui| {
        choices.into_iter().for_each(|choice| widgets::menu_item(ui, commands, choice))
    });
    shown.response.labelled_by(label.id).on_hover_text(tip);
}

fn position(ui: &mut Ui, player: &Player, commands: &mut Commands) {
    let latest = player.known();
    let so_far = if player.is_recording() { " so far" } else { "" };
    let end = if player.horizon().is_some() || room::is_phone(ui.ctx()) {
        String::new()
    } else {
        format!(" of {}{so_far}", grouped(latest.round()))
    };
    let text = format!("Round {}{end}", grouped(player.round()));
    let label = ui.add(Label::new(widgets::bold(text, style::BODY)).truncate().sense(Sense::CLICK));
    let label = label
        .on_hover_cursor(CursorIcon::PointingHand)
        .on_hover_text("Go to a round by its number  (J)");
    commands.extend(label.clicked().then(|| RunCommand::AskForRound.into()));
    let Some(round) = latest.journal().informed_at else { return };
    let fits =
        |text: &String| typeface::width(text, style::SMALL, false) + 8.0 < ui.available_width();
    let wordings =
        ["All informed at", "Informed at"].map(|start| format!("{start} {}", grouped(round)));
    if let Some(text) = wordings.into_iter().find(fits) {
        let link = ui.link(RichText::new(text).size(style::SMALL).color(style::theme(ui).rumour));
        if link.on_hover_text("Go to the round after which every node holds every rumour").clicked()
        {
            commands.push(RunCommand::Seek(round).into());
        }
    }
}
