//! Commands that come down to an [`Edit`], once the selection and the round are known.

use std::collections::BTreeSet;

use egui::{Context, Key, Modifiers};

use crate::app::edit::Edit;
use crate::app::platform::shell::{self, IS_PAGE};
use crate::app::playback::Player;
use crate::app::widgets::{Action, CTRL, Messages, PLAIN, SHIFT};
use crate::explain::consequence::repeats;
use crate::export::clipboard;
use crate::scenario::{Scenario, typed};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Hearing, Model};
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, Round};
use crate::words::{capitalised, counted, without_flags};

/// In ranges.
const NUDGE: f64 = 0.05;
const LEAST_ROUNDS_OFF: Round = 10;

#[derive(Clone, Debug, PartialEq)]
pub enum EditCommand {
    Cut,
    Copy,
    /// Asks the system for the clipboard's text.
    Paste,
    PasteText(String),
    DeleteSelected,
    GiveRumour,
    TakeRumour,
    /// By so many steps to the right and up.
    Nudge(i8, i8),
    Crash,
    TurnRadioOff,
    /// Of the message that this incident takes away once.
    LoseRepeats(Incident),
    ToggleGraphModel,
}

impl Action for EditCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        (CTRL, Key::X, Self::Cut),
        (CTRL, Key::C, Self::Copy),
        (CTRL, Key::V, Self::Paste),
        (PLAIN, Key::Delete, Self::DeleteSelected),
        (PLAIN, Key::Backspace, Self::DeleteSelected),
        (PLAIN, Key::G, Self::GiveRumour),
        (SHIFT, Key::G, Self::TakeRumour),
        (CTRL.plus(SHIFT), Key::ArrowLeft, Self::Nudge(-1, 0)),
        (CTRL.plus(SHIFT), Key::ArrowRight, Self::Nudge(1, 0)),
        (CTRL.plus(SHIFT), Key::ArrowUp, Self::Nudge(0, 1)),
        (CTRL.plus(SHIFT), Key::ArrowDown, Self::Nudge(0, -1)),
    ];

    fn label(&self) -> String {
        String::from(match self {
            Self::Cut => "Cut",
            Self::Copy => "Copy",
            Self::Paste | Self::PasteText(_) => "Paste",
            Self::DeleteSelected => "Delete the selection",
            Self::GiveRumour => "Give a rumour",
            Self::TakeRumour => "Take a rumour away",
            Self::Nudge(..=-1, _) => "Move left",
            Self::Nudge(1.., _) => "Move right",
            Self::Nudge(_, 1..) => "Move up",
            Self::Nudge(..) => "Move down",
            Self::Crash => "Crash from this round on",
            Self::TurnRadioOff => "Turn the radio off for a while",
            Self::LoseRepeats(_) => "Lose its repeats too",
            Self::ToggleGraphModel => "Graph model",
        })
    }
}

impl EditCommand {
    /// Returns the edit to be made, if there is one.
    pub fn apply(
        self,
        scenario: &Scenario,
        selected: &BTreeSet<Label>,
        player: &mut Player,
        messages: &mut Messages,
        context: &Context,
    ) -> Option<Edit> {
        let labels: Vec<Label> = selected.iter().copied().collect();
        if matches!(self, Self::Cut | Self::Copy) {
            shell::copy(context, clipboard::text(scenario, selected));
        }
        let news = match self {
            Self::Cut | Self::DeleteSelected => return Some(Edit::Delete(labels)),
            Self::Copy => &format!("Copied {}.", counted(labels.len(), "node")),
            Self::Paste => {
                // If there is any text, it comes in a later frame and outdates this news.
                shell::request_paste(context);
                match IS_PAGE {
                    true => {
                        "No text has come from the clipboard. Allow the browser to paste, or press Ctrl+V."
                    }
                    false => "The clipboard holds no text.",
                }
            }
            Self::PasteText(text) => return paste(&text, messages),
            Self::GiveRumour => return Some(Edit::AddRumours(labels, 1)),
            Self::TakeRumour => return Some(Edit::AddRumours(labels, -1)),
            Self::Nudge(right, up) => {
                let [right, up] =
                    [right, up].map(|steps| f64::from(steps) * NUDGE * scenario.model.range);
                let moved =
                    scenario.stations.iter().filter(|station| selected.contains(&station.label));
                let moves = moved
                    .map(|it| (it.label, Point::new(it.position.x + right, it.position.y + up)));
                return Some(Edit::Move(moves.collect()));
            }
            Self::Crash | Self::TurnRadioOff => {
                match outages(self == Self::Crash, labels, scenario, player) {
                    outages if outages.is_empty() => "What is selected has already crashed.",
                    outages => return Some(Edit::AddIncidents(outages)),
                }
            }
            Self::LoseRepeats(lost) => match repeats(player.history(), lost) {
                repeats if repeats.is_empty() => "No repeat of that message gets through.",
                repeats => return Some(Edit::AddIncidents(repeats)),
            },
            Self::ToggleGraphModel => {
                let is_graph = scenario.model.hearing == Hearing::Graph;
                let hearing = if is_graph { Hearing::Sinr } else { Hearing::Graph };
                return Some(Edit::SetModel(Model { hearing, ..scenario.model }));
            }
        };
        messages.tell(news);
        None
    }
}

/// From the round on show, or from round 1, to which the playhead then goes.
fn outages(
    is_for_good: bool,
    nodes: Vec<Label>,
    scenario: &Scenario,
    player: &mut Player,
) -> Vec<Incident> {
    let from = player.aim().max(1);
    player.seek(from);
    let step = player.latest().journal().step_at(from);
    let to = step.map_or(from, |step| step.end).max(from + LEAST_ROUNDS_OFF - 1);
    let has_crashed = |label: Label| {
        scenario.incidents.iter().any(|incident| {
            matches!(*incident, Incident::Crash { node, from: since } if node == label && since <= from)
        })
    };
    let outage = |node: Label| match is_for_good {
        true => Incident::Crash { node, from },
        false => Incident::RadioOff { node, from, to },
    };
    nodes.into_iter().filter(|&label| !has_crashed(label)).map(outage).collect()
}

fn paste(text: &str, messages: &mut Messages) -> Option<Edit> {
    let cause = match typed::nodes(text) {
        Ok((clipping, notices)) if !clipping.stations.is_empty() => {
            let assumed: String = notices
                .iter()
                .map(|notice| format!(" {}.", capitalised(without_flags(notice))))
                .collect();
            messages.tell(format!("Pasted {}.{assumed}", counted(clipping.stations.len(), "node")));
            return Some(Edit::Paste(clipping));
        }
        Err(error) if error.line.is_some() => {
            let advice =
                error.preview.as_ref().map_or("", |_| "; copy them under the headings id, x and y");
            format!("in the pasted text, {}{advice}", without_flags(&error.to_string()))
        }
        _ => "the clipboard holds no nodes; copy some, or cells with x and y".to_owned(),
    };
    messages.refuse(&cause);
    None
}
