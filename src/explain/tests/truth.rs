//! Holds the sentences of runs to the trace, which knows nothing of events or reasons.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde_json::{Map, Value};

use super::claims::CLAIMS;
use super::{setups, unsafe_setups};
use crate::explain::stops::{Pace, Stop};
use crate::explain::story::{Passage, Story};
use crate::sim::run::setup::Setup;
use crate::sim::tests::airs;

pub struct Said {
    pub round: u64,
    pub from: u64,
    pub kind: String,
    pub rumour: Option<u64>,
    pub body: Map<String, Value>,
    listeners: Vec<u64>,
}

impl Said {
    pub fn word(&self, name: &str) -> Option<u64> {
        self.body.get(name)?.as_u64()
    }
}

/// One phrase of one sentence, about one node.
#[derive(Clone)]
pub struct Case<'a> {
    setup: &'a Setup,
    /// Up to the end of this round, and after it.
    trace: (&'a [Said], &'a [Said]),
    pub round: u64,
    /// The node that the passage is about, and the one that the sentence is about.
    pub actor: u64,
    pub who: u64,
    /// The sentence's numbers, and where the phrase's begin.
    numbers: &'a [Vec<u64>],
    first: usize,
}

impl Case<'_> {
    pub fn all(&self, index: usize) -> Vec<u64> {
        self.numbers[index].clone()
    }

    pub fn list(&self, index: usize) -> Vec<u64> {
        self.all(self.first + index)
    }

    pub fn n(&self, index: usize) -> u64 {
        self.list(index)[0]
    }

    pub fn of_actor(&self) -> Self {
        Self { who: self.actor, ..*self }
    }

    fn index(&self, label: u64) -> usize {
        self.setup.network.index_of(label as u32).unwrap()
    }

    pub fn exists(&self, label: u64) -> bool {
        self.setup.network.index_of(label as u32).is_some()
    }

    pub fn everyone(&self, holds: impl Fn(u64) -> bool) -> bool {
        self.setup.network.stations().iter().all(|station| holds(station.label.into()))
    }

    pub fn neighbours(&self, label: u64) -> Vec<u64> {
        let network = &self.setup.network;
        network.neighbours(self.index(label)).map(|node| network.label(node).into()).collect()
    }

    pub fn in_one_box(&self, a: u64, b: u64) -> bool {
        self.setup.network.grid_box(self.index(a)) == self.setup.network.grid_box(self.index(b))
    }

    pub fn are_mates(&self) -> bool {
        self.in_one_box(self.who, self.actor)
    }

    pub fn is_source(&self, label: u64) -> bool {
        !self.own_rumours(label).is_empty()
    }

    pub fn own_rumours(&self, label: u64) -> std::ops::Range<u64> {
        let stations = self.setup.network.stations();
        let first: u32 = stations[..self.index(label)].iter().map(|station| station.rumours).sum();
        first.into()..(first + stations[self.index(label)].rumours).into()
    }

    pub fn holds_all(&self, label: u64) -> bool {
        let held =
            self.heard_by(label).filter_map(|said| said.rumour).chain(self.own_rumours(label));
        BTreeSet::from_iter(held).len() == self.setup.network.rumour_count()
    }

    pub fn learns(&self, label: u64) -> bool {
        self.rumour_in_the_air().is_some_and(|rumour| {
            !self.own_rumours(label).contains(&rumour)
                && self.heard_by(label).filter(|said| said.rumour == Some(rumour)).count() == 1
        })
    }

    pub fn rumour_in_the_air(&self) -> Option<u64> {
        self.said_by(self.actor).rumour
    }

    /// The sources that heard no smaller one say hello.
    pub fn tokens(&self) -> Vec<u64> {
        let survives = |&label: &u64| {
            self.is_source(label)
                && self.heard_by(label).all(|said| said.kind != "hello" || said.from > label)
        };
        self.setup
            .network
            .stations()
            .iter()
            .map(|station| station.label.into())
            .filter(survives)
            .collect()
    }

    pub fn knows_token(&self, token: u64) -> bool {
        token == self.who || self.heard().any(|said| said.word("token") == Some(token))
    }

    pub fn is_never_sent_again(&self, token: u64) -> bool {
        self.future().all(|said| said.word("token") != Some(token))
    }

    pub fn future(&self) -> impl Iterator<Item = &Said> {
        self.trace.1.iter()
    }

    fn now(&self) -> impl Iterator<Item = &Said> {
        self.trace.0.iter().rev().take_while(|said| said.round == self.round)
    }

    pub fn is_silent(&self) -> bool {
        self.now().next().is_none()
    }

    pub fn transmits(&self, label: u64) -> bool {
        self.now().any(|said| said.from == label)
    }

    pub fn said_by(&self, label: u64) -> &Said {
        self.now().find(|said| said.from == label).expect("it transmits")
    }

    pub fn sends(&self) -> &Said {
        self.said_by(self.who)
    }

    pub fn listeners(&self) -> Vec<u64> {
        self.said_by(self.actor).listeners.clone()
    }

    pub fn hears(&self) -> Option<&Said> {
        Some(self.said_by(self.actor)).filter(|said| said.listeners.contains(&self.who))
    }

    pub fn misses(&self) -> bool {
        self.missed(self.who, self.actor, self.round).is_some()
    }

    pub fn missed(&self, listener: u64, sender: u64, round: u64) -> Option<&Said> {
        let said = self.trace.0.iter().rfind(|said| (said.from, said.round) == (sender, round))?;
        (self.neighbours(sender).contains(&listener) && !said.listeners.contains(&listener))
            .then_some(said)
    }

    pub fn heard_by(&self, label: u64) -> impl DoubleEndedIterator<Item = &Said> {
        self.trace.0.iter().filter(move |said| said.listeners.contains(&label))
    }

    pub fn heard(&self) -> impl DoubleEndedIterator<Item = &Said> {
        self.heard_by(self.who)
    }

    pub fn sent_by(&self, label: u64) -> impl DoubleEndedIterator<Item = &Said> {
        self.trace.0.iter().filter(move |said| said.from == label)
    }

    pub fn sent(&self) -> impl DoubleEndedIterator<Item = &Said> {
        self.sent_by(self.who)
    }
}

fn trace(setup: &Arc<Setup>) -> Vec<Said> {
    let label = |node| u64::from(setup.network.label(node));
    let mut trace = Vec::new();
    for (round, air) in airs(setup) {
        trace.extend(air.transmissions.iter().map(|sent| Said {
            round,
            from: label(sent.sender),
            kind: sent.kind.clone(),
            rumour: sent.rumour.map(u64::from),
            body: sent.body.clone(),
            listeners: air.listeners_of(sent.sender).map(label).collect(),
        }));
    }
    trace
}

/// "Nodes 3 and 5 learn rumour 1,204." as "Nodes # learn rumour #." with its numbers.
fn shape(sentence: &str) -> (String, Vec<Vec<u64>>) {
    let (mut shape, mut numbers, mut rest) = (String::new(), Vec::<Vec<u64>>::new(), sentence);
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_digit()) {
        let (before, from) = rest.split_at(start);
        let run =
            from.split(|letter: char| !letter.is_ascii_digit() && letter != ',').next().unwrap();
        let digits = run.trim_end_matches(',');
        rest = &from[digits.len()..];
        if numbers.is_empty() || ![", ", " and "].contains(&before) {
            shape.extend([before, "#"]);
            numbers.push(Vec::new());
        }
        // "and 3 more" ends a list.
        match rest.strip_prefix(" more") {
            Some(after) => rest = after,
            None => numbers.last_mut().unwrap().push(digits.replace(',', "").parse().unwrap()),
        }
    }
    (shape + rest, numbers)
}

#[test]
fn every_sentence_that_names_a_node_a_token_or_a_rumour_is_borne_out_by_the_trace() {
    let mut tested: BTreeSet<&str> = BTreeSet::new();
    let mut faults: BTreeMap<&str, String> = BTreeMap::new();
    // Only under the safe family do candidates speak by rank.
    let elections = setups().filter(|setup| setup.protocol.name == "local");
    let elections = elections.enumerate().map(|(index, setup)| {
        (
            format!(
                "election \
     {index}"
            ),
            setup,
        )
    });
    for (name, setup) in unsafe_setups().chain(elections) {
        let (trace, mut run, mut told) = (trace(&setup), setup.start(), BTreeMap::new());
        // The first stops of each phase, the silent round before each, and every turning point.
        while let Some(next) = run.next_event() {
            let round = if next > run.round() + 1 && next % 7 == 0 { next - 1 } else { next };
            run.watch_to(round);
            let count = told.entry(run.journal().phase_at(round).unwrap().start).or_insert(0);
            let stop = Pace::DEFAULT.judge(&*run);
            if stop < Some(Stop::TurningPoint)
                && (*count > 120 || (stop.is_none() && round % 5 != 0))
            {
                continue;
            }
            *count += 1;
            let story = Story::of(&*run);
            let asides = story
                .milestones
                .iter()
                .cloned()
                .chain(story.untold(&[&story.passages[0]]))
                .map(|text| (&[][..], text));
            let parts = story.passages.iter().flat_map(|passage| {
                let Passage { what, what_for, heard, because, turn, result, .. } = passage;
                [what, what_for, heard, because, turn, result]
                    .map(|text| (&passage.nodes[..], text.clone()))
            });
            for (actors, text) in parts.chain(asides) {
                for sentence in text.split_inclusive(". ").map(str::trim) {
                    let (shape, numbers) = shape(sentence);
                    let actors = if actors.is_empty() {
                        vec![0]
                    } else {
                        Vec::from_iter(actors.iter().map(|&label| label.into()))
                    };
                    let is_about_others =
                        shape.starts_with("Node #") || shape.starts_with("Nodes #");
                    let mut is_held = false;
                    for (phrase, holds) in CLAIMS {
                        let Some(at) = shape.find(phrase) else { continue };
                        let (first, trace) = (
                            shape[..at].matches('#').count(),
                            trace.split_at(trace.partition_point(|said| said.round <= round)),
                        );
                        for &who in if is_about_others { &numbers[0] } else { &actors } {
                            let case = Case {
                                setup: &setup,
                                trace,
                                round,
                                actor: actors[0],
                                who,
                                numbers: &numbers,
                                first,
                            };
                            if !holds(&case) {
                                faults
                                    .entry(phrase)
                                    .or_insert(format!("{name}, round {round}: {sentence}"));
                            }
                        }
                        is_held = true;
                        tested.insert(phrase);
                    }
                    let names_something =
                        ["ode #", "odes #", "oken #", "okens #", "umour #", "abel #"]
                            .iter()
                            .any(|noun| shape.contains(noun));
                    if names_something && !is_held {
                        faults.entry("no claim covers it").or_insert(format!("{name}: {sentence}"));
                    }
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    let untested = Vec::from_iter(
        CLAIMS.iter().map(|claim| claim.0).filter(|phrase| !tested.contains(phrase)),
    );
    assert!(untested.is_empty(), "{untested:#?}");
}
