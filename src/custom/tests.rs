use std::marker::PhantomData;

use serde::Serialize;

use super::*;
use crate::explain::story::Story;
use crate::sim::run::simulation::Simulation;
use crate::sim::tests::{broken_names, finished, safe_setup, stations};

/// What a test's node sends, given the rumours that it holds.
trait Script: Message {
    fn of(held: &[Rumour]) -> Self;
}

/// Every node speaks once, in the round of its label.
#[derive(Clone)]
struct Once<M> {
    label: Label,
    woken_by: Option<Label>,
    script: PhantomData<M>,
}

const SPEAK: &str = "speak once";

impl<M: Script> Node for Once<M> {
    const NAME: &str = "once";
    const TITLE: &str = "Once";
    const IDEA: &str = "";
    const PHASES: &[Phase] = &[
        Phase::new("early", "Early", "", |_| 1).with_code(&[(0, SPEAK)]),
        Phase::new("none", "None", "", |_| 0),
        Phase::new("late", "Late", "", |_| 1),
    ];
    const GUARANTEES: &[Guarantee<Self>] = &[
        Guarantee::new("early-orphans", "", orphans).after("early"),
        Guarantee::new("late-orphans", "", orphans),
    ];

    type Knowledge = OwnLabel;
    type Message = M;

    fn new(me: OwnLabel) -> Self {
        Self { label: me.label, woken_by: None, script: PhantomData }
    }

    fn rounds(common: &Common) -> Round {
        common.max_label
    }

    fn next_turn(&self, _now: &Now) -> Option<Round> {
        Some(self.label.into())
    }

    fn transmit(&mut self, now: &Now) -> Option<M> {
        Some(M::of(now.held))
    }

    fn receive(&mut self, _now: &Now, from: Label, _message: M) {
        self.woken_by = self.woken_by.or(Some(from).filter(|&from| from < self.label));
    }

    fn reason_for(&self, _now: &Now, _message: &M) -> Reason {
        Reason::by(SPEAK).because("It has [a|b] turn.")
    }

    fn show_variables(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("woken by", self.woken_by);
    }

    fn tree_parent(&self) -> Option<Label> {
        self.woken_by
    }
}

fn orphans<M: Script>(survey: &Survey<Once<M>>) -> Vec<Label> {
    let is_orphan = |&(label, node): &(Label, &Once<M>)| {
        node.woken_by.is_none() && survey.neighbours(label)[0] < label
    };
    survey.nodes().filter(is_orphan).map(|(label, _)| label).collect()
}

fn start<M: Script>() -> Box<dyn Simulation> {
    let line = stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0)], &[1]);
    safe_setup(&line, Adapter::<Once<M>>::entry()).start()
}

fn broken<M: Script>() -> Vec<&'static str> {
    broken_names(&*finished(start::<M>().setup()))
}

/// The first rumour that the node holds plus `SHIFT`, with a list of `ROWS` pairs.
#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", bound = "[[u8; 2]; ROWS]: Serialize")]
struct Padded<const ROWS: usize, const SHIFT: u32> {
    rumour: Rumour,
    list: [[u8; 2]; ROWS],
}

impl<const ROWS: usize, const SHIFT: u32> Message for Padded<ROWS, SHIFT>
where
    [[u8; 2]; ROWS]: Serialize,
{
    fn rumour(&self) -> Option<Rumour> {
        Some(self.rumour)
    }
}

impl<const ROWS: usize, const SHIFT: u32> Script for Padded<ROWS, SHIFT>
where
    Self: Message,
{
    fn of(held: &[Rumour]) -> Self {
        Self { rumour: held[0] + SHIFT, list: [[0; 2]; ROWS] }
    }
}

#[derive(Clone, Copy, Serialize)]
struct Smuggler {
    #[serde(skip)]
    words: [u32; 1000],
}

impl Message for Smuggler {
    fn rumour(&self) -> Option<Rumour> {
        Some(self.words[0])
    }
}

impl Script for Smuggler {
    fn of(_held: &[Rumour]) -> Self {
        Self { words: [0; 1000] }
    }
}

#[test]
fn a_message_of_more_than_twelve_values_breaks_a_guarantee_even_if_they_are_hidden() {
    assert_eq!(broken::<Padded<6, 0>>(), ["early-orphans"]);
    assert_eq!(broken::<Padded<7, 0>>(), ["unit-size-message", "early-orphans"]);
    assert_eq!(broken::<Smuggler>(), ["unit-size-message", "early-orphans"]);
}

#[test]
fn a_rumour_that_its_sender_lacks_is_not_sent_and_breaks_a_guarantee() {
    let run = finished(start::<Padded<1, 1>>().setup());
    let first = &run.journal().broken[0];
    assert_eq!(
        (first.guarantee.name, first.round, &first.nodes[..]),
        ("no-forged-rumour", 1, &[1][..])
    );
    assert_eq!(run.journal().transmissions, 0);
    assert!(broken_names(&*run).contains(&"late-orphans"));
}

#[test]
fn phases_reasons_variables_and_tree_edges_reach_the_views() {
    let mut run = start::<Padded<1, 0>>();
    let phases =
        Vec::from_iter(run.journal().phases.iter().map(|phase| (phase.kind.name, phase.end)));
    assert_eq!(phases, [("early", 1), ("late", 3)]);
    run.watch_to(2);
    let told = &Story::of(&*run).passages[0];
    assert_eq!(told.what, "Node 2 sends rumour 0. Node 3 learns rumour 0.");
    assert_eq!(told.what_for, "It has [a|b] turn.");
    assert!(told.result.starts_with("Node 3 takes node 2 as its parent."), "{}", told.result);
    assert_eq!(run.air().transmissions[0].reason.rule, SPEAK);
    assert_eq!(run.view(2).report.parent, Some(2));
    assert_eq!(run.inspect(2).variables, [("woken by".to_owned(), "2".to_owned())]);
    let breach = &run.journal().broken[0];
    assert_eq!((breach.round, &breach.nodes[..]), (1, &[3][..]));
}

#[test]
fn a_protocol_from_outside_is_subject_to_incidents() {
    let crash = crate::sim::run::incidents::Incident::Crash { node: 2, from: 2 };
    let run =
        finished(&crate::sim::tests::what_if::disturbed(start::<Padded<1, 0>>().setup(), &[crash]));
    assert_eq!((run.journal().transmissions, run.journal().first_disturbed), (1, Some(2)));
    assert!(broken_names(&*run).ends_with(&["late-orphans", "all-informed"]));
}

/// Shows what it has been told, and says nothing.
#[derive(Clone)]
struct Knower<K>(K);

#[derive(Clone, Copy, Serialize)]
struct Nothing;

impl Message for Nothing {
    fn rumour(&self) -> Option<Rumour> {
        None
    }
}

impl<K: Setting + Clone + Send + Sync + Listing + 'static> Node for Knower<K> {
    const NAME: &str = "knower";
    const TITLE: &str = "Knower";
    const IDEA: &str = "";
    type Knowledge = K;
    type Message = Nothing;

    fn new(knowledge: K) -> Self {
        Self(knowledge)
    }

    fn rounds(common: &Common) -> Round {
        10 * common.diameter.unwrap_or(0) + common.max_degree.unwrap_or(0)
    }

    fn next_turn(&self, _now: &Now) -> Option<Round> {
        None
    }

    fn transmit(&mut self, _now: &Now) -> Option<Nothing> {
        None
    }

    fn show_variables(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("places", self.0.placed());
    }
}

trait Listing {
    /// The nodes whose positions it has.
    fn placed(&self) -> Vec<Label>;
}

impl Listing for OwnPosition {
    fn placed(&self) -> Vec<Label> {
        vec![self.label]
    }
}

impl Listing for NeighbourPositions {
    fn placed(&self) -> Vec<Label> {
        self.neighbours.iter().map(|node| node.label).collect()
    }
}

impl Listing for WholeMap {
    fn placed(&self) -> Vec<Label> {
        assert_eq!(self.neighbours(2), [1, 3]);
        self.nodes().map(|node| node.label).collect()
    }
}

#[test]
fn the_neighbours_positions_and_the_map_come_with_the_diameter_and_the_degree() {
    let row = stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0), (4, 2.7, 0.0)], &[1]);
    for (entry, rounds, placed) in [
        (Adapter::<Knower<OwnPosition>>::entry(), 0, "1"),
        (Adapter::<Knower<NeighbourPositions>>::entry(), 32, "2"),
        (Adapter::<Knower<WholeMap>>::entry(), 32, "1, 2, 3, 4"),
    ] {
        let run = finished(&safe_setup(&row, entry));
        assert_eq!((run.round(), &*run.inspect(0).variables[0].1), (rounds, placed));
    }
}
