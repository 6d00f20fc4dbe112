//! Checks a protocol from outside: the model's rules, and its own guarantees.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

use super::adapter::Adapter;
use super::{NO_FORGED_RUMOUR, Node, Survey, UNIT_SIZE_MESSAGE};
use crate::sim::NodeIndex;
use crate::sim::node::message::Message;
use crate::sim::node::reason::Reason;
use crate::sim::run::journal::Journal;
use crate::sim::run::moment::Transmission;
use crate::sim::run::observer::{Observer, World};

/// In a message, besides its kind and its rumour.
pub const MOST_VALUES: usize = 12;
/// Enough for that many of the widest numbers. It catches a list that is hidden from the trace.
const MOST_BYTES: usize = 16 * (MOST_VALUES + 2);

#[derive(Clone, Default)]
pub struct GuaranteeChecker;

impl<N: Node> Observer<Adapter<N>> for GuaranteeChecker {
    fn after_round(&mut self, world: &World<Adapter<N>>, journal: &mut Journal) {
        let (network, round) = (world.network, world.round);
        // Nearly every round passes, so the lists are made only when they are needed.
        if !world.messages.iter().all(is_unit_size) {
            let sent = world.transmitters.iter().zip(world.messages);
            let wordy =
                sent.filter(|(_, message)| !is_unit_size(*message)).map(|(&sender, _)| sender);
            journal.check(&UNIT_SIZE_MESSAGE, round, network.labels(wordy));
        }
        let has_forged = |node: &NodeIndex| world.nodes[*node].has_forged;
        if world.touched.iter().any(has_forged) {
            journal.check(
                &NO_FORGED_RUMOUR,
                round,
                network.labels(world.touched.iter().copied().filter(has_forged)),
            );
        }
        for guarantee in N::GUARANTEES {
            let mut ends = Adapter::<N>::phase_ends(world.plan);
            let named = guarantee.after.and_then(|name| ends.find(|phase| phase.0.name == name));
            if round == named.map_or(world.plan.last_round, |phase| phase.1) {
                let nodes = world.nodes.iter().map(|adapter| &adapter.node).collect();
                let at_fault = (guarantee.at_fault)(&Survey { network, nodes });
                journal.check(&guarantee.promise, round, at_fault);
            }
        }
    }
}

fn is_unit_size<M: Message>(message: &M) -> bool {
    // Anything smaller has room for neither a dozen values nor a reference to them.
    let is_tiny = size_of::<M>() < size_of::<&u8>();
    let body = || Transmission::of(0, message, Reason::default()).body;
    is_tiny
        || size_of::<M>() <= MOST_BYTES
            && (values(message) <= MOST_VALUES || values(&body()) <= MOST_VALUES)
}

/// The numbers, strings and the like in `value`, however they are nested.
fn values(value: &impl Serialize) -> usize {
    let mut count: usize = 1;
    let mut counter = serde_json::Serializer::with_formatter(io::sink(), Commas(&mut count));
    // What cannot be serialised has an empty body in the trace.
    let _ = value.serialize(&mut counter);
    count
}

/// Each comma in JSON stands for one more value.
struct Commas<'a>(&'a mut usize);

impl Formatter for Commas<'_> {
    fn begin_array_value<W: Write + ?Sized>(&mut self, _: &mut W, first: bool) -> io::Result<()> {
        *self.0 += usize::from(!first);
        Ok(())
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }
}
