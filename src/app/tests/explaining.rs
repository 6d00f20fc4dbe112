//! Each view's numbers against the core's.

use super::*;
use crate::app::canvas::CanvasCommand;
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::explain::recent;
use crate::scene::charts::reception;
use crate::scene::{Layer, known_nodes};
use crate::words::{grouped, rounded};

const PAPER_EXAMPLES: [&str; 4] =
    ["backbone-pipeline", "election-waves", "two-threads", "four-tokens"];

fn index(window: &Window, label: Label) -> usize {
    window.now().setup().network.index_of(label).unwrap()
}

/// The next round for which `holds` is true, found without the window.
fn next_round(window: &Window, holds: impl Fn(&dyn Simulation) -> bool) -> u64 {
    let mut run = window.now().fork();
    while run.advance() && !holds(&*run) {}
    assert!(holds(&*run));
    run.round()
}

/// In the demo, the round in which node 4 drowns node 14 at node 17.
fn at_collision() -> Window {
    let mut window = Window::demo();
    window.order(RunCommand::Seek(367));
    window
}

#[test]
fn the_first_screen_is_calm() {
    let window = Window::demo();
    assert!(window.shows("Every node must learn 4 rumours") && window.shows("Play or pause"));
    assert!(!window.shows("Path loss") && window.app().layout.pane.is_none());
}

#[test]
fn a_click_on_a_listener_says_who_drowned_it_with_the_channel_s_numbers() {
    let mut window = at_collision();
    let network = window.now().setup().network.clone();
    let [link] = Vec::from_iter(window.now().failures())[..] else {
        panic!("one failure expected")
    };
    let other = *window.now().transmitters().iter().find(|&&node| node != link.sender).unwrap();
    let [sender, listener, culprit] =
        [link.sender, link.listener, other].map(|node| network.label(node));
    window.click("More on this round");
    assert!(window.shows(&format!("Node {listener} misses it, drowned out by node {culprit}")));
    window.click_at(window.node(listener));
    let strength =
        |from: Label| 1.5 * window.position(from).distance(window.position(listener)).powi(-3);
    assert!(window.shows(&format!("Drowned by node {culprit}")));
    assert!(
        window.shows(&format!(
            "the SINR is {}",
            rounded(strength(sender) / (1.0 + strength(culprit)))
        ))
    );
    let account = window.app().canvas.marks.account.clone().unwrap();
    let shares = reception::shares(&account, window.app().snapshot().network(), window.theme());
    assert_eq!(
        shares.iter().map(|share| rounded(share.strength)).collect::<Vec<_>>(),
        ["1".to_owned(), rounded(strength(culprit))]
    );
    window.click(&format!("node {culprit}"));
    assert!(window.shows("Out of range"));
}

#[test]
fn a_click_on_a_link_asks_about_its_transmitting_end() {
    let mut window = at_collision();
    window.click_at(window.node(4).lerp(window.node(9), 0.5));
    assert!(window.shows("Node 9 hears node 4") && window.selected() == [9]);
    window.order(CanvasCommand::AskWhy { sender: 4, listener: 14 });
    assert!(window.shows("Transmitting itself") && window.shows("out of range in any case"));
}

#[test]
fn in_the_sandbox_clicks_and_drags_change_the_zones_and_leave_the_run_alone() {
    let mut window = Window::demo();
    window.press(Key::B);
    assert!(window.app().layout.layers.shows(Layer::Zones) && !window.shows("Play or pause"));
    let reach = |window: &Window| {
        let zone = window
            .app()
            .snapshot()
            .zones()
            .iter()
            .find(|zone| zone.sender == index(window, 20))
            .unwrap();
        zone.border[0].distance(window.position(20))
    };
    window.click_at(window.node(20));
    assert!((reach(&window) - 1.0).abs() < 1e-3);
    window.click_at(window.node(17));
    let with_distant = reach(&window);
    window.drag(window.node(17), window.on_screen(Point::new(3.6, 1.75)));
    assert!(reach(&window) < 0.6 && 0.6 < with_distant && with_distant < 0.99);
    window.move_pointer(window.node(12));
    window.settle();
    assert!(window.shows("Drowned by node"));
    window.click("Silence all");
    assert!(window.app().snapshot().zones().is_empty());
    window.click("Leave the sandbox");
    assert!(window.round() == 0 && window.shows("Play or pause"));
}

#[test]
fn the_inspector_and_the_code_show_a_node_s_real_state_in_every_protocol() {
    for example in PAPER_EXAMPLES {
        let mut window = Window::example(example);
        window.press_with(Modifiers::COMMAND, Key::ArrowRight);
        window.choose(&["Run", "Step size", "Transmission"]);
        (0..9).for_each(|_| window.press(Key::ArrowRight));
        let sent = window.now().air().transmissions[0].clone();
        let label = window.now().setup().network.label(sent.sender);
        window.order(CanvasCommand::Select(vec![label]));
        window.click("Node");
        let variables = window.now().inspect(sent.sender).variables;
        assert!(variables.len() >= 4, "{example}");
        for (name, value) in variables {
            assert!(
                window.0.query_by_label(&format!("{name}: {value}")).is_some(),
                "{example}: {name}"
            );
        }
        assert!(
            window.shows(&format!("{}: It {}.", grouped(window.round()), sent.reason.does)),
            "{example}"
        );
        window.click("Code");
        let rule = sent.reason.rule;
        assert!(
            window.shows(rule) && window.shows(&format!("what node {label} did last")),
            "{example}"
        );
    }
}

#[test]
fn a_btd_node_s_list_and_children_are_those_of_the_tree() {
    let mut window = Window::demo();
    window.press_with(Modifiers::COMMAND, Key::ArrowRight);
    (0..2).for_each(|_| window.press(Key::ArrowDown));
    window.order(CanvasCommand::Inspect(5));
    // Node 3 has replied, node 8 is about to be checked, and node 15 is left.
    for variable in
        ["least token: 5", "children: node 3", "to send: check to 8", "left to ask: node 15"]
    {
        assert!(window.0.query_by_label(variable).is_some(), "{variable}");
    }
}

#[test]
fn a_node_s_eye_view_shows_what_its_setting_gives_it_and_no_more() {
    for example in PAPER_EXAMPLES {
        let mut window = Window::example(example);
        window.order(CanvasCommand::Select(vec![1]));
        window.press(Key::E);
        assert_eq!(window.app().canvas.marks.viewer, Some(1));
        let network = &window.now().setup().network;
        let neighbours = network.neighbours(0).count();
        let at_start = match example {
            "backbone-pipeline" => network.node_count() - 1,
            "two-threads" => 0,
            _ => neighbours,
        };
        assert_eq!(known_nodes(window.now(), 0).len(), at_start, "{example}");
        window.press(Key::End);
        assert_eq!(known_nodes(window.now(), 0).len(), at_start.max(neighbours), "{example}");
    }
}

#[test]
fn run_until_stops_where_the_core_says() {
    let mut window = Window::demo();
    let node = index(&window, 19);
    type Condition<'a> = &'a dyn Fn(&dyn Simulation) -> bool;
    let conditions: [(&str, Condition); 5] = [
        ("A reception fails", &|run| run.failure_count() > 0),
        ("A token dies", &|run| run.journal().tokens.iter().any(|life| life.death.is_some())),
        ("The selected node wakes", &|run| run.view(node).awake),
        ("The selected node transmits", &|run| run.transmitters().contains(&node)),
        ("The selected node learns", &|run| !run.rumours(node).all().is_empty()),
    ];
    for (entry, holds) in conditions {
        window.press(Key::Home);
        window.order(CanvasCommand::Select(vec![19]));
        let expected = next_round(&window, holds);
        window.choose(&["Run", "Run until", entry]);
        assert_eq!(window.round(), expected, "{entry}");
    }
    let before = window.round();
    window.choose(&["Run", "Run until", "A guarantee breaks"]);
    assert!(window.shows("does not happen") && window.round() == before);

    let mut window = Window::example("small-dilution");
    window.choose(&["Run", "Run until", "A guarantee breaks"]);
    assert_eq!(window.round(), window.app().playback.player.latest().journal().broken[0].round);
}

#[test]
fn the_log_filters_and_a_click_goes_to_the_event() {
    let mut window = Window::demo();
    window.press(Key::Num1);
    for topic in ["Phases", "Contests", "Trees"] {
        window.click(topic);
    }
    let entries = &window.app().log.entries;
    let misses: usize = entries.iter().map(|entry| entry.nodes.len()).sum();
    assert_eq!(misses as u64, window.app().playback.player.latest().journal().failed_receptions);
    let (round, text, nodes) =
        (entries[2].round, entries[2].text.clone(), entries[2].nodes.clone());
    window.click(&format!("Round {round}: {text}"));
    assert_eq!((window.round(), window.selected()), (round, nodes.clone()));
    window.click("Selected node only");
    assert!(
        window.app().log.entries.iter().all(|entry| entry.nodes == nodes[..1])
            && !window.app().log.entries.is_empty()
    );
}

#[test]
fn lifelines_tell_each_token_s_fate_and_seek_to_it() {
    let mut window = Window::demo();
    window.press(Key::Num3);
    assert!(window.shows("Token 5 survives"));
    for life in &window.app().playback.player.latest().journal().tokens.clone()[1..] {
        let death = life.death.unwrap();
        let winner = death.beaten_by.unwrap();
        window.click(&format!(
            "Token {} dies at node {} in round {}, to token {winner}",
            life.token, death.at, death.round
        ));
        assert_eq!(window.round(), death.round);
    }
}

#[test]
fn the_schedule_lights_the_present_column_and_seeks_on_a_click() {
    let mut window = at_collision();
    window.press(Key::Num2);
    let step = window.now().journal().step_at(367).unwrap();
    let (run_start, column) = (step.start + 15, (367 - step.start - 1) % 15);
    assert!(window.shows(&format!("Column {} of 15", column + 1)));
    let matrix = window.0.get_by_label("Schedule matrix").rect();
    window.click_at(matrix.right_top() + vec2(-5.0, 5.0));
    assert_eq!(window.round(), run_start + 15);
}

#[test]
fn the_radio_chart_holds_the_run_s_busy_rounds_and_seeks_on_a_click() {
    let mut window = at_collision();
    window.press(Key::Num4);
    let page = window.app().playback.player.radio_page().to_vec();
    let mut run = window.now().setup().start();
    run.advance_to(page[0].round - 1);
    for column in &page {
        while run.advance() && !run.is_busy() {}
        assert_eq!((column.round, &column.transmitters[..]), (run.round(), run.transmitters()));
        assert_eq!(column.listeners.len(), run.receptions().len());
    }
    assert_eq!(page.iter().find(|column| column.round == 367).unwrap().missers.len(), 1);
    let chart = window.0.get_by_label("Radio chart").rect();
    window.click_at(chart.right_top() + vec2(-3.0, 3.0));
    assert_eq!((window.round(), window.selected()), (page[recent::PAGE_LENGTH - 1].round, vec![1]));
}

#[test]
fn twenty_five_rumours_can_be_told_apart_and_followed() {
    let mut window = Window::demo();
    window.order(Edit::SetConstants(Default::default()));
    window.order(Edit::AddRumours(vec![5, 7, 10], 7));
    window.order(RunCommand::Seek(
        window.app().playback.player.latest().journal().informed_at.unwrap() - 200,
    ));
    window.click("Rumours");
    let colour = |rumour| crate::scene::rumour_colour(rumour, 25, window.theme());
    assert!((0..25).all(|rumour| (1..6).all(|gap| colour(rumour) != colour(rumour + gap))));
    let holders = |rumour| (0..22).filter(|&node| window.now().rumours(node).holds(rumour)).count();
    assert!((0..25).all(|rumour| {
        window.shows(&format!("Rumour {rumour}: held by {} of 22", holders(rumour)))
    }));
    window.0.get_by_label_contains("Rumour 17:").click();
    window.settle();
    assert_eq!(window.app().canvas.marks.rumour, Some(17));
}
