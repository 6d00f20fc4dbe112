//! Holds every protocol's runs to those of the released commit.

use std::fmt::Write;
use std::sync::Arc;

use super::trace;
use crate::explain::events::{Filter, Kind};
use crate::explain::watcher::Watcher;
use crate::lab::Until;
use crate::scenario::former_safe;
use crate::sim::protocols::{self, ALL};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Constants, Model};
use crate::sim::run::setup::Setup;
use crate::sim::tests::layouts::layout;
use crate::sim::tests::with_c;

const RELEASED: &str = include_str!("../../tests/fixtures/runs-v1.txt");
/// Guarantees that the release did not check.
const NEWER: [&str; 1] = ["spreading-reaches-neighbours"];
/// Fields that the release did not put in the header.
const NEWER_FIELDS: [&str; 4] = ["dilution", "selectivity", "max_label", "random_seed"];

fn formerly_safe() -> Constants {
    former_safe::fixed(Constants::default(), &Model::default())
}

fn setups() -> impl Iterator<Item = (String, Arc<Setup>)> {
    let small = |delta, c| Constants { dilution: Constant::fixed(delta), ..with_c(c) };
    let sets = [("safe", formerly_safe()), ("3,3", small(3, 3)), ("2,2", small(2, 2))];
    let sets = sets.into_iter().chain([("1,1", small(1, 1))]);
    let seeds = (0..36).filter(|&seed| layout(seed).len() < 22);
    seeds.flat_map(move |seed| {
        // Rounded, so that the last bit of a platform's sine does not matter.
        let tidy = |value: f64| (value * 1e10).round() / 1e10;
        let mut nodes = layout(seed);
        for node in &mut nodes {
            node.position = Point::new(tidy(node.position.x), tidy(node.position.y));
        }
        let pairs = sets.clone().flat_map(|set| {
            ALL.iter()
                .filter(|entry| !protocols::NEWER.contains(entry))
                .map(move |protocol| (set, protocol))
        });
        pairs.map(move |((name, constants), protocol)| {
            let setup = Setup::new(&nodes, Model::default(), protocol, constants).unwrap();
            (format!("{seed} {} {name}", protocol.name), setup)
        })
    })
}

/// FNV-1a.
fn digest(bytes: &[u8]) -> u64 {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// Every byte of the trace, but for the causes, which are prose, and for newer guarantees and fields.
fn trace_digest(mut run: Box<dyn crate::sim::run::simulation::Simulation>) -> u64 {
    let mut bytes = Vec::new();
    crate::task::block_on(trace::write(&mut *run, Until::End, &mut bytes)).unwrap();
    bytes.truncate(bytes.len() - trace::summary(&*run).to_string().len() - 1);
    let header_length = bytes.iter().position(|&byte| byte == b'\n').unwrap();
    let mut header: serde_json::Value = serde_json::from_slice(&bytes[..header_length]).unwrap();
    header.as_object_mut().unwrap().retain(|field, _| !NEWER_FIELDS.contains(&field.as_str()));
    bytes.splice(..header_length, header.to_string().bytes());
    let mut summary = trace::summary(&*run);
    let broken = summary["broken"].as_array_mut().unwrap();
    broken.retain(|breach| !NEWER.contains(&breach["name"].as_str().unwrap()));
    let groups = summary["uninformed"].as_array().unwrap();
    let mut uninformed: Vec<_> =
        groups.iter().flat_map(|group| group["nodes"].as_array().unwrap().clone()).collect();
    uninformed.sort_by_key(|label| label.as_u64());
    summary["uninformed"] = uninformed.into();
    bytes.extend(summary.to_string().bytes());
    digest(&bytes)
}

/// Lessons name moments by events. The release met some goals too early under small constants.
fn events_digest(setup: &Arc<Setup>) -> u64 {
    let is_safe = setup.constants == formerly_safe();
    let mut events: Vec<_> = (Watcher::new(setup.start(), Filter::ALL).flatten())
        .map(|event| (event.round, Kind::of(event.what).unwrap(), event.node))
        .filter(|event| is_safe || ![Kind::GoalMet, Kind::GuaranteeBreaks].contains(&event.1))
        .collect();
    events.sort();
    digest(format!("{events:?}").as_bytes())
}

#[test]
fn traces_and_events_are_those_of_the_release() {
    let mut found = String::new();
    for (name, setup) in setups() {
        let (trace, events) = (trace_digest(setup.start()), events_digest(&setup));
        writeln!(found, "{name} {trace:016x} {events:016x}").unwrap();
    }
    let released = Vec::from_iter(RELEASED.lines().filter(|line| !line.starts_with('#')));
    let changed = Vec::from_iter(found.lines().filter(|line| !released.contains(line)));
    assert!(changed.is_empty(), "{} runs changed:\n{}", changed.len(), changed.join("\n"));
    assert_eq!(found.lines().count(), released.len());
}

#[test]
fn skipping_the_messages_that_a_node_can_ignore_changes_nothing() {
    let mut spared = 0;
    for (name, setup) in setups().step_by(3) {
        let (mut quick, mut heedful) = (setup.start(), setup.start());
        heedful.heed_every_message();
        while quick.advance() {
            heedful.advance_to(quick.round());
            assert_eq!(quick.air(), heedful.air(), "{name}");
        }
        assert!(heedful.is_over() && quick.journal() == heedful.journal(), "{name}");
        for node in setup.network.nodes() {
            assert_eq!(quick.inspect(node), heedful.inspect(node), "{name}");
        }
        spared += heedful.work() - quick.work();
    }
    assert!(spared > 10_000, "{spared}");
}
