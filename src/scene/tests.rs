use emath::{pos2, vec2};

use super::shape::Shape;
use super::*;
use crate::scenario::{Overrides, examples};
use crate::sim::protocols::ROUND_ROBIN;
use crate::sim::radio::geometry::Point;
use crate::sim::tests::{safe_setup, stations};

const FRAME: Rect = Rect { min: pos2(0.0, 0.0), max: pos2(900.0, 600.0) };
const THEME: &Theme = &Theme::LIGHT;

fn picture(run: &dyn Simulation, hidden: &[Layer]) -> Vec<Shape> {
    let layers = hidden.iter().fold(Layers::default(), |layers, &layer| layers.with(layer, false));
    let camera = Camera::fit(&run.setup().network, FRAME, FRAME);
    let look = Look {
        frame: FRAME,
        camera,
        layers,
        theme: THEME,
        marks: &Marks::default(),
        motion: &Motion::STILL,
        names: &Names::new(),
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
            &|shape| matches!(shape, Shape::Polygon { fill, .. } if *fill == THEME.reception),
        );
        assert_eq!(heads, moment.air.receptions.len());
        let dashed = count(
            &|shape| matches!(shape, Shape::Line { pen, .. } if pen.colour == THEME.failure && pen.dash.is_some()),
        );
        assert_eq!(dashed, run.failures().len());
        failures += dashed as u64;
        let edges = count(
            &|shape| matches!(shape, Shape::Line { pen, .. } if pen.width > 2.0 && ![THEME.failure, THEME.reception].contains(&pen.colour)),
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
    let edge = backbone::edge_pen(camera.node_radius(), true, THEME);
    let mut announced = 0;
    while run.advance() {
        let (shapes, air) = (picture(&*run, &[Layer::Legend]), run.air());
        announced += air.transmissions.iter().filter(|sent| sent.kind == "sender").count();
        let edges =
            shapes.iter().filter(|shape| matches!(shape, Shape::Line { pen, .. } if *pen == edge));
        assert_eq!(edges.count(), announced);
        // The deepest levels of a tournament are finer than the screen, and the caption says so.
        let too_fine = shapes
            .iter()
            .any(|shape| matches!(shape, Shape::Text { text, .. } if text.contains("zoom in")));
        assert_eq!(too_fine, run.moment().cue.turn.is_some_and(|turn| turn.depth > 5));
        for sent in air.transmissions.iter().filter(|_| !too_fine) {
            let at = camera.to_screen(run.setup().network.stations()[sent.sender].position, FRAME);
            let lit = THEME.wash(THEME.turn, 0.14);
            assert!(shapes.iter().any(|shape| matches!(shape, Shape::Rect { rect, fill, .. } if *fill == lit && rect.contains(at))));
        }
    }
    assert!(announced >= 10);
}
