//! Hands a round's messages to the nodes that heard them.

use std::ops::Range;

use super::tuned_out::TunedOut;
use super::{Engine, Standing};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::Message;
use crate::sim::node::now::{EventSink, Now};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::reason::Reason;
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::radio::channel::Reception;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Counts;
use crate::sim::{Label, NodeIndex, Round};

/// The parts of the engine that a reception reads or changes.
struct Audience<'a, P: Protocol> {
    round: Round,
    network: &'a Network,
    plan: &'a P::Plan,
    sink: Option<&'a EventSink>,
    nodes: &'a mut [P],
    rumours: &'a mut [Rumours],
    standings: &'a mut [Standing],
    counts: &'a mut Counts,
    touched: &'a mut Vec<NodeIndex>,
    #[cfg(test)]
    heeds_everything: bool,
}

impl<P: Protocol, O> Engine<P, O> {
    /// For the receptions at those places in `heard`.
    #[inline(always)]
    pub(super) fn deliver(&mut self, places: Range<usize>, sink: Option<&EventSink>) {
        let (network, round) = (&self.setup.network, self.round);
        self.tuned_out.move_to(round, || self.journal.phase_at(round).map(|phase| phase.end));
        let mut audience = Audience {
            round,
            network,
            plan: &*self.plan,
            sink,
            nodes: &mut self.nodes,
            rumours: &mut self.rumours,
            standings: &mut self.standings,
            counts: &mut self.counts,
            touched: &mut self.touched,
            #[cfg(test)]
            heeds_everything: self.heeds_everything,
        };
        let (mut links, mut first): (&[Reception], usize) = (&self.heard[places.clone()], 0);
        if places.start > 0 {
            first = self.transmitters.partition_point(|&sender| sender < links[0].sender);
        }
        for (&sender, message) in self.transmitters[first..].iter().zip(&self.messages[first..]) {
            if links.is_empty() {
                break;
            }
            let (from, rumour) = (network.label(sender), message.rumour());
            let degree = network.neighbours(sender).len();
            // Only when all neighbours hear it does a link's place say which of them it reaches.
            if rumour.is_none()
                && degree <= TunedOut::MOST_NEIGHBOURS
                && let Some((own, later)) = links.split_at_checked(degree)
                && own.last().is_some_and(|link| link.sender == sender)
            {
                for place in self.tuned_out.listeners(sender, degree) {
                    let listener = own[place].listener;
                    let heeds = audience.offer(listener, from, message, None);
                    if !heeds && audience.nodes[listener].can_tune_out(message) {
                        self.tuned_out.insert(sender, place);
                    }
                }
                links = later;
                continue;
            }
            while let [link, later @ ..] = links
                && link.sender == sender
            {
                audience.offer(link.listener, from, message, rumour);
                links = later;
            }
        }
    }
}

impl<P: Protocol> Audience<'_, P> {
    /// Returns whether the listener heeded the message.
    #[inline(always)]
    fn offer(
        &mut self,
        listener: NodeIndex,
        from: Label,
        message: &P::Message,
        rumour: Option<Rumour>,
    ) -> bool {
        let Self { round, network, plan, sink, .. } = *self;
        let (node, rumours) = (&mut self.nodes[listener], &mut self.rumours[listener]);
        let standing = &mut self.standings[listener];
        let (mut wakes, mut news) = (false, None);
        if *standing != Standing::Informed {
            wakes = *standing == Standing::Asleep;
            news = rumour.filter(|&rumour| rumours.learn(rumour));
            if wakes || news.is_some() {
                let is_informed = rumours.all().len() == network.rumour_count();
                *standing = if is_informed { Standing::Informed } else { Standing::Awake };
                self.counts.awake += usize::from(wakes);
                self.counts.informed += usize::from(is_informed);
            }
        }
        let heeds = wakes || news.is_some() || !node.can_ignore(from, message);
        #[cfg(test)]
        let heeds = heeds || self.heeds_everything;
        if heeds {
            if let Some(sink) = sink {
                sink.set_author(network.label(listener), Some(from));
                write_reception(sink, wakes, news);
            }
            node.receive(&Now { round, plan, rumours, sink }, from, *message);
            self.touched.push(listener);
        }
        heeds
    }
}

fn write_reception(sink: &EventSink, wakes: bool, news: Option<Rumour>) {
    if wakes {
        sink.write(EventKind::Wakes, || Reason::default().does("wake[s|] up"));
    }
    if let Some(rumour) = news {
        let reason = || Reason::default().does(format!("learn[s|] rumour {rumour}"));
        sink.write(EventKind::Learns { rumour }, reason);
    }
}
