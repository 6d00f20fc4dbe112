//! Handing a lesson out, handing in, and marking.

use std::path::PathBuf;
use std::sync::Arc;

use super::handing_in::HandInForm;
use super::state::Lessons;
use crate::app::document::{FileCommand, Workspace};
use crate::app::playback::RunCommand;
use crate::app::widgets::{Action, Command, Confirm, FileRequest, Purpose};
use crate::export::marks::write_csv;
use crate::lesson::homework::students_copy;
use crate::scenario::{self, Scenario};
use crate::words::slug;

#[derive(Clone, Debug, PartialEq)]
pub enum HomeworkCommand {
    /// One with no path asks for it.
    CopyLesson(Option<PathBuf>),
    SaveStudentsCopy(Option<PathBuf>),
    /// With the extension that it suggests.
    ExportSlides(&'static str, Option<PathBuf>),
    ShowHandIn,
    GoToStep(usize),
    /// In this student's name.
    HandIn(String),
    WriteHandIn(PathBuf),
    OfferToClear,
    ClearAnswers,
    ShowMarks,
    ChooseHandIns,
    Mark(Vec<PathBuf>),
    ForgetMarks,
    SaveMarks(Option<PathBuf>),
    /// A step's index, the network that was handed in for it, and by whom.
    ShowSolution(usize, Arc<Scenario>, String),
}

impl Action for HomeworkCommand {
    fn label(&self) -> String {
        String::from(match self {
            Self::CopyLesson(_) => "Save a copy of the lesson…",
            Self::ExportSlides("tex", _) => "As Beamer source…",
            Self::ExportSlides(..) => "As PDF…",
            Self::ShowHandIn => "Hand in…",
            Self::GoToStep(_) | Self::ShowSolution(..) => "Go there",
            Self::HandIn(_) | Self::WriteHandIn(_) => "Save the hand-in…",
            Self::OfferToClear => "Start afresh…",
            Self::ClearAnswers => "Clear them",
            Self::SaveStudentsCopy(_) => "Save the students' copy…",
            Self::ShowMarks => "Mark hand-ins…",
            Self::ChooseHandIns | Self::Mark(_) => "Choose hand-ins…",
            Self::ForgetMarks => "Empty the table",
            Self::SaveMarks(_) => "Save as CSV…",
        })
    }
}

impl HomeworkCommand {
    /// Returns a command that is to follow.
    pub fn apply(self, lessons: &mut Lessons, workspace: &mut Workspace) -> Option<Command> {
        let (stem, messages) = (lessons.file_stem(), &mut workspace.messages);
        match self {
            Self::CopyLesson(None) => messages.ask_where("Save a copy of the lesson", stem + "-copy.ron", &["ron"], |path| Self::CopyLesson(Some(path))),
            Self::CopyLesson(Some(path)) => _ = messages.report(scenario::write_file(&path, lessons.lesson()?.text().as_bytes())),
            Self::SaveStudentsCopy(None) => messages.ask_where("Save the students' copy", stem + "-students.ron", &["ron"], |path| Self::SaveStudentsCopy(Some(path))),
            Self::SaveStudentsCopy(Some(path)) => {
                let copy = lessons.check_not_own_file(&path).and(students_copy(lessons.lesson()?));
                messages.report(copy.and_then(|copy| scenario::write_file(&path, copy.text().as_bytes()))).then_some(())?;
                messages.tell(format!(
                    "Give {} to the students, and keep this lesson for marking. To send it as a web page, open it in sinrlab.html and choose File > Save as a page.", path.display()
                ));
                // Hand-ins are marked against a homework as it went out.
                return lessons.draft.as_ref()?.is_unsaved().then(|| FileCommand::Save.into());
            }
            Self::ExportSlides(usual, None) => {
                let extensions = if usual == "tex" { ["tex", "pdf"] } else { ["pdf", "tex"] };
                messages.ask_where("Save the slides", format!("{stem}.{usual}"), &extensions, move |path| Self::ExportSlides(usual, Some(path)));
            }
            Self::ExportSlides(_, Some(path)) => workspace.start_slides(Arc::clone(lessons.lesson()?), path),
            Self::ShowHandIn => lessons.show_hand_in_form(workspace),
            Self::GoToStep(index) => {
                messages.dialog = None;
                lessons.go_to_step(workspace, index);
            }
            Self::HandIn(student) if student.trim().is_empty() => {
                messages.complaint = Some("Type your name, so that your teacher knows whose this is.".to_owned());
                messages.dialog::<HandInForm>()?.wants_focus = true;
            }
            Self::HandIn(student) => {
                let name = format!("{}-{stem}.ron", slug(&student).as_deref().unwrap_or("hand-in"));
                messages.ask_where("Save your hand-in", name, &["ron"], Self::WriteHandIn);
                lessons.note_student(&student);
            }
            Self::WriteHandIn(path) => {
                let written = lessons.check_not_own_file(&path).and_then(|()| lessons.hand_in(workspace, &path));
                workspace.messages.report(written);
            }
            Self::OfferToClear => messages.open(Confirm::new("Clear these answers?", "All the answers to this lesson that are kept here go for good, with their name. A hand-in that has been saved stays.").answer("Start the lesson afresh", Self::ClearAnswers).or("Cancel", "Keep them")),
            Self::ClearAnswers => lessons.clear_answers(workspace),
            Self::ShowMarks => lessons.mark(workspace, &[]),
            Self::Mark(paths) => lessons.mark(workspace, &paths),
            Self::ForgetMarks => {
                lessons.marking = None;
                lessons.mark(workspace, &[]);
            }
            Self::ChooseHandIns => {
                messages.file_request = Some(FileRequest::new("Choose the folder of hand-ins", Purpose::ReadMany, |path| Self::Mark(vec![path])));
            }
            Self::SaveMarks(None) => messages.ask_where("Save the marks as CSV", stem + "-marks.csv", &["csv"], |path| Self::SaveMarks(Some(path))),
            Self::SaveMarks(Some(path)) => {
                let marking = lessons.marking.as_mut()?;
                if messages.report(scenario::write_with(&path, |out| write_csv(&marking.lesson, &marking.rows, out))) {
                    marking.saved = Some(path);
                }
            }
            Self::ShowSolution(index, network, student) => {
                messages.screen = None;
                lessons.try_lesson(workspace);
                let is_script: bool = lessons.lesson()?.steps.get(index)?.protocol_task().is_some();
                lessons.show_solution(workspace, index, network, student);
                return is_script.then(|| RunCommand::ToEnd.into());
            }
        }
        None
    }
}
