//! Passing on what the web page shows, as a link or as a copy of the page.

use std::path::Path;

use egui::Context;

use super::save::{keep_teachers_copy, lesson_name};
use crate::app::platform::shell;
use crate::app::state::State;
use crate::export::page::Parcel;
use crate::scenario;
use crate::words::grouped;

fn parcel_of_network(state: &State) -> Parcel {
    Parcel::of_scenario(state.document.scenario(), state.player.round())
}

pub fn copy_link(state: &mut State, context: &Context) {
    let Some(address) = shell::address() else { return };
    match parcel_of_network(state).link(&address) {
        Ok(link) => {
            context.copy_text(link);
            let reach = if address.starts_with("file:") {
                " It works on this computer only: for others, choose File > Save as a page."
            } else {
                ""
            };
            let round = grouped(state.player.round());
            state.news = Some(format!("Copied a link to this network in round {round}.{reach}"));
        }
        Err(cause) => {
            state.error =
                Some(format!("No link was copied: {cause}. Choose File > Save as a page."))
        }
    }
}

pub fn save_page(state: &mut State, context: &Context) {
    let Some(page) = shell::page() else { return };
    let (parcel, stem, what) = match state.lesson() {
        Some(lesson) => {
            let what = if lesson.is_homework { "homework" } else { "lesson" };
            (Parcel::of_lesson(lesson), lesson_name(state), what)
        }
        None => (Ok(parcel_of_network(state)), state.document.suggested_name(), "network"),
    };
    let hides_answers: bool = state.lesson().is_some_and(|own| own.is_teachers_copy());
    // The file with the answers has the same stem, and must not be sent by mistake.
    let name = format!("{stem}{}.html", if hides_answers { "-students" } else { "" });
    let copy = parcel.and_then(|parcel| parcel.put_into(&page));
    match copy.and_then(|copy| scenario::write_file(Path::new(&name), copy.as_bytes())) {
        Ok(()) if hides_answers => {
            let own: &str = match state.manuscript.is_some() {
                true => "Keep your .ron file of it, which is saved too, and open that to mark.",
                false => "To mark, open this same homework.",
            };
            keep_teachers_copy(state, context);
            state.news = Some(format!(
                "Saved {name} for the students, without the answers. Send only that file. {own}"
            ));
        }
        Ok(()) => state.news = Some(format!("Saved {name}, which opens on this {what}.")),
        Err(error) => state.error = Some(format!("No page was saved: {error}.")),
    }
}
