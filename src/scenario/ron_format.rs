//! The scenario format: versioned RON, in which all but the version and the nodes may be left out.

use std::fmt::Write;
use std::num::NonZeroU32;
use std::sync::Arc;

use ron::value::RawValue;
use serde::Deserialize;

use super::draft::{Draft, Settings};
use super::limits::NodeList;
use super::ron_text::{self, LineIndex, parse, quoted};
use super::{InputError, Scenario};
use crate::custom::script::{SCRIPT, protocol_named};
use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Hearing, Parameter};
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;

const VERSION: u32 = 3;
/// In earlier versions, `safe` has its former meaning.
const PROVED_CONSTANTS_SINCE: u32 = 3;

/// Values stay raw until their lines are known.
#[derive(Deserialize)]
#[serde(rename = "Scenario", deny_unknown_fields)]
struct File<'a> {
    version: u32,
    #[serde(default)]
    title: String,
    #[serde(default)]
    description: String,
    #[serde(borrow)]
    protocol: Option<&'a RawValue>,
    script: Option<&'a RawValue>,
    range: Option<&'a RawValue>,
    alpha: Option<&'a RawValue>,
    beta: Option<&'a RawValue>,
    epsilon: Option<&'a RawValue>,
    dilution: Option<&'a RawValue>,
    selectivity: Option<&'a RawValue>,
    max_label: Option<&'a RawValue>,
    random_seed: Option<u64>,
    random_rounds: Option<NonZeroU32>,
    reception: Option<&'a RawValue>,
    as_printed: Option<&'a RawValue>,
    without: Option<&'a RawValue>,
    #[serde(default)]
    incidents: Vec<&'a RawValue>,
    nodes: NodeList<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Node {
    id: Label,
    x: f64,
    y: f64,
    rumours: Option<u32>,
    name: Option<String>,
}

pub fn recognises(text: &str) -> bool {
    ron_text::opening_name(text)
        .is_some_and(|name| name == "Scenario" || ron_text::stated_version(text).is_some())
}

/// `text` starts on line `first_line` of its file.
pub fn read(text: &str, first_line: usize) -> Result<Draft, InputError> {
    ron_text::check_size(text, first_line)?;
    ron_text::check_version(text, "scenario", VERSION)?;
    let file: File = parse(text, first_line)?;
    let mut reader =
        Reader { lines: LineIndex::starting_at(text, first_line), draft: Draft::default() };
    reader.draft.settings = Settings {
        protocol: reader
            .lines
            .word(file.protocol, protocol_named)?
            .or(file.script.and(Some(&SCRIPT))),
        range: reader.number(file.range, Parameter::Range)?,
        alpha: reader.number(file.alpha, Parameter::Alpha)?,
        beta: reader.number(file.beta, Parameter::Beta)?,
        epsilon: reader.number(file.epsilon, Parameter::Epsilon)?,
        dilution: reader.lines.word(file.dilution, str::parse)?,
        selectivity: reader.lines.word(file.selectivity, Constant::selectivity)?,
        max_label: reader.number(file.max_label, Parameter::MaxLabel)?,
        random_seed: file.random_seed,
        random_rounds: file.random_rounds,
        hearing: reader.lines.word(file.reception, str::parse)?,
        as_printed: reader.lines.word(file.as_printed, str::parse)?,
        without: reader.lines.word(file.without, str::parse)?,
    };
    reader.draft.script =
        file.script.map(|raw| reader.script(raw)).transpose()?.unwrap_or_default();
    reader.draft.has_former_safe = file.version < PROVED_CONSTANTS_SINCE;
    for raw in file.incidents {
        let text = raw.trim().get_ron();
        let line = reader.lines.line_of(text);
        reader.draft.incidents.push(parse(text, line)?);
        reader.draft.incident_lines.push(line);
    }
    if let Some(raw) = file.dilution {
        reader.note_line(raw, Parameter::Dilution);
    }
    file.nodes.0.into_iter().try_for_each(|node| reader.node(node))?;
    Ok(Draft { title: file.title, description: file.description, ..reader.draft })
}

struct Reader<'a> {
    lines: LineIndex<'a>,
    draft: Draft,
}

impl Reader<'_> {
    fn note_line(&mut self, raw: &RawValue, parameter: Parameter) -> usize {
        let line = self.lines.line_of(raw.trim().get_ron());
        self.draft.parameter_lines.insert(parameter, line);
        line
    }

    fn number<T: for<'de> Deserialize<'de>>(
        &mut self,
        raw: Option<&RawValue>,
        parameter: Parameter,
    ) -> Result<Option<T>, InputError> {
        raw.map(|raw| parse(raw.trim().get_ron(), self.note_line(raw, parameter))).transpose()
    }

    /// A list of its lines, or one string.
    fn script(&mut self, raw: &RawValue) -> Result<Arc<str>, InputError> {
        let text = raw.trim().get_ron();
        let line = self.lines.line_of(text);
        let script: String = match text.starts_with('[') {
            true => parse::<Vec<String>>(text, line)?.join("\n"),
            false => parse(text, line)?,
        };
        Ok(script.into())
    }

    fn node(&mut self, raw: &RawValue) -> Result<(), InputError> {
        let text = raw.trim().get_ron();
        let line = self.lines.line_of(text);
        let Node { id, x, y, rumours, name } = parse(text, line)?;
        self.draft.names.extend(name.map(|name| (id, name)));
        self.draft.states_rumours |= rumours.is_some();
        self.draft.station_lines.push(line);
        let rumours = rumours.unwrap_or(0);
        self.draft.stations.push(Station { label: id, position: Point::new(x, y), rumours });
        Ok(())
    }
}

/// One line a node, and numbers that read back exactly.
pub fn write(scenario: &Scenario) -> String {
    let Scenario {
        title,
        description,
        protocol,
        script,
        model,
        constants,
        stations,
        names,
        incidents,
    } = scenario;
    let printed = constants.as_printed.names();
    let mut text = format!("Scenario(\n    version: {VERSION},\n");
    let mut field = |name: &str, value: String| text += &format!("    {name}: {value},\n");
    field("title", quoted(title));
    if !description.is_empty() {
        field("description", quoted(description));
    }
    field("protocol", quoted(protocol.name));
    field("range", format!("{:?}", model.range));
    field("alpha", format!("{:?}", model.alpha));
    field("beta", format!("{:?}", model.beta));
    field("epsilon", format!("{:?}", model.epsilon));
    field("dilution", constants.dilution.to_string());
    field("selectivity", constant_text(constants.selectivity));
    if let Some(max_label) = constants.max_label {
        field("max_label", max_label.to_string());
    }
    if constants.random_seed != 0 {
        field("random_seed", constants.random_seed.to_string());
    }
    if let Some(rounds) = constants.random_rounds {
        field("random_rounds", rounds.to_string());
    }
    if model.hearing == Hearing::Graph {
        field("reception", "graph".to_owned());
    }
    if !printed.is_empty() {
        field("as_printed", format!("[{}]", printed.join(", ")));
    }
    if let Some(part) = constants.without.name() {
        field("without", part.to_owned());
    }
    if !incidents.is_empty() {
        let lines =
            incidents.iter().map(|&incident| format!("        {},\n", incident_text(incident)));
        field("incidents", format!("[\n{}    ]", lines.collect::<String>()));
    }
    if !script.is_empty() {
        // As lines, it can be indented inside a lesson or a hand-in.
        let lines = script.split('\n').map(|line| format!("        {},\n", quoted(line)));
        field("script", format!("[\n{}    ]", lines.collect::<String>()));
    }
    text += "    nodes: [\n";
    for &Station { label, position: Point { x, y }, rumours } in stations {
        let rumours = if rumours > 0 { format!(", rumours: {rumours}") } else { String::new() };
        let name =
            names.get(&label).map(|name| format!(", name: {}", quoted(name))).unwrap_or_default();
        let _ = writeln!(text, "        (id: {label}, x: {x:?}, y: {y:?}{rumours}{name}),");
    }
    text + "    ],\n)\n"
}

/// A word with a hyphen needs quotes.
pub fn constant_text(constant: Constant) -> String {
    let text: String = constant.to_string();
    if constant == Constant::RoundRobin { quoted(&text) } else { text }
}

pub fn incident_text(incident: Incident) -> String {
    match incident {
        Incident::Lose { round, from, to } => {
            format!("Lose(round: {round}, from: {from}, to: {to})")
        }
        Incident::Crash { node, from } => format!("Crash(node: {node}, from: {from})"),
        Incident::RadioOff { node, from, to } => {
            format!("RadioOff(node: {node}, from: {from}, to: {to})")
        }
        Incident::RandomLoss { rate, seed } => format!("RandomLoss(rate: {rate:?}, seed: {seed})"),
    }
}
