//! Play, step and speed.

use egui::{Align, ComboBox, CursorIcon, Label, Layout, RichText, Sense, Ui};

use super::commands::RunCommand;
use super::player::{Player, SPEEDS};
use super::search::Until;
use crate::app::settings::{Direction, StepSize};
use crate::app::widgets::{self, Command, Commands, Icon, room, style};
use crate::scene::typeface;
use crate::words::grouped;

pub fn show(ui: &mut Ui, player: &Player, is_searching: bool, commands: &mut Commands) {
    let (is_narrow, is_tiny) = (room::is_narrow(ui.ctx()), room::is_tiny(ui.ctx()));
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        buttons(ui, player.is_playing() || is_searching, commands);
        ui.add_space(6.0);
        let strides = StepSize::ALL.map(RunCommand::ChooseStepSize);
        if is_narrow {
            choice(ui, commands, "Step by", "How far the arrow buttons go", &strides);
        } else {
            widgets::aside(ui, "Step by");
            widgets::segmented(ui, |ui| {
                for (stride, command) in StepSize::ALL.into_iter().zip(strides) {
                    widgets::toggle(ui, commands, stride.words().0, stride.words().1, command);
                }
            });
        }
        if !is_tiny {
            run_until(ui, is_searching, commands);
            let tip = "Playback skips silent rounds and hurries through routine phases";
            choice(ui, commands, "Speed", tip, &SPEEDS.map(RunCommand::SetSpeed));
        }
        if !is_narrow {
            let tip =
                "Once a phase's goal is met, play on from its end. The rounds skipped still count.";
            widgets::checkbox(ui, commands, tip, RunCommand::ToggleSkipPadding);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| position(ui, player, commands));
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

fn run_until(ui: &mut Ui, is_searching: bool, commands: &mut Commands) {
    let title = if is_searching { "Searching…" } else { "Run until…" };
    let menu = ui.menu_button(title, |ui| {
        Until::ALL
            .into_iter()
            .for_each(|until| widgets::menu_item(ui, commands, RunCommand::Until(until)));
    });
    menu.response.on_hover_text("Go to the next round in which something happens");
}

fn position(ui: &mut Ui, player: &Player, commands: &mut Commands) {
    let latest = player.known();
    let so_far = if player.is_recording() { " so far" } else { "" };
    let end = if player.horizon().is_some() {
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
