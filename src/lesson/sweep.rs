//! A sweep as a lesson's file has it, in the words of the command line.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use crate::lab::Variable;
use crate::lab::sweep::{Measure, Sweep};
use crate::sim::radio::model::{Constants, Model};
use crate::sim::{Label, protocols};

/// A class waits while it is played.
const MOST_NODES: u64 = 1_000;
const MOST_RUNS: usize = 200;
const MOST_VALUES: usize = 12;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct WrittenSweep {
    vary: String,
    values: Vec<u64>,
    protocols: Vec<String>,
    nodes: Option<u64>,
    rumours: Option<u64>,
    seeds: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_label: Option<Label>,
    measure: Option<String>,
}

impl WrittenSweep {
    pub fn of(sweep: &Sweep) -> Self {
        Self {
            vary: name(&sweep.variable),
            values: sweep.values.clone(),
            protocols: sweep.protocols.iter().map(|protocol| protocol.name.to_owned()).collect(),
            nodes: Some(sweep.nodes),
            rumours: Some(sweep.rumours),
            seeds: Some(sweep.seeds),
            max_label: sweep.max_label,
            measure: Some(name(&sweep.measure())),
        }
    }

    /// Its model and its constants are left for [`Sweep::under`] to set.
    pub fn read(mut self) -> Result<Sweep, String> {
        self.values.sort_unstable();
        self.values.dedup();
        let sweep = Sweep {
            variable: named::<Variable>(&self.vary)?,
            values: self.values,
            seeds: self.seeds.unwrap_or(1),
            protocols: self
                .protocols
                .iter()
                .map(|name| protocols::named(name))
                .collect::<Result<_, _>>()?,
            nodes: self.nodes.unwrap_or(64),
            rumours: self.rumours.unwrap_or(4),
            max_label: self.max_label,
            script: "".into(),
            model: Model::default(),
            constants: Constants::default(),
            until: self.measure.as_deref().map_or(Ok(Measure::Schedule), named)?.needs(),
        };
        sweep.check()?;
        let is_large = |&value: &u64| sweep.variable.node_count(value, sweep.nodes) > MOST_NODES;
        if sweep.values.len() > MOST_VALUES
            || sweep.runs() > MOST_RUNS
            || sweep.values.iter().any(is_large)
        {
            return Err(format!(
                "a lesson's sweep has at most {MOST_VALUES} values, {MOST_RUNS} runs and {MOST_NODES} nodes"
            ));
        }
        Ok(sweep)
    }
}

fn name(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn named<T: ValueEnum>(word: &str) -> Result<T, String> {
    T::from_str(word, false).map_err(|_| {
        let all: Vec<String> = T::value_variants().iter().map(name).collect();
        format!("the sweep has `{word}`, where it takes one of {}", all.join(", "))
    })
}
