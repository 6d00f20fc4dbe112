//! Everything that a user can ask for, with its label and its keys. `effects` carries them out.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers, ThemePreference};

use super::canvas::Tool;
use super::edit::Edit;
use super::player::{Stride, Way};
use crate::scenario::examples::Example;
use crate::scene::Layer;
use crate::sim::{Label, Round};

pub type Commands = Vec<Command>;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Open,
    OpenPath(PathBuf),
    OpenExample(&'static Example),
    Save,
    SaveAs,
    SaveTo(PathBuf),
    Quit,
    /// Carries out a command that would otherwise ask about unsaved work.
    Discarding(Box<Command>),
    /// Saves, and goes on with the command if that worked.
    SavingFirst(Box<Command>),

    Edit(Edit),
    Undo,
    Redo,
    DeleteSelected,
    GiveRumour,
    TakeRumour,
    Select(Vec<Label>),
    Deselect,
    UseTool(Tool),

    TogglePlay,
    Reset,
    ToEnd,
    Step(Way),
    StepBy(Stride, Way),
    ChooseStride(Stride),
    Seek(Round),
    /// Seeks, but prefers a transmission no earlier than `earliest`.
    Scrub {
        round: Round,
        earliest: Round,
    },
    SetSpeed(f32),
    Faster,
    Slower,
    ToggleSkipPadding,

    Fit,
    ZoomIn,
    ZoomOut,
    ToggleLayer(Layer),
    ToggleSetup,
    SetTheme(ThemePreference),
    DismissError,
    DismissNotices,
    CloseDialog,
}

const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// A command's first row is the one that menus show.
pub static KEYS: &[(Modifiers, Key, Command)] = &[
    (CTRL, Key::O, Command::Open),
    (CTRL, Key::S, Command::Save),
    (CTRL_SHIFT, Key::S, Command::SaveAs),
    (CTRL, Key::Q, Command::Quit),
    (CTRL, Key::Z, Command::Undo),
    (CTRL_SHIFT, Key::Z, Command::Redo),
    (CTRL, Key::Y, Command::Redo),
    (PLAIN, Key::Delete, Command::DeleteSelected),
    (PLAIN, Key::Backspace, Command::DeleteSelected),
    (PLAIN, Key::G, Command::GiveRumour),
    (SHIFT, Key::G, Command::TakeRumour),
    (PLAIN, Key::Escape, Command::Deselect),
    (PLAIN, Key::V, Command::UseTool(Tool::Move)),
    (PLAIN, Key::A, Command::UseTool(Tool::Add)),
    (PLAIN, Key::X, Command::UseTool(Tool::Delete)),
    (PLAIN, Key::R, Command::UseTool(Tool::Rumour)),
    (PLAIN, Key::Space, Command::TogglePlay),
    (PLAIN, Key::Home, Command::Reset),
    (PLAIN, Key::End, Command::ToEnd),
    (PLAIN, Key::ArrowRight, Command::Step(Way::Forward)),
    (PLAIN, Key::ArrowLeft, Command::Step(Way::Back)),
    (SHIFT, Key::ArrowRight, Command::StepBy(Stride::Round, Way::Forward)),
    (SHIFT, Key::ArrowLeft, Command::StepBy(Stride::Round, Way::Back)),
    (PLAIN, Key::ArrowDown, Command::StepBy(Stride::Step, Way::Forward)),
    (PLAIN, Key::ArrowUp, Command::StepBy(Stride::Step, Way::Back)),
    (CTRL, Key::ArrowRight, Command::StepBy(Stride::Phase, Way::Forward)),
    (CTRL, Key::ArrowLeft, Command::StepBy(Stride::Phase, Way::Back)),
    (PLAIN, Key::CloseBracket, Command::Faster),
    (PLAIN, Key::OpenBracket, Command::Slower),
    (PLAIN, Key::F, Command::Fit),
    (PLAIN, Key::Plus, Command::ZoomIn),
    (PLAIN, Key::Equals, Command::ZoomIn),
    (PLAIN, Key::Minus, Command::ZoomOut),
    (PLAIN, Key::S, Command::ToggleSetup),
];

impl Command {
    /// Its name in menus and on buttons.
    pub fn label(&self) -> String {
        let text: &str = match self {
            Self::Open | Self::OpenPath(_) => "Open…",
            Self::OpenExample(example) => example.title(),
            Self::Save | Self::SaveTo(_) | Self::SavingFirst(_) => "Save",
            Self::SaveAs => "Save as…",
            Self::Quit => "Quit",
            Self::Discarding(_) => "Discard changes",
            Self::Edit(Edit::SetProtocol(entry)) => entry.title,
            Self::Edit(_) => "Edit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::DeleteSelected => "Delete node",
            Self::GiveRumour => "Give a rumour",
            Self::TakeRumour => "Take a rumour away",
            Self::Select(_) => "Select",
            Self::Deselect => "Select nothing",
            Self::UseTool(tool) => tool.words().0,
            Self::TogglePlay => "Play or pause",
            Self::Reset => "Reset",
            Self::ToEnd => "Go to the end",
            Self::Step(Way::Forward) => "Step forward",
            Self::Step(Way::Back) => "Step back",
            Self::StepBy(stride, way) => {
                let way = if *way == Way::Forward { "Next" } else { "Previous" };
                return format!("{way} {}", stride.words().0.to_lowercase());
            }
            Self::ChooseStride(stride) => stride.words().0,
            Self::Seek(_) | Self::Scrub { .. } => "Go there",
            Self::SetSpeed(speed) => return format!("{speed}×"),
            Self::Faster => "Faster",
            Self::Slower => "Slower",
            Self::ToggleSkipPadding => "Skip padding",
            Self::Fit => "Fit the network",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::ToggleLayer(layer) => layer.words().0,
            Self::ToggleSetup => "Setup panel",
            Self::SetTheme(ThemePreference::Light) => "Light",
            Self::SetTheme(ThemePreference::Dark) => "Dark",
            Self::SetTheme(ThemePreference::System) => "As the system",
            Self::DismissError => "Dismiss",
            Self::DismissNotices => "Got it",
            Self::CloseDialog => "Cancel",
        };
        text.to_owned()
    }

    /// Its keys as this platform writes them.
    pub fn keys(&self, context: &egui::Context) -> Option<String> {
        let (modifiers, key, _) = KEYS.iter().find(|row| row.2 == *self)?;
        Some(context.format_shortcut(&KeyboardShortcut::new(*modifiers, *key)))
    }
}

pub fn read_keys(context: &egui::Context, commands: &mut Commands) {
    // A control reached with Tab, or a text field, has first call on the keys.
    let typing = context.egui_wants_keyboard_input();
    if egui::Popup::is_any_open(context) {
        return;
    }
    context.input_mut(|input| {
        input.events.retain(|event| {
            let &egui::Event::Key { key, pressed: true, modifiers, .. } = event else {
                return true;
            };
            let rows = || KEYS.iter().filter(move |row| row.1 == key);
            // Some layouts need Shift to reach a key at all.
            let row = (rows().find(|row| modifiers.matches_exact(row.0)))
                .or_else(|| rows().find(|row| modifiers.matches_logically(row.0)))
                .filter(|row| {
                    !typing || (row.0.command && matches!(key, Key::O | Key::S | Key::Q))
                });
            commands.extend(row.map(|row| row.2.clone()));
            row.is_none()
        });
    });
}
