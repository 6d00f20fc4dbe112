//! What the menus hold.

use std::path::PathBuf;

use super::{
    Command, EditCommand, FileCommand, HomeworkCommand, LabCommand, RunCommand, TeachCommand,
    ViewCommand, WriteCommand,
};
use crate::app::platform::shell::IS_PAGE;
use crate::app::state::canvas::Tool;
use crate::app::state::edit::Edit;
use crate::app::state::lab::Experiment;
use crate::app::state::layout::{Chart, Pane};
use crate::app::state::player::{Stride, Way};
use crate::app::state::preferences::{SCALES, Shade};
use crate::app::state::search::Until;
use crate::lesson::built_in;
use crate::scenario::examples;
use crate::scene::Layer;
use crate::sim::protocols;

pub enum Item {
    Do(Command),
    Submenu(&'static str, Vec<Command>),
    Gap,
}

impl Item {
    pub fn into_commands(self) -> Vec<Command> {
        match self {
            Self::Do(command) => vec![command],
            Self::Submenu(_, commands) => commands,
            Self::Gap => Vec::new(),
        }
    }
}

#[derive(Default)]
struct Menu(Vec<Item>);

impl Menu {
    fn with<C: Into<Command>>(mut self, commands: impl IntoIterator<Item = C>) -> Self {
        self.0.extend(commands.into_iter().map(|command| Item::Do(command.into())));
        self
    }

    fn submenu<C: Into<Command>>(
        mut self,
        title: &'static str,
        commands: impl IntoIterator<Item = C>,
    ) -> Self {
        self.0.push(Item::Submenu(title, commands.into_iter().map(Into::into).collect()));
        self
    }

    fn gap(mut self) -> Self {
        self.0.push(Item::Gap);
        self
    }
}

pub fn all(recent: &[PathBuf]) -> Vec<(&'static str, Vec<Item>)> {
    let help = Menu::default().with([ViewCommand::ShowKeys, ViewCommand::ShowGlossary]);
    let menus = [
        ("File", file(recent)),
        ("Edit", edit()),
        ("Run", run()),
        ("View", view()),
        ("Lessons", lessons()),
        ("Lab", Menu::default().with(Experiment::ALL.map(LabCommand::Show))),
        ("Help", help),
    ];
    menus.into_iter().map(|(title, menu)| (title, menu.0)).collect()
}

fn file(recent: &[PathBuf]) -> Menu {
    use FileCommand::{
        ChooseColumns, CopyLink, New, Open, OpenExample, OpenPath, Quit, Save, SaveAs, SavePage,
        ShowExport,
    };
    Menu::default()
        .with([New, Open])
        .submenu("Recent", recent.iter().filter(|_| !IS_PAGE).cloned().map(OpenPath))
        .with([FileCommand::ShowCopies])
        .submenu("Examples", examples::ALL.iter().map(OpenExample))
        .with([EditCommand::ShowGenerator])
        .with([ChooseColumns])
        .gap()
        .with([Save, SaveAs, ShowExport])
        .gap()
        .with(if IS_PAGE { vec![CopyLink, SavePage] } else { vec![Quit] })
}

fn edit() -> Menu {
    use EditCommand::{
        Copy, Cut, DeleteSelected, GiveRumour, Paste, Redo, SelectAll, TakeRumour, ToggleSnap,
        Undo, UseTool,
    };
    Menu::default()
        .with([Undo, Redo])
        .gap()
        .with([Cut, Copy, Paste])
        .gap()
        .submenu("Tool", Tool::ALL.map(UseTool))
        .with([ToggleSnap])
        .gap()
        .with([SelectAll])
        .with([ViewCommand::ShowFinder, ViewCommand::Escape])
        .with([GiveRumour, TakeRumour, DeleteSelected])
}

fn run() -> Menu {
    use RunCommand::{
        Faster, Reset, SilenceAll, Slower, Step, StepBy, ToEnd, TogglePlay, ToggleSandbox,
        ToggleSkipPadding,
    };
    let both_ways = |stride: Stride| [Way::Forward, Way::Back].map(|way| StepBy(stride, way));
    Menu::default()
        .submenu("Protocol", protocols::all().iter().map(|&entry| Edit::SetProtocol(entry)))
        .with([ToggleSandbox, SilenceAll])
        .gap()
        .with([ViewCommand::TogglePane(Pane::WhatIf)])
        .with([EditCommand::Crash, EditCommand::TurnRadioOff, EditCommand::ToggleGraphModel])
        .gap()
        .with([TogglePlay, Faster, Slower, ToggleSkipPadding])
        .gap()
        .with([Step(Way::Forward), Step(Way::Back)])
        .submenu("Step size", Stride::ALL.map(RunCommand::ChooseStride))
        .submenu(
            "Go to",
            Stride::ALL.into_iter().flat_map(both_ways).chain([
                Reset,
                ToEnd,
                RunCommand::AskForRound,
            ]),
        )
        .submenu("Run until", Until::ALL.map(RunCommand::Until))
}

fn view() -> Menu {
    use ViewCommand::{
        EnlargeInterface, Fit, SetScale, SetTheme, ShrinkInterface, ToggleAnimation, ToggleChart,
        ToggleLayer, ToggleNodesEye, TogglePane, ToggleSetup, ZoomIn, ZoomOut,
    };
    Menu::default()
        .with([ToggleSetup])
        .with(Pane::ALL.into_iter().filter(|&pane| pane != Pane::WhatIf).map(TogglePane))
        .with([ToggleNodesEye])
        .submenu("Chart", Chart::ALL.map(ToggleChart))
        .submenu("Layers", Layer::ALL.map(ToggleLayer))
        .gap()
        .submenu("Zoom", [Fit, ZoomIn, ZoomOut])
        .submenu("Theme", [Shade::Light, Shade::Dark, Shade::System].map(SetTheme))
        .submenu(
            "Interface size",
            [EnlargeInterface, ShrinkInterface].into_iter().chain(SCALES.map(SetScale)),
        )
        .with([ToggleAnimation])
}

fn lessons() -> Menu {
    use HomeworkCommand::{OfferToClear, SaveStudentsCopy, ShowHandIn, ShowMarks};
    use TeachCommand::{EndLesson, RestoreStep, TogglePresentation, TurnPage};
    let homework = (built_in::HOMEWORK.iter().map(FileCommand::OpenLesson).map(Command::from))
        .chain([ShowHandIn, OfferToClear, SaveStudentsCopy, ShowMarks].map(Command::from));
    Menu::default()
        .with(built_in::ALL.iter().map(FileCommand::OpenLesson))
        .gap()
        .with([
            TogglePresentation,
            TurnPage(Way::Forward),
            TurnPage(Way::Back),
            RestoreStep,
            EndLesson,
        ])
        .gap()
        .with([WriteCommand::AddStep, WriteCommand::Edit])
        .with([FileCommand::CopyLesson])
        .submenu("Slides", ["pdf", "tex"].map(FileCommand::ExportSlides))
        .submenu("Homework", homework)
}
