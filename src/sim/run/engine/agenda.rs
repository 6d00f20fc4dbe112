//! Each node's next turn, so that the engine can jump over silence.

use crate::sim::{NodeIndex, Round};

const NEVER: Round = Round::MAX;
/// The children of one entry. They fill a cache line, and the tree is a third as deep as a binary one.
const WIDTH: usize = 8;
/// The root is the last entry of the first group, so that all other groups are siblings.
const ROOT: usize = WIDTH - 1;

/// A tree in an array, level by level. The leaves are the nodes' turns, and every other entry is the
/// earliest of its children. Unlike a heap, it does not grow when turns change.
#[derive(Clone, Debug)]
pub struct Agenda {
    earliest: Vec<[Round; WIDTH]>,
    first_leaf: usize,
    /// The entries above the nodes that are due, each after its parent. Empty between rounds.
    above_due: Vec<usize>,
}

/// The group that holds an entry's children.
fn children_of(entry: usize) -> usize {
    entry - ROOT + 1
}

fn parent_of(entry: usize) -> usize {
    entry / WIDTH + ROOT - 1
}

impl Agenda {
    pub fn new(nodes: usize) -> Self {
        let levels = (0..).map(|depth: u32| WIDTH.pow(depth));
        let first_leaf: usize = ROOT + levels.take_while(|&entries| entries < nodes).sum::<usize>();
        let earliest = vec![[NEVER; WIDTH]; (first_leaf + nodes).div_ceil(WIDTH)];
        Self { earliest, first_leaf, above_due: Vec::new() }
    }

    pub fn next_round(&self) -> Option<Round> {
        Some(self.earliest[0][ROOT]).filter(|&round| round != NEVER)
    }

    /// Adds the nodes whose turn is `round` to `due`, ascending. All must then be rescheduled.
    pub fn list_due(&mut self, round: Round, due: &mut Vec<NodeIndex>) {
        if self.next_round() != Some(round) {
            return;
        }
        let (queue, mut head) = (&mut self.above_due, 0_usize);
        queue.push(ROOT);
        while let Some(&entry) = queue.get(head).filter(|&&entry| entry < self.first_leaf) {
            // A bit for each child that is due. The processor could not predict a branch on each.
            let group: usize = children_of(entry);
            let are_due = self.earliest[group].iter().rev().map(|&turn| u32::from(turn == round));
            let mut bits: u32 = are_due.fold(0, |bits, bit| 2 * bits + bit);
            while bits != 0 {
                queue.push(group * WIDTH + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
            head += 1;
        }
        due.extend(queue.drain(head..).map(|leaf| leaf - self.first_leaf));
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
        for &node in nodes {
            let (mut entry, mut turn) = (self.first_leaf + node, turn_of(node).unwrap_or(NEVER));
            // An entry that held `round` is above a node that was due, and the loop below mends it.
            while ![turn, round].contains(&self.replace(entry, turn)) && entry != ROOT {
                entry = parent_of(entry);
                turn = self.earliest_below(entry);
            }
        }
        while let Some(entry) = self.above_due.pop() {
            self.replace(entry, self.earliest_below(entry));
        }
    }

    #[inline(always)]
    fn replace(&mut self, entry: usize, turn: Round) -> Round {
        std::mem::replace(&mut self.earliest.as_flattened_mut()[entry], turn)
    }

    #[inline(always)]
    fn earliest_below(&self, entry: usize) -> Round {
        self.earliest[children_of(entry)].into_iter().fold(NEVER, Round::min)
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
        for nodes in [1, 2, 8, 9, 64, 100] {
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
