//! What a node with coordinates carries from one subroutine to the next.

use std::sync::Arc;

use crate::sim::node::prelude::*;

#[derive(Clone, Debug)]
pub struct Member {
    pub label: Label,
    /// In ranges.
    pub position: Point,
    pub home: GridBox,
    /// Its box's round within a slot, under the protocol's δ. A pairing step may have another.
    pub turn: u64,
    /// Its id in the selective family.
    pub id: u64,
    /// The neighbours that it knows of, ascending. Their boxes are kept apart for a quicker search.
    neighbours: Arc<[Label]>,
    boxes: Arc<Vec<GridBox>>,
    /// The directions in which it knows a neighbour, one bit each.
    pub directions: u32,
    pub tree: Option<TreePlace>,
    pub backbone_role: BackboneRole,
    /// The backbone nodes of its box that it knows of, ascending.
    pub backbone_mates: Vec<Label>,
    /// When a member first announced anything to its box.
    pub box_woken: Option<Round>,
    /// The directions in which its box has chosen it as the sender.
    pub chosen_directions: u32,
    pub has_answered_roll_call: bool,
}

/// Two words describe any node's place in a message tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TreePlace {
    pub first_child: Option<Label>,
    pub next_sibling: Option<Label>,
    /// The node under which it retired; none for a root.
    pub parent: Option<Label>,
}

impl Member {
    pub fn new(label: Label, position: Point) -> Self {
        Self {
            label,
            position,
            home: GridBox::of(position),
            turn: 0,
            id: 0,
            neighbours: Arc::default(),
            boxes: Arc::default(),
            directions: 0,
            tree: None,
            backbone_role: BackboneRole::default(),
            backbone_mates: Vec::new(),
            box_woken: None,
            chosen_directions: 0,
            has_answered_roll_call: false,
        }
    }

    /// Becomes the root of a tree of one.
    pub fn start_tree(&mut self) {
        self.tree = Some(TreePlace::default());
    }

    pub fn is_root(&self) -> bool {
        self.tree.is_some_and(|tree| tree.parent.is_none())
    }

    pub fn first_child(&self) -> Option<Label> {
        self.tree?.first_child
    }

    /// The neighbours that it knows of, ascending, each with its box.
    pub fn neighbours(&self) -> impl ExactSizeIterator<Item = (Label, GridBox)> + '_ {
        self.neighbours.iter().copied().zip(self.boxes.iter().copied())
    }

    pub fn knows(&self, label: Label) -> bool {
        self.neighbours.binary_search(&label).is_ok()
    }

    /// `all` must be ascending.
    pub fn set_neighbours(&mut self, all: impl Iterator<Item = (Label, GridBox)>) {
        let (labels, boxes): (Vec<Label>, Vec<GridBox>) = all.unzip();
        boxes.iter().for_each(|&home| self.note_direction(home));
        (self.neighbours, self.boxes) = (labels.into(), boxes.into());
    }

    /// Returns whether that was news.
    pub fn note_neighbour(&mut self, label: Label, home: GridBox) -> bool {
        let Err(index) = self.neighbours.binary_search(&label) else { return false };
        let (before, after) = self.neighbours.split_at(index);
        self.neighbours = [before, &[label], after].concat().into();
        Arc::make_mut(&mut self.boxes).insert(index, home);
        self.note_direction(home);
        true
    }

    fn note_direction(&mut self, of: GridBox) {
        self.directions |= self.home.direction_to(of).map_or(0, Direction::bit);
    }

    pub fn box_mates(&self) -> impl Iterator<Item = Label> + '_ {
        self.neighbours().filter(|known| known.1 == self.home).map(|known| known.0)
    }

    pub fn least_neighbour_towards(&self, direction: Direction) -> Option<Label> {
        let lies_there =
            |known: &(Label, GridBox)| self.home.direction_to(known.1) == Some(direction);
        self.neighbours().find(lies_there).map(|known| known.0)
    }

    /// The least label of the box leads it. Returns whether that is this node.
    pub fn recognise_leader(&mut self) -> bool {
        let leader = self.box_mates().fold(self.label, Label::min);
        self.backbone_role.leader = Some(leader);
        self.note_backbone_mate(leader);
        leader == self.label
    }

    /// Returns whether that was news.
    pub fn note_backbone_mate(&mut self, label: Label) -> bool {
        let place = self.backbone_mates.binary_search(&label).err();
        place.map(|index| self.backbone_mates.insert(index, label)).is_some()
    }

    pub fn is_in_backbone(&self) -> bool {
        let role = &self.backbone_role;
        role.leader == Some(self.label) || !role.sends.is_empty() || !role.receives.is_empty()
    }

    /// Its place by label among its box's backbone nodes.
    pub fn rank(&self) -> Option<u64> {
        self.is_in_backbone()
            .then(|| self.backbone_mates.partition_point(|&mate| mate < self.label) as u64)
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.backbone_role.sends)
            + size_of_val(&*self.backbone_role.receives)
            + size_of_val(&*self.backbone_mates)
    }
}
