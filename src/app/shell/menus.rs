//! What the menus hold.

use std::path::PathBuf;

use super::commands::ShellCommand;
use crate::app::canvas::{CanvasCommand, EditCommand, Tool};
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::lab::{Experiment, LabCommand};
use crate::app::lessons::{HomeworkCommand, TeachCommand, WriteCommand};
use crate::app::platform::shell::IS_PAGE;
use crate::app::playback::{RunCommand, Until};
use crate::app::script::ScriptCommand;
use crate::app::settings::{Direction, SCALES, StepSize, ThemeChoice, ViewCommand};
use crate::app::widgets::Command;
use crate::explain::theorems::Theorem;
use crate::lesson::built_in;
use crate::scenario::examples;
use crate::scene::Layer;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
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
    let help = Menu::default().with([ShellCommand::ShowKeys, ShellCommand::ShowGlossary]);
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

pub fn commands() -> impl Iterator<Item = Command> {
    all(&[]).into_iter().flat_map(|menu| menu.1).flat_map(Item::into_commands)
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
        .with([FileCommand::ShowGenerator])
        .with([ChooseColumns])
        .gap()
        .with([Save, SaveAs, ShowExport])
        .gap()
        .with(if IS_PAGE { vec![CopyLink, SavePage] } else { vec![Quit] })
}

fn edit() -> Menu {
    use EditCommand::{Copy, Cut, DeleteSelected, GiveRumour, Paste, TakeRumour};
    Menu::default()
        .with([ShellCommand::Undo, ShellCommand::Redo])
        .gap()
        .with([Cut, Copy, Paste])
        .gap()
        .submenu("Tool", Tool::ALL.map(CanvasCommand::UseTool))
        .with([ViewCommand::ToggleSnap])
        .gap()
        .with([CanvasCommand::SelectAll, CanvasCommand::ShowFinder])
        .with([ShellCommand::Escape])
        .submenu(
            "Move the selection",
            [(-1, 0), (1, 0), (0, 1), (0, -1)].map(|(right, up)| EditCommand::Nudge(right, up)),
        )
        .with([GiveRumour, TakeRumour, DeleteSelected])
}

fn run() -> Menu {
    use RunCommand::{
        Faster, Reset, SilenceAll, Slower, Step, StepBy, ToEnd, TogglePlay, ToggleSandbox,
        ToggleSkipPadding,
    };
    let both_ways =
        |stride: StepSize| [Direction::Forward, Direction::Back].map(|way| StepBy(stride, way));
    Menu::default()
        .submenu("Protocol", protocols::all().iter().map(|&entry| Edit::SetProtocol(entry)))
        .with([ScriptCommand::Write])
        .with([ToggleSandbox, SilenceAll])
        .gap()
        .with([ViewCommand::TogglePane(Pane::WhatIf)])
        .with([EditCommand::Crash, EditCommand::TurnRadioOff, EditCommand::ToggleGraphModel])
        .gap()
        .with([TogglePlay, Faster, Slower, ToggleSkipPadding])
        .gap()
        .with([Step(Direction::Forward), Step(Direction::Back)])
        .submenu("Step size", StepSize::ALL.map(RunCommand::ChooseStepSize))
        .submenu(
            "Go to",
            StepSize::ALL.into_iter().flat_map(both_ways).chain([
                Reset,
                ToEnd,
                RunCommand::AskForRound,
            ]),
        )
        .submenu("Run until", Until::ALL.map(RunCommand::Until))
}

fn view() -> Menu {
    use ViewCommand::{
        EnlargeInterface, SetScale, SetTheme, ShrinkInterface, ToggleAnimation, ToggleChart,
        ToggleLayer, ToggleNodesEye, TogglePane, ToggleSetup,
    };
    Menu::default()
        .with([ToggleSetup, ViewCommand::ToggleDetails])
        .with(Pane::ALL.into_iter().filter(|&pane| pane != Pane::WhatIf).map(TogglePane))
        .with([ToggleNodesEye])
        .submenu("The paper's results", Theorem::ALL.map(Pane::Theorem).map(TogglePane))
        .submenu("Chart", Chart::ALL.map(ToggleChart))
        .submenu("Layers", Layer::ALL.map(ToggleLayer))
        .gap()
        .with([CanvasCommand::FollowAction])
        .submenu("Zoom", [CanvasCommand::Fit, CanvasCommand::ZoomIn, CanvasCommand::ZoomOut])
        .submenu(
            "Theme",
            [ThemeChoice::Light, ThemeChoice::Dark, ThemeChoice::System].map(SetTheme),
        )
        .submenu(
            "Interface size",
            [EnlargeInterface, ShrinkInterface].into_iter().chain(SCALES.map(SetScale)),
        )
        .with([ToggleAnimation])
}

fn lessons() -> Menu {
    use HomeworkCommand::{OfferToClear, SaveStudentsCopy, ShowHandIn, ShowMarks};
    use TeachCommand::{EndLesson, RestoreStep, TogglePresentation, TurnPage};
    let (first, second) = built_in::ALL.split_at(built_in::IN_THE_FIRST_CLASS);
    let homework = (built_in::HOMEWORK.iter().map(FileCommand::OpenLesson).map(Command::from))
        .chain([ShowHandIn, OfferToClear, SaveStudentsCopy(None), ShowMarks].map(Command::from));
    Menu::default()
        .submenu("First class", first.iter().map(FileCommand::OpenLesson))
        .submenu("Second class", second.iter().map(FileCommand::OpenLesson))
        .gap()
        .with([
            TogglePresentation,
            TurnPage(Direction::Forward),
            TurnPage(Direction::Back),
            RestoreStep,
            EndLesson,
        ])
        .gap()
        .with([WriteCommand::AddStep, WriteCommand::Edit])
        .with([HomeworkCommand::CopyLesson(None)])
        .submenu(
            "Slides",
            ["pdf", "tex"].map(|extension| HomeworkCommand::ExportSlides(extension, None)),
        )
        .submenu("Homework", homework)
}
