//! Marking: each answer is replayed against the teacher's copy of the lesson.

use std::collections::BTreeMap;
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::hand_in::Entry;
use super::{Given, HandIn, MOST_NAME_LETTERS, key_of};
use crate::lab::Pool;
use crate::lesson::{Lesson, LessonStep};
use crate::markup;
use crate::scenario::Scenario;
use crate::words::{excerpt, on_one_line};

/// Course sites give each student a folder, inside one for the class.
const MOST_FOLDER_DEPTH: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    /// With the reason.
    Wrong(String),
    Blank,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub file: PathBuf,
    /// On one line, and empty if the file could not be read.
    pub student: String,
    /// One for each question and task, or why there are none.
    pub marks: Result<Vec<Mark>, String>,
    /// The numbers of the steps that were not as they now are when the student answered them.
    pub changed_steps: Vec<usize>,
    /// How many answers are to no step of the teacher's copy.
    pub strays: usize,
    /// The networks that keep to their tasks' limits, by the step's index.
    pub solutions: BTreeMap<usize, Arc<Scenario>>,
}

pub struct Marker<'a> {
    lesson: &'a Lesson,
    /// Of the exercises.
    keys: Vec<String>,
}

impl Mark {
    pub fn of(step: &LessonStep, given: Option<&Given>) -> Self {
        match (given, &step.question, &step.task) {
            (Some(Given::Choice(choice)), Some(question), _)
                if question.answer.as_ref() == Some(choice) =>
            {
                Self::Right
            }
            (Some(Given::Choice(choice)), Some(question), _) => {
                Self::Wrong(format!("chose “{}”", markup::plain(&question.label_of(choice))))
            }
            (Some(Given::Network(scenario)), _, Some(task)) => {
                let progress = task.progress(&step.scene.place, scenario);
                match (task.unmet(&progress), progress.trouble()) {
                    (_, Some(trouble)) => Self::Wrong(trouble.to_owned()),
                    (unmet, _) if unmet.is_empty() => Self::Right,
                    (unmet, _) => Self::Wrong(format!("not met: “{}”", unmet.join("”, “"))),
                }
            }
            _ => Self::Blank,
        }
    }
}

impl Row {
    pub fn score(&self) -> Option<usize> {
        Some(self.marks.as_ref().ok()?.iter().filter(|mark| **mark == Mark::Right).count())
    }
}

impl<'a> Marker<'a> {
    pub fn new(lesson: &'a Lesson) -> Result<Self, String> {
        let lacks_answer = |(_, step): &(usize, &LessonStep)| {
            step.question.as_ref().is_some_and(|question| question.answer.is_none())
        };
        if let Some((index, _)) = lesson.exercises().find(lacks_answer) {
            return Err(format!(
                "this is the students' copy, which lacks the answer to step {}; mark with the teacher's",
                index + 1
            ));
        }
        let keys: Vec<String> = lesson.exercises().map(|(_, step)| key_of(step)).collect();
        if keys.is_empty() {
            return Err("the lesson has no question or task to mark".to_owned());
        }
        Ok(Self { lesson, keys })
    }

    /// Every file gets its row, in their order.
    pub async fn mark_all(&self, files: &[PathBuf], pool: &Pool<'_>, mut take: impl FnMut(Row)) {
        pool.run(
            files.len(),
            async |index| self.mark(&files[index]).await,
            |row| {
                take(row);
                ControlFlow::Continue(())
            },
        )
        .await;
    }

    async fn mark(&self, file: &Path) -> Row {
        let hand_in = HandIn::open(file).map_err(|error| error.to_string());
        let name = hand_in.as_ref().map_or("", |hand_in| &hand_in.student);
        let student = on_one_line(name, MOST_NAME_LETTERS);
        let mut row = Row {
            file: file.to_owned(),
            student,
            marks: Ok(Vec::new()),
            changed_steps: Vec::new(),
            strays: 0,
            solutions: BTreeMap::new(),
        };
        row.marks = match hand_in {
            Ok(hand_in) => self.marks(&hand_in, &mut row).await,
            Err(cause) => Err(cause),
        };
        row
    }

    /// Notes in `row` where the hand-in and the lesson differ.
    async fn marks(&self, hand_in: &HandIn, row: &mut Row) -> Result<Vec<Mark>, String> {
        let entries: Vec<Option<&Entry>> = self.entries_for_the_exercises(hand_in);
        let is_same =
            |entry: Option<&Entry>, key: &String| entry.is_some_and(|entry| entry.key == *key);
        let same =
            entries.iter().zip(&self.keys).filter(|&(&entry, key)| is_same(entry, key)).count();
        let is_this_lesson = if hand_in.lesson == self.lesson.title {
            same > 0
        } else {
            same == self.keys.len() && same == hand_in.entries.len()
        };
        if !is_this_lesson {
            let also = if hand_in.lesson == self.lesson.title { "also " } else { "" };
            return Err(format!(
                "it is for another lesson, {also}called {}",
                excerpt(&hand_in.lesson)
            ));
        }
        let answered = hand_in.entries.iter().filter(|entry| entry.is_answered()).count();
        row.strays =
            answered - entries.iter().flatten().filter(|entry| entry.is_answered()).count();
        let mut marks: Vec<Mark> = Vec::new();
        for (((index, step), key), entry) in self.lesson.exercises().zip(&self.keys).zip(entries) {
            row.changed_steps.extend((!is_same(entry, key)).then_some(index + 1));
            let given = entry.map(|entry| entry.given(step));
            if let Some(Ok(Some(Given::Network(network)))) = &given {
                row.solutions.insert(index, Arc::clone(network));
            }
            marks.push(match given {
                Some(Ok(given)) => Mark::of(step, given.as_ref()),
                Some(Err(cause)) => Mark::Wrong(cause),
                None => Mark::Blank,
            });
        }
        Ok(marks)
    }

    /// Each entry serves once. A teacher may mend a step after handing it out: with another title
    /// it is known by its key, and with another key by its title.
    fn entries_for_the_exercises<'b>(&self, hand_in: &'b HandIn) -> Vec<Option<&'b Entry>> {
        let mut left: Vec<&Entry> = hand_in.entries.iter().collect();
        let mut found: Vec<Option<&Entry>> = vec![None; self.keys.len()];
        for (by_key, by_title) in [(true, true), (true, false), (false, true)] {
            let exercises = self.lesson.exercises().zip(&self.keys).zip(&mut found);
            for (((_, step), key), found) in exercises.filter(|(_, found)| found.is_none()) {
                let fits = |entry: &&Entry| {
                    (!by_key || entry.key == *key) && (!by_title || entry.step == step.title)
                };
                *found = left.iter().position(fits).map(|index| left.remove(index));
            }
        }
        found
    }
}

/// A folder stands for the files in it, but for hidden ones and the `lesson`'s own.
pub fn files_among(paths: &[PathBuf], lesson: Option<&Path>) -> Vec<PathBuf> {
    fn gather(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) {
        let Ok(listing) = fs::read_dir(folder) else { return files.push(folder.to_owned()) };
        let mut entries: Vec<fs::DirEntry> = listing.flatten().collect();
        entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            // This follows no link.
            if depth > 1 && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                gather(&entry.path(), depth - 1, files);
            } else {
                files.push(entry.path());
            }
        }
    }
    let mut files: Vec<PathBuf> = Vec::new();
    for path in paths {
        if path.is_dir() {
            gather(path, MOST_FOLDER_DEPTH, &mut files);
        } else {
            files.push(path.clone());
        }
    }
    files.retain(|file| Some(&**file) != lesson);
    if let Some(lesson) = lesson.and_then(|lesson| lesson.canonicalize().ok()) {
        files
            .retain(|file| file.is_symlink() || file.canonicalize().ok().as_ref() != Some(&lesson));
    }
    files
}
