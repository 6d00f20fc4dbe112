//! A strength that is known only to lie between two values.

/// Covers every rounding error in the tables and in sums of their entries, and so also the last
/// bits in which one platform's `powf` differs from another's.
pub const SLACK: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub least: f64,
    pub most: f64,
}

impl Bounds {
    pub fn exactly(value: f64) -> Self {
        Self { least: value * (1.0 - SLACK), most: value * (1.0 + SLACK) }
    }

    pub fn times(self, count: f64) -> Self {
        Self { least: self.least * count, most: self.most * count }
    }
}

impl std::ops::AddAssign for Bounds {
    fn add_assign(&mut self, other: Self) {
        self.least += other.least;
        self.most += other.most;
    }
}
