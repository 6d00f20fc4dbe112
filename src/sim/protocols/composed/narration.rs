//! The words that all subroutines share.

use super::member::Member;
use crate::sim::node::prelude::*;

pub static HEARD_BY_ALL_NEIGHBOURS: Guarantee = Guarantee {
    name: "heard-by-all-neighbours",
    promise: "When a box's one speaker has its slot, all that node's neighbours hear it (dilution, as in Proposition 5).",
};

pub fn inspect(me: &Member) -> Inspection {
    let known_neighbours: Vec<Label> = me.neighbours().map(|known| known.0).collect();
    let mut inspection = Inspection::default();
    inspection.show("box", format!("({}, {})", me.home.i, me.home.j).replace('-', "−"));
    if !known_neighbours.is_empty() {
        inspection.nodes("known neighbours", &known_neighbours);
    }
    if let Some(tree) = me.tree {
        inspection.list("parent", tree.parent);
        inspection.list("first child", tree.first_child);
        inspection.list("next sibling", tree.next_sibling);
    }
    inspection.list("leader", me.backbone_role.leader);
    if me.is_in_backbone() {
        inspection.list("sends to", me.backbone_role.sends.iter().map(|link| link.1));
        inspection.list("receives from", me.backbone_role.receives.iter().map(|link| link.1));
    }
    Inspection { known_neighbours, ..inspection }
}
