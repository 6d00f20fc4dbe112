//! The experiments, and the results of each.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, Weak};

use super::findings::{Findings, Progress, results};
use super::hunting::{self, News};
use super::race::Race;
use super::sweep_form::{self, SweepForm};
use crate::app::platform::task::Poll;
use crate::custom::script::SCRIPT;
use crate::lab::calibrate::{self, Attempt, Calibration};
use crate::lab::compare::{self, Comparison, Entrant};
use crate::lab::hunt::{Hunt, Search};
use crate::lab::sweep::{self, Measure, Row, Sweep};
use crate::lab::{Until, Variable};
use crate::scenario::Scenario;
use crate::sim::protocols::{self, Entry};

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
    pub comparison: Option<Findings<Comparison, Entrant>>,
    pub sweep: Option<Findings<Sweep, Row>>,
    pub calibration: Option<Findings<Arc<Scenario>, Attempt>>,
    pub hunt: Option<Findings<Hunt, News>>,
    pub race: Option<Race>,
    /// The protocols that Compare leaves out, and where its runs stop.
    pub left_out: Vec<&'static Entry>,
    pub until: Until,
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
            left_out: Vec::new(),
            until: Until::End,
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
        if let Some(found) = &mut self.comparison {
            found.poll(poll);
            found.subject.sort(&mut found.results);
        }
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
        self.comparison.take_if(|found| found.subject.scenario != *scenario);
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
            Sheet::Comparison => compare::TABLE.write(results(&self.comparison), out),
            Sheet::InformedCurves => compare::CURVES.write(results(&self.comparison), out),
            Sheet::Calibration => calibrate::TABLE.write(results(&self.calibration), out),
            Sheet::Sweep => sweep::TABLE.write(results(&self.sweep), out),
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
        match experiment {
            Experiment::Compare => self.compare(scenario),
            Experiment::SideBySide => self.race = Some(Race::new(scenario)),
            Experiment::Hunt => self.hunt = Some(hunting::start(Hunt::new(self.search, scenario)?)),
            Experiment::Sweep => {
                let sweep = self.form.sweep(scenario, self.measure)?;
                let runs: usize = sweep.runs();
                self.sweep = Some(Findings::start(sweep, runs, async |sweep, pool, report| {
                    let take = |row: Row| {
                        report(row);
                        ControlFlow::Continue(())
                    };
                    sweep.run(pool, take).await
                }));
            }
            Experiment::Calibrate => {
                let calibration = Calibration::of(scenario)?;
                let (subject, runs) = (Arc::clone(scenario), calibration.attempts());
                self.calibration =
                    Some(Findings::start(subject, runs, async move |_, pool, report| {
                        calibration.run(pool, report).await
                    }));
            }
        }
        Ok(())
    }

    /// It keeps the results that still hold, and runs the other protocols.
    fn compare(&mut self, scenario: &Arc<Scenario>) {
        let (mut protocols, until) = (scenario.protocols(), self.until);
        protocols.retain(|protocol| !self.left_out.contains(protocol));
        let holds = |old: &Comparison| (&old.scenario, old.until) == (scenario, until);
        let old = self.comparison.take().filter(|old| holds(&old.subject));
        let mut kept: Vec<Entrant> = old.map(|old| old.results).unwrap_or_default();
        kept.retain(|entrant| protocols.contains(&entrant.protocol));
        let whole = Comparison { scenario: Arc::clone(scenario), protocols, until };
        let (mut rest, runs) = (whole.clone(), whole.protocols.len());
        rest.protocols.retain(|&protocol| kept.iter().all(|entrant| entrant.protocol != protocol));
        let found = Findings::start(whole, runs, async move |_, pool, report| {
            let take = |entrant: Entrant| {
                report(entrant);
                ControlFlow::<()>::Continue(())
            };
            rest.run(pool, take).await;
        });
        self.comparison.insert(found).results = kept;
    }
}
