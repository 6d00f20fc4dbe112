//! Moving through the run, and the sandbox.

use std::time::Duration;

use egui::Context;

use crate::app::commands::RunCommand;
use crate::app::state::State;
use crate::app::state::player::SPEEDS;

/// A search that ends this soon lands in the very next frame.
const SEARCH_PATIENCE: Duration = Duration::from_millis(20);

pub fn carry_out(state: &mut State, command: RunCommand, context: &Context) {
    let set_speed = |speed: f32| speed.clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
    state.hidden_idea = None;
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
            state.search =
                Some((until, until.search(state.player.history(), state.player.round(), selected)));
            state.error = None;
            state.look_in_on_jobs(context, SEARCH_PATIENCE);
        }
        RunCommand::Seek(round) => state.player.seek(round),
        RunCommand::Scrub { round, earliest } => state.player.scrub(round, earliest),
        RunCommand::SetSpeed(speed) => preferences.speed = set_speed(speed),
        RunCommand::Faster => preferences.speed = set_speed(preferences.speed * 2.0),
        RunCommand::Slower => preferences.speed = set_speed(preferences.speed / 2.0),
        RunCommand::ToggleSkipPadding => preferences.skips_padding ^= true,
        RunCommand::ToggleSandbox => state.toggle_sandbox(),
        RunCommand::ToggleTransmitter(label) => state.toggle_transmitter(label),
        RunCommand::SilenceAll => state.set_sandbox(Some(Vec::new())),
    }
}
