//! Receptions under SINR, by ever tighter bounds on the interference.
//!
//! A survey around each sender and a screening of its links settle most. The rest get a closer
//! look, one by one.

use std::hint::black_box;
use std::ops::Range;

use super::cells::{Cells, FIRST_RADIUS};
use super::fading::{Bounds, Fading, NEAR_LISTENER};
use super::offsets::{LANES, Offsets};
use super::screening::{HEARD, IN_DOUBT, Verdict};
use super::survey::Survey;
use super::{Reception, links_from};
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
    survey: Survey,
    verdicts: Vec<[Verdict; LANES]>,
}

/// The transmitters, as one sender has them around it.
struct Surroundings<'a> {
    sinr: Sinr,
    fading: &'a Fading,
    cells: &'a Cells,
    mouths: &'a [Point],
    /// Its place among the transmitters.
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
        self.take_in(network, transmitters);
        self.judge(network, transmitters, 0..transmitters.len(), heard);
    }

    pub fn take_in(&mut self, network: &Network, transmitters: &[NodeIndex]) {
        let fading: &Fading = network.fading();
        self.cells.fill(transmitters.iter().map(|&node| network.position(node)), fading);
        self.survey.begin(&self.cells, fading);
    }

    /// The links of the senders at `places` among the `transmitters` that were taken in.
    pub fn judge(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        places: Range<usize>,
        heard: &mut Vec<Reception>,
    ) {
        let (sinr, fading, offsets) =
            (Sinr::of(network.model()), network.fading(), network.offsets());
        let (cells, mouths) = (&self.cells, self.cells.given());
        for (place, &sender) in places.clone().zip(&transmitters[places]) {
            if place % BATCH == 0 {
                fetch_links(network, offsets, transmitters[place..].iter().take(BATCH));
            }
            let mouth = mouths[place];
            let (near, far) = self.survey.around(cells, place, fading);
            if near.is_empty() && Bounds::exactly(1.0).least >= sinr.needed(far.most) {
                heard.extend(links_from(network, sender));
                continue;
            }
            let ears = offsets.around(network, sender);
            self.verdicts.resize(self.verdicts.len().max(ears.len()), [IN_DOUBT; LANES]);
            fading.screen.judge(sinr, (mouth, ears), (near, far), &mut self.verdicts);
            let first = heard.len();
            heard.extend(links_from(network, sender));
            let (links, mut kept) = (&mut heard[first..], 0_usize);
            for (index, &verdict) in self.verdicts.as_flattened()[..links.len()].iter().enumerate()
            {
                let link = links[index];
                let is_heard = if verdict == IN_DOUBT {
                    let rough_ear = ears.as_flattened()[index].added_to(mouth);
                    Surroundings { sinr, fading, cells, mouths, place, near }
                        .look_closer(rough_ear, || network.position(link.listener))
                } else {
                    verdict == HEARD
                };
                // The answer is as good as random, so counting with it beats branching on it.
                links[kept].listener = link.listener;
                kept += usize::from(is_heard);
            }
            heard.truncate(first + kept);
        }
    }
}

/// Reads both ends of each sender's lists, only to bring them into the cache. In so short a loop
/// the waits for memory overlap.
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
    /// listener's exact position is a wait for memory, so the first try does without.
    #[inline(never)]
    fn look_closer(&self, rough_ear: Point, exact_ear: impl Fn() -> Point) -> bool {
        let decide_with = |[signal, mut interference]: [Bounds; 2], far: Bounds| {
            interference += far;
            decide(self.sinr, signal, interference)
        };
        let (mut far, mut is_all) = self.far_from(rough_ear, FIRST_RADIUS);
        let roughly = |from: Point| self.fading.roughly(rough_ear.distance_squared(from));
        if let Some(is_heard) = decide_with(self.signal_and_near(rough_ear, roughly), far) {
            return is_heard;
        }
        let (ear, mut radius) = (exact_ear(), FIRST_RADIUS);
        let closely = |from: Point| self.fading.closely(ear.distance_squared(from));
        let close = self.signal_and_near(rough_ear, closely);
        loop {
            match decide_with(close, far) {
                Some(is_heard) => return is_heard,
                None if is_all => return self.sum_in_full(ear, close[0]),
                None => radius *= 2,
            }
            (far, is_all) = self.far_from(rough_ear, radius);
        }
    }

    /// The signal, and the interference of those that `far_from` leaves out.
    fn signal_and_near(&self, rough_ear: Point, fade: impl Fn(Point) -> Bounds) -> [Bounds; 2] {
        let mut near = Bounds::default();
        for &other in self.near {
            if rough_ear.distance_squared(other) < NEAR_LISTENER {
                near += fade(other);
            }
        }
        [fade(self.mouths[self.place]), near]
    }

    /// Takes those within `radius` cells one by one, and also says whether that was all.
    fn far_from(&self, rough_ear: Point, radius: usize) -> (Bounds, bool) {
        let mut far = Bounds::default();
        let inside = self.cells.visit_within(self.place, radius, |row| {
            for &other in row {
                far += self.fading.far_from_listener(rough_ear.distance_squared(other));
            }
        });
        if inside.is_some() {
            far += self.cells.beyond(self.place, radius, rough_ear, self.fading);
        }
        (far, inside.is_none())
    }

    #[cold]
    fn sum_in_full(&self, ear: Point, signal: Bounds) -> bool {
        let mouth = self.mouths[self.place];
        let others = || self.mouths.iter().copied().filter(|&other| other != mouth);
        let mut interference = Bounds::default();
        others().for_each(|other| interference += self.fading.closely(ear.distance_squared(other)));
        decide(self.sinr, signal, interference)
            .unwrap_or_else(|| self.sinr.decodes(mouth, ear, others()))
    }
}
