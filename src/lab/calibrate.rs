//! The least δ and c with which one network keeps every guarantee.

use std::io::{self, Write};
use std::ops::ControlFlow;

use serde::Serialize;

use super::Pool;
use super::trial::{self, Trial};
use crate::export::csv::{self, number, row};
use crate::scenario::Scenario;
use crate::sim::radio::model::{Constant, Constants};
use crate::sim::schedule::Ssf;

/// One pair of constants. A protocol may have no use for one of them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Attempt {
    pub dilution: Option<u32>,
    pub selectivity: Option<u32>,
    /// It stops at the first broken guarantee.
    #[serde(flatten)]
    pub trial: Trial,
}

impl Attempt {
    pub fn holds(&self) -> bool {
        self.trial.broken.is_empty()
    }

    pub fn applied_to(&self, constants: Constants) -> Constants {
        let or = |value: Option<u32>, old: Constant| value.map_or(old, Constant::fixed);
        Constants {
            dilution: or(self.dilution, constants.dilution),
            selectivity: or(self.selectivity, constants.selectivity),
            ..constants
        }
    }

    pub fn constants_in_words(&self) -> String {
        let named = [("δ", self.dilution), ("c", self.selectivity)]
            .map(|(name, value)| value.map(|value| format!("{name} = {value}")));
        named.into_iter().flatten().collect::<Vec<String>>().join(", ")
    }
}

pub struct Calibration {
    scenario: Scenario,
    /// By δ and then by c. The last is as good as safe.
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
        // From this c on, the family is round robin.
        let plain_c = safe.ssf().and_then(|plain| {
            (1..).find(|&c| Ssf::new(plain.length(), Constant::fixed(c)) == plain)
        });
        if safe.dilution.or(plain_c).is_none() {
            return Err(format!("{} has no constants to calibrate", scenario.protocol.name));
        }
        let up_to =
            |most: Option<u32>| (1..=most.unwrap_or(1)).map(move |value| most.and(Some(value)));
        let pairs = up_to(safe.dilution)
            .flat_map(|dilution| up_to(plain_c).map(move |c| (dilution, c)))
            .collect();
        Ok(Self { scenario, pairs })
    }

    /// Reports every attempt up to the first that holds, and then the one with safe constants.
    /// A larger constant can break what a smaller one keeps, so no pair is passed over.
    pub fn run(&self, pool: &Pool, mut take: impl FnMut(Attempt)) {
        let attempt = |task: usize, should_stop: &dyn Fn() -> bool| {
            let (dilution, selectivity) = self.pairs[task];
            let attempt = Attempt { dilution, selectivity, trial: Trial::default() };
            let setup = Scenario {
                constants: attempt.applied_to(self.scenario.constants),
                ..self.scenario.clone()
            }
            .setup()
            .ok()?;
            let run = trial::play(&setup, |run| !run.journal().broken.is_empty(), should_stop)?;
            Some(Attempt { trial: Trial::of(&*run), ..attempt })
        };
        let mut taken: usize = 0;
        pool.run(self.pairs.len(), attempt, |attempt| {
            let flow =
                if attempt.holds() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
            take(attempt);
            taken += 1;
            flow
        });
        if taken < self.pairs.len() && !(pool.cancelled)() {
            attempt(self.pairs.len() - 1, pool.cancelled).into_iter().for_each(take);
        }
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
