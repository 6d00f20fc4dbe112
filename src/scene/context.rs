//! A round as placed in the frame: what every layer of the picture needs, and what layers share.

use std::cell::RefCell;
use std::collections::BTreeSet;

use ecolor::Color32;
use emath::{Pos2, Rect};

use super::emphasis::Emphasis;
use super::keys::{ArrowKind, Instance, Key, Keys};
use super::outcome::Outcome;
use super::placer::Placer;
use super::shape::{Sketch, Stroke};
use super::theme::token_colour;
use super::visible::Visible;
use super::{Layer, Look, Theme, free_area, glyphs, routes, theorems};
use crate::explain::snapshot::Snapshot;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::network::Network;
use crate::sim::run::handover::Handover;
use crate::sim::run::moment::Moment;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};

/// The share of a tree's or the backbone's colour that is kept while there are arrows.
pub const FADED: f32 = 0.6;

/// With more nodes in view, edges are straight.
const MOST_NODES_FOR_DETOURS: usize = 80;
/// Among more nodes, the search for a curve is slow and seldom finds one.
const MOST_IN_THE_WAY: usize = 12;

#[derive(Clone, Debug)]
pub struct Arrow {
    pub link: Reception,
    pub kind: ArrowKind,
    pub route: Vec<Pos2>,
    /// The rumour that is drawn on it, and how far along the route that comes to rest.
    pub cargo: Option<(Rumour, f32)>,
}

pub struct DrawContext<'a> {
    pub run: &'a dyn Simulation,
    pub moment: &'a Moment,
    pub network: &'a Network,
    pub look: Look<'a>,
    pub theme: &'a Theme,
    /// Each node's place on the screen.
    pub at: Vec<Pos2>,
    pub visible: Visible,
    pub emphasis: Emphasis,
    pub outcome: Outcome,
    /// The nodes with a child in the BTD tree, where the picture tells them from leaves.
    pub internal: BTreeSet<Label>,
    /// Whether the nodes in view serve several tokens, and are large enough to say which.
    pub has_rival_tokens: bool,
    /// The handover that has just ended, if it is drawn all at once in place of its last round.
    pub whole_handover: Option<&'a Handover>,
    pub sources: Vec<Label>,
    /// The radius of a node's body.
    pub radius: f32,
    /// The range r on the screen.
    pub range: f32,
    pub arrows: Vec<Arrow>,
    pub placer: RefCell<Placer>,
    pub keys: RefCell<Keys>,
}

impl<'a> DrawContext<'a> {
    pub fn new(snapshot: &'a Snapshot, look: Look<'a>) -> Self {
        let (run, moment, network) = (&*snapshot.run, &snapshot.moment, snapshot.network());
        let place = |position| look.camera.to_screen(position, look.frame);
        let at: Vec<Pos2> = network.stations().iter().map(|it| place(it.position)).collect();
        let range: f32 = (network.model().reach() * look.camera.scale) as f32;
        let visible = Visible::of(snapshot, look, &at, range);
        let (emphasis, radius) = (Emphasis::of(snapshot, look.marks), look.camera.node_radius());
        let is_detailed: bool =
            radius >= glyphs::LEAST_DETAILED_RADIUS && look.layers.shows(Layer::Tokens);
        let detailed: &[NodeIndex] = if is_detailed { &visible.nodes } else { &[] };
        let reports = detailed.iter().map(|&node| &moment.nodes[node].report);
        let parents = reports.clone().filter_map(|report| report.parent);
        let mut served = reports.filter_map(|report| report.least_token);
        Self {
            emphasis,
            outcome: Outcome::of(snapshot),
            whole_handover: theorems::whole_handover(snapshot, look.marks),
            internal: parents.filter(|_| emphasis.internal_nodes).collect(),
            has_rival_tokens: served.next().is_some_and(|one| served.any(|other| other != one)),
            run,
            moment,
            network,
            look,
            theme: look.theme,
            sources: network.labels(network.sources()),
            radius,
            range,
            arrows: Vec::new(),
            placer: Placer::new(look, visible.nodes.iter().map(|&node| at[node])).into(),
            keys: RefCell::default(),
            at,
            visible,
        }
    }

    pub fn clearance(&self) -> f32 {
        glyphs::clearance(self.radius)
    }

    pub fn has_dots(&self) -> bool {
        self.radius < glyphs::LEAST_DETAILED_RADIUS
    }

    /// The visible nodes, ascending.
    pub fn nodes(&self) -> impl Iterator<Item = NodeIndex> + Clone + '_ {
        self.visible.nodes.iter().copied()
    }

    pub fn sees(&self, node: NodeIndex) -> bool {
        self.look.frame.expand(self.radius).contains(self.at[node])
    }

    pub fn sees_between(&self, a: NodeIndex, b: NodeIndex) -> bool {
        self.look.frame.intersects(Rect::from_two_pos(self.at[a], self.at[b]))
    }

    pub fn is_selected(&self, node: NodeIndex) -> bool {
        self.look.marks.selected.contains(&self.network.label(node))
    }

    pub fn token_colour(&self, token: Label) -> Color32 {
        token_colour(&self.sources, token, self.theme)
    }

    pub fn rumour_colour(&self, rumour: Rumour) -> Color32 {
        glyphs::rumour_colour(rumour, self.network.rumour_count(), self.theme)
    }

    /// Trees and the backbone fade while there are arrows, so that the arrows stand out.
    pub fn dimmed(&self, colour: Color32) -> Color32 {
        let is_quiet: bool = self.arrows.is_empty() && self.whole_handover.is_none();
        if is_quiet { colour } else { self.theme.wash(colour, FADED) }
    }

    /// Edges of a tree or of the backbone, with the key that they need, and its token.
    pub fn edges(
        &self,
        edges: impl IntoIterator<Item = [NodeIndex; 2]>,
        stroke: Stroke,
        key: Option<(Key, Label)>,
        sketch: &mut Sketch,
    ) {
        let mut placer = self.placer.borrow_mut();
        for [a, b] in edges.into_iter().filter(|&[a, b]| self.sees_between(a, b)) {
            let ends: [Pos2; 2] = [self.at[a], self.at[b]];
            let detour: Option<Vec<Pos2>> = self.detour(ends, &placer);
            if let Some((key, token)) = key {
                let middle: Pos2 = routes::middle(detour.as_deref().unwrap_or(&ends));
                self.explain(key, Instance::point(middle).of(token));
            }
            match detour {
                Some(route) => sketch.path(route, stroke),
                None => sketch.line(ends[0], ends[1], stroke),
            }
            placer.note_edge(ends);
        }
    }

    /// A curve for an edge that would otherwise pass under a node, and so seem to end there.
    pub fn detour(&self, ends: [Pos2; 2], placer: &Placer) -> Option<Vec<Pos2>> {
        let (nodes, clearance) = (placer.nodes(), self.clearance());
        (nodes.len() <= MOST_NODES_FOR_DETOURS && !self.has_dots()).then_some(())?;
        let within = |away: f32| {
            let is_apart = move |at: &Pos2| ends.iter().all(|end| end.distance(*at) > clearance);
            let is_near = move |at: &Pos2| routes::distance(&ends, *at) < away;
            nodes.iter().copied().filter(is_near).filter(is_apart)
        };
        within(self.radius).next()?;
        let near: Vec<Pos2> = within(4.0 * clearance).collect();
        (near.len() <= MOST_IN_THE_WAY).then_some(())?;
        let bend = routes::around(ends, clearance, &near);
        Some([&ends[..1], &bend, &ends[1..]].concat())
    }

    /// Asks for a mark to be named, in the legend or beside an instance that is in view.
    pub fn explain(&self, key: Key, instance: Instance) {
        if !self.look.names_marks || self.look.frame.contains(instance.at) {
            self.keys.borrow_mut().want(key, instance);
        }
    }

    /// As `explain`, for a mark that the whole node bears.
    pub fn explain_node(&self, key: Key, node: NodeIndex, number: u32) {
        self.explain(key, Instance::disc(self.at[node], self.clearance()).of(number));
    }

    /// As `explain`, for something that holds of the whole picture.
    pub fn add_to_legend(&self, key: Key) {
        let free: Rect = free_area(self.look.layers, self.look.frame);
        self.explain(key, Instance::point(free.center_bottom()));
    }
}
