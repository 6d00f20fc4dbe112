//! The least δ and c with which one network keeps every guarantee.

use std::ops::ControlFlow;
use std::sync::Arc;

use serde::Serialize;

use super::trial::{self, Trial};
use super::{Columns, Pool};
use crate::scenario::Scenario;
use crate::scenario::csv::{number, row, text};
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
    fn of((dilution, selectivity): Pair) -> Self {
        Self { dilution, selectivity, trial: Trial::default() }
    }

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
    /// With the safe constants.
    safe: Arc<Setup>,
    /// The constants to try, by δ and then by c up to those with a promise.
    pub pairs: Vec<Pair>,
}

/// δ and c.
type Pair = (Option<u32>, Option<u32>);

impl Calibration {
    pub fn of(scenario: &Scenario) -> Result<Self, String> {
        let constants = Attempt::of((None, None)).applied_to(scenario.constants);
        let safe = Scenario { constants, ..scenario.clone() }
            .setup()
            .map_err(|fault| fault.to_string())?;
        if !safe.network.is_connected() {
            return Err(
                "the network is disconnected, so no constants keep every guarantee".to_owned()
            );
        }
        let is_proved = |&c: &u32| {
            setup_with(&safe, (None, Some(c)))
                .is_none_or(|it| it.too_little_selectivity().is_none())
        };
        let safe_c: Option<u32> = safe.ssf().and_then(|_| (1..).find(is_proved));
        if safe.dilution.or(safe_c).is_none() {
            return Err(format!("{} has no constants to calibrate", scenario.protocol.name));
        }
        let up_to =
            |most: Option<u32>| (1..=most.unwrap_or(1)).map(move |value| most.and(Some(value)));
        let pairs = up_to(safe.dilution).flat_map(|delta| up_to(safe_c).map(move |c| (delta, c)));
        Ok(Self { pairs: pairs.collect(), safe })
    }

    /// The most that it can report.
    pub fn attempts(&self) -> usize {
        self.pairs.len() + 1
    }

    /// Reports every attempt up to the first that holds, and then the one with safe constants.
    /// A larger constant can break what a smaller one keeps, so no pair is passed over.
    pub async fn run(&self, pool: &Pool<'_>, mut take: impl FnMut(Attempt)) {
        let note = |attempt: Option<Attempt>| {
            let goes_on: bool = attempt.as_ref().is_some_and(|attempt| !attempt.holds());
            attempt.into_iter().for_each(&mut take);
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        pool.run(self.pairs.len(), async |task| self.attempt(self.pairs[task]).await, note).await;
        self.attempt((None, None)).await.into_iter().for_each(take);
    }

    async fn attempt(&self, pair: Pair) -> Option<Attempt> {
        let setup: Arc<Setup> = setup_with(&self.safe, pair)?;
        let run = trial::play(&setup, |run| !run.journal().broken.is_empty()).await;
        Some(Attempt { trial: Trial::of(&*run), ..Attempt::of(pair) })
    }
}

/// `None` if the schedule would be too long.
fn setup_with(safe: &Setup, pair: Pair) -> Option<Arc<Setup>> {
    safe.with_constants(Attempt::of(pair).applied_to(safe.constants)).ok()
}

pub const TABLE: Columns<Attempt> = Columns {
    header: "dilution,selectivity,rounds,informed_at,broken",
    lines: |Attempt { dilution, selectivity, trial }, out| {
        let (informed_at, broken) = (number(trial.informed_at), text(&trial.broken.join(" ")));
        row(out, &[&number(*dilution), &number(*selectivity), &trial.rounds, &informed_at, &broken])
    },
};
