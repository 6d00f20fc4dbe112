//! The lab in the window: experiments that run in the background, and what they have found.

mod calibrate;
mod compare;
mod plot;
mod sweep;
mod view;

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use egui::Context;

pub use self::view::show;
use super::App;
use super::command::LabCommand;
use super::dialogs::{Dialog, Purpose};
use super::edit::Edit;
use super::job::Job;
use crate::lab::calibrate::{Attempt, Calibration};
use crate::lab::compare::Entrant;
use crate::lab::sweep::{CSV_HEADER, Measure, Row, Sweep};
use crate::lab::{self, Pool, Variable};
use crate::scenario::Scenario;
use crate::sim::protocols::{self, Entry};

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

/// One experiment on one subject, with its results so far.
pub struct Findings<Subject, T> {
    pub subject: Subject,
    pub results: Vec<T>,
    /// The most results that can come.
    expected: usize,
    job: Option<Job<T>>,
    was_stopped: bool,
}

impl<Subject, T: Send + 'static> Findings<Subject, T> {
    fn start(
        subject: Subject,
        expected: usize,
        work: impl FnOnce(&Pool, &dyn Fn(T)) + Send + 'static,
    ) -> Self {
        let job = Job::spawn(move |reporter| {
            work(&Pool { threads: None, cancelled: &|| reporter.is_cancelled() }, &|result| {
                reporter.report(result)
            });
        });
        Self { subject, results: Vec::new(), expected, job: Some(job), was_stopped: false }
    }

    /// Whether it is still running.
    fn poll(&mut self, patience: Duration) -> bool {
        self.results.extend(self.job.iter_mut().flat_map(|job| job.collect(patience)));
        self.job.take_if(|job| job.is_done());
        self.job.is_some()
    }

    fn stop(&mut self) {
        self.was_stopped |= self.job.take().is_some();
    }

    fn progress(&self) -> Progress {
        Progress {
            done: self.results.len(),
            expected: self.expected,
            is_running: self.job.is_some(),
            was_stopped: self.was_stopped,
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Progress {
    done: usize,
    expected: usize,
    is_running: bool,
    was_stopped: bool,
}

/// The next sweep, as it is being filled in.
struct SweepForm {
    variable: Variable,
    values: String,
    seeds: u64,
    nodes: u64,
    rumours: u64,
    protocols: Vec<&'static Entry>,
}

impl SweepForm {
    fn usual_values(variable: Variable) -> String {
        variable.usual_values().iter().map(u64::to_string).collect::<Vec<String>>().join(", ")
    }

    /// The model and the constants are those of the open scenario.
    fn sweep(&self, scenario: &Scenario) -> Result<Sweep, String> {
        let words = self.values.split([',', ';', ' ']).filter(|word| !word.is_empty());
        let values = words.map(|word| {
            word.parse().map_err(|_| format!("the value “{word}” is not a whole number"))
        });
        let sweep = Sweep {
            variable: self.variable,
            values: values.collect::<Result<_, _>>()?,
            seeds: self.seeds,
            protocols: protocols::all()
                .iter()
                .copied()
                .filter(|entry| self.protocols.contains(entry))
                .collect(),
            nodes: self.nodes,
            rumours: self.rumours,
            model: scenario.model,
            constants: scenario.constants,
        };
        sweep.check().map(|()| sweep)
    }
}

pub struct Lab {
    pub comparison: Option<Findings<Arc<Scenario>, Entrant>>,
    pub sweep: Option<Findings<Sweep, Row>>,
    pub calibration: Option<Findings<Arc<Scenario>, Attempt>>,
    form: SweepForm,
    measure: Measure,
    /// Why the experiment on show could not start.
    trouble: Option<String>,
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
                lab::compare::write_table(results(&self.comparison), out)
            }
            Sheet::InformedCurves => lab::compare::write_curves(results(&self.comparison), out),
            Sheet::Results(Experiment::Calibrate) => {
                lab::calibrate::write_table(results(&self.calibration), out)
            }
            Sheet::Results(Experiment::Sweep) => {
                writeln!(out, "{CSV_HEADER}")?;
                results(&self.sweep).iter().try_for_each(|row| row.write(out))
            }
        }
    }

    fn progress(&self, experiment: Experiment) -> Progress {
        let progress = match experiment {
            Experiment::Compare => self.comparison.as_ref().map(Findings::progress),
            Experiment::Sweep => self.sweep.as_ref().map(Findings::progress),
            Experiment::Calibrate => self.calibration.as_ref().map(Findings::progress),
        };
        progress.unwrap_or_default()
    }

    fn start(&mut self, experiment: Experiment, scenario: &Arc<Scenario>) -> Result<(), String> {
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

fn results<Subject, T>(findings: &Option<Findings<Subject, T>>) -> &[T] {
    findings.as_ref().map_or(&[], |findings| &findings.results)
}

impl App {
    pub(super) fn lab_command(&mut self, command: LabCommand, context: &Context) {
        let (lab, scenario) = (&mut self.lab, self.document.shared());
        match command {
            LabCommand::Show(experiment) => {
                lab.comparison.take_if(|found| found.subject != *scenario);
                lab.calibration.take_if(|found| found.subject != *scenario);
                let is_due = match experiment {
                    Experiment::Compare => lab.comparison.is_none(),
                    Experiment::Sweep => false,
                    Experiment::Calibrate => lab.calibration.is_none(),
                };
                lab.trouble = is_due.then(|| lab.start(experiment, scenario).err()).flatten();
                (self.dialog, self.error) = (Some(Dialog::Lab(experiment)), None);
                self.player.pause();
            }
            LabCommand::Start(experiment) => lab.trouble = lab.start(experiment, scenario).err(),
            LabCommand::Stop(Experiment::Compare) => {
                lab.comparison.iter_mut().for_each(Findings::stop)
            }
            LabCommand::Stop(Experiment::Sweep) => lab.sweep.iter_mut().for_each(Findings::stop),
            LabCommand::Stop(Experiment::Calibrate) => {
                lab.calibration.iter_mut().for_each(Findings::stop)
            }
            LabCommand::Save(sheet) => {
                let name = match sheet {
                    Sheet::Results(experiment) => experiment.words().0.to_lowercase(),
                    Sheet::InformedCurves => "informed".to_owned(),
                };
                self.ask_for_path(Purpose::Results(sheet), format!("{name}.csv"), context);
            }
            LabCommand::Leave(edit) => {
                self.dialog = None;
                if matches!(edit, Edit::ReplaceAll(_)) {
                    self.canvas.marks.selected.clear();
                    self.canvas.fit();
                }
                self.carry_out(edit.into(), context);
            }
        }
    }
}
