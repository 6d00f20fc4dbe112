//! What a step shows: a moment, and what to point at in it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::notation::written;
use super::{Fact, Value, When};
use crate::explain::snapshot::Snapshot;
use crate::lab::sweep::Sweep;
use crate::sim::node::rumours::Rumour;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, Round};
use crate::words::{self, grouped};

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub place: Place,
    /// The round of `place` in the lesson's own scenario, once the step has been played.
    pub round: Round,
    pub highlight: Vec<Label>,
    /// A sender and a listener, whose reception is explained.
    pub why: Option<(Label, Label)>,
    /// The rumour whose holders are pointed out.
    pub follow: Option<Rumour>,
    /// The nodes that fill the picture. With none, all do.
    pub frame: Vec<Label>,
    /// Its chart takes the network's place. It runs under the model and the constants on show.
    pub sweep: Option<Arc<Sweep>>,
    /// They hold in the lesson's own scenario.
    pub claims: Vec<(Fact, Value)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Run(When),
    /// These nodes transmit, with no protocol.
    Sandbox(Vec<Label>),
}

/// The parts of the window that a step can open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum View {
    Why,
    Node,
    Code,
    Rumours,
    Events,
    Schedule,
    Lifelines,
    Radio,
    Pipeline,
    Standings,
    Zones,
    TurnNumbers,
    Disagreements,
    WhatIf,
    NodesEye,
    Dilution,
    ClosestPair,
    Pipelining,
    SmallestToken,
    InternalNodes,
}

impl Scene {
    pub fn at(place: Place) -> Self {
        let (highlight, frame) = (Vec::new(), Vec::new());
        Self {
            place,
            round: 0,
            highlight,
            why: None,
            follow: None,
            frame,
            sweep: None,
            claims: Vec::new(),
        }
    }

    /// The node through whose eyes it is seen, with these views open.
    pub fn viewer(&self, shown: &[View]) -> Option<Label> {
        let listener: Option<Label> = self.why.map(|(_, listener)| listener);
        let first: Option<Label> = listener.or_else(|| self.highlight.iter().copied().min());
        first.filter(|_| shown.contains(&View::NodesEye) && matches!(self.place, Place::Run(_)))
    }

    /// Plays to the scene, and checks all that it names and claims.
    pub fn play(&self, setup: &Arc<Setup>) -> Result<Snapshot, String> {
        let transmitters: &[Label] =
            if let Place::Sandbox(labels) = &self.place { labels } else { &[] };
        let mut named = self.highlight.iter().chain(&self.frame).chain(transmitters);
        if let Some(label) = named.find(|&&label| setup.network.index_of(label).is_none()) {
            return Err(format!("there is no node {label}"));
        }
        let rumours = setup.network.rumour_count();
        if let Some(rumour) = self.follow.filter(|&rumour| rumour as usize >= rumours) {
            return Err(format!("there is no rumour {rumour}"));
        }
        let snapshot = self.place.snapshot(setup)?;
        if let Some((sender, listener)) = self.why {
            Fact::Hears(sender, listener).value(&snapshot)?;
        }
        for (fact, claimed) in &self.claims {
            let actual = fact.value(&snapshot)?;
            check_claim(*fact, claimed, &actual)?;
        }
        Ok(snapshot)
    }

    /// Plays to the scene, and notes its round.
    pub(super) fn locate(&mut self, setup: &Arc<Setup>) -> Result<Snapshot, String> {
        let snapshot: Snapshot = self.play(setup)?;
        self.round = if let Place::Run(_) = self.place { snapshot.moment.round } else { 0 };
        Ok(snapshot)
    }
}

pub(super) fn check_claim(fact: Fact, claimed: &Value, actual: &Value) -> Result<(), String> {
    if claimed == actual {
        return Ok(());
    }
    Err(format!("it claims that {} is “{claimed}”, but the run gives “{actual}”", written(&fact)))
}

impl Place {
    /// `None` in a run.
    pub fn transmitters(&self) -> Option<Vec<Label>> {
        if let Self::Sandbox(transmitters) = self { Some(transmitters.clone()) } else { None }
    }

    pub fn snapshot(&self, setup: &Arc<Setup>) -> Result<Snapshot, String> {
        Ok(match self {
            Self::Run(when) => {
                let round: Round = when.round(setup)?;
                Snapshot::reach(setup.start(), round)
            }
            Self::Sandbox(transmitters) => Snapshot::of_sandbox(setup, transmitters),
        })
    }

    /// As in "at the end of the run".
    pub fn in_words(&self) -> String {
        match self {
            Self::Sandbox(labels) if labels.is_empty() => "while nobody transmits".to_owned(),
            Self::Sandbox(labels) => {
                let transmit = words::agreeing("transmit[s|]", labels.len());
                format!("while {} {transmit}", words::nodes(labels))
            }
            Self::Run(When::Round(round)) => format!("in round {}", grouped(round)),
            Self::Run(when) => when.in_words(),
        }
    }
}
