//! Two protocols side by side, over one clock.

use egui::{Align, Key, Label, Layout, Modifiers, Popup, RichText, Slider, Ui, vec2};

use super::picture::Picture;
use super::protocol_list;
use crate::app::lab::commands::LabCommand;
use crate::app::lab::race::Race;
use crate::app::playback::Player;
use crate::app::settings::Direction;
use crate::app::widgets::{self, Commands, Icon, style};
use crate::scene::Theme;
use crate::sim::Round;
use crate::sim::protocols::Entry;
use crate::words::{capitalised, counted, grouped};

const CLOCK_HEIGHT: f32 = 44.0;
const HEADLINE_HEIGHT: f32 = 42.0;
const LEAST_PICTURE_HEIGHT: f32 = 160.0;
/// Room for two numbers in the billions.
const READOUT_WIDTH: f32 = 380.0;
const GAP: f32 = 16.0;

pub fn show(ui: &mut Ui, race: &mut Race, theme: &Theme, commands: &mut Commands) {
    if race.is_playing() {
        // The first frame after a pause reports the whole pause.
        race.play(ui.input(|input| input.stable_dt).min(0.25));
        ui.ctx().request_repaint();
    }
    let size = vec2((ui.available_width() - GAP) / 2.0, ui.available_height() - CLOCK_HEIGHT);
    let spacing = ui.spacing().item_spacing;
    ui.horizontal_top(|ui| {
        ui.spacing_mut().item_spacing.x = GAP;
        for side in 0..race.lanes.len() {
            ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
                ui.set_min_size(size);
                ui.spacing_mut().item_spacing = spacing;
                lane(ui, race, side, theme, commands);
            });
        }
    });
    clock(ui, race, commands);
    keys(ui, commands);
}

fn lane(ui: &mut Ui, race: &Race, side: usize, theme: &Theme, commands: &mut Commands) {
    let (protocol, bottom): (&Entry, f32) = (race.protocols[side], ui.max_rect().bottom());
    ui.horizontal(|ui| {
        let name: &str = ["Protocol on the left", "Protocol on the right"][side];
        let chosen = protocol_list::show(ui, name, &race.scenario, protocol);
        commands.extend(chosen.map(|entry| LabCommand::Enter(side, entry).into()));
        if let Ok(lane) = &race.lanes[side] {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(score(lane, theme)));
        }
    });
    let snapshot = match &race.lanes[side] {
        Ok(lane) => lane.snapshot(),
        Err(cause) => {
            ui.colored_label(theme.failure, format!("{}.", capitalised(cause)));
            return;
        }
    };
    let height: f32 = bottom - ui.cursor().top() - HEADLINE_HEIGHT - ui.spacing().item_spacing.y;
    let name: &str = ["Run on the left", "Run on the right"][side];
    Picture { name, snapshot, names: &race.scenario.names }
        .show(ui, vec2(ui.available_width(), height.max(LEAST_PICTURE_HEIGHT)));
    let round: Round = snapshot.moment.round;
    let (place, headline): (&str, String) = match snapshot.run.journal().phase_at(round) {
        _ if round < race.round() && snapshot.run.is_over() => {
            ("Over", format!("It ended after {}.", counted(round, "round")))
        }
        phase => (
            phase.map_or("Start", |phase| phase.kind.title),
            snapshot.story().headline().to_owned(),
        ),
    };
    // One line each, so that the pictures hold still.
    ui.spacing_mut().item_spacing.y = 1.0;
    widgets::aside(ui, place);
    ui.add(Label::new(RichText::new(headline).size(style::LARGE)).truncate());
}

fn score(lane: &Player, theme: &Theme) -> RichText {
    let run = lane.now();
    let nodes: String = grouped(lane.snapshot().network().node_count());
    let informed: String = grouped(run.journal().counts().informed);
    let bold = |text: String| widgets::bold(text, style::LARGE);
    match run.journal().informed_at {
        Some(round) => {
            bold(format!("All {nodes} informed in round {}", grouped(round))).color(theme.rumour)
        }
        None if run.is_over() => {
            bold(format!("Only {informed} of {nodes} informed")).color(theme.failure)
        }
        None => bold(format!("{informed} of {nodes} informed")),
    }
}

fn clock(ui: &mut Ui, race: &Race, commands: &mut Commands) {
    ui.horizontal(|ui| {
        let play = if race.is_playing() { Icon::Pause } else { Icon::Play };
        let buttons: [(Icon, &str, LabCommand); 4] = [
            (Icon::ToStart, "", LabCommand::Seek(0)),
            (Icon::Back, "", LabCommand::Step(Direction::Back)),
            (play, "The clock speeds up as the rounds grow", LabCommand::TogglePlay),
            (Icon::Forward, "", LabCommand::Step(Direction::Forward)),
        ];
        for (icon, tip, command) in buttons {
            widgets::icon_button(ui, commands, icon, tip, command);
        }
        let (mut round, last): (Round, Round) = (race.round(), race.last_round());
        ui.spacing_mut().slider_width = (ui.available_width() - READOUT_WIDTH).max(80.0);
        let slider = Slider::new(&mut round, 0..=last).logarithmic(true).smart_aim(false);
        let slider = ui.add(slider.show_value(false).trailing_fill(true));
        let so_far: &str = if race.is_recording() { " so far" } else { "" };
        let text =
            format!("Round {} of {}{so_far}, log scale", grouped(race.round()), grouped(last));
        let readout = ui.add(Label::new(text).truncate());
        let slider = slider.labelled_by(readout.id).on_hover_text("The clock, on a log scale");
        commands.extend(slider.changed().then(|| LabCommand::Seek(round).into()));
    });
}

/// The window's own keys rest while a dialog is open.
fn keys(ui: &Ui, commands: &mut Commands) {
    if ui.memory(|memory| memory.focused().is_some()) || Popup::is_any_open(ui.ctx()) {
        return;
    }
    for (key, command) in [
        (Key::Space, LabCommand::TogglePlay),
        (Key::ArrowRight, LabCommand::Step(Direction::Forward)),
        (Key::ArrowLeft, LabCommand::Step(Direction::Back)),
        (Key::Home, LabCommand::Seek(0)),
        (Key::End, LabCommand::Seek(Round::MAX)),
    ] {
        if ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)) {
            // The key would also carry the focus off to a button.
            ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            commands.push(command.into());
        }
    }
}
