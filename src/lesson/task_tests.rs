use super::*;
use crate::scenario::{Overrides, Scenario, examples};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::Constant;
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, protocols};

type Alteration = fn(&mut Scenario);

fn example(name: &str) -> Scenario {
    examples::named(name).unwrap().load(&Overrides::default()).unwrap().scenario
}

fn changed(own: &Scenario, change: Alteration) -> Scenario {
    let mut scenario = own.clone();
    change(&mut scenario);
    scenario
}

fn idle(scenario: &mut Scenario) -> &mut Station {
    scenario.stations.iter_mut().find(|station| station.rumours == 0).unwrap()
}

fn newcomer(label: Label) -> Station {
    Station { label, position: Point::new(-5.0, f64::from(label)), rumours: 0 }
}

#[test]
fn each_change_needs_its_own_leave() {
    let own = example("four-tokens");
    let changes: [(Change, Alteration); 9] = [
        (Change::Move, |scenario| idle(scenario).position.x += 1e-9),
        (Change::Add, |scenario| scenario.stations.push(newcomer(99))),
        (Change::Delete, |scenario| scenario.stations.retain(|station| station.label != 19)),
        (Change::Rumours, |scenario| idle(scenario).rumours = 1),
        (Change::Labels, |scenario| idle(scenario).label = 99),
        (Change::Dilution, |scenario| scenario.constants.dilution = Constant::fixed(2)),
        (Change::Selectivity, |scenario| scenario.constants.selectivity = Constant::fixed(9)),
        (Change::Radio, |scenario| scenario.model.range *= 2.0),
        (Change::Incidents, |scenario| {
            scenario.incidents.push(Incident::Crash { node: 5, from: 1 })
        }),
    ];
    assert_eq!(changes.map(|change| change.0), Change::ALL);
    for (needed, change) in changes {
        for may in Change::ALL {
            let verdict =
                Limits { may: vec![may], ..Limits::default() }.check(&own, &changed(&own, change));
            assert_eq!(verdict.is_ok(), may == needed, "{needed:?} with {may:?}: {verdict:?}");
        }
        let refusal = Limits::default().check(&own, &changed(&own, change)).unwrap_err();
        assert!(refusal.ends_with(needed.words().0), "{refusal}");
    }
}

#[test]
fn no_leave_covers_the_protocol_a_fixed_node_or_the_size() {
    let own = example("four-tokens");
    let all = Limits {
        may: Change::ALL.into(),
        fixed: vec![5],
        most_nodes: Some(23),
        ..Limits::default()
    };
    let changes: [(Alteration, &str); 8] = [
        (|scenario| scenario.protocol = &protocols::ROUND_ROBIN, "the protocol"),
        (|scenario| scenario.constants.as_printed.check = true, "the protocol"),
        (|scenario| scenario.constants.max_label = Some(999), "the protocol"),
        (|scenario| scenario.constants.random_seed = 1, "the protocol"),
        (
            |scenario| scenario.stations.iter_mut().for_each(|node| node.position.x += 1.0),
            "node 5 stays",
        ),
        (|scenario| scenario.stations.extend([98, 99].map(newcomer)), "at most 23 nodes"),
        (|scenario| idle(scenario).rumours = 1000, "at most 100 rumours"),
        (
            |scenario| scenario.incidents = vec![Incident::Crash { node: 5, from: 1 }; 101],
            "100 incidents",
        ),
    ];
    assert_eq!(all.check(&own, &changed(&own, |scenario| scenario.title.clear())), Ok(()));
    for (change, cause) in changes {
        assert!(all.check(&own, &changed(&own, change)).unwrap_err().contains(cause), "{cause}");
    }
    let free_labels = Limits { may: vec![Change::Move, Change::Labels], ..Limits::default() };
    assert!(
        free_labels.check(&own, &changed(&own, |scenario| idle(scenario).rumours = 1)).is_err()
    );
}

#[test]
fn a_goal_says_what_it_tests() {
    let list = Value::Are(vec![3, 5]);
    for (fact, wanted, value, sentence, is_met) in [
        (Fact::DiesAt(8), Wanted::Is(5), Value::Are(vec![5]), "Token 8 has died at node 5", true),
        (Fact::DiesAt(8), Wanted::Are(vec![]), Value::Is(5), "Token 8 has not died", false),
        (Fact::Leaders, Wanted::Is(3), list.clone(), "The leaders: only 3", false),
        (Fact::Leaders, Wanted::Includes(vec![5]), list.clone(), "The leaders include 5", true),
        (Fact::Leaders, Wanted::AtMost(2), list.clone(), "The leaders number at most 2", true),
        (Fact::Leaders, Wanted::AtLeast(3), list, "The leaders number at least 3", false),
        (
            Fact::InformedAt,
            Wanted::AtMost(9),
            Value::Are(vec![]),
            "Informing everyone takes at most 9 rounds",
            false,
        ),
        (Fact::Hears(1, 2), Wanted::No, Value::Yes, "Node 2 does not hear node 1", false),
    ] {
        let goal = Goal { fact, wanted };
        assert_eq!((goal.sentence().as_str(), goal.is_met_by(&value)), (sentence, is_met));
    }
}

#[test]
fn the_least_constant_is_the_first_with_which_nothing_breaks() {
    type Setter = fn(&mut Scenario, Constant);
    let cases: [(&str, Fact, Setter); 2] = [
        ("small-dilution", Fact::SmallerDilutionWorks, |scenario, value| {
            scenario.constants.dilution = value
        }),
        ("lost-token", Fact::SmallerSelectivityWorks, |scenario, value| {
            scenario.constants.selectivity = value
        }),
    ];
    for (name, fact, set) in cases {
        let (mut scenario, mut one_has_worked) = (example(name), false);
        let mut least = None;
        for value in 1..=8 {
            set(&mut scenario, Constant::fixed(value));
            let end = Place::Run(When::End).snapshot(&scenario.setup().unwrap()).unwrap();
            assert_eq!(fact.value(&end) == Ok(Value::Yes), one_has_worked, "{name} {value}");
            one_has_worked |= end.run.journal().broken.is_empty();
            least = least.or(one_has_worked.then_some(value));
        }
        assert!((2..8).contains(&least.unwrap()), "{name}");
    }
}

#[test]
fn a_fact_that_no_allowed_change_can_alter_is_noticed() {
    let setup = example("unanswered-check").setup().unwrap();
    for (fact, may, fixed, can) in [
        (Fact::EveryoneInformed, &[][..], &[][..], false),
        (Fact::EveryoneInformed, &[Change::Move], &[1, 2, 3], true),
        (Fact::EveryoneInformed, &[Change::Move], &[1, 2, 3, 4], false),
        (Fact::EveryoneInformed, &[Change::Dilution], &[], false),
        (Fact::EveryoneInformed, &[Change::Selectivity], &[], true),
        (Fact::CountNodes, &[Change::Move, Change::Radio], &[], false),
        (Fact::CountNodes, &[Change::Add], &[], true),
        (Fact::Diameter, &[Change::Labels, Change::Incidents], &[], false),
        (Fact::Neighbours(1, 4), &[Change::Move, Change::Add], &[1, 4], false),
        (Fact::Neighbours(1, 4), &[Change::Move], &[1], true),
    ] {
        let limits = Limits { may: may.into(), fixed: fixed.into(), ..Limits::default() };
        assert_eq!(limits.can_alter(fact, &setup), can, "{fact:?} {limits:?}");
    }
}
