//! The hand-in format. It holds choices and networks, never a verdict, and can name no other file.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use ron::value::RawValue;
use serde::Deserialize;

use crate::lesson::key::key_of;
use crate::lesson::notation::written;
use crate::lesson::{Lesson, LessonStep, MAX_STEPS, Value};
use crate::scenario::ron_text::{self, LineIndex, quoted};
use crate::scenario::{self, InputError, Loaded, Names, Scenario};
use crate::sim::radio::model::Constant;

const VERSION: u32 = 2;
pub(super) const MAX_BYTES: u64 = 1 << 20;
pub const MAX_NAME_LETTERS: usize = 100;

/// What a student has answered at one step.
#[derive(Clone, Debug, PartialEq)]
pub enum Given {
    Choice(Value),
    Network(Arc<Scenario>),
}

#[derive(Debug, PartialEq)]
pub struct HandIn {
    /// The lesson's title.
    pub lesson: String,
    pub student: String,
    /// One for each question and task, answered or not.
    pub entries: Vec<Entry>,
}

#[derive(Debug, PartialEq)]
pub struct Entry {
    /// The step's title.
    pub step: String,
    pub key: String,
    choice: Option<Value>,
    /// The words of a worded choice, whose value is only its place in the list.
    words: Option<String>,
    /// Its text and first line. It is read only once the task's limits are known.
    network: Option<(String, usize)>,
}

#[derive(Deserialize)]
#[serde(rename = "HandIn", deny_unknown_fields)]
struct File<'a> {
    #[serde(rename = "version")]
    _version: u32,
    lesson: String,
    student: String,
    #[serde(borrow)]
    answers: Vec<WrittenEntry<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenEntry<'a> {
    step: String,
    key: String,
    choice: Option<Value>,
    words: Option<String>,
    #[serde(borrow)]
    network: Option<&'a RawValue>,
}

impl Entry {
    pub fn new(step: &LessonStep, given: Option<&Given>) -> Self {
        let (choice, network) = match given {
            Some(Given::Choice(value)) => (Some(value.clone()), None),
            Some(Given::Network(scenario)) => (None, Some((bare_text(scenario), 1))),
            None => (None, None),
        };
        let worded = step.question.as_ref().filter(|question| question.fact.is_none());
        let words = worded.zip(choice.as_ref()).map(|(question, choice)| question.label_of(choice));
        Self { step: step.title.clone(), key: key_of(step), choice, words, network }
    }

    pub fn is_answered(&self) -> bool {
        self.choice.is_some() || self.network.is_some()
    }

    /// A network is held to the limits of `step`, and gets back its words.
    pub fn given(&self, step: &LessonStep) -> Result<Option<Given>, String> {
        let Some(task) = &step.task else { return Ok(self.choice_at(step)?.map(Given::Choice)) };
        let Some((text, line)) = &self.network else { return Ok(None) };
        if ron_text::opening_name(text) != Some("Scenario") {
            return Err(format!("line {line}: the network must be a whole Scenario(…)"));
        }
        let loaded =
            scenario::read_inline_within(text, *line, |nodes| task.limits.check_size(nodes));
        let Loaded { scenario: mut solution, stated, .. } =
            loaded.map_err(|error| error.to_string())?;
        // An answer from before `safe` changed its meaning has not changed a step's `safe`.
        let (own, constants) = (step.scenario.constants, &mut solution.constants);
        if [own.dilution, stated.dilution] == [Constant::Safe; 2] {
            constants.dilution = Constant::Safe;
        }
        if [own.selectivity, stated.selectivity] == [Constant::Safe; 2] {
            constants.selectivity = Constant::Safe;
        }
        task.limits.check(&step.scenario, &solution)?;
        let Scenario { title, description, mut names, .. } = Scenario::clone(&step.scenario);
        names.retain(|label, _| solution.stations.iter().any(|station| station.label == *label));
        (solution.title, solution.description, solution.names) = (title, description, names);
        Ok(Some(Given::Network(Arc::new(solution))))
    }

    /// Where the step has changed, a worded choice is found by its words.
    fn choice_at(&self, step: &LessonStep) -> Result<Option<Value>, String> {
        let Some(question) = step.question.as_ref().filter(|_| self.choice.is_some()) else {
            return Ok(None);
        };
        if self.key == key_of(step) || (question.fact.is_some() && self.words.is_none()) {
            return Ok(self.choice.clone());
        }
        let words: &str = self.words.as_deref().unwrap_or_default();
        match question.choices.iter().find(|choice| choice.label() == words) {
            Some(choice) => Ok(Some(choice.value.clone())),
            None => Err(format!("chose “{words}”, which is no longer a choice")),
        }
    }
}

impl HandIn {
    pub fn new(
        lesson: &Lesson,
        student: &str,
        given: impl Fn(&LessonStep) -> Option<Given>,
    ) -> Self {
        let entry = |(_, step): (usize, &LessonStep)| Entry::new(step, given(step).as_ref());
        let entries = lesson.exercises().map(entry).collect();
        Self { lesson: lesson.title.clone(), student: student.trim().to_owned(), entries }
    }

    /// With a single entry, as the window stores an answer.
    pub fn of_one(
        lesson: &Lesson,
        step: &LessonStep,
        student: &str,
        given: Option<&Given>,
    ) -> Self {
        let (lesson, student) = (lesson.title_or_untitled().to_owned(), student.to_owned());
        Self { lesson, student, entries: vec![Entry::new(step, given)] }
    }

    /// The entry for each of the lesson's exercises, each used once. A teacher may mend a step after
    /// handing it out: with another title it is known by its key, and with another key by its title.
    pub fn entries_for(&self, lesson: &Lesson) -> Vec<Option<&Entry>> {
        let steps = Vec::from_iter(lesson.exercises().map(|(_, step)| (key_of(step), &step.title)));
        let mut left: Vec<&Entry> = self.entries.iter().collect();
        let mut found: Vec<Option<&Entry>> = vec![None; steps.len()];
        for (by_key, by_title) in [(true, true), (true, false), (false, true)] {
            let missing = steps.iter().zip(&mut found).filter(|(_, found)| found.is_none());
            for ((key, title), found) in missing {
                let fits = |entry: &&Entry| {
                    (!by_key || entry.key == *key) && (!by_title || entry.step == **title)
                };
                *found = left.iter().position(fits).map(|index| left.remove(index));
            }
        }
        found
    }

    /// How many of its answers are to no step of `lesson`.
    pub fn strays(&self, lesson: &Lesson) -> usize {
        let placed = self.entries_for(lesson).into_iter().flatten();
        let answered: usize = self.entries.iter().filter(|entry| entry.is_answered()).count();
        answered - placed.filter(|entry| entry.is_answered()).count()
    }

    pub fn text(&self) -> String {
        let (lesson, student) = (quoted(&self.lesson), quoted(&self.student));
        let mut text = format!(
            "HandIn(\n    version: {VERSION},\n    lesson: {lesson},\n    student: {student},\n    answers: [\n"
        );
        for Entry { step, key, choice, words, network } in &self.entries {
            text += &format!("        (step: {}, key: {}", quoted(step), quoted(key));
            text.extend(choice.as_ref().map(|choice| format!(", choice: {}", written(choice))));
            text.extend(words.as_ref().map(|words| format!(", words: {}", quoted(words))));
            text.extend(network.as_ref().map(|(network, _)| {
                format!(", network: {}", network.trim_end().replace('\n', "\n        "))
            }));
            text += "),\n";
        }
        text + "    ],\n)\n"
    }

    pub fn save(&self, path: &Path) -> Result<(), InputError> {
        let text = self.text();
        if text.len() as u64 > MAX_BYTES {
            return Err(too_large().within(path.display()));
        }
        scenario::write_file(path, text.as_bytes())
    }

    /// Whether the file is a hand-in, even a damaged one.
    pub fn is_in(path: &Path) -> bool {
        // A pipe can be read only once.
        if fs::metadata(path).is_ok_and(|facts| !facts.is_file()) {
            return false;
        }
        let text = scenario::read_text(path, MAX_BYTES);
        text.is_ok_and(|text| ron_text::opening_name(&text) == Some("HandIn"))
    }

    pub fn open(path: &Path) -> Result<Self, InputError> {
        Self::decode(&read_bytes(path)?, path)
    }

    /// `file` is where the bytes came from.
    pub(super) fn decode(bytes: &[u8], file: &Path) -> Result<Self, InputError> {
        if scenario::has_extension(file, "html") {
            let advice =
                "it is a page, which holds no answers; ask for the file that “Hand in” saves";
            return Err(InputError::new(advice));
        }
        if scenario::has_extension(file, "zip") {
            return Err(InputError::new("it is a zip; unpack it, and use the hand-in inside"));
        }
        if bytes.len() as u64 > MAX_BYTES {
            return Err(too_large());
        }
        match scenario::decode_text(bytes) {
            // An error at some line means that the bytes are no text.
            Err(error) if error.line.is_some() => Err(InputError::new("it is not a hand-in")),
            text => Self::read(&text?),
        }
    }

    pub fn read(text: &str) -> Result<Self, InputError> {
        match ron_text::opening_name(text) {
            Some("HandIn") => {}
            Some("Lesson") => return Err(InputError::new("it is a lesson, not a hand-in")),
            Some("Scenario") => return Err(InputError::new("it is a scenario, not a hand-in")),
            _ => return Err(InputError::new("it is not a hand-in")),
        }
        if !text.lines().any(|line| line.starts_with(')')) && text.starts_with("HandIn(\n") {
            return Err(InputError::new("it has been cut short; ask for it again"));
        }
        ron_text::check_size(text, 1)?;
        ron_text::check_version(text, "hand-in", VERSION)?;
        let file: File = ron_text::parse(text, 1)?;
        if file.answers.len() > MAX_STEPS {
            return Err(InputError::new("it has more answers than a lesson has steps"));
        }
        let mut lines = LineIndex::new(text);
        let entry = |WrittenEntry { step, key, choice, words, network }| {
            let source = network.map(|raw: &RawValue| raw.trim().get_ron());
            let network = source.map(|source| (source.to_owned(), lines.line_of(source)));
            Entry { step, key, choice, words, network }
        };
        let entries = file.answers.into_iter().map(entry).collect();
        Ok(Self { lesson: file.lesson, student: file.student, entries })
    }
}

/// Reads only an ordinary file: a link would lead to another file, and a pipe or a device may never end.
pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    match fs::symlink_metadata(path) {
        Ok(facts) if facts.is_symlink() => Err(InputError::new("it is a link to another file")),
        Ok(facts) if !facts.is_file() => Err(InputError::new("it is not an ordinary file")),
        _ => scenario::read_bytes(path, scenario::MAX_FILE_BYTES),
    }
}

/// Without the title, description and names, which the step has already.
fn bare_text(scenario: &Scenario) -> String {
    let (title, description, names) = (String::new(), String::new(), Names::new());
    scenario::text_of(&Scenario { title, description, names, ..scenario.clone() })
}

fn too_large() -> InputError {
    InputError::new(format!("it is over {} MiB, the limit for a hand-in", MAX_BYTES >> 20))
}
