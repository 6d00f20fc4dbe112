//! The plane and the air: positions, the grid, the network and who hears whom.

pub mod channel;
mod diameter;
pub mod error;
pub mod geometry;
mod graph;
pub mod grid;
mod limits;
pub mod model;
pub mod network;
pub mod portable_pow;
pub mod sinr;
pub mod topology;
