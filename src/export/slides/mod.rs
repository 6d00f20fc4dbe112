//! A lesson as slides: laid out once, and written as PDF or as Beamer source.

mod beamer;
mod card;
mod layout;
mod page;
mod pdf;
mod tableau;
#[cfg(test)]
mod tests;
mod views;
mod words;

use std::io::{self, Write};
use std::path::Path;

use self::page::Page;
use self::tableau::Tableau;
use super::{Format, Watched};
use crate::lesson::{Lesson, LessonStep};
use crate::scenario::{self, InputError};
use crate::scene::Theme;

/// The ending chooses the format. Returns any notices. Once `cancelled`, it stops and leaves the
/// old file as it was.
pub fn save(
    lesson: &Lesson,
    path: &Path,
    theme: &'static Theme,
    cancelled: &dyn Fn() -> bool,
) -> Result<Vec<String>, InputError> {
    let format =
        Format::of(path).ok().filter(|format| matches!(format, Format::Pdf | Format::Tikz));
    let format = format.ok_or_else(|| {
        InputError::new("a lesson is written as slides, so the name must end in .pdf or .tex")
            .within(path.display())
    })?;
    let (pages, mut notices) = (pages(lesson, theme, cancelled)?, Vec::new());
    scenario::write_with(path, |out| {
        let title = lesson.title_or_untitled();
        write(format, title, &pages, theme, &mut Watched { out, cancelled }, &mut notices)
    })?;
    Ok(notices)
}

fn write(
    format: Format,
    title: &str,
    pages: &[Page],
    theme: &Theme,
    out: &mut impl Write,
    notices: &mut Vec<String>,
) -> io::Result<()> {
    match format {
        Format::Pdf => pdf::write(title, pages, theme, out, notices),
        _ => beamer::write(title, pages, theme, out, notices),
    }
}

fn pages(
    lesson: &Lesson,
    theme: &'static Theme,
    cancelled: &dyn Fn() -> bool,
) -> Result<Vec<Page>, InputError> {
    let mut pages: Vec<Page> = Vec::new();
    for (number, step) in (1..).zip(&lesson.steps) {
        if cancelled() {
            return Err(InputError::new("cancelled"));
        }
        let tableaux = tableaux(step, !lesson.is_homework, theme, cancelled)
            .map_err(|cause| InputError::new(cause).within(format!("step {number}")))?;
        let place = format!("{number} / {}", lesson.steps.len());
        pages.extend(layout::pages(&tableaux, &place));
    }
    Ok(pages)
}

/// The step's own, and then that of its answer.
fn tableaux<'a>(
    step: &'a LessonStep,
    shows_answers: bool,
    theme: &'static Theme,
    cancelled: &'a dyn Fn() -> bool,
) -> Result<Vec<Tableau<'a>>, String> {
    let setup = step.setup()?;
    let mut all = vec![Tableau::of(step, None, &setup, theme, cancelled)?];
    if let Some(question) = step.question.as_ref().filter(|_| shows_answers) {
        all.push(Tableau::of(step, Some(question), &setup, theme, cancelled)?);
    }
    Ok(all)
}
