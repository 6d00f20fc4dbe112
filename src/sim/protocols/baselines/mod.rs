//! The protocols that the paper's are measured against. They send nothing but rumours.

mod flood;
mod naive_flood;
mod narration;
mod random;
mod round_robin;
mod ssf_flood;

pub use self::naive_flood::NaiveFlood;
pub use self::random::{Decay, Random, Steady};
pub use self::round_robin::RoundRobin;
pub use self::ssf_flood::SsfFlood;
