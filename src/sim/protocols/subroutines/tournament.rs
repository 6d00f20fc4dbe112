//! A tournament (Gran-Dep-Collect-Info), on grids that double until they reach the pivotal one.
//!
//! At each level a cell has at most one active node in each quarter. Each has a slot, diluted on
//! that level's own grid, and the least label stays active.

use super::composed::{Routine, Stage, Tick};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::report::Inspection;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Matrix, Pattern, Slots, Turn};
use crate::sim::{Label, Round};

const QUARTERS: u64 = 4;

pub static TOURNAMENT: PhaseKind = PhaseKind {
    name: "tournament",
    title: "Tournament",
    purpose: "On ever coarser grids, the least source of each cell beats the others, until one root \
              is left in each box.",
    code: pseudocode::TOURNAMENT,
    ..super::collect::COLLECT
};

/// One node's part, for as long as it wins.
#[derive(Clone, Debug)]
pub struct Tournament {
    slots: Slots,
    /// Levels played so far.
    level: u64,
    /// Heard in its cell at this level, each with its first child.
    rivals: Vec<(Label, Option<Label>)>,
    pub beaten: bool,
}

impl Tournament {
    pub fn slots_needed(depth: u32) -> u64 {
        QUARTERS * u64::from(depth)
    }

    pub fn new(slots: Slots) -> Self {
        Self { slots, level: 0, rivals: Vec::new(), beaten: false }
    }

    pub fn cue(slots: Slots, round: Round) -> Cue {
        let slot = slots.slot_at(round).unwrap_or(0);
        let depth = depth_at(slots, slot / QUARTERS);
        let cells = if depth == 0 {
            "whole boxes".to_owned()
        } else {
            format!("cells 1/{} of a box wide", 1_u64 << depth)
        };
        Cue {
            activity: format!("Tournament in {cells}"),
            turn: slots.turn_at(round).map(|turn| Turn {
                depth,
                quarter: Some(slot % QUARTERS),
                ..turn
            }),
            matrix: Some(Matrix::of_slots(Pattern::Quarters { depth }, slots, round)),
            thread: None,
        }
    }

    /// The slots and the grid of the level that it is to play.
    fn bout(&self) -> Option<(Slots, u32)> {
        (!self.beaten && self.level * QUARTERS < self.slots.count).then(|| {
            (self.slots.part(self.level * QUARTERS, QUARTERS), depth_at(self.slots, self.level))
        })
    }

    fn transmission(&self, me: &Member) -> Option<Round> {
        let (slots, depth) = self.bout()?;
        slots.round(grid::quarter(me.position, depth), slots.turn_of(me.position, depth))
    }

    pub fn next_turn(&self, me: &Member, after: Round) -> Option<Round> {
        self.transmission(me).filter(|&round| round > after).or(Some(self.bout()?.0.end()))
    }

    pub fn transmit(&self, me: &Member, round: Round) -> Option<Says> {
        let Point { x, y } = me.position;
        (self.transmission(me) == Some(round)).then(|| Says::Contest {
            x,
            y,
            first_child: me.first_child(),
        })
    }

    pub fn receive(&mut self, me: &Member, round: Round, from: Label, message: BoxMessage) {
        if let Says::Contest { x, y, first_child } = message.says
            && let Some((slots, depth)) = self.bout()
            && round > slots.start
            && grid::cell(Point::new(x, y), depth) == grid::cell(me.position, depth)
        {
            self.rivals.push((from, first_child));
        }
    }

    /// At the end of a level, returns the rivals that it met.
    pub fn conclude(&mut self, me: &Member, round: Round) -> Option<Vec<(Label, Option<Label>)>> {
        self.bout().filter(|bout| bout.0.end() == round)?;
        self.level += 1;
        self.beaten = self.rivals.iter().any(|rival| rival.0 < me.label);
        Some(std::mem::take(&mut self.rivals))
    }
}

/// The grids run from side γ/2^(J − 1) up to γ.
fn depth_at(slots: Slots, level: u64) -> u32 {
    (slots.count / QUARTERS - 1 - level) as u32
}

/// The tournament among the sources, in which the losers join the winner's message tree.
pub struct TournamentStage(Slots);

impl TournamentStage {
    pub fn after(previous: Slots, depth: u32) -> Self {
        Self(previous.then(Tournament::slots_needed(depth)))
    }
}

impl Stage for TournamentStage {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        let length = QUARTERS * self.0.slot_length();
        PlannedPhase::of(
            &TOURNAMENT,
            Steps { name: "level", length, count: self.0.count / QUARTERS },
        )
    }

    fn cue(&self, round: Round) -> Cue {
        Tournament::cue(self.0, round)
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Competing(Tournament::new(self.0))))
    }
}

#[derive(Clone)]
struct Competing(Tournament);

impl Routine for Competing {
    fn slots(&self) -> Slots {
        self.0.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        self.0.next_turn(me, now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        self.0.transmit(me, now.round)
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        let rivals = self.0.rivals.len();
        self.0.receive(me, now.round, from, message);
        if self.0.rivals.len() > rivals {
            me.applied.note(now.round, pseudocode::NOTE_RIVAL);
        }
    }

    fn inspect(&self, _now: Tick, inspection: &mut Inspection) {
        inspection.list("rivals in its cell", self.0.rivals.iter().map(|rival| rival.0));
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if let Some(rivals) = self.0.conclude(me, now.round) {
            me.merge(&rivals, now.round);
        }
    }
}
