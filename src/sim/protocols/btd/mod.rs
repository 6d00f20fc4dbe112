//! Multi-broadcast when a node knows only its neighbours' labels.
//!
//! Sources thin themselves out until no two neighbours compete (`stage_one`). Each survivor issues a
//! token that grows a breadth-then-depth tree. A node serves only the least token that it has heard
//! of, so only the least of all can finish (`elimination`). Its root sends it on four Euler walks
//! (`walk`), and then the internal nodes, of which a box has few, flood the rumours (`spread`).
//! `node` and `traversal` take a node from each of these to the next.

mod elimination;
mod message;
mod narration;
mod node;
mod observer;
mod plan;
mod spread;
mod stage_one;
#[cfg(test)]
pub mod tampering;
mod traversal;
mod walk;

pub use self::elimination::checks::MOST_INTERNAL_NODES_A_BOX;
pub use self::node::Btd;
pub use self::observer::BtdObserver;
