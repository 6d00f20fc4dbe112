//! What a node with coordinates carries from one stage to the next.

use std::sync::Arc;

use super::message_tree::TreePlace;
use crate::sim::node::report::{BackboneRole, Inspection};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::{Direction, GridBox};
use crate::sim::schedule::Slots;
use crate::sim::{Label, Round};

#[derive(Clone, Debug)]
pub struct Member {
    pub label: Label,
    /// In ranges.
    pub position: Point,
    pub home: GridBox,
    /// Its box's round within a slot.
    pub turn: u64,
    /// Its id in the selective family.
    pub id: u64,
    /// Those that it knows of, ascending. They are searched often, so their boxes are kept apart.
    neighbours: Arc<[Label]>,
    boxes: Arc<Vec<GridBox>>,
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

impl Member {
    pub fn new(label: Label, position: Point, slots: Slots) -> Self {
        Self {
            label,
            position,
            home: GridBox::of(position),
            turn: slots.turn_of(position, 0),
            id: 0,
            neighbours: Arc::default(),
            boxes: Arc::default(),
            tree: None,
            backbone_role: BackboneRole::default(),
            backbone_mates: Vec::new(),
            box_woken: None,
            chosen_directions: 0,
            has_answered_roll_call: false,
        }
    }

    /// Becomes the root of a tree of one.
    pub fn found_tree(&mut self) {
        self.tree = Some(TreePlace::default());
    }

    pub fn is_root(&self) -> bool {
        self.tree.is_some_and(|tree| tree.parent.is_none())
    }

    pub fn first_child(&self) -> Option<Label> {
        self.tree?.first_child
    }

    /// Those that it knows of, ascending, each with its box.
    pub fn neighbours(&self) -> impl ExactSizeIterator<Item = (Label, GridBox)> + '_ {
        self.neighbours.iter().copied().zip(self.boxes.iter().copied())
    }

    pub fn knows(&self, label: Label) -> bool {
        self.neighbours.binary_search(&label).is_ok()
    }

    /// For a node that is told them all, ascending.
    pub fn set_neighbours(&mut self, all: impl Iterator<Item = (Label, GridBox)>) {
        let (labels, boxes): (Vec<Label>, Vec<GridBox>) = all.unzip();
        (self.neighbours, self.boxes) = (labels.into(), boxes.into());
    }

    pub fn note_neighbour(&mut self, label: Label, home: GridBox) {
        if let Err(index) = self.neighbours.binary_search(&label) {
            let (before, after) = self.neighbours.split_at(index);
            self.neighbours = [before, &[label], after].concat().into();
            Arc::make_mut(&mut self.boxes).insert(index, home);
        }
    }

    pub fn box_mates(&self) -> impl Iterator<Item = Label> + '_ {
        self.neighbours().filter(|known| known.1 == self.home).map(|known| known.0)
    }

    /// The directions in which it has a neighbour, one bit each.
    pub fn directions(&self) -> u32 {
        let ways = self.neighbours().filter_map(|known| self.home.direction_to(known.1));
        ways.fold(0, |mask, way| mask | way.bit())
    }

    pub fn least_neighbour_towards(&self, direction: Direction) -> Option<Label> {
        let lies_there =
            |known: &(Label, GridBox)| self.home.direction_to(known.1) == Some(direction);
        self.neighbours().find(lies_there).map(|known| known.0)
    }

    /// The least label of the box leads it.
    pub fn recognise_leader(&mut self) {
        let leader = self.box_mates().fold(self.label, Label::min);
        self.backbone_role.leader = Some(leader);
        self.note_backbone_mate(leader);
    }

    /// Returns whether that was news.
    pub fn note_backbone_mate(&mut self, label: Label) -> bool {
        let place = self.backbone_mates.binary_search(&label).err();
        place.map(|index| self.backbone_mates.insert(index, label)).is_some()
    }

    pub fn is_in_backbone(&self) -> bool {
        self.backbone_role.leader == Some(self.label)
            || !self.backbone_role.sends.is_empty()
            || !self.backbone_role.receives.is_empty()
    }

    /// Among its box's backbone nodes.
    pub fn rank(&self) -> Option<u64> {
        self.is_in_backbone()
            .then(|| self.backbone_mates.partition_point(|&mate| mate < self.label) as u64)
    }

    pub fn inspect(&self) -> Inspection {
        let known_neighbours: Vec<Label> = self.neighbours.to_vec();
        let mut inspection = Inspection::default();
        inspection.show("box", format!("({}, {})", self.home.i, self.home.j).replace('-', "−"));
        if !known_neighbours.is_empty() {
            inspection.nodes("known neighbours", &known_neighbours);
        }
        if let Some(tree) = self.tree {
            inspection.list("parent", tree.parent);
            inspection.list("first child", tree.first_child);
            inspection.list("next sibling", tree.next_sibling);
        }
        inspection.list("leader", self.backbone_role.leader);
        if self.is_in_backbone() {
            inspection.list("sends to", self.backbone_role.sends.iter().map(|link| link.1));
            inspection.list("receives from", self.backbone_role.receives.iter().map(|link| link.1));
        }
        Inspection { known_neighbours, ..inspection }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.backbone_role.sends)
            + size_of_val(&*self.backbone_role.receives)
            + size_of_val(&*self.backbone_mates)
    }
}
