//! What nodes say to each other.

use serde::Serialize;

use super::reason::Reason;
use super::rumours::Rumour;
use crate::sim::Label;

/// A unit-size message: at most one rumour, and at most 12 other values.
///
/// It serialises to a map with a `kind`, perhaps a `rumour`, and its other words. The trace shows
/// them all, and the picture reads the word `to`.
pub trait Message: Copy + Serialize + Send + Sync + 'static {
    /// The one rumour that it carries, if any. Whoever hears the message learns it.
    fn rumour(&self) -> Option<Rumour>;

    /// What the sender does, to follow its name: "asks node 9 to join its tree".
    fn tell(&self, _sender: Label) -> String {
        self.rumour().map_or("transmits".to_owned(), |rumour| format!("sends rumour {rumour}"))
    }
}

/// A message with the reason for sending it. Only `Now::send` makes one, so none can lack a reason.
pub struct Sent<M> {
    pub message: M,
    /// `None` while nobody watches.
    pub(super) reason: Option<Box<Reason>>,
}

impl<M> Sent<M> {
    pub fn map<N>(self, wrap: impl FnOnce(M) -> N) -> Sent<N> {
        Sent { message: wrap(self.message), reason: self.reason }
    }

    /// The reason stays boxed, or every message would pay for moving one.
    pub fn into_parts(self) -> (M, Option<Box<Reason>>) {
        (self.message, self.reason)
    }
}
