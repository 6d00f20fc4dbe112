//! The lesson format. Reading a lesson also plays it, so that a false claim is an error.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ron::value::RawValue;
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use super::{Fact, Lesson, LessonStep, Place, Question, Scene, Value, View, When, version_one};
use crate::explain::snapshot::Snapshot;
use crate::scenario::ron_text::{self, LineIndex};
use crate::scenario::{self, InputError, Overrides, Scenario, examples};
use crate::scene::Layer;
use crate::sim::run::incidents::Incident;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, protocols};

const VERSION: u32 = 3;
/// Before version 3, these names could only be those of files.
const EXAMPLES_SINCE_3: [&str; 4] =
    ["long-pipeline", "two-way-traffic", "waves-both-ways", "strangers-in-a-row"];
const MOST_STEPS: usize = 200;

#[derive(serde::Deserialize)]
#[serde(rename = "Lesson", deny_unknown_fields)]
struct File<'a> {
    version: u32,
    title: String,
    #[serde(borrow)]
    steps: Steps<'a>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Step<'a> {
    title: String,
    text: String,
    /// An example's name, a path, or a whole scenario; left out, that of the step before.
    #[serde(borrow)]
    scenario: Option<&'a RawValue>,
    protocol: Option<&'a RawValue>,
    dilution: Option<&'a RawValue>,
    selectivity: Option<&'a RawValue>,
    reception: Option<&'a RawValue>,
    as_printed: Option<&'a RawValue>,
    incidents: Option<Vec<Incident>>,
    at: Option<When>,
    sandbox: Option<Vec<Label>>,
    #[serde(default)]
    highlight: Vec<Label>,
    why: Option<(Label, Label)>,
    #[serde(default)]
    frame: Vec<Label>,
    #[serde(default)]
    show: Vec<View>,
    #[serde(default)]
    hide: Vec<Layer>,
    #[serde(default)]
    claims: Vec<(Fact, Value)>,
    ask: Option<Ask>,
}

#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Ask {
    question: String,
    fact: Fact,
    #[serde(default)]
    choices: Vec<Value>,
    at: Option<When>,
    sandbox: Option<Vec<Label>>,
    #[serde(default)]
    highlight: Vec<Label>,
    why: Option<(Label, Label)>,
    #[serde(default)]
    frame: Vec<Label>,
    #[serde(default)]
    because: String,
    #[serde(default)]
    claims: Vec<(Fact, Value)>,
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
                Ok(Some(_)) if self.0.len() == MOST_STEPS => {
                    return Err(de::Error::custom(format!(
                        "a lesson has at most {MOST_STEPS} steps"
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
    fn migrate_from_version_one(&mut self) {
        let migrate = |at: &mut Option<When>, claims: &mut [(Fact, Value)]| {
            *at = at.take().map(version_one::migrated);
            claims.iter_mut().for_each(|claim| claim.0 = claim.0.as_in_version_one());
        };
        migrate(&mut self.at, &mut self.claims);
        if let Some(ask) = &mut self.ask {
            migrate(&mut ask.at, &mut ask.claims);
            ask.fact = ask.fact.as_in_version_one();
        }
    }
}

pub fn recognises(text: &str) -> bool {
    ron_text::opening_name(text) == Some("Lesson")
}

/// A scenario's path is taken from `folder`.
pub fn read(text: &str, folder: &Path) -> Result<Lesson, InputError> {
    ron_text::check_size(text, 1)?;
    ron_text::check_version(text, "lesson", VERSION)?;
    let file: File = ron_text::parse(text, 1)?;
    let mut lines = LineIndex::new(text);
    let mut steps: Vec<LessonStep> = Vec::new();
    let mut files: Vec<PathBuf> = Vec::new();
    for raw in file.steps.0 {
        let source = raw.trim().get_ron();
        let (line, number) = (lines.line_of(source), steps.len() + 1);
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
        if file.version == 1 {
            step.migrate_from_version_one();
        }
        let title = step.title.clone();
        let built = scenario_of(&step, file.version, steps.last(), &mut lines, folder, &mut files)
            .and_then(|scenario| build(step, scenario).map_err(InputError::new));
        steps.push(built.map_err(|error| in_step(Some(&title), error))?);
    }
    if steps.is_empty() {
        return Err(InputError::new("the lesson has no steps"));
    }
    Ok(Lesson { title: file.title, steps, text: text.to_owned(), files })
}

fn scenario_of(
    step: &Step,
    version: u32,
    previous: Option<&LessonStep>,
    lines: &mut LineIndex,
    folder: &Path,
    files: &mut Vec<PathBuf>,
) -> Result<Scenario, InputError> {
    let none = Overrides::default();
    let mut scenario = match step.scenario.map(|raw| raw.trim().get_ron()) {
        None => previous
            .ok_or_else(|| InputError::new("the first step needs a scenario"))?
            .scenario
            .clone(),
        Some(source) if source.starts_with('"') => {
            let name: String = ron_text::parse(source, lines.line_of(source))?;
            match examples::named(&name)
                .filter(|_| version >= 3 || !EXAMPLES_SINCE_3.contains(&&*name))
            {
                Some(example) => example.load(&none)?.scenario,
                None => {
                    let path = folder.join(name);
                    files.extend((!files.contains(&path)).then(|| path.clone()));
                    scenario::load(&path, &none)?.scenario
                }
            }
        }
        Some(source) => scenario::read_inline(source, lines.line_of(source))?.scenario,
    };
    scenario.protocol = lines.word(step.protocol, protocols::named)?.unwrap_or(scenario.protocol);
    let constants = &mut scenario.constants;
    constants.dilution = lines.word(step.dilution, str::parse)?.unwrap_or(constants.dilution);
    constants.selectivity =
        lines.word(step.selectivity, str::parse)?.unwrap_or(constants.selectivity);
    constants.as_printed = lines.word(step.as_printed, str::parse)?.unwrap_or(constants.as_printed);
    scenario.model.hearing =
        lines.word(step.reception, str::parse)?.unwrap_or(scenario.model.hearing);
    scenario.incidents = step.incidents.clone().unwrap_or(scenario.incidents);
    Ok(scenario)
}

fn build(step: Step, scenario: Scenario) -> Result<LessonStep, String> {
    let setup = scenario.setup().map_err(|fault| fault.to_string())?;
    let place = place_of(step.at, step.sandbox)?.unwrap_or(Place::Run(When::Start));
    let scene = Scene {
        place,
        highlight: step.highlight,
        why: step.why,
        frame: step.frame,
        claims: step.claims,
    };
    check(&scene, &setup)?;
    let question = step.ask.map(|ask| question(ask, &scene.place, &setup)).transpose()?;
    Ok(LessonStep {
        title: step.title,
        text: step.text,
        scenario,
        scene,
        show: step.show,
        hide: step.hide,
        question,
    })
}

fn question(ask: Ask, asked_at: &Place, setup: &Arc<Setup>) -> Result<Question, String> {
    let place = place_of(ask.at, ask.sandbox)?.unwrap_or_else(|| asked_at.clone());
    let mut reveal = Scene {
        place,
        highlight: ask.highlight,
        why: ask.why,
        frame: ask.frame,
        claims: ask.claims,
    };
    let answer = ask.fact.value(&check(&reveal, setup)?)?;
    let choices = if ask.choices.is_empty() { vec![Value::Yes, Value::No] } else { ask.choices };
    if !choices.contains(&answer) {
        return Err(format!(
            "the run's answer to the question is “{answer}”, which is not among the choices"
        ));
    }
    // The reason is written for this answer.
    reveal.claims.push((ask.fact, answer));
    Ok(Question { text: ask.question, fact: ask.fact, choices, reveal, because: ask.because })
}

fn place_of(at: Option<When>, sandbox: Option<Vec<Label>>) -> Result<Option<Place>, String> {
    match (at, sandbox) {
        (Some(_), Some(_)) => {
            Err("the sandbox has no rounds, so give `at` or `sandbox` but not both".to_owned())
        }
        (at, sandbox) => Ok(at.map(Place::Run).or(sandbox.map(Place::Sandbox))),
    }
}

fn check(scene: &Scene, setup: &Arc<Setup>) -> Result<Snapshot, String> {
    let transmitters: &[Label] =
        if let Place::Sandbox(labels) = &scene.place { labels } else { &[] };
    if let Some(label) = scene
        .highlight
        .iter()
        .chain(&scene.frame)
        .chain(transmitters)
        .find(|&&label| setup.network.index_of(label).is_none())
    {
        return Err(format!("there is no node {label}"));
    }
    let snapshot = scene.place.snapshot(setup)?;
    if let Some((sender, listener)) = scene.why {
        Fact::Hears(sender, listener).value(&snapshot)?;
    }
    for (fact, claimed) in &scene.claims {
        let actual = fact.value(&snapshot)?;
        if actual != *claimed {
            let fact = fact.as_written();
            return Err(format!(
                "it claims that {fact:?} is “{claimed}”, but the run gives “{actual}”"
            ));
        }
    }
    Ok(snapshot)
}
