//! Finds a run's events by comparing what each node reports before and after a round.

use std::borrow::Borrow;

use super::events::{Event, Filter, Happening, Kind};
use crate::sim::node::report::{Grip, Post, Report};
use crate::sim::protocols::Sight;
use crate::sim::run::moment::NodeView;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};

/// The events of the round at which `run` stands. `before` gives a node as it was a round earlier.
pub fn events<V: Borrow<NodeView>>(
    run: &dyn Simulation,
    filter: Filter,
    mut before: impl FnMut(NodeIndex, &NodeView) -> V,
) -> Vec<Event> {
    let (network, round) = (&run.setup().network, run.round());
    let mut events: Vec<Event> = Vec::new();
    let mut note = |node: Option<Label>, what: Happening| {
        events.extend(Some(Event { round, node, what }).filter(|event| filter.passes(event)));
    };
    journal_events(run, &mut note);
    let is_wanted = |node: NodeIndex| filter.node.is_none_or(|label| label == network.label(node));
    if filter.wants(Kind::Transmits) && run.transmitters().iter().any(|&node| is_wanted(node)) {
        for sent in run.air().transmissions {
            note(Some(network.label(sent.sender)), Happening::Transmits { told: sent.told });
        }
    }
    if filter.wants(Kind::Misses) {
        for link in run.failures() {
            note(
                Some(network.label(link.listener)),
                Happening::Misses { sender: network.label(link.sender) },
            );
        }
    }
    for &node in run.touched().iter().filter(|&&node| is_wanted(node)) {
        let after = run.view(node);
        let earlier = before(node, &after);
        node_events(run, node, earlier.borrow(), &after, &mut |what| {
            note(Some(network.label(node)), what)
        });
    }
    events
}

fn journal_events(run: &dyn Simulation, note: &mut impl FnMut(Option<Label>, Happening)) {
    let (journal, round) = (run.journal(), run.round());
    for breach in journal.broken.iter().filter(|breach| breach.round == round) {
        note(None, Happening::GuaranteeBreaks(breach.guarantee));
    }
    // Tokens come and go only in rounds that change a count.
    if journal.samples.last().is_some_and(|sample| sample.round == round) {
        for life in &journal.tokens {
            if life.issued == round {
                note(Some(life.token), Happening::TokenIssued);
            }
            if let Some(death) = life.death.filter(|death| death.round == round) {
                note(Some(death.at), Happening::TokenDies { token: life.token, death });
            }
        }
    }
    if let Some(phase) = journal.phase_at(round) {
        if phase.goal_met == Some(round) {
            note(None, Happening::GoalMet(phase.kind));
        }
        if phase.end == round {
            note(None, Happening::PhaseEnds(phase.kind));
        }
    }
}

fn node_events(
    run: &dyn Simulation,
    node: NodeIndex,
    before: &NodeView,
    after: &NodeView,
    note: &mut impl FnMut(Happening),
) {
    let network = &run.setup().network;
    if after.awake && !before.awake {
        note(Happening::Wakes);
    }
    for &rumour in &run.rumours(node).all()[before.rumours_held..] {
        note(Happening::Learns { rumour });
    }
    let (old, new): (&Report, &Report) = (&before.report, &after.report);
    match (old.least_token, new.least_token, new.parent.filter(|_| new.parent != old.parent)) {
        (Some(from), Some(to), _) if from != to => note(Happening::Defects { from, to }),
        (_, Some(token), Some(parent)) => note(Happening::Joins { token, parent }),
        (_, None, Some(parent)) => note(Happening::Retires { parent }),
        _ => {}
    }
    match (old.least_token, old.grip, new.grip) {
        (None, Some(Grip::Claims(_)), None) => {
            let heard = run.receptions().iter().find(|link| link.listener == node);
            heard
                .into_iter()
                .for_each(|link| note(Happening::GivesUp { heard: network.label(link.sender) }));
        }
        (Some(_), Some(Grip::Claims(claimed)), Some(Grip::Holds(token))) if claimed == token => {
            note(Happening::TakesToken { token });
        }
        _ => {}
    }
    if new.is_root && !old.is_root {
        note(Happening::BecomesRoot);
    }
    if new.elections_lost > old.elections_lost {
        note(Happening::Withdraws);
    }
    // With the whole map, a node has all its posts from the moment it wakes, and nobody names it.
    if let Some(post) =
        new.post.as_ref().filter(|_| run.setup().protocol.sight != Sight::AllPositions)
    {
        let held = |count: fn(&Post) -> usize| old.post.as_ref().map_or(0, count);
        for &(_, receiver) in &post.sends[held(|post| post.sends.len())..] {
            note(Happening::BecomesSender { receiver });
        }
        for &(_, sender) in &post.receives[held(|post| post.receives.len())..] {
            note(Happening::BecomesReceiver { sender });
        }
    }
}

/// Plays a run onwards, round by round, and gives each round's events.
pub struct Watcher {
    run: Box<dyn Simulation>,
    filter: Filter,
    /// Each node as it was when last touched.
    views: Vec<NodeView>,
}

impl Watcher {
    pub fn new(run: Box<dyn Simulation>, filter: Filter) -> Self {
        Self { views: run.moment().nodes, run, filter }
    }

    pub fn run(&self) -> &dyn Simulation {
        &*self.run
    }
}

impl Iterator for Watcher {
    /// Often none.
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        let swap = |node: NodeIndex, after: &NodeView| {
            std::mem::replace(&mut self.views[node], after.clone())
        };
        self.run.advance().then(|| events(&*self.run, self.filter, swap))
    }
}
