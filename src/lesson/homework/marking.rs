//! Marking: each answer is replayed against the teacher's copy of the lesson.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::ranking::{Baselines, MarkedScript, code_of, play_baselines};
use super::{Entry, Given, HandIn, MAX_NAME_LETTERS, Submission};
use crate::custom::script::SCRIPT;
use crate::lesson::key::key_of;
use crate::lesson::{Lesson, LessonStep, Progress, ProtocolTask, Scorecard, Task};
use crate::markup;
use crate::scenario::{InputError, Scenario};
use crate::task::block_on;
use crate::words::{excerpt, on_one_line};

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
    /// The networks that keep to their tasks' limits, by the step's index. For a script, it is the
    /// first network on which it fails.
    pub solutions: BTreeMap<usize, Arc<Scenario>>,
    pub scripts: BTreeMap<usize, MarkedScript>,
}

pub struct Marker<'a> {
    lesson: &'a Lesson,
    /// The keys of its exercises.
    keys: Vec<String>,
    /// For each step. They are played when the first script needs them.
    baselines: Vec<OnceLock<Baselines>>,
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
                Self::for_task(task, &block_on(task.judge(step, scenario)))
            }
            _ => Self::Blank,
        }
    }

    fn for_task(task: &Task, progress: &Progress) -> Self {
        match (task.unmet(progress), progress.failure()) {
            (_, Some(cause)) => Self::Wrong(cause.to_owned()),
            (unmet, _) if unmet.is_empty() => Self::Right,
            (unmet, _) => Self::Wrong(format!("not met: “{}”", unmet.join("”, “"))),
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
                || (lesson.is_students_copy && step.protocol_task().is_some())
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
        Ok(Self { lesson, keys, baselines: vec![OnceLock::new(); lesson.steps.len()] })
    }

    pub fn mark(&self, submission: Submission) -> Row {
        block_on(self.mark_yielding(submission))
    }

    /// A script takes too long for one frame of the page.
    pub async fn mark_yielding(&self, Submission { file, hand_in }: Submission) -> Row {
        let hand_in = hand_in.map_err(|error| error.to_string());
        let name = hand_in.as_ref().map_or("", |hand_in| &hand_in.student);
        let student = on_one_line(name, MAX_NAME_LETTERS);
        let mut row = Row {
            file,
            student,
            marks: Ok(Vec::new()),
            changed_steps: Vec::new(),
            strays: 0,
            solutions: BTreeMap::new(),
            scripts: BTreeMap::new(),
        };
        row.marks = match hand_in {
            Ok(hand_in) => self.marks(&hand_in, &mut row).await,
            Err(cause) => Err(cause),
        };
        row
    }

    /// Notes in `row` where the hand-in and the lesson differ.
    async fn marks(&self, hand_in: &HandIn, row: &mut Row) -> Result<Vec<Mark>, String> {
        let entries: Vec<Option<&Entry>> = hand_in.entries_for(self.lesson);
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
        row.strays = hand_in.strays(self.lesson);
        let mut marks: Vec<Mark> = Vec::new();
        for (((index, step), key), entry) in self.lesson.exercises().zip(&self.keys).zip(entries) {
            row.changed_steps.extend((!is_same(entry, key)).then_some(index + 1));
            let given = entry.map(|entry| entry.given(step));
            if let Some(Ok(Some(Given::Network(network)))) = &given {
                row.solutions.insert(index, Arc::clone(network));
            }
            marks.push(match given {
                Some(Ok(Some(Given::Network(answer)))) if let Some(task) = step.protocol_task() => {
                    self.mark_script(index, task, &answer.script, row).await
                }
                Some(Ok(given)) => Mark::of(step, given.as_ref()),
                Some(Err(cause)) => Mark::Wrong(cause),
                None => Mark::Blank,
            });
        }
        Ok(marks)
    }

    async fn mark_script(
        &self,
        index: usize,
        task: &ProtocolTask,
        script: &Arc<str>,
        row: &mut Row,
    ) -> Mark {
        let (own, known) = (&self.lesson.steps[index].scenario, &self.baselines[index]);
        if *script == own.script {
            row.solutions.remove(&index);
            return Mark::Blank;
        }
        let baselines: Baselines = match known.get() {
            Some(baselines) => Arc::clone(baselines),
            None => play_baselines(task, own).await,
        };
        known.get_or_init(|| Arc::clone(&baselines));
        let card: Scorecard = task.score(own, &SCRIPT, script).await;
        let shown = task.networks(own).nth(card.first_failure().map_or(0, |failure| failure.0));
        row.solutions.extend(shown.map(|network| (index, Arc::new(network.with_script(script)))));
        let rival = baselines.iter().find(|played| Some(played.0) == task.rival);
        let scores = [card.clone(), rival.map(|played| played.1.clone()).unwrap_or_default()];
        row.scripts.insert(index, MarkedScript { card, code: code_of(script), baselines });
        Mark::for_task(&task.clone().into(), &Progress { scores, ..Progress::default() })
    }
}

/// Its hand-ins are marked against `lesson`, so it must have the same keys.
pub fn students_copy(lesson: &Lesson) -> Result<Lesson, InputError> {
    lesson.check_questions()?;
    if lesson.steps.iter().any(|step| step.original_key.is_some()) {
        return Err(InputError::new(
            "this lesson is in an old format; choose Lessons > Edit the lesson and save it first",
        ));
    }
    Ok(lesson.students_copy())
}
