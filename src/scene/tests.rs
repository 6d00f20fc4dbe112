use emath::{Pos2, pos2, vec2};

use super::shape::Shape;
use super::*;
use crate::scenario::{Names, Overrides, Scenario, examples};
use crate::sim::Label;
use crate::sim::protocols::ROUND_ROBIN;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;
use crate::sim::run::simulation::Simulation;
use crate::sim::tests::{safe_setup, stations};

const FRAME: Rect = Rect { min: pos2(0.0, 0.0), max: pos2(900.0, 600.0) };
const THEME: &Theme = &Theme::LIGHT;

fn picture(run: &dyn Simulation, hidden: &[Layer]) -> Vec<Shape> {
    marked_picture(run, hidden, &Marks::default())
}

fn marked_picture(run: &dyn Simulation, hidden: &[Layer], marks: &Marks) -> Vec<Shape> {
    let layers = hidden.iter().fold(Layers::default(), |layers, &layer| layers.with(layer, false));
    let camera = Camera::fit(&run.setup().network, FRAME, FRAME);
    let look = Look {
        frame: FRAME,
        camera,
        layers,
        theme: THEME,
        marks,
        motion: &Motion::STILL,
        names: &Names::new(),
        is_on_screen: false,
        names_marks: false,
    };
    draw(&Snapshot::of(run.fork()), look).shapes
}

fn demo() -> Box<dyn Simulation> {
    examples::ALL[0].load(&Overrides::default()).unwrap().setup.start()
}

#[test]
fn arrows_crosses_and_tree_edges_match_the_run_in_every_round() {
    let (mut run, mut failures) = (demo(), 0);
    while run.advance() {
        let (shapes, moment) = (picture(&*run, &[Layer::Legend]), run.moment());
        let count =
            |wanted: &dyn Fn(&Shape) -> bool| shapes.iter().filter(|shape| wanted(shape)).count();
        let heads = count(
            &|shape| matches!(shape, Shape::Polygon { fill, .. } if [THEME.reception, THEME.overheard()].contains(fill)),
        );
        assert_eq!(heads, moment.air.receptions.len());
        let dashed = count(
            &|shape| matches!(shape, Shape::Line { stroke, .. } | Shape::Curve { stroke, .. } if stroke.colour == THEME.failure && stroke.dash.is_some()),
        );
        assert_eq!(dashed, run.failures().count());
        failures += dashed as u64;
        let edges = count(
            &|shape| matches!(shape, Shape::Line { stroke, .. } if stroke.width > 2.0 && ![THEME.failure, THEME.reception, THEME.overheard(), THEME.ground].contains(&stroke.colour)),
        );
        assert_eq!(edges, moment.nodes.iter().filter(|node| node.report.parent.is_some()).count());
    }
    assert!(failures > 0 && failures == run.journal().failed_receptions);
}

#[test]
fn a_transmission_that_nobody_hears_still_shows() {
    let mut run =
        safe_setup(&stations(&[(1, 0.0, 0.0), (2, 3.0, 0.0)], &[1]), &ROUND_ROBIN).start();
    run.advance();
    let shapes = picture(&*run, &[Layer::Legend]);
    assert!(
        shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Circle { fill, .. } if *fill == THEME.signal))
    );
    assert!(
        shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Text { text, .. } if text == "rumour 0, unheard"))
    );
}

#[test]
fn the_camera_fits_everything_with_y_up_and_zooms_about_the_pointer() {
    let run = demo();
    let network = &run.setup().network;
    let mut camera = Camera::fit(network, FRAME, FRAME);
    assert!(
        network
            .stations()
            .iter()
            .all(|s| FRAME.shrink(30.0).contains(camera.to_screen(s.position, FRAME)))
    );
    assert!(
        camera.to_screen(Point::new(0.0, 1.0), FRAME).y
            < camera.to_screen(Point::default(), FRAME).y
    );
    let pivot = FRAME.min + vec2(100.0, 50.0);
    let under = camera.to_plane(pivot, FRAME);
    camera.zoom(3.0, pivot, FRAME);
    assert!(camera.to_screen(under, FRAME).distance(pivot) < 0.01);
}

#[test]
fn backbone_edges_appear_with_the_announcements_and_transmitters_stand_in_lit_boxes() {
    let example = examples::ALL.iter().find(|example| example.name == "election-waves").unwrap();
    let mut run = example.load(&Overrides::default()).unwrap().setup.start();
    let camera = Camera::fit(&run.setup().network, FRAME, FRAME);
    let (dimmed, unused) = (
        THEME.wash(THEME.backbone, super::context::FADED),
        THEME.faded_unless(false, THEME.backbone),
    );
    let is_edge = |stroke: &Stroke| {
        stroke.width > 2.0 && [THEME.backbone, dimmed, unused].contains(&stroke.colour)
    };
    // Two nodes that send to each other share one line.
    let (mut announced, mut pairs) = (0, std::collections::BTreeSet::new());
    while run.advance() {
        let (shapes, air) = (picture(&*run, &[Layer::Legend]), run.air());
        for sent in air.transmissions.iter().filter(|sent| sent.kind == "sender") {
            let from = u64::from(run.setup().network.label(sent.sender));
            let to = sent.body["to"].as_u64().unwrap();
            pairs.insert((from.min(to), from.max(to)));
            announced += 1;
        }
        let edges =
            shapes.iter().filter(|shape| matches!(shape, Shape::Line { stroke, .. } | Shape::Curve { stroke, .. } if is_edge(stroke)));
        assert_eq!(edges.clone().count(), pairs.len());
        let colour = match run.journal().phase_at(run.round()).unwrap().kind.name {
            "gather" => unused,
            _ if run.is_busy() => dimmed,
            _ => THEME.backbone,
        };
        let has_it = |edge: &Shape| matches!(edge, Shape::Line { stroke, .. } | Shape::Curve { stroke, .. } if stroke.colour == colour);
        assert!(edges.into_iter().all(has_it));
        // The deepest levels of a tournament lie under their nodes, and the caption says so.
        let too_fine = shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Text { text, .. } if text.contains("zoom in")));
        let box_side = camera.scale * run.setup().network.model().reach() / 2_f64.sqrt();
        let is_hidden = |depth| box_side / f64::from(1 << depth) < camera.node_radius().into();
        assert_eq!(too_fine, run.moment().cue.turn.is_some_and(|turn| is_hidden(turn.depth)));
        for sent in air.transmissions.iter().filter(|_| !too_fine) {
            let at = camera.to_screen(run.setup().network.stations()[sent.sender].position, FRAME);
            let lit = THEME.wash(THEME.turn, 0.22);
            assert!(shapes.iter().any(|shape| matches!(shape, Shape::Rect { rect, fill, .. } if *fill == lit && rect.contains(at))));
        }
    }
    assert!(announced >= 10 && pairs.len() < announced);
}

fn texts(run: &dyn Simulation) -> Vec<String> {
    let text = |shape| if let Shape::Text { text, .. } = shape { Some(text) } else { None };
    picture(run, &[Layer::Legend]).into_iter().filter_map(text).collect()
}

#[test]
fn a_check_leaves_the_token_with_its_holder_and_a_death_has_a_sign_in_its_round_only() {
    use crate::sim::node::report::TokenStatus;
    let mut run = demo();
    let [asker, asked] = [5, 3].map(|label| run.setup().network.index_of(label).unwrap());
    for (round, grip) in [(353, Some(TokenStatus::Asked(5))), (378, None), (400, None)] {
        run.watch_to(round);
        assert_eq!(
            [asker, asked].map(|node| run.view(node).report.token_status),
            [Some(TokenStatus::Holds(5)), grip]
        );
        assert_eq!(texts(&*run).contains(&"3 joins".to_owned()), round == 378);
    }
    for round in 497..=499 {
        run.watch_to(round);
        assert_eq!(texts(&*run).contains(&"Token 10 dies".to_owned()), round == 498);
    }
}

#[test]
fn a_direction_is_a_compass_word_on_the_box_that_its_receiver_is_in() {
    let example = examples::ALL.iter().find(|example| example.name == "election-waves").unwrap();
    let mut run = example.load(&Overrides::default()).unwrap().setup.start();
    let (network, mut seen) = (&run.setup().clone().network, 0);
    let camera = Camera::fit(network, FRAME, FRAME);
    while run.watch_next() {
        for sent in run.air().transmissions.iter().filter(|sent| sent.kind == "sender") {
            let receiver = network.index_of(sent.addressee().unwrap()).unwrap();
            let (from, to) = (network.grid_box(sent.sender), network.grid_box(receiver));
            let word = run.cue().direction.unwrap().to_string();
            let compass = ["east", "west", "north", "south"].map(|way| word.contains(way));
            assert_eq!(compass, [to.i > from.i, to.i < from.i, to.j > from.j, to.j < from.j]);
            let at = camera.to_screen(network.stations()[receiver].position, FRAME);
            let is_target = |shape: &Shape| matches!(shape, Shape::Rect { rect, stroke, .. } if stroke.colour == direction::stroke(THEME).colour && rect.expand(2.0).contains(at));
            assert!(texts(&*run).contains(&word) && picture(&*run, &[]).iter().any(is_target));
            seen += 1;
        }
    }
    assert!(seen >= 10);
}

/// The picture's texts for named nodes, each with its box.
fn texts_of(places: &[(Label, f64, f64)]) -> (Vec<(String, Rect)>, Vec<Pos2>) {
    let setup = safe_setup(&stations(places, &[1]), &ROUND_ROBIN);
    let camera = Camera::fit(&setup.network, FRAME, FRAME);
    let look = Look {
        frame: FRAME,
        camera,
        layers: Layers::default().with(Layer::Legend, false),
        theme: THEME,
        marks: &Marks::default(),
        motion: &Motion::STILL,
        names: &places.iter().map(|place| (place.0, format!("mote {}", place.0))).collect(),
        is_on_screen: false,
        names_marks: false,
    };
    let texts = draw(&Snapshot::of(setup.start()), look).shapes.into_iter().filter_map(|shape| {
        let Shape::Text { at, text, style } = shape else { return None };
        let size = vec2(typeface::width(&text, style.size, style.bold), 0.0);
        Some((text, emath::Align2([style.align, emath::Align::Center]).anchor_size(at, size)))
    });
    let spots = places.iter().map(|&(_, x, y)| camera.to_screen(Point::new(x, y), FRAME));
    (texts.collect(), spots.collect())
}

#[test]
fn nodes_on_one_spot_show_their_count_and_the_name_of_the_top_one() {
    let pile = [(1, 0.0, 0.0), (2, 0.001, 0.0), (3, 0.0, 0.001)];
    let others = [(4, 0.9, 0.0), (5, 0.0, 0.9), (6, 0.9, 0.9), (7, 1.8, 0.0)];
    let texts = texts_of(&[&pile[..], &others].concat()).0;
    let has = |wanted: &str| texts.iter().any(|text| text.0 == wanted);
    assert!(has("×3") && has("mote 3") && has("mote 4") && !has("mote 1") && !has("mote 2"));
}

#[test]
fn no_name_stands_nearer_to_another_node_than_to_its_own() {
    use rand::RngExt;
    let mut names = 0;
    for seed in 0..30 {
        let mut random = crate::sim::tests::layouts::random(seed);
        let places: Vec<_> = (1..=40)
            .map(|label| (label, random.random_range(0.0..5.0), random.random_range(0.0..3.0)))
            .collect();
        let (texts, spots) = texts_of(&places);
        for (text, room) in texts {
            let Some(label) = text.strip_prefix("mote ") else { continue };
            let own = spots[label.parse::<usize>().unwrap() - 1];
            let is_rival = |spot: &&Pos2| spot.distance(own) > 15.0;
            let away = |spot: &Pos2| room.distance_to_pos(*spot);
            assert!(spots.iter().filter(is_rival).all(|spot| away(spot) > away(&own)), "{seed}");
            names += 1;
        }
    }
    assert!(names > 600, "{names}");
}

#[test]
fn among_many_rumours_a_node_with_several_but_not_all_shows_their_count() {
    let mut nodes = stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0), (4, 2.7, 0.0)], &[1]);
    nodes[0].rumours = 9;
    let (mut run, mut counts) = (safe_setup(&nodes, &ROUND_ROBIN).start(), 0);
    while run.advance() {
        let mut shown: Vec<usize> =
            texts(&*run).iter().filter_map(|text| text.strip_suffix("/9")?.parse().ok()).collect();
        let held = (0..4).map(|node| run.rumours(node).all().len());
        let mut held: Vec<usize> = held.filter(|count| (2..9).contains(count)).collect();
        shown.sort_unstable();
        held.sort_unstable();
        assert_eq!(shown, held);
        counts += held.len();
    }
    assert!(counts > 10, "{counts}");
}

#[test]
fn the_legend_says_that_a_token_is_served_only_once_a_node_does() {
    let mut run = demo();
    let says = |run: &dyn Simulation| {
        let is_it = |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.starts_with("serves token"));
        picture(run, &[]).iter().any(is_it)
    };
    assert!(!says(&*run));
    run.advance_to(498);
    assert!(says(&*run));
}

#[test]
fn a_screen_samples_a_great_crowd_and_says_so_but_a_file_has_every_node() {
    let side = 200;
    let lattice =
        (0..side * side).map(|node| (0.3 * f64::from(node % side), 0.3 * f64::from(node / side)));
    let outlier = (-20.0, 30.0);
    let mut all: Vec<_> = (1..)
        .zip(lattice.chain([outlier]))
        .map(|(label, (x, y))| Station { label, position: Point::new(x, y), rumours: 0 })
        .collect();
    all[7_777].rumours = 1;
    let scenario = Scenario { stations: all, ..Scenario::blank(&ROUND_ROBIN) };
    let snapshot = Snapshot::of(scenario.setup().unwrap().start());
    let (marks, names) = (Marks { selected: [8_888].into(), ..Marks::default() }, Names::new());
    let mut look = Look {
        frame: FRAME,
        camera: Camera::fit(snapshot.network(), FRAME, FRAME),
        layers: Layers::default(),
        theme: THEME,
        marks: &marks,
        motion: &Motion::STILL,
        names: &names,
        is_on_screen: true,
        names_marks: false,
    };
    let says_so = |look: Look| {
        let is_note =
            |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.contains("a sample"));
        draw(&snapshot, look).shapes.iter().any(is_note)
    };
    let visible = prepare(&snapshot, look).visible.nodes;
    assert!(says_so(look) && (5_000..=visible::MOST_ON_SCREEN).contains(&visible.len()));
    assert!([7_777, 8_887, 40_000].iter().all(|node| visible.contains(node)));
    let rings = |marks| {
        let is_ring = |shape: &&Shape| matches!(shape, Shape::Circle { stroke, .. } if stroke.width > 0.0 && stroke.colour == THEME.accent);
        let layers = look.layers.with(Layer::Legend, false);
        draw(&snapshot, Look { marks, layers, ..look }).shapes.iter().filter(is_ring).count()
    };
    let everyone = Marks { selected: (1..=40_001).collect(), ..Marks::default() };
    assert_eq!([rings(&marks), rings(&everyone)], [1, 0]);
    look.is_on_screen = false;
    assert!(!says_so(look) && prepare(&snapshot, look).visible.nodes.len() == 40_001);
    look.is_on_screen = true;
    look.camera.zoom(3.0, FRAME.center(), FRAME);
    let ctx = prepare(&snapshot, look);
    let mut in_view = snapshot.network().nodes().filter(|&node| ctx.sees(node));
    assert!(!says_so(look) && in_view.all(|node| ctx.visible.nodes.binary_search(&node).is_ok()));
}

#[test]
fn a_node_s_eye_view_has_its_own_message_above_the_veil_and_no_other() {
    let mut run = demo();
    run.watch_to(353);
    let shapes = marked_picture(&*run, &[], &Marks { viewer: Some(5), ..Marks::default() });
    let is_veil = |shape: &Shape| matches!(shape, Shape::Rect { rect, .. } if *rect == FRAME);
    let above = &shapes[shapes.iter().rposition(is_veil).unwrap()..];
    let says = |words: &str| {
        above.iter().any(|it| matches!(it, Shape::Text { text, .. } if text == words))
    };
    assert!(says("asks 3 to join") && !says("asks 6 to join"));
}

#[test]
fn a_node_s_eye_view_of_a_crowd_grows_with_its_nodes_and_not_with_their_links() {
    let places = Vec::from_iter(
        (0..400).map(|i| (i + 1, f64::from(i % 20) / 40.0, f64::from(i / 20) / 40.0)),
    );
    let run = safe_setup(&stations(&places, &[1]), &crate::sim::protocols::LOCAL).start();
    let shapes = marked_picture(&*run, &[], &Marks { viewer: Some(1), ..Marks::default() });
    assert!((400..4_000).contains(&shapes.len()), "{}", shapes.len());
}

#[test]
fn a_part_at_the_network_s_edge_is_framed_with_the_rest_beside_it() {
    let (run, part) = (demo(), [5, 3, 8, 15, 22, 2, 6, 10]);
    let network = &run.setup().network;
    let camera = Camera::fit_part(network, &part, FRAME, FRAME);
    let x_of = |label| {
        camera.to_screen(network.stations()[network.index_of(label).unwrap()].position, FRAME).x
    };
    assert!((60.0..130.0).contains(&x_of(3)) && x_of(14) < 870.0, "{} {}", x_of(3), x_of(14));
}
