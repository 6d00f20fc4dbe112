//! For each sender: the transmitters near it, and bounds on all the rest throughout its range.

use super::cells::{Cells, FEW, FIRST_RADIUS};
use super::fading::{Bounds, Fading, NEAR_SENDER};
use crate::sim::radio::geometry::Point;

const _: () = assert!(FEW <= u64::BITS as usize);

#[derive(Debug, Default)]
pub struct Survey {
    /// With few transmitters, for each: a bit for every near one, and the bounds.
    of_few: Vec<(u64, Bounds)>,
    /// Starts with those near the present sender.
    room: Vec<Point>,
}

impl Survey {
    /// With few transmitters, each pair is looked at once for both.
    pub fn begin(&mut self, cells: &Cells, fading: &Fading) {
        let mouths = cells.given();
        self.room.resize(mouths.len(), Point::default());
        self.of_few.clear();
        if mouths.len() > FEW {
            return;
        }
        for (place, &mouth) in mouths.iter().enumerate() {
            let (mut near, mut far) = (0_u64, Bounds::default());
            for (before, (&other, theirs)) in mouths.iter().zip(&mut self.of_few).enumerate() {
                let squared = mouth.distance_squared(other);
                if squared < NEAR_SENDER {
                    near |= 1 << before;
                    theirs.0 |= 1 << place;
                } else {
                    let bounds = fading.far_from_sender(squared);
                    far += bounds;
                    theirs.1 += bounds;
                }
            }
            self.of_few.push((near, far));
        }
    }

    /// For the transmitter at `place` in the list.
    #[inline(always)]
    pub fn around(&mut self, cells: &Cells, place: usize, fading: &Fading) -> (&[Point], Bounds) {
        let (room, mouths, mut count) = (&mut self.room[..], cells.given(), 0_usize);
        if let Some(&(mut near, far)) = self.of_few.get(place) {
            while near != 0 {
                room[count] = mouths[near.trailing_zeros() as usize];
                (count, near) = (count + 1, near & (near - 1));
            }
            return (&room[..count], far);
        }
        let (mouth, mut far) = (mouths[place], Bounds::default());
        let inside = cells.visit_within(place, FIRST_RADIUS, |row| {
            for &other in row {
                let squared = mouth.distance_squared(other);
                far += fading.far_from_sender(squared);
                room[count] = other;
                // Bits are ordered as their numbers are, and the sender's own 0 wraps round.
                count += usize::from(squared.to_bits().wrapping_sub(1) < NEAR_SENDER.to_bits() - 1);
            }
        });
        if let Some(inside) = inside {
            far += cells.beyond_first_radius(place, inside);
        }
        (&room[..count], far)
    }
}
