//! The flags that override a file, shared by every command that takes one.

use std::fmt::Display;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::output;
use crate::custom::script::SCRIPT;
use crate::lesson::{self, Opened};
use crate::scenario::{
    self, ColumnChoice, InputError, Loaded, MAX_FILE_BYTES, Overrides, Scenario, Settings,
};
use crate::sim::protocols::{self, Entry};
use crate::sim::radio::model::{AsPrinted, Constant, Hearing, Without};
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, Round};

#[derive(clap::Args)]
#[command(next_help_heading = "Overriding the file")]
pub struct Flags {
    /// [default: btd]
    #[arg(long, value_parser = protocol_parser())]
    protocol: Option<&'static Entry>,
    /// Run this protocol script; `compare` adds it to the others
    #[arg(long, value_name = "FILE.rhai", value_parser = script_in, conflicts_with = "protocol")]
    script: Option<Arc<str>>,
    /// Range r, in the file's units [default: 1.1 × the least that connects the nodes]
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    range: Option<f64>,
    /// Labels of the sources; a repeated label holds one more rumour [default: three far apart]
    #[arg(long, value_name = "LABELS", value_delimiter = ',', value_parser = label)]
    sources: Option<Vec<Label>>,
    /// A table's columns, in order (id,x,y,-) or by field (x=3,y=north); also name, z, lat, lon, rumours, time
    #[arg(long, value_name = "FIELDS", allow_hyphen_values = true)]
    columns: Option<ColumnChoice>,
    #[command(flatten)]
    physics: Physics,
    /// The largest possible label N [default: the largest label]
    #[arg(long, value_name = "N", value_parser = label)]
    max_label: Option<Label>,
    /// The seed of `random` and `decay` [default: 0]
    #[arg(long, value_name = "S")]
    random_seed: Option<u64>,
    /// How long `random` and `decay` run [default: 8(n + k) times Δ + 1 rounds, or as many cycles]
    #[arg(long, value_name = "ROUNDS")]
    random_rounds: Option<NonZeroU32>,
    /// That reception does not happen, though the signal still interferes. Repeatable
    #[arg(long, value_name = "ROUND:FROM:TO", value_parser = lose)]
    lose: Vec<Incident>,
    /// Each reception is lost with this probability [default: 0]
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    loss: Option<f64>,
    /// The seed of those losses [default: 0]
    #[arg(long, value_name = "S")]
    loss_seed: Option<u64>,
    /// The node neither sends nor hears from round R on, or with R-S in those rounds. Repeatable
    #[arg(long, value_name = "NODE@R[-S]", value_parser = crash)]
    crash: Vec<Incident>,
}

#[derive(clap::Args)]
pub struct Physics {
    /// Path loss α, above 2 [default: 3]
    #[arg(long, allow_negative_numbers = true)]
    alpha: Option<f64>,
    /// Threshold β, at least 1 [default: 1]
    #[arg(long, allow_negative_numbers = true)]
    beta: Option<f64>,
    /// Sensitivity ε, above 0 [default: 0.5]
    #[arg(long, allow_negative_numbers = true)]
    epsilon: Option<f64>,
    /// Dilution δ: a number or `safe` [default: safe]
    #[arg(long, value_name = "DELTA", allow_negative_numbers = true)]
    dilution: Option<Constant>,
    /// Selectivity c: a number, `round-robin` or `safe` [default: safe]
    #[arg(long, value_name = "C", allow_negative_numbers = true, value_parser = Constant::selectivity)]
    selectivity: Option<Constant>,
    /// `sinr`, or `graph`: a listener hears when exactly one neighbour transmits [default: sinr]
    #[arg(long, value_name = "MODEL")]
    reception: Option<Hearing>,
    /// The paper's own rule in place of ours: any of retire, check and push, or none
    #[arg(long, value_name = "RULES")]
    as_printed: Option<AsPrinted>,
    /// Take a part away to see what it is for: `echo`, `pipelining` or `nothing`
    #[arg(long, value_name = "PART")]
    without: Option<Without>,
}

impl Physics {
    pub fn settings(&self) -> Settings {
        let Self { alpha, beta, epsilon, dilution, selectivity, reception, as_printed, without } =
            *self;
        Settings {
            alpha,
            beta,
            epsilon,
            dilution,
            selectivity,
            hearing: reception,
            as_printed,
            without,
            ..Settings::default()
        }
    }
}

impl Flags {
    pub fn overrides(self) -> Overrides {
        let settings = Settings {
            protocol: self
                .protocol
                .or(self.script.as_ref().and(Some(&SCRIPT)))
                .or(protocols::added()),
            range: self.range,
            max_label: self.max_label,
            random_seed: self.random_seed,
            random_rounds: self.random_rounds,
            ..self.physics.settings()
        };
        Overrides {
            settings,
            script: self.script,
            sources: self.sources,
            columns: self.columns,
            incidents: [self.lose, self.crash].concat(),
            loss: self.loss,
            loss_seed: self.loss_seed,
        }
    }
}

#[derive(clap::Args)]
pub struct Input {
    /// A scenario (.ron) or a file of positions
    file: PathBuf,
    #[command(flatten)]
    flags: Flags,
}

impl Input {
    pub fn load(self) -> Result<Loaded, InputError> {
        let loaded = scenario::load(&self.file, &self.flags.overrides())?;
        output::notices(&loaded.notices);
        Ok(loaded)
    }

    /// As `load`, but the file may be a lesson.
    pub fn open(self) -> Result<Opened, InputError> {
        let opened = lesson::open(&self.file, &self.flags.overrides())?;
        if let Opened::Scenario(loaded) = &opened {
            output::notices(&loaded.notices);
        }
        Ok(opened)
    }
}

pub fn protocol_parser() -> impl TypedValueParser<Value = &'static Entry> {
    let choices =
        protocols::all().iter().map(|entry| PossibleValue::new(entry.name).help(entry.knows));
    PossibleValuesParser::new(choices).try_map(|name| protocols::named(&name))
}

pub fn script_in(path: &str) -> Result<Arc<str>, InputError> {
    Ok(scenario::read_text(Path::new(path), MAX_FILE_BYTES)?.into())
}

/// A script's error is bad input.
pub fn check_script(error: Option<impl Display>) -> Result<(), InputError> {
    error.map_or(Ok(()), |error| Err(InputError::new(error).within("the script")))
}

/// The same for the whole run of `scenario`, if that is of a script.
pub fn check_script_in(scenario: &Scenario) -> Result<(), InputError> {
    let Some(Ok(setup)) = scenario.runs_script().then(|| scenario.setup()) else { return Ok(()) };
    let mut run = setup.start();
    run.advance_to(Round::MAX);
    check_script(run.journal().script_error.as_ref())
}

fn label(text: &str) -> Result<Label, &'static str> {
    text.trim().parse().map_err(|_| "a label is a whole number from 1 up")
}

fn round(text: &str) -> Result<Round, &'static str> {
    text.trim().parse().map_err(|_| "a round is a whole number from 1 up")
}

fn lose(text: &str) -> Result<Incident, &'static str> {
    match text.split(':').collect::<Vec<&str>>()[..] {
        [at, from, to] => {
            Ok(Incident::Lose { round: round(at)?, from: label(from)?, to: label(to)? })
        }
        _ => Err("expected a round, a sender and a listener, as in 353:5:3"),
    }
}

fn crash(text: &str) -> Result<Incident, &'static str> {
    let (node, rounds) =
        text.split_once('@').ok_or("expected a node and rounds, as in 6@500 or 6@500-600")?;
    Ok(match rounds.split_once('-') {
        Some((from, to)) => {
            Incident::RadioOff { node: label(node)?, from: round(from)?, to: round(to)? }
        }
        None => Incident::Crash { node: label(node)?, from: round(rounds)? },
    })
}
