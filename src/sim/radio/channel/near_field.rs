//! For each sender: the transmitters near it, and bounds on all the rest throughout its range.

use super::bounds::Bounds;
use super::cells::{Cells, FEW, FIRST_RADIUS};
use super::path_loss::{NEAR_SENDER, PathLoss};
use crate::sim::radio::geometry::Point;

const _: () = assert!(FEW <= u64::BITS as usize);

#[derive(Debug, Default)]
pub struct NearField {
    /// With few transmitters, for each: a bit for every near one, and the bounds.
    of_few: Vec<(u64, Bounds)>,
    /// Starts with those near the present sender.
    buffer: Vec<Point>,
}

impl NearField {
    /// With few transmitters, each pair is looked at once for both.
    pub fn begin(&mut self, cells: &Cells, path_loss: &PathLoss) {
        let senders_at = cells.given();
        self.buffer.resize(senders_at.len(), Point::default());
        self.of_few.clear();
        if senders_at.len() > FEW {
            return;
        }
        for (place, &sender_at) in senders_at.iter().enumerate() {
            let (mut near, mut far) = (0_u64, Bounds::default());
            for (before, (&other, theirs)) in senders_at.iter().zip(&mut self.of_few).enumerate() {
                let squared = sender_at.distance_squared(other);
                if squared < NEAR_SENDER {
                    near |= 1 << before;
                    theirs.0 |= 1 << place;
                } else {
                    let bounds = path_loss.far_from_sender(squared);
                    far += bounds;
                    theirs.1 += bounds;
                }
            }
            self.of_few.push((near, far));
        }
    }

    /// For the transmitter at `place` in the list.
    #[inline(always)]
    pub fn around(
        &mut self,
        cells: &Cells,
        place: usize,
        path_loss: &PathLoss,
    ) -> (&[Point], Bounds) {
        let (buffer, senders_at, mut count) = (&mut self.buffer[..], cells.given(), 0_usize);
        if let Some(&(mut near, far)) = self.of_few.get(place) {
            while near != 0 {
                buffer[count] = senders_at[near.trailing_zeros() as usize];
                (count, near) = (count + 1, near & (near - 1));
            }
            return (&buffer[..count], far);
        }
        let (sender_at, mut far) = (senders_at[place], Bounds::default());
        let inside = cells.visit_within(place, FIRST_RADIUS, |row| {
            for &other in row {
                let squared = sender_at.distance_squared(other);
                far += path_loss.far_from_sender(squared);
                buffer[count] = other;
                // Bits are ordered as their numbers are, and the sender's own 0 wraps round.
                count += usize::from(squared.to_bits().wrapping_sub(1) < NEAR_SENDER.to_bits() - 1);
            }
        });
        if let Some(inside) = inside {
            far += cells.beyond_first_radius(place, inside);
        }
        (&buffer[..count], far)
    }
}
