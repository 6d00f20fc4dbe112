//! What people expect from other programs.

use egui::{MouseWheelSource, MouseWheelUnit, OutputCommand, TouchPhase, Vec2};

use super::*;
use crate::app::canvas::{CanvasCommand, EditCommand, Tool};
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::settings::{Direction, LEAST_WINDOW_SIZE, SCALES, ViewCommand};
use crate::app::shell::commands::ShellCommand;
use crate::app::shell::menus;
use crate::scenario::tests::read;

impl Window {
    fn paste(&mut self, text: &str) {
        self.0.event(Event::Paste(text.to_owned()));
        self.settle();
    }

    fn copied_by(&mut self, event: Event) -> String {
        self.0.event(event);
        self.0.step();
        let [OutputCommand::CopyText(text)] = &self.0.output().platform_output.commands[..] else {
            panic!("nothing was copied")
        };
        text.clone()
    }

    fn blank() -> Self {
        let mut window = Self::demo();
        window.press_with(Modifiers::COMMAND, Key::N);
        window
    }

    /// The accent-coloured lines and rings on the screen.
    fn previewed(&self) -> (usize, Vec<f32>) {
        let accent = self.theme().accent;
        let shapes = || self.0.output().shapes.iter().map(|clipped| &clipped.shape);
        let links = shapes().filter(|shape| {
            matches!(shape, egui::Shape::LineSegment { stroke, .. } if stroke.color == accent.gamma_multiply(0.7))
        });
        let discs = shapes().filter_map(|shape| match shape {
            egui::Shape::Circle(disc) if disc.fill == accent.gamma_multiply(0.05) => {
                Some(disc.radius)
            }
            _ => None,
        });
        (links.count(), discs.collect())
    }
}

#[test]
fn a_network_is_built_on_an_empty_canvas_with_its_links_shown_beforehand() {
    let mut window = Window::blank();
    assert!(window.shows("An empty canvas") && !window.app().document.is_unsaved());
    let places =
        [(1.0, 1.0), (1.8, 1.0), (1.4, 1.6)].map(|(x, y)| window.on_screen(Point::new(x, y)));
    for (links, at) in places.into_iter().enumerate() {
        window.move_pointer(at);
        let range = window.app().canvas.view().unwrap().camera.scale as f32;
        assert_eq!(window.previewed(), (links, vec![range]));
        window.click_at(at);
        assert!(window.node(links as Label + 1).distance(at) < 1.0, "the canvas stays put");
    }
    assert_eq!((window.round(), window.now().setup().network.link_count()), (0, 3));
    window.press(Key::End);
    assert!(window.shows("Everyone is informed"));
}

#[test]
fn every_node_can_be_deleted_and_then_no_command_shows_the_old_run() {
    let mut window = Window::demo();
    window.press_with(Modifiers::COMMAND, Key::A);
    window.press(Key::Delete);
    window.press_with(Modifiers::COMMAND, Key::S);
    assert!(window.error().contains("needs at least one node"));
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.now().setup().network.node_count(), 22);

    let all = menus::all(&[]).into_iter().flat_map(|menu| menu.1).flat_map(Item::into_commands);
    for command in all.filter(|command| {
        !matches!(command.get(), Some(FileCommand::OpenExample(_) | FileCommand::OpenLesson(_)))
    }) {
        let mut window = Window::blank();
        window.order(command.clone());
        assert!(window.shows("An empty canvas") && !window.shows("Round 0"), "{}", command.label());
    }
}

#[test]
fn nodes_are_cut_in_one_window_and_pasted_whole_in_another() {
    let text = r#"Scenario(version: 1, range: 1, nodes: [(id: 4, x: 0.1, y: -1.234, rumours: 2, name: "=é\t\"a\""),
        (id: 9, x: 0.30000000000000004, y: -1)])"#;
    let (mut from, mut to) = (Window::of(read(text)), Window::blank());
    from.press_with(Modifiers::COMMAND, Key::A);
    let cut = from.copied_by(Event::Cut);
    assert!(from.app().document.is_blank() && cut.starts_with("id\tx\ty\trumours\tname\n4\t0.1\t"));
    to.paste(&cut);
    let (pasted, original) = (to.app().document.scenario(), read(text).scenario);
    assert_eq!((&pasted.stations, &pasted.names), (&original.stations, &original.names));

    let copied = to.copied_by(Event::Copy);
    to.paste(&copied);
    assert_eq!((to.selected(), to.position(1)), (vec![1, 2], Point::new(0.35, -1.484)));
    assert!(to.shows("Newly labelled: nodes 1 and 2"));
    to.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(to.app().document.scenario().stations, original.stations);
}

#[test]
fn cells_from_a_spreadsheet_are_pasted_and_other_text_is_refused() {
    let mut window = Window::blank();
    window.paste("10,5\t20\n30,5\t20\n50,5\t25\n");
    assert_eq!(window.position(3), Point::new(50.5, 25.0));
    assert!(window.shows("The range is now 22.68") && window.now().setup().network.is_connected());
    for (text, cause) in [
        ("Dear reader", "holds no nodes"),
        ("x\ty\n1\toops\n", "line 2: y is `oops`"),
        ("3 3 40 7 9\n4 4 12 9 9\n", "copy them under the headings"),
        ("x,y\n1e300,0\n", "no usable position"),
    ] {
        window.paste(text);
        assert!(window.error().contains(cause) && !window.shows("--columns"), "{}", window.error());
        assert_eq!(window.app().document.scenario().stations.len(), 3);
    }
}

#[test]
fn a_node_is_found_by_label_or_name_and_brought_into_view() {
    let rows: String =
        (1..=900).map(|i| format!("{i},{},{},Room {}\n", i % 30, i / 30, 1000 - i)).collect();
    let mut window = Window::of(read(&format!("id,x,y,name\n{rows}")));
    for (query, label) in [("77", 77), ("ROOM 123", 877), ("m 45", 541), ("node 8", 8)] {
        window.press_with(Modifiers::COMMAND, Key::F);
        window.0.event(Event::Text(query.to_owned()));
        window.press(Key::Enter);
        let view = window.app().canvas.view().unwrap();
        assert_eq!(window.selected(), [label]);
        assert!(view.frame.contains(window.node(label)) && view.camera.is_legible());
    }
    window.press_with(Modifiers::COMMAND, Key::F);
    window.0.event(Event::Text("attic".to_owned()));
    window.press(Key::Enter);
    assert!(window.shows("No node has that label or name"));
}

#[test]
fn fingers_and_sideways_scrolling_pan_while_a_wheel_and_a_pinch_zoom() {
    let scroll = |unit, x, y, modifiers| Event::MouseWheel {
        unit,
        delta: vec2(x, y),
        phase: TouchPhase::Move,
        source: MouseWheelSource::Unknown,
        modifiers,
    };
    let (line, none) = (MouseWheelUnit::Line, Modifiers::NONE);
    let mut window = Window::demo();
    for (event, way) in [
        (scroll(MouseWheelUnit::Point, 6.0, -8.0, none), Some(vec2(0.6, -0.8))),
        (scroll(line, 0.0, 1.0, none), None),
        (scroll(line, 0.0, 0.4, none), Some(Vec2::Y)),
        (scroll(line, -1.0, 0.0, none), Some(-Vec2::X)),
        (scroll(line, 0.0, 0.4, Modifiers::COMMAND), None),
        (Event::Zoom(1.1), None),
    ] {
        let (at, scale) = (window.node(12), window.app().canvas.view().unwrap().camera.scale);
        window.move_pointer(at);
        window.0.event(event.clone());
        window.0.run_steps(30);
        let (moved, now) = (window.node(12) - at, window.app().canvas.view().unwrap().camera.scale);
        match way {
            Some(way) => {
                assert!(now == scale && (moved.normalized() - way).length() < 0.01, "{event:?}")
            }
            None => assert!(now > scale && moved.length() < 0.1, "{event:?}"),
        }
    }
}

#[test]
fn control_with_plus_and_minus_sizes_the_interface() {
    let mut window = Window::demo();
    for (key, zoom) in [
        (Key::Plus, 1.25),
        (Key::Equals, 1.5),
        (Key::Minus, 1.25),
        (Key::Num0, 1.0),
        (Key::Minus, 0.9),
    ] {
        window.press_with(Modifiers::COMMAND, key);
        assert_eq!(window.0.ctx.zoom_factor(), zoom);
    }
}

#[test]
fn each_click_on_a_pile_brings_up_its_next_node() {
    let mut window = Window::demo();
    window.order(Edit::Move(vec![(19, window.position(12)), (4, window.position(12))]));
    for label in [19, 4, 12, 19] {
        window.click_at(window.node(12));
        assert_eq!(window.selected(), [label]);
    }
}

#[test]
fn the_window_s_size_is_remembered_whatever_the_scale_but_not_from_a_presentation() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::remembering(folder.path());
    let on_screen = |window: &mut Window, size: Vec2| {
        window.0.set_size(size / window.0.ctx.zoom_factor());
        for _ in 0..30 {
            let viewport = window.0.input_mut().viewports.entry(egui::ViewportId::ROOT);
            viewport.or_default().monitor_size = Some(vec2(1920.0, 1080.0));
            window.0.step();
        }
    };
    window.order(ViewCommand::SetScale(125));
    on_screen(&mut window, vec2(1100.0, 650.0));
    window.press(Key::F5);
    on_screen(&mut window, vec2(1920.0, 1080.0));
    let shape = Window::remembering(folder.path()).app().preferences.window.unwrap();
    assert_eq!((shape.size(), shape.is_maximized), (vec2(1100.0, 650.0), false));
}

#[test]
fn at_the_least_size_nothing_covers_the_menus() {
    let mut window = Window::demo();
    window.0.set_size(LEAST_WINDOW_SIZE);
    for scale in SCALES {
        window.order(ViewCommand::SetScale(scale));
        window.0.set_size(LEAST_WINDOW_SIZE / window.0.ctx.zoom_factor());
        for &entry in crate::sim::protocols::ALL {
            window.order(Edit::SetProtocol(entry));
            let [last_menu, setting] =
                ["Help", entry.title].map(|name| window.0.get_by_label(name).rect());
            assert!(last_menu.right() <= setting.left(), "{scale}% {}", entry.title);
        }
    }
}

#[test]
fn escape_takes_back_a_drag() {
    let mut window = Window::demo();
    let (at, place) = (window.node(19), window.position(19));
    window.hold_and_move(at, at + vec2(30.0, 10.0));
    assert_ne!(window.position(19), place);
    let moved = Event::PointerMoved(at + vec2(35.0, 10.0));
    window.0.input_mut().events.extend([moved, key(Key::Escape, true, Modifiers::NONE)]);
    window.settle();
    window.move_pointer(at + vec2(40.0, 10.0));
    window.release(at + vec2(40.0, 10.0));
    assert!(
        window.position(19) == place && !window.app().document.undo.can_go(Direction::Back, false)
    );
}

#[test]
fn a_click_in_a_presentation_deletes_nothing() {
    let mut window = Window::demo();
    window.order(CanvasCommand::UseTool(Tool::Delete));
    window.press(Key::F5);
    window.click_at(window.node(19));
    assert!(window.selected() == [19] && !window.app().document.is_unsaved());
}

#[test]
fn nodes_keep_their_size_among_piles_and_after_undoing_a_far_paste() {
    let mut window = Window::demo();
    let radius = |window: &Window| window.app().canvas.view().unwrap().camera.node_radius();
    let before = radius(&window);
    window.order(EditCommand::PasteText("x,y\n500,500\n".to_owned()));
    window.order(ShellCommand::Undo);
    assert_eq!(radius(&window), before);
    let place = window.position(19);
    let pile = (1..=14).map(|label| (label, place)).collect();
    window.order(Edit::Move(pile));
    assert!(window.shows("That place is taken"));
    window.order(CanvasCommand::Fit);
    assert!(radius(&window) >= before);
}
