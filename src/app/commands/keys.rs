//! The keyboard.

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers, Popup};

use super::Command::{Change, File, Run, Teach, View};
use super::{
    Command, Commands, EditCommand, FileCommand, LabCommand, RunCommand, TeachCommand, ViewCommand,
};
use crate::app::state::canvas::Tool;
use crate::app::state::lab::Experiment;
use crate::app::state::layout::{Chart, Pane};
use crate::app::state::player::{Stride, Way};
use crate::app::state::search::Until;
use crate::scene::Layer;

const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// A command's first row is the one that menus show.
pub static KEYS: &[(Modifiers, Key, Command)] = &[
    (CTRL, Key::O, File(FileCommand::Open)),
    (CTRL, Key::S, File(FileCommand::Save)),
    (CTRL_SHIFT, Key::S, File(FileCommand::SaveAs)),
    (CTRL, Key::E, File(FileCommand::ShowExport)),
    (CTRL, Key::Q, File(FileCommand::Quit)),
    (CTRL, Key::N, Change(EditCommand::ShowGenerator)),
    (CTRL, Key::L, Command::Lab(LabCommand::Show(Experiment::Compare))),
    (CTRL, Key::Z, Change(EditCommand::Undo)),
    (CTRL_SHIFT, Key::Z, Change(EditCommand::Redo)),
    (CTRL, Key::Y, Change(EditCommand::Redo)),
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
    (PLAIN, Key::E, View(ViewCommand::ToggleNodesEye)),
    (PLAIN, Key::Z, View(ViewCommand::ToggleLayer(Layer::Zones))),
    (PLAIN, Key::Num1, View(ViewCommand::ToggleChart(Chart::Events))),
    (PLAIN, Key::Num2, View(ViewCommand::ToggleChart(Chart::Schedule))),
    (PLAIN, Key::Num3, View(ViewCommand::ToggleChart(Chart::Lifelines))),
    (PLAIN, Key::Num4, View(ViewCommand::ToggleChart(Chart::Radio))),
    (PLAIN, Key::Escape, View(ViewCommand::Escape)),
    (PLAIN, Key::F1, View(ViewCommand::ShowKeys)),
    (PLAIN, Key::F2, View(ViewCommand::ShowGlossary)),
    (PLAIN, Key::F5, Teach(TeachCommand::TogglePresentation)),
    (PLAIN, Key::PageDown, Teach(TeachCommand::TurnPage(Way::Forward))),
    (PLAIN, Key::PageUp, Teach(TeachCommand::TurnPage(Way::Back))),
];

/// All its keys, as this platform writes them.
pub fn of<'a>(command: &'a Command, context: &'a Context) -> impl Iterator<Item = String> + 'a {
    KEYS.iter().filter(move |row| row.2 == *command).map(|&(modifiers, key, _)| {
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

pub fn read(context: &Context, commands: &mut Commands) {
    // A control reached with Tab, or a text field, has first call on the keys.
    let typing = context.egui_wants_keyboard_input();
    if Popup::is_any_open(context) {
        return;
    }
    context.input_mut(|input| {
        input.events.retain(|event| {
            let &Event::Key { key, pressed: true, modifiers, .. } = event else { return true };
            let rows = || KEYS.iter().filter(move |row| row.1 == key);
            // Some layouts need Shift to reach a key at all.
            let row = (rows().find(|row| modifiers.matches_exact(row.0)))
                .or_else(|| rows().find(|row| modifiers.matches_logically(row.0)))
                .filter(|row| !typing || matches!(row.2, File(_) | Teach(_)));
            commands.extend(row.map(|row| row.2.clone()));
            row.is_none()
        });
    });
}
