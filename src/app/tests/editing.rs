use super::*;
use crate::app::canvas::CanvasCommand;
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::widgets::Command;
use crate::scenario::generate::{Recipe, Shape};
use crate::scene::Layer;
use crate::sim::radio::model::{Constant, Model};

#[test]
fn at_the_end_the_tree_reshapes_while_the_node_is_still_held() {
    let mut window = Window::demo();
    window.press(Key::End);
    let (tree, before) = (window.now().journal().tree.clone(), window.position(19));
    let target = Point::new(1.0, 2.9);
    window.hold_and_move(window.node(19), window.on_screen(target));
    assert!(window.position(19).distance(target) < 0.01);
    assert!(window.now().is_over() && window.now().journal().tree != tree);
    assert!(window.now().journal().tree.as_ref().unwrap().contains(&[5, 19]));
    window.release(window.on_screen(target));

    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((window.position(19), &window.now().journal().tree), (before, &tree));
    assert!(!window.app().document.is_unsaved());
}

#[test]
fn midway_an_edit_keeps_the_round() {
    let mut window = Window::demo();
    window.order(RunCommand::Seek(500));
    window.drag(window.node(19), window.node(19) + vec2(20.0, 0.0));
    assert!(window.round() == 500 && window.app().document.is_unsaved());
}

#[test]
fn nodes_are_added_given_rumours_and_deleted() {
    let mut window = Window::demo();
    let counts = |window: &Window| {
        let network = &window.now().setup().network;
        (network.node_count(), network.rumour_count())
    };
    window.click("Add nodes");
    window.click_at(window.on_screen(Point::new(2.2, 0.3)));
    assert!(window.position(23).distance(Point::new(2.2, 0.3)) < 0.01);
    window.click("Give rumours");
    window.click_at(window.node(23));
    window.click_at(window.node(23));
    assert_eq!(counts(&window), (23, 6));
    window.press(Key::V);
    window.click_at(window.node(23));
    window.press_with(Modifiers::SHIFT, Key::G);
    assert_eq!(counts(&window), (23, 5));
    window.press(Key::Delete);
    window.click("Delete nodes");
    window.click_at(window.node(19));
    assert_eq!(counts(&window), (21, 4));
}

#[test]
fn two_nodes_never_end_on_one_point() {
    let mut window = Window::demo();
    window.drag(window.node(19), window.node(12));
    window.order(Command::from(Edit::Move(vec![(4, window.position(12))])));
    window.order(Command::from(Edit::Add(window.position(12))));
    let pile = [12, 19, 4, 23].map(|label| window.position(label));
    for (index, a) in pile.iter().enumerate() {
        assert!(pile[..index].iter().all(|b| (0.0009..0.02).contains(&a.distance(*b))), "{pile:?}");
    }
}

#[test]
fn the_model_is_set_by_typing_and_a_bad_value_changes_nothing() {
    let mut window = Window::demo();
    window.click("Setup panel");
    for (name, value) in [
        ("Path loss α", "4"),
        ("Threshold β", "1.5"),
        ("Sensitivity ε", "0.25"),
        ("Range r", "1.2"),
        ("Selectivity c", "2"),
    ] {
        window.enter(name, value);
    }
    let good = window.app().document.scenario().clone();
    let model = *window.now().setup().network.model();
    assert_eq!([model.alpha, model.beta, model.epsilon, model.range], [4.0, 1.5, 0.25, 1.2]);
    assert_eq!(window.now().setup().constants.selectivity, Constant::fixed(2));
    window.enter("Path loss α", "2");
    assert!(window.error().contains("Path loss α must be greater than 2"));
    assert_eq!(*window.app().document.scenario(), good);
    window.click("Safe c");
    assert_eq!(window.now().setup().constants.selectivity, Constant::Safe);
}

#[test]
fn a_network_keeps_a_source() {
    let mut window = Window::demo();
    window.order(CanvasCommand::Select(vec![5, 7, 10, 21]));
    window.press_with(Modifiers::SHIFT, Key::G);
    assert!(window.error().contains("no source") && !window.app().document.is_unsaved());
    window.press(Key::Delete);
    assert!(window.shows("Node 1 starts with a rumour"));
    assert_eq!(window.now().setup().network.rumour_count(), 1);
}

#[test]
fn a_disconnected_network_says_so_until_it_is_bridged() {
    let mut window = Window::example("two-islands");
    assert!(window.shows("The network is disconnected"));
    window.press(Key::End);
    assert!(
        window.shows("not every part has a source. That leaves nodes 7, 8, 9 and 10 uninformed.")
    );
    window.order(Command::from(Edit::Add(Point::new(2.1, 1.05))));
    assert!(window.shows("Everyone is informed") && !window.shows("disconnected"));
}

#[test]
fn the_view_pans_zooms_fits_and_hides_layers() {
    let mut window = Window::demo();
    let (home, ground) = (window.node(12), window.on_screen(Point::new(2.2, 0.3)));
    window.drag(ground, ground + vec2(40.0, -30.0));
    assert!(window.node(12).distance(home + vec2(40.0, -30.0)) < 0.1);
    let gap = window.node(12).distance(window.node(4));
    window.click("Zoom in");
    assert!(window.node(12).distance(window.node(4)) > 1.2 * gap);
    window.press(Key::F);
    assert_eq!(window.node(12), home);
    window.choose(&["View", "Layers", "Pivotal grid"]);
    assert!(!window.app().layout.layers.shows(Layer::Grid) && !window.app().document.is_unsaved());
}

#[test]
fn a_box_selects_many_and_they_move_together() {
    let mut window = Window::demo();
    window.click("Select nodes");
    window.drag(window.on_screen(Point::new(3.2, 0.05)), window.on_screen(Point::new(4.7, 1.25)));
    assert_eq!(window.selected(), [4, 7, 9, 16]);
    let before = [4, 7, 12].map(|label| window.position(label));
    window.hold_and_move(window.node(4), window.on_screen(Point::new(3.45, 0.93)));
    assert_eq!(window.app().canvas.marks.range_of, Some(4));
    window.release(window.node(4));
    let shifts = [0, 1, 2].map(|index| before[index].x - window.position([4, 7, 12][index]).x);
    assert!(
        (shifts[0] - 0.2).abs() < 0.01 && (shifts[0] - shifts[1]).abs() < 1e-9 && shifts[2] == 0.0,
        "{shifts:?}"
    );
}

#[test]
fn a_node_snaps_and_takes_a_typed_label_and_position() {
    let mut window = Window::demo();
    window.choose(&["Edit", "Snap"]);
    window.drag(window.node(19), window.on_screen(Point::new(2.3, 0.55)));
    assert_eq!(window.position(19), Point::new(2.25, 0.5));
    window.click_at(window.node(19));
    window.click("Label and position");
    window.enter("x", "2.125");
    window.enter("Label", "40");
    assert_eq!((window.position(40), window.selected()), (Point::new(2.125, 0.5), vec![40]));
    window.enter("Label", "5");
    assert!(window.error().contains("Label 5 is used twice"));
}

#[test]
fn every_kind_of_edit_is_undone_and_redone() {
    let mut window = Window::demo();
    let first = window.app().document.scenario().clone();
    let recipe = Recipe { shape: Shape::Ring, nodes: 9, seed: 2, rumours: 2 };
    let edits = [
        Edit::Move(vec![(1, Point::new(3.0, 2.0))]),
        Edit::Add(Point::new(2.2, 0.3)),
        Edit::Delete(vec![19]),
        Edit::AddRumours(vec![2], 2),
        Edit::Relabel { from: 3, to: 30 },
        Edit::SetTitle("Mine".to_owned()),
        Edit::SetModel(Model { alpha: 4.0, ..first.model }),
        Edit::SetConstants(Default::default()),
        Edit::SetProtocol(&crate::sim::protocols::LOCAL),
    ];
    let mut states = vec![first];
    for command in
        edits.map(Command::from).into_iter().chain([FileCommand::Generate(recipe).into()])
    {
        window.order(command);
        if window.shows("Save your changes?") {
            window.click("Discard changes");
        }
        assert_ne!(states.last(), Some(window.app().document.scenario()));
        states.push(window.app().document.scenario().clone());
    }
    let holds = |window: &Window, state: &crate::scenario::Scenario| {
        assert_eq!(window.app().document.scenario(), state);
        assert_eq!(
            window.now().setup().network.stations(),
            state.setup().unwrap().network.stations()
        );
    };
    for state in states.iter().rev().skip(1) {
        window.press_with(Modifiers::COMMAND, Key::Z);
        holds(&window, state);
    }
    for state in &states[1..] {
        window.press_with(Modifiers::COMMAND, Key::Y);
        holds(&window, state);
    }
}

#[test]
fn the_generator_makes_what_the_command_line_would() {
    let mut window = Window::demo();
    window.press_with(Modifiers::COMMAND, Key::G);
    window.click("Clusters");
    window.type_in("Nodes", "25");
    window.type_in("Seed", "9");
    window.click("Generate");
    let expected = Recipe { shape: Shape::Clusters, nodes: 25, seed: 9, rumours: 3 }
        .generate(&Overrides::default())
        .unwrap();
    assert_eq!(window.app().document.scenario().stations, expected.scenario.stations);
}

#[test]
fn a_double_click_adds_one_node_even_straight_after_a_click_elsewhere() {
    let mut window = Window::demo();
    let at = window.node(3) + vec2(-20.0, 90.0);
    for place in [at + vec2(0.0, 60.0), at, at] {
        window.0.event(Event::PointerMoved(place));
        window.button(place, true);
        window.button(place, false);
    }
    window.settle();
    assert_eq!(window.app().document.scenario().stations.len(), 23);
}
