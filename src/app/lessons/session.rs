//! A lesson that is being given: where it stands, and whether its text still fits what is on show.

use std::sync::Arc;

use super::transition::StepTransition;
use crate::app::document::Origin;
use crate::app::platform::task::Task;
use crate::app::playback::Shown;
use crate::app::settings::Layout;
use crate::lesson::{Fact, Lesson, LessonStep, Place, Progress, Scene, Value, View};
use crate::scenario::Scenario;
use crate::sim::{Label, Round};

pub struct LessonSession {
    pub lesson: Arc<Lesson>,
    pub origin: Option<Origin>,
    pub index: usize,
    /// During a transition, it is not shown yet.
    pub answer: Option<Answer>,
    /// The student's last answer to the present question.
    pub guess: Option<Value>,
    pub check: TaskCheck,
    /// Whose the stored answers are. It is empty until they have been handed in.
    pub owner: String,
    /// Whose solution is on show, if it is from a hand-in that is being marked.
    pub student: Option<String>,
    /// The run is playing towards the present scene.
    pub transition: Option<StepTransition>,
    /// Of the present scene, if that is in the run.
    pub round: Round,
    /// Comes back when the lesson ends.
    pub layout_before: Layout,
}

pub struct Answer {
    /// None if the answer was shown without a guess.
    pub guess: Option<Value>,
    pub truth: Value,
    /// The one whose run gave it.
    pub scenario: Arc<Scenario>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepStatus {
    Intact,
    /// Something is different, but all that the step claims still holds.
    StillTrue,
    Changed(Change),
}

/// How what is on show differs from the step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Protocol,
    SandboxOpened,
    SandboxClosed,
    Transmitters,
    Viewer,
    Model,
    Constants,
    Incidents,
    Network,
    Round,
}

impl Change {
    pub fn words(self) -> &'static str {
        match self {
            Self::Protocol => "another protocol",
            Self::SandboxOpened => "the sandbox is open",
            Self::SandboxClosed => "the sandbox is closed",
            Self::Transmitters => "other nodes transmit",
            Self::Viewer => "this is another view",
            Self::Model => "the radio model is different",
            Self::Constants => "the constants are different",
            Self::Incidents => "the incidents are different",
            Self::Network => "the network is different",
            Self::Round => "this is another round",
        }
    }
}

impl LessonSession {
    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    /// The step's own, or that of its answer.
    pub fn scene(&self) -> &Scene {
        let question = self.step().question.as_ref().filter(|_| self.answer.is_some());
        question.map_or(&self.step().scene, |question| &question.reveal)
    }

    /// Whether a figure takes the network's place, so that no round is on show.
    pub fn shows_figure(&self) -> bool {
        self.scene().sweep.is_some() || self.step().show.contains(&View::Dilution)
    }

    pub fn awaits_answer(&self) -> bool {
        self.step().question.is_some() && self.answer.is_none()
    }

    pub fn can_reveal(&self) -> bool {
        self.awaits_answer() && !self.lesson.is_homework
    }

    /// Nothing may then show what comes later in the run.
    pub fn is_question_open(&self) -> bool {
        self.step().question.is_some() && (self.answer.is_none() || self.transition.is_some())
    }

    /// A script's check may take seconds, and meanwhile the last verdict is that of another script.
    pub fn verdict(&self) -> Option<&Progress> {
        let is_stale: bool = self.step().protocol_task().is_some() && self.check.is_under_way();
        self.check.progress.as_ref().filter(|_| !is_stale)
    }

    pub fn is_solved(&self) -> bool {
        let checked = self.step().task.as_ref().zip(self.verdict());
        checked.is_some_and(|(task, progress)| task.unmet(progress).is_empty())
    }

    pub fn is_handed_in(&self) -> bool {
        self.lesson.is_homework && self.lesson.exercises().next().is_some()
    }

    pub fn is_at_last(&self) -> bool {
        self.index + 1 == self.lesson.steps.len()
    }

    pub fn status(&self, scenario: &Scenario, shown: Shown) -> StepStatus {
        let (scene, own) = (self.scene(), &*self.step().scenario);
        let viewer: Option<Label> = scene.viewer(&self.step().show);
        let is_elsewhere = match (&scene.place, shown.sandbox_transmitters()) {
            // A task is there to be changed.
            _ if self.transition.is_some() || self.step().task.is_some() => {
                return StepStatus::Intact;
            }
            _ if scenario.protocol != own.protocol => return StepStatus::Changed(Change::Protocol),
            (Place::Run(_), Some(_)) => return StepStatus::Changed(Change::SandboxOpened),
            (Place::Sandbox(_), None) => return StepStatus::Changed(Change::SandboxClosed),
            // No claim covers "this is all that the node knows".
            (Place::Run(_), None) if viewer.is_some() && shown.viewer != viewer => {
                return StepStatus::Changed(Change::Viewer);
            }
            (Place::Run(_), None) => {
                (shown.player.destination() != self.round).then_some(Change::Round)
            }
            (Place::Sandbox(labels), Some(sending)) => {
                let are_same = labels.iter().all(|label| sending.contains(label))
                    && sending.iter().all(|label| labels.contains(label));
                (!are_same).then_some(Change::Transmitters)
            }
        };
        let change: Change = match is_elsewhere {
            Some(Change::Transmitters) => Change::Transmitters,
            _ if scenario.stations != own.stations => Change::Network,
            _ if scenario.model != own.model => Change::Model,
            _ if scenario.constants != own.constants => Change::Constants,
            _ if scenario.incidents != own.incidents => Change::Incidents,
            _ if scenario != own => Change::Network,
            Some(change) => change,
            None => return StepStatus::Intact,
        };
        // This is asked in every frame, which has no time for whole runs.
        let holds = |(fact, value): &(Fact, Value)| match fact.takes_runs() {
            true => scenario == own && matches!(scene.place, Place::Run(_)),
            false => fact.value(shown.snapshot()).is_ok_and(|actual| actual == *value),
        };
        // The reason is written for the lesson's own answer.
        let answered = self.step().question.as_ref().zip(self.answer.as_ref());
        let answer_holds: Option<bool> = answered.and_then(|(question, answer)| {
            let (fact, own) = question.fact.zip(question.answer.clone())?;
            let is_known: bool = fact.takes_runs() && *answer.scenario == *scenario;
            Some(if is_known { answer.truth == own } else { holds(&(fact, own)) })
        });
        let mut verdicts = scene.claims.iter().map(holds).chain(answer_holds).peekable();
        if verdicts.peek().is_some() && verdicts.all(|holds| holds) {
            StepStatus::StillTrue
        } else {
            StepStatus::Changed(change)
        }
    }
}

/// How the network on show fares in the present task.
#[derive(Default)]
pub struct TaskCheck {
    /// The last one that was sent to be checked.
    pub scenario: Option<Arc<Scenario>>,
    pub task: Option<Task<Progress>>,
    /// While a check is under way, that of the network before.
    pub progress: Option<Progress>,
}

impl TaskCheck {
    pub fn is_under_way(&self) -> bool {
        self.task.as_ref().is_some_and(Task::is_running)
    }
}
