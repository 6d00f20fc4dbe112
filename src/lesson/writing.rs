//! A lesson as a file that needs no other, laid out as one would write it by hand.

use std::fmt::Debug;
use std::sync::Arc;

use super::format::VERSION;
use super::{Choice, Lesson, LessonStep, NamedNetwork, Place, Question, Scene, Task, When};
use crate::scenario::ron_text::quoted;
use crate::scenario::{self, Overrides, Scenario, examples};
use crate::sim::radio::model::{Constants, Model};
use crate::words::slug;

const INDENT: &str = "    ";

#[derive(Default)]
struct Page {
    text: String,
    depth: usize,
}

impl Page {
    fn line(&mut self, line: &str) {
        self.text += &format!("{}{line}\n", INDENT.repeat(self.depth));
    }

    fn field(&mut self, name: &str, value: impl AsRef<str>) {
        self.line(&format!("{name}: {},", value.as_ref()));
    }

    /// Rust writes the lesson's plain values as RON does.
    fn optional(&mut self, name: &str, value: Option<impl Debug>) {
        value.into_iter().for_each(|value| self.field(name, format!("{value:?}")));
    }

    fn list(&mut self, name: &str, items: &[impl Debug]) {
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

pub fn write(lesson: &Lesson) -> String {
    let mut page = Page::default();
    let mut networks = Networks::of(lesson);
    lesson.comments.iter().for_each(|comment| page.line(comment));
    page.open("Lesson(");
    page.field("version", VERSION.to_string());
    page.field("title", quoted(&lesson.title));
    page.optional("homework", lesson.is_homework.then_some(true));
    page.optional("students_copy", lesson.is_students_copy.then_some(true));
    page.block("steps: [", "],", |page| {
        let mut previous: Option<&Scenario> = None;
        for step in &lesson.steps {
            step.comments.iter().for_each(|comment| page.line(comment));
            page.block("(", "),", |page| write_step(page, step, previous, &mut networks));
            previous = Some(&step.scenario);
        }
    });
    let kept: Vec<NamedNetwork> = networks.into_kept();
    if !kept.is_empty() {
        page.block("networks: {", "},", |page| {
            kept.iter().for_each(|network| page.field(&quoted(&network.name), &network.source));
        });
    }
    page.close(")");
    page.text
}

/// Those that a step can name.
struct Networks {
    /// And whether each goes into the file.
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

    /// Those that go into the file. The new ones get their text here.
    fn into_kept(self) -> Vec<NamedNetwork> {
        let mut kept: Vec<NamedNetwork> =
            self.own.into_iter().filter_map(|(own, is_kept)| is_kept.then_some(own)).collect();
        for network in kept.iter_mut().filter(|network| network.source.is_empty()) {
            let text: String = scenario::text_of(&network.scenario);
            network.source = text.trim_end().replace('\n', &format!("\n{}", INDENT.repeat(2)));
        }
        kept
    }

    /// The name of one from which a step's fields can make `scenario`, and that one.
    fn base_for(&mut self, scenario: &Arc<Scenario>) -> (&str, &Scenario) {
        if let Some(index) =
            self.examples.iter().position(|(_, example)| is_variant(scenario, example))
        {
            return (self.examples[index].0, &self.examples[index].1);
        }
        let known = self.own.iter().position(|(own, _)| is_variant(scenario, &own.scenario));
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
    let Constants { dilution, selectivity, as_printed, .. } = scenario.constants;
    *scenario
        == Scenario {
            protocol: scenario.protocol,
            model: Model { hearing: scenario.model.hearing, ..base.model },
            constants: Constants { dilution, selectivity, as_printed, ..base.constants },
            incidents: scenario.incidents.clone(),
            ..base.clone()
        }
}

fn write_step(
    page: &mut Page,
    step: &LessonStep,
    previous: Option<&Scenario>,
    networks: &mut Networks,
) {
    page.field("title", quoted(&step.title));
    page.field("text", quoted(&step.text));
    let base =
        previous.filter(|previous| is_variant(&step.scenario, previous)).unwrap_or_else(|| {
            let (name, base) = networks.base_for(&step.scenario);
            page.field("scenario", quoted(name));
            base
        });
    for ((name, value), (_, old)) in settings(&step.scenario).into_iter().zip(settings(base)) {
        if value != old {
            page.field(name, value);
        }
    }
    let usual = Place::Run(if step.task.is_some() { When::End } else { When::Start });
    write_scene(page, &step.scene, &usual);
    page.list("show", &step.show);
    page.list("hide", &step.hide);
    if let Some(question) = &step.question {
        page.block("ask: (", "),", |page| write_question(page, question, &step.scene.place));
    }
    if let Some(task) = &step.task {
        page.block("task: (", "),", |page| write_task(page, task));
    }
}

fn settings(scenario: &Scenario) -> [(&'static str, String); 6] {
    let Scenario { protocol, model, constants, incidents, .. } = scenario;
    let incidents: Vec<String> =
        incidents.iter().map(|&incident| scenario::incident_text(incident)).collect();
    [
        ("protocol", quoted(protocol.name)),
        ("dilution", constants.dilution.to_string()),
        ("selectivity", constants.selectivity.to_string()),
        ("reception", format!("{:?}", model.hearing).to_lowercase()),
        ("as_printed", format!("[{}]", constants.as_printed.names().join(", "))),
        ("incidents", format!("[{}]", incidents.join(", "))),
    ]
}

fn write_scene(page: &mut Page, scene: &Scene, usual: &Place) {
    match &scene.place {
        place if place == usual => {}
        Place::Run(when) => page.field("at", when.to_string()),
        Place::Sandbox(transmitters) => page.optional("sandbox", Some(transmitters)),
    }
    page.list("highlight", &scene.highlight);
    page.optional("why", scene.why);
    page.optional("follow", scene.follow);
    page.list("frame", &scene.frame);
    page.list("claims", &scene.claims);
}

fn write_question(page: &mut Page, question: &Question, asked_at: &Place) {
    page.field("question", quoted(&question.text));
    page.optional("fact", question.fact);
    let written = |Choice { value, words }: &Choice| match (question.fact, &question.answer) {
        (Some(_), _) if words.is_empty() => format!("{value:?}"),
        (Some(_), _) => format!("Worded({}, {value:?})", quoted(words)),
        (None, None) => format!("Choice({})", quoted(words)),
        (None, Some(right)) if right == value => format!("Right({})", quoted(words)),
        (None, Some(_)) => format!("Wrong({})", quoted(words)),
    };
    let choices: Vec<String> = question.choices.iter().map(written).collect();
    if question.choices.iter().all(|choice| choice.words.is_empty()) {
        page.field("choices", format!("[{}]", choices.join(", ")));
    } else {
        page.block("choices: [", "],", |page| {
            choices.iter().for_each(|choice| page.line(&format!("{choice},")))
        });
    }
    write_scene(page, &question.reveal, asked_at);
    if !question.because.is_empty() {
        page.field("because", quoted(&question.because));
    }
}

fn write_task(page: &mut Page, task: &Task) {
    page.list("goals", &Vec::from_iter(task.goals.iter().map(|goal| (goal.fact, &goal.wanted))));
    page.optional("may", Some(&task.limits.may));
    page.list("fixed", &task.limits.fixed);
    page.optional("most_nodes", task.limits.most_nodes);
}
