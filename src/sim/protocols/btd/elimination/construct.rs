//! BTD_Construct for one token: a holder first adopts all its unmarked neighbours, then visits
//! them depth first. It knows nothing of rounds; Smallest_Token carries its messages.

use crate::sim::Label;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BatonKind {
    Token,
    Check,
    Reply,
}

/// A message that carries the right to send its token's next message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Baton {
    pub kind: BatonKind,
    pub from: Label,
    pub to: Label,
}

#[derive(Clone, Debug)]
pub struct Search {
    me: Label,
    /// L: the neighbours not known to be marked, descending so that the least is popped first.
    pub unmarked: Vec<Label>,
    /// The node whose check it answered.
    pub marked_by: Option<Label>,
    /// The node that first passed it the token.
    pub parent: Option<Label>,
    pub children: Vec<Label>,
    pub visited: bool,
    children_visited: usize,
}

impl Search {
    /// A token bears its root's label, so everyone knows that the root needs no check.
    pub fn new(me: Label, neighbours: &[Label], root: Label) -> Self {
        Self {
            me,
            unmarked: neighbours.iter().rev().copied().filter(|&other| other != root).collect(),
            marked_by: None,
            parent: None,
            children: Vec::new(),
            visited: me == root,
            children_visited: 0,
        }
    }

    /// A check or a reply for somebody else shows that a node is marked. Returns it, if
    /// that was news.
    pub fn overhear(&mut self, baton: Baton) -> Option<Label> {
        let marked = match baton.kind {
            BatonKind::Check if !self.visited => baton.to,
            BatonKind::Reply => baton.from,
            BatonKind::Check | BatonKind::Token => return None,
        };
        self.unmarked
            .binary_search_by(|other| marked.cmp(other))
            .map(|index| self.unmarked.remove(index))
            .ok()
    }

    /// Takes a baton addressed to this node and returns the one to send on.
    pub fn take(&mut self, baton: Baton) -> Option<Baton> {
        match baton.kind {
            BatonKind::Check => {
                self.marked_by = Some(baton.from);
                return Some(self.baton(BatonKind::Reply, baton.from));
            }
            BatonKind::Reply => self.children.push(baton.from),
            BatonKind::Token if !self.visited => {
                self.visited = true;
                self.parent = Some(baton.from);
            }
            BatonKind::Token => {}
        }
        self.next_baton()
    }

    /// `None` at the root, when the tree is complete.
    pub fn next_baton(&mut self) -> Option<Baton> {
        if let Some(neighbour) = self.unmarked.pop() {
            return Some(self.baton(BatonKind::Check, neighbour));
        }
        if let Some(&child) = self.children.get(self.children_visited) {
            self.children_visited += 1;
            return Some(self.baton(BatonKind::Token, child));
        }
        self.parent.map(|parent| self.baton(BatonKind::Token, parent))
    }

    fn baton(&self, kind: BatonKind, to: Label) -> Baton {
        Baton { kind, from: self.me, to }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.unmarked) + size_of_val(&*self.children)
    }
}
