//! Finds a place for a badge or a caption beside its node, where it hides least.

use emath::{Pos2, Rect, Vec2, vec2};

use super::glyphs::{self, caption_size};
use super::keys::Instance;
use super::look::CLEAR_AT_SIDES;
use super::shape::{Sketch, Stroke};
use super::{Look, free_area, routes};

/// With more than this many nodes or arrows in view, only other captions are avoided.
const MOST_WEIGHED: usize = 400;

/// What it costs to cover each kind of thing.
const OUT_OF_FRAME: f32 = 40.0;
const CUT_OFF: f32 = 400.0;
const ARROW: f32 = 12.0;
const CAPTION: f32 = 30.0;
const NODE: f32 = 14.0;
const TOUCHED_NODE: f32 = 5.0;
const NEAR_NODE: f32 = 1.5;
const EDGE: f32 = 1.0;
/// For each place further down the list of those offered.
const LATER_CHOICE: f32 = 0.05;
/// A place that costs less than this covers nothing, so the search for one can end.
const GOOD_ENOUGH: f32 = 1.0;

/// The gaps between a node and the places offered, in heights of what is placed.
const BESIDE: [f32; 3] = [0.0, 0.8, 2.0];
const NEAR: [f32; 7] = [0.0, 0.8, 2.0, 2.8, 3.6, 4.4, 5.2];

pub struct Placer {
    frame: Rect,
    /// The part of the frame that the legend and the caption leave.
    free: Rect,
    /// Of a node's body, and then up to just outside its ring.
    radius: f32,
    clearance: f32,
    nodes: Vec<Pos2>,
    arrows: Vec<Vec<Pos2>>,
    /// The edges of trees and of the backbone.
    edges: Vec<[Pos2; 2]>,
    taken: Vec<Rect>,
}

impl Placer {
    /// `at` has the places of the nodes that are drawn.
    pub fn new(look: Look, at: impl Iterator<Item = Pos2>) -> Self {
        let (frame, radius) = (look.frame, look.camera.node_radius());
        let seen = at.filter(|&at| frame.expand(radius).contains(at));
        let nodes: Vec<Pos2> = seen.take(MOST_WEIGHED + 1).collect();
        Self {
            frame,
            free: free_area(look.layers, frame),
            radius,
            clearance: glyphs::clearance(radius),
            nodes: if nodes.len() > MOST_WEIGHED { Vec::new() } else { nodes },
            arrows: Vec::new(),
            edges: Vec::new(),
            taken: Vec::new(),
        }
    }

    pub fn avoid(&mut self, arrows: impl Iterator<Item = Vec<Pos2>>) {
        self.arrows = arrows.take(MOST_WEIGHED).collect();
    }

    pub fn arrows_through(&self, rect: Rect) -> usize {
        self.arrows.iter().filter(|route| crosses(route, rect)).count()
    }

    /// Forgets what has been drawn, once a veil lies over it.
    pub fn clear(&mut self) {
        self.edges.clear();
        self.taken.clear();
    }

    /// The nodes in view, or none if there are too many to consider.
    pub fn nodes(&self) -> &[Pos2] {
        &self.nodes
    }

    pub fn is_off_nodes(&self, at: Pos2, away: f32) -> bool {
        self.nodes.iter().all(|node| node.distance(at) > away)
    }

    pub fn is_off_edges(&self, rect: Rect) -> bool {
        !self.edges.iter().any(|&[a, b]| meets(rect, a, b))
    }

    pub fn note_edge(&mut self, ends: [Pos2; 2]) {
        if self.edges.len() < 2 * MOST_WEIGHED {
            self.edges.push(ends);
        }
    }

    pub fn take(&mut self, rect: Rect) {
        if self.taken.len() < MOST_WEIGHED {
            self.taken.push(rect);
        }
    }

    /// As `choose`, for an optional note: it gets no place rather than cover another caption.
    pub fn choose_free(&mut self, own: Pos2, offered: &[Rect]) -> Option<Rect> {
        let is_free = |rect: &Rect| !self.taken.iter().any(|taken| taken.intersects(*rect));
        let free: Vec<Rect> = offered.iter().copied().filter(is_free).collect();
        (!free.is_empty()).then(|| self.choose(own, &free))
    }

    /// Takes the best of the places offered for something that belongs to the node at `own`.
    pub fn choose(&mut self, own: Pos2, offered: &[Rect]) -> Rect {
        let costs = (0_u8..)
            .zip(offered)
            .map(|(rank, &rect)| (self.cost(own, rect) + LATER_CHOICE * f32::from(rank), rect));
        let best = costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Rect::NOTHING, |best| best.1);
        self.take(best);
        best
    }

    /// Takes a place of this size all but touching a circle round `own`, or else a little further.
    pub fn beside(&mut self, own: Pos2, radius: f32, size: Vec2) -> Rect {
        self.choose(own, &Self::around(own, radius, size, &BESIDE))
    }

    /// The same for words that name their node or have a line to it, and so may stand further off.
    pub fn near(&mut self, own: Pos2, radius: f32, size: Vec2) -> Rect {
        match self.is_clear_beside(own, radius, size) {
            true => self.beside(own, radius, size),
            false => self.choose(own, &Self::around(own, radius, size, &NEAR)),
        }
    }

    /// Takes the best place for a name beside any of a mark's `instances`. It covers none of the
    /// `texts`, and no caption.
    pub fn callout(
        &mut self,
        instances: &[Instance],
        size: impl Fn(&Instance) -> Vec2,
        texts: &[Rect],
    ) -> Option<(Instance, Rect)> {
        let mut best: Option<(f32, Instance, Rect)> = None;
        let offers = instances.iter().flat_map(|instance| {
            let places = Self::around(instance.at, instance.radius + 8.0, size(instance), &NEAR);
            (0_u8..).zip(places).map(move |(rank, rect)| (*instance, rank, rect))
        });
        for (instance, rank, rect) in offers {
            let least: f32 = best.map_or(f32::MAX, |best| best.0);
            if least < GOOD_ENOUGH {
                break;
            }
            let is_free = |other: &Rect| !other.intersects(rect);
            if self.frame.contains_rect(rect) && texts.iter().chain(&self.taken).all(is_free) {
                let cost: f32 = self.cost(instance.at, rect) + 2.0 * LATER_CHOICE * f32::from(rank);
                best = if cost < least { Some((cost, instance, rect)) } else { best };
            }
        }
        let (_, instance, rect) = best?;
        self.take(rect.expand(2.0));
        Some((instance, rect))
    }

    /// The first of the text's `sizes` at which it has a clear place beside `own`.
    pub fn size_that_fits(&self, own: Pos2, radius: f32, text: &str, sizes: &[f32]) -> Option<f32> {
        let fits = |&size: &f32| self.is_clear_beside(own, radius, caption_size(text, size));
        sizes.iter().copied().find(fits)
    }

    /// Ties `caption` to the circle round `own`, by a line that passes behind what has been placed.
    pub fn tie(&self, caption: Rect, own: Pos2, radius: f32, stroke: Stroke, sketch: &mut Sketch) {
        let end: Pos2 = end_of_tie(caption, own);
        let start: Pos2 = own + radius * (end - own).normalized();
        let is_between = |rect: &&Rect| !rect.contains(own) && **rect != caption;
        let covers: Vec<&Rect> =
            self.taken.iter().filter(is_between).filter(|rect| meets(**rect, start, end)).collect();
        let points: Vec<Pos2> =
            (0..=64_u8).map(|step| start.lerp(end, f32::from(step) / 64.0)).collect();
        for stretch in points.split(|&at| covers.iter().any(|cover| cover.contains(at))) {
            if let &[from, .., to] = stretch {
                sketch.line(from, to, stroke);
            }
        }
    }

    /// Whether a place is to be had there that covers no node and no arrow.
    fn is_clear_beside(&self, own: Pos2, radius: f32, size: Vec2) -> bool {
        let places: Vec<Rect> = Self::around(own, radius, size, &BESIDE);
        places.iter().any(|&rect| self.cost(own, rect) < ARROW)
    }

    fn around(own: Pos2, radius: f32, size: Vec2, gaps: &[f32]) -> Vec<Rect> {
        const WAYS: [Vec2; 8] = [
            vec2(0.0, 1.0),
            vec2(0.0, -1.0),
            vec2(1.0, 0.0),
            vec2(-1.0, 0.0),
            vec2(0.8, 0.75),
            vec2(-0.8, 0.75),
            vec2(0.8, -0.75),
            vec2(-0.8, -0.75),
        ];
        let ring = |away: f32| {
            WAYS.map(|way| {
                let reach = vec2(way.x * away, way.y * away) + way.round() * size / 2.0;
                // A diagonal place tucks its round end in.
                let tuck = if way.x * way.y == 0.0 { 0.0 } else { way.x.signum() * 0.3 * size.y };
                Rect::from_center_size(own + reach - vec2(tuck, 0.0), size)
            })
        };
        gaps.iter().flat_map(|gap| ring(radius + gap * size.y)).collect()
    }

    fn cost(&self, own: Pos2, rect: Rect) -> f32 {
        let frame = self.free.shrink2(vec2(CLEAR_AT_SIDES, 0.0));
        let mut cost = if frame.contains_rect(rect) { 0.0 } else { OUT_OF_FRAME };
        cost += if self.frame.contains_rect(rect) { 0.0 } else { CUT_OFF };
        cost += CAPTION * self.taken.iter().filter(|other| other.intersects(rect)).count() as f32;
        if self.nodes.is_empty() {
            return cost;
        }
        let from_own = rect.distance_to_pos(own);
        let tie: [Pos2; 2] = [own, end_of_tie(rect, own)];
        let (clearance, reach) = (self.clearance, own.distance(tie[1]));
        for &at in self.nodes.iter().filter(|&&at| at != own) {
            let (away, apart) = (rect.distance_to_pos(at), at.distance(own));
            let is_between = || routes::distance(&tie, at) < self.radius;
            cost += match () {
                () if away < self.radius => NODE * (2.0 - away / self.radius),
                () if (self.radius..reach).contains(&apart) && is_between() => NODE,
                () if away < clearance => TOUCHED_NODE,
                // It would seem to be the other node's.
                () if away < from_own + 4.0 => NEAR_NODE,
                () => 0.0,
            };
        }
        let edges = self.edges.iter().filter(|edge| crosses(&edge[..], rect));
        cost + ARROW * self.arrows_through(rect) as f32 + EDGE * edges.count() as f32
    }
}

fn crosses(route: &[Pos2], rect: Rect) -> bool {
    route.windows(2).any(|pair| meets(rect.expand(3.0), pair[0], pair[1]))
}

/// Where the line that ties a caption to the node at `own` meets it.
fn end_of_tie(caption: Rect, own: Pos2) -> Pos2 {
    caption.shrink(0.4 * caption.height()).clamp(own)
}

/// Whether the line from `a` to `b` passes through `rect`.
pub fn meets(rect: Rect, a: Pos2, b: Pos2) -> bool {
    let normal = (b - a).rot90();
    rect.intersects(Rect::from_two_pos(a, b))
        && normal.dot(rect.center() - a).abs() <= normal.abs().dot(rect.size() / 2.0)
}
