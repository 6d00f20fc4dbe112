//! The subject as placed in the frame: what every layer needs, and what they tell each other.

use std::cell::RefCell;

use ecolor::Color32;
use emath::{Pos2, Rect};

use super::arrows::{self, Arrow};
use super::keys::Keys;
use super::legend::Key;
use super::placer::Placer;
use super::shape::{Pen, Sketch};
use super::visible::Visible;
use super::{Badge, Look, Theme, free_area, glyphs, routes, token_rank};
use crate::explain::snapshot::Snapshot;
use crate::sim::radio::network::Network;
use crate::sim::run::moment::Moment;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};

/// What is left of a tree's or the backbone's colour while there are arrows.
pub const FADED: f32 = 0.6;

/// With more nodes in view, edges are straight.
const MOST_NODES_FOR_DETOURS: usize = 80;
/// Among more nodes, the search for a curve is slow and seldom finds one.
const MOST_IN_THE_WAY: usize = 12;

pub struct DrawContext<'a> {
    pub run: &'a dyn Simulation,
    pub moment: &'a Moment,
    pub network: &'a Network,
    pub look: Look<'a>,
    pub theme: &'a Theme,
    /// The part of the frame that the legend and the caption leave.
    pub free: Rect,
    pub at: Vec<Pos2>,
    pub visible: Visible,
    pub sources: Vec<Label>,
    /// Of a node's body.
    pub radius: f32,
    /// The range r on the screen.
    pub range: f32,
    /// They are drawn last and planned first, so that all else can make way.
    pub arrows: Vec<Arrow>,
    pub placer: RefCell<Placer>,
    pub keys: RefCell<Keys>,
}

impl<'a> DrawContext<'a> {
    pub fn new(snapshot: &'a Snapshot, look: Look<'a>) -> Self {
        let (run, moment, network) = (&*snapshot.run, &snapshot.moment, snapshot.network());
        let place = |position| look.camera.to_screen(position, look.frame);
        let bare = Self {
            run,
            moment,
            network,
            look,
            theme: look.theme,
            free: free_area(look.layers, look.frame),
            at: network.stations().iter().map(|station| place(station.position)).collect(),
            visible: Visible::default(),
            sources: network.labels(network.sources()),
            radius: look.camera.node_radius(),
            range: (network.model().reach() * look.camera.scale) as f32,
            arrows: Vec::new(),
            placer: RefCell::default(),
            keys: RefCell::default(),
        };
        let bare = Self { visible: Visible::of(&bare), ..bare };
        Self { arrows: arrows::plan(&bare), placer: Placer::of(&bare).into(), ..bare }
    }

    /// From a node's centre to just outside its ring.
    pub fn clearance(&self) -> f32 {
        glyphs::outer_radius(self.radius) + 1.5
    }

    pub fn has_dots(&self) -> bool {
        self.radius < glyphs::LEAST_DETAILED_RADIUS
    }

    /// Those of the cast, ascending.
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
        self.theme.tokens[token_rank(&self.sources, token, self.theme)]
    }

    /// For what stands from round to round.
    pub fn dimmed(&self, colour: Color32) -> Color32 {
        if self.arrows.is_empty() { colour } else { self.theme.wash(colour, FADED) }
    }

    /// Edges of a tree or of the backbone. Returns whether any is in view.
    pub fn edges(
        &self,
        edges: impl IntoIterator<Item = [NodeIndex; 2]>,
        pen: Pen,
        key: Key,
        sketch: &mut Sketch,
    ) -> bool {
        let (before, mut placer) = (sketch.shapes.len(), self.placer.borrow_mut());
        for [a, b] in edges.into_iter().filter(|&[a, b]| self.sees_between(a, b)) {
            let ends: [Pos2; 2] = [self.at[a], self.at[b]];
            match self.detour(ends, &placer) {
                Some(route) => sketch.path(route, pen),
                None => sketch.line(ends[0], ends[1], pen),
            }
            placer.note_edge(ends);
        }
        let is_seen: bool = sketch.shapes.len() > before;
        if is_seen {
            self.add_to_legend(key);
        }
        is_seen
    }

    /// For an edge that would pass under a node, and so seem to end there.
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

    /// Asks for an entry in the legend.
    pub fn add_to_legend(&self, key: Key) {
        self.keys.borrow_mut().want(key, None);
    }

    /// The same for a mark in a token's colour, or with none for a node that serves the token.
    pub fn add_token_to_legend(&self, mark: Option<Key>, token: Label) {
        let rank: usize = token_rank(&self.sources, token, self.theme);
        let colour = if mark.is_some() { Key::TokenSwatch(rank) } else { Key::TokenColour(rank) };
        let mut keys = self.keys.borrow_mut();
        let is_grey = mark == Some(Key::Token(Badge::Dead));
        mark.inspect(|&mark| keys.want(mark, Some(token)));
        if !is_grey {
            keys.want(colour, Some(token));
        }
    }
}
