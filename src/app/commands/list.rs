//! Everything that a user can ask for.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Id;

use crate::app::state::asking::{Exercise, Moment};
use crate::app::state::canvas::Tool;
use crate::app::state::dialog::Departure;
use crate::app::state::edit::Edit;
use crate::app::state::event_log::Topic;
use crate::app::state::exporting::ExportChoice;
use crate::app::state::file_prompt::Purpose;
use crate::app::state::lab::{Experiment, Sheet};
use crate::app::state::layout::{Chart, Pane};
use crate::app::state::manuscript::Revision;
use crate::app::state::player::{Stride, Way};
use crate::app::state::preferences::Shade;
use crate::app::state::search::Until;
use crate::lab::unkind::Unkindness;
use crate::lesson::{Fact, Value};
use crate::scenario::examples::BuiltIn;
use crate::scenario::generate::Recipe;
use crate::scenario::{ColumnChoice, Scenario};
use crate::scene::Layer;
use crate::sim::node::rumours::Rumour;
use crate::sim::protocols::Entry;
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, Round};

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    File(FileCommand),
    Change(EditCommand),
    Run(RunCommand),
    View(ViewCommand),
    Teach(TeachCommand),
    Write(WriteCommand),
    Homework(HomeworkCommand),
    Lab(LabCommand),
}

#[derive(Clone, Debug, PartialEq)]
pub enum FileCommand {
    New,
    Open,
    OpenPath(PathBuf),
    OpenTable(PathBuf, ColumnChoice),
    ChooseColumns,
    OpenExample(&'static BuiltIn),
    OpenLesson(&'static BuiltIn),
    /// Another program has changed the open file.
    NoteChange,
    Reload,
    Save,
    SaveAs,
    /// The answers when saving would replace a changed file.
    SaveElsewhere(Option<Departure>),
    Overwrite(Option<Departure>),
    CopyLesson,
    /// These two are the web page's.
    CopyLink,
    SavePage,
    /// With the file's ending.
    ExportSlides(&'static str),
    ShowExport,
    Export(ExportChoice),
    CancelExport,
    ShowCopies,
    /// These two are for a recovery copy, by its place in the open list.
    Restore(usize),
    ThrowAway(usize),
    /// The answer to the open file prompt.
    WriteTo(PathBuf),
    Quit,
    /// Goes on without asking about unsaved work.
    Discarding(Departure),
    /// Saves, and goes on if that worked.
    SavingFirst(Departure),
    /// Closes the lesson editor, so that the command is for the network.
    ClosingEditor(Box<FileCommand>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum EditCommand {
    Apply(Edit),
    Undo,
    Redo,
    Cut,
    Copy,
    /// Asks the system for the clipboard's text.
    Paste,
    PasteText(String),
    DeleteSelected,
    GiveRumour,
    TakeRumour,
    ShowGenerator,
    Generate(Recipe),
    Select(Vec<Label>),
    SelectAll,
    UseTool(Tool),
    ToggleSnap,
    /// These two are for the selected nodes, from the round on show.
    Crash,
    TurnRadioOff,
    /// Of the message that this incident takes away once.
    LoseRepeats(Incident),
    ToggleGraphModel,
}

#[derive(Clone, Debug, PartialEq)]
pub enum RunCommand {
    TogglePlay,
    Reset,
    ToEnd,
    Step(Way),
    StepBy(Stride, Way),
    ChooseStride(Stride),
    Until(Until),
    Seek(Round),
    AskForRound,
    SeekTyped(String),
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

#[derive(Clone, Debug, PartialEq)]
pub enum ViewCommand {
    Fit,
    ZoomIn,
    ZoomOut,
    ToggleLayer(Layer),
    PeekAtLegend,
    ToggleSetup,
    TogglePane(Pane),
    ToggleChart(Chart),
    ToggleNodesEye,
    Inspect(Label),
    ShowFinder,
    GoToNode(Label),
    AskWhy {
        sender: Label,
        listener: Label,
    },
    FollowRumour(Rumour),
    ToggleTopic(Topic),
    ToggleLogOfSelected,
    LogFrom(Round),
    SetTheme(Shade),
    SetScale(u16),
    EnlargeInterface,
    ShrinkInterface,
    ToggleAnimation,
    ShowKeys,
    ShowGlossary,
    /// Closes whatever is innermost: a message, a selection, a presentation.
    Escape,
    /// A field says why it did not take what was typed.
    Complain(String),
    DismissError,
    DismissNotices,
    CloseDialog,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TeachCommand {
    TogglePresentation,
    /// A remote's buttons: the lesson's steps, or with no lesson the run's.
    TurnPage(Way),
    Answer(Value),
    /// For the network as it is now.
    AnswerAgain,
    RestoreStep,
    StartTaskAgain,
    EndLesson,
}

/// The lesson editor's. Those that name no step are for the present one.
#[derive(Clone, Debug, PartialEq)]
pub enum WriteCommand {
    AddStep,
    /// Opens the editor on the lesson that is being given.
    Edit,
    Try,
    Close,
    ShowStep(usize),
    ShowView,
    RetakeView,
    /// With the field that it comes from, if it is typed or dragged.
    Revise(Revision, Option<Id>),
    SetExercise(Exercise),
    AskAbout(Fact),
    SetMoment(Moment),
}

#[derive(Clone, Debug, PartialEq)]
pub enum HomeworkCommand {
    ShowHandIn,
    GoToStep(usize),
    /// In this student's name.
    HandIn(String),
    OfferToClear,
    ClearAnswers,
    SaveStudentsCopy,
    ShowMarks,
    ChooseHandIns,
    Mark(Vec<PathBuf>),
    ForgetMarks,
    SaveMarks,
    /// A step's index, the network that was handed in for it, and by whom.
    ShowSolution(usize, Arc<Scenario>, String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum LabCommand {
    Show(Experiment),
    Start(Experiment),
    Stop(Experiment),
    Save(Sheet),
    /// Closes the lab with an edit that it has suggested.
    Leave(Edit),
    /// Closes the lab and shows a find at that round.
    Open(Box<Scenario>, Round),
    MakeUnkind(Unkindness),
    UndoUnkindness,
    /// This and those below are for the two runs side by side. The left side is 0.
    Enter(usize, &'static Entry),
    TogglePlay,
    Step(Way),
    Seek(Round),
}

macro_rules! commands_of {
    ($($group:ident($kind:ty)),*) => {
        $(impl From<$kind> for Command {
            fn from(command: $kind) -> Self {
                Self::$group(command)
            }
        })*
    };
}
commands_of!(
    File(FileCommand),
    Change(EditCommand),
    Run(RunCommand),
    View(ViewCommand),
    Teach(TeachCommand),
    Write(WriteCommand),
    Homework(HomeworkCommand),
    Lab(LabCommand)
);

impl From<Edit> for Command {
    fn from(edit: Edit) -> Self {
        EditCommand::Apply(edit).into()
    }
}

impl From<Revision> for Command {
    fn from(revision: Revision) -> Self {
        WriteCommand::Revise(revision, None).into()
    }
}

impl Command {
    /// Whether it is of a kind that a field gives when the typing is done.
    pub fn is_typed(&self) -> bool {
        matches!(
            self,
            Self::Change(EditCommand::Apply(_))
                | Self::View(ViewCommand::Complain(_))
                | Self::Write(WriteCommand::Revise(Revision::Replace(_) | Revision::Retitle(_), _))
        )
    }
}

impl FileCommand {
    /// What choosing `path` in a file prompt asks for.
    pub fn answering(purpose: &Purpose, path: PathBuf) -> Self {
        match purpose {
            Purpose::Open => Self::OpenPath(path),
            _ => Self::WriteTo(path),
        }
    }
}
