//! Message trees, and how several merge into one.

pub mod checks;
pub mod narration;

use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

/// Another root, with its first child.
pub type Rival = (Label, Option<Label>);

/// How the roots came to know of each other.
#[derive(Clone, Copy)]
pub enum Meeting {
    Pair { partner: Label },
    Tournament,
}

enum Action<'a> {
    Adopts { losers: &'a [Rival], meeting: Meeting },
    Retires { winner: Label, meeting: Meeting },
}

/// Merges its tree with those of `rivals`. The least label stays root, and the others become its
/// first child one by one, in label order.
pub fn merge(me: &mut Member, now: &Now, rivals: &[Rival], meeting: Meeting) {
    if rivals.is_empty() {
        return;
    }
    let mut roots = rivals.to_vec();
    roots.push((me.label, me.first_child()));
    roots.sort_unstable();
    let (Some(tree), (winner, mut first_child)) = (&mut me.tree, roots[0]) else { return };
    for &(loser, _) in &roots[1..] {
        if loser == me.label {
            (tree.parent, tree.next_sibling) = (Some(winner), first_child);
        }
        first_child = Some(loser);
    }
    if winner == me.label {
        tree.first_child = first_child;
        now.note(Action::Adopts { losers: &roots[1..], meeting });
    } else {
        now.emit(EventKind::Retires { parent: winner }, Action::Retires { winner, meeting });
    }
}
