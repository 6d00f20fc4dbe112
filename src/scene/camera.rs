//! Maps the scenario's plane, whose y axis points up, to the frame.

use emath::{Pos2, Rect, Vec2, vec2};

use crate::sim::radio::geometry::{Point, bounds};
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::radio::network::Network;
use crate::sim::{Label, NodeIndex};

const NODE_RADII: [f32; 2] = [1.5, 24.0];
/// A node's radius over the usual distance to a nearest neighbour.
const NODE_SHARE: f32 = 0.22;
/// Nodes may crowd this much to reach the radius at which a label fits inside.
const MOST_NODE_SHARE: f32 = 0.3;
const LEGIBLE_RADIUS: f32 = 10.5;
/// Room for a badge or a caption beside the outermost node: so many points plus so many radii.
const FIT_MARGIN: f32 = 16.0;
const FIT_MARGIN_RADII: f32 = 1.8;
const CAPTION_ROOM: f32 = 50.0;
const LEAST_LONG_LABEL: Label = 10_000;
/// With more nodes in view no long label fits, however large they are drawn.
const MOST_LABELLED: usize = 200;
const TINY: usize = 10;
/// In ranges.
const BLANK_HEIGHT: f64 = 3.2;
/// The size of the range on the screen, at the two ends of the zoom.
const RANGE_ON_SCREEN: [f64; 2] = [1e-4, 1e7];

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Camera {
    /// The point at the frame's centre.
    centre: Point,
    /// Screen points to one of the scenario's units.
    pub scale: f64,
    /// The usual distance to a nearest neighbour when the view was fitted. It sets the size of
    /// the nodes, which should not change while one is dragged.
    spacing: f64,
    range: f64,
    /// If so, nodes are drawn as large as they may be.
    has_long_labels: bool,
}

impl Camera {
    /// Shows the whole network inside `area`, a part of `frame`.
    pub fn fit(network: &Network, frame: Rect, area: Rect) -> Self {
        Self::fit_part(network, &[], frame, area)
    }

    /// Shows the nodes with these labels, or all if the network has none of them.
    pub fn fit_part(network: &Network, labels: &[Label], frame: Rect, area: Rect) -> Self {
        let (range, stations) = (network.model().range, network.stations());
        let part: Vec<NodeIndex> =
            labels.iter().filter_map(|&label| network.index_of(label)).collect();
        let all: [Point; 2] = bounds(stations.iter().map(|station| station.position));
        let [low, high] = match part.is_empty() {
            true => all,
            false => bounds(part.iter().map(|&node| stations[node].position)),
        };
        let (x, y) = (low.x.midpoint(high.x), low.y.midpoint(high.y));
        let (width, height) = (high.x - low.x, high.y - low.y);
        // A tiny network is shown with its surroundings, so that there is room to add to it.
        let least = match (part.len(), network.node_count()) {
            (1, _) | (_, ..=2) => 2.0 * range,
            (0, ..=TINY) => (3.0 * width.max(height)).min(2.0 * range),
            _ => (3.0 * width.max(height)).min(BOX_SIDE * range),
        };
        let scale_within = |margin: f32| {
            let room =
                (area.size() - Vec2::splat(2.0 * margin)).max(area.size() / 2.0).max(Vec2::ONE);
            (f64::from(room.x) / width.max(least)).min(f64::from(room.y) / height.max(least))
        };
        let (centre, spacing) = (Point::new(x, y), usual_spacing(network));
        let shown: usize = if part.is_empty() { network.node_count() } else { part.len() };
        let has_long_labels: bool =
            network.largest_label() >= LEAST_LONG_LABEL && shown <= MOST_LABELLED;
        let mut camera = Self { centre, scale: scale_within(0.0), spacing, range, has_long_labels };
        let margin: f32 = FIT_MARGIN + FIT_MARGIN_RADII * camera.node_radius();
        camera.scale = scale_within(margin);
        if part.len() > 1 {
            // Room to spare at the sides goes to the rest of the network, and not to empty ground.
            let room: f64 = f64::from(area.width() - 2.0 * (margin + CAPTION_ROOM)) / camera.scale;
            let slack: f64 = (room - width).max(0.0) / 2.0;
            camera.centre.x = all[0].x.midpoint(all[1].x).clamp(x - slack, x + slack);
        }
        camera.pan(area.center() - frame.center());
        camera
    }

    /// For a blank canvas: a few ranges of the plane, from the origin up and to the right.
    pub fn over_nothing(range: f64, frame: Rect) -> Self {
        let scale = f64::from(frame.height().max(1.0)) / (BLANK_HEIGHT * range);
        let centre = Point::new(f64::from(frame.width()) / scale / 2.0, BLANK_HEIGHT * range / 2.0);
        Self { centre, scale, spacing: 0.55 * range, range, has_long_labels: false }
    }

    /// Whether labels fit inside the nodes.
    pub fn is_legible(self) -> bool {
        self.node_radius() >= LEGIBLE_RADIUS
    }

    pub fn close_in_on(&mut self, point: Point) {
        self.centre = point;
        self.scale = self.scale.max(f64::from(1.2 * LEGIBLE_RADIUS / NODE_SHARE) / self.spacing);
    }

    /// Whether one node would hide the other.
    pub fn is_one_spot(self, a: Pos2, b: Pos2) -> bool {
        a.distance(b) < 0.6 * self.node_radius()
    }

    pub fn to_screen(self, point: Point, frame: Rect) -> Pos2 {
        let (dx, dy) = (point.x - self.centre.x, self.centre.y - point.y);
        frame.center() + vec2((dx * self.scale) as f32, (dy * self.scale) as f32)
    }

    pub fn to_plane(self, at: Pos2, frame: Rect) -> Point {
        let offset = at - frame.center();
        Point::new(
            self.centre.x + f64::from(offset.x) / self.scale,
            self.centre.y - f64::from(offset.y) / self.scale,
        )
    }

    /// Drops the digits that are finer than the pointer can aim, which keeps saved files readable.
    pub fn tidy(self, point: Point) -> Point {
        let per_unit = 10_f64.powf((self.scale * 2.0).log10().ceil());
        let round = |value: f64| (value * per_unit).round() / per_unit + 0.0;
        Point::new(round(point.x), round(point.y))
    }

    pub fn pan(&mut self, by: Vec2) {
        self.centre.x -= f64::from(by.x) / self.scale;
        self.centre.y += f64::from(by.y) / self.scale;
    }

    /// The point under `pivot` stays there.
    pub fn zoom(&mut self, factor: f32, pivot: Pos2, frame: Rect) {
        let fixed = self.to_plane(pivot, frame);
        let [least, most] = RANGE_ON_SCREEN.map(|size| size / self.range);
        self.scale =
            (self.scale * f64::from(factor)).clamp(least.min(self.scale), most.max(self.scale));
        self.pan(pivot - self.to_screen(fixed, frame));
    }

    pub fn node_radius(self) -> f32 {
        let spacing = (self.spacing * self.scale) as f32;
        let legible = LEGIBLE_RADIUS.min(MOST_NODE_SHARE * spacing);
        let growth: f32 = if self.has_long_labels { MOST_NODE_SHARE / NODE_SHARE } else { 1.0 };
        (growth * NODE_SHARE * spacing).max(legible).clamp(NODE_RADII[0], growth * NODE_RADII[1])
    }
}

/// The median distance to a nearest neighbour, over a sample. Nodes on one spot count as one.
fn usual_spacing(network: &Network) -> f64 {
    let [low, high] = bounds(network.stations().iter().map(|station| station.position));
    let extent = (high.x - low.x).max(high.y - low.y) / network.model().range;
    let one_spot = (extent / 300.0).min(0.02);
    let nearest = |node: NodeIndex| {
        let gaps = network.neighbours(node).map(|other| network.distance(node, other));
        gaps.filter(|&gap| gap > one_spot).fold(1.0, f64::min)
    };
    let sample: usize = (200_000 / network.max_degree().max(1)).clamp(15, 500);
    let mut gaps: Vec<f64> =
        network.nodes().step_by(network.node_count().div_ceil(sample)).map(nearest).collect();
    gaps.sort_by(f64::total_cmp);
    gaps[gaps.len() / 2] * network.model().range
}
