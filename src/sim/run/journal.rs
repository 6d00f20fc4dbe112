//! What has been noted about a run so far. It grows with n and k, never with the run's length.

use std::fmt;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::handover::{Handover, SentBaton};
use super::incidents::Incident;
use super::losses::Losses;
use crate::sim::node::event::Miss;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::phase::{Phase, PlannedPhase, Step};
use crate::sim::{Label, Round};
use crate::words::grouped;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Journal {
    /// In order and without gaps; none is empty.
    pub phases: Vec<Phase>,
    /// One for round 0 and one for each round that changed a count.
    pub samples: Vec<Sample>,
    /// Ascending by token.
    pub tokens: Vec<TokenLife>,
    /// The last handover that has ended, and the one after it.
    pub handovers: [Handover; 2],
    /// In the order in which they broke.
    pub broken: Vec<Breach>,
    /// The BTD tree as `[parent, child]`, each parent's children in the order of its visits.
    pub tree: Option<Arc<[[Label; 2]]>>,
    /// Ascending.
    pub backbone: Option<Arc<[Label]>>,
    pub informed_at: Option<Round>,
    pub transmissions: u64,
    pub receptions: u64,
    /// Times that a node was in range of a transmitter and did not receive from it.
    pub failed_receptions: u64,
    /// The last round in which somebody transmitted.
    pub last_busy: Option<Round>,
    pub losses: Losses,
    /// The first round whose radio differs from that of the run with no incidents.
    pub first_disturbed: Option<Round>,
    /// Each incident but random loss, with the round in which it began or ended.
    pub incident_log: Vec<(Round, Incident)>,
    /// By their places in the setup: the incidents that have prevented a transmission or a reception.
    pub effective: FixedBitSet,
    /// It ends the run.
    pub script_error: Option<Box<ScriptError>>,
    /// Whether a script has used chance.
    pub has_tossed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScriptError {
    pub line: Option<usize>,
    /// There is none if the script fails before any node runs it.
    pub node: Option<Label>,
    pub round: Round,
    pub cause: String,
}

/// "line 7, node 3, round 5: …"
impl fmt::Display for ScriptError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!("line {line}"));
        let node = self.node.map(|node| format!("node {node}, round {}", grouped(self.round)));
        let place: String = Vec::from_iter(line.into_iter().chain(node)).join(", ");
        write!(out, "{place}{}{}", if place.is_empty() { "" } else { ": " }, self.cause)
    }
}

/// The first time that a guarantee broke.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    pub guarantee: &'static Guarantee,
    pub round: Round,
    /// The nodes concerned.
    pub nodes: Vec<Label>,
    /// The lost reception that led to it, where that is known.
    pub cause: Option<Miss>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub awake: usize,
    /// Nodes that hold every rumour.
    pub informed: usize,
    pub live_tokens: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub round: Round,
    pub counts: Counts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenLife {
    /// Also the label of the node that issued it.
    pub token: Label,
    pub issued: Round,
    pub death: Option<Death>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Death {
    pub round: Round,
    pub at: Label,
    /// The smaller token that the node knew.
    pub beaten_by: Option<Label>,
    /// From whom the node first heard of that token, and when, unless it issued it.
    pub warning: Option<(Label, Round)>,
    /// If it knew none: the last transmission of the message that it never heard.
    pub miss: Option<Miss>,
}

impl Journal {
    /// Starts a phase after round `start`, cutting short whatever was running.
    pub fn begin_phase(&mut self, start: Round, planned: PlannedPhase) {
        self.close_phases(start);
        if planned.rounds() > 0 {
            self.phases.push(Phase::after(start, planned));
        }
    }

    pub(super) fn close_phases(&mut self, end: Round) {
        self.phases.retain(|phase| phase.start < end);
        if let Some(last) = self.phases.last_mut() {
            last.end = end;
        }
    }

    fn phase_index(&self, round: Round) -> Option<usize> {
        self.phases.iter().position(|phase| phase.start < round && round <= phase.end)
    }

    /// Round 0 is in no phase.
    pub fn phase_at(&self, round: Round) -> Option<&Phase> {
        self.phase_index(round).map(|index| &self.phases[index])
    }

    pub fn phase_at_mut(&mut self, round: Round) -> Option<&mut Phase> {
        self.phase_index(round).map(|index| &mut self.phases[index])
    }

    /// For the round at which the run stands.
    pub fn handover_at(&self, round: Round) -> Option<&Handover> {
        let holds = |it: &&Handover| it.start < round && round <= it.end && !it.batons.is_empty();
        self.handovers.iter().find(holds)
    }

    pub fn step_at(&self, round: Round) -> Option<Step> {
        self.phase_at(round)?.step_at(round)
    }

    /// The phases that `round` is in, or that start right after it, and whose goal is still open.
    pub fn open_goals(&mut self, round: Round) -> impl Iterator<Item = &mut Phase> {
        let is_open = move |phase: &&mut Phase| {
            phase.goal_met.is_none() && (phase.start..=phase.end).contains(&round)
        };
        self.phases.iter_mut().filter(is_open)
    }

    /// Notes that `guarantee` broke, if there are `culprits` and it had held so far.
    pub fn check(&mut self, guarantee: &'static Guarantee, round: Round, culprits: Vec<Label>) {
        self.blame(guarantee, round, culprits, None);
    }

    pub fn is_broken(&self, guarantee: &Guarantee) -> bool {
        self.broken.iter().any(|known| known.guarantee == guarantee)
    }

    /// As `check`, with the lost reception that is to blame.
    pub fn blame(
        &mut self,
        guarantee: &'static Guarantee,
        round: Round,
        mut culprits: Vec<Label>,
        cause: Option<Miss>,
    ) {
        if !culprits.is_empty() && !self.is_broken(guarantee) {
            culprits.sort_unstable();
            culprits.dedup();
            self.broken.push(Breach { guarantee, round, nodes: culprits, cause });
        }
    }

    /// The lost reception that ended the smallest token, if one did.
    pub fn smallest_token_lost(&self) -> Option<(Label, Miss)> {
        let life = self.tokens.first()?;
        Some((life.token, life.death?.miss?))
    }

    pub fn counts(&self) -> Counts {
        self.samples.last().map(|sample| sample.counts).unwrap_or_default()
    }

    /// `in_range` is how many receptions there would have been, had none failed.
    pub(super) fn count_traffic(
        &mut self,
        round: Round,
        sent: usize,
        heard: usize,
        in_range: usize,
    ) {
        if sent == 0 {
            return;
        }
        self.transmissions += sent as u64;
        self.receptions += heard as u64;
        self.failed_receptions += (in_range - heard) as u64;
        self.last_busy = Some(round);
        if let Some(phase) = self.phase_at_mut(round) {
            phase.busy_rounds += 1;
            phase.useful_rounds += u64::from(phase.goal_met.is_none());
        }
    }

    pub(super) fn sample(&mut self, round: Round, counts: Counts) {
        if self.samples.is_empty() || self.counts() != counts {
            self.samples.push(Sample { round, counts });
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let culprits: usize = self.broken.iter().map(|breach| size_of_val(&*breach.nodes)).sum();
        // They count twice, as a B-tree's nodes are at least half full.
        let batons: usize = self.handovers.iter().map(|handover| handover.batons.len()).sum();
        size_of_val(&*self.phases)
            + size_of_val(&*self.samples)
            + size_of_val(&*self.tokens)
            + size_of_val(&*self.incident_log)
            + 2 * batons * size_of::<(Label, SentBaton)>()
            + self.losses.heap_bytes()
            + culprits
    }
}
