//! The names under which answers are stored and handed in.
//!
//! Students' files hold these names, so the text that is hashed here must never change. It looks
//! like a scenario file, but must not follow that format. The hand-ins in `tests/fixtures` pin it.

use super::notation::written;
use super::{Lesson, LessonStep, Place};
use crate::scenario::{Scenario, former_safe};
use crate::sim::protocols::Feature;
use crate::sim::radio::model::{Constant, Hearing};
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;

/// Names what a step sets, whatever its place in the lesson and the words around it.
pub fn key_of(step: &LessonStep) -> String {
    if let Some(original) = &step.original_key {
        return original.key.clone();
    }
    let mut lines: Vec<String> = vec![scenario(step)];
    if let Some(question) = &step.question {
        if let Some(fact) = question.fact {
            lines.extend([written(&fact), place(&question.reveal.place)]);
        } else {
            // No run decides the answer, so the words are what the question is.
            lines.extend([place(&step.scene.place), step.text.clone(), question.text.clone()]);
            lines.extend(question.choices.iter().map(|choice| choice.words.clone()));
        }
    }
    if let Some(task) = &step.task {
        let limits = &task.limits;
        lines.push(place(&step.scene.place));
        for goal in &task.goals {
            lines.push(format!("{} {}", written(&goal.fact), written(&goal.wanted)));
        }
        let most: String = limits.most_nodes.map_or("None".into(), |most| format!("Some({most})"));
        lines.push(format!("{} {} {most}", written(&limits.may), written(&limits.fixed)));
    }
    if let Some(task) = step.protocol_task() {
        let rival: &str = task.rival.map_or("", |rival| rival.name);
        lines.push(format!("{} {} {rival}", task.knows.name(), task.may_toss));
    }
    digest(&lines)
}

/// The window stores an answer under this name. Worded questions may differ in their titles alone.
pub fn answer_name(step: &LessonStep) -> String {
    if let Some(original) = &step.original_key {
        return original.answer_name.clone();
    }
    let is_worded: bool = step.question.as_ref().is_some_and(|question| question.fact.is_none());
    if is_worded { digest(&[key_of(step), step.title.clone()]) } else { key_of(step) }
}

/// A name that survives a change to the step's question or task.
pub fn name_by_titles(lesson: &Lesson, step: &LessonStep) -> String {
    let earlier = lesson.steps.iter().take_while(|other| *other != step);
    let namesakes: usize = earlier.filter(|other| other.title == step.title).count();
    let (titles, network) = (format!("{}\n{}", lesson.title, step.title), scenario(step));
    digest(&[network, titles, namesakes.to_string()])
}

/// FNV-1a, since the standard library's hashes may change.
fn digest(lines: &[String]) -> String {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", lines.join("\n").bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

fn place(place: &Place) -> String {
    match place {
        Place::Run(when) => when.to_string(),
        Place::Sandbox(transmitters) => written(transmitters),
    }
}

/// Without the title, description and names, on which no run depends.
fn scenario(step: &LessonStep) -> String {
    let Scenario { protocol, model, constants, stations, incidents, .. } = &*step.scenario;
    let printed: Vec<&str> = constants.as_printed.names();
    let mut extras: Vec<String> = Vec::new();
    if model.hearing == Hearing::Graph {
        extras.push("reception: graph".to_owned());
    }
    if !printed.is_empty() {
        extras.push(format!("as_printed: [{}]", printed.join(", ")));
    }
    extras.extend(constants.without.name().map(|part| format!("without: {part}")));
    if !incidents.is_empty() {
        extras.push(list("incidents", incidents.iter().map(incident)));
    }
    // The script that a task starts from is no part of what it asks.
    if step.scenario.runs_script() && step.protocol_task().is_none() {
        extras.push(format!("script: {}", step.scenario.script));
    }
    let version: u32 = if extras.is_empty() && protocol.name != "naive-flood" { 1 } else { 2 };
    let mut fields: Vec<String> = vec![
        format!("version: {version}"),
        "title: \"\"".to_owned(),
        format!("protocol: \"{}\"", protocol.name),
        format!("range: {}", number(model.range)),
        format!("alpha: {}", number(model.alpha)),
        format!("beta: {}", number(model.beta)),
        format!("epsilon: {}", number(model.epsilon)),
    ];
    fields.extend(constant_fields(step));
    fields.extend(extras);
    fields.push(list("nodes", stations.iter().map(node)));
    format!("Scenario(\n    {},\n)\n", fields.join(",\n    "))
}

/// The only place where the constants enter a key. Here `safe` keeps its former meaning. Today's is
/// `proved`, unless the protocol has no use for that constant, so that the run is the same.
fn constant_fields(step: &LessonStep) -> Vec<String> {
    let Scenario { protocol, model, constants, .. } = &*step.scenario;
    let value = |constant: Constant, was_safe: bool, is_used: bool| match constant {
        Constant::Safe if is_used => "proved".to_owned(),
        Constant::Fixed(value) if !was_safe => value.to_string(),
        _ => "safe".to_owned(),
    };
    let (dilutes, selects) = (protocol.has(Feature::Backbone), protocol.ssf_ids.is_some());
    let was_safe = step.dilution_was_safe && constants.dilution == former_safe::dilution(model);
    let fields = [
        Some(format!("dilution: {}", value(constants.dilution, was_safe, dilutes))),
        Some(format!("selectivity: {}", value(constants.selectivity, false, selects))),
        constants.max_label.map(|label| format!("max_label: {label}")),
        (constants.random_seed != 0).then(|| format!("random_seed: {}", constants.random_seed)),
        constants.random_rounds.map(|rounds| format!("random_rounds: {rounds}")),
    ];
    fields.into_iter().flatten().collect()
}

fn list(name: &str, items: impl Iterator<Item = String>) -> String {
    format!("{name}: [\n{}    ]", String::from_iter(items.map(|item| format!("        {item},\n"))))
}

fn node(&Station { label, position, rumours }: &Station) -> String {
    let rumours: String = if rumours > 0 { format!(", rumours: {rumours}") } else { String::new() };
    format!("(id: {label}, x: {}, y: {}{rumours})", number(position.x), number(position.y))
}

fn incident(incident: &Incident) -> String {
    match *incident {
        Incident::Lose { round, from, to } => {
            format!("Lose(round: {round}, from: {from}, to: {to})")
        }
        Incident::Crash { node, from } => format!("Crash(node: {node}, from: {from})"),
        Incident::RadioOff { node, from, to } => {
            format!("RadioOff(node: {node}, from: {from}, to: {to})")
        }
        Incident::RandomLoss { rate, seed } => {
            format!("RandomLoss(rate: {}, seed: {seed})", number(rate))
        }
    }
}

fn number(value: f64) -> String {
    if value != 0.0 && !(1e-4..1e16).contains(&value.abs()) {
        format!("{value:e}")
    } else if value.fract() == 0.0 {
        format!("{value}.0")
    } else {
        value.to_string()
    }
}
