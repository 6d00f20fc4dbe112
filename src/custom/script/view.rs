//! A script's `all`, `me` and `now`. They hand out only what the script's setting lets a node know.

use std::sync::Arc;

use rhai::{Dynamic, Engine};

use super::language::{Outcome, SealedRumour};
use super::meter;
use crate::custom::Common;
use crate::sim::node::knowledge::Truth;
use crate::sim::node::rumours::Rumour;
use crate::sim::protocols::Sight;
use crate::sim::radio::topology::Topology;
use crate::sim::schedule::Slots;
use crate::sim::{Label, NodeIndex, Round};

/// Each with the least that a node must know to have it.
const FIELDS: [(&str, Sight); 15] = [
    ("n", Sight::OwnLabel),
    ("k", Sight::OwnLabel),
    ("max_label", Sight::OwnLabel),
    ("label", Sight::OwnLabel),
    ("round", Sight::OwnLabel),
    ("held", Sight::OwnLabel),
    ("neighbours", Sight::NeighbourLabels),
    ("x", Sight::OwnPosition),
    ("y", Sight::OwnPosition),
    ("box", Sight::OwnPosition),
    ("box_turn", Sight::OwnPosition),
    ("dilution", Sight::OwnPosition),
    ("diameter", Sight::NeighbourPositions),
    ("max_degree", Sight::NeighbourPositions),
    ("nodes", Sight::AllPositions),
];

#[derive(Clone)]
pub struct View {
    sight: Sight,
    common: Common,
    dilution: Option<u32>,
    topology: Arc<Topology>,
    /// `all` has none.
    node: Option<NodeIndex>,
    /// Only `now` has the round and the rumours.
    pub moment: Option<(Round, Arc<[Rumour]>)>,
}

impl View {
    pub fn new(truth: Truth, sight: Sight, common: Common, node: Option<NodeIndex>) -> Self {
        let topology: Arc<Topology> = Arc::clone(truth.network.topology());
        Self { sight, common, dilution: truth.dilution, topology, node, moment: None }
    }

    fn require(&self, name: &str, needed: Sight) -> Outcome<()> {
        let (own, wanted) = (self.sight.name(), needed.name());
        let refusal = || format!("`{name}` needs “{wanted}” in `knows`, and there is only “{own}”");
        self.sight.includes(needed).then_some(()).ok_or_else(|| refusal().into())
    }

    fn field(&self, name: &str) -> Outcome<Dynamic> {
        let Self { common, topology, .. } = self;
        let node = || self.node.ok_or_else(|| format!("`{name}` is not the same for all nodes"));
        let moment = || self.moment.as_ref().ok_or_else(|| format!("only `now` has `{name}`"));
        let dilution =
            || self.dilution.map(u64::from).ok_or("no δ is safe for this radio; set one");
        let whole = |number: u64| Dynamic::from_int(number as i64);
        let label = |node: NodeIndex| whole(topology.label(node).into());
        Ok(match name {
            "n" => whole(common.nodes),
            "k" => whole(common.rumours),
            "max_label" => whole(common.max_label),
            "label" => label(node()?),
            "round" => whole(moment()?.0),
            "held" => list(moment()?.1.iter().map(|&rumour| Dynamic::from(SealedRumour(rumour)))),
            "neighbours" => list(topology.neighbours(node()?).map(label)),
            "x" => topology.position(node()?).x.into(),
            "y" => topology.position(node()?).y.into(),
            "box" => {
                let own = topology.grid_box(node()?);
                list([own.i, own.j].into_iter().map(Dynamic::from_int))
            }
            "box_turn" => whole(Slots::origin(dilution()?).turn_of(topology.position(node()?), 0)),
            "dilution" => whole(dilution()?),
            "diameter" => whole(common.diameter.unwrap_or_default()),
            "max_degree" => whole(common.max_degree.unwrap_or_default()),
            "nodes" => list(topology.nodes().map(label)),
            _ => unreachable!("every field has its arm"),
        })
    }

    /// As `me`, for another node. Without the map, only a neighbour's position is known.
    fn of_node(&mut self, label: i64) -> Outcome<Self> {
        self.require("node", Sight::NeighbourPositions)?;
        let has_map: bool = self.sight == Sight::AllPositions;
        let is_near = |other: NodeIndex| {
            let near = |own: NodeIndex| self.topology.neighbours(own).any(|node| node == other);
            self.node.is_some_and(|own| own == other || near(own))
        };
        let other = Label::try_from(label).ok().and_then(|label| self.topology.index_of(label));
        let other: NodeIndex = (other.filter(|&other| has_map || is_near(other)))
            .ok_or_else(|| format!("it knows of no node {label}"))?;
        let sight: Sight = if has_map { self.sight } else { Sight::OwnPosition };
        Ok(Self { sight, node: Some(other), moment: None, ..self.clone() })
    }
}

fn list(items: impl Iterator<Item = Dynamic>) -> Dynamic {
    let items: Vec<Dynamic> = items.collect();
    meter::charge(items.len() / 2);
    items.into()
}

pub fn register(engine: &mut Engine) {
    engine.register_type_with_name::<View>("knowledge").register_fn("node", View::of_node);
    for (name, needed) in FIELDS {
        engine.register_get(name, move |view: &mut View| {
            view.require(name, needed).and_then(|()| view.field(name))
        });
    }
    // Rhai comes here for a field that is not among those.
    engine.register_indexer_get(|_: &mut View, name: &str| -> Outcome<Dynamic> {
        Err(format!("`all`, `me` and `now` have no `{name}`").into())
    });
}
