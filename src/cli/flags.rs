//! The flags that override a file, shared by every command that takes one.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::output;
use crate::scenario::{self, ColumnChoice, InputError, Loaded, Overrides, Settings};
use crate::sim::Label;
use crate::sim::protocols::{self, Entry};
use crate::sim::radio::model::Constant;

#[derive(clap::Args)]
#[command(next_help_heading = "Overriding the file")]
pub struct Flags {
    /// [default: btd]
    #[arg(long, value_parser = protocol_parser())]
    protocol: Option<&'static Entry>,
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
    /// The seed of the `random` baseline [default: 0]
    #[arg(long, value_name = "S")]
    random_seed: Option<u64>,
    /// How long the `random` baseline runs [default: 8(Δ + 1)(n + k)]
    #[arg(long, value_name = "ROUNDS")]
    random_rounds: Option<NonZeroU32>,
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
    /// Selectivity c: a number or `safe` [default: safe]
    #[arg(long, value_name = "C", allow_negative_numbers = true)]
    selectivity: Option<Constant>,
}

impl Physics {
    pub fn settings(&self) -> Settings {
        let Self { alpha, beta, epsilon, dilution, selectivity } = *self;
        Settings { alpha, beta, epsilon, dilution, selectivity, ..Settings::default() }
    }
}

impl Flags {
    pub fn overrides(self) -> Overrides {
        let settings = Settings {
            protocol: self.protocol.or(protocols::added()),
            range: self.range,
            max_label: self.max_label,
            random_seed: self.random_seed,
            random_rounds: self.random_rounds,
            ..self.physics.settings()
        };
        Overrides { settings, sources: self.sources, columns: self.columns }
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
    /// Refuses to write over the input.
    pub fn check_output(&self, path: &Path, flag: &str) -> Result<(), InputError> {
        if path.is_file() && path.canonicalize().ok() == self.file.canonicalize().ok() {
            return Err(InputError::new("that would overwrite the input file").within(flag));
        }
        Ok(())
    }

    pub fn load(self) -> Result<Loaded, InputError> {
        let loaded = scenario::load(&self.file, &self.flags.overrides())?;
        output::notices(&loaded.notices);
        Ok(loaded)
    }
}

pub fn protocol_parser() -> impl TypedValueParser<Value = &'static Entry> {
    let choices =
        protocols::all().iter().map(|entry| PossibleValue::new(entry.name).help(entry.knows));
    PossibleValuesParser::new(choices).try_map(|name| protocols::named(&name))
}

fn label(text: &str) -> Result<Label, &'static str> {
    text.trim().parse().map_err(|_| "a label is a whole number from 1 up")
}
