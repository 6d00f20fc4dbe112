//! A lesson as slides: laid out once, and written as PDF or as Beamer source.

mod beamer;
mod card;
mod charts;
mod content;
mod page;
mod panes;
mod pdf;
mod pictures;
mod plan;
mod subject;
#[cfg(test)]
mod tests;
mod words;

use std::io::{self, Write};
use std::path::Path;

pub(super) use self::charts::figure as chart_figure;
use self::content::SlideContent;
use self::page::{Page, Tag};
use self::pictures::MOST_CARDS;
use self::plan::Plan;
use self::words::{Paragraph, Role, Words};
use super::Format;
use crate::lesson::{Lesson, LessonStep};
use crate::scenario::{self, InputError};
use crate::scene::Theme;
use crate::sim::protocols::Entry;
use crate::task::yield_now;

/// The file's extension chooses the format. Returns any notices.
pub async fn save(
    lesson: &Lesson,
    path: &Path,
    theme: &'static Theme,
) -> Result<Vec<String>, InputError> {
    let format =
        Format::of(path).ok().filter(|format| matches!(format, Format::Pdf | Format::Tikz));
    let format = format.ok_or_else(|| {
        InputError::new("a lesson is written as slides, so the name must end in .pdf or .tex")
            .within(path.display())
    })?;
    let (pages, mut notices) = (pages(lesson, theme).await?, Vec::new());
    let (title, mut file) = (lesson.title_or_untitled(), scenario::AtomicFile::create(path)?);
    let written = write(format, title, &pages, theme, &mut file.out(), &mut notices).await;
    // A cancelled export ends here, and leaves the old file.
    crate::task::yield_now().await;
    file.finish(written)?;
    Ok(notices)
}

async fn write(
    format: Format,
    title: &str,
    pages: &[Page],
    theme: &Theme,
    out: &mut impl Write,
    notices: &mut Vec<String>,
) -> io::Result<()> {
    match format {
        Format::Pdf => pdf::write(title, pages, theme, out, notices).await,
        _ => beamer::write(title, pages, theme, out, notices).await,
    }
}

async fn pages(lesson: &Lesson, theme: &'static Theme) -> Result<Vec<Page>, InputError> {
    let mut pages: Vec<Page> = Vec::new();
    let mut last_run: Option<&Entry> = None;
    for (number, step) in (1..).zip(&lesson.steps) {
        let mut contents = contents(step, !lesson.is_homework, theme)
            .await
            .map_err(|cause| InputError::new(cause).within(format!("step {number}")))?;
        pages.extend((number == 1).then(|| title_page(lesson, &contents[0])));
        let protocol: &Entry = step.scenario.protocol;
        if contents[0].shows_a_run()
            && last_run.replace(protocol).is_some_and(|last| last != protocol)
        {
            let change: String = format!("The protocol is now: {}.", protocol.title);
            contents[0].paragraphs.insert(0, Paragraph::plain(Role::Aside, &change));
        }
        let place = format!("{number} / {}", lesson.steps.len());
        // A question and its answer share a plan where they can, so that the network stays put.
        for group in contents.chunk_by(|a, b| a.panels.is_empty() == b.panels.is_empty()) {
            let plan = plan::of(group);
            yield_now().await;
            pages.extend(group.iter().flat_map(|content| fill(content, plan, &place)));
        }
    }
    Ok(pages)
}

/// The lesson's title, beside the picture of its `first` step.
fn title_page(lesson: &Lesson, first: &SlideContent) -> Page {
    let (left, right) = page::BODY.split_left_right_at_fraction(0.45);
    let mut title = vec![Paragraph::plain(Role::Question, lesson.title_or_untitled())];
    let height = |size: f32| words::height(&title, size, left.width());
    let size: f32 =
        [46.0, 32.0].into_iter().find(|&size| height(size) < left.height()).unwrap_or(20.0);
    let rect = left.with_min_y(left.top() + 0.4 * (left.height() - height(size)).max(0.0));
    Page {
        title: String::new(),
        title_size: size,
        tag: None,
        words: Words::take(&mut title, rect, size),
        pictures: vec![pictures::network(
            first,
            right.shrink2(emath::vec2(12.0, 50.0)).translate(emath::vec2(12.0, -20.0)),
        )],
        moment: String::new(),
        place: String::new(),
    }
}

/// The step's own slide, and then that of its answer.
async fn contents(
    step: &LessonStep,
    shows_answers: bool,
    theme: &'static Theme,
) -> Result<Vec<SlideContent>, String> {
    let setup = step.setup()?;
    let mut all = vec![SlideContent::of(step, None, &setup, theme).await?];
    if let Some(question) = step.question.as_ref().filter(|_| shows_answers) {
        all.push(SlideContent::of(step, Some(question), &setup, theme).await?);
    }
    Ok(all)
}

/// One page, and more while there are words or cards left.
fn fill(content: &SlideContent, plan: Plan, place: &str) -> Vec<Page> {
    let (mut pages, mut rest) = (Vec::<Page>::new(), content.paragraphs.clone());
    let batches = Vec::from_iter(content.panels.chunks(MOST_CARDS));
    let network = pictures::network(content, plan.network);
    while !rest.is_empty() || pages.len() < batches.len().max(1) {
        let mut pictures = vec![network.clone()];
        if let Some((panels, area)) = batches.get(pages.len()).or(batches.last()).zip(plan.cards) {
            pictures.extend(pictures::cards(content, panels, area));
        }
        pages.push(Page {
            title: content.title.clone(),
            title_size: content.title_size,
            tag: if pages.is_empty() { content.tag } else { Some(Tag::Continued) },
            words: Words::take(&mut rest, plan.words, plan.word_size),
            pictures,
            moment: content.moment(),
            place: place.to_owned(),
        });
    }
    pages
}
