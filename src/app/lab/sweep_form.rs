//! What the user has asked of the next sweep.

use crate::lab::Variable;
use crate::lab::sweep::{Measure, Sweep};
use crate::scenario::Scenario;
use crate::sim::protocols::Entry;
use crate::sim::radio::model::{Constants, Model};

/// The next sweep, as it is being filled in.
pub struct SweepForm {
    pub variable: Variable,
    pub values: String,
    pub seeds: u64,
    pub nodes: u64,
    pub rumours: u64,
    /// Whether N is held at 65,535, with labels drawn at random.
    pub has_wide_labels: bool,
    pub protocols: Vec<&'static Entry>,
}

impl SweepForm {
    pub fn usual_values(variable: Variable) -> String {
        variable.usual_values().iter().map(u64::to_string).collect::<Vec<String>>().join(", ")
    }

    /// The model and the constants are those of the open scenario.
    pub fn sweep(&self, scenario: &Scenario, measure: Measure) -> Result<Sweep, String> {
        let words = self.values.split([',', ';', ' ']).filter(|word| !word.is_empty());
        let values = words.map(|word| {
            word.parse().map_err(|_| format!("the value “{word}” is not a whole number"))
        });
        let sweep = Sweep {
            variable: self.variable,
            values: values.collect::<Result<_, _>>()?,
            seeds: self.seeds,
            script: scenario.script.clone(),
            protocols: scenario
                .protocols()
                .into_iter()
                .filter(|entry| self.protocols.contains(entry))
                .collect(),
            nodes: self.nodes,
            rumours: self.rumours,
            max_label: self.has_wide_labels.then_some(u16::MAX.into()),
            model: scenario.model,
            constants: scenario.constants,
            until: measure.needs(),
        };
        sweep.check().map(|()| sweep)
    }
}

/// Whether `sweep` has the scenario's model and constants, but for those that it sets for each run.
pub fn is_set_like(sweep: &Sweep, scenario: &Scenario) -> bool {
    let Constants { max_label, random_seed, .. } = sweep.constants;
    sweep.script == scenario.script
        && sweep.model == Model { range: sweep.model.range, ..scenario.model }
        && sweep.constants == Constants { max_label, random_seed, ..scenario.constants }
}
