use super::*;
use crate::app::lessons::{HomeworkCommand, WriteCommand};
use crate::custom::script::TEMPLATES;
use crate::custom::script::tests::round_robin;
use crate::lesson::protocol_task_tests::{LEVELS, hand_in};

impl Window {
    fn script(&self) -> &str {
        &self.app().document.scenario().script
    }

    /// The second frame takes in the run, and what follows from its end.
    fn write(&mut self, script: &str) {
        self.type_in("The script", script);
        self.settle();
    }
}

#[test]
fn a_change_reruns_at_once_and_an_error_takes_the_playhead_to_its_node() {
    let mut window = Window::demo();
    window.choose(&["More", "Write a protocol"]);
    assert!(window.script() == TEMPLATES[0].1 && window.shows("No node ends with every rumour"));
    window.write(round_robin());
    assert!(window.shows("Everyone is informed after round"));
    window.write(
        &round_robin()
            .replace("this.sent += 1;", "this.sent += 1 / (this.label - 7).abs().min(1);"),
    );
    let error = window.now().journal().script_error.clone().unwrap();
    assert_eq!((window.round(), window.selected()), (error.round, vec![7]));
    assert!(
        error.round > 0
            && window.shows(&format!("Line 7, node 7, round {}: division by zero", error.round))
    );
    window.write("fn knows( {");
    assert!(window.shows("Line 1: expecting"));

    // Another protocol leaves the script where it is.
    window.write(round_robin());
    window.choose(&["Centralized"]);
    assert!(!window.shows("Templates"));
    window.choose(&["Run", "Write a protocol"]);
    window.press(Key::End);
    window.click_at(window.node(7));
    assert!(window.script() == round_robin() && window.shows("Templates"));
    assert!(window.shows("sent"));
    window.choose(&["Templates", "Toss a coin"]);
    assert_eq!(window.script(), round_robin());
    window.click("Replace my script with this");
    assert!(window.script().contains("coin("));
    window.order(ShellCommand::Undo);
    assert_eq!(window.script(), round_robin());
}

#[test]
fn enter_and_tab_indent_and_the_word_at_the_caret_is_explained() {
    let mut window = Window::demo();
    window.choose(&["Run", "Write a protocol"]);
    window.write("  if x {");
    window.press(Key::Enter);
    window.press(Key::Tab);
    window.0.event(Event::Text("now.held".to_owned()));
    window.settle();
    assert_eq!(window.script(), "  if x {\n          now.held");
    assert!(window.shows("Its rumours, in the order") && !window.shows("A selective family:"));
    window.click("Functions");
    assert!(window.shows("A selective family:"));
}

#[test]
fn one_click_opens_the_smallest_network_that_breaks_it_and_another_goes_back() {
    let mut window = Window::demo();
    let own = window.app().document.scenario().stations.clone();
    window.choose(&["Run", "Write a protocol"]);
    window.write(LEVELS[1][0]);
    window.click("Find a network that breaks it");
    window.settle();
    // It sends its first rumour only.
    assert_eq!(
        (window.now().setup().network.node_count(), window.now().setup().network.rumour_count()),
        (2, 2)
    );
    assert_eq!(window.now().journal().broken[0].round, window.round());
    window.write(round_robin());
    window.click("Back to my network");
    assert!(window.app().document.scenario().stations == own && window.script() == round_robin());
}

#[test]
fn an_endless_script_comes_back_after_a_crash_and_hangs_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let endless: String = round_robin().replace("{ \"own-label\" }", "{ loop {} }");
    let mut window = Window::remembering(folder.path());
    window.choose(&["Run", "Write a protocol"]);
    window.write(&endless);
    drop(window);
    let mut window = Window::remembering(folder.path());
    window.click("Restore it");
    assert!(window.script() == endless && window.shows("a loop may never end"));
}

#[test]
fn a_student_climbs_the_ladder_with_one_script_and_sees_each_failure() {
    let mut window = Window::demo();
    window.choose(&["Lessons", "Homework", "Write a protocol, in"]);
    window.write(LEVELS[0][1]);
    assert!(window.shows("To do.") && window.shows("1 of 4; on network 2"));
    window.choose(&["2  A shuffled row"]);
    assert!(window.app().document.title() == "A shuffled row" && window.now().is_over());
    window.write(LEVELS[0][0]);
    assert!(window.shows("Solved."));
    window.click("Next");
    assert!(window.script() == LEVELS[0][0] && window.shows("To do."));
    window.write(LEVELS[1][0]);
    window.click("Back");
    assert!(window.script() == LEVELS[0][0] && window.shows("Solved."));
    window.click("Next");
    assert!(window.script() == LEVELS[1][0] && window.shows("Solved."));
}

#[test]
fn a_teacher_sets_a_protocol_without_giving_hers_away_and_marks_it() {
    let (mut window, folder) = (Window::example("tournament"), tempfile::tempdir().unwrap());
    window.choose(&["Run", "Write a protocol"]);
    window.write(round_robin());
    window.order(WriteCommand::AddStep);
    window.click("Protocol");
    window.0.get_by_role_and_label(egui::accesskit::Role::ComboBox, "It must beat").click();
    window.settle();
    window.choose(&["Round robin"]);
    window.0.get_by_label("+ Generate 10").click_accesskit();
    window.settle();
    window.click("Write a script");
    window.write(round_robin());
    window.order(WriteCommand::RetakeView);
    let lesson = std::sync::Arc::clone(window.state().lessons.lesson().unwrap());
    let task = lesson.steps[0].protocol_task().unwrap();
    assert_eq!((task.hidden.len(), task.rival.unwrap().name), (10, "round-robin"));
    assert!(lesson.is_homework && !lesson.text().contains("this.sent"));

    for (student, script) in [("Ada", round_robin()), ("Bob", LEVELS[0][1])] {
        std::fs::write(folder.path().join(student), hand_in(&lesson, 0, student, script)).unwrap();
    }
    window.order(HomeworkCommand::Mark(vec![folder.path().to_owned()]));
    window.click("Ranking 1");
    assert!(window.shows("11 of 11") && window.shows("Selective flooding"));
    window.0.get_by_label_contains("Network 1: ").click();
    window.settle();
    assert!(window.script() == LEVELS[0][1] && window.now().is_over());
}

#[test]
fn a_script_outlasts_a_turn_of_the_page_and_a_fresh_start_of_its_task() {
    for (lesson, button) in [
        (["First class", "Why not just flood?"], "Next"),
        (["Homework", "Write a protocol, in"], "Start again"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let mut window = Window::remembering(folder.path());
        window.choose(&["Lessons", lesson[0], lesson[1]]);
        if button == "Next" {
            window.choose(&["Run", "Write a protocol"]);
        }
        window.write(round_robin());
        window.click(button);
        assert_ne!(window.script(), round_robin());
        drop(window);
        let mut window = Window::remembering(folder.path());
        window.click("Restore it");
        assert_eq!(window.script(), round_robin());
    }
}

#[test]
fn the_editor_s_undo_goes_on_to_what_was_not_typed() {
    let mut window = Window::demo();
    window.choose(&["Run", "Write a protocol"]);
    window.write(round_robin());
    window.choose(&["Templates", "Toss a coin", "Replace my script with this"]);
    for (modifiers, is_mine) in
        [(Modifiers::COMMAND, true), (Modifiers::COMMAND | Modifiers::SHIFT, false)]
    {
        window.click("The script");
        assert!(window.0.ctx.text_edit_focused());
        window.press_with(modifiers, Key::Z);
        assert_eq!(window.script() == round_robin(), is_mine);
    }
}
