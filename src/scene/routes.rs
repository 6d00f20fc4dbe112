//! The way that an arrow takes from one node to another: straight, or else round those between.

use std::sync::LazyLock;

use emath::{Pos2, Vec2};

const PIECES: usize = 20;
/// How far each of a curve's two handles may be pulled aside, in clearances.
const PULLS: [f32; 9] = [0.0, 0.9, -0.9, 1.9, -1.9, 3.2, -3.2, 4.8, -4.8];
/// A shorter arrow would be all head.
const LEAST_LENGTH: f32 = 13.0;

/// The gentlest first, and an arc before an S.
static BENDS: LazyLock<Vec<[f32; 2]>> = LazyLock::new(|| {
    let mut bends: Vec<[f32; 2]> = PULLS.iter().flat_map(|&a| PULLS.map(|b| [a, b])).collect();
    let effort = |[a, b]: [f32; 2]| a.abs() + b.abs() + 1.5 * (a - b).abs();
    bends.sort_by(|&a, &b| effort(a).total_cmp(&effort(b)));
    bends
});

/// A straight route from rim to rim. If the rims are too close, it starts nearer the centres.
pub fn straight([from, to]: [Pos2; 2], clearance: f32) -> Vec<Pos2> {
    let trim = clearance.min(0.38 * from.distance(to)) * (to - from).normalized();
    vec![from + trim, to - trim]
}

/// The gentlest way that keeps off `others` and is long enough to be seen, or else the nearest to it.
pub fn around(ends: [Pos2; 2], clearance: f32, others: &[Pos2]) -> Vec<Pos2> {
    let fault = |route: &[Pos2]| -> f32 {
        let intrusion = |&other: &Pos2| (clearance - distance(route, other)).max(0.0);
        others.iter().map(intrusion).sum::<f32>() + (LEAST_LENGTH - length(route)).max(0.0)
    };
    let mut best = straight(ends, clearance);
    let mut least =
        if ends[0].distance(ends[1]) < 2.0 * clearance { f32::MAX } else { fault(&best) };
    for &bend in &BENDS[1..] {
        if least <= 0.0 {
            break;
        }
        // A wilder curve has to be clearly better.
        if let Some(route) = curve(ends, clearance, bend)
            && let now = fault(&route)
            && (now <= 0.0 || now < least - 0.1 * clearance)
        {
            (best, least) = (route, now);
        }
    }
    best
}

fn curve([from, to]: [Pos2; 2], clearance: f32, [a, b]: [f32; 2]) -> Option<Vec<Pos2>> {
    let way = if from == to { Vec2::X } else { (to - from).normalized() };
    let (aside, gap) = (clearance.max(6.0) * way.rot90(), from.distance(to));
    // Between close nodes the handles splay out, which makes a loop.
    let along = (gap / 3.0).min(gap - 1.6 * clearance.max(6.0)) * way;
    let handles = [from + along + a * aside, to - along + b * aside];
    let at = |piece: usize| {
        let t = piece as f32 / PIECES as f32;
        let middle = handles[0].lerp(handles[1], t);
        from.lerp(handles[0], t).lerp(middle, t).lerp(middle.lerp(handles[1].lerp(to, t), t), t)
    };
    let mut points = outside((0..=PIECES).rev().map(at).collect(), to, clearance)?;
    points.reverse();
    outside(points, from, clearance)
}

/// Drops the start of a route up to where it leaves the circle.
fn outside(mut points: Vec<Pos2>, centre: Pos2, clearance: f32) -> Option<Vec<Pos2>> {
    let first = points.iter().position(|at| at.distance(centre) > clearance)?;
    if let Some(inner) = first.checked_sub(1) {
        let [near, far] = [inner, first].map(|index| points[index].distance(centre));
        points[inner] = points[inner].lerp(points[first], (clearance - near) / (far - near));
        points.drain(..inner);
    }
    (points.len() > 1).then_some(points)
}

pub fn length(route: &[Pos2]) -> f32 {
    route.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The middle of a straight route, or of a curve, whose points are about evenly spaced.
pub fn middle(route: &[Pos2]) -> Pos2 {
    route[(route.len() - 1) / 2].lerp(route[route.len() / 2], 0.5)
}

/// The point that lies so far along the route.
pub fn point_at(route: &[Pos2], along: f32) -> Pos2 {
    start(route, along).pop().unwrap_or(route[0])
}

pub fn distance(route: &[Pos2], point: Pos2) -> f32 {
    let to_piece = |pair: &[Pos2]| {
        let way = pair[1] - pair[0];
        let along = ((point - pair[0]).dot(way) / way.length_sq().max(1e-6)).clamp(0.0, 1.0);
        point.distance_sq(pair[0] + along * way)
    };
    route.windows(2).map(to_piece).fold(f32::MAX, f32::min).sqrt()
}

/// The start of a route, up to the length `wanted`. It has at least two points.
pub fn start(route: &[Pos2], mut wanted: f32) -> Vec<Pos2> {
    let mut part: Vec<Pos2> = vec![route[0]];
    for pair in route.windows(2) {
        let piece = pair[0].distance(pair[1]);
        if wanted < piece {
            part.push(pair[0].lerp(pair[1], wanted.max(0.0) / piece));
            break;
        }
        part.push(pair[1]);
        wanted -= piece;
    }
    part
}
