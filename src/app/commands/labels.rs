//! What each command is called.

use super::{
    Command, EditCommand, FileCommand, HomeworkCommand, LabCommand, RunCommand, TeachCommand,
    ViewCommand, WriteCommand,
};
use crate::app::platform::files;
use crate::app::state::edit::Edit;
use crate::app::state::lab::{Experiment, Sheet};
use crate::app::state::manuscript::Revision;
use crate::app::state::player::Way;
use crate::app::state::preferences::Shade;

impl Command {
    /// Its name in menus and on buttons.
    pub fn label(&self) -> String {
        match self {
            Self::File(command) => command.label(),
            Self::Change(command) => command.label().to_owned(),
            Self::Run(command) => command.label(),
            Self::View(command) => command.label(),
            Self::Teach(command) => command.label(),
            Self::Write(command) => command.label().to_owned(),
            Self::Homework(command) => command.label().to_owned(),
            Self::Lab(command) => command.label().to_owned(),
        }
    }
}

impl FileCommand {
    fn label(&self) -> String {
        let text: &str = match self {
            Self::New => "New",
            Self::NoteChange | Self::Reload => "Load the file",
            Self::Overwrite(_) => "Replace it",
            Self::Open => "Open…",
            Self::OpenPath(path) => return files::name_of(path),
            Self::OpenTable(..) => "Open the table",
            Self::ChooseColumns => "Choose the table's columns…",
            Self::ShowExport => "Export…",
            Self::Export(_) => "Save the export…",
            Self::CancelExport => "Cancel the export",
            Self::ShowCopies => "Restore unsaved work…",
            Self::Restore(_) => "Restore it",
            Self::ThrowAway(_) => "Throw it away",
            Self::OpenExample(file) | Self::OpenLesson(file) => file.title(),
            Self::Save | Self::WriteTo(_) | Self::SavingFirst(_) => "Save",
            Self::SaveAs | Self::SaveElsewhere(_) => "Save as…",
            Self::CopyLesson => "Save a copy of the lesson…",
            Self::ExportSlides("tex") => "As Beamer source…",
            Self::ExportSlides(_) => "As PDF…",
            Self::CopyLink => "Copy link",
            Self::SavePage => "Save as a page",
            Self::Quit => "Quit",
            Self::ClosingEditor(then) => return then.label(),
            Self::Discarding(_) => "Discard changes",
        };
        text.to_owned()
    }
}

impl EditCommand {
    fn label(&self) -> &'static str {
        match self {
            Self::Apply(Edit::SetProtocol(entry)) => entry.title,
            Self::Apply(Edit::SetIncident(_, None)) => "Take the incident back",
            Self::Apply(_) => "Apply",
            Self::Crash => "Crash from this round on",
            Self::TurnRadioOff => "Turn the radio off for a while",
            Self::LoseRepeats(_) => "Lose its repeats too",
            Self::ToggleGraphModel => "Graph model",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::Cut => "Cut",
            Self::Copy => "Copy",
            Self::Paste | Self::PasteText(_) => "Paste",
            Self::DeleteSelected => "Delete the selection",
            Self::GiveRumour => "Give a rumour",
            Self::TakeRumour => "Take a rumour away",
            Self::ShowGenerator => "Generate a network…",
            Self::Generate(_) => "Generate",
            Self::Select(_) => "Select",
            Self::SelectAll => "Select all",
            Self::UseTool(tool) => tool.words().0,
            Self::ToggleSnap => "Snap to quarter ranges",
        }
    }
}

impl RunCommand {
    fn label(&self) -> String {
        let text: &str = match self {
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
            Self::Until(until) => until.title(),
            Self::Seek(_) | Self::Scrub { .. } | Self::SeekTyped(_) => "Go there",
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

impl ViewCommand {
    fn label(&self) -> String {
        let text: &str = match self {
            Self::Fit => "Fit the network",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::ToggleLayer(layer) => layer.words().0,
            Self::PeekAtLegend => "Legend",
            Self::ToggleSetup => "Setup panel",
            Self::TogglePane(pane) => pane.words().1,
            Self::ToggleChart(chart) => chart.title(),
            Self::ToggleNodesEye => "Node's-eye view",
            Self::ShowFinder => "Find a node…",
            Self::EnlargeInterface => "Larger",
            Self::ShrinkInterface => "Smaller",
            Self::Inspect(_)
            | Self::GoToNode(_)
            | Self::Complain(_)
            | Self::AskWhy { .. }
            | Self::FollowRumour(_) => "Show",
            Self::ToggleTopic(topic) => topic.words().0,
            Self::ToggleLogOfSelected => "Selected node only",
            Self::LogFrom(0) => "List from the start",
            Self::LogFrom(_) => "List from the playhead",
            Self::SetTheme(Shade::Light) => "Light",
            Self::SetTheme(Shade::Dark) => "Dark",
            Self::SetTheme(Shade::System) => "As the system",
            Self::SetScale(scale) => return format!("{scale}%"),
            Self::ToggleAnimation => "Animations",
            Self::ShowKeys => "Keys and gestures",
            Self::ShowGlossary => "Glossary",
            Self::Escape => "Deselect or leave",
            Self::DismissError => "Dismiss",
            Self::DismissNotices => "Got it",
            Self::CloseDialog => "Cancel",
        };
        text.to_owned()
    }
}

impl TeachCommand {
    fn label(&self) -> String {
        match self {
            Self::TogglePresentation => "Present".to_owned(),
            Self::TurnPage(Way::Forward) => "Next".to_owned(),
            Self::TurnPage(Way::Back) => "Back".to_owned(),
            Self::Answer(value) => value.to_string(),
            Self::StartTaskAgain => "Start again".to_owned(),
            Self::AnswerAgain => "And now?".to_owned(),
            Self::RestoreStep => "Restore the step".to_owned(),
            Self::EndLesson => "End the lesson".to_owned(),
        }
    }
}

impl WriteCommand {
    fn label(&self) -> &'static str {
        match self {
            Self::AddStep => "Add this view as a step",
            Self::Edit => "Edit the lesson",
            Self::Try => "Try it",
            Self::Close => "Close the editor",
            Self::ShowStep(_) | Self::ShowView => "Go to its view",
            Self::RetakeView => "Replace its view",
            Self::Revise(Revision::Delete, _) => "Delete the step",
            Self::Revise(Revision::MoveEarlier, _) => "Move the step up",
            Self::Revise(Revision::MoveLater, _) => "Move the step down",
            Self::Revise(..) | Self::AskAbout(_) => "Apply",
            Self::SetExercise(exercise) => exercise.words().0,
            Self::SetMoment(moment) => moment.title(),
        }
    }
}

impl HomeworkCommand {
    fn label(&self) -> &'static str {
        match self {
            Self::ShowHandIn => "Hand in…",
            Self::GoToStep(_) | Self::ShowSolution(..) => "Go there",
            Self::HandIn(_) => "Save the hand-in…",
            Self::OfferToClear => "Start afresh…",
            Self::ClearAnswers => "Clear them",
            Self::SaveStudentsCopy => "Save the students' copy…",
            Self::ShowMarks => "Mark hand-ins…",
            Self::ChooseHandIns | Self::Mark(_) => "Choose hand-ins…",
            Self::ForgetMarks => "Empty the table",
            Self::SaveMarks => "Save as CSV…",
        }
    }
}

impl LabCommand {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Show(experiment) => experiment.words().1,
            Self::Start(Experiment::Hunt) => "Start the hunt",
            Self::Start(_) => "Run the sweep",
            Self::Stop(_) => "Stop",
            Self::Save(Sheet::InformedCurves) => "Save the curves…",
            Self::Save(_) => "Save the table…",
            Self::Leave(_) => "Apply",
            Self::Open(..) => "Open it",
            Self::MakeUnkind(unkindness) => unkindness.words().0,
            Self::UndoUnkindness => "Undo the new labels",
            Self::Enter(_, protocol) => protocol.title,
            Self::TogglePlay => "Play or pause both",
            Self::Step(Way::Forward) => "To the next round in which either transmits",
            Self::Step(Way::Back) => "To the last round in which either transmitted",
            Self::Seek(0) => "Both to the start",
            Self::Seek(_) => "Move the clock",
        }
    }
}
