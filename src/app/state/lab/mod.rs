//! The lab in the window: experiments that run in the background, and what they have found.

pub mod findings;
pub mod sweep_form;

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use self::findings::{Findings, Progress};
use self::sweep_form::SweepForm;
use crate::lab::calibrate::{Attempt, Calibration};
use crate::lab::compare::Entrant;
use crate::lab::sweep::{Measure, Row, Sweep};
use crate::lab::{self, Variable};
use crate::scenario::Scenario;
use crate::sim::protocols::{self};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Compare,
    Sweep,
    Calibrate,
}

impl Experiment {
    pub const ALL: [Self; 3] = [Self::Compare, Self::Sweep, Self::Calibrate];

    /// Its name on a tab, and in the menu.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Compare => ("Compare", "Compare the protocols…"),
            Self::Sweep => ("Sweep", "Sweep a parameter…"),
            Self::Calibrate => ("Calibrate", "Calibrate δ and c…"),
        }
    }
}

/// What can be saved as CSV.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Results(Experiment),
    InformedCurves,
}

impl Sheet {
    pub fn experiment(self) -> Experiment {
        match self {
            Self::Results(experiment) => experiment,
            Self::InformedCurves => Experiment::Compare,
        }
    }
}

pub struct Lab {
    pub comparison: Option<Findings<Arc<Scenario>, Entrant>>,
    pub sweep: Option<Findings<Sweep, Row>>,
    pub calibration: Option<Findings<Arc<Scenario>, Attempt>>,
    pub form: SweepForm,
    pub measure: Measure,
    /// Why the experiment on show could not start.
    pub trouble: Option<String>,
}

impl Default for Lab {
    fn default() -> Self {
        let variable = Variable::Nodes;
        let form = SweepForm {
            variable,
            values: SweepForm::usual_values(variable),
            seeds: 5,
            nodes: 64,
            rumours: 4,
            protocols: protocols::all().to_vec(),
        };
        Self {
            comparison: None,
            sweep: None,
            calibration: None,
            form,
            measure: Measure::default(),
            trouble: None,
        }
    }
}

impl Lab {
    /// Whether anything is still running.
    pub fn poll(&mut self, patience: Duration) -> bool {
        self.comparison.as_mut().is_some_and(|found| found.poll(patience))
            | self.sweep.as_mut().is_some_and(|found| found.poll(patience))
            | self.calibration.as_mut().is_some_and(|found| found.poll(patience))
    }

    pub fn write(&self, sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
        match sheet {
            Sheet::Results(Experiment::Compare) => {
                lab::compare::write_table(findings::results(&self.comparison), out)
            }
            Sheet::InformedCurves => {
                lab::compare::write_curves(findings::results(&self.comparison), out)
            }
            Sheet::Results(Experiment::Calibrate) => {
                lab::calibrate::write_table(findings::results(&self.calibration), out)
            }
            Sheet::Results(Experiment::Sweep) => {
                lab::sweep::write_table(findings::results(&self.sweep), out)
            }
        }
    }

    pub fn progress(&self, experiment: Experiment) -> Progress {
        let progress = match experiment {
            Experiment::Compare => self.comparison.as_ref().map(Findings::progress),
            Experiment::Sweep => self.sweep.as_ref().map(Findings::progress),
            Experiment::Calibrate => self.calibration.as_ref().map(Findings::progress),
        };
        progress.unwrap_or_default()
    }

    pub fn start(
        &mut self,
        experiment: Experiment,
        scenario: &Arc<Scenario>,
    ) -> Result<(), String> {
        let subject = Arc::clone(scenario);
        match experiment {
            Experiment::Compare => {
                let scenario = Arc::clone(scenario);
                self.comparison =
                    Some(Findings::start(subject, protocols::all().len(), move |pool, report| {
                        lab::compare::run(&scenario, pool, report)
                    }));
            }
            Experiment::Sweep => {
                let sweep = self.form.sweep(scenario)?;
                self.sweep =
                    Some(Findings::start(sweep.clone(), sweep.runs(), move |pool, report| {
                        sweep.run(pool, |row| {
                            report(row);
                            ControlFlow::Continue(())
                        });
                    }));
            }
            Experiment::Calibrate => {
                let calibration = Calibration::of(scenario)?;
                self.calibration =
                    Some(Findings::start(subject, calibration.pairs.len(), move |pool, report| {
                        calibration.run(pool, report)
                    }));
            }
        }
        Ok(())
    }
}
