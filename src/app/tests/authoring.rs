use std::path::Path;

use super::*;
use crate::app::canvas::CanvasCommand;
use crate::app::canvas::state::View;
use crate::app::document::{Departure, FileCommand};
use crate::app::edit::Edit;
use crate::app::lessons::{HomeworkCommand, Revision, WriteCommand};
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::shell::commands::ShellCommand;
use crate::lesson::{self, Lesson, Opened, Place, Value, When};
use crate::scene::Layer;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;

impl Window {
    pub fn add_step(&mut self) {
        self.press_with(Modifiers::COMMAND, Key::K);
    }

    pub fn written(&self) -> &Lesson {
        self.state().lessons.draft.as_ref().unwrap().lesson()
    }

    fn titles(&self) -> Vec<&str> {
        self.written().steps.iter().map(|step| step.title.as_str()).collect()
    }

    pub fn name_the_file(&mut self, path: &Path) {
        self.enter("File name or path", path.to_str().unwrap());
    }

    fn with_steps(mut self, titles: &[&str]) -> Self {
        for title in titles {
            self.press(Key::ArrowRight);
            self.add_step();
            self.enter("The step's title", title);
        }
        self
    }
}

fn stored(path: &Path) -> Lesson {
    let Ok(Opened::Lesson(lesson)) = lesson::open(path, &Overrides::default()) else { panic!() };
    lesson
}

#[test]
fn a_step_takes_the_network_round_selection_views_and_framing_and_gives_them_back() {
    let (mut window, folder) = (Window::demo(), tempfile::tempdir().unwrap());
    window.drag(window.node(19), window.node(19) + vec2(20.0, 0.0));
    window.press(Key::J);
    window.0.event(Event::Text("372".into()));
    window.settle();
    window.press(Key::Enter);
    window.order(CanvasCommand::Select(vec![5, 8]));
    for key in [Key::C, Key::Num3, Key::Z, Key::Plus, Key::Plus] {
        window.press(key);
    }
    window.order(ViewCommand::ToggleLayer(Layer::Grid));
    let (scenario, layout) = (window.app().document.scenario().clone(), window.app().layout);
    let View { camera, frame, .. } = window.app().canvas.view().unwrap();
    let in_view = scenario
        .stations
        .iter()
        .filter(|node| frame.contains(camera.to_screen(node.position, frame)));
    let in_view = Vec::from_iter(in_view.map(|node| node.label));
    let narration = window.app().snapshot().story().headline().to_owned();
    window.choose(&["Lessons", "Add this view as a step"]);
    let step = &window.written().steps[0];
    assert_eq!(step.scene.place, Place::Run(When::Round(372)));
    assert!(step.text.starts_with(&narration) && (2..22).contains(&in_view.len()));

    // Another network joins the lesson, and nothing asks about the first.
    window.choose(&["File", "Examples", "A long pipeline"]);
    window.press(Key::B);
    window.add_step();
    window.press_with(Modifiers::COMMAND, Key::S);
    window.name_the_file(&folder.path().join("mine"));
    assert!(!window.state().is_unsaved());

    let mut class = Window::demo();
    class.order(FileCommand::OpenPath(folder.path().join("mine.ron")));
    assert_eq!((class.app().document.scenario(), class.app().layout), (&scenario, layout));
    assert_eq!((layout.pane, layout.chart), (Some(Pane::Code), Chart::Lifelines));
    assert_eq!(
        (class.round(), class.selected(), &class.app().canvas.framed),
        (372, vec![5, 8], &in_view)
    );
    class.press(Key::PageDown);
    assert!(
        class.app().playback.sandbox.is_some() && class.app().document.title() == "A long pipeline"
    );
}

#[test]
fn steps_are_rewritten_reordered_and_deleted_and_one_undo_serves_them_and_the_network() {
    let mut window = Window::demo().with_steps(&["A", "B", "C"]);
    window.click("Move the step up");
    let place = window.position(19);
    window.drag(window.node(19), window.node(19) + vec2(20.0, 0.0));
    window.click("Delete the step");
    window.type_in("The step's text", "One");
    window.0.event(Event::Text(" **two**".into()));
    window.settle();
    window.press(Key::Escape);
    assert_eq!(
        (window.titles(), &*window.written().steps[1].text),
        (vec!["A", "B"], "One **two**")
    );
    assert!(window.shows("One two"));

    let undo = |window: &mut Window| window.press_with(Modifiers::COMMAND, Key::Z);
    undo(&mut window);
    assert!(window.titles().len() == 2 && !window.written().steps[1].text.contains("One"));
    undo(&mut window);
    assert!(window.titles() == ["A", "C", "B"] && window.position(19) != place);
    undo(&mut window);
    assert!(window.titles() == ["A", "C", "B"] && window.position(19) == place);
    undo(&mut window);
    assert_eq!(window.titles(), ["A", "B", "C"]);
    (0..3).for_each(|_| window.press_with(Modifiers::COMMAND, Key::Y));
    assert!(window.titles() == ["A", "B"] && window.position(19) != place);
}

#[test]
fn a_question_gets_its_answer_from_the_run_and_follows_the_step_s_view() {
    let mut window = Window::demo().with_steps(&["A"]);
    window.click("Question");
    let asked = |window: &Window| window.written().steps[0].question.clone().unwrap();
    assert_eq!(
        (&*asked(&window).text, asked(&window).answer),
        ("Which token dies next?", Some(Value::Is(10)))
    );
    window.enter("Words for choice 3", "The *third*");
    window.press(Key::D);
    window.click("Replace its view");
    assert!(
        window.shows("was “10”, and is now “21”") && asked(&window).because.contains("Token 21")
    );
    assert_eq!((window.titles(), &*asked(&window).choices[2].words), (vec!["A"], "The *third*"));

    window.click("Which tokens die?");
    window.choose(&["Which tokens are alive?"]);
    assert_eq!(asked(&window).answer, Some(Value::Are(vec![5, 7])));
    window.click("Try it");
    window.click("5 and 7");
    window.turn_page();
    assert!(window.shows("Right: 5 and 7."));

    window.click("Editor");
    assert!(window.state().lessons.session.is_none());
}

#[test]
fn worded_choices_have_the_author_s_answer() {
    let mut window = Window::demo().with_steps(&["A"]);
    window.click("Choices");
    assert_eq!(window.written().steps[0].text, "Think of what happens in this round.");
    window.click("+ Add a choice");
    window.0.event(Event::Text("Label".to_owned()));
    window.settle();
    for (number, words) in [(1, "Luck"), (2, "Place")] {
        window.enter(&format!("Choice {number}"), words);
    }
    window.click("Choice 3 is right");
    window.click("Remove choice 1");
    let again = lesson::read(&window.written().text(), Path::new("")).unwrap();
    assert_eq!(again.steps, window.written().steps);
    window.press(Key::F5);
    window.click("Place");
    assert!(window.shows("Not so. The answer: Label."));
    window.drag(window.node(19), window.node(19) + vec2(15.0, 15.0));
    assert!(window.shows("On the lesson's own network: Label."));
}

#[test]
fn an_unsaved_lesson_is_asked_about_and_recovered_and_its_file_is_watched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    let mut crashed = Window::remembering(folder.path()).with_steps(&["A", "B"]);
    crashed.drag(crashed.node(19), crashed.node(19) + vec2(20.0, 0.0));
    let (steps, place) = (crashed.written().steps.clone(), crashed.position(19));
    drop(crashed);

    let mut window = Window::remembering(folder.path());
    assert!(window.shows("The lesson “Four tokens”, with 2 steps"));
    window.order(FileCommand::Restore(1));
    window.order(FileCommand::ShowCopies);
    window.click("Restore it");
    assert_eq!((&window.written().steps, window.position(19)), (&steps, place));
    window.choose(&["Lessons", "Second class", "Break it"]);
    window.click("Cancel");
    window.press_with(Modifiers::COMMAND, Key::S);
    window.name_the_file(&path);
    assert_eq!(stored(&path).steps, steps);

    std::fs::write(&path, window.written().text().replace("\"B\"", "\"By hand\"")).unwrap();
    window.order(FileCommand::NoteChange);
    assert_eq!(window.titles(), ["A", "By hand"]);
    while window.titles() != ["A", "B"] {
        window.order(ShellCommand::Undo);
    }
    window.press_with(Modifiers::COMMAND, Key::S);
    assert!(window.shows("Replace the changed file?"));
    window.click("Cancel");

    // The lesson is settled first, and then the network.
    window.order(Edit::Add(Point::new(-1.0, -1.0)));
    window.order(FileCommand::Quit);
    window.click("Discard changes");
    assert!(window.shows("Save the network too?") && !window.state().may_close);
    window.click("Discard changes");
    assert!(window.state().may_close && stored(&path).steps[1].title == "By hand");
    drop(window);
    assert!(Window::remembering(folder.path()).app().messages.dialog.is_none());
}

#[test]
fn cancelling_a_quit_keeps_the_editor_of_a_saved_lesson_and_its_changed_network() {
    let (mut window, folder) = (Window::demo().with_steps(&["A"]), tempfile::tempdir().unwrap());
    window.press_with(Modifiers::COMMAND, Key::S);
    window.name_the_file(&folder.path().join("lesson.ron"));
    window.order(Edit::Add(Point::new(-1.0, -1.0)));
    let changed = window.app().document.scenario().clone();
    window.order(FileCommand::Quit);
    window.click("Cancel");
    assert_eq!((window.titles(), window.app().document.scenario()), (vec!["A"], &changed));

    let path = folder.path().join("network.ron");
    window.order(FileCommand::Quit);
    window.press(Key::Enter);
    window.name_the_file(&path);
    let Ok(Opened::Scenario(saved)) = lesson::open(&path, &Overrides::default()) else { panic!() };
    assert!(window.state().may_close && saved.scenario.stations == changed.stations);
}

#[test]
fn a_lesson_that_is_being_given_opens_in_the_editor_at_its_step() {
    let mut window = teaching::lesson("Token elimination");
    window.turn_page();
    window.press(Key::ArrowRight);
    let round = window.round();
    window.add_step();
    assert_eq!((window.titles().len(), window.round()), (11, round));
    assert_eq!(window.written().steps[2].scene.place, Place::Run(When::Round(round)));
    window.order(ShellCommand::Undo);
    window.order(FileCommand::Leave(Departure::FromEditor));
    assert!(window.state().lessons.draft.is_none() && window.app().messages.dialog.is_none());
}

#[test]
fn slides_are_made_of_the_lesson_that_is_being_written_or_given() {
    let (mut window, folder) =
        (Window::demo().with_steps(&["One", "Two"]), tempfile::tempdir().unwrap());
    let export = |window: &mut Window, ending: &'static str, name: &str| {
        window.order(HomeworkCommand::ExportSlides(ending, None));
        window.name_the_file(&folder.path().join(name));
        assert!(window.shows("Saved"), "{:?}", window.app().messages.error);
        std::fs::read(folder.path().join(format!("{name}.{ending}"))).unwrap()
    };
    assert!(export(&mut window, "pdf", "mine").starts_with(b"%PDF"));
    let source = String::from_utf8(export(&mut window, "tex", "mine")).unwrap();
    assert!(source.contains("frametitle{One") && source.contains("frametitle{Two"));
    // Slides do not count as saving the lesson.
    assert!(window.state().is_unsaved());

    let mut class = Window::demo();
    class.order(FileCommand::OpenLesson(&lesson::built_in::ALL[0]));
    let source = String::from_utf8(export(&mut class, "tex", "given")).unwrap();
    assert!(source.contains(&class.state().lessons.lesson().unwrap().steps[0].title));
}

#[test]
fn a_network_that_the_editor_went_on_from_is_offered_at_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::remembering(folder.path());
    window.add_step();
    window.drag(window.node(19), window.node(19) + vec2(20.0, 0.0));
    let changed = window.app().document.scenario().clone();
    window.choose(&["File", "Examples", "A long pipeline"]);
    window.order(FileCommand::Quit);
    window.click("Discard changes");
    drop(window);
    let mut window = Window::remembering(folder.path());
    window.click("Restore it");
    assert_eq!(*window.app().document.scenario(), changed);
}

#[test]
fn a_question_about_the_step_s_own_round_hides_its_answer() {
    let mut window = Window::demo();
    window.press(Key::B);
    window.order(RunCommand::ToggleTransmitter(5));
    window.add_step();
    window.click("Question");
    let step = &window.written().steps[0];
    assert!(step.hide.contains(&Layer::Transmissions) && !step.text.contains("hear"), "{step:?}");
}

#[test]
fn a_question_and_its_choices_are_typed_letter_by_letter_with_tab_between() {
    let mut window = Window::demo();
    window.add_step();
    window.click("Choices");
    window.type_in("The question, in your words", "");
    for words in ["*Is* it?", "yes", "never"] {
        for letter in words.chars() {
            window.0.event(Event::Text(letter.into()));
            window.settle();
        }
        window.press(Key::Tab);
    }
    let question = window.written().steps[0].question.clone().unwrap();
    let typed = [&question.text, &question.choices[0].words, &question.choices[1].words];
    assert_eq!(typed, ["*Is* it?", "yes", "never"]);
}

#[test]
fn the_editor_says_when_the_network_on_show_is_not_the_steps() {
    let (mut window, warning) = (Window::demo(), "is not this step's");
    window.add_step();
    assert!(!window.shows(warning));
    let old = window.position(19);
    window.order(Edit::Move(vec![(19, Point::new(old.x + 0.05, old.y))]));
    assert!(window.shows(warning));
    window.click("Replace its view");
    assert!(!window.shows(warning));
    window.order(ShellCommand::Undo);
    window.click("Go to its view");
    assert!(!window.shows(warning));
}

#[test]
fn choosing_what_is_asked_keeps_the_typed_words() {
    let mut window = Window::example("unanswered-check");
    window.add_step();
    window.click("Question");
    window.type_in("The question, in your words", "My question");
    window.type_in("The reason", "My reason");
    window.type_in("Words for choice 1", "My choice");
    let question =
        |window: &Window| window.state().lessons.editor().unwrap().step().question.clone().unwrap();
    let typed = question(&window);
    window.order(WriteCommand::AskAbout(typed.fact.unwrap()));
    assert_eq!(question(&window), typed);
    window.order(WriteCommand::AskAbout(crate::lesson::Fact::CountAwake));
    let other = question(&window);
    assert_ne!(other.fact, typed.fact);
    assert_eq!([other.text, other.because], ["My question", "My reason"]);
}

#[test]
fn the_editor_warns_of_an_answer_given_away_and_of_a_task_that_cannot_be_solved() {
    let mut window = Window::example("unanswered-check");
    window.add_step();
    window.click("Question");
    window.add_step();
    window.order(Revision::SetHomework(true));
    assert!(!window.shows("shows the answer"));
    window.click("Task");
    assert!(window.shows("Step 2 shows the answer to step 1"));
    window.click("Ask for the opposite");
    assert!(!window.shows("Nothing that the student may do"));
    window.0.get_by_role_and_label(egui::accesskit::Role::CheckBox, "Move nodes").click_accesskit();
    window.settle();
    assert!(window.shows("Nothing that the student may do"));
}
