//! Questions: what can be asked of a moment, and choices to go with the run's answer.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Fact, Form, Scene, Value};
use crate::explain::snapshot::Snapshot;
use crate::sim::Label;
use crate::sim::protocols::Feature;
use crate::sim::run::journal::Death;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::sim::run::setup::Setup;

const USUAL_CHOICES: usize = 4;
/// Questions are offered about only so many nodes, transmitters, tokens and rumours.
const MAX_ASKED_ABOUT: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// Marked up, as `because` is.
    pub text: String,
    /// The answer is its value in `reveal`. With none, the author has said which choice is right.
    pub fact: Option<Fact>,
    /// In the lesson's own scenario. A students' copy leaves out the author's.
    pub answer: Option<Value>,
    pub choices: Vec<Choice>,
    pub reveal: Scene,
    pub because: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// Where there is no fact, it only tells the choices apart.
    pub value: Value,
    /// Marked up. If there are any, they are shown in place of the value.
    pub words: String,
}

impl Choice {
    pub fn of(value: Value) -> Self {
        Self { value, words: String::new() }
    }

    pub fn label(&self) -> String {
        if self.words.trim().is_empty() { self.value.to_string() } else { self.words.clone() }
    }
}

impl Question {
    /// Whether it, or a choice that has nothing else to show, is still without words.
    pub fn is_blank(&self) -> bool {
        let is_blank = |choice: &Choice| self.fact.is_none() && choice.words.trim().is_empty();
        self.text.trim().is_empty() || self.choices.iter().any(is_blank)
    }

    pub fn label_of(&self, value: &Value) -> String {
        let choice = self.choices.iter().find(|choice| choice.value == *value);
        choice.map_or_else(|| value.to_string(), Choice::label)
    }

    /// With no fact, a choice's value is its place in the list.
    pub fn renumber(&mut self) {
        let right =
            self.choices.iter().position(|choice| Some(&choice.value) == self.answer.as_ref());
        self.answer = right.map(|index| Value::Is(index as u64 + 1));
        self.choices
            .iter_mut()
            .zip(1..)
            .for_each(|(choice, number)| choice.value = Value::Is(number));
    }

    /// The answer in `setup`, which may differ from the lesson's own scenario.
    pub fn truth(&self, setup: &Arc<Setup>) -> Option<Value> {
        let snapshot = self.reveal.place.snapshot(setup).ok()?;
        let Some(fact) = self.fact else { return self.answer.clone() };
        fact.value(&snapshot).ok()
    }

    pub(super) fn check(&self) -> Result<(), String> {
        let is_offered =
            |answer: &&Value| self.choices.iter().any(|choice| choice.value == **answer);
        match self.answer.as_ref().filter(|answer| !is_offered(answer)) {
            Some(answer) => Err(format!(
                "the run's answer to the question is “{answer}”, which is not among the choices"
            )),
            None => Ok(()),
        }
    }
}

/// The facts that say something of this moment and its `selected` nodes, with their values.
pub fn question_candidates(snapshot: &Snapshot, selected: &[Label]) -> Vec<(Fact, Value)> {
    let (run, network) = (&*snapshot.run, snapshot.network());
    let (setup, selected) = (run.setup(), &selected[..selected.len().min(MAX_ASKED_ABOUT)]);
    let senders = network.labels(run.transmitters().iter().copied().take(MAX_ASKED_ABOUT));
    let has = |feature: Feature| setup.protocol.has(feature);
    let is_run = *setup.protocol != NO_PROTOCOL;
    let mut facts: Vec<Fact> = Vec::new();
    for (index, &node) in selected.iter().enumerate() {
        for &sender in &senders {
            facts.extend([Fact::Hears(sender, node), Fact::DrownedBy(sender, node)]);
        }
        for &other in &selected[index + 1..] {
            facts.extend([Fact::Neighbours(node, other), Fact::SameBox(node, other)]);
        }
        if has(Feature::Tokens) {
            facts.extend([Fact::LeastToken(node), Fact::Parent(node), Fact::Children(node)]);
        }
        if is_run {
            let rumours = 0..network.rumour_count().min(MAX_ASKED_ABOUT);
            facts.extend(rumours.map(|rumour| Fact::Holds(node, rumour as _)));
            facts.push(Fact::KnownNeighbours(node));
        }
    }
    if has(Feature::Tokens) {
        facts.extend([Fact::DyingTokens, Fact::LiveTokens, Fact::MostInternal]);
        let sources = network.labels(network.sources().take(MAX_ASKED_ABOUT));
        facts.extend(sources.iter().map(|&token| Fact::DiesAt(token)));
        facts.extend(sources.iter().map(|&token| Fact::HolderOf(token)));
    }
    for &sender in &senders {
        facts.extend([Fact::ListenersOf(sender), Fact::Addressee(sender)]);
    }
    if is_run {
        facts.extend([Fact::Transmitters, Fact::RumoursSent, Fact::EveryoneInformed]);
        facts.extend([Fact::AnythingBroken, Fact::Uninformed, Fact::InformedAt]);
        facts.extend([Fact::CountAwake, Fact::CountInformed, Fact::Roots]);
    }
    if has(Feature::Backbone) {
        facts.extend([Fact::Candidates, Fact::Leaders, Fact::Backbone, Fact::CountBackbone]);
        facts.extend([Fact::Dilution, Fact::SmallerDilutionWorks, Fact::ClosestPair]);
    }
    if setup.ssf().is_some() {
        facts.extend([Fact::SsfLength, Fact::SmallerSelectivityWorks]);
    }
    facts.extend([Fact::Connected, Fact::CountNodes, Fact::CountRumours, Fact::Diameter]);
    let is_small = network.node_count() <= super::MAX_IN_A_TASK;
    let mut values: Vec<(Fact, Value)> = Vec::new();
    for fact in facts.into_iter().filter(|fact| is_small || !fact.takes_runs()) {
        values.extend(fact.value(snapshot).ok().map(|value| (fact, value)));
    }
    values
}

impl Fact {
    /// The answer and a few near misses, in an order that does not tell them apart.
    pub fn choices(self, answer: &Value, snapshot: &Snapshot) -> Vec<Choice> {
        let Some(right) = answer.numbers() else {
            return vec![Choice::of(Value::Yes), Choice::of(Value::No)];
        };
        let others =
            self.other_members(&right, snapshot).into_iter().filter(|other| !right.contains(other));
        let near_misses: Vec<Vec<u64>> = match (self.form(), right.as_slice()) {
            (Form::Number(_), &[number]) => {
                // The answer's place among them varies with the answer and the round.
                let (gap, below) = ((number / 5).max(1), (number + snapshot.moment.round) % 4);
                let least = number - gap * below.min(number / gap);
                (0..USUAL_CHOICES as u64).map(|index| vec![least + gap * index]).collect()
            }
            (Form::Number(_), _) => (1..=3).map(|number| vec![number]).collect(),
            (_, [] | [_]) => others.map(|other| vec![other]).chain([Vec::new()]).collect(),
            (_, [first, rest @ ..]) => {
                let with = |base: &[u64], other: u64| [base, &[other]].concat();
                let changed = others.flat_map(|other| [with(&right, other), with(rest, other)]);
                [rest.to_vec()].into_iter().chain(changed).chain([vec![*first]]).collect()
            }
        };
        let mut chosen: BTreeSet<Vec<u64>> = BTreeSet::from([right]);
        for mut numbers in near_misses {
            numbers.sort_unstable();
            if chosen.len() < USUAL_CHOICES {
                chosen.insert(numbers);
            }
        }
        chosen.into_iter().map(|numbers| Choice::of(Value::of(numbers))).collect()
    }

    /// What else its value could hold: tokens, rumours, or nodes from the nearest on.
    fn other_members(self, right: &[u64], snapshot: &Snapshot) -> Vec<u64> {
        let network = snapshot.network();
        let labels: Vec<Label> = match self {
            Self::DyingTokens => {
                let is_earlier = |death: Death| death.round < snapshot.moment.round;
                let lives = snapshot.run.journal().tokens.iter();
                lives
                    .filter(|life| !life.death.is_some_and(is_earlier))
                    .map(|life| life.token)
                    .collect()
            }
            Self::LiveTokens | Self::LeastToken(_) => network.labels(network.sources()),
            Self::RumoursSent => {
                return (0..network.rumour_count() as u64).take(USUAL_CHOICES).collect();
            }
            _ => {
                let named = right.iter().map(|&label| label as Label).chain(self.labels());
                let centre = named.filter_map(|label| network.index_of(label)).next().unwrap_or(0);
                let mut nodes = Vec::from_iter(network.nodes());
                nodes.sort_by(|&a, &b| {
                    network.distance(centre, a).total_cmp(&network.distance(centre, b))
                });
                let is_about_itself = |label: &Label| {
                    self.labels().contains(label)
                        && !matches!(self, Self::DiesAt(_) | Self::HolderOf(_))
                };
                nodes
                    .into_iter()
                    .map(|node| network.label(node))
                    .filter(|label| !is_about_itself(label))
                    .collect()
            }
        };
        labels.into_iter().take(right.len() + USUAL_CHOICES).map(u64::from).collect()
    }
}
