use super::*;
use crate::app::canvas::EditCommand;
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::lessons::{HomeworkCommand, Revision, WriteCommand};
use crate::app::shell::commands::ShellCommand;
use crate::lesson::built_in;
use crate::lesson::homework::tests::perfect_hand_in;

const HOMEWORK: &[&str] = &["Lessons", "Homework", "Six tasks"];

#[test]
fn a_task_that_begins_with_the_round_s_headline_still_tells_the_round() {
    let mut window = Window::demo();
    window.choose(HOMEWORK);
    let headline = window.app().snapshot().story().headline().to_owned();
    assert_eq!(window.0.query_all_by_label_contains(&headline).count(), 2, "{headline}");
}

#[test]
fn conditions_turn_true_during_a_drag_and_limits_refuse_the_rest() {
    let mut window = Window::demo();
    window.choose(HOMEWORK);
    assert!(window.shows("✗  Node 3 hears node 1") && window.shows("To do."));
    let to = window.on_screen(Point::new(0.3, 0.1));
    window.hold_and_move(window.node(3), to);
    window.settle();
    assert!(window.shows("✓  Node 3 hears node 1") && window.shows("✗  Node 4 hears node 2"));
    window.release(to);
    window.drag(window.node(4), window.on_screen(Point::new(0.9, -0.1)));
    assert!(window.shows("Solved."));

    let solved = window.app().document.scenario().clone();
    window.drag(window.node(1), window.node(1) + vec2(30.0, 0.0));
    assert!(window.error().contains("node 1 stays as it is"));
    window.order(Edit::Add(Point::new(2.0, 2.0)));
    assert!(window.error().contains("does not let you add nodes"));
    window.order(EditCommand::PasteText((0..101).map(|x| format!("{x}.5,9.5\n")).collect()));
    assert!(window.error().contains("allows at most"), "{}", window.error());
    assert_eq!(*window.app().document.scenario(), solved);

    window.press(Key::L);
    window.click_at(window.node(2));
    assert!(
        window.shows("Solved.") && window.app().shown().sandbox_transmitters() == Some(vec![1, 2])
    );
    window.click("Start again");
    assert!(window.shows("To do."));
    window.order(ShellCommand::Undo);
    assert!(window.shows("Solved."));
    // Undo never brings one task's network into another.
    window.click("Next");
    window.order(ShellCommand::Undo);
    assert_eq!(window.app().document.title(), "Four in a row");
    window.click("Next");
    window.enter("Dilution δ", "4");
    assert!(window.shows("Solved.") && !window.shows("Selectivity c"));
}

#[test]
fn a_tap_on_next_within_one_frame_leaves_the_typed_answer_with_its_own_task() {
    let mut window = Window::demo();
    window.choose(HOMEWORK);
    (0..2).for_each(|_| window.click("Next"));
    window.type_in("Dilution δ", "4");
    let (pos, button) =
        (window.0.get_by_label("Next").rect().center(), egui::PointerButton::Primary);
    window.move_pointer(pos);
    let tap = |pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
    window.0.input_mut().events.extend([true, false].map(tap));
    window.settle();
    assert!(window.shows("Step 4 of 6") && !window.shows("Nothing was changed"));
    window.click("Back");
    assert!(window.shows("Solved."));
}

#[test]
fn a_homework_is_set_done_over_a_restart_handed_in_and_marked_in_the_window() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let mut teacher = Window::example("unanswered-check");
    teacher.add_step();
    teacher.click("Question");
    teacher.add_step();
    teacher.click("Task");
    assert!(teacher.shows("nothing to do"));
    teacher.click("+ Add a condition");
    teacher.0.get_by_label_contains("What is the diameter D?").click_accesskit();
    teacher.settle();
    teacher.enter("Value of condition 2", "2");
    assert!(teacher.shows("The diameter D is 2") && !teacher.shows("nothing to do"));
    teacher.order(Revision::SetHomework(true));
    teacher.order(HomeworkCommand::SaveStudentsCopy(None));
    teacher.name_the_file(&path("class.ron"));
    // The teacher's own copy, which marking needs, is saved with it.
    teacher.name_the_file(&path("own.ron"));
    assert!(!teacher.state().is_unsaved());

    let open = || {
        let mut window = Window::remembering(folder.path());
        window.order(FileCommand::OpenPath(path("class.ron")));
        window
    };
    let mut student = open();
    student.order(WriteCommand::Edit);
    assert!(!student.shows("Reveal") && student.state().lessons.draft.is_none());
    student.click("○ 3");
    student.click("○ 4");
    assert!(!student.shows("Right") && student.round() == 0);
    student.press(Key::PageDown);
    let (one, two) = (student.position(1), student.position(2));
    let place = Point::new(one.x.midpoint(two.x), one.y.midpoint(two.y) + 0.1);
    student.order(Edit::Move(vec![(4, place)]));
    student.click("Back");
    assert!(student.shows("● 4") && student.position(4) != place);
    drop(student);

    let mut student = open();
    assert!(student.app().messages.dialog.is_none() && student.shows("● 4"));
    assert!(student.shows("Earlier work on 2 steps"));
    let mut other = open();
    other.click("○ 3");
    student.press(Key::F);
    assert!(student.shows("● 3"));
    student.click("○ 4");
    student.click("Next");
    assert!(student.position(4) == place && student.shows("Solved."));
    assert!(open().shows("Step 2 of 2"));
    student.press_with(Modifiers::COMMAND, Key::S);
    student.click("Save the hand-in…");
    assert!(
        student.shows("Type your name")
            && student
                .0
                .get_by_role_and_label(egui::accesskit::Role::TextInput, "Your name")
                .is_focused()
    );
    student.enter("Your name", "Student A");
    std::fs::create_dir(path("in")).unwrap();
    student.name_the_file(&path("in/a"));
    assert!(std::fs::metadata(path("in/a.ron")).unwrap().len() < 1500);
    student.choose(&["Lessons", "Homework", "Start afresh"]);
    student.click("Clear them");
    assert!(student.shows("To do.") && !open().shows("● 4"));
    student.click("Back");
    student.click("○ 3");
    student.order(FileCommand::OpenPath(path("in/a.ron")));
    assert!(student.shows("Took 1 answer from the hand-in. Step 1 keeps") && student.shows("● 3"));
    student.click("Next");
    assert!(student.position(4) == place && student.shows("The answers of Student A"));

    std::fs::write(path("in/b.ron"), perfect_hand_in("Student B")).unwrap();
    student.order(FileCommand::OpenPath(path("in/b.ron")));
    assert!(student.error().contains("for another homework"));
    teacher.choose(&["Lessons", "Homework", "Mark hand-ins"]);
    teacher.click("Choose hand-ins…");
    teacher.name_the_file(&path("in"));
    teacher.click("Mark all in this folder");
    assert!(
        teacher.shows("Student A") && teacher.shows("2 of 2") && teacher.shows("another lesson")
    );
    teacher.click("Save as CSV…");
    teacher.name_the_file(&path("marks"));
    assert!(std::fs::read_to_string(path("marks.csv")).unwrap().contains("a.ron,2,2,1,1,\n"));
    assert!(teacher.shows("marks.csv."));
    teacher.0.get_all_by_label("✓").last().unwrap().click();
    teacher.settle();
    assert!(teacher.position(4) == place && teacher.shows("Solved."));
    assert!(teacher.shows("The answer of Student A") && !teacher.shows("are kept"));
    teacher.click("Back to the marks");
    assert!(teacher.shows("2 of 2"));
}

#[test]
fn a_lesson_keeps_a_guess_but_does_not_show_it_to_a_class() {
    let mut window = Window::demo();
    window.order(FileCommand::OpenLesson(&built_in::ALL[1]));
    (0..2).for_each(|_| window.click("Next"));
    window.click("No");
    window.click("Back");
    assert!(window.shows("Your last answer") && window.shows("Reveal"));
    window.press(Key::F5);
    assert!(!window.shows("Your last answer"));
}

#[test]
fn a_class_does_not_see_the_lecturer_s_solution() {
    let mut window = Window::demo();
    window.choose(HOMEWORK);
    let (start, solved) = (window.position(3), Point::new(0.3, 0.1));
    window.order(Edit::Move(vec![(3, solved)]));
    window.press(Key::F5);
    assert_eq!(window.position(3), start);
    window.press(Key::F5);
    assert_eq!(window.position(3), solved);
}

#[test]
fn in_a_task_the_largest_label_falls_again_with_its_node() {
    let (mut window, folder) = (Window::demo(), tempfile::tempdir().unwrap());
    let text = r#"Lesson(version: 4, title: "T", steps: [(title: "", text: "",
        scenario: Scenario(version: 1, max_label: 2, range: 1, nodes: [(id: 1, x: 0, y: 0, rumours: 1), (id: 2, x: 0.5, y: 0)]),
        task: (goals: [(CountNodes, Is(4))], may: [Add]))])"#;
    std::fs::write(folder.path().join("a.ron"), text).unwrap();
    window.order(FileCommand::OpenPath(folder.path().join("a.ron")));
    let own = window.app().document.scenario().clone();
    window.order(Edit::Add(Point::new(1.0, 0.0)));
    assert_eq!(window.app().document.scenario().constants.max_label, Some(3));
    window.order(Edit::Delete(vec![3]));
    assert_eq!(*window.app().document.scenario(), own);
}

#[test]
fn a_blank_question_does_not_reach_the_students() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("class.ron");
    let mut teacher = Window::demo();
    teacher.add_step();
    teacher.add_step();
    teacher.click("Choices");
    teacher.order(Revision::SetHomework(true));
    teacher.order(HomeworkCommand::SaveStudentsCopy(None));
    teacher.name_the_file(&path);
    assert!(teacher.error().contains("step 2") && teacher.error().contains("no words"));
    assert!(!path.exists());
}
