//! What a file says, and how flags and defaults complete it into a scenario.

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::sync::Arc;

use super::fields::{ColumnChoice, Preview};
use super::limits::MAX_TEXT_LETTERS;
use super::{InputError, Names, Scenario, former_safe, sources, spacing};
use crate::sim::Label;
use crate::sim::protocols::{BTD, Entry};
use crate::sim::radio::error::SetupError;
use crate::sim::radio::geometry::{Point, spanning_lengths};
use crate::sim::radio::model::{
    AsPrinted, Constant, Constants, Hearing, Model, Parameter, Without,
};
use crate::sim::radio::network::{MAX_EXACT_COORDINATE, Station};
use crate::sim::run::incidents::Incident;
use crate::sim::run::setup::Setup;
use crate::words;

/// The default range is this many times the least range that connects the nodes.
pub const RANGE_MARGIN: f64 = 1.1;
const DEFAULT_SOURCES: usize = 3;

/// Whatever a file or the flags may state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub protocol: Option<&'static Entry>,
    pub range: Option<f64>,
    pub alpha: Option<f64>,
    pub beta: Option<f64>,
    pub epsilon: Option<f64>,
    pub dilution: Option<Constant>,
    pub selectivity: Option<Constant>,
    pub max_label: Option<Label>,
    pub random_seed: Option<u64>,
    pub random_rounds: Option<NonZeroU32>,
    pub hearing: Option<Hearing>,
    pub as_printed: Option<AsPrinted>,
    pub without: Option<Without>,
}

impl Settings {
    pub fn model(&self, range: f64) -> Model {
        let usual = Model::default();
        Model {
            alpha: self.alpha.unwrap_or(usual.alpha),
            beta: self.beta.unwrap_or(usual.beta),
            epsilon: self.epsilon.unwrap_or(usual.epsilon),
            range,
            hearing: self.hearing.unwrap_or_default(),
        }
    }

    pub fn constants(&self) -> Constants {
        Constants {
            dilution: self.dilution.unwrap_or_default(),
            selectivity: self.selectivity.unwrap_or_default(),
            max_label: self.max_label,
            random_seed: self.random_seed.unwrap_or_default(),
            random_rounds: self.random_rounds,
            as_printed: self.as_printed.unwrap_or_default(),
            without: self.without.unwrap_or_default(),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            protocol: self.protocol.or(other.protocol),
            range: self.range.or(other.range),
            alpha: self.alpha.or(other.alpha),
            beta: self.beta.or(other.beta),
            epsilon: self.epsilon.or(other.epsilon),
            dilution: self.dilution.or(other.dilution),
            selectivity: self.selectivity.or(other.selectivity),
            max_label: self.max_label.or(other.max_label),
            random_seed: self.random_seed.or(other.random_seed),
            random_rounds: self.random_rounds.or(other.random_rounds),
            hearing: self.hearing.or(other.hearing),
            as_printed: self.as_printed.or(other.as_printed),
            without: self.without.or(other.without),
        }
    }

    /// The flag that sets `parameter`, if these settings state it.
    fn flag_for(&self, parameter: Parameter) -> Option<&'static str> {
        match parameter {
            Parameter::Alpha => self.alpha.and(Some("--alpha")),
            Parameter::Beta => self.beta.and(Some("--beta")),
            Parameter::Epsilon => self.epsilon.and(Some("--epsilon")),
            Parameter::Range => self.range.and(Some("--range")),
            Parameter::Dilution => self.dilution.and(Some("--dilution")),
            Parameter::MaxLabel => self.max_label.and(Some("--max-label")),
        }
    }
}

/// The flags, which override the file.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub settings: Settings,
    pub script: Option<Arc<str>>,
    /// A repeated label holds one more rumour.
    pub sources: Option<Vec<Label>>,
    pub columns: Option<ColumnChoice>,
    /// Single losses replace the file's single losses, and outages its outages.
    pub incidents: Vec<Incident>,
    pub loss: Option<f64>,
    pub loss_seed: Option<u64>,
}

impl Overrides {
    /// The file's incidents as these flags leave them.
    pub fn incidents_over(&self, of_file: &[Incident]) -> Vec<Incident> {
        let is_replaced =
            |old: &Incident| self.incidents.iter().any(|new| flag_of(new) == flag_of(old));
        let (mut incidents, mut random) = (Vec::new(), (0.0, 0));
        for &incident in of_file.iter().filter(|old| !is_replaced(old)).chain(&self.incidents) {
            match incident {
                Incident::RandomLoss { rate, seed }
                    if self.loss.is_some() || self.loss_seed.is_some() =>
                {
                    random = (rate, seed)
                }
                _ => incidents.push(incident),
            }
        }
        let (rate, seed) = (self.loss.unwrap_or(random.0), self.loss_seed.unwrap_or(random.1));
        incidents.extend((rate != 0.0).then_some(Incident::RandomLoss { rate, seed }));
        incidents
    }
}

fn flag_of(incident: &Incident) -> &'static str {
    match incident {
        Incident::Lose { .. } => "--lose",
        Incident::Crash { .. } | Incident::RadioOff { .. } => "--crash",
        Incident::RandomLoss { .. } => "--loss",
    }
}

#[derive(Clone, Debug, Default)]
pub struct Draft {
    pub title: String,
    pub description: String,
    pub settings: Settings,
    pub script: Arc<str>,
    /// The file is from before `safe` changed its meaning.
    pub has_former_safe: bool,
    pub stations: Vec<Station>,
    pub names: Names,
    pub preview: Option<Box<Preview>>,
    /// Whether the file says who the sources are, if only by giving nobody a rumour.
    pub states_rumours: bool,
    pub station_lines: Vec<usize>,
    pub incidents: Vec<Incident>,
    pub incident_lines: Vec<usize>,
    pub parameter_lines: BTreeMap<Parameter, usize>,
    pub notices: Vec<String>,
}

#[derive(Debug)]
pub struct Loaded {
    pub scenario: Scenario,
    /// The constants before an old file's `safe` was fixed at what it meant.
    pub stated: Constants,
    pub setup: Arc<Setup>,
    /// Every assumption that was made.
    pub notices: Vec<String>,
    /// The table's first rows, if it was read from one.
    pub preview: Option<Box<Preview>>,
}

impl Draft {
    /// For a file that is no table, and so has no columns to choose.
    pub fn ignoring(mut self, choice: Option<&ColumnChoice>) -> Self {
        self.notices
            .extend(choice.map(|_| "ignored --columns, since the file is no table".to_owned()));
        self
    }

    pub fn complete(mut self, overrides: &Overrides) -> Result<Loaded, InputError> {
        self.check_texts()?;
        let settings = overrides.settings.or(self.settings);
        let model = settings.model(match settings.range {
            Some(range) => range,
            None => self.default_range(),
        });
        model.check().map_err(|fault| self.locate(fault, overrides))?;
        self.choose_sources(overrides)?;
        self.separate_stacked_nodes(model.range);
        self.note_distant_nodes(model.range);
        let stated: Constants = settings.constants();
        let mut constants: Constants = stated;
        if self.has_former_safe {
            // A flag's `safe` is today's.
            let former: Constants = former_safe::fixed(stated, &model);
            constants.dilution = overrides.settings.dilution.unwrap_or(former.dilution);
            constants.selectivity = overrides.settings.selectivity.unwrap_or(former.selectivity);
        }
        let scenario = Scenario {
            title: std::mem::take(&mut self.title),
            description: std::mem::take(&mut self.description),
            protocol: settings.protocol.unwrap_or(&BTD),
            script: Arc::clone(overrides.script.as_ref().unwrap_or(&self.script)),
            model,
            constants,
            stations: std::mem::take(&mut self.stations),
            names: std::mem::take(&mut self.names),
            incidents: overrides.incidents_over(&self.incidents),
        };
        let setup = scenario.setup().map_err(|fault| self.locate(fault, overrides))?;
        self.notices.extend(former_safe::notice(stated, &setup));
        Ok(Loaded { scenario, stated, setup, notices: self.notices, preview: self.preview })
    }

    pub(super) fn check_texts(&self) -> Result<(), InputError> {
        let mut texts = [&self.title, &self.description].into_iter().chain(self.names.values());
        match texts.find(|text| text.chars().count() > MAX_TEXT_LETTERS) {
            Some(text) => Err(InputError::new(format!(
                "the text {} has over {MAX_TEXT_LETTERS} characters",
                words::excerpt(text)
            ))),
            None => Ok(()),
        }
    }

    fn default_range(&mut self) -> f64 {
        let is_usable =
            |station: &Station| station.position.x.abs().max(station.position.y.abs()) < 1e30;
        if !self.stations.iter().all(is_usable) {
            // Building the network will name the node.
            return 1.0;
        }
        let places: Vec<Point> = self.stations.iter().map(|station| station.position).collect();
        let lengths: Vec<f64> = spanning_lengths(places);
        let Some(&least) = lengths.last() else {
            self.notices.push("no range was given; using 1".to_owned());
            return 1.0;
        };
        self.notices.push(format!(
            "no range was given; using {}, which is {RANGE_MARGIN} times the least range that \
             connects the nodes",
            words::rounded(RANGE_MARGIN * least)
        ));
        RANGE_MARGIN * least
    }

    fn choose_sources(&mut self, overrides: &Overrides) -> Result<(), InputError> {
        let labels = match &overrides.sources {
            Some(labels) => labels.clone(),
            None if self.states_rumours => return Ok(()),
            None => {
                let labels = sources::far_apart(&self.stations, DEFAULT_SOURCES);
                self.notices
                    .push(format!("no sources were given; using {}", words::nodes(&labels)));
                labels
            }
        };
        sources::assign(&mut self.stations, &labels).map_err(|label| {
            InputError::new(format!("there is no node {label}")).within("--sources")
        })
    }

    fn separate_stacked_nodes(&mut self, range: f64) {
        let moved = spacing::separate(&mut self.stations, range);
        if !moved.is_empty() {
            self.notices.push(format!(
                "moved {} off the position of another node, in steps of a thousandth of the range",
                words::nodes(&moved)
            ));
        }
    }

    fn note_distant_nodes(&mut self, range: f64) {
        let is_distant = |station: &&Station| {
            station.position.x.abs().max(station.position.y.abs()) > MAX_EXACT_COORDINATE * range
        };
        self.notices.extend(self.stations.iter().find(is_distant).map(|station| {
            format!(
                "node {} is over {} ranges from the origin, where rounding can part nodes that are \
                 exactly one range apart; if there are any, move the origin to the nodes",
                station.label,
                words::grouped(MAX_EXACT_COORDINATE)
            )
        }));
    }

    /// Traces a fault back to the flag or the line that caused it.
    fn locate(&self, fault: SetupError, overrides: &Overrides) -> InputError {
        let mut error = InputError::new(&fault);
        let line_of = |entry: usize| self.station_lines.get(entry).copied();
        let mut blame = |parameter: Parameter| match overrides.settings.flag_for(parameter) {
            Some(flag) => error.origin = Some(flag.to_owned()),
            None => error.line = self.parameter_lines.get(&parameter).copied(),
        };
        match fault {
            SetupError::OutOfBounds { parameter, .. } => blame(parameter),
            SetupError::LabelAboveMax { .. } => blame(Parameter::MaxLabel),
            SetupError::TooManyLinks => blame(Parameter::Range),
            SetupError::NoSafeDilution | SetupError::ScheduleTooLong => {}
            SetupError::RepeatedLabel { entry, first_entry, .. } => {
                error.line = line_of(entry);
                if let Some(first) = line_of(first_entry) {
                    error.cause += &format!(", first on line {first}");
                }
            }
            SetupError::BadLabel { entry, .. }
            | SetupError::BadPosition { entry, .. }
            | SetupError::SamePoint { entry, .. } => error.line = line_of(entry),
            SetupError::BadIncident { entry, .. } => {
                let incident = overrides.incidents_over(&self.incidents)[entry];
                // They are compared as text, because a rate of NaN does not equal itself.
                match self.incidents.iter().position(|own| own.to_string() == incident.to_string())
                {
                    Some(index) => error.line = Some(self.incident_lines[index]),
                    None => error.origin = Some(flag_of(&incident).to_owned()),
                }
            }
            SetupError::NoNodes
            | SetupError::TooManyNodes(_)
            | SetupError::TooManyRumours(_)
            | SetupError::TooMuchToHold { .. }
            | SetupError::NoSource => {}
        }
        error
    }
}
