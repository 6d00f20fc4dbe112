//! The scenario format: versioned RON, in which all but the version and the nodes may be left out.

use std::fmt::Write;
use std::num::NonZeroU32;

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use super::draft::{Draft, Settings};
use super::text::LineIndex;
use super::{InputError, Scenario};
use crate::sim::geometry::Point;
use crate::sim::model::Parameter;
use crate::sim::network::Station;
use crate::sim::{Label, protocols};

const VERSION: u32 = 1;

/// Read first and alone, because a later version may have fields that this one would refuse.
#[derive(Deserialize)]
#[serde(rename = "Scenario")]
struct Versioned {
    version: u32,
}

/// Values stay raw until their lines are known.
#[derive(Deserialize)]
#[serde(rename = "Scenario", deny_unknown_fields)]
struct File<'a> {
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default)]
    title: String,
    #[serde(default)]
    description: String,
    #[serde(borrow)]
    protocol: Option<&'a RawValue>,
    range: Option<&'a RawValue>,
    alpha: Option<&'a RawValue>,
    beta: Option<&'a RawValue>,
    epsilon: Option<&'a RawValue>,
    dilution: Option<&'a RawValue>,
    selectivity: Option<&'a RawValue>,
    max_label: Option<&'a RawValue>,
    random_seed: Option<u64>,
    random_rounds: Option<NonZeroU32>,
    nodes: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Node {
    id: Label,
    x: f64,
    y: f64,
    rumours: Option<u32>,
}

/// Whether the first thing after any comments is `Scenario(`, a bare `(` or a RON attribute.
pub fn recognises(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some(after) = (rest.strip_prefix("//").and_then(|rest| rest.split_once('\n')))
        .or_else(|| rest.strip_prefix("/*")?.split_once("*/"))
    {
        rest = after.1.trim_start();
    }
    let unnamed = rest.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let fields = unnamed.trim_start().strip_prefix('(');
    rest.starts_with("#![")
        || fields.is_some_and(|fields| rest.starts_with("Scenario") || fields.contains("version"))
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    let Versioned { version } = parse(text, 1)?;
    if version != VERSION {
        let cause = if version > VERSION { "comes from a newer sinrlab" } else { "does not exist" };
        return Err(InputError::new(format!(
            "scenario version {version} {cause}; this one reads version {VERSION}"
        )));
    }
    let file: File = parse(text, 1)?;
    let mut reader = Reader { lines: LineIndex::new(text), draft: Draft::default() };
    reader.draft.settings = Settings {
        protocol: reader.word(file.protocol, protocols::named)?,
        range: reader.number(file.range, Parameter::Range)?,
        alpha: reader.number(file.alpha, Parameter::Alpha)?,
        beta: reader.number(file.beta, Parameter::Beta)?,
        epsilon: reader.number(file.epsilon, Parameter::Epsilon)?,
        dilution: reader.word(file.dilution, str::parse)?,
        selectivity: reader.word(file.selectivity, str::parse)?,
        max_label: reader.number(file.max_label, Parameter::MaxLabel)?,
        random_seed: file.random_seed,
        random_rounds: file.random_rounds,
    };
    if let Some(raw) = file.dilution {
        reader.note_line(raw, Parameter::Dilution);
    }
    for raw in file.nodes {
        reader.node(raw)?;
    }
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

    /// A word, with or without quotes.
    fn word<T>(
        &mut self,
        raw: Option<&RawValue>,
        understand: impl Fn(&str) -> Result<T, String>,
    ) -> Result<Option<T>, InputError> {
        let Some(word) = raw.map(|raw| raw.trim().get_ron()) else { return Ok(None) };
        understand(word.trim_matches('"'))
            .map(Some)
            .map_err(|cause| InputError::at_line(self.lines.line_of(word), cause))
    }

    fn node(&mut self, raw: &RawValue) -> Result<(), InputError> {
        let text = raw.trim().get_ron();
        let line = self.lines.line_of(text);
        let Node { id, x, y, rumours } = parse(text, line)?;
        self.draft.states_rumours |= rumours.is_some();
        self.draft.station_lines.push(line);
        let rumours = rumours.unwrap_or(0);
        self.draft.stations.push(Station { label: id, position: Point::new(x, y), rumours });
        Ok(())
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, first_line: usize) -> Result<T, InputError> {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .from_str(text)
        .map_err(|error| InputError::at_line(first_line + error.span.end.line - 1, error.code))
}

/// One line a node, and numbers that read back exactly.
pub fn write(scenario: &Scenario) -> String {
    let Scenario { title, description, protocol, model, constants, stations } = scenario;
    let quoted = |text: &str| ron::to_string(text).unwrap_or_default();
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
    field("selectivity", constants.selectivity.to_string());
    if let Some(max_label) = constants.max_label {
        field("max_label", max_label.to_string());
    }
    if constants.random_seed != 0 {
        field("random_seed", constants.random_seed.to_string());
    }
    if let Some(rounds) = constants.random_rounds {
        field("random_rounds", rounds.to_string());
    }
    text += "    nodes: [\n";
    for &Station { label, position: Point { x, y }, rumours } in stations {
        let rumours = if rumours > 0 { format!(", rumours: {rumours}") } else { String::new() };
        let _ = writeln!(text, "        (id: {label}, x: {x:?}, y: {y:?}{rumours}),");
    }
    text + "    ],\n)\n"
}
