//! The SINR formula. The channel and every explanation of a reception use this one.

use super::geometry::Point;
use super::model::Model;
use super::portable_pow::is_enough;

/// Positions are in ranges. Strengths are d^−α, so a signal at the edge of the range is 1.
#[derive(Clone, Copy)]
pub struct Sinr {
    alpha: f64,
    beta: f64,
    pub noise: f64,
}

impl Sinr {
    pub fn of(model: &Model) -> Self {
        Self { alpha: model.alpha, beta: model.beta, noise: model.power().recip() }
    }

    /// For showing. Its last bit depends on the platform, so only `decodes` decides.
    pub fn strength(self, sender: Point, listener: Point) -> f64 {
        let squared: f64 = listener.distance_squared(sender);
        // The usual α needs no `powf`, which is slow.
        match self.alpha == 3.0 {
            true => (squared * squared.sqrt()).recip(),
            false => squared.powf(-self.alpha / 2.0),
        }
    }

    pub fn beta(self) -> f64 {
        self.beta
    }

    /// The least signal that is heard over `interference`.
    pub fn needed(self, interference: f64) -> f64 {
        self.beta * (self.noise + interference)
    }

    /// Whether `listener` decodes `sender` while `others` transmit too. Each strength is taken as a share
    /// of the signal, so that a tie stays a tie.
    pub fn decodes(
        self,
        sender: Point,
        listener: Point,
        others: impl Iterator<Item = Point> + Clone,
    ) -> bool {
        let (own, exponent) = (listener.distance_squared(sender), self.alpha / 2.0);
        is_enough(self.beta.recip(), |pow| {
            let share = |other: Point| pow(own / listener.distance_squared(other), exponent);
            let interference: f64 = others.clone().map(share).sum();
            (self.beta.recip() - interference) - pow(own, exponent) * self.noise
        })
    }
}
