//! The experiments, and the results of each.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Weak};

use super::findings::{self, Findings, Progress};
use super::hunting::{self, News};
use super::race::Race;
use super::sweep_form::{self, SweepForm};
use crate::app::platform::task::Poll;
use crate::custom::script::SCRIPT;
use crate::lab::calibrate::{Attempt, Calibration};
use crate::lab::compare::Entrant;
use crate::lab::hunt::{Hunt, Search};
use crate::lab::sweep::{Measure, Row, Sweep};
use crate::lab::{self, Variable};
use crate::scenario::Scenario;
use crate::sim::protocols;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Compare,
    SideBySide,
    Sweep,
    Calibrate,
    Hunt,
}

impl Experiment {
    pub const ALL: [Self; 5] =
        [Self::Compare, Self::SideBySide, Self::Sweep, Self::Calibrate, Self::Hunt];

    /// Its name on a tab, and in the menu.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Compare => ("Compare", "Compare the protocols…"),
            Self::SideBySide => ("Side by side", "Side by side…"),
            Self::Sweep => ("Sweep", "Sweep a parameter…"),
            Self::Calibrate => ("Calibrate", "Calibrate δ and c…"),
            Self::Hunt => ("Hunt", "Hunt for a network that breaks it…"),
        }
    }

    pub fn sheets(self) -> &'static [Sheet] {
        match self {
            Self::Compare => &[Sheet::Comparison, Sheet::InformedCurves],
            Self::Sweep => &[Sheet::Sweep],
            Self::Calibrate => &[Sheet::Calibration],
            Self::SideBySide | Self::Hunt => &[],
        }
    }
}

/// What can be saved as CSV.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sheet {
    Comparison,
    InformedCurves,
    Sweep,
    Calibration,
}

impl Sheet {
    pub fn experiment(self) -> Experiment {
        match self {
            Self::Comparison | Self::InformedCurves => Experiment::Compare,
            Self::Sweep => Experiment::Sweep,
            Self::Calibration => Experiment::Calibrate,
        }
    }

    pub fn file_stem(self) -> String {
        match self {
            Self::InformedCurves => "informed".to_owned(),
            _ => self.experiment().words().0.to_lowercase(),
        }
    }
}

pub struct Lab {
    pub tab: Experiment,
    pub comparison: Option<Findings<Arc<Scenario>, Entrant>>,
    pub sweep: Option<Findings<Sweep, Row>>,
    pub calibration: Option<Findings<Arc<Scenario>, Attempt>>,
    pub hunt: Option<Findings<Hunt, News>>,
    pub race: Option<Race>,
    /// The next hunt, as it is being filled in.
    pub search: Search,
    /// The scenarios that Compare's buttons have made, oldest first.
    pub made_unkind: Vec<Weak<Scenario>>,
    pub form: SweepForm,
    pub measure: Measure,
    /// Why the experiment on show could not start.
    pub trouble: Option<String>,
}

impl Default for Lab {
    fn default() -> Self {
        let variable = Variable::Nodes;
        let form = SweepForm {
            has_wide_labels: false,
            variable,
            values: SweepForm::usual_values(variable),
            seeds: 5,
            nodes: 64,
            rumours: 4,
            protocols: [protocols::all(), &[&SCRIPT]].concat(),
        };
        Self {
            tab: Experiment::Compare,
            comparison: None,
            sweep: None,
            calibration: None,
            hunt: None,
            race: None,
            search: Search::USUAL,
            made_unkind: Vec::new(),
            form,
            measure: Measure::default(),
            trouble: None,
        }
    }
}

impl Lab {
    pub fn poll(&mut self, is_open: bool, poll: &mut Poll) {
        self.comparison.iter_mut().for_each(|found| found.poll(poll));
        self.sweep.iter_mut().for_each(|found| found.poll(poll));
        self.calibration.iter_mut().for_each(|found| found.poll(poll));
        self.hunt.iter_mut().for_each(|found| found.poll_for_latest(poll));
        // Two histories are too much to hold for a view that is shut.
        self.race.take_if(|_| !is_open);
        self.race.iter_mut().for_each(|race| race.poll(poll));
    }

    /// Drops what was found for another scenario, and starts `experiment` if it needs no form.
    pub fn turn_to(&mut self, experiment: Experiment, scenario: &Arc<Scenario>) {
        self.tab = experiment;
        self.comparison.take_if(|found| found.subject != *scenario);
        self.calibration.take_if(|found| found.subject != *scenario);
        self.sweep.take_if(|found| !sweep_form::is_set_like(&found.subject, scenario));
        self.race.take_if(|race| race.scenario != *scenario);
        self.race.iter_mut().for_each(Race::pause);
        self.hunt.take_if(|found| {
            Hunt::new(found.subject.search, scenario).as_ref() != Ok(&found.subject)
        });
        let is_due: bool = match experiment {
            Experiment::Compare => self.comparison.is_none(),
            Experiment::SideBySide => self.race.is_none(),
            Experiment::Calibrate => self.calibration.is_none(),
            Experiment::Sweep | Experiment::Hunt => false,
        };
        self.trouble = is_due.then(|| self.start(experiment, scenario).err()).flatten();
    }

    /// Whether the last edit of `scenario` was one of Compare's.
    pub fn has_made_unkind(&self, scenario: &Scenario) -> bool {
        self.made_unkind.last().is_some_and(|made| std::ptr::eq(made.as_ptr(), scenario))
    }

    pub fn stop(&mut self, experiment: Experiment) {
        match experiment {
            Experiment::Compare => self.comparison.iter_mut().for_each(Findings::stop),
            Experiment::SideBySide => self.race = None,
            Experiment::Sweep => self.sweep.iter_mut().for_each(Findings::stop),
            Experiment::Calibrate => self.calibration.iter_mut().for_each(Findings::stop),
            Experiment::Hunt => self.hunt.iter_mut().for_each(Findings::stop),
        }
    }

    pub fn write(&self, sheet: Sheet, out: &mut dyn Write) -> io::Result<()> {
        match sheet {
            Sheet::Comparison => {
                lab::compare::write_table(findings::results(&self.comparison), out)
            }
            Sheet::InformedCurves => {
                lab::compare::write_curves(findings::results(&self.comparison), out)
            }
            Sheet::Calibration => {
                lab::calibrate::write_table(findings::results(&self.calibration), out)
            }
            Sheet::Sweep => lab::sweep::write_table(findings::results(&self.sweep), out),
        }
    }

    pub fn progress(&self, experiment: Experiment) -> Progress {
        let progress = match experiment {
            Experiment::Compare => self.comparison.as_ref().map(Findings::progress),
            Experiment::Sweep => self.sweep.as_ref().map(Findings::progress),
            Experiment::Calibrate => self.calibration.as_ref().map(Findings::progress),
            Experiment::Hunt => self.hunt.as_ref().map(|found| {
                let tally = found.results.last().and_then(|news| news.tally.as_ref().ok());
                Progress { done: tally.map_or(0, |tally| tally.tried as usize), ..found.progress() }
            }),
            Experiment::SideBySide => None,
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
                self.comparison = Some(Findings::start(
                    subject,
                    scenario.protocols().len(),
                    async move |pool, report| lab::compare::run(&scenario, pool, report).await,
                ));
            }
            Experiment::SideBySide => self.race = Some(Race::new(scenario)),
            Experiment::Hunt => self.hunt = Some(hunting::start(Hunt::new(self.search, scenario)?)),
            Experiment::Sweep => {
                let sweep = self.form.sweep(scenario, self.measure)?;
                self.sweep = Some(Findings::start(
                    sweep.clone(),
                    sweep.runs(),
                    async move |pool, report| {
                        sweep
                            .run(pool, |row| {
                                report(row);
                                ControlFlow::Continue(())
                            })
                            .await;
                    },
                ));
            }
            Experiment::Calibrate => {
                let calibration = Calibration::of(scenario)?;
                self.calibration = Some(Findings::start(
                    subject,
                    calibration.pairs.len(),
                    async move |pool, report| calibration.run(pool, report).await,
                ));
            }
        }
        Ok(())
    }
}
