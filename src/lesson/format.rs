//! The lesson format. Reading a lesson also plays it, so that a false claim is an error.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ron::value::RawValue;
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{
    Change, Choice, Fact, Goal, Lesson, LessonStep, Limits, MAX_STEPS, MAX_TASK_NETWORKS,
    NamedNetwork, Place, ProtocolTask, Question, Scene, Task, Value, View, Wanted, When,
    WrittenSweep, version_one,
};
use crate::custom::script::{TEMPLATES, protocol_named};
use crate::markup;
use crate::scenario::ron_text::{self, LineIndex};
use crate::scenario::{
    self, Contents, InputError, Loaded, Overrides, Scenario, examples, former_safe,
};
use crate::scene::Layer;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::model::Constant;
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, protocols};

pub(super) const VERSION: u32 = 5;
const MAX_NETWORKS: usize = MAX_STEPS * (1 + MAX_TASK_NETWORKS);
/// In earlier versions, `safe` has its former meaning.
const PROVED_CONSTANTS_SINCE: u32 = 5;
/// Earlier versions have no markup: a star or a brace is plain text.
const MARKUP_SINCE: u32 = 4;
/// Before version 3, these names could only be those of files.
const EXAMPLES_SINCE_3: [&str; 4] =
    ["long-pipeline", "two-way-traffic", "waves-both-ways", "strangers-in-a-row"];

#[derive(serde::Deserialize)]
#[serde(rename = "Lesson", deny_unknown_fields)]
struct File<'a> {
    version: u32,
    title: String,
    #[serde(default)]
    homework: bool,
    #[serde(default)]
    students_copy: bool,
    #[serde(borrow)]
    steps: Steps<'a>,
    #[serde(borrow, default)]
    networks: Networks<'a>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Step<'a> {
    title: String,
    text: String,
    /// A network's name, an example's, a path, or a whole scenario; left out, that of the step before.
    #[serde(borrow)]
    scenario: Option<&'a RawValue>,
    protocol: Option<&'a RawValue>,
    dilution: Option<&'a RawValue>,
    #[serde(default)]
    dilution_was_safe: bool,
    selectivity: Option<&'a RawValue>,
    reception: Option<&'a RawValue>,
    as_printed: Option<&'a RawValue>,
    without: Option<&'a RawValue>,
    incidents: Option<Vec<Incident>>,
    at: Option<When>,
    sandbox: Option<Vec<Label>>,
    #[serde(default)]
    highlight: Vec<Label>,
    why: Option<(Label, Label)>,
    follow: Option<Rumour>,
    #[serde(default)]
    frame: Vec<Label>,
    sweep: Option<WrittenSweep>,
    #[serde(default)]
    show: Vec<View>,
    #[serde(default)]
    hide: Vec<Layer>,
    #[serde(default)]
    claims: Vec<(Fact, Value)>,
    ask: Option<Ask>,
    task: Option<WrittenTask>,
    write: Option<WrittenProtocolTask>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Ask {
    question: String,
    fact: Option<Fact>,
    #[serde(default)]
    choices: Vec<WrittenChoice>,
    at: Option<When>,
    sandbox: Option<Vec<Label>>,
    #[serde(default)]
    highlight: Vec<Label>,
    why: Option<(Label, Label)>,
    follow: Option<Rumour>,
    #[serde(default)]
    frame: Vec<Label>,
    sweep: Option<WrittenSweep>,
    #[serde(default)]
    because: String,
    #[serde(default)]
    claims: Vec<(Fact, Value)>,
}

#[derive(serde::Deserialize)]
enum WrittenChoice {
    Yes,
    No,
    Is(u64),
    Are(Vec<u64>),
    Worded(String, Value),
    /// These three are for a question with no fact. A students' copy has only the last.
    Right(String),
    Wrong(String),
    Choice(String),
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenTask {
    goals: Vec<(Fact, Wanted)>,
    may: Vec<Change>,
    #[serde(default)]
    fixed: Vec<Label>,
    most_nodes: Option<usize>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenProtocolTask {
    knows: String,
    #[serde(default)]
    coin: bool,
    beat: Option<String>,
    #[serde(default)]
    samples: Vec<String>,
    #[serde(default)]
    hidden: Vec<String>,
}

/// A map that keeps its order, and any name that it has twice.
#[derive(Default)]
struct Networks<'a>(Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Networks<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Networks<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("names and scenarios, as in {\"row\": Scenario(…)}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            if self.0.len() == MAX_NETWORKS {
                return Err(de::Error::custom(format!(
                    "a lesson has at most {MAX_NETWORKS} networks"
                )));
            }
            self.0.push(entry);
        }
        Ok(self)
    }
}

/// Counts the steps as it goes, so that even a missing bracket is reported with its step.
struct Steps<'a>(Vec<&'a RawValue>);

impl<'de: 'a, 'a> Deserialize<'de> for Steps<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Steps<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of steps")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        loop {
            match list.next_element() {
                Ok(Some(_)) if self.0.len() == MAX_STEPS => {
                    return Err(de::Error::custom(format!(
                        "a lesson has at most {MAX_STEPS} steps"
                    )));
                }
                Ok(Some(step)) => self.0.push(step),
                Ok(None) => return Ok(self),
                Err(error) => {
                    return Err(de::Error::custom(format!("step {}: {error}", self.0.len() + 1)));
                }
            }
        }
    }
}

impl Step<'_> {
    fn escape_markup(&mut self) {
        let of_question = self.ask.iter_mut().flat_map(|ask| [&mut ask.question, &mut ask.because]);
        of_question.chain([&mut self.text]).for_each(|words| *words = markup::escaped(words));
    }
}

/// Whatever a file turned out to hold.
pub enum Opened {
    Scenario(Loaded),
    Lesson(Lesson),
}

/// A lesson sets its own scenarios, so `overrides` do not touch one.
pub fn open(path: &Path, overrides: &Overrides) -> Result<Opened, InputError> {
    open_contents(&Contents::of(path)?, path, overrides)
}

/// Opens `contents` as if they came from a file at `path`.
pub fn open_contents(
    contents: &Contents,
    path: &Path,
    overrides: &Overrides,
) -> Result<Opened, InputError> {
    if recognises(&contents.text) {
        let lesson = read(&contents.text, path.parent().unwrap_or(path));
        lesson.map(Opened::Lesson).map_err(|error| error.within(path.display()))
    } else {
        contents.load(path, overrides).map(Opened::Scenario)
    }
}

pub fn is_in(path: &Path) -> bool {
    Contents::of(path).is_ok_and(|contents| recognises(&contents.text))
}

fn recognises(text: &str) -> bool {
    ron_text::opening_name(text) == Some("Lesson")
}

/// A scenario's path is taken from `folder`.
pub fn read(text: &str, folder: &Path) -> Result<Lesson, InputError> {
    ron_text::check_size(text, 1)?;
    ron_text::check_version(text, "lesson", VERSION)?;
    let file: File = ron_text::parse(text, 1)?;
    let mut lines = LineIndex::new(text);
    let mut lesson = Lesson {
        title: file.title,
        is_homework: file.homework || file.students_copy,
        is_students_copy: file.students_copy,
        networks: networks(&file.networks, &mut lines)?,
        source: Some(text.to_owned()),
        ..Lesson::default()
    };
    let mut previous: Option<Scenario> = None;
    for raw in &file.steps.0 {
        let source = raw.trim().get_ron();
        let (line, number) = (lines.line_of(source), lesson.steps.len() + 1);
        let in_step = |title: Option<&str>, error: InputError| {
            let name = title.map(|title| format!(" (“{title}”)")).unwrap_or_default();
            // An error from another file keeps that file's place in its own words.
            let (line, cause) = match error.origin {
                Some(_) => (line, error.to_string()),
                None => (error.line.unwrap_or(line), error.cause),
            };
            InputError::at_line(line, format!("step {number}{name}: {cause}"))
        };
        let mut step: Step = ron_text::parse(source, line).map_err(|error| in_step(None, error))?;
        if file.version < MARKUP_SINCE {
            step.escape_markup();
        }
        let title = step.title.clone();
        let stated = scenario_of(&step, file.version, previous, &mut lesson, &mut lines, folder)
            .map_err(|error| in_step(Some(&title), error))?;
        let mut scenario: Scenario = stated.clone();
        if file.version < PROVED_CONSTANTS_SINCE {
            step.dilution_was_safe = stated.constants.dilution == Constant::Safe;
            scenario.constants = former_safe::fixed(stated.constants, &stated.model);
        }
        let asked = step.write.take().map(|written| protocol_task(written, &mut lesson, folder));
        let asked = asked.transpose().map_err(|error| in_step(Some(&title), error))?;
        if asked.is_some() && !scenario.runs_script() {
            scenario = scenario.with_script(&TEMPLATES[0].1.into());
        }
        previous = Some(if asked.is_some() { scenario.clone() } else { stated });
        let same = lesson.steps.iter().find(|earlier| *earlier.scenario == scenario);
        let scenario = same.map_or_else(|| Arc::new(scenario), |same| Arc::clone(&same.scenario));
        let built = build(step, scenario, asked, file.version, file.students_copy);
        lesson.steps.push(built.map_err(|cause| in_step(Some(&title), InputError::new(cause)))?);
    }
    if lesson.steps.is_empty() {
        return Err(InputError::new("the lesson has no steps"));
    }
    lesson.keep_networks_hidden();
    keep_comments(&mut lesson, text, &file.steps, &file.networks);
    Ok(lesson)
}

fn networks(
    written: &Networks<'_>,
    lines: &mut LineIndex<'_>,
) -> Result<Vec<NamedNetwork>, InputError> {
    let mut networks: Vec<NamedNetwork> = Vec::new();
    for (name, raw) in &written.0 {
        let source = raw.trim().get_ron();
        let line = lines.line_of(source);
        if networks.iter().any(|known| known.name == *name) {
            return Err(InputError::at_line(line, format!("two networks are called “{name}”")));
        }
        let loaded = scenario::read_inline(source, line).map_err(|error| {
            InputError::at_line(
                error.line.unwrap_or(line),
                format!("network “{name}”: {}", error.cause),
            )
        })?;
        let (name, source) = (name.clone(), source.to_owned());
        networks.push(NamedNetwork {
            name,
            scenario: Arc::new(loaded.scenario),
            source,
            is_spare: true,
        });
    }
    Ok(networks)
}

/// A comment goes with the step that it stands in or above. A network's text holds its own.
fn keep_comments(lesson: &mut Lesson, text: &str, steps: &Steps<'_>, networks: &Networks<'_>) {
    let place = |raw: &RawValue| {
        let value: &str = raw.trim().get_ron();
        value.as_ptr().addr()..value.as_ptr().addr() + value.len()
    };
    let steps: Vec<Range<usize>> = steps.0.iter().map(|raw| place(raw)).collect();
    let networks: Vec<Range<usize>> = networks.0.iter().map(|(_, raw)| place(raw)).collect();
    let mut have_steps_begun = false;
    for (_, piece) in ron_text::pieces(text) {
        have_steps_begun |= piece == "steps";
        let at: usize = piece.as_ptr().addr();
        if ron_text::is_comment(piece) && !networks.iter().any(|network| network.contains(&at)) {
            let owner = steps.iter().position(|step| have_steps_begun && at < step.end);
            let comments =
                owner.map_or(&mut lesson.comments, |index| &mut lesson.steps[index].comments);
            comments.push(piece.trim_end().to_owned());
        }
    }
}

/// The step's scenario as the lesson's own version means it. `lesson` is what has been read so far.
fn scenario_of(
    step: &Step<'_>,
    version: u32,
    previous: Option<Scenario>,
    lesson: &mut Lesson,
    lines: &mut LineIndex<'_>,
    folder: &Path,
) -> Result<Scenario, InputError> {
    let as_meant = |Loaded { scenario, stated, .. }| match version {
        PROVED_CONSTANTS_SINCE.. => scenario,
        _ => Scenario { constants: stated, ..scenario },
    };
    let mut scenario: Scenario = match step.scenario.map(|raw| raw.trim().get_ron()) {
        None => previous.ok_or_else(|| InputError::new("the first step needs a scenario"))?,
        Some(source) if source.starts_with('"') => {
            let name: String = ron_text::parse(source, lines.line_of(source))?;
            as_meant(named(&name, version, lesson, folder)?)
        }
        Some(source) => as_meant(scenario::read_inline(source, lines.line_of(source))?),
    };
    scenario.protocol = lines.word(step.protocol, protocol_named)?.unwrap_or(scenario.protocol);
    let constants = &mut scenario.constants;
    constants.dilution = lines.word(step.dilution, str::parse)?.unwrap_or(constants.dilution);
    constants.selectivity =
        lines.word(step.selectivity, Constant::selectivity)?.unwrap_or(constants.selectivity);
    constants.as_printed = lines.word(step.as_printed, str::parse)?.unwrap_or(constants.as_printed);
    constants.without = lines.word(step.without, str::parse)?.unwrap_or(constants.without);
    scenario.model.hearing =
        lines.word(step.reception, str::parse)?.unwrap_or(scenario.model.hearing);
    scenario.incidents = step.incidents.clone().unwrap_or(scenario.incidents);
    Ok(scenario)
}

fn named(
    name: &str,
    version: u32,
    lesson: &mut Lesson,
    folder: &Path,
) -> Result<Loaded, InputError> {
    if let Some(network) = lesson.networks.iter_mut().find(|network| network.name == name) {
        network.is_spare = false;
        return scenario::read_inline(&network.source, 1);
    }
    let is_known = version >= 3 || !EXAMPLES_SINCE_3.contains(&name);
    match examples::named(name).filter(|_| is_known) {
        Some(example) if version < PROVED_CONSTANTS_SINCE => example.load_as_released(),
        Some(example) => example.load(&Overrides::default()),
        None => {
            let path: PathBuf = folder.join(name);
            lesson.files.extend((!lesson.files.contains(&path)).then(|| path.clone()));
            Contents::of(&path)?.load(&path, &Overrides::default())
        }
    }
}

fn build(
    step: Step<'_>,
    scenario: Arc<Scenario>,
    asked: Option<ProtocolTask>,
    version: u32,
    is_students_copy: bool,
) -> Result<LessonStep, String> {
    if asked.is_some() && step.task.is_some() {
        return Err("a step has `task` or `write`, but not both".to_owned());
    }
    let usual = if step.task.is_some() { When::End } else { When::Start };
    let scene = Scene {
        place: place_of(step.at, step.sandbox)?.unwrap_or(Place::Run(usual)),
        round: 0,
        highlight: step.highlight,
        why: step.why,
        follow: step.follow,
        frame: step.frame,
        sweep: step.sweep.map(WrittenSweep::read).transpose()?.map(Arc::new),
        claims: step.claims,
    };
    let question: Option<Question> = step.ask.map(|ask| question(ask, &scene.place)).transpose()?;
    let lacks_answer = |question: &Question| question.fact.is_none() && question.answer.is_none();
    if question.as_ref().is_some_and(lacks_answer) && !is_students_copy {
        return Err("the question needs a `fact`, or one choice that is `Right(\"…\")`".to_owned());
    }
    let mut built = LessonStep {
        title: step.title,
        text: step.text,
        scenario,
        scene,
        show: step.show,
        hide: step.hide,
        question,
        task: step
            .task
            .map(|written| task(written, step.dilution_was_safe))
            .or(asked.map(Task::from)),
        comments: Vec::new(),
        original_key: None,
        dilution_was_safe: step.dilution_was_safe,
    };
    built.dilution_was_safe &= built.is_exercise();
    if version == 1 {
        version_one::convert(&mut built)?;
    }
    built.play()?;
    built.check().map(|()| built)
}

/// With a fact, it gets its answer when the step is played.
fn question(ask: Ask, asked_at: &Place) -> Result<Question, String> {
    let reveal = Scene {
        place: place_of(ask.at, ask.sandbox)?.unwrap_or_else(|| asked_at.clone()),
        round: 0,
        highlight: ask.highlight,
        why: ask.why,
        follow: ask.follow,
        frame: ask.frame,
        sweep: ask.sweep.map(WrittenSweep::read).transpose()?.map(Arc::new),
        claims: ask.claims,
    };
    let mut answer: Option<Value> = None;
    let mut choices: Vec<Choice> = Vec::new();
    for (written, number) in ask.choices.into_iter().zip(1..) {
        use WrittenChoice::{Are, Is, No, Right, Worded, Wrong, Yes};
        if matches!(written, Right(_) | Wrong(_) | WrittenChoice::Choice(_)) == ask.fact.is_some() {
            return Err("with a `fact` the choices are its values, and with none they are `Right(\"…\")` and `Wrong(\"…\")`".to_owned());
        }
        if matches!(written, Right(_)) && answer.replace(Value::Is(number)).is_some() {
            return Err("only one choice can be `Right`".to_owned());
        }
        choices.push(match written {
            Yes => Choice::of(Value::Yes),
            No => Choice::of(Value::No),
            Is(value) => Choice::of(Value::Is(value)),
            Are(values) => Choice::of(Value::Are(values)),
            Worded(words, value) => Choice { value, words },
            Right(words) | Wrong(words) | WrittenChoice::Choice(words) => {
                Choice { value: Value::Is(number), words }
            }
        });
    }
    if choices.is_empty() {
        choices = vec![Choice::of(Value::Yes), Choice::of(Value::No)];
    }
    Ok(Question {
        text: ask.question,
        fact: ask.fact,
        answer,
        choices,
        reveal,
        because: ask.because,
    })
}

fn task(written: WrittenTask, dilution_was_safe: bool) -> Task {
    let WrittenTask { goals, mut may, fixed, most_nodes } = written;
    may.sort_unstable();
    may.dedup();
    let goals = goals.into_iter().map(|(fact, wanted)| Goal { fact, wanted }).collect();
    let limits = Limits { may, fixed, most_nodes, dilution_was_safe, is_free: false };
    Task { goals, limits, protocol: None }
}

fn protocol_task(
    written: WrittenProtocolTask,
    lesson: &mut Lesson,
    folder: &Path,
) -> Result<ProtocolTask, InputError> {
    let mut networks = |names: &[String]| -> Result<Vec<Arc<Scenario>>, InputError> {
        let load = |name: &String| Ok(Arc::new(named(name, VERSION, lesson, folder)?.scenario));
        // One too many is enough to be refused.
        names.iter().take(MAX_TASK_NETWORKS + 1).map(load).collect()
    };
    Ok(ProtocolTask {
        knows: written.knows.parse().map_err(InputError::new)?,
        may_toss: written.coin,
        rival: written
            .beat
            .as_deref()
            .map(protocols::named)
            .transpose()
            .map_err(InputError::new)?,
        samples: networks(&written.samples)?,
        hidden: networks(&written.hidden)?,
    })
}

fn place_of(at: Option<When>, sandbox: Option<Vec<Label>>) -> Result<Option<Place>, String> {
    match (at, sandbox) {
        (Some(_), Some(_)) => {
            Err("the sandbox has no rounds, so give `at` or `sandbox` but not both".to_owned())
        }
        (at, sandbox) => Ok(at.map(Place::Run).or(sandbox.map(Place::Sandbox))),
    }
}
