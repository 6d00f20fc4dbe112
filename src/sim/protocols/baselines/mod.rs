//! The protocols that the paper's are measured against. They send nothing but rumours.

mod flood;
mod naive_flood;
mod narration;
mod random;
mod round_robin;

pub use self::naive_flood::NaiveFlood;
pub use self::random::Random;
pub use self::round_robin::RoundRobin;
