//! A tournament (Gran-Dep-Collect-Info), on grids that double until they reach the pivotal one.
//!
//! At each level a cell has at most one active node in each quarter. Each has a slot, diluted on
//! that level's own grid, and the least label stays active.

mod checks;
pub mod narration;

use super::message_tree::{self, Meeting, Rival};
use super::pairing::Role;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::radio::grid;

const QUARTERS: u64 = 4;

enum Action<'a> {
    Competes { me: &'a Member, role: Role, is_repeat: bool },
    NotesRival(Label),
}

/// One node's part, for as long as it wins.
#[derive(Clone, Debug)]
pub struct Tournament {
    slots: Slots,
    /// Levels played so far.
    level: u64,
    /// Those that it has heard in its cell at this level.
    rivals: Vec<Rival>,
    /// What it said at the level before.
    said: Option<Payload>,
    pub beaten: bool,
}

impl Tournament {
    pub fn slots_needed(depth: u32) -> u64 {
        QUARTERS * u64::from(depth)
    }

    pub fn new(slots: Slots) -> Self {
        Self { slots, level: 0, rivals: Vec::new(), said: None, beaten: false }
    }

    /// The slots and the grid of the level that it is to play.
    fn current_level(&self) -> Option<(Slots, u32)> {
        (!self.beaten && self.level * QUARTERS < self.slots.count).then(|| {
            (self.slots.part(self.level * QUARTERS, QUARTERS), depth_at(self.slots, self.level))
        })
    }

    /// It speaks in its quarter's slot, in its cell's turn.
    fn transmission(&self, me: &Member) -> Option<Round> {
        let (slots, depth) = self.current_level()?;
        slots.round(grid::quarter(me.position, depth), slots.turn_of(me.position, depth))
    }

    pub fn next_turn(&self, me: &Member, after: Round) -> Option<Round> {
        self.transmission(me).filter(|&round| round > after).or(Some(self.current_level()?.0.end()))
    }

    pub fn transmit(&mut self, me: &Member, now: &Now, role: Role) -> Option<Sent<Payload>> {
        self.transmission(me).filter(|&due| due == now.round)?;
        let Point { x, y } = me.position;
        let contest = Payload::Contest { x, y, first_child: me.first_child() };
        let is_repeat = self.said.replace(contest) == Some(contest);
        Some(now.send(contest, Action::Competes { me, role, is_repeat }))
    }

    /// Whoever it hears from its own cell is a rival.
    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        if let Payload::Contest { x, y, first_child } = message.payload
            && let Some((slots, depth)) = self.current_level()
            && now.round > slots.start
            && grid::cell(Point::new(x, y), depth) == grid::cell(me.position, depth)
        {
            self.rivals.push((from, first_child));
            now.note(Action::NotesRival(from));
        }
    }

    /// At the end of a level, any smaller rival beats it. Returns the rivals that it met.
    pub fn end_level(&mut self, me: &Member, round: Round) -> Option<Vec<Rival>> {
        self.current_level().filter(|(slots, _)| slots.end() == round)?;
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
#[derive(Clone)]
pub struct SourceTournament(Tournament);

impl SourceTournament {
    pub fn after(previous: Slots, depth: u32) -> Self {
        Self(Tournament::new(previous.then(Tournament::slots_needed(depth))))
    }
}

impl Subroutine for SourceTournament {
    fn slots(&self) -> Slots {
        self.0.slots
    }

    fn takes_part(&self, me: &Member) -> bool {
        me.tree.is_some()
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.0.next_turn(me, now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.0.transmit(me, now, Role::Source)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.0.receive(me, now, from, message);
    }

    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if let Some(rivals) = self.0.end_level(me, now.round) {
            message_tree::merge(me, now, &rivals, Meeting::Tournament);
        }
    }
}
