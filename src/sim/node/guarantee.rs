//! A named promise that an observer checks. With safe constants on a connected network, none of
//! the paper's ever breaks.

#[derive(Debug, PartialEq, Eq)]
pub struct Guarantee {
    /// The name in the trace.
    pub name: &'static str,
    pub promise: &'static str,
}

pub static ALL_INFORMED: Guarantee = Guarantee {
    name: "all-informed",
    promise: "Every node holds every rumour when the schedule ends.",
};
