//! The picture of one round, as plain shapes. Everything in it comes from the simulated run.
//!
//! Quiet ground, loud events: the grid and links are faint, trees are firm, and this round's radio
//! is the brightest thing in view.

mod backbone;
mod camera;
mod cue;
mod direction;
mod editing;
mod eye;
mod glyphs;
mod ground;
mod inquiry;
mod layers;
mod legend;
mod names;
mod nodes;
mod piles;
mod radio;
pub mod shape;
#[cfg(test)]
mod tests;
mod theme;
mod tokens;
pub mod typeface;

use std::collections::BTreeSet;

use ecolor::Color32;
use emath::{Pos2, Rect};

pub use self::camera::Camera;
pub use self::editing::coming_node;
#[cfg(test)]
pub use self::eye::known_nodes;
pub use self::glyphs::{Badge, badge, rumour_colour, rumour_ring};
pub use self::inquiry::MOST_RANKED;
pub use self::layers::{Layer, Layers};
use self::shape::Sketch;
pub use self::theme::Theme;
use crate::explain::snapshot::Snapshot;
use crate::explain::why::Account;
use crate::scenario::Names;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::model::Model;
use crate::sim::radio::network::Network;
use crate::sim::run::moment::Moment;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};

/// How to draw it.
#[derive(Clone, Copy)]
pub struct Look<'a> {
    /// The whole picture, legend included.
    pub frame: Rect,
    pub camera: Camera,
    pub layers: Layers,
    pub theme: &'a Theme,
    pub marks: &'a Marks,
    pub motion: &'a Motion,
    pub names: &'a Names,
}

/// What the viewer has pointed at.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub selected: BTreeSet<Label>,
    /// The node whose range is outlined.
    pub range_of: Option<Label>,
    /// The reception that is being explained.
    pub account: Option<Account>,
    /// The node through whose eyes the network is seen.
    pub viewer: Option<Label>,
    /// The rumour whose holders are pointed out.
    pub rumour: Option<Rumour>,
}

/// How far the change into this round has come. It shows nothing that the run did not do.
#[derive(Clone, Debug, PartialEq)]
pub struct Motion {
    /// From 0 to 1: how far the transmissions have travelled.
    pub radio: f32,
    /// The tokens that are still on their way: each with the node that it left, and how far it has come.
    pub tokens: Vec<(Label, NodeIndex, f32)>,
}

impl Motion {
    pub const STILL: Self = Self { radio: 1.0, tokens: Vec::new() };
}

pub fn draw(subject: &Snapshot, look: Look) -> Sketch {
    let stage = Stage::new(subject, look);
    let mut sketch = Sketch::default();
    let shows = |layer: Layer| look.layers.shows(layer);
    if shows(Layer::Grid) {
        ground::grid(stage.network.model(), look, &mut sketch);
    }
    if shows(Layer::Turn) {
        cue::turn(&stage, &mut sketch);
        direction::arrows(&stage, &mut sketch);
    }
    if *stage.run.setup().protocol != NO_PROTOCOL {
        ground::cut_off_parts(&stage, &mut sketch);
    }
    if shows(Layer::Zones) {
        radio::zones(&stage, subject.zones(), &mut sketch);
    } else if shows(Layer::Transmissions) {
        radio::ranges(&stage, &mut sketch);
    }
    if shows(Layer::Links) {
        ground::links(&stage, &mut sketch);
    }
    editing::moved_node(&stage, &mut sketch);
    if shows(Layer::Backbone) {
        backbone::edges(&stage, &mut sketch);
    }
    if shows(Layer::Trees) {
        backbone::message_trees(&stage, &mut sketch);
        tokens::trees(&stage, &mut sketch);
    }
    if let Some(account) = &look.marks.account {
        inquiry::lines(&stage, account, &mut sketch);
    }
    if shows(Layer::Failures) {
        radio::failures(&stage, &mut sketch);
    }
    if shows(Layer::Transmissions) {
        radio::receptions(&stage, &mut sketch);
    }
    nodes::draw(&stage, &mut sketch);
    if shows(Layer::Turn) {
        direction::names(&stage, &mut sketch);
    }
    if shows(Layer::Tokens) {
        tokens::badges(&stage, &mut sketch);
    }
    if shows(Layer::Transmissions) {
        radio::captions(&stage, &mut sketch);
    }
    if shows(Layer::Tokens) {
        tokens::deaths(&stage, &mut sketch);
    }
    if let Some(account) = &look.marks.account {
        inquiry::ranks(&stage, account, &mut sketch);
    }
    match look.marks.viewer.and_then(|label| stage.network.index_of(label)) {
        Some(viewer) => eye::draw(&stage, viewer, &mut sketch),
        None if shows(Layer::Turn) => cue::caption(&stage, &mut sketch),
        None => {}
    }
    if shows(Layer::Legend) {
        legend::draw(subject, look, &mut sketch);
    }
    sketch
}

/// The ground of a scenario that has no nodes.
pub fn draw_blank(model: &Model, look: Look) -> Sketch {
    let mut sketch = Sketch::default();
    if look.layers.shows(Layer::Grid) {
        ground::grid(model, look, &mut sketch);
    }
    sketch
}

/// The part of the frame that the legend and the caption leave for the network.
pub fn free_area(subject: &Snapshot, layers: Layers, frame: Rect) -> Rect {
    let legend =
        if layers.shows(Layer::Legend) { legend::height(subject, layers, frame) } else { 0.0 };
    let has_caption = layers.shows(Layer::Turn);
    let caption = if has_caption { cue::HEIGHT / 2.0 } else { 0.0 };
    frame.with_max_y(frame.max.y - legend).with_min_y(frame.min.y + caption)
}

/// A token's colour follows its issuer's rank among the sources, so it is the same all run long.
pub fn token_colour(sources: &[Label], token: Label, theme: &Theme) -> Color32 {
    theme.tokens[sources.partition_point(|&source| source < token) % theme.tokens.len()]
}

/// The subject as placed in the frame: what every layer needs.
struct Stage<'a> {
    run: &'a dyn Simulation,
    moment: &'a Moment,
    network: &'a Network,
    look: Look<'a>,
    theme: &'a Theme,
    at: Vec<Pos2>,
    sources: Vec<Label>,
    /// Of a node's body.
    radius: f32,
    /// The range r on the screen.
    range: f32,
}

impl<'a> Stage<'a> {
    fn new(snapshot: &'a Snapshot, look: Look<'a>) -> Self {
        let (run, moment, network) = (&*snapshot.run, &snapshot.moment, snapshot.network());
        let place = |position| look.camera.to_screen(position, look.frame);
        Self {
            run,
            moment,
            network,
            look,
            theme: look.theme,
            at: network.stations().iter().map(|station| place(station.position)).collect(),
            sources: network.labels(network.sources()),
            radius: look.camera.node_radius(),
            range: (network.model().reach() * look.camera.scale) as f32,
        }
    }

    /// From a node's centre to just outside its ring.
    fn clearance(&self) -> f32 {
        glyphs::outer_radius(self.radius) + 1.0
    }

    fn sees(&self, node: NodeIndex) -> bool {
        self.look.frame.expand(3.0 * self.radius).contains(self.at[node])
    }

    fn sees_between(&self, a: NodeIndex, b: NodeIndex) -> bool {
        self.look.frame.intersects(Rect::from_two_pos(self.at[a], self.at[b]))
    }

    fn token_colour(&self, token: Label) -> Color32 {
        token_colour(&self.sources, token, self.theme)
    }
}
