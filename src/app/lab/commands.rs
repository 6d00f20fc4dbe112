//! Starting, stopping and saving experiments, and acting on what they find.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Key, Modifiers};

use super::state::{Experiment, Lab, Sheet};
use crate::app::document::{Departure, FileCommand, Workspace};
use crate::app::edit::Edit;
use crate::app::settings::Direction;
use crate::app::widgets::{Action, CTRL, Command, Screen};
use crate::lab::relabel::Relabelling;
use crate::lesson::WrittenSweep;
use crate::scenario::{self, Scenario};
use crate::sim::Round;
use crate::sim::protocols::Entry;

#[derive(Clone, Debug, PartialEq)]
pub enum LabCommand {
    Show(Experiment),
    Start(Experiment),
    Stop(Experiment),
    Save(Sheet),
    Write(Sheet, PathBuf),
    /// Closes the lab with an edit that it has suggested.
    Leave(Edit),
    /// Closes the lab and shows a find at that round.
    Open(Box<Scenario>, Round),
    /// The sweep that the form describes.
    AddToLesson,
    MakeUnkind(Relabelling),
    UndoUnkindness,
    /// This and those below are for the two runs side by side. The left side is 0.
    Enter(usize, &'static Entry),
    TogglePlay,
    Step(Direction),
    Seek(Round),
}

impl Action for LabCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[(CTRL, Key::L, Self::Show(Experiment::Compare))];

    fn label(&self) -> String {
        String::from(match self {
            Self::Show(experiment) => experiment.words().1,
            Self::Start(Experiment::Hunt) => "Start the hunt",
            Self::Start(_) => "Run the sweep",
            Self::Stop(_) => "Stop",
            Self::Save(Sheet::InformedCurves) => "Save the curves…",
            Self::Save(_) | Self::Write(..) => "Save the table…",
            Self::Leave(_) => "Apply",
            Self::Open(..) => "Open it",
            Self::AddToLesson => "Add to a lesson",
            Self::MakeUnkind(relabelling) => relabelling.words().0,
            Self::UndoUnkindness => "Undo the new labels",
            Self::Enter(_, protocol) => protocol.title,
            Self::TogglePlay => "Play or pause both",
            Self::Step(Direction::Forward) => "To the next round in which either transmits",
            Self::Step(Direction::Back) => "To the last round in which either transmitted",
            Self::Seek(0) => "Both to the start",
            Self::Seek(_) => "Move the clock",
        })
    }
}

impl LabCommand {
    /// Returns a command that is to follow.
    pub fn apply(self, lab: &mut Lab, workspace: &mut Workspace) -> Option<Command> {
        let scenario = workspace.document.shared();
        match self {
            Self::Show(experiment) => {
                lab.turn_to(experiment, scenario);
                (workspace.messages.screen, workspace.messages.error) = (Some(Screen::Lab), None);
                workspace.playback.player.pause();
            }
            Self::Start(experiment) => lab.trouble = lab.start(experiment, scenario).err(),
            Self::Stop(experiment) => lab.stop(experiment),
            Self::Save(sheet) => {
                let name = format!("{}.csv", sheet.file_stem());
                workspace.messages.ask_where(
                    "Save the results as CSV",
                    name,
                    &["csv"],
                    move |path| Self::Write(sheet, path),
                );
            }
            Self::Write(sheet, path) => {
                workspace.messages.report(scenario::write_with(&path, |out| lab.write(sheet, out)));
            }
            Self::Leave(edit) => {
                workspace.messages.screen = None;
                return Some(edit.into());
            }
            Self::Open(scenario, round) => {
                workspace.messages.screen = None;
                return Some(FileCommand::Leave(Departure::ToFind(scenario, round)).into());
            }
            Self::AddToLesson => {
                let sweep = lab
                    .form
                    .sweep(scenario, lab.measure)
                    .and_then(|it| WrittenSweep::of(&it).read());
                lab.trouble = sweep.as_ref().err().cloned();
                workspace.charts.wanted_sweep = Some(Arc::new(sweep.ok()?));
                (workspace.layout.shows_sweep, workspace.messages.screen) = (true, None);
            }
            Self::MakeUnkind(relabelling) => match make_unkind(relabelling, workspace) {
                Ok(()) => {
                    lab.made_unkind.push(Arc::downgrade(workspace.document.shared()));
                    lab.turn_to(Experiment::Compare, workspace.document.shared());
                }
                Err(cause) => lab.trouble = Some(cause),
            },
            Self::UndoUnkindness if lab.has_made_unkind(scenario) => {
                lab.made_unkind.pop();
                workspace.undo(Direction::Back, None);
                lab.turn_to(Experiment::Compare, workspace.document.shared());
            }
            Self::UndoUnkindness => {}
            Self::Enter(side, protocol) => lab.race.as_mut()?.enter(side, protocol),
            Self::TogglePlay => lab.race.as_mut()?.toggle_play(),
            Self::Step(way) => lab.race.as_mut()?.step(way),
            Self::Seek(round) => lab.race.as_mut()?.seek(round),
        }
        None
    }
}

/// Only the labels change, so there is no unsaved work to ask about.
fn make_unkind(relabelling: Relabelling, workspace: &mut Workspace) -> Result<(), String> {
    let unkind = relabelling.applied_to(workspace.document.scenario())?;
    workspace.document.undo.gesture = None;
    workspace.edit(&Edit::Rework(Box::new(unkind)))?;
    workspace.canvas.marks.selected.clear();
    Ok(())
}
