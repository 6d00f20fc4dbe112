//! The least δ and c with which one network keeps every guarantee.

use std::io::{self, Write};
use std::ops::ControlFlow;

use serde::Serialize;

use super::Pool;
use super::trial::{self, Trial};
use crate::scenario::Scenario;
use crate::scenario::csv::{self, number, row};
use crate::sim::radio::model::{Constant, Constants};
use crate::sim::run::setup::Setup;

/// One pair of constants. A protocol may have no use for one of them. With neither, both are safe.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Attempt {
    pub dilution: Option<u32>,
    pub selectivity: Option<u32>,
    /// The run stops at the first broken guarantee.
    #[serde(flatten)]
    pub trial: Trial,
}

impl Attempt {
    pub fn holds(&self) -> bool {
        self.trial.broken.is_empty()
    }

    fn is_safe(&self) -> bool {
        self.dilution.or(self.selectivity).is_none()
    }

    pub fn applied_to(&self, constants: Constants) -> Constants {
        let or = |value: Option<u32>, old: Constant| {
            value.map_or(if self.is_safe() { Constant::Safe } else { old }, Constant::fixed)
        };
        Constants {
            dilution: or(self.dilution, constants.dilution),
            selectivity: or(self.selectivity, constants.selectivity),
            ..constants
        }
    }

    pub fn constants_in_words(&self) -> String {
        if self.is_safe() {
            return "safe constants".to_owned();
        }
        let named = [("δ", self.dilution), ("c", self.selectivity)]
            .map(|(name, value)| value.map(|value| format!("{name} = {value}")));
        named.into_iter().flatten().collect::<Vec<String>>().join(", ")
    }
}

pub struct Calibration {
    scenario: Scenario,
    /// The constants to try, by δ and then by c up to those with a promise. The safe ones come last.
    pub pairs: Vec<(Option<u32>, Option<u32>)>,
}

impl Calibration {
    pub fn of(scenario: &Scenario) -> Result<Self, String> {
        let constants = Constants {
            dilution: Constant::Safe,
            selectivity: Constant::Safe,
            ..scenario.constants
        };
        let scenario = Scenario { constants, ..scenario.clone() };
        let safe = scenario.setup().map_err(|fault| fault.to_string())?;
        if !safe.network.is_connected() {
            return Err(
                "the network is disconnected, so no constants keep every guarantee".to_owned()
            );
        }
        let is_proved = |&c: &u32| {
            let constants = Constants { selectivity: Constant::fixed(c), ..constants };
            let setup = Setup::on(safe.network.clone(), safe.protocol, constants, Vec::new());
            setup.map_or(true, |setup| setup.too_little_selectivity().is_none())
        };
        let safe_c: Option<u32> = safe.ssf().and_then(|_| (1..).find(is_proved));
        if safe.dilution.or(safe_c).is_none() {
            return Err(format!("{} has no constants to calibrate", scenario.protocol.name));
        }
        let up_to =
            |most: Option<u32>| (1..=most.unwrap_or(1)).map(move |value| most.and(Some(value)));
        let pairs = up_to(safe.dilution)
            .flat_map(|dilution| up_to(safe_c).map(move |c| (dilution, c)))
            .chain([(None, None)])
            .collect();
        Ok(Self { scenario, pairs })
    }

    /// Reports every attempt up to the first that holds, and then the one with safe constants.
    /// A larger constant can break what a smaller one keeps, so no pair is passed over.
    pub async fn run(&self, pool: &Pool<'_>, mut take: impl FnMut(Attempt)) {
        let mut taken: usize = 0;
        let note = |attempt: Option<Attempt>| {
            let goes_on: bool = attempt.as_ref().is_some_and(|attempt| !attempt.holds());
            taken += attempt.map(&mut take).iter().len();
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        pool.run(self.pairs.len(), async |task| self.attempt(task).await, note).await;
        if taken < self.pairs.len() {
            self.attempt(self.pairs.len() - 1).await.into_iter().for_each(take);
        }
    }

    async fn attempt(&self, pair: usize) -> Option<Attempt> {
        let (dilution, selectivity) = self.pairs[pair];
        let attempt = Attempt { dilution, selectivity, trial: Trial::default() };
        let constants = attempt.applied_to(self.scenario.constants);
        let setup = Scenario { constants, ..self.scenario.clone() }.setup().ok()?;
        let run = trial::play(&setup, |run| !run.journal().broken.is_empty()).await;
        Some(Attempt { trial: Trial::of(&*run), ..attempt })
    }
}

pub fn write_table(attempts: &[Attempt], out: &mut dyn Write) -> io::Result<()> {
    csv::file(out, |out| table(attempts, out))
}

fn table(attempts: &[Attempt], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "dilution,selectivity,rounds,informed_at,broken")?;
    attempts.iter().try_for_each(|Attempt { dilution, selectivity, trial }| {
        row(
            out,
            &[
                &number(*dilution),
                &number(*selectivity),
                &trial.rounds,
                &number(trial.informed_at),
                &trial.broken.join(" "),
            ],
        )
    })
}
