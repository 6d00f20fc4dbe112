//! Play, step and speed.

use egui::{Align, ComboBox, Label, Layout, RichText, Ui};

use crate::app::command::{Command, Commands};
use crate::app::icons::Icon;
use crate::app::player::{SPEEDS, Stride, Way};
use crate::app::{App, style, widgets};
use crate::words::grouped;

const ROOM_FOR_RESULT: f32 = 150.0;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        buttons(app, ui, commands);
        ui.add_space(10.0);
        widgets::aside(ui, "Step by");
        widgets::segmented(ui, app.theme, |ui| {
            for stride in Stride::ALL {
                let (title, tip) = stride.words();
                if ui
                    .selectable_label(app.player.stride == stride, title)
                    .on_hover_text(tip)
                    .clicked()
                {
                    commands.push(Command::ChooseStride(stride));
                }
            }
        });
        ui.add_space(10.0);
        speed(app, ui, commands);
        let command = Command::ToggleSkipPadding;
        let tip =
            "Once a phase's goal is met, play on from its end. The rounds skipped still count.";
        if ui
            .checkbox(&mut { app.player.skips_padding }, command.label())
            .on_hover_text(tip)
            .clicked()
        {
            commands.push(command);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| position(app, ui, commands));
    });
}

fn buttons(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 2.0);
    for (icon, command) in [
        (Icon::ToStart, Command::Reset),
        (Icon::Back, Command::Step(Way::Back)),
        (if app.player.is_playing() { Icon::Pause } else { Icon::Play }, Command::TogglePlay),
        (Icon::Forward, Command::Step(Way::Forward)),
        (Icon::ToEnd, Command::ToEnd),
    ] {
        widgets::icon_button(app, ui, commands, icon, "", command);
    }
    ui.spacing_mut().item_spacing.x = gap;
}

fn speed(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let name = widgets::aside(ui, "Speed");
    let current = Command::SetSpeed(app.player.speed()).label();
    let combo = ComboBox::from_id_salt("speed")
        .width(64.0)
        .height(400.0)
        .selected_text(current)
        .show_ui(ui, |ui| {
            for speed in SPEEDS {
                widgets::menu_item(app, ui, commands, Command::SetSpeed(speed));
            }
        });
    combo
        .response
        .labelled_by(name.id)
        .on_hover_text("Playback skips silent rounds and hurries through routine phases");
}

fn position(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let latest = app.player.latest();
    let so_far = if latest.is_over() { "" } else { " so far" };
    let text =
        format!("Round {} of {}{so_far}", grouped(app.player.round()), grouped(latest.round()));
    ui.add(Label::new(widgets::bold(text, style::BODY)).truncate());
    if let Some(round) =
        latest.journal().informed_at.filter(|_| ui.available_width() > ROOM_FOR_RESULT)
    {
        let text =
            RichText::new(format!("All informed at {}", grouped(round))).color(app.theme.rumour);
        if ui
            .link(text)
            .on_hover_text("Go to the round after which every node holds every rumour")
            .clicked()
        {
            commands.push(Command::Seek(round));
        }
    }
}
