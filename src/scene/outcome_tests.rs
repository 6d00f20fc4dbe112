//! The picture tells what a round changed, with few entries in its legend, or with none.

use std::collections::BTreeSet;

use ecolor::Color32;
use emath::Pos2;

use super::keys::ArrowKind;
use super::legibility_tests::{in_many_rounds, with_look};
use super::shape::Shape;
use super::*;
use crate::explain::stops::Pace;
use crate::scenario::{Overrides, examples};
use crate::sim::node::event::{Event, EventKind};
use crate::sim::protocols::PAIR;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};

const THEME: &Theme = &Theme::LIGHT;

fn start(example: &str) -> Box<dyn Simulation> {
    examples::named(example).unwrap().load(&Overrides::default()).unwrap().setup.start()
}

fn at_each_stop(example: &str, mut see: impl FnMut(&Snapshot)) {
    let mut run = start(example);
    while run.watch_next() {
        if Pace::DEFAULT.judge(&*run).is_some() {
            see(&Snapshot::of(run.fork()));
        }
    }
}

fn picture(snapshot: &Snapshot, motion: &Motion) -> Vec<Shape> {
    let layers = Layers::default().with(Layer::Legend, false);
    with_look(snapshot, layers, |look| draw(snapshot, Look { motion, ..look }).shapes)
}

fn words(shapes: &[Shape]) -> Vec<&str> {
    let texts = shapes.iter().filter_map(|shape| match shape {
        Shape::Text { text, .. } => Some(text.as_str()),
        _ => None,
    });
    texts.collect()
}

fn legend_of(snapshot: &Snapshot) -> Vec<String> {
    let layers = Layers::default().with(Layer::Legend, false);
    let strip = with_look(snapshot, layers, |look| draw_apart(snapshot, look, Some(look.frame)).1);
    let name = |shape: Shape| match shape {
        Shape::Text { text, style, .. } if !style.bold => Some(text),
        _ => None,
    };
    strip.shapes.into_iter().filter_map(name).collect()
}

#[test]
fn at_the_median_stop_of_each_example_the_legend_has_at_most_eight_entries() {
    let mut medians: Vec<(&str, usize)> = Vec::new();
    for example in examples::ALL {
        let mut counts: Vec<usize> = Vec::new();
        at_each_stop(example.name, |snapshot| counts.push(legend_of(snapshot).len()));
        counts.sort_unstable();
        medians.push((example.name, counts[counts.len() / 2]));
    }
    assert!(medians.iter().all(|median| (1..=8).contains(&median.1)), "{medians:?}");
}

#[test]
fn in_place_of_a_legend_each_mark_is_named_once_and_no_name_covers_a_word() {
    in_many_rounds(|snapshot| {
        let bare: Vec<Shape> = picture(snapshot, &Motion::STILL);
        let layers = Layers::default().with(Layer::Legend, false);
        let named: Vec<Shape> = with_look(snapshot, layers, |look| {
            draw(snapshot, Look { names_marks: true, ..look }).shapes
        });
        let added: &[Shape] = named.strip_prefix(&bare[..]).unwrap();
        let place = (snapshot.run.setup().protocol.name, snapshot.moment.round);
        // A name may be about another token or rumour than the legend's entry is.
        let kinds = |names: Vec<&str>| {
            let mut kinds = Vec::from_iter(names.iter().map(|it| it.replace(char::is_numeric, "")));
            kinds.sort();
            kinds
        };
        let entries: Vec<String> = legend_of(snapshot);
        let marks = entries.iter().map(String::as_str).filter(|name| !name.starts_with("grid"));
        assert_eq!(kinds(words(added)), kinds(marks.collect()), "{place:?}");
        let mut texts: Vec<Rect> = callouts::texts(&bare);
        for name in callouts::texts(added) {
            assert!(texts.iter().all(|text| !text.intersects(name)), "{place:?}");
            texts.push(name);
        }
    });
}

#[test]
fn the_phases_that_fade_a_mark_exist() {
    let mut known: BTreeSet<&str> = BTreeSet::new();
    for example in examples::ALL {
        let mut run = start(example.name);
        run.advance_to(Round::MAX);
        known.extend(run.journal().phases.iter().map(|phase| phase.kind.name));
    }
    let named = [
        &emphasis::WITHOUT_RUMOURS[..],
        &emphasis::WITHOUT_MESSAGE_TREES,
        &emphasis::WITHOUT_BACKBONE,
        &emphasis::WITHOUT_TOKEN,
        &emphasis::AFTER_ELIMINATION,
    ];
    assert_eq!(&BTreeSet::from_iter(named.concat()) - &known, BTreeSet::new());
}

#[test]
fn pairs_and_those_who_drop_out_are_marked_in_their_round() {
    let (mut pairs, mut pairings, mut dropped) = (0, 0, 0);
    at_each_stop("election-waves", |snapshot| {
        let shapes: Vec<Shape> = picture(snapshot, &Motion::STILL);
        for pair in words(&shapes).into_iter().filter_map(|text| text.strip_suffix(" pair")) {
            let (first, second) = pair.split_once(" and ").unwrap();
            let has_partner = |[node, partner]: [&str; 2]| {
                let node = snapshot.network().index_of(node.parse().unwrap()).unwrap();
                snapshot
                    .run
                    .inspect(node)
                    .variables
                    .contains(&("partner".to_owned(), partner.to_owned()))
            };
            assert!(has_partner([first, second]) || has_partner([second, first]));
            pairs += 1;
        }
        let is_pairing = |event: &&Event| event.what.is_news() && event.reason.rule == PAIR;
        pairings += snapshot.events.iter().filter(is_pairing).count();
        let is_cross =
            |shape: &&Shape| matches!(shape, Shape::Circle { fill, .. } if *fill == THEME.ink);
        let drops_out = |what| matches!(what, EventKind::Withdraws | EventKind::Retires { .. });
        let count: usize = snapshot.events.iter().filter(|event| drops_out(event.what)).count();
        assert_eq!(shapes.iter().filter(is_cross).count(), count);
        dropped += count;
    });
    assert_eq!(pairs, pairings);
    assert!(pairs > 0 && dropped > 0, "{pairs} and {dropped}");
}

#[test]
fn a_rumour_travels_in_its_colour_to_those_who_learn_it_and_other_arrows_fade() {
    let (mut deliveries, mut faded) = (0, 0);
    at_each_stop("four-tokens", |snapshot| {
        if snapshot.run.journal().phase_at(snapshot.moment.round).unwrap().kind.name != "spreading"
        {
            return;
        }
        let diamonds = |radio: f32| -> Vec<(Pos2, Color32)> {
            let diamond = |shape: Shape| match shape {
                Shape::Polygon { corners, fill, .. } if corners.len() == 4 => {
                    Some((corners[0].lerp(corners[2], 0.5), fill))
                }
                _ => None,
            };
            let shapes = picture(snapshot, &Motion { radio, ..Motion::STILL });
            shapes.into_iter().filter_map(diamond).collect()
        };
        with_look(snapshot, Layers::default().with(Layer::Legend, false), |look| {
            let ctx = prepare(snapshot, look);
            for arrow in ctx.arrows.iter().filter(|arrow| arrow.kind != ArrowKind::Missed) {
                let listener: Label = ctx.network.label(arrow.link.listener);
                let learnt = snapshot.events.iter().find_map(|event| match event.what {
                    EventKind::Learns { rumour } if event.node == Some(listener) => Some(rumour),
                    _ => None,
                });
                assert_eq!(arrow.kind == ArrowKind::Heard, learnt.is_some());
                faded += usize::from(learnt.is_none());
                let Some((rumour, along)) = arrow.cargo else { continue };
                assert_eq!(Some(rumour), learnt);
                for come in [0.5, 1.0] {
                    let place: Pos2 = routes::point_at(&arrow.route, come * along);
                    let is_it = |&(at, colour): &(Pos2, Color32)| {
                        at.distance(place) < 0.1 && colour == THEME.rumours[rumour as usize]
                    };
                    assert!(diamonds(come).iter().any(is_it));
                }
                deliveries += 1;
            }
        });
    });
    assert!(deliveries > 20 && faded > 20, "{deliveries} and {faded}");
}

#[test]
fn a_node_s_token_is_written_on_it_while_tokens_compete_and_then_internal_nodes_are_square() {
    let mut run = start("four-tokens");
    run.watch_to(498);
    let snapshot = Snapshot::of(run.fork());
    let shapes: Vec<Shape> = picture(&snapshot, &Motion::STILL);
    for (token, colour) in [5, 7, 10, 21].into_iter().zip(THEME.tokens) {
        let is_its = |shape: &&Shape| matches!(shape, Shape::Text { text, style, .. } if *text == token.to_string() && style.colour == colour);
        let serving =
            snapshot.moment.nodes.iter().filter(|it| it.report.least_token == Some(token));
        assert_eq!(shapes.iter().filter(is_its).count(), serving.count());
    }
    run.advance_to(Round::MAX);
    let parents = BTreeSet::from_iter(run.journal().tree.as_ref().unwrap().iter().map(|it| it[0]));
    let is_square = |shape: &&Shape| matches!(shape, Shape::Polygon { corners, fill, .. } if corners.len() > 6 && *fill != Color32::TRANSPARENT);
    let shapes: Vec<Shape> = picture(&Snapshot::of(run), &Motion::STILL);
    assert_eq!(shapes.iter().filter(is_square).count(), parents.len());
}

#[test]
fn the_action_is_the_leading_actor_with_all_in_its_range() {
    assert!(action(&Snapshot::of(start("long-pipeline"))).is_empty());
    let mut followed: usize = 0;
    at_each_stop("long-pipeline", |snapshot| {
        let (network, lead) = (snapshot.network(), &snapshot.story().passages[0]);
        if let [actor] = lead.nodes[..] {
            let actor = network.index_of(actor).unwrap();
            let near = network.nodes().filter(|&node| network.distance(actor, node) <= 1.0);
            assert_eq!(action(snapshot), network.labels(near));
            followed += 1;
        }
    });
    assert!(followed > 20, "{followed}");
}
