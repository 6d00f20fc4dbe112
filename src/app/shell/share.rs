//! Passing on what the web page shows, as a link or as a copy of the page.

use std::path::PathBuf;
use std::sync::Arc;

use super::save::file_name;
use super::state::State;
use crate::app::document::FileCommand;
use crate::app::platform::shell;
use crate::app::widgets::Command;
use crate::export::share::SharePayload;
use crate::lesson::Lesson;
use crate::scenario;
use crate::words::grouped;

pub fn copy_link(state: &mut State) {
    let round = state.workspace.playback.player.round();
    let parcel = SharePayload::of_scenario(state.workspace.document.scenario(), round);
    let Some(address) = shell::address() else { return };
    match parcel.link(&address) {
        Ok(link) => {
            let reach = if address.starts_with("file:") {
                " It works on this computer only: for others, choose File > Save as a page."
            } else {
                ""
            };
            let (round, less) = (grouped(round), without_sandbox(state));
            let has_script: bool = !state.workspace.document.scenario().script.is_empty();
            let script: &str = if has_script { " and its script" } else { "" };
            shell::show_link(
                &link,
                &format!("A link to this network{script} in round {round}{less}.{reach}"),
            );
        }
        Err(cause) => {
            state.workspace.messages.error =
                Some(format!("No link was copied: {cause}. Choose File > Save as a page."))
        }
    }
}

fn without_sandbox(state: &State) -> &'static str {
    if state.workspace.shown().is_sandbox() { ", without the sandbox" } else { "" }
}

pub fn save_page(state: &mut State) -> Option<Command> {
    let (stem, what) = match state.lessons.lesson() {
        Some(lesson) => {
            (state.lessons.file_stem(), if lesson.is_homework { "homework" } else { "lesson" })
        }
        None => (state.workspace.document.suggested_name(), "network"),
    };
    let hides_answers: bool = state.lessons.lesson().is_some_and(|own| own.is_teachers_copy());
    // The file with the answers has the same stem, and must not be sent by mistake.
    let name = format!("{stem}{}.html", if hides_answers { "-students" } else { "" });
    let (scenario, round) =
        (Arc::clone(state.workspace.document.shared()), state.workspace.playback.player.round());
    let (lesson, path) = (state.lessons.lesson().cloned(), PathBuf::from(&name));
    let write = move || {
        let parcel: SharePayload = match lesson {
            Some(lesson) => SharePayload::of_lesson(&lesson)?,
            None => SharePayload::of_scenario(&scenario, round),
        };
        let copy: String = parcel.put_into(&shell::page())?;
        scenario::write_file(&path, copy.as_bytes())
    };
    match write() {
        Ok(()) if hides_answers => {
            let own: String = match state.lessons.draft.is_some() {
                true => format!("You mark with {}: see that you have it too.", file_name(state)),
                false => "To mark, open this same homework.".to_owned(),
            };
            state.workspace.messages.news = Some(format!(
                "Downloading {name} for the students, without the answers. Send only that file. {own}"
            ));
            // Hand-ins are marked against a homework as it went out.
            return state.lessons.draft.as_ref()?.is_unsaved().then(|| FileCommand::Save.into());
        }
        Ok(()) => {
            let shows_answers = |lesson: &Arc<Lesson>| {
                !lesson.is_homework && lesson.steps.iter().any(|step| step.question.is_some())
            };
            let remark: &str = match state.lessons.lesson().is_some_and(shows_answers) {
                true => " It is no homework, so students can reveal its answers.",
                false => "",
            };
            let less: &str = without_sandbox(state);
            state.workspace.messages.news =
                Some(format!("Downloading {name}, which opens on this {what}{less}.{remark}"));
        }
        Err(error) => state.workspace.messages.error = Some(format!("No page was saved: {error}.")),
    }
    None
}
