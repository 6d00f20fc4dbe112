//! A lesson as a file that needs no other, laid out as one would write it by hand.

use std::sync::Arc;

use serde::Serialize;

use super::format::VERSION;
use super::notation::written;
use super::{
    Choice, Lesson, LessonStep, NamedNetwork, Place, ProtocolTask, Question, Scene, Task, When,
    WrittenSweep,
};
use crate::scenario::ron_text::quoted;
use crate::scenario::{self, Overrides, Scenario, examples};
use crate::sim::radio::model::{Constants, Model};
use crate::words::slug;

const INDENT: &str = "    ";

#[derive(Default)]
struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", INDENT.repeat(self.depth));
    }

    fn field(&mut self, name: &str, value: impl AsRef<str>) {
        self.line(&format!("{name}: {},", value.as_ref()));
    }

    fn optional(&mut self, name: &str, value: Option<impl Serialize>) {
        value.into_iter().for_each(|value| self.field(name, written(&value)));
    }

    fn list(&mut self, name: &str, items: &[impl Serialize]) {
        self.optional(name, (!items.is_empty()).then_some(items));
    }

    fn block(&mut self, opening: &str, closing: &str, contents: impl FnOnce(&mut Self)) {
        self.open(opening);
        contents(self);
        self.close(closing);
    }

    fn open(&mut self, opening: &str) {
        self.line(opening);
        self.depth += 1;
    }

    fn close(&mut self, closing: &str) {
        self.depth -= 1;
        self.line(closing);
    }
}

impl Lesson {
    /// Its file as it was read, or as the editor would save it.
    pub fn text(&self) -> String {
        self.source.clone().unwrap_or_else(|| write(self))
    }

    /// Also holds the networks that the lesson takes from other files.
    pub fn text_on_its_own(&self) -> String {
        if self.files.is_empty() { self.text() } else { self.for_editing().text() }
    }
}

fn write(lesson: &Lesson) -> String {
    let mut out = Writer::default();
    let mut networks = Networks::of(lesson);
    lesson.comments.iter().for_each(|comment| out.line(comment));
    out.open("Lesson(");
    out.field("version", VERSION.to_string());
    out.field("title", quoted(&lesson.title));
    out.optional("homework", lesson.is_homework.then_some(true));
    out.optional("students_copy", lesson.is_students_copy.then_some(true));
    out.block("steps: [", "],", |out| {
        let mut previous: Option<&Scenario> = None;
        for step in &lesson.steps {
            step.comments.iter().for_each(|comment| out.line(comment));
            out.block("(", "),", |out| write_step(out, step, previous, &mut networks));
            previous = Some(&step.scenario);
        }
    });
    let kept: Vec<NamedNetwork> = networks.into_kept();
    if !kept.is_empty() {
        out.block("networks: {", "},", |out| {
            kept.iter().for_each(|network| out.field(&quoted(&network.name), &network.source));
        });
    }
    out.close(")");
    out.text
}

/// The networks that a step can name.
struct Networks {
    /// The lesson's own, each with whether it goes into the file.
    own: Vec<(NamedNetwork, bool)>,
    examples: Vec<(&'static str, Scenario)>,
}

impl Networks {
    fn of(lesson: &Lesson) -> Self {
        let own =
            lesson.networks.iter().map(|network| (network.clone(), network.is_spare)).collect();
        let is_hidden = |name: &str| lesson.networks.iter().any(|network| network.name == name);
        let is_wanted = |title: &str| lesson.steps.iter().any(|step| step.scenario.title == title);
        let examples = (examples::ALL.iter())
            .filter(|example| is_wanted(example.title()) && !is_hidden(example.name))
            .filter_map(|example| {
                Some((example.name, example.load(&Overrides::default()).ok()?.scenario))
            });
        Self { own, examples: examples.collect() }
    }

    /// The networks that go into the file. The new ones get their text here.
    fn into_kept(self) -> Vec<NamedNetwork> {
        let mut kept: Vec<NamedNetwork> =
            self.own.into_iter().filter_map(|(own, is_kept)| is_kept.then_some(own)).collect();
        for network in kept.iter_mut().filter(|network| network.source.is_empty()) {
            let text: String = scenario::text_of(&network.scenario);
            network.source = text.trim_end().replace('\n', &format!("\n{}", INDENT.repeat(2)));
        }
        kept
    }

    /// A network that `fits` as the base of `scenario`, with its name.
    fn base_for(
        &mut self,
        scenario: &Arc<Scenario>,
        fits: fn(&Scenario, &Scenario) -> bool,
    ) -> (&str, &Scenario) {
        if let Some(index) = self.examples.iter().position(|(_, example)| fits(scenario, example)) {
            return (self.examples[index].0, &self.examples[index].1);
        }
        let known = self.own.iter().position(|(own, _)| fits(scenario, &own.scenario));
        let index = known.unwrap_or(self.own.len());
        if known.is_none() {
            let stem = slug(&scenario.title).unwrap_or_else(|| "network".to_owned());
            let is_free = |name: &String| {
                examples::named(name).is_none() && self.own.iter().all(|(own, _)| own.name != *name)
            };
            let numbered = (2_u32..).map(|number| format!("{stem}-{number}"));
            let name = [stem.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
            // `into_kept` fills it in.
            let source = String::new();
            self.own.push((
                NamedNetwork { name, scenario: Arc::clone(scenario), source, is_spare: false },
                true,
            ));
        }
        let (network, is_kept) = &mut self.own[index];
        *is_kept = true;
        (&network.name, &network.scenario)
    }
}

/// Whether they differ only in what a step can set.
fn is_variant(scenario: &Scenario, base: &Scenario) -> bool {
    let Constants { dilution, selectivity, as_printed, without, .. } = scenario.constants;
    *scenario
        == Scenario {
            protocol: scenario.protocol,
            model: Model { hearing: scenario.model.hearing, ..base.model },
            constants: Constants { dilution, selectivity, as_printed, without, ..base.constants },
            incidents: scenario.incidents.clone(),
            ..base.clone()
        }
}

fn write_step(
    out: &mut Writer,
    step: &LessonStep,
    previous: Option<&Scenario>,
    networks: &mut Networks,
) {
    out.field("title", quoted(&step.title));
    out.field("text", quoted(&step.text));
    let base =
        previous.filter(|previous| is_variant(&step.scenario, previous)).unwrap_or_else(|| {
            let (name, base) = networks.base_for(&step.scenario, is_variant);
            out.field("scenario", quoted(name));
            base
        });
    for ((name, value), (_, old)) in settings(&step.scenario).into_iter().zip(settings(base)) {
        if value != old {
            out.field(name, value);
        }
    }
    out.optional("dilution_was_safe", step.dilution_was_safe.then_some(true));
    let has_goals: bool = step.task.as_ref().is_some_and(|task| task.protocol.is_none());
    let usual = Place::Run(if has_goals { When::End } else { When::Start });
    write_scene(out, &step.scene, &usual);
    out.list("show", &step.show);
    out.list("hide", &step.hide);
    if let Some(question) = &step.question {
        out.block("ask: (", "),", |out| write_question(out, question, &step.scene.place));
    }
    if let Some(task) = step.protocol_task() {
        out.block("write: (", "),", |out| write_protocol_task(out, task, networks));
    } else if let Some(task) = &step.task {
        out.block("task: (", "),", |out| write_task(out, task));
    }
}

fn settings(scenario: &Scenario) -> [(&'static str, String); 7] {
    let Scenario { protocol, model, constants, incidents, .. } = scenario;
    let incidents: Vec<String> =
        incidents.iter().map(|&incident| scenario::incident_text(incident)).collect();
    [
        ("protocol", quoted(protocol.name)),
        ("dilution", constants.dilution.to_string()),
        ("selectivity", scenario::constant_text(constants.selectivity)),
        ("reception", written(&model.hearing).to_lowercase()),
        ("as_printed", format!("[{}]", constants.as_printed.names().join(", "))),
        ("without", constants.without.name().unwrap_or("nothing").to_owned()),
        ("incidents", format!("[{}]", incidents.join(", "))),
    ]
}

fn write_scene(out: &mut Writer, scene: &Scene, usual: &Place) {
    match &scene.place {
        place if place == usual => {}
        Place::Run(when) => out.field("at", when.to_string()),
        Place::Sandbox(transmitters) => out.optional("sandbox", Some(transmitters)),
    }
    out.list("highlight", &scene.highlight);
    out.optional("why", scene.why);
    out.optional("follow", scene.follow);
    out.list("frame", &scene.frame);
    out.optional("sweep", scene.sweep.as_deref().map(WrittenSweep::of));
    out.list("claims", &scene.claims);
}

fn write_question(out: &mut Writer, question: &Question, asked_at: &Place) {
    out.field("question", quoted(&question.text));
    out.optional("fact", question.fact);
    let spelt = |Choice { value, words }: &Choice| match (question.fact, &question.answer) {
        (Some(_), _) if words.is_empty() => written(value),
        (Some(_), _) => format!("Worded({}, {})", quoted(words), written(value)),
        (None, None) => format!("Choice({})", quoted(words)),
        (None, Some(right)) if right == value => format!("Right({})", quoted(words)),
        (None, Some(_)) => format!("Wrong({})", quoted(words)),
    };
    let choices: Vec<String> = question.choices.iter().map(spelt).collect();
    if question.choices.iter().all(|choice| choice.words.is_empty()) {
        out.field("choices", format!("[{}]", choices.join(", ")));
    } else {
        out.block("choices: [", "],", |out| {
            choices.iter().for_each(|choice| out.line(&format!("{choice},")))
        });
    }
    write_scene(out, &question.reveal, asked_at);
    if !question.because.is_empty() {
        out.field("because", quoted(&question.because));
    }
}

fn write_task(out: &mut Writer, task: &Task) {
    out.list("goals", &Vec::from_iter(task.goals.iter().map(|goal| (goal.fact, &goal.wanted))));
    out.optional("may", Some(&task.limits.may));
    out.list("fixed", &task.limits.fixed);
    out.optional("most_nodes", task.limits.most_nodes);
}

fn write_protocol_task(out: &mut Writer, task: &ProtocolTask, networks: &mut Networks) {
    out.field("knows", quoted(task.knows.name()));
    out.optional("coin", task.may_toss.then_some(true));
    out.optional("beat", task.rival.map(|rival| rival.name));
    for (field, list) in [("samples", &task.samples), ("hidden", &task.hidden)] {
        let name = |network: &Arc<Scenario>| networks.base_for(network, Scenario::eq).0.to_owned();
        out.list(field, &Vec::from_iter(list.iter().map(name)));
    }
}
