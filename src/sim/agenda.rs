//! Each node's next turn, so that the engine can jump over silence.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{NodeIndex, Round};

#[derive(Clone, Debug)]
pub struct Agenda {
    turns: Vec<Option<Round>>,
    /// May hold entries that `turns` has overruled, but never on top.
    queue: BinaryHeap<Reverse<(Round, NodeIndex)>>,
}

impl Agenda {
    pub fn new(nodes: usize) -> Self {
        Self { turns: vec![None; nodes], queue: BinaryHeap::new() }
    }

    pub fn set(&mut self, node: NodeIndex, turn: Option<Round>) {
        if std::mem::replace(&mut self.turns[node], turn) != turn {
            self.queue.extend(turn.map(|round| Reverse((round, node))));
            while let Some(&Reverse((round, node))) = self.queue.peek()
                && self.turns[node] != Some(round)
            {
                self.queue.pop();
            }
        }
    }

    pub fn next_round(&self) -> Option<Round> {
        self.queue.peek().map(|entry| entry.0.0)
    }

    /// Moves the nodes whose turn is `round` into `due`, ascending.
    pub fn take_due(&mut self, round: Round, due: &mut Vec<NodeIndex>) {
        while let Some(&Reverse((turn, node))) = self.queue.peek()
            && turn == round
        {
            due.push(node);
            self.set(node, None);
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.turns) + size_of_val(self.queue.as_slice())
    }
}
