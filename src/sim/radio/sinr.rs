//! The SINR formula. The channel, the account of a reception and the zones all ask it here.

use super::close_call::is_enough;
use super::geometry::Point;
use super::model::Model;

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
    pub fn strength(self, mouth: Point, ear: Point) -> f64 {
        let squared: f64 = ear.distance_squared(mouth);
        // The usual α needs no `powf`, which was most of an account's time.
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

    /// Whether `ear` decodes `mouth` while `others` transmit too. Each strength is taken as a share
    /// of the signal, so that a tie stays a tie.
    pub fn decodes(
        self,
        mouth: Point,
        ear: Point,
        others: impl Iterator<Item = Point> + Clone,
    ) -> bool {
        let (own, exponent) = (ear.distance_squared(mouth), self.alpha / 2.0);
        is_enough(self.beta.recip(), |pow| {
            let share = |other: Point| pow(own / ear.distance_squared(other), exponent);
            let interference: f64 = others.clone().map(share).sum();
            (self.beta.recip() - interference) - pow(own, exponent) * self.noise
        })
    }
}
