//! Each node's next turn, so that the engine can jump over silence.

use crate::sim::{NodeIndex, Round};

const NEVER: Round = Round::MAX;
const QUEUE_GROWTH: usize = 64;

/// A binary tree in an array, with the root at 1. The leaves are the nodes' turns, and every other
/// entry is the earlier of its two children. Unlike a heap, it does not grow when turns change.
#[derive(Clone, Debug)]
pub struct Agenda {
    earliest: Vec<Round>,
    /// The entries above the nodes that are due, each after its parent. Empty between rounds.
    above_due: Vec<u32>,
}

impl Agenda {
    pub fn new(nodes: usize) -> Self {
        Self { earliest: vec![NEVER; 2 * nodes.next_power_of_two()], above_due: Vec::new() }
    }

    fn first_leaf(&self) -> usize {
        self.earliest.len() / 2
    }

    pub fn next_round(&self) -> Option<Round> {
        Some(self.earliest[1]).filter(|&round| round != NEVER)
    }

    /// Adds the nodes whose turn is `round` to `due`, ascending. All must then be rescheduled.
    pub fn list_due(&mut self, round: Round, due: &mut Vec<NodeIndex>) {
        if self.next_round() != Some(round) {
            return;
        }
        // Breadth first, without a branch on which child is due: the processor cannot predict it.
        let (first_leaf, queue) = (self.first_leaf(), &mut self.above_due);
        let (mut head, mut tail) = (0_usize, 1_usize);
        queue.resize(QUEUE_GROWTH, 1);
        while head < tail && (queue[head] as usize) < first_leaf {
            if queue.len() < tail + 2 {
                queue.resize(tail + QUEUE_GROWTH, 0);
            }
            for child in [2 * queue[head], 2 * queue[head] + 1] {
                queue[tail] = child;
                tail += usize::from(self.earliest[child as usize] == round);
            }
            head += 1;
        }
        due.extend(queue[head..tail].iter().map(|&leaf| leaf as usize - first_leaf));
        queue.truncate(head);
    }

    /// Gives each of `nodes` its next turn, in the order given. They include all that were due in
    /// `round`, which has just been played.
    #[inline(always)]
    pub fn reschedule(
        &mut self,
        round: Round,
        nodes: &[NodeIndex],
        mut turn_of: impl FnMut(NodeIndex) -> Option<Round>,
    ) {
        let (first_leaf, earliest) = (self.first_leaf(), &mut self.earliest[..]);
        for &node in nodes {
            let (mut entry, mut turn) = (first_leaf + node, turn_of(node).unwrap_or(NEVER));
            // An entry that held `round` is above a node that was due, and the loop below mends it.
            while ![turn, round].contains(&std::mem::replace(&mut earliest[entry], turn))
                && entry > 1
            {
                turn = turn.min(earliest[entry ^ 1]);
                entry /= 2;
            }
        }
        for entry in self.above_due.drain(..).rev().map(|entry| entry as usize) {
            earliest[entry] = earliest[2 * entry].min(earliest[2 * entry + 1]);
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
                agenda.reschedule(0, &[node], |node| turns[node]);
                let next = turns.iter().flatten().min().copied();
                assert_eq!(agenda.next_round(), next);
                if let Some(round) = next.filter(|_| random.random_bool(0.2)) {
                    let mut due = Vec::new();
                    agenda.list_due(round, &mut due);
                    let expected = (0..nodes)
                        .filter(|&node| turns[node].take_if(|turn| *turn == round).is_some());
                    assert_eq!(due, expected.collect::<Vec<_>>());
                    // Listeners change their turns in the same round, before or after those due.
                    let listener = random.random_range(0..nodes);
                    due.insert(random.random_range(0..=due.len()), listener);
                    for &node in &due {
                        turns[node] = Some(random.random_range(0..9)).filter(|&turn| turn > round);
                    }
                    agenda.reschedule(round, &due, |node| turns[node]);
                    assert_eq!(agenda.next_round(), turns.iter().flatten().min().copied());
                }
            }
            assert_eq!(agenda.heap_bytes(), bytes);
        }
    }
}
