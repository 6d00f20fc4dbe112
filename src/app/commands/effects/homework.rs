//! Handing in, and marking.

use std::path::{Path, PathBuf};

use egui::Context;

use super::file::ask_for_path;
use super::save::lesson_name;
use crate::app::commands::HomeworkCommand;
use crate::app::state::State;
use crate::app::state::dialog::Dialog;
use crate::app::state::file_prompt::Purpose;
use crate::app::state::marking::Marking;
use crate::lesson::homework::HandIn;
use crate::words::{capitalised, slug};

pub fn carry_out(state: &mut State, command: HomeworkCommand, context: &Context) {
    let name = lesson_name(state);
    match command {
        HomeworkCommand::ShowHandIn => state.show_hand_in_form(),
        HomeworkCommand::GoToStep(index) => {
            state.dialog = None;
            state.go_to_step(index);
        }
        HomeworkCommand::HandIn(student) if student.trim().is_empty() => {
            if let Some(Dialog::HandIn(form)) = &mut state.dialog {
                form.wants_focus = true;
            }
            state.complaint =
                Some("Type your name, so that your teacher knows whose this is.".to_owned())
        }
        HomeworkCommand::HandIn(student) => {
            state.note_student(&student);
            let student = slug(&student).unwrap_or_else(|| "hand-in".to_owned());
            ask_for_path(state, Purpose::HandIn, format!("{student}-{name}.ron"), context);
        }
        HomeworkCommand::OfferToClear => state.dialog = Some(Dialog::ClearAnswers),
        HomeworkCommand::ClearAnswers => {
            state.dialog = None;
            state.clear_answers();
        }
        HomeworkCommand::SaveStudentsCopy => {
            ask_for_path(state, Purpose::StudentsCopy, name + "-students.ron", context)
        }
        HomeworkCommand::ShowMarks => mark(state, &[]),
        HomeworkCommand::Mark(paths) => mark(state, &paths),
        HomeworkCommand::ForgetMarks => {
            state.marking = None;
            mark(state, &[]);
        }
        HomeworkCommand::ChooseHandIns => {
            ask_for_path(state, Purpose::HandIns, String::new(), context)
        }
        HomeworkCommand::ShowSolution(index, network, student) => {
            state.dialog = None;
            state.try_lesson();
            state.show_solution(index, network, student);
        }
        HomeworkCommand::SaveMarks => {
            ask_for_path(state, Purpose::Marks, name + "-marks.csv", context)
        }
    }
}

/// Marks a hand-in, or takes its answers back. Returns false for any other file.
pub fn open(state: &mut State, path: &Path) -> bool {
    let paths: [PathBuf; 1] = [path.to_owned()];
    if state.would_mark(&paths) {
        mark(state, &paths);
    } else if state.takes_hand_in_back() && HandIn::is_in(path) {
        state.dialog = None;
        match HandIn::open(path) {
            Ok(hand_in) => state.take_back(&hand_in),
            Err(error) => state.refuse(&error.within(path.display()).to_string()),
        }
    } else {
        return false;
    }
    true
}

/// The hand-ins of before stay in the table for as long as the lesson keeps its title.
pub fn mark(state: &mut State, paths: &[PathBuf]) {
    let lesson =
        state.lesson().cloned().ok_or("open the homework first, in the teacher's copy".to_owned());
    let mut marking = match lesson.and_then(Marking::new) {
        Ok(marking) => marking,
        Err(cause) => {
            state.dialog = None;
            return state.error = Some(format!("Nothing was marked. {}.", capitalised(&cause)));
        }
    };
    let earlier =
        state.marking.take().filter(|earlier| earlier.lesson.title == marking.lesson.title);
    marking.files = earlier.map(|earlier| earlier.files).unwrap_or_default();
    let (count, own) = (marking.files.len(), state.origin().map(|origin| origin.path().to_owned()));
    marking.add(paths, own.as_deref());
    if !paths.is_empty() && marking.files.len() == count {
        state.complaint = Some("There is no new file there.".to_owned());
    }
    (state.marking, state.dialog) = (Some(marking), Some(Dialog::Marks));
}
