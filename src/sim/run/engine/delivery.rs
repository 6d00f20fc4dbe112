//! Hands a round's messages to the nodes that heard them.

use super::ignored_links::IgnoredLinks;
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

/// One byte for each node, which spares most receptions a look at its rumours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Asleep,
    Awake,
    /// It holds every rumour.
    Informed,
}

/// The parts of the engine that a reception reads or changes.
pub struct Listeners<'a, P: Protocol> {
    pub round: Round,
    pub network: &'a Network,
    pub plan: &'a P::Plan,
    pub sink: Option<&'a EventSink>,
    pub nodes: &'a mut [P],
    pub rumours: &'a mut [Rumours],
    pub statuses: &'a mut [Status],
    pub counts: &'a mut Counts,
    pub touched: &'a mut Vec<NodeIndex>,
    #[cfg(test)]
    pub heeds_everything: bool,
}

impl<P: Protocol> Listeners<'_, P> {
    /// `transmitters` and `heard` are ascending, and each transmitter has one of the `messages`.
    #[inline(always)]
    pub fn deliver(
        &mut self,
        transmitters: &[NodeIndex],
        messages: &[P::Message],
        mut heard: &[Reception],
        ignored: &mut IgnoredLinks,
    ) {
        for (&sender, message) in transmitters.iter().zip(messages) {
            let (from, rumour) = (self.network.label(sender), message.rumour());
            let degree = self.network.neighbours(sender).len();
            let count: usize = match heard.get(degree.wrapping_sub(1)) {
                Some(last) if last.sender == sender => degree,
                _ => heard.iter().take_while(|link| link.sender == sender).count(),
            };
            let own: &[Reception] = heard.split_off(..count).unwrap_or_default();
            if rumour.is_some() || degree > IgnoredLinks::MOST_NEIGHBOURS {
                for link in own {
                    self.offer(link.listener, from, message, rumour);
                }
                continue;
            }
            for place in ignored.listeners(sender, degree) {
                let listener: NodeIndex = self.network.neighbour(sender, place);
                // Each miss before it moves its reception one place forward.
                let mut earlier = own.iter().take(place + 1).rev().map(|link| link.listener);
                if earlier.find(|&other| other <= listener) == Some(listener)
                    && !self.offer(listener, from, message, None)
                    && self.nodes[listener].can_tune_out(message)
                {
                    ignored.insert(sender, place);
                }
            }
        }
    }

    /// Wakes the listener, stores the rumour and calls `receive`. Returns false if none of that
    /// was needed.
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
        let status = &mut self.statuses[listener];
        let (mut wakes, mut news) = (false, None);
        if *status != Status::Informed {
            wakes = *status == Status::Asleep;
            news = rumour.filter(|&rumour| rumours.learn(rumour));
            if wakes || news.is_some() {
                let is_informed = rumours.all().len() == network.rumour_count();
                *status = if is_informed { Status::Informed } else { Status::Awake };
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
