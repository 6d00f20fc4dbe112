//! One parameter varied over seeded networks, and the results set beside the paper's bounds.

use std::io::{self, Write};
use std::ops::ControlFlow;

use serde::Serialize;

use super::trial::{self, Trial};
use super::{Columns, Pool, Until, Variable};
use crate::explain::consequence;
use crate::scenario::csv::{number, row, text};
use crate::scenario::{Names, Scenario};
use crate::sim::node::phase::{Phase, PhaseKind};
use crate::sim::protocols::{Entry, Figures};
use crate::sim::radio::model::{Constants, Model};
use crate::sim::run::incidents::Incident;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, Round};
use crate::words::{grouped, uncapitalised};

const MOST_RUNS: u64 = 100_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    pub variable: Variable,
    pub values: Vec<u64>,
    /// Each value is tried with seeds 1 to this.
    pub seeds: u64,
    pub protocols: Vec<&'static Entry>,
    /// For the one among them that runs a script.
    pub script: std::sync::Arc<str>,
    /// n and k, where the variable leaves them free.
    pub nodes: u64,
    pub rumours: u64,
    /// N, if it is held still while labels are drawn at random. Otherwise they are 1 to n.
    pub max_label: Option<Label>,
    /// Its range is not used.
    pub model: Model,
    pub constants: Constants,
    /// A run that stops early does not tell the length of its schedule.
    pub until: Until,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row {
    pub protocol: &'static Entry,
    pub value: u64,
    pub seed: u64,
    #[serde(flatten)]
    pub figures: Figures,
    #[serde(flatten)]
    pub trial: Trial,
    /// The protocol's bound for this network, without a constant.
    pub bound: Option<f64>,
    /// The rounds of each phase.
    #[serde(skip)]
    pub phases: Vec<(&'static PhaseKind, Round)>,
    /// Why it could not run at all.
    pub refused: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Measure {
    /// The schedule's length, which is what the paper bounds
    #[default]
    Schedule,
    /// The round after which everyone is informed
    Informed,
}

impl Measure {
    /// How far a run must go for it.
    pub fn needs(self) -> Until {
        if self == Self::Informed { Until::Informed } else { Until::End }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Schedule => "Rounds of the schedule",
            Self::Informed => "Rounds until all are informed",
        }
    }

    /// `None` for a run that failed.
    pub fn of(self, trial: &Trial) -> Option<f64> {
        trial.informed_at.map(
            |informed_at| if self == Self::Informed { informed_at } else { trial.rounds } as f64,
        )
    }
}

/// One protocol's results.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Series {
    pub protocol: &'static Entry,
    pub points: Vec<Summary>,
    /// The one factor that brings the bound closest to the medians, on log axes.
    pub constant: Option<f64>,
    /// The most that a median is off the fitted bound, as a factor from 1 up.
    pub worst_misfit: Option<f64>,
}

impl Series {
    pub fn failed(&self) -> usize {
        self.points.iter().map(|point| point.failed).sum()
    }

    /// The bound at `point`, times the constant.
    pub fn fitted(&self, point: &Summary) -> Option<f64> {
        Some(point.bound? * self.constant?)
    }
}

/// All the seeds of one value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Summary {
    pub value: u64,
    pub runs: usize,
    pub failed: usize,
    /// A failed run counts as endless, so there is none when half fail.
    pub median: Option<f64>,
    /// Of the runs that informed everyone.
    pub least: Option<f64>,
    pub most: Option<f64>,
    pub bound: Option<f64>,
}

impl Sweep {
    pub fn check(&self) -> Result<(), String> {
        self.values.iter().try_for_each(|&value| self.variable.check(value))?;
        Variable::Nodes.check(self.nodes).and(Variable::Rumours.check(self.rumours))?;
        self.max_label.map_or(Ok(()), |most| Variable::MaxLabel.check(most.into()))?;
        for &value in &self.values {
            let nodes: u64 = self.variable.node_count(value, self.nodes);
            if let Some(most) = self.max_label_at(value).filter(|&most| u64::from(most) < nodes) {
                return Err(format!("N = {most} is too few labels for {nodes} nodes"));
            }
        }
        Model { range: 1.0, ..self.model }.check().map_err(|fault| fault.to_string())?;
        match self.seeds.saturating_mul((self.values.len() * self.protocols.len()) as u64) {
            0 => Err("a sweep needs a value, a seed and a protocol".to_owned()),
            runs if runs > MOST_RUNS => {
                Err(format!("that makes {runs} runs; the limit is {MOST_RUNS}"))
            }
            _ => Ok(()),
        }
    }

    fn max_label_at(&self, value: u64) -> Option<Label> {
        (self.variable == Variable::MaxLabel).then_some(value as Label).or(self.max_label)
    }

    /// The most that its runs can tell.
    pub fn measure(&self) -> Measure {
        if self.until == Until::Informed { Measure::Informed } else { Measure::Schedule }
    }

    /// With the model and the constants of `setup`.
    pub fn under(&self, setup: &Setup) -> Self {
        Self { model: *setup.network.model(), constants: setup.constants, ..self.clone() }
    }

    /// As in "k = 4, N = 65,535, δ: safe, c: 3".
    pub fn what_is_fixed(&self) -> String {
        let Constants { as_printed, without, .. } = self.constants;
        let unusual =
            consequence::describe(0, self.model.hearing, &as_printed.names(), without.name());
        let fixed = [
            self.variable.leaves_nodes_free().then(|| format!("n = {}", grouped(self.nodes))),
            (self.variable != Variable::Rumours).then(|| format!("k = {}", grouped(self.rumours))),
            self.max_label
                .filter(|_| self.variable != Variable::MaxLabel)
                .map(|most| format!("N = {}", grouped(most))),
            Some(format!("δ: {}, c: {}", self.constants.dilution, self.constants.selectivity)),
            unusual.as_deref().map(uncapitalised),
        ];
        Vec::from_iter(fixed.into_iter().flatten()).join(", ")
    }

    pub fn runs(&self) -> usize {
        self.values.len() * self.seeds as usize * self.protocols.len()
    }

    pub fn scenario(&self, protocol: &'static Entry, value: u64, seed: u64) -> Scenario {
        let max_label: Option<Label> = self.max_label_at(value);
        let loss: Option<Incident> = (self.variable == Variable::Loss && value > 0)
            .then_some(Incident::RandomLoss { rate: value as f64 / 100.0, seed });
        Scenario {
            title: format!("{} = {value}, seed {seed}", self.variable.title()),
            description: "One run of a sweep.".to_owned(),
            protocol,
            script: self.script.clone(),
            model: Model { range: 1.0, ..self.model },
            constants: Constants { max_label, random_seed: seed, ..self.constants },
            stations: self.variable.stations(value, self.nodes, self.rumours, max_label, seed),
            names: Names::new(),
            incidents: Vec::from_iter(loss),
        }
    }

    /// On this thread alone, for a lesson.
    pub async fn play(&self, mut take: impl FnMut(Row)) {
        for index in 0..self.runs() {
            take(self.row(index).await);
        }
    }

    /// Rows come by value, then by seed, then by protocol.
    pub async fn run(&self, pool: &Pool<'_>, take: impl FnMut(Row) -> ControlFlow<()>) {
        pool.run(self.runs(), async |task: usize| self.row(task).await, take).await;
    }

    async fn row(&self, task: usize) -> Row {
        let (network, protocol) =
            (task / self.protocols.len(), self.protocols[task % self.protocols.len()]);
        let (value, seed) =
            (self.values[network / self.seeds as usize], network as u64 % self.seeds + 1);
        let mut row = Row {
            protocol,
            value,
            seed,
            figures: Figures::default(),
            trial: Trial::default(),
            bound: None,
            phases: Vec::new(),
            refused: None,
        };
        match self.scenario(protocol, value, seed).setup() {
            Err(fault) => row.refused = Some(fault.to_string()),
            Ok(setup) => {
                let run = trial::play(&setup, |run| self.until.is_met(run)).await;
                row.trial = Trial::of(&*run);
                let length = |phase: &Phase| {
                    (phase.kind, phase.end.min(run.round()).saturating_sub(phase.start))
                };
                row.phases = run.journal().phases.iter().map(length).collect();
                row.refused = run.journal().script_error.as_ref().map(ToString::to_string);
                row.figures = Figures::of(&setup);
                // No bound says anything about loss.
                let growth = protocol.growth.filter(|_| self.variable != Variable::Loss);
                row.bound = growth.map(|growth| growth(&row.figures));
            }
        }
        row
    }
}

pub fn summarise(rows: &[Row], measure: Measure) -> Vec<Series> {
    let mut protocols: Vec<&'static Entry> = Vec::new();
    for row in rows {
        if !protocols.contains(&row.protocol) {
            protocols.push(row.protocol);
        }
    }
    let series = |protocol: &'static Entry| {
        let mut own: Vec<&Row> = rows.iter().filter(|row| row.protocol == protocol).collect();
        own.sort_by_key(|row| row.value);
        let points: Vec<Summary> =
            own.chunk_by(|a, b| a.value == b.value).map(|rows| summary(rows, measure)).collect();
        let ratios = points.iter().filter_map(|point| Some((point.median? / point.bound?).ln()));
        let ratios: Vec<f64> = ratios.filter(|ratio| ratio.is_finite()).collect();
        let mean = (!ratios.is_empty()).then(|| ratios.iter().sum::<f64>() / ratios.len() as f64);
        let worst_misfit = mean
            .map(|mean| ratios.iter().map(|ratio| (ratio - mean).abs()).fold(0.0, f64::max).exp());
        Series { protocol, points, constant: mean.map(f64::exp), worst_misfit }
    };
    protocols.into_iter().map(series).collect()
}

/// For each value, the median of the fewest rounds that any protocol could take.
pub fn lower_bounds(rows: &[Row]) -> Vec<(u64, f64)> {
    let mut started: Vec<&Row> = rows.iter().filter(|row| row.refused.is_none()).collect();
    started.sort_by_key(|row| (row.value, row.seed));
    started.dedup_by_key(|row| (row.value, row.seed));
    let point = |rows: &[&Row]| {
        let bounds = rows.iter().map(|row| row.figures.lower_bound.map(|rounds| rounds as f64));
        Some((rows[0].value, median(bounds)?))
    };
    started.chunk_by(|a, b| a.value == b.value).filter_map(point).collect()
}

fn summary(rows: &[&Row], measure: Measure) -> Summary {
    let measured = || rows.iter().filter_map(|row| measure.of(&row.trial));
    Summary {
        value: rows[0].value,
        runs: rows.len(),
        failed: rows.len() - measured().count(),
        median: median(rows.iter().map(|row| measure.of(&row.trial))),
        least: measured().reduce(f64::min),
        most: measured().reduce(f64::max),
        bound: median(rows.iter().map(|row| row.bound)),
    }
}

/// With `None` as infinity.
fn median(values: impl Iterator<Item = Option<f64>>) -> Option<f64> {
    let mut sorted: Vec<f64> = values.map(|value| value.unwrap_or(f64::INFINITY)).collect();
    sorted.sort_by(f64::total_cmp);
    Some(sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2]))
        .filter(|median| median.is_finite())
}

pub const CSV_HEADER: &str = "protocol,value,seed,nodes,rumours,diameter,max_degree,granularity,informed_at,rounds,transmissions,failed_receptions,bound,broken,refused,lower_bound";

pub const TABLE: Columns<Row> = Columns { header: CSV_HEADER, lines: Row::write };

impl Row {
    /// Where it stands in a plot. A failed run stands where it ended.
    pub fn height(&self, measure: Measure) -> f64 {
        measure.of(&self.trial).unwrap_or(self.trial.rounds as f64)
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { protocol, value, seed, figures, trial, bound, refused, .. } = self;
        row(
            out,
            &[
                &text(protocol.name),
                value,
                seed,
                &figures.nodes,
                &figures.rumours,
                &figures.diameter,
                &figures.max_degree,
                &number(figures.granularity),
                &number(trial.informed_at),
                &trial.rounds,
                &trial.transmissions,
                &trial.failed_receptions,
                &number(*bound),
                &trial.broken.join(" "),
                &text(refused.as_deref().unwrap_or_default()),
                &number(figures.lower_bound),
            ],
        )
    }
}
