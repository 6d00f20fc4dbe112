use super::*;
use crate::app::document::Generator;

/// A saved scenario, with node 19's x field open and `text` typed over it.
fn typing_x(text: &str) -> (Window, tempfile::TempDir) {
    let (mut window, folder) = Window::on_a_file();
    window.click_at(window.node(19));
    window.click("Label and position");
    window.type_in("x", text);
    (window, folder)
}

#[test]
fn saving_takes_what_is_half_typed_even_in_the_same_frame() {
    let (mut window, folder) = typing_x("2,");
    window
        .0
        .input_mut()
        .events
        .extend([Event::Text("5".to_owned()), key(Key::S, true, Modifiers::COMMAND)]);
    window.settle();
    let text = std::fs::read_to_string(folder.path().join("mine.ron")).unwrap();
    assert!(text.contains("(id: 19, x: 2.5,") && !window.app().document.is_unsaved(), "{text}");
}

#[test]
fn quitting_and_closing_ask_about_what_is_half_typed() {
    let (mut window, _folder) = typing_x("2.5");
    window.press_with(Modifiers::COMMAND, Key::Q);
    assert!(window.shows("Save your changes?") && !window.state().may_close);

    let (mut window, _folder) = Window::on_a_file();
    window.press(Key::S);
    window.0.get_by_role(egui::accesskit::Role::TextInput).focus();
    window.settle();
    window.0.event(Event::Text("!".to_owned()));
    window.settle();
    let viewport = window.0.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default();
    viewport.events.push(egui::ViewportEvent::Close);
    window.settle();
    assert!(window.shows("Save your changes?") && window.app().document.title().contains('!'));
}

#[test]
fn escape_takes_back_the_typing_and_nothing_else() {
    let (mut window, _folder) = typing_x("2.5");
    window.press(Key::Escape);
    window.0.run_steps(3);
    assert!(!window.app().document.is_unsaved() && window.selected() == [19]);

    window.press_with(Modifiers::COMMAND, Key::G);
    window.type_in("Nodes", "7");
    window.press(Key::Escape);
    assert_eq!(window.dialog::<Generator>().0.nodes, 40);
    window.press(Key::Escape);
    assert!(window.app().messages.dialog.is_none());
}

#[test]
fn a_press_on_the_canvas_commits_the_field_to_its_own_node_and_takes_the_keys() {
    let (mut window, _folder) = typing_x("2.5");
    let other = window.position(12);
    window.drag(window.node(12), window.node(12) + vec2(0.0, 30.0));
    assert_eq!(window.position(19).x, 2.5);
    assert!((window.position(12).x - other.x).abs() < 0.01 && window.position(12).y < other.y);
    window.press(Key::Space);
    assert!(window.app().playback.player.is_playing());
    window.press(Key::Space);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!((window.position(19).x, window.position(12)), (2.5, other));
}

#[test]
fn what_is_no_number_says_so_and_stops_the_command() {
    for (field, text, complaint) in [
        ("x", "abc", "x cannot be `abc`, which is not a number"),
        ("x", "1,250", "could have a decimal mark or a thousands mark"),
        ("x", "inf", "is not a finite number"),
        ("y", " ", "y needs a number"),
        ("Label", "2,5", "Label cannot be `2,5`, which is not a whole number"),
        ("Label", "0", "which is not from 1 to 1,000,000,000"),
        ("Label", "5", "Label 5 is used twice"),
    ] {
        let (mut window, _folder) = Window::on_a_file();
        window.click_at(window.node(19));
        window.click("Label and position");
        window.type_in(field, text);
        window.press_with(Modifiers::COMMAND, Key::Q);
        assert!(window.error().contains(complaint), "{}", window.error());
        assert!(!window.app().document.is_unsaved() && !window.state().may_close);
    }
}

#[test]
fn a_field_that_is_only_visited_keeps_every_digit() {
    let mut window = Window::demo();
    window.press(Key::S);
    window.enter("Range r", "1.0123456");
    window.0.get_by_label("Range r").focus();
    window.settle();
    window.press(Key::Enter);
    assert_eq!(window.app().document.scenario().model.range, 1.0123456);
}

#[test]
fn enter_confirms_a_dialog_unless_its_field_objects() {
    let mut window = Window::demo();
    window.press_with(Modifiers::COMMAND, Key::G);
    window.enter("Nodes", "many");
    assert!(window.shows("Nodes cannot be `many`") && !window.app().document.is_unsaved());
    window.type_in("Nodes", "200000");
    window.click_at(window.0.get_by_label("Generate").rect().center());
    assert!(window.shows("is not from 1 to 100,000") && !window.app().document.is_unsaved());
    window.enter("Nodes", "1,000");
    assert_eq!(window.app().document.scenario().stations.len(), 1000);
    window.press_with(Modifiers::COMMAND, Key::E);
    window.press(Key::Enter);
    assert!(window.shows("Export to a file"));
    window.press(Key::Escape);
    window.press_with(Modifiers::COMMAND, Key::Q);
    window.press(Key::Enter);
    assert!(window.shows("Save the scenario"));
}

#[test]
fn typing_replaces_the_suggested_name_and_the_ending_is_added() {
    let (mut window, folder) = Window::on_a_file();
    window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    window.0.event(Event::Text("alpha-2.5".to_owned()));
    window.press(Key::Enter);
    assert_eq!(window.app().document.file(), Some(&*folder.path().join("alpha-2.5.ron")));
}
