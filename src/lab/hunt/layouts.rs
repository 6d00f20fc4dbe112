//! Connected layouts that are hard on a protocol, in units of the range.

use std::f64::consts::{PI, TAU};

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::BOX_SIDE;

/// Within the range's own slack, so that an exact tie is a link.
const REACH: f64 = 1.0 + 1e-10;
const LEAST_GAP: f64 = 1e-7;
const ATTEMPTS_PER_NODE: usize = 50;

type Layout = fn(usize, &mut ChaCha8Rng) -> Vec<Point>;

/// At most `count` points, each in range of an earlier one.
pub fn any(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let layouts: [Layout; 8] = [lattice, lattice, chain, ring, crowds, comet, borders, scatter];
    pick(&layouts, rng)(count, rng)
}

pub fn pick<T: Copy>(choices: &[T], rng: &mut ChaCha8Rng) -> T {
    choices[rng.random_range(0..choices.len())]
}

/// Whether a node at `point` would have a link to one of `others`, and stand on none.
pub fn joins(point: Point, others: &[Point]) -> bool {
    let nearest = others.iter().map(|&other| point.distance(other)).fold(f64::MAX, f64::min);
    (LEAST_GAP..=REACH).contains(&nearest)
}

pub fn step(from: Point, length: f64, angle: f64) -> Point {
    Point::new(from.x + length * angle.cos(), from.y + length * angle.sin())
}

fn grow(count: usize, first: Point, mut propose: impl FnMut(&[Point]) -> Point) -> Vec<Point> {
    let mut placed: Vec<Point> = vec![first];
    for _ in 0..ATTEMPTS_PER_NODE * count {
        if placed.len() >= count {
            break;
        }
        let point: Point = propose(&placed);
        if joins(point, &placed) {
            placed.push(point);
        }
    }
    placed
}

/// Somewhere in the first box, at times on its corner.
fn origin(rng: &mut ChaCha8Rng) -> Point {
    let [x, y] = [(); 2].map(|()| f64::from(rng.random_range(0..7_u8)) / 10.0);
    Point::new(x, y)
}

/// Squares, diamonds and triangles, in which signals tie exactly.
fn lattice(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let pitch: f64 = pick(&[1.0, 1.0, 0.9, BOX_SIDE, 0.5], rng);
    let shapes: [[(f64, f64); 2]; 4] = [
        [(1.0, 0.0), (0.0, 1.0)],
        [(0.7, 0.7), (0.7, -0.7)],
        [(0.8, 0.6), (0.8, -0.6)],
        [(1.0, 0.0), (0.5, 0.75_f64.sqrt())],
    ];
    let sides = pick(&shapes, rng);
    grow(count, origin(rng), |placed| {
        let (from, (x, y)) = (pick(placed, rng), pick(&sides, rng));
        let length: f64 = pitch * pick(&[1.0, -1.0], rng);
        Point::new(from.x + length * x, from.y + length * y)
    })
}

/// Straight or winding, with even or uneven hops.
fn chain(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let (least, most): (f64, f64) = pick(
        &[(1.0, 1.0), (0.9, 0.9), (0.51, 0.51), (0.36, 0.36), (0.249, 0.249), (0.1, 1.0)],
        rng,
    );
    let (bend, mut heading): (f64, f64) =
        (pick(&[0.0, 0.0, 1.0], rng), pick(&[0.0, 0.0, 0.25, 0.5, 1.0], rng) * PI);
    grow(count, origin(rng), |placed| {
        heading += bend * rng.random_range(-1.0..1.0);
        step(placed[placed.len() - 1], rng.random_range(least..=most), heading)
    })
}

/// Two ways round, which meet.
fn ring(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let hop: f64 = pick(&[1.0, 0.9, 0.6], rng);
    grow(count, origin(rng), |placed| {
        step(placed[placed.len() - 1], hop, TAU * (placed.len() - 1) as f64 / count as f64)
    })
}

/// A few full boxes, with nodes that may nearly touch.
fn crowds(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let (crowds, width): (usize, f64) =
        (rng.random_range(1..=4), pick(&[0.35, 0.35, 0.1, 0.001], rng));
    grow(count, origin(rng), |placed| {
        let centre: Point = pick(&placed[..crowds.min(placed.len())], rng);
        let length = if placed.len() < crowds { 0.6..1.0 } else { 0.0..width };
        step(centre, rng.random_range(length), rng.random_range(0.0..TAU))
    })
}

/// A crowd with a tail.
fn comet(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let tail: usize = rng.random_range(1..=count);
    grow(count, origin(rng), |placed| match placed.len() < tail {
        true => step(placed[placed.len() - 1], 0.9, 0.0),
        false => step(placed[0], rng.random_range(0.0..0.3), rng.random_range(0.0..TAU)),
    })
}

/// On the borders and corners of boxes, and a hair to either side.
fn borders(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let hair: f64 = pick(&[1e-6, 1e-3, 0.02], rng);
    grow(count, Point::new(0.0, 0.0), |placed| {
        let from: Point = pick(placed, rng);
        let [x, y] = [from.x, from.y].map(|value| {
            let border: f64 = (value / BOX_SIDE).round() + pick(&[-1.0, 0.0, 1.0], rng);
            border * BOX_SIDE + pick(&[-hair, 0.0, hair, BOX_SIDE / 2.0], rng)
        });
        Point::new(x, y)
    })
}

/// Anywhere in range, or only where a link is at its weakest.
fn scatter(count: usize, rng: &mut ChaCha8Rng) -> Vec<Point> {
    let least: f64 = pick(&[0.0, 0.6, 0.97], rng);
    grow(count, origin(rng), |placed| {
        step(pick(placed, rng), rng.random_range(least..1.0), rng.random_range(0.0..TAU))
    })
}
