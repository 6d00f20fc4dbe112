//! Writing files from the window. While a lesson is being written, that is what Save saves.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Context;

use super::{file, homework, open};
use crate::app::platform::files;
use crate::app::platform::shell::IS_PAGE;
use crate::app::state::State;
use crate::app::state::dialog::{Departure, Dialog};
use crate::app::state::file_prompt::Purpose;
use crate::app::state::manuscript::Manuscript;
use crate::app::state::origin::Origin;
use crate::lesson::Lesson;
use crate::lesson::homework::{students_copy, write_csv};
use crate::scenario::{self, InputError, Overrides, Scenario};
use crate::words::slug;

/// `next` follows if the saving works.
pub fn save(state: &mut State, next: Option<Departure>, context: &Context) {
    let is_behind = (state.manuscript.as_ref())
        .map_or_else(|| state.document.is_behind_its_file(), Manuscript::is_behind_its_file);
    match own_file(state).filter(|_| is_behind) {
        Some(path) => state.dialog = Some(Dialog::Overwrite { path, next }),
        None => overwrite(state, next, context),
    }
}

pub fn overwrite(state: &mut State, next: Option<Departure>, context: &Context) {
    match own_file(state) {
        Some(path) => write(state, saving(state, next), &path, context),
        None => ask_where(state, next, context),
    }
}

pub fn ask_where(state: &mut State, next: Option<Departure>, context: &Context) {
    file::ask_for_path(state, saving(state, next), suggested_name(state) + ".ron", context);
}

/// Suggests a name that is free, so that the changed file stays.
pub fn ask_where_else(state: &mut State, next: Option<Departure>, context: &Context) {
    let (stem, folder) = (suggested_name(state), folder(state));
    let mut names = (2..1000).map(|number: u32| format!("{stem}-{number}.ron"));
    let name = names.find(|name| !files::exists(&folder.join(name))).unwrap_or_default();
    file::ask_for_path(state, saving(state, next), name, context);
}

fn saving(state: &State, next: Option<Departure>) -> Purpose {
    if state.manuscript.is_some() { Purpose::SaveLesson { next } } else { Purpose::Save { next } }
}

fn own_file(state: &State) -> Option<PathBuf> {
    let file = state.manuscript.as_ref().map_or(state.document.own_file(), Manuscript::file);
    file.filter(|path| scenario::has_ending(path, "ron")).map(Path::to_owned)
}

fn lesson_file(state: &State) -> Option<&Path> {
    let given = state.course.as_ref().and_then(|course| course.origin.as_ref());
    state.manuscript.as_ref().and_then(Manuscript::file).or(given.map(|origin| origin.path()))
}

/// Where a file prompt starts.
pub fn folder(state: &State) -> PathBuf {
    lesson_file(state).map_or_else(|| state.document.folder(), |file| files::folder_of(Some(file)))
}

/// What Save would call its file.
pub fn file_name(state: &State) -> String {
    own_file(state).map_or_else(|| suggested_name(state) + ".ron", |file| files::name_of(&file))
}

fn suggested_name(state: &State) -> String {
    match &state.manuscript {
        // Its title starts as the network's, whose file is likely to bear that name.
        Some(manuscript) if manuscript.file().is_none() => {
            lesson_name(state).trim_end_matches("-lesson").to_owned() + "-lesson"
        }
        Some(_) => lesson_name(state),
        None => state.document.suggested_name(),
    }
}

/// For a file made from the lesson, without an ending.
pub fn lesson_name(state: &State) -> String {
    let stem = lesson_file(state)
        .and_then(Path::file_stem)
        .map(|stem| stem.to_string_lossy().into_owned());
    let name =
        stem.or_else(|| slug(&state.lesson()?.title)).unwrap_or_else(|| "untitled".to_owned());
    name.trim_end_matches("-students").to_owned()
}

pub fn write(state: &mut State, purpose: Purpose, path: &Path, context: &Context) {
    state.dialog = purpose.dialog_behind();
    let is_lesson_s_own = lesson_file(state)
        .is_some_and(|own| files::canonical(own.into()) == files::canonical(path.into()));
    // A lesson that is being tried may be an older edition than the one that is being written.
    let written_one =
        state.manuscript.as_ref().filter(|_| matches!(purpose, Purpose::SaveLesson { .. }));
    let lesson: Option<Arc<Lesson>> =
        written_one.map(Manuscript::lesson).or(state.lesson()).cloned();
    let written = match (&purpose, lesson) {
        (Purpose::Save { .. }, _) => {
            let scenario: Arc<Scenario> = Arc::clone(state.document.shared());
            let original: Option<PathBuf> = state.document.original_for(path);
            let text = Ok(scenario::text_with_comments(&scenario, original.as_deref()));
            return write_text(state, purpose, path, context, text);
        }
        (&Purpose::Export(choice), _) => return state.start_export(choice, path.to_owned()),
        (Purpose::Slides(_), Some(lesson)) => return state.start_slides(lesson, path.to_owned()),
        (&Purpose::Results(sheet), _) => {
            scenario::write_with(path, |out| state.lab.write(sheet, out))
                .map(|()| state.dialog = Some(Dialog::Lab(sheet.experiment())))
        }
        (Purpose::SaveLesson { .. } | Purpose::CopyLesson, Some(lesson)) => {
            let text = Ok(lesson.text());
            return write_text(state, purpose, path, context, text);
        }
        (Purpose::StudentsCopy | Purpose::HandIn, _) if is_lesson_s_own => {
            Err(InputError::new("that would replace the lesson itself, so nothing was saved")
                .within(path.display()))
        }
        (Purpose::StudentsCopy, Some(lesson)) => {
            let text = students_copy(&lesson).map(|copy| copy.text());
            return write_text(state, purpose, path, context, text);
        }
        (Purpose::HandIn, _) => state.hand_in(path),
        (Purpose::HandIns, _) => return homework::mark(state, &[path.to_owned()]),
        (Purpose::Marks, _) => state.marking.iter_mut().try_for_each(|marking| {
            scenario::write_with(path, |out| write_csv(&marking.lesson, &marking.rows, out))
                .map(|()| marking.saved = Some(path.to_owned()))
        }),
        (
            Purpose::SaveLesson { .. }
            | Purpose::CopyLesson
            | Purpose::StudentsCopy
            | Purpose::Slides(_)
            | Purpose::Open,
            _,
        ) => Ok(()),
    };
    state.error = written.err().map(|error| format!("{error}."));
}

fn write_text(
    state: &mut State,
    purpose: Purpose,
    path: &Path,
    context: &Context,
    text: Result<String, InputError>,
) {
    state.error = None;
    let written = text.and_then(|text| {
        scenario::write_file(path, text.as_bytes())?;
        if IS_PAGE && matches!(purpose, Purpose::Save { .. } | Purpose::SaveLesson { .. }) {
            // A full store must not keep anybody from saving.
            _ = state.copies.keep_download(path, text);
        }
        Ok(())
    });
    match written {
        Ok(()) => follow_up(state, purpose, path.to_owned(), context),
        Err(error) => state.error = Some(format!("{error}.")),
    }
}

fn follow_up(state: &mut State, purpose: Purpose, path: PathBuf, context: &Context) {
    let next: Option<Departure> = match purpose {
        Purpose::Save { next } => {
            state.preferences.note_recent(&path);
            state.news = IS_PAGE.then(|| files::written(&path));
            state.document.note_saving(path);
            state.table = None;
            next
        }
        Purpose::SaveLesson { next } => {
            state.preferences.note_recent(&path);
            state.news.get_or_insert_with(|| files::written(&path));
            if let Some(manuscript) = &mut state.manuscript {
                manuscript.mark_saved(Some(Origin::new(path, Overrides::default())));
            }
            next
        }
        Purpose::StudentsCopy => {
            let copy = path.display();
            state.news = Some(format!(
                "Give {copy} to the students, and keep this lesson for marking. To send it as a web page, open it in sinrlab.html and choose File > Save as a page."
            ));
            return keep_teachers_copy(state, context);
        }
        _ => None,
    };
    if let Some(next) = next {
        open::go_on(state, next, context);
    }
}

/// Hand-ins are marked against a homework as it went out.
pub fn keep_teachers_copy(state: &mut State, context: &Context) {
    if state.manuscript.as_ref().is_some_and(Manuscript::is_unsaved) {
        save(state, None, context);
    }
}
