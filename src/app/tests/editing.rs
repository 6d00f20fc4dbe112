use super::*;
use crate::app::edit::Edit;
use crate::scene::Layer;
use crate::sim::model::Constant;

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
    window.order(Command::Seek(500));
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
    window.click("Take one");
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
    window.order(Command::Edit(Edit::Move(vec![(4, window.position(12))])));
    window.order(Command::Edit(Edit::Add(window.position(12))));
    let pile = [12, 19, 4, 23].map(|label| window.position(label));
    for (index, a) in pile.iter().enumerate() {
        assert!(pile[..index].iter().all(|b| (0.0009..0.02).contains(&a.distance(*b))), "{pile:?}");
    }
}

#[test]
fn the_model_is_set_by_typing_and_a_bad_value_changes_nothing() {
    let mut window = Window::demo();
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
    window.click("Use the safe c");
    assert_eq!(window.now().setup().constants.selectivity, Constant::Safe);
}

#[test]
fn the_last_source_cannot_go() {
    let mut window = Window::demo();
    window.order(Command::Select(vec![5, 7, 10, 21]));
    window.press(Key::Delete);
    assert!(window.error().contains("no source") && !window.app().document.is_unsaved());
}

#[test]
fn a_disconnected_network_says_so_until_it_is_bridged() {
    let mut window = Window::example("two-islands");
    assert!(window.shows("The network is disconnected"));
    window.press(Key::End);
    assert!(window.shows("Nodes 7, 8, 9 and 10: the network is disconnected"));
    window.order(Command::Edit(Edit::Add(Point::new(2.1, 1.05))));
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
    window.click("Layers");
    window.click("Pivotal grid");
    assert!(!window.app().layers.shows(Layer::Grid) && !window.app().document.is_unsaved());
}
