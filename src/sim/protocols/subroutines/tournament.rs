//! A tournament (Gran-Dep-Collect-Info), on grids that double until they reach the pivotal one.
//!
//! At each level a cell has at most one active node in each quarter. Each has a slot, diluted on
//! that level's own grid, and the least label stays active.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::message_tree::{
    self, ADOPT, ONE_TREE, ONE_TREE_A_BOX, RETIRE, Rival, check_trees, split_sources,
};
use super::stage::{Overview, Routine, Stage};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Matrix, Pattern, Slots, Turn};
use crate::sim::{Label, Round};
use crate::words::grouped;

const QUARTERS: u64 = 4;

pub const CONTEST: Rule = "speak in my quarter's slot";
pub const NOTE_RIVAL: Rule = "note the rivals in my cell";

pub const LEVEL_IS_OVER: &str = "This round ends a level of the tournament: all four quarters of each cell have had their slot.";

static TOURNAMENT: PhaseKind = PhaseKind {
    name: "tournament",
    title: "Tournament",
    purpose: "On ever coarser grids, the least source of each cell beats the others, until one root \
              is left in each box.",
    routine: false,
    goal: ONE_TREE,
    guarantees: &[&ONE_TREE_A_BOX],
    code: &[
        (0, "each root, from fine grid to coarse:"),
        (1, CONTEST),
        (1, NOTE_RIVAL),
        (1, ADOPT),
        (1, RETIRE),
    ],
    paper: "Section 3.2, Gran-Dep-Collect-Info",
    departure: "The paper's grids do not nest in the pivotal grid, and a box's cells would transmit \
                together. Here each grid halves the box, and is diluted on itself with the one δ of all phases.",
};

/// One node's part, for as long as it wins.
#[derive(Clone, Debug)]
pub struct Tournament {
    slots: Slots,
    /// Levels played so far.
    level: u64,
    /// Heard in its cell at this level.
    rivals: Vec<Rival>,
    /// What it said at the level before.
    said: Option<Says>,
    pub beaten: bool,
}

impl Tournament {
    pub fn slots_needed(depth: u32) -> u64 {
        QUARTERS * u64::from(depth)
    }

    pub fn new(slots: Slots) -> Self {
        Self { slots, level: 0, rivals: Vec::new(), said: None, beaten: false }
    }

    pub fn cue(slots: Slots, speakers: &'static str, round: Round) -> Cue {
        let slot = slots.slot_at(round).unwrap_or(0);
        let depth = depth_at(slots, slot / QUARTERS);
        let quarter = Some(slot % QUARTERS);
        Cue {
            activity: format!("Tournament in {}", cells(depth)),
            speakers,
            turn: slots.turn_at(round).map(|turn| Turn { depth, quarter, ..turn }),
            matrix: Some(Matrix::of_slots(Pattern::Quarters { depth }, slots, round)),
            ..Cue::default()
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

    /// `stake` says why the node takes part.
    pub fn transmit(
        &mut self,
        me: &Member,
        now: &Now,
        stake: impl FnOnce() -> String,
    ) -> Option<Sent<Says>> {
        self.transmission(me).filter(|&due| due == now.round)?;
        let Point { x, y } = me.position;
        let says = Says::Contest { x, y, first_child: me.first_child() };
        let is_repeat = self.said.replace(says) == Some(says);
        let (_, depth) = self.bout()?;
        Some(now.send(says, || {
            Reason::by(CONTEST)
                .does("says its label, to beat any larger rival near it")
                .caption("competes").for_box()
                .because(format!("{} Rivals knock each other out in ever larger areas, now in {}, and the least label in each wins.", stake(), cells(depth)))
                .if_no_news("No rival in its cell hears it, so it beats nobody here. The sender cannot know that beforehand.")
                .repeats(is_repeat)
        }))
    }

    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        if let Says::Contest { x, y, first_child } = message.says
            && let Some((slots, depth)) = self.bout()
            && now.round > slots.start
            && grid::cell(Point::new(x, y), depth) == grid::cell(me.position, depth)
        {
            self.rivals.push((from, first_child));
            now.note(NOTE_RIVAL, || format!("note[s|] node {from} as a rival in [its|their] cell"));
        }
    }

    /// At the end of a level, returns the rivals that it met.
    pub fn conclude(&mut self, me: &Member, round: Round) -> Option<Vec<Rival>> {
        self.bout().filter(|bout| bout.0.end() == round)?;
        self.level += 1;
        self.beaten = self.rivals.iter().any(|rival| rival.0 < me.label);
        Some(std::mem::take(&mut self.rivals))
    }
}

fn cells(depth: u32) -> String {
    match depth {
        0 => "whole boxes".to_owned(),
        _ => format!("cells 1/{} of a box wide", grouped(1_u64 << depth)),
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
        Tournament::cue(self.0, "Only roots play in the tournament.", round)
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Competing(Tournament::new(self.0))))
    }

    /// Trees change only between levels.
    fn goal_holds(&self, all: &Overview) -> bool {
        (all.round - self.0.start).is_multiple_of(QUARTERS * self.0.slot_length())
            && split_sources(all).is_empty()
    }

    fn promises_delivery(&self, _says: Says) -> bool {
        false
    }

    fn check_end<'a>(&self, all: &'a Overview, journal: &'a mut Journal) {
        check_trees(all, journal)
    }
}

#[derive(Clone)]
struct Competing(Tournament);

impl Routine for Competing {
    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.0.next_turn(me, now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        self.0.transmit(me, now, || {
            "It is an unbeaten source, and its box must end up with one root.".to_owned()
        })
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.0.receive(me, now, from, message);
    }

    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if let Some(rivals) = self.0.conclude(me, now.round) {
            message_tree::merge(me, now, &rivals, |rule| {
                Reason::by(rule).turn(LEVEL_IS_OVER).because(
                    "Of the roots that hear each other in a cell, only the least label stays one.",
                )
            });
        }
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("rivals in its cell", self.0.rivals.iter().map(|rival| rival.0));
    }
}
