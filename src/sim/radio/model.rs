//! The parameters of the SINR model and the constants that protocols are tuned with.

use std::fmt;
use std::num::NonZeroU32;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::error::SetupError;
pub use super::limits::Parameter;
use crate::sim::Label;

/// Stretches the range a hair, so that nodes typed exactly one range apart are neighbours.
const RANGE_SLACK: f64 = 1.0 + 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub alpha: f64,
    pub beta: f64,
    pub epsilon: f64,
    /// In the scenario's own units.
    pub range: f64,
    pub hearing: Hearing,
}

/// What decides whether a listener hears a neighbour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Hearing {
    #[default]
    Sinr,
    /// It does if no other neighbour transmits.
    Graph,
}

impl FromStr for Hearing {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "sinr" => Ok(Self::Sinr),
            "graph" => Ok(Self::Graph),
            _ => Err(format!("expected `sinr` or `graph`, found `{text}`")),
        }
    }
}

impl Default for Model {
    fn default() -> Self {
        Self { alpha: 3.0, beta: 1.0, epsilon: 0.5, range: 1.0, hearing: Hearing::Sinr }
    }
}

impl Model {
    pub fn check(&self) -> Result<(), SetupError> {
        Parameter::Alpha.check(self.alpha)?;
        Parameter::Beta.check(self.beta)?;
        Parameter::Epsilon.check(self.epsilon)?;
        Parameter::Range.check(self.range)
    }

    /// The r of every formula.
    pub fn reach(&self) -> f64 {
        self.range * RANGE_SLACK
    }

    /// A signal's strength at distance r, with the noise as 1.
    pub fn power(&self) -> f64 {
        (1.0 + self.epsilon) * self.beta
    }
}

impl Parameter {
    pub fn check(self, value: f64) -> Result<(), SetupError> {
        if self.bounds().contains(&value) {
            Ok(())
        } else {
            Err(SetupError::OutOfBounds { parameter: self, value })
        }
    }
}

/// A value of δ or c: the one with which every guarantee holds, or the user's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Constant {
    #[default]
    Safe,
    /// Only for c: the family in which every id has a turn to itself.
    RoundRobin,
    Fixed(NonZeroU32),
}

impl Constant {
    pub fn fixed(value: u32) -> Self {
        Self::Fixed(NonZeroU32::new(value).unwrap_or(NonZeroU32::MIN))
    }

    pub fn value(self) -> Option<u32> {
        match self {
            Self::Safe | Self::RoundRobin => None,
            Self::Fixed(value) => Some(value.get()),
        }
    }

    /// Reads a value of c. A plain `parse` reads one of δ.
    pub fn selectivity(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("round-robin") {
            return Ok(Self::RoundRobin);
        }
        text.parse().map_err(|error: String| error.replacen("`safe`", "`round-robin`, `safe`", 1))
    }
}

impl FromStr for Constant {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("safe") {
            return Ok(Self::Safe);
        }
        text.parse()
            .map(Self::Fixed)
            .map_err(|_| format!("expected `safe` or a whole number from 1 up, found `{text}`"))
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Safe => formatter.write_str("safe"),
            Self::RoundRobin => formatter.write_str("round-robin"),
            Self::Fixed(value) => value.fmt(formatter),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Constants {
    /// δ.
    pub dilution: Constant,
    /// c.
    pub selectivity: Constant,
    /// N; the largest label when absent.
    pub max_label: Option<Label>,
    /// For the random baselines.
    pub random_seed: u64,
    /// How long a random baseline runs, if not as long as usual.
    pub random_rounds: Option<NonZeroU32>,
    pub as_printed: AsPrinted,
    pub without: Without,
}

/// A part of the paper's protocols that is taken away, to show what it is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Without {
    #[default]
    Nothing,
    /// The second half of each Smallest_Token is silent.
    Echo,
    /// In Push, a node waits after each rumour for as long as one takes to cross the network.
    Pipelining,
}

impl Without {
    /// As in "without the echo". `None` if nothing is taken away.
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Nothing => None,
            Self::Echo => Some("echo"),
            Self::Pipelining => Some("pipelining"),
        }
    }
}

impl FromStr for Without {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_named = |part: &Self| text.eq_ignore_ascii_case(part.name().unwrap_or("nothing"));
        let found = [Self::Nothing, Self::Echo, Self::Pipelining].into_iter().find(is_named);
        found.ok_or_else(|| format!("expected `echo`, `pipelining` or `nothing`, found `{text}`"))
    }
}

/// Where the paper's own rule runs in place of ours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AsPrinted {
    pub retire: bool,
    pub check: bool,
    pub push: bool,
}

impl AsPrinted {
    pub fn names(self) -> Vec<&'static str> {
        let rules = [("retire", self.retire), ("check", self.check), ("push", self.push)];
        rules.into_iter().filter(|rule| rule.1).map(|rule| rule.0).collect()
    }

    /// With one more rule as printed. `None` if no rule has that name.
    pub fn with(self, name: &str) -> Option<Self> {
        match name {
            "retire" => Some(Self { retire: true, ..self }),
            "check" => Some(Self { check: true, ..self }),
            "push" => Some(Self { push: true, ..self }),
            _ => None,
        }
    }

    /// The names of those that are in `other` too.
    pub fn among(self, other: Self) -> Vec<&'static str> {
        self.names().into_iter().filter(|name| other.names().contains(name)).collect()
    }
}

/// Reads names with commas between them, from a flag or from a list in a file.
impl FromStr for AsPrinted {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names = text.split([',', '[', ']', '"']).map(str::trim);
        names.filter(|name| !["none", ""].contains(name)).try_fold(
            Self::default(),
            |rules, name| {
                let error =
                    || format!("expected `retire`, `check`, `push` or `none`, found `{name}`");
                rules.with(name).ok_or_else(error)
            },
        )
    }
}
