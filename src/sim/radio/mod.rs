//! The plane and the air: positions, the grid, the network and who hears whom.

pub mod channel;
pub mod close_call;
pub mod fault;
pub mod geometry;
mod graph;
pub mod grid;
pub mod model;
pub mod network;
pub mod sinr;
pub mod topology;
