//! Each node's next turn, so that the engine can jump over silence.

use crate::sim::{NodeIndex, Round};

const NEVER: Round = Round::MAX;

/// A binary tree in an array, with the root at 1. The leaves are the nodes' turns, and every other
/// entry is the earlier of its two children. Unlike a heap it keeps no overruled turns.
#[derive(Clone, Debug)]
pub struct Agenda {
    earliest: Vec<Round>,
}

impl Agenda {
    pub fn new(nodes: usize) -> Self {
        Self { earliest: vec![NEVER; 2 * nodes.next_power_of_two()] }
    }

    fn first_leaf(&self) -> usize {
        self.earliest.len() / 2
    }

    pub fn set(&mut self, node: NodeIndex, turn: Option<Round>) {
        let (mut entry, mut round) = (self.first_leaf() + node, turn.unwrap_or(NEVER));
        while std::mem::replace(&mut self.earliest[entry], round) != round && entry > 1 {
            round = round.min(self.earliest[entry ^ 1]);
            entry /= 2;
        }
    }

    pub fn next_round(&self) -> Option<Round> {
        Some(self.earliest[1]).filter(|&round| round != NEVER)
    }

    /// Moves the nodes whose turn is `round` into `due`, ascending.
    pub fn take_due(&mut self, round: Round, due: &mut Vec<NodeIndex>) {
        while self.next_round() == Some(round) {
            let mut entry: usize = 1;
            while entry < self.first_leaf() {
                entry = 2 * entry + usize::from(self.earliest[2 * entry] != round);
            }
            let node = entry - self.first_leaf();
            due.push(node);
            self.set(node, None);
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.earliest)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::sim::tests::layouts::random;

    #[test]
    fn it_gives_the_earliest_turns_and_does_not_grow_however_often_they_change() {
        for nodes in [1, 2, 7, 32] {
            let (mut agenda, mut turns, mut random) =
                (Agenda::new(nodes), vec![None; nodes], random(3));
            let bytes = agenda.heap_bytes();
            for _ in 0..2_000 {
                let node = random.random_range(0..nodes);
                turns[node] = Some(random.random_range(0..6)).filter(|&turn| turn > 0);
                agenda.set(node, turns[node]);
                let next = turns.iter().flatten().min().copied();
                assert_eq!(agenda.next_round(), next);
                if let Some(round) = next.filter(|_| random.random_bool(0.2)) {
                    let mut due = Vec::new();
                    agenda.take_due(round, &mut due);
                    let expected = (0..nodes)
                        .filter(|&node| turns[node].take_if(|turn| *turn == round).is_some());
                    assert_eq!(due, expected.collect::<Vec<_>>());
                }
            }
            assert_eq!(agenda.heap_bytes(), bytes);
        }
    }
}
