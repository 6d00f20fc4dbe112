//! Receptions under SINR, by ever tighter bounds on the interference.
//!
//! For each sender, `near_field` lists the transmitters near it and bounds the rest. With those,
//! `screening` settles most of its links. Each link that is still in doubt gets a closer look.

use std::hint::black_box;

use super::bounds::Bounds;
use super::cells::{Cells, FIRST_RADIUS};
use super::near_field::NearField;
use super::offsets::{LANES, Offsets};
use super::path_loss::{NEAR_LISTENER, PathLoss};
use super::reception::{Reception, links_from};
use super::screening::{Decision, HEARD, IN_DOUBT};
use crate::sim::NodeIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Network;
use crate::sim::radio::sinr::Sinr;

/// The senders whose links are fetched together.
const BATCH: usize = 32;

/// Only scratch space, kept from round to round.
#[derive(Debug, Default)]
pub struct Interference {
    cells: Cells,
    near_field: NearField,
    decisions: Vec<[Decision; LANES]>,
}

/// The other transmitters, as seen from one sender.
struct Surroundings<'a> {
    sinr: Sinr,
    path_loss: &'a PathLoss,
    cells: &'a Cells,
    senders_at: &'a [Point],
    /// The sender's place among the transmitters.
    place: usize,
    near: &'a [Point],
}

impl Interference {
    /// Adds to `heard`.
    pub fn resolve(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        let (sinr, path_loss, offsets) =
            (Sinr::of(network.model()), network.path_loss(), network.offsets());
        self.cells.fill(transmitters.iter().map(|&node| network.position(node)), path_loss);
        self.near_field.begin(&self.cells, path_loss);
        let (cells, senders_at) = (&self.cells, self.cells.given());
        for (place, &sender) in transmitters.iter().enumerate() {
            if place % BATCH == 0 {
                fetch_links(network, offsets, transmitters[place..].iter().take(BATCH));
            }
            let sender_at = senders_at[place];
            let (near, far) = self.near_field.around(cells, place, path_loss);
            if near.is_empty() && Bounds::exactly(1.0).least >= sinr.needed(far.most) {
                heard.extend(links_from(network, sender));
                continue;
            }
            let listeners = offsets.around(network, sender);
            self.decisions.resize(self.decisions.len().max(listeners.len()), [IN_DOUBT; LANES]);
            path_loss.screen.judge(sinr, (sender_at, listeners), (near, far), &mut self.decisions);
            let first = heard.len();
            heard.extend(links_from(network, sender));
            let (links, mut kept) = (&mut heard[first..], 0_usize);
            for (index, &decision) in
                self.decisions.as_flattened()[..links.len()].iter().enumerate()
            {
                let link = links[index];
                let is_heard = if decision == IN_DOUBT {
                    let roughly_at = listeners.as_flattened()[index].added_to(sender_at);
                    Surroundings { sinr, path_loss, cells, senders_at, place, near }
                        .look_closer(roughly_at, || network.position(link.listener))
                } else {
                    decision == HEARD
                };
                // Counting is quicker than a branch here, which the processor cannot predict.
                links[kept].listener = link.listener;
                kept += usize::from(is_heard);
            }
            heard.truncate(first + kept);
        }
    }
}

/// Reads both ends of each sender's lists, only to bring them into the cache. The loop is so short
/// that the processor fetches several at once.
fn fetch_links<'a>(
    network: &Network,
    offsets: &Offsets,
    senders: impl Iterator<Item = &'a NodeIndex>,
) {
    for &sender in senders {
        let (mut listeners, offsets) =
            (network.neighbours(sender), offsets.around(network, sender));
        black_box((listeners.next(), listeners.next_back()));
        black_box((offsets.first().copied(), offsets.last().copied()));
    }
}

/// `None` if the bounds do not settle it.
fn decide(sinr: Sinr, signal: Bounds, interference: Bounds) -> Option<bool> {
    let is_heard = signal.least >= sinr.needed(interference.most);
    let is_drowned = signal.most < sinr.needed(interference.least);
    (is_heard != is_drowned).then_some(is_heard)
}

impl Surroundings<'_> {
    /// Takes ever more transmitters one by one, until the bounds on the rest settle it. The
    /// listener's exact position is slow to fetch, so the first try uses a rough one.
    #[inline(never)]
    fn look_closer(&self, roughly_at: Point, exactly_at: impl Fn() -> Point) -> bool {
        let decide_with = |[signal, mut interference]: [Bounds; 2], far: Bounds| {
            interference += far;
            decide(self.sinr, signal, interference)
        };
        let (mut far, mut is_all) = self.far_from(roughly_at, FIRST_RADIUS);
        let roughly = |from: Point| self.path_loss.roughly(roughly_at.distance_squared(from));
        if let Some(is_heard) = decide_with(self.signal_and_near(roughly_at, roughly), far) {
            return is_heard;
        }
        let (listener_at, mut radius) = (exactly_at(), FIRST_RADIUS);
        let closely = |from: Point| self.path_loss.closely(listener_at.distance_squared(from));
        let close = self.signal_and_near(roughly_at, closely);
        loop {
            match decide_with(close, far) {
                Some(is_heard) => return is_heard,
                None if is_all => return self.sum_in_full(listener_at, close[0]),
                None => radius *= 2,
            }
            (far, is_all) = self.far_from(roughly_at, radius);
        }
    }

    /// The signal, and the interference of those that `far_from` leaves out.
    fn signal_and_near(&self, roughly_at: Point, fade: impl Fn(Point) -> Bounds) -> [Bounds; 2] {
        let mut near = Bounds::default();
        for &other in self.near {
            if roughly_at.distance_squared(other) < NEAR_LISTENER {
                near += fade(other);
            }
        }
        [fade(self.senders_at[self.place]), near]
    }

    /// Takes those within `radius` cells one by one, and also says whether that was all.
    fn far_from(&self, roughly_at: Point, radius: usize) -> (Bounds, bool) {
        let mut far = Bounds::default();
        let inside = self.cells.visit_within(self.place, radius, |row| {
            for &other in row {
                far += self.path_loss.far_from_listener(roughly_at.distance_squared(other));
            }
        });
        if inside.is_some() {
            far += self.cells.beyond(self.place, radius, roughly_at, self.path_loss);
        }
        (far, inside.is_none())
    }

    #[cold]
    fn sum_in_full(&self, listener_at: Point, signal: Bounds) -> bool {
        let sender_at = self.senders_at[self.place];
        let others = || self.senders_at.iter().copied().filter(|&other| other != sender_at);
        let mut interference = Bounds::default();
        others().for_each(|other| {
            interference += self.path_loss.closely(listener_at.distance_squared(other))
        });
        decide(self.sinr, signal, interference)
            .unwrap_or_else(|| self.sinr.decodes(sender_at, listener_at, others()))
    }
}
