//! Tasks: change the network, within limits, until some facts hold at the step's moment.

use serde::{Deserialize, Serialize};

use super::notation::written;
use super::{Change, Fact, Form, LessonStep, Limits, Place, ProtocolTask, Scene, Scorecard, Value};
use crate::custom::script::SCRIPT;
use crate::scenario::Scenario;
use crate::sim::Round;
use crate::words::{grouped, listed_within};

const MAX_GOALS: usize = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Task {
    /// Never empty, unless it asks for a protocol.
    pub goals: Vec<Goal>,
    pub limits: Limits,
    pub protocol: Option<ProtocolTask>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    pub fact: Fact,
    pub wanted: Wanted,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Wanted {
    Yes,
    No,
    Is(u64),
    Are(Vec<u64>),
    /// For a list, these two count its members.
    AtMost(u64),
    AtLeast(u64),
    Includes(Vec<u64>),
}

/// How one network fares.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// The round of the step's moment in this network's run.
    pub round: Round,
    /// Each goal's fact, or why it has no value.
    pub values: Vec<Result<Value, String>>,
    /// In a task that asks for a protocol: the script's, and its rival's.
    pub scores: [Scorecard; 2],
}

impl Progress {
    /// Why no goal has a value, as when the moment never comes.
    pub fn failure(&self) -> Option<&str> {
        let first = self.values.first()?;
        first
            .as_ref()
            .err()
            .map(String::as_str)
            .filter(|_| self.values.iter().all(|value| value == first))
    }
}

impl From<Value> for Wanted {
    fn from(value: Value) -> Self {
        match value.numbers().map_or(value, Value::of) {
            Value::Yes => Self::Yes,
            Value::No => Self::No,
            Value::Is(number) => Self::Is(number),
            Value::Are(numbers) => Self::Are(numbers),
        }
    }
}

impl Goal {
    pub fn is_met_by(&self, value: &Value) -> bool {
        let numbers = value.numbers().unwrap_or_default();
        let amount = match self.fact.form() {
            Form::List(_) => Some(numbers.len() as u64),
            _ => numbers.first().copied(),
        };
        match &self.wanted {
            Wanted::Yes => *value == Value::Yes,
            Wanted::No => *value == Value::No,
            Wanted::Is(number) => *value == Value::Is(*number),
            Wanted::Are(all) => *value == Value::Are(all.clone()),
            Wanted::AtMost(most) => amount.is_some_and(|amount| amount <= *most),
            Wanted::AtLeast(least) => amount.is_some_and(|amount| amount >= *least),
            Wanted::Includes(some) => some.iter().all(|number| numbers.contains(number)),
        }
    }

    pub fn sentence(&self) -> String {
        self.statement().unwrap_or_default()
    }

    /// Whether the fact can have such a value at all.
    pub fn is_possible(&self) -> bool {
        self.statement().is_some()
    }

    /// The labels that it asks about or wants. A token is its source's label.
    fn labels(&self) -> Vec<u64> {
        let are_labels: bool = matches!(self.fact.form(), Form::One { .. } | Form::List(_))
            && self.fact != Fact::RumoursSent;
        let wanted: &[u64] = match &self.wanted {
            Wanted::Is(only) if are_labels => std::slice::from_ref(only),
            Wanted::Are(all) | Wanted::Includes(all) if are_labels => all,
            _ => &[],
        };
        self.fact.labels().into_iter().map(u64::from).chain(wanted.iter().copied()).collect()
    }

    /// `None` if the fact can have no such value.
    fn statement(&self) -> Option<String> {
        let all = |numbers: &[u64]| listed_within(numbers, numbers.len());
        let filled = |words: String, value: String| words.replace("{}", &value);
        let wanted = match &self.wanted {
            Wanted::Are(numbers) => Value::Are(numbers.clone()).into(),
            other => other.clone(),
        };
        Some(match (self.fact.form(), wanted) {
            (Form::Whether { yes, .. }, Wanted::Yes) => yes,
            (Form::Whether { no, .. }, Wanted::No) => no,
            (Form::One { some, .. }, Wanted::Is(label)) => filled(some, label.to_string()),
            (Form::One { none, .. }, Wanted::Are(labels)) if labels.is_empty() => none,
            (Form::List(members), Wanted::Is(only)) => format!("{members}: only {only}"),
            (Form::List(members), Wanted::Are(none)) if none.is_empty() => {
                format!("{members}: none")
            }
            (Form::List(members), Wanted::Are(exactly)) => {
                format!("{members}: exactly {}", all(&exactly))
            }
            (Form::List(members), Wanted::Includes(some)) if !some.is_empty() => {
                format!("{members} include {}", all(&some))
            }
            (Form::List(members), Wanted::AtMost(most)) => {
                format!("{members} number at most {most}")
            }
            (Form::List(members), Wanted::AtLeast(least)) => {
                format!("{members} number at least {least}")
            }
            (Form::Number(words), Wanted::Is(number)) => filled(words, grouped(number)),
            (Form::Number(words), Wanted::AtMost(most)) => {
                filled(words, format!("at most {}", grouped(most)))
            }
            (Form::Number(words), Wanted::AtLeast(least)) => {
                filled(words, format!("at least {}", grouped(least)))
            }
            _ => return None,
        })
    }

    /// What stands in its way, if its own words do not say. `None` once it is met.
    pub fn shortfall(&self, value: &Result<Value, String>) -> Option<String> {
        match value {
            Ok(value) if self.is_met_by(value) => None,
            Ok(Value::Yes | Value::No) => Some(String::new()),
            Ok(value) => Some(format!("the run gives {}", value.to_string().to_lowercase())),
            Err(cause) => Some(cause.clone()),
        }
    }
}

impl From<ProtocolTask> for Task {
    fn from(protocol: ProtocolTask) -> Self {
        let limits = Limits { is_free: true, ..Limits::default() };
        Self { goals: Vec::new(), limits, protocol: Some(protocol) }
    }
}

impl Task {
    pub(super) fn check(&self, own: &Scenario) -> Result<(), String> {
        if let Some(protocol) = &self.protocol {
            return protocol.check(own);
        }
        if !(1..=MAX_GOALS).contains(&self.goals.len()) {
            return Err(format!("a task has from 1 to {MAX_GOALS} goals"));
        }
        self.limits
            .check(own, own)
            .map_err(|cause| format!("its own network breaks a limit: {cause}"))?;
        let has_new_labels = self.limits.allows(Change::Add) || self.limits.allows(Change::Labels);
        for goal @ Goal { fact, wanted } in &self.goals {
            if !goal.is_possible() {
                let expected = match fact.form() {
                    Form::Whether { .. } => "Yes or No",
                    Form::One { .. } => "Is(3), or Are([]) for none",
                    Form::List(_) => "Are([3, 5]), Includes([3]), AtMost(2) or AtLeast(2)",
                    Form::Number(_) => "Is(3), AtMost(3) or AtLeast(3)",
                };
                let (fact, wanted) = (written(fact), written(wanted));
                return Err(format!("{fact} cannot be {wanted}; it takes {expected}"));
            }
            let is_absent =
                |label: &u64| own.stations.iter().all(|station| u64::from(station.label) != *label);
            if let Some(label) =
                goal.labels().into_iter().find(is_absent).filter(|_| !has_new_labels)
            {
                return Err(format!(
                    "a goal names node {label}, which is not there and cannot be added"
                ));
            }
        }
        Ok(())
    }

    /// Plays `scenario` to `place`. The limits are not looked at.
    pub fn progress(&self, place: &Place, scenario: &Scenario) -> Progress {
        let snapshot = match scenario.setup() {
            Ok(setup) => Scene::at(place.clone()).play(&setup),
            Err(fault) => Err(fault.to_string()),
        };
        let mut values: Vec<Result<Value, String>> = Vec::new();
        for goal in &self.goals {
            values.push(match &snapshot {
                Ok(snapshot) => goal.fact.value(snapshot),
                Err(cause) => Err(cause.clone()),
            });
        }
        let round: Round = snapshot.map_or(0, |snapshot| snapshot.moment.round);
        Progress { round, values, ..Progress::default() }
    }

    /// How an answer to `step`, whose task this is, fares.
    pub async fn judge(&self, step: &LessonStep, answer: &Scenario) -> Progress {
        let Some(task) = &self.protocol else { return self.progress(&step.scene.place, answer) };
        let own: Scorecard = task.score(&step.scenario, &SCRIPT, &answer.script).await;
        Progress { scores: [own, task.score_rival(&step.scenario).await], ..Progress::default() }
    }

    pub fn sentences(&self) -> Vec<String> {
        let of_facts = || self.goals.iter().map(Goal::sentence).collect();
        self.protocol.as_ref().map_or_else(of_facts, ProtocolTask::goals)
    }

    /// What the student may do.
    pub fn rules(&self) -> String {
        self.protocol.as_ref().map_or_else(|| self.limits.sentence(), ProtocolTask::sentence)
    }

    /// Each goal in words, with what stands in its way, and whether it is met.
    pub fn standing(&self, progress: &Progress) -> Vec<(String, bool)> {
        let shortfalls: Vec<Option<String>> = match (&self.protocol, &progress.scores) {
            (Some(task), [own, rival]) => task.shortfalls(own, rival),
            _ => self
                .goals
                .iter()
                .zip(&progress.values)
                .map(|(goal, value)| goal.shortfall(value))
                .collect(),
        };
        let told = |(sentence, shortfall): (String, Option<String>)| match shortfall {
            Some(cause) if !cause.is_empty() => (format!("{sentence} ({cause})"), false),
            _ => (sentence, shortfall.is_none()),
        };
        self.sentences().into_iter().zip(shortfalls).map(told).collect()
    }

    /// The goals that are not met, each in words.
    pub fn unmet(&self, progress: &Progress) -> Vec<String> {
        self.standing(progress).into_iter().filter(|goal| !goal.1).map(|goal| goal.0).collect()
    }
}
