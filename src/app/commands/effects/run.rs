//! Moving through the run, and the sandbox.

use std::time::Duration;

use egui::Context;

use crate::app::commands::RunCommand;
use crate::app::state::State;
use crate::app::state::dialog::Dialog;
use crate::app::state::player::SPEEDS;
use crate::app::state::search::NOT_FOUND;
use crate::scenario::typed;
use crate::sim::Round;
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

pub fn carry_out(state: &mut State, command: RunCommand, context: &Context) {
    let set_speed = |speed: f32| speed.clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
    state.hidden_idea = None;
    state.error.take_if(|error| error.ends_with(NOT_FOUND));
    let preferences = &mut state.preferences;
    if state.search.take().is_some() && command == RunCommand::TogglePlay {
        return;
    }
    match command {
        RunCommand::TogglePlay => state.player.toggle_play(),
        RunCommand::Reset => state.player.seek(0),
        RunCommand::ToEnd => state.player.seek_end(),
        RunCommand::Step(way) => {
            state.player.step(preferences.stride, way, preferences.skips_padding)
        }
        RunCommand::StepBy(stride, way) => {
            state.player.step(stride, way, preferences.skips_padding)
        }
        RunCommand::ChooseStride(stride) => preferences.stride = stride,
        RunCommand::Until(until) => {
            state.player.pause();
            let selected = state.canvas.marks.selected.first().copied();
            state.search = Some((
                until,
                until.search(state.player.history(), state.player.destination(), selected),
            ));
            state.error = None;
            state.poll_tasks(context, Duration::ZERO);
        }
        RunCommand::Seek(round) => state.player.seek(round),
        RunCommand::AskForRound => state.dialog = Some(Dialog::Round { typed: String::new() }),
        RunCommand::SeekTyped(text) => match typed_round(&text, state.player.latest()) {
            Ok(round) => {
                state.dialog = None;
                state.player.seek(round);
            }
            Err(complaint) => state.complaint = Some(complaint),
        },
        RunCommand::Scrub { round, earliest } => state.player.scrub(round, earliest),
        RunCommand::SetSpeed(speed) => preferences.speed = set_speed(speed),
        RunCommand::Faster => preferences.speed = set_speed(preferences.speed * 2.0),
        RunCommand::Slower => preferences.speed = set_speed(preferences.speed / 2.0),
        RunCommand::ToggleSkipPadding => preferences.skips_padding ^= true,
        RunCommand::ToggleSandbox => state.toggle_sandbox(),
        RunCommand::ToggleTransmitter(label) => state.toggle_transmitter(label),
        RunCommand::SilenceAll => state.choose_transmitters(Vec::new()),
    }
}

fn typed_round(text: &str, latest: &dyn Simulation) -> Result<Round, String> {
    match typed::number(text, true).ok().filter(|number| *number >= 0.0 && number.fract() == 0.0) {
        None => Err("A round is a whole number from 0 up.".to_owned()),
        Some(round) if latest.is_over() && round as Round > latest.round() => {
            Err(format!("The run ends in round {}.", grouped(latest.round())))
        }
        Some(round) => Ok(round as Round),
    }
}
