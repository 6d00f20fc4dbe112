//! Experiments: many runs on all cores, with the same results on any number of threads.

pub mod calibrate;
mod columns;
pub mod compare;
pub mod hunt;
mod networks;
mod pool;
mod promise;
pub mod relabel;
pub mod standings;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod trial;
pub mod winner;

pub use self::columns::Columns;
pub use self::networks::Variable;
pub use self::pool::Pool;
pub use self::trial::Until;
