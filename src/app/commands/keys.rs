//! The keyboard.

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers, Popup};

use super::Command::{Change, File, Run, Teach, View};
use super::{
    Command, Commands, EditCommand, FileCommand, LabCommand, RunCommand, TeachCommand, ViewCommand,
    WriteCommand,
};
use crate::app::platform::shell::IS_PAGE;
use crate::app::state::canvas::Tool;
use crate::app::state::lab::Experiment;
use crate::app::state::layout::{Chart, Pane};
use crate::app::state::player::{Stride, Way};
use crate::app::state::preferences::USUAL_SCALE;
use crate::app::state::search::Until;
use crate::scene::Layer;

const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// A command's first row is the one that menus show.
pub static KEYS: &[(Modifiers, Key, Command)] = &[
    (CTRL, Key::N, File(FileCommand::New)),
    (CTRL, Key::O, File(FileCommand::Open)),
    (CTRL, Key::S, File(FileCommand::Save)),
    (CTRL_SHIFT, Key::S, File(FileCommand::SaveAs)),
    (CTRL, Key::E, File(FileCommand::ShowExport)),
    (CTRL, Key::Q, File(FileCommand::Quit)),
    (CTRL, Key::G, Change(EditCommand::ShowGenerator)),
    (CTRL, Key::L, Command::Lab(LabCommand::Show(Experiment::Compare))),
    (CTRL, Key::K, Command::Write(WriteCommand::AddStep)),
    (CTRL, Key::Z, Change(EditCommand::Undo)),
    (CTRL_SHIFT, Key::Z, Change(EditCommand::Redo)),
    (CTRL, Key::Y, Change(EditCommand::Redo)),
    (CTRL, Key::X, Change(EditCommand::Cut)),
    (CTRL, Key::C, Change(EditCommand::Copy)),
    (CTRL, Key::V, Change(EditCommand::Paste)),
    (CTRL, Key::F, View(ViewCommand::ShowFinder)),
    (CTRL, Key::Plus, View(ViewCommand::EnlargeInterface)),
    (CTRL, Key::Equals, View(ViewCommand::EnlargeInterface)),
    (CTRL, Key::Minus, View(ViewCommand::ShrinkInterface)),
    (CTRL, Key::Num0, View(ViewCommand::SetScale(USUAL_SCALE))),
    (CTRL, Key::A, Change(EditCommand::SelectAll)),
    (PLAIN, Key::Delete, Change(EditCommand::DeleteSelected)),
    (PLAIN, Key::Backspace, Change(EditCommand::DeleteSelected)),
    (PLAIN, Key::G, Change(EditCommand::GiveRumour)),
    (SHIFT, Key::G, Change(EditCommand::TakeRumour)),
    (PLAIN, Key::V, Change(EditCommand::UseTool(Tool::Move))),
    (PLAIN, Key::M, Change(EditCommand::UseTool(Tool::Select))),
    (PLAIN, Key::A, Change(EditCommand::UseTool(Tool::Add))),
    (PLAIN, Key::X, Change(EditCommand::UseTool(Tool::Delete))),
    (PLAIN, Key::R, Change(EditCommand::UseTool(Tool::Rumour))),
    (PLAIN, Key::Space, Run(RunCommand::TogglePlay)),
    // The third button of a presenter's remote.
    (PLAIN, Key::Period, Run(RunCommand::TogglePlay)),
    (PLAIN, Key::Home, Run(RunCommand::Reset)),
    (PLAIN, Key::J, Run(RunCommand::AskForRound)),
    (PLAIN, Key::End, Run(RunCommand::ToEnd)),
    (PLAIN, Key::ArrowRight, Run(RunCommand::Step(Way::Forward))),
    (PLAIN, Key::ArrowLeft, Run(RunCommand::Step(Way::Back))),
    (SHIFT, Key::ArrowRight, Run(RunCommand::StepBy(Stride::Round, Way::Forward))),
    (SHIFT, Key::ArrowLeft, Run(RunCommand::StepBy(Stride::Round, Way::Back))),
    (PLAIN, Key::ArrowDown, Run(RunCommand::StepBy(Stride::Step, Way::Forward))),
    (PLAIN, Key::ArrowUp, Run(RunCommand::StepBy(Stride::Step, Way::Back))),
    (CTRL, Key::ArrowRight, Run(RunCommand::StepBy(Stride::Phase, Way::Forward))),
    (CTRL, Key::ArrowLeft, Run(RunCommand::StepBy(Stride::Phase, Way::Back))),
    (PLAIN, Key::D, Run(RunCommand::Until(Until::TokenDies))),
    (PLAIN, Key::U, Run(RunCommand::Until(Until::ReceptionFails))),
    (PLAIN, Key::CloseBracket, Run(RunCommand::Faster)),
    (PLAIN, Key::OpenBracket, Run(RunCommand::Slower)),
    (PLAIN, Key::B, Run(RunCommand::ToggleSandbox)),
    (PLAIN, Key::F, View(ViewCommand::Fit)),
    (PLAIN, Key::Plus, View(ViewCommand::ZoomIn)),
    (PLAIN, Key::Equals, View(ViewCommand::ZoomIn)),
    (PLAIN, Key::Minus, View(ViewCommand::ZoomOut)),
    (PLAIN, Key::S, View(ViewCommand::ToggleSetup)),
    (PLAIN, Key::W, View(ViewCommand::TogglePane(Pane::Why))),
    (PLAIN, Key::N, View(ViewCommand::TogglePane(Pane::Node))),
    (PLAIN, Key::C, View(ViewCommand::TogglePane(Pane::Code))),
    (PLAIN, Key::I, View(ViewCommand::TogglePane(Pane::WhatIf))),
    (PLAIN, Key::E, View(ViewCommand::ToggleNodesEye)),
    (PLAIN, Key::Z, View(ViewCommand::ToggleLayer(Layer::Zones))),
    (PLAIN, Key::Num1, View(ViewCommand::ToggleChart(Chart::Events))),
    (PLAIN, Key::Num2, View(ViewCommand::ToggleChart(Chart::Schedule))),
    (PLAIN, Key::Num3, View(ViewCommand::ToggleChart(Chart::Lifelines))),
    (PLAIN, Key::Num4, View(ViewCommand::ToggleChart(Chart::Radio))),
    (PLAIN, Key::Num5, View(ViewCommand::ToggleChart(Chart::Pipeline))),
    (PLAIN, Key::Num6, View(ViewCommand::ToggleChart(Chart::Standings))),
    (PLAIN, Key::T, View(ViewCommand::ToggleLayer(Layer::TurnNumbers))),
    (PLAIN, Key::L, Teach(TeachCommand::RestoreStep)),
    (PLAIN, Key::Escape, View(ViewCommand::Escape)),
    (PLAIN, Key::F1, View(ViewCommand::ShowKeys)),
    (PLAIN, Key::F2, View(ViewCommand::ShowGlossary)),
    (PLAIN, Key::F5, Teach(TeachCommand::TogglePresentation)),
    (PLAIN, Key::PageDown, Teach(TeachCommand::TurnPage(Way::Forward))),
    (PLAIN, Key::PageUp, Teach(TeachCommand::TurnPage(Way::Back))),
];

/// All its keys, as this platform writes them.
pub fn of<'a>(command: &'a Command, context: &'a Context) -> impl Iterator<Item = String> + 'a {
    // A browser keeps Ctrl+N for itself.
    let is_ours: bool = !IS_PAGE || *command != File(FileCommand::New);
    KEYS.iter().filter(move |row| is_ours && row.2 == *command).map(|&(modifiers, key, _)| {
        let symbol = match key {
            Key::ArrowRight => "→",
            Key::ArrowLeft => "←",
            Key::ArrowUp => "↑",
            Key::ArrowDown => "↓",
            _ => key.symbol_or_name(),
        };
        context.format_shortcut(&KeyboardShortcut::new(modifiers, key)).replace(key.name(), symbol)
    })
}

/// `was_typing` tells of the frame before, since Escape takes the focus away before it is read.
pub fn read(context: &Context, was_typing: bool, commands: &mut Commands) {
    // A control reached with Tab, or a text field, has first call on the keys.
    let is_taken = was_typing || context.egui_wants_keyboard_input();
    if Popup::is_any_open(context) {
        return;
    }
    context.input_mut(|input| {
        input.events.retain(|event| {
            let command: Option<Command> = match event {
                &Event::Key { key, pressed: true, modifiers, .. } => {
                    let rows = || KEYS.iter().filter(move |row| row.1 == key);
                    // Some layouts need Shift to reach a key at all.
                    (rows().find(|row| modifiers.matches_exact(row.0)))
                        .or_else(|| rows().find(|row| modifiers.matches_logically(row.0)))
                        .filter(|row| !is_taken || !edits_text(row.0, row.1))
                        .filter(|row| !(IS_PAGE && is_of_the_clipboard(&row.2)))
                        .map(|row| row.2.clone())
                }
                // The system turns the clipboard's keys into events of their own.
                Event::Cut if !was_typing => Some(EditCommand::Cut.into()),
                Event::Copy if !was_typing => Some(EditCommand::Copy.into()),
                Event::Paste(text) if !was_typing => {
                    Some(EditCommand::PasteText(text.clone()).into())
                }
                _ => None,
            };
            let is_unused = command.is_none();
            commands.extend(command);
            is_unused
        });
    });
}

/// A browser sends their keys as well as their own events, and each must count once.
fn is_of_the_clipboard(command: &Command) -> bool {
    matches!(command, Change(EditCommand::Cut | EditCommand::Copy | EditCommand::Paste))
}

fn edits_text(modifiers: Modifiers, key: Key) -> bool {
    use Key::{A, ArrowLeft, ArrowRight, C, F1, F2, F5, PageDown, PageUp, V, X, Y, Z};
    if modifiers.command {
        matches!(key, A | C | V | X | Y | Z | ArrowLeft | ArrowRight)
    } else {
        !matches!(key, F1 | F2 | F5 | PageDown | PageUp)
    }
}
