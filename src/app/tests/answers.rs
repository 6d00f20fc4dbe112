//! A student's stored answers: whose they are, and what may replace them.

use std::path::Path;

use super::*;
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::lessons::{HomeworkCommand, TeachCommand};
use crate::app::shell::commands::ShellCommand;
use crate::app::shell::state::State;
use crate::app::widgets::UiCommand;
use crate::lesson::built_in;
use crate::lesson::homework::tests::{perfect_hand_in, stored_by_the_release, zip_of};
use crate::lesson::homework::{HandIn, Row};

const SOLVED: Point = Point::new(0.3, 0.1);
const QUIZ: &str = r#"Lesson(version: 4, title: "Quiz", students_copy: true, steps: [
    (title: "First", text: "Thnik.", scenario: "unanswered-check",
        ask: (question: "Why?", choices: [Choice("Luck"), Choice("Its label")])),
    (title: "Second", text: "", task: (goals: [(Diameter, AtMost(2))], may: [Move])),
])"#;

fn built_in_homework(folder: &Path) -> Window {
    let mut window = Window::remembering(folder);
    window.order(FileCommand::OpenLesson(&built_in::HOMEWORK[0]));
    window
}

fn opening(folder: &Path, lesson: &str) -> Window {
    let (mut window, path) = (Window::remembering(folder), folder.join("lesson.ron"));
    std::fs::write(&path, lesson).unwrap();
    window.order(FileCommand::OpenPath(path));
    window
}

fn file(folder: &Path, name: &str, contents: impl AsRef<[u8]>) -> std::path::PathBuf {
    std::fs::write(folder.join(name), contents).unwrap();
    folder.join(name)
}

impl Window {
    fn hand_in_as(&mut self, name: &str, path: &Path) {
        self.order(HomeworkCommand::ShowHandIn);
        self.enter("Your name", name);
        self.name_the_file(path);
    }

    fn scores(&self) -> Vec<Option<usize>> {
        self.state().lessons.marking.as_ref().unwrap().rows.iter().map(Row::score).collect()
    }
}

#[test]
fn neither_a_presentation_nor_a_marked_solution_replaces_an_answer() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = built_in_homework(folder.path());
    window.order(Edit::Move(vec![(3, SOLVED)]));
    window.press(Key::F5);
    window.order(Edit::Move(vec![(4, Point::new(0.7, 0.7))]));
    window.press(Key::F5);
    assert_eq!(window.position(3), SOLVED);

    window.order(HomeworkCommand::Mark(vec![file(folder.path(), "a.ron", perfect_hand_in("A"))]));
    window.0.get_all_by_label("✓").next().unwrap().click();
    window.settle();
    assert!(window.shows("The answer of A"));
    window.order(Edit::Move(vec![(3, Point::new(0.7, 0.7))]));
    assert_eq!(built_in_homework(folder.path()).position(3), SOLVED);
}

#[test]
fn an_edit_of_a_task_can_be_undone_after_leaving_its_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = built_in_homework(folder.path());
    window.order(Edit::Move(vec![(3, SOLVED)]));
    window.click("Start again");
    window.click("Next");
    window.click("Back");
    assert_ne!(window.position(3), SOLVED);
    window.order(ShellCommand::Undo);
    assert_eq!(window.position(3), SOLVED);
    assert_eq!(built_in_homework(folder.path()).position(3), SOLVED);
}

#[test]
fn a_drag_on_a_question_leaves_no_copy_to_be_restored_over_the_homework() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = opening(folder.path(), QUIZ);
    window.order(Edit::Move(vec![(2, SOLVED)]));
    assert_eq!(window.position(2), SOLVED);
    drop(window);
    assert!(Window::remembering(folder.path()).app().messages.dialog.is_none());
}

#[test]
fn a_practice_guess_is_no_answer_to_a_homework_nor_the_other_way_round() {
    let folder = tempfile::tempdir().unwrap();
    let practice: String =
        QUIZ.replace("students_copy: true,", "").replace("Choice(\"L", "Wrong(\"L");
    let practice: String = practice.replace("Choice(", "Right(");
    opening(folder.path(), &practice).click("Luck");
    let mut student = opening(folder.path(), QUIZ);
    assert!(student.shows("○ Luck"));
    student.click("○ Its label");
    opening(folder.path(), &practice).click("Luck");
    assert!(opening(folder.path(), QUIZ).shows("● Its label"));
}

#[test]
fn an_answer_survives_a_mend_of_its_step() {
    for (old, new, remark) in [
        ("Thnik", "Think", "Step 1 has changed"),
        ("Why?", "How?", "Step 1 has changed"),
        ("Luck", "Chance", "Step 1 has changed"),
        ("AtMost(2)", "AtMost(1)", "Step 2 has changed"),
        ("First", "One", "work on 2 steps"),
        ("Quiz", "Test", "work on 2 steps"),
        ("Its label", "Not its label", "“Its label”, which is no longer a choice"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let mut student = opening(folder.path(), QUIZ);
        student.click("○ Its label");
        student.click("Next");
        student.order(Edit::Move(vec![(2, SOLVED)]));
        student.click("Back");
        let mut student = opening(folder.path(), &QUIZ.replace(old, new));
        assert!(student.shows(remark), "{new}: {:?}", student.app().messages.news);
        assert_eq!(student.shows("● "), old != "Its label", "{new}");
        student.click("Next");
        assert_eq!(student.position(2), SOLVED, "{new}");
    }
}

#[test]
fn the_next_student_is_told_whose_work_it_is_and_can_start_afresh() {
    let folder = tempfile::tempdir().unwrap();
    let (a, b) = (folder.path().join("a.ron"), folder.path().join("b.ron"));
    let mut first = opening(folder.path(), QUIZ);
    first.click("○ Luck");
    first.hand_in_as("Student A", &a);
    let mut other_homework = built_in_homework(folder.path());
    other_homework.order(Edit::Move(vec![(3, SOLVED)]));
    assert!(!other_homework.shows("Student A"));

    let mut next = opening(folder.path(), QUIZ);
    assert!(next.shows("Student A's work on 1 step") && next.shows("The answers of Student A"));
    next.click("Start afresh…");
    next.click("Clear them");
    assert!(!next.shows("Student A") && !next.shows("● "));
    next.click("○ Its label");
    next.hand_in_as("Student B", &b);
    next.order(FileCommand::OpenPath(a));
    assert!(next.error().contains("Student B's") && next.shows("● Its label"));
}

#[test]
fn one_s_own_hand_in_is_restored_on_the_built_in_homework() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = built_in_homework(folder.path());
    window.order(FileCommand::OpenPath(file(folder.path(), "a.ron", perfect_hand_in("A"))));
    assert!(window.state().lessons.marking.is_none() && window.shows("Took 6 answers"));
    assert!(window.shows("Solved.") && window.shows("The answers of A"));
}

#[test]
fn every_dropped_file_is_marked_whatever_comes_first() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, good) = (built_in_homework(folder.path()), perfect_hand_in("A"));
    let dropped = vec![
        file(folder.path(), "essay.pdf", "%PDF"),
        file(folder.path(), "cut.ron", &good[..99]),
        file(folder.path(), "a.ron", &good),
    ];
    assert!(
        window.state().lessons.would_mark(&window.app().messages, &dropped)
            && !window.state().lessons.would_mark(&window.app().messages, &dropped[..1])
    );
    window.order(HomeworkCommand::Mark(dropped));
    assert_eq!(window.scores(), [None, None, Some(6)]);
    window.order(HomeworkCommand::ForgetMarks);
    window.order(UiCommand::CloseDialog);
    let zip: Vec<u8> = zip_of(&[("a/x.txt", b"?"), ("b/b.ron", good.as_bytes())]);
    window.order(FileCommand::OpenPath(file(folder.path(), "class.zip", zip)));
    assert_eq!(window.scores(), [None, Some(6)]);
}

#[test]
fn the_answers_that_the_first_release_stored_are_found() {
    for (mut lesson, hand_in, files) in stored_by_the_release() {
        let mut state = State::new(examples::ALL[0].load(&Overrides::default()).unwrap(), None);
        let folder = tempfile::tempdir().unwrap();
        let answers = folder.path().join("answers");
        std::fs::create_dir(&answers).unwrap();
        for (name, text) in files.into_iter().chain([("name.txt", "Student A")]) {
            file(&answers, name, text);
        }
        state.remember_in(folder.path().to_owned());
        let hand_in: HandIn = HandIn::read(hand_in).unwrap();
        for is_homework in [true, false] {
            lesson.is_homework = is_homework;
            assert_eq!(state.lessons.answers.owner(&lesson), "Student A");
            for ((_, step), entry) in lesson.exercises().zip(&hand_in.entries) {
                let given = entry.given(step).unwrap().unwrap();
                assert_eq!(
                    state.lessons.answers.given(&lesson, step),
                    Some(given),
                    "{}",
                    step.title
                );
            }
        }
    }
}

#[test]
fn a_double_click_on_next_neither_reveals_an_answer_nor_ends_the_lesson() {
    let told = r#"(title: "", text: "", scenario: "two-islands")"#;
    for second in [r#"(title: "", text: "", ask: (question: "?", fact: Connected))"#, told] {
        let folder = tempfile::tempdir().unwrap();
        let lesson = format!(r#"Lesson(version: 4, title: "T", steps: [{told}, {second}])"#);
        let mut window = opening(folder.path(), &lesson);
        let next: Pos2 = window.0.get_by_label("Next").rect().center();
        window.move_pointer(next);
        for pressed in [true, false, true, false] {
            window.button(next, pressed);
        }
        window.settle();
        let session = window.state().lessons.session.as_ref().unwrap();
        assert!(session.index == 1 && session.answer.is_none());
        window.order(TeachCommand::EndLesson);
    }
}

#[test]
fn an_edit_on_a_homework_s_question_comes_back_with_undo() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = opening(folder.path(), QUIZ);
    window.order(Edit::SetTitle("Mine".to_owned()));
    window.press(Key::L);
    window.order(ShellCommand::Undo);
    assert_eq!(window.app().document.scenario().title, "Mine");
}

#[test]
fn an_undone_answer_can_be_redone_after_another_step() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = built_in_homework(folder.path());
    window.order(Edit::Move(vec![(3, SOLVED)]));
    window.order(ShellCommand::Undo);
    [1, 0].into_iter().for_each(|step| window.order(HomeworkCommand::GoToStep(step)));
    window.order(ShellCommand::Redo);
    assert_eq!(window.position(3), SOLVED);
}

#[test]
fn undo_brings_back_the_answer_that_another_window_has_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = built_in_homework(folder.path());
    window.order(Edit::Move(vec![(3, SOLVED)]));
    built_in_homework(folder.path()).order(Edit::Move(vec![(3, Point::new(0.7, 0.7))]));
    let state = &mut window.0.state_mut().state;
    state.lessons.refresh_answer(&mut state.workspace);
    assert_ne!(window.position(3), SOLVED);
    window.order(ShellCommand::Undo);
    assert_eq!(window.position(3), SOLVED);
}

#[test]
fn undo_reaches_a_solution_that_was_found_in_a_presentation() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = built_in_homework(folder.path());
    window.press(Key::F5);
    window.order(Edit::Move(vec![(3, SOLVED)]));
    window.press(Key::F5);
    assert!(window.position(3) != SOLVED && window.shows("Undo brings them back"));
    window.order(ShellCommand::Undo);
    assert_eq!(window.position(3), SOLVED);
}
