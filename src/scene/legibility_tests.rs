//! What makes the picture legible, held in every busy round of the examples.

use std::collections::BTreeSet;

use ecolor::{Color32, Rgba};
use emath::{Pos2, pos2};

use super::placer::Placer;
use super::shape::Shape;
use super::*;
use crate::explain::why::Account;
use crate::scenario::{Names, Overrides, examples};
use crate::sim::Label;
use crate::sim::protocols::BTD;
use crate::sim::radio::channel::Reception;
use crate::sim::run::setup::Setup;
use crate::sim::tests::{safe_setup, stations};

const FRAME: Rect = Rect { min: pos2(0.0, 0.0), max: pos2(908.0, 470.0) };

pub fn with_look<T>(snapshot: &Snapshot, layers: Layers, see: impl FnOnce(Look) -> T) -> T {
    let camera = Camera::fit(snapshot.network(), FRAME, free_area(layers, FRAME));
    let (marks, names) = (&Marks::default(), &Names::new());
    see(Look {
        frame: FRAME,
        camera,
        layers,
        theme: &Theme::LIGHT,
        marks,
        motion: &Motion::STILL,
        names,
        is_on_screen: false,
        names_marks: false,
    })
}

/// A sample of each showcase's rounds.
pub fn in_many_rounds(mut check: impl FnMut(&Snapshot)) {
    for example in &examples::ALL[..5] {
        let (mut run, mut count) = (example.load(&Overrides::default()).unwrap().setup.start(), 0);
        while run.watch_next() {
            count += 1;
            if count < 150 || count % 23 == 0 {
                check(&Snapshot::of(run.fork()));
            }
        }
    }
}

#[test]
fn the_grid_stands_out_twice_from_empty_and_occupied_boxes_in_both_themes() {
    let light = |colour: Color32| {
        let linear = Rgba::from(colour);
        0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
    };
    let contrast = |a: Color32, b: Color32| (light(a) / light(b)).max(light(b) / light(a));
    for theme in [&Theme::LIGHT, &Theme::DARK] {
        assert!(
            contrast(theme.grid, theme.ground) >= 2.0
                && contrast(theme.grid, theme.occupied) >= 2.0
        );
        assert!(contrast(theme.link, theme.ground) < contrast(theme.grid, theme.ground));
    }
    for (name, colour, is_unknown) in [
        ("long-pipeline", Theme::LIGHT.grid, false),
        ("four-tokens", Theme::LIGHT.quiet_grid, true),
    ] {
        let snapshot = Snapshot::of(
            examples::named(name).unwrap().load(&Overrides::default()).unwrap().setup.start(),
        );
        for shows_legend in [true, false] {
            let shapes =
                with_look(&snapshot, Layers::default().with(Layer::Legend, shows_legend), |look| {
                    draw(&snapshot, look).shapes
                });
            assert!(shapes.iter().any(
                |shape| matches!(shape, Shape::Line { stroke, .. } if stroke.colour == colour)
            ));
            let words = if shows_legend { "unknown to nodes" } else { "do not know" };
            let says_so = shapes
                .iter()
                .any(|shape| matches!(shape, Shape::Text { text, .. } if text.contains(words)));
            assert_eq!(says_so, is_unknown);
        }
    }
}

#[test]
fn the_lit_boxes_are_those_that_bear_the_round_s_turn_number() {
    let setup =
        examples::named("long-pipeline").unwrap().load(&Overrides::default()).unwrap().setup;
    for round in 469..478 {
        let snapshot = Snapshot::reach(setup.start(), round);
        let layers = Layers::default().with(Layer::TurnNumbers, true).with(Layer::Legend, false);
        let shapes = with_look(&snapshot, layers, |look| draw(&snapshot, look).shapes);
        // An occupied box, and an empty one.
        let lit = [Theme::LIGHT.turn, Theme::LIGHT.wash(Theme::LIGHT.turn, 0.7)];
        let is_lit = |at: Pos2| {
            shapes.iter().any(|shape| matches!(shape, Shape::Rect { rect, stroke, .. } if lit.contains(&stroke.colour) && rect.contains(at)))
        };
        let numbers: Vec<(bool, bool)> = shapes
            .iter()
            .filter_map(|shape| match shape {
                Shape::Text { at, text, style }
                    if style.colour == Theme::LIGHT.turn_ink && FRAME.contains(*at) =>
                {
                    Some((*text == (round - 468).to_string(), is_lit(*at)))
                }
                _ => None,
            })
            .collect();
        assert!(
            numbers.contains(&(true, true))
                && numbers.iter().all(|(has_turn, is_lit)| has_turn == is_lit)
        );
    }
}

#[test]
fn arrows_keep_off_other_nodes_and_nothing_is_drawn_over_them() {
    let (mut all, mut bent, mut grazing) = (0, 0, 0);
    in_many_rounds(|snapshot| {
        let layers = Layers::default().with(Layer::Legend, false);
        with_look(snapshot, layers, |look| {
            let ctx = prepare(snapshot, look);
            for arrow in &ctx.arrows {
                let others = ctx
                    .network
                    .nodes()
                    .filter(|node| ![arrow.link.sender, arrow.link.listener].contains(node));
                let nearest = others
                    .map(|node| routes::distance(&arrow.route, ctx.at[node]))
                    .fold(f32::MAX, f32::min);
                assert!(nearest > 0.8 * ctx.radius, "round {}: {arrow:?}", snapshot.moment.round);
                (all, bent) = (all + 1, bent + usize::from(arrow.route.len() > 2));
                grazing += usize::from(nearest < ctx.radius);
            }
            let mut alone = Sketch::default();
            arrows::draw(&ctx, ctx.arrows.iter(), &mut alone);
            assert!(draw(snapshot, look).shapes.ends_with(&alone.shapes));
        })
    });
    assert!(bent > 200 && 200 * grazing < all, "{bent} bent and {grazing} grazing of {all}");
}

#[test]
fn a_sample_of_arrows_has_every_reception_that_fits_and_all_of_the_selected_node_s() {
    let place = |label: Label| (label, 0.03 * f64::from(label % 20), 0.03 * f64::from(label / 20));
    let setup = safe_setup(&stations(&Vec::from_iter((1..=400).map(place)), &[1]), &BTD);
    let senders = Vec::from_iter((1..=400).step_by(37));
    let snapshot = Snapshot::of_sandbox(&setup, &senders);
    let marks = &Marks { selected: [200].into(), ..Marks::default() };
    with_look(&snapshot, Layers::default(), |look| {
        let arrows = prepare(&snapshot, Look { marks, is_on_screen: true, ..look }).arrows;
        let count =
            |is_so: &dyn Fn(&context::Arrow) -> bool| arrows.iter().filter(|a| is_so(a)).count();
        assert!(arrows.len() < snapshot.run.failure_count() / 2);
        assert_eq!(count(&|arrow| arrow.link.listener == 199), senders.len());
        assert_eq!(
            count(&|arrow| arrow.kind == keys::ArrowKind::Heard),
            snapshot.run.receptions().len()
        );
    });
}

#[test]
fn in_the_graph_model_only_a_neighbour_is_marked_as_interfering() {
    let nodes = stations(&[(1, 0.0, 0.0), (2, 0.6, 0.0), (3, 1.3, 0.0), (4, 2.2, 0.0)], &[1]);
    for (hearing, marked) in [(Hearing::Sinr, 2), (Hearing::Graph, 1)] {
        let model = Model { hearing, ..*safe_setup(&nodes, &BTD).network.model() };
        let setup = Setup::new(&nodes, model, &BTD, Default::default()).unwrap();
        let snapshot = Snapshot::of_sandbox(&setup, &[1, 3, 4]);
        let account = Account::of(&*snapshot.run, Reception { sender: 0, listener: 1 });
        let marks = &Marks { account: Some(account), ..Marks::default() };
        let layers = Layers::default().with(Layer::Legend, false);
        let shapes =
            with_look(&snapshot, layers, |look| draw(&snapshot, Look { marks, ..look })).shapes;
        let is_halo = |shape: &&Shape| matches!(shape, Shape::Circle { stroke, .. } if *stroke == Stroke::solid(2.0, Theme::LIGHT.failure));
        assert_eq!(shapes.iter().filter(is_halo).count(), marked, "{hearing:?}");
    }
}

#[test]
fn no_arrow_runs_through_the_words_of_a_deed() {
    let (mut deeds, mut crossed) = (0, Vec::new());
    in_many_rounds(|snapshot| {
        with_look(snapshot, Layers::default().with(Layer::Legend, false), |look| {
            let arrows = prepare(snapshot, look).arrows;
            for shape in draw(snapshot, look).shapes.iter().filter(|_| !arrows.is_empty()) {
                if let &Shape::Rect { rect, fill, .. } = shape
                    && fill == look.theme.ink
                    && rect.width() > 2.0 * rect.height()
                {
                    let crosses = |pair: &[Pos2]| placer::meets(rect, pair[0], pair[1]);
                    let is_crossed = arrows.iter().any(|arrow| arrow.route.windows(2).any(crosses));
                    deeds += 1;
                    crossed.extend(is_crossed.then_some(snapshot.moment.round));
                }
            }
        })
    });
    assert!(deeds > 10 && crossed.is_empty(), "of {deeds}, in rounds {crossed:?}");
}

#[test]
fn edges_and_the_lines_to_signs_pass_under_no_node() {
    let (mut lines, mut struck) = (0, Vec::new());
    in_many_rounds(|snapshot| {
        with_look(snapshot, Layers::default().with(Layer::Legend, false), |look| {
            let ctx = prepare(snapshot, look);
            let mut sketch = Sketch::default();
            backbone::edges(&ctx, snapshot.backbone(), &mut sketch);
            tokens::trees(&ctx, &mut sketch);
            let is_leader = |shape: &Shape| matches!(shape, Shape::Line { stroke, .. } if *stroke == Stroke::solid(2.5, look.theme.failure));
            let leaders = draw(snapshot, look).shapes.into_iter().filter(is_leader);
            for shape in sketch.shapes.into_iter().chain(leaders) {
                let route = match shape {
                    Shape::Line { ends, .. } => ends.to_vec(),
                    Shape::Curve { points, .. } => points,
                    _ => continue,
                };
                let ends = [route[0], route[route.len() - 1]];
                let strikes = |&at: &Pos2| {
                    ends.iter().all(|end| end.distance(at) > 2.0 * ctx.radius)
                        && routes::distance(&route, at) < 0.8 * ctx.radius
                };
                lines += 1;
                struck.extend(ctx.at.iter().any(strikes).then_some(snapshot.moment.round));
            }
        })
    });
    assert!(lines > 1000 && struck.is_empty(), "of {lines}, in rounds {struck:?}");
}

#[test]
fn the_line_to_a_caption_passes_behind_a_badge() {
    let (own, stroke) = (pos2(0.0, 0.0), Stroke::solid(1.0, Color32::RED));
    let across = |left: f32, right: f32| Rect::from_x_y_ranges(left..=right, -10.0..=10.0);
    let (burst, badge, caption) = (across(-15.0, 15.0), across(30.5, 49.5), across(66.0, 150.0));
    let snapshot = Snapshot::of(safe_setup(&stations(&[(1, 0.0, 0.0)], &[1]), &BTD).start());
    let mut room =
        with_look(&snapshot, Layers::default(), |look| Placer::new(look, [].into_iter()));
    let mut sketch = Sketch::default();
    [burst, badge, caption].into_iter().for_each(|rect| room.take(rect));
    room.tie(caption, own, 10.0, stroke, &mut sketch);
    let stretches = sketch.shapes.iter().map(|shape| match shape {
        Shape::Line { ends, .. } => ends.map(|end| end.x.round()),
        _ => panic!("only lines are expected"),
    });
    assert_eq!(Vec::from_iter(stretches), [[10.0, 30.0], [50.0, 74.0]]);
}

#[test]
fn a_note_is_left_out_rather_than_put_on_a_caption() {
    let snapshot = Snapshot::of(safe_setup(&stations(&[(1, 0.0, 0.0)], &[1]), &BTD).start());
    with_look(&snapshot, Layers::default(), |look| {
        let (ctx, mut room) = (prepare(&snapshot, look), Placer::new(look, [].into_iter()));
        let places = [200.0, 300.0].map(|x| Rect::from_pos(pos2(x, 200.0)).expand(20.0));
        room.take(places[0]);
        assert_eq!(room.choose_free(ctx.at[0], &places), Some(places[1]));
        assert_eq!(room.choose_free(ctx.at[0], &places), None);
    });
}

#[test]
fn the_addressee_s_arrow_can_be_seen_however_near_it_stands() {
    for gap in [0.001, 0.02, 0.1, 0.2, 0.3] {
        let places = [
            (1, 0.0, 0.0),
            (2, gap, 0.0),
            (3, 0.9, 0.0),
            (4, 1.8, 0.0),
            (5, 1.8, 0.9),
            (6, 2.7, 0.9),
        ];
        let mut run = safe_setup(&stations(&places, &[1]), &BTD).start();
        while run.air().transmissions.iter().all(|sent| sent.addressee() != Some(2)) {
            assert!(run.watch_next());
        }
        let snapshot = Snapshot::of(run);
        with_look(&snapshot, Layers::default(), |look| {
            let ctx = prepare(&snapshot, look);
            let last = ctx.arrows.last().unwrap();
            assert!(
                last.kind == keys::ArrowKind::ToAddressee && routes::length(&last.route) >= 12.0,
                "{gap}"
            );
            assert!(last.route.iter().all(|at| at.distance(ctx.at[0]) > 0.9 * ctx.radius), "{gap}");
        });
    }
}

#[test]
fn the_legend_has_every_colour_that_cannot_be_guessed_and_no_other() {
    let theme = &Theme::LIGHT;
    let plates = [theme.ground, theme.panel, theme.ink, Color32::TRANSPARENT];
    let ground = [theme.grid, theme.occupied, theme.body, theme.soft_ink];
    let captioned = [
        direction::stroke(theme).colour,
        theme.wash(theme.candidate, 0.18),
        theme.wash(theme.message_tree, 0.4),
    ];
    let unused =
        [theme.rumour, theme.backbone, theme.message_tree].into_iter().chain(theme.rumours);
    let faded = unused.map(|colour| theme.faded_unless(false, colour));
    let guessed: Vec<Color32> =
        plates.into_iter().chain(ground).chain(captioned).chain(faded).collect();
    let colours = |shapes: &[Shape]| -> BTreeSet<[u8; 4]> {
        let of = |shape: &Shape| match shape {
            // A diamond has its rumour's number on it.
            Shape::Polygon { corners, .. } if corners.len() == 4 => [Color32::TRANSPARENT; 2],
            Shape::Line { stroke, .. } | Shape::Curve { stroke, .. } => [stroke.colour; 2],
            Shape::Polygon { fill, stroke, .. }
            | Shape::Circle { fill, stroke, .. }
            | Shape::Rect { fill, stroke, .. } => [*fill, stroke.colour],
            Shape::Text { .. } => [Color32::TRANSPARENT; 2],
        };
        // One entry stands for every token, one for every rumour and one for the turn, in all their tints.
        let first_of_its_kind = |colour: Color32| {
            let is_tint = |&hue: &Color32| {
                [1.0, 0.3, 0.7, super::context::FADED]
                    .iter()
                    .any(|&part| theme.wash(hue, part) == colour)
            };
            let kinds = [theme.tokens, theme.rumours, [theme.turn; 6]].into_iter();
            kinds
                .filter(|hues| hues.iter().any(is_tint))
                .map(|hues| hues[0])
                .next()
                .unwrap_or(colour)
        };
        let all = shapes.iter().flat_map(of).filter(|colour| !guessed.contains(colour));
        all.map(|colour| first_of_its_kind(colour).to_array()).collect()
    };
    let mut faults: Vec<String> = Vec::new();
    in_many_rounds(|snapshot| {
        let shapes = with_look(snapshot, Layers::default(), |look| draw(snapshot, look).shapes);
        let is_strip = |shape: &Shape| matches!(shape, Shape::Rect { rect, fill, .. } if *fill == theme.ground && rect.width() == FRAME.width());
        let (picture, legend) = shapes.split_at(shapes.iter().position(is_strip).unwrap());
        // Links and ranges are plain to see, and signs and captions explain themselves.
        let mut plain = Sketch::default();
        with_look(snapshot, Layers::default(), |look| {
            let ctx = prepare(snapshot, look);
            ground::links(&ctx, &mut plain);
            radio::ranges(&ctx, &mut plain);
            tokens::deaths(&ctx, &mut plain);
            radio::captions(&ctx, None, &mut plain);
        });
        let [picture, legend, plain] = [picture, legend, &plain.shapes].map(colours);
        let place = (snapshot.run.setup().protocol.name, snapshot.moment.round);
        let unexplained = &(&picture - &legend) - &plain;
        let unused = &legend - &picture;
        if !(unexplained.is_empty() && unused.is_empty()) && faults.len() < 20 {
            faults.push(format!("{place:?}: {unexplained:?} unexplained, {unused:?} unused"));
        }
    });
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn what_is_cut_off_is_shaded_and_of_a_throng_only_the_nodes_that_are_drawn() {
    let shaded = |places: &[(Label, f64, f64)]| {
        let snapshot = Snapshot::of(safe_setup(&stations(places, &[1]), &BTD).start());
        with_look(&snapshot, Layers::default(), |look| {
            let ctx = prepare(&snapshot, Look { is_on_screen: true, ..look });
            let mut sketch = Sketch::default();
            ground::cut_off_parts(&ctx, &mut sketch);
            let node_under = |shape: &Shape| match shape {
                Shape::Rect { rect, .. } => {
                    ctx.nodes().find(|&node| ctx.at[node].distance(rect.center()) < 0.01)
                }
                _ => None,
            };
            let first = Vec::from_iter(sketch.shapes.iter().take(3).map(node_under));
            (first, sketch.shapes.len(), ctx.visible.nodes.len())
        })
    };
    let few = [(1, 5.0, 0.0), (2, 0.0, 0.0), (3, 3.0, 0.0), (4, 0.5, 0.0)];
    assert_eq!(shaded(&few), (vec![Some(1), Some(2), Some(3)], 3, 4), "node 1 is the source");
    let apart = |label: Label| (label, 2.0 * f64::from(label % 150), 2.0 * f64::from(label / 150));
    let (_, patches, drawn) = shaded(&Vec::from_iter((1..=20_000).map(apart)));
    assert!(patches == drawn - 1 && drawn < 16_000, "{patches} for {drawn}");
}
