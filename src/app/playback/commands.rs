//! Moving through the run, and the sandbox.

use egui::{Key, Modifiers};

use super::moves::Move;
use super::player::SPEEDS;
use super::round_prompt::RoundPrompt;
use super::search::Until;
use super::state::Playback;
use crate::app::edit::{UndoEntry, UndoStack};
use crate::app::settings::{Direction, Layout, Preferences, StepSize};
use crate::app::widgets::{Action, CTRL, Messages, PLAIN, SHIFT};
use crate::explain::stops::Pace;
use crate::explain::theorems::Theorem;
use crate::scene::panes::Pane;
use crate::sim::protocols::Feature;
use crate::sim::{Label, Round};

#[derive(Clone, Debug, PartialEq)]
pub enum RunCommand {
    TogglePlay,
    Reset,
    ToEnd,
    Step(Direction),
    StepBy(StepSize, Direction),
    ChooseStepSize(StepSize),
    Until(Until),
    Seek(Round),
    AskForRound,
    /// Seeks, but prefers a transmission no earlier than `earliest`.
    Scrub {
        round: Round,
        earliest: Round,
    },
    SetSpeed(f32),
    Faster,
    Slower,
    ToggleSkipPadding,
    ToggleSandbox,
    ToggleTransmitter(Label),
    SilenceAll,
}

impl Action for RunCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        (PLAIN, Key::Space, Self::TogglePlay),
        // The third button of a presenter's remote.
        (PLAIN, Key::Period, Self::TogglePlay),
        (PLAIN, Key::Home, Self::Reset),
        (PLAIN, Key::End, Self::ToEnd),
        (PLAIN, Key::J, Self::AskForRound),
        (PLAIN, Key::ArrowRight, Self::Step(Direction::Forward)),
        (PLAIN, Key::ArrowLeft, Self::Step(Direction::Back)),
        (SHIFT, Key::ArrowRight, Self::StepBy(StepSize::Round, Direction::Forward)),
        (SHIFT, Key::ArrowLeft, Self::StepBy(StepSize::Round, Direction::Back)),
        (PLAIN, Key::ArrowDown, Self::StepBy(StepSize::Step, Direction::Forward)),
        (PLAIN, Key::ArrowUp, Self::StepBy(StepSize::Step, Direction::Back)),
        (CTRL, Key::ArrowRight, Self::StepBy(StepSize::Phase, Direction::Forward)),
        (CTRL, Key::ArrowLeft, Self::StepBy(StepSize::Phase, Direction::Back)),
        (PLAIN, Key::D, Self::Until(Until::TokenDies)),
        (PLAIN, Key::U, Self::Until(Until::ReceptionFails)),
        (PLAIN, Key::CloseBracket, Self::Faster),
        (PLAIN, Key::OpenBracket, Self::Slower),
        (PLAIN, Key::B, Self::ToggleSandbox),
    ];

    fn label(&self) -> String {
        let text: &str = match self {
            Self::TogglePlay => "Play or pause",
            Self::Reset => "Reset",
            Self::ToEnd => "Go to the end",
            Self::Step(Direction::Forward) => "Step forward",
            Self::Step(Direction::Back) => "Step back",
            Self::StepBy(stride, way) => {
                let way = if *way == Direction::Forward { "Next" } else { "Previous" };
                return format!("{way} {}", stride.words().0.to_lowercase());
            }
            Self::ChooseStepSize(stride) => stride.words().0,
            Self::Until(until) => until.title(),
            Self::Seek(_) | Self::Scrub { .. } => "Go there",
            Self::AskForRound => "A round by number…",
            Self::SetSpeed(speed) => return format!("{speed}×"),
            Self::Faster => "Faster",
            Self::Slower => "Slower",
            Self::ToggleSkipPadding => "Skip padding",
            Self::ToggleSandbox => "Sandbox",
            Self::ToggleTransmitter(_) => "Transmit",
            Self::SilenceAll => "Silence all",
        };
        text.to_owned()
    }
}

impl RunCommand {
    /// `selected` is the node that a search is about.
    pub fn apply(
        self,
        playback: &mut Playback,
        layout: &mut Layout,
        preferences: &mut Preferences,
        undo: &mut UndoStack,
        selected: Option<Label>,
        messages: &mut Messages,
    ) {
        if playback.search.take().is_some() && self == Self::TogglePlay {
            return;
        }
        let within_range = |speed: f32| speed.clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
        let player = &mut playback.player;
        let pace = Pace { skips_padding: preferences.skips_padding, folds_repeats: true };
        let goes_by_handover: bool = layout.pane == Some(Pane::Theorem(Theorem::SmallestToken))
            && preferences.stride == StepSize::Event
            && player.setup().protocol.has(Feature::Tokens);
        match self {
            Self::TogglePlay => player.toggle_play(),
            Self::Reset => player.seek(0),
            Self::ToEnd => player.seek_end(),
            Self::Step(way) if goes_by_handover => player.step(Move::Handover(way, pace)),
            Self::Step(way) => player.step(Move::Step(preferences.stride, way, pace)),
            Self::StepBy(stride, way) => player.step(Move::Step(stride, way, pace)),
            Self::ChooseStepSize(stride) => preferences.stride = stride,
            Self::Until(until) => {
                player.pause();
                playback.search =
                    Some((until, until.search(player.history(), player.destination(), selected)));
            }
            Self::Seek(round) => player.seek(round),
            Self::AskForRound => {
                messages.open(RoundPrompt::new(player.latest(), |round| Self::Seek(round).into()))
            }
            Self::Scrub { round, earliest } => player.scrub(round, earliest),
            Self::SetSpeed(speed) => preferences.speed = within_range(speed),
            Self::Faster => preferences.speed = within_range(preferences.speed * 2.0),
            Self::Slower => preferences.speed = within_range(preferences.speed / 2.0),
            Self::ToggleSkipPadding => preferences.skips_padding ^= true,
            Self::ToggleSandbox => playback.set_sandbox_open(playback.sandbox.is_none(), layout),
            Self::ToggleTransmitter(label) => {
                change_transmitters(playback, undo, |labels| match labels.binary_search(&label) {
                    Ok(index) => _ = labels.remove(index),
                    Err(_) => labels.push(label),
                })
            }
            Self::SilenceAll => change_transmitters(playback, undo, Vec::clear),
        }
    }
}

fn change_transmitters(
    playback: &mut Playback,
    undo: &mut UndoStack,
    change: impl FnOnce(&mut Vec<Label>),
) {
    let Some(before) = playback.sandbox_transmitters() else { return };
    let mut after = before.clone();
    change(&mut after);
    if after != before {
        playback.show_sandbox(Some(&after));
        undo.record(UndoEntry::Transmitters(before), None);
    }
}
