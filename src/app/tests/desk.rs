//! Files that other programs and other windows also use.

use std::fs;

use super::*;
use crate::app::document::{ExportChoice, FileCommand};
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::settings::{ThemeChoice, ViewCommand};
use crate::app::widgets::{FilePrompt, FileRequest, Purpose};
use crate::scenario::generate::{Recipe, Shape};

fn change(path: &std::path::Path, from: &str, to: &str) {
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(from));
    fs::write(path, text.replacen(from, to, 1)).unwrap();
}

impl Window {
    fn wait_for(&mut self, text: &str) {
        for _ in 0..1200 {
            self.settle();
            if self.shows(text) {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        panic!("never shown: {text}");
    }
}

#[test]
fn a_changed_file_is_reloaded_in_place_and_a_broken_one_is_not() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("mine.ron");
    window.order(RunCommand::Seek(300));
    window.click("Zoom in");
    window.click_at(window.node(12));
    let at = window.node(12);
    change(&path, "alpha: 3.0", "alpha: 4.25");
    window.wait_for("Loaded mine.ron again");
    assert_eq!(window.now().setup().network.model().alpha, 4.25);
    assert_eq!((window.round(), window.node(12), window.selected()), (300, at, vec![12]));
    assert!(!window.app().document.is_unsaved());

    change(&path, "alpha: 4.25", "alpha: oh no");
    window.wait_for("The file has changed, but was not loaded");
    assert!(window.error().contains("mine.ron, line"));
    window.press_with(Modifiers::COMMAND, Key::S);
    assert!(window.shows("Replace the changed file?"));
}

#[test]
fn with_unsaved_work_neither_side_is_lost_unasked() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("mine.ron");
    window.order(Edit::SetTitle("Here".to_owned()));
    change(&path, "alpha: 3.0", "alpha: 4.25");
    window.wait_for("Load the changed file?");
    window.click("Keep mine");
    window.press_with(Modifiers::COMMAND, Key::S);
    assert!(fs::read_to_string(&path).unwrap().contains("4.25"));
    window.click("Load the file");
    assert_eq!(window.app().document.scenario().model.alpha, 4.25);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert!(window.app().document.title() == "Here" && window.app().document.is_unsaved());

    window.order(FileCommand::Save);
    window.press(Key::Enter);
    window.press(Key::Enter);
    assert!(fs::read_to_string(&path).unwrap().contains("4.25"), "undo lost the outside change");
    assert!(fs::read_to_string(folder.path().join("mine-2.ron")).unwrap().contains("Here"));

    // Saving looks at the file itself, however soon after the change.
    let path = folder.path().join("mine-2.ron");
    change(&path, "Here", "There");
    window.order(FileCommand::Save);
    window.click("Replace it");
    assert!(fs::read_to_string(&path).unwrap().contains("\"Here"));
}

#[test]
fn a_reloaded_table_keeps_its_columns_and_the_chosen_protocol() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.txt");
    fs::write(&path, "7 0 0 9 9\n8 1 0 9 9\n").unwrap();
    let mut window = Window::demo();
    window.order(FileCommand::OpenTable(path.clone(), "id,y,x".parse().unwrap()));
    window.order(Edit::SetProtocol(&crate::sim::protocols::LOCAL));
    change(&path, "8 1", "8 1.5");
    window.wait_for("Loaded table.txt again");
    assert_eq!(window.position(8), Point::new(0.0, 1.5));
    assert_eq!(window.now().setup().protocol.name, "local");
}

#[test]
fn a_lesson_is_reloaded_at_its_step_when_it_or_its_network_changes() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("lesson.ron");
    let steps = r#"(title: "One", text: "a", scenario: "mine.ron"), (title: "Two", text: "Old")"#;
    fs::write(&path, format!("Lesson(version: 2, title: \"L\", steps: [{steps}])")).unwrap();
    window.order(FileCommand::OpenPath(path.clone()));
    window.press(Key::PageDown);
    window.order(RunCommand::Seek(300));
    change(
        &path,
        r#"(title: "Two", text: "Old")"#,
        r#"(title: "New", text: "b"), (title: "Two", text: "Reworded")"#,
    );
    window.wait_for("Reworded");
    assert_eq!((window.state().lessons.session.as_ref().unwrap().index, window.round()), (2, 300));
    window.click("Dismiss");
    change(&folder.path().join("mine.ron"), "alpha: 3.0", "alpha: 4.25");
    window.wait_for("Loaded lesson.ron again");
    assert!(window.shows("Reworded") && window.app().document.scenario().model.alpha == 4.25);
}

#[test]
fn a_generated_network_is_not_saved_over_the_file_until_undone() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("mine.ron");
    let before = fs::read(&path).unwrap();
    window.order(FileCommand::Generate(Recipe {
        shape: Shape::Ring,
        nodes: 9,
        seed: 2,
        rumours: 2,
    }));
    window.press_with(Modifiers::COMMAND, Key::S);
    window.press(Key::Enter);
    assert_eq!(fs::read(&path).unwrap(), before);
    let saved = fs::read_to_string(folder.path().join("ring-n-9-seed-2.ron")).unwrap();
    assert!(saved.contains("title: \"Ring, n = 9, seed 2\""));
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.app().document.file(), None);

    let (mut window, folder) = Window::on_a_file();
    window.order(Edit::SetTitle("Meant for the file".to_owned()));
    window.order(FileCommand::Generate(window.app().document.recipe));
    window.click("Save");
    assert!(fs::read_to_string(folder.path().join("mine.ron")).unwrap().contains("Meant for"));
    assert_eq!(window.app().document.scenario().stations.len(), 40);
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.app().document.file(), Some(&*folder.path().join("mine.ron")));
}

#[test]
fn saving_keeps_comments_in_the_file_and_in_a_copy() {
    let (mut window, folder) = Window::on_a_file();
    change(&folder.path().join("mine.ron"), "alpha: 3.0,", "alpha: 3.0, // indoors");
    window.order(FileCommand::Reload);
    window.drag(window.node(19), window.node(19) + vec2(15.0, 15.0));
    window.order(FileCommand::Save);
    window.order(FileCommand::SaveAs);
    window.enter("File name or path", "copy");
    for name in ["mine.ron", "copy.ron"] {
        let text = fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(text.contains("alpha: 3.0, // indoors\n"), "{text}");
    }
}

#[test]
fn saving_keeps_windows_line_endings() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("mine.ron");
    let text = format!("/* a\nb */\n{}", fs::read_to_string(&path).unwrap()).replace('\n', "\r\n");
    fs::write(&path, &text).unwrap();
    window.order(FileCommand::Reload);
    window.order(Edit::SetTitle("Mine".to_owned()));
    window.order(FileCommand::Save);
    assert_eq!(fs::read_to_string(&path).unwrap(), text.replace("Four tokens", "Mine"));
}

#[test]
fn work_whose_file_is_deleted_is_unsaved() {
    let (mut window, folder) = Window::on_a_file();
    fs::remove_file(folder.path().join("mine.ron")).unwrap();
    window.wait_for("mine.ron has been deleted");
    assert!(window.app().document.is_unsaved());
    window.order(FileCommand::Save);
    assert!(folder.path().join("mine.ron").exists() && !window.app().document.is_unsaved());
}

#[test]
fn a_mistyped_path_can_be_corrected() {
    let (mut window, _folder) = Window::on_a_file();
    window.order(FileCommand::Open);
    window.enter("File name or path", "nine.ron");
    assert!(window.shows("There is no such file."));
    window.enter("File name or path", "nowhere/mine.ron");
    assert!(window.shows("That folder does not exist."));
    window.enter("File name or path", "mine.ron");
    assert!(window.app().messages.dialog.is_none() && window.app().messages.error.is_none());
}

#[test]
fn an_ending_is_honoured_or_refused() {
    let (mut window, folder) = Window::on_a_file();
    window.order(FileCommand::Export(ExportChoice::usual(&window.app().playback.player)));
    window.enter("File name or path", "fig.eps");
    assert!(window.shows(
        "cannot be written as .eps. End the name in .svg, .png, .pdf, .tex, .gif, .csv or .jsonl."
    ));
    window.press(Key::Enter);
    window.enter("File name or path", "fig.png");
    assert!(fs::read(folder.path().join("fig.png")).unwrap().starts_with(b"\x89PNG"));
    window.order(FileCommand::SaveAs);
    window.enter("File name or path", "net.csv");
    assert!(window.shows("End the name in .ron."));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_name_from_the_system_dialog_gets_its_ending_and_replaces_nothing_unasked() {
    let (_window, folder) = Window::on_a_file();
    let at = |name: &str| folder.path().join(name);
    let answer = |name: &str| {
        let purpose = Purpose::Write { name: String::new(), extensions: vec!["ron"] };
        let mut prompt =
            FilePrompt::new(FileRequest::new("", purpose, FileCommand::OpenPath), "/".into());
        (prompt.accept(at(name)), prompt.is_warned(), prompt.refusal().is_some())
    };
    assert_eq!(answer("alpha-2.5"), (Some(at("alpha-2.5.ron")), false, false));
    assert_eq!(answer("mine.ron"), (Some(at("mine.ron")), false, false));
    assert_eq!(answer("mine"), (None, true, false));
    assert_eq!(answer("mine.pdf"), (None, false, true));
}

#[test]
fn two_windows_keep_each_other_s_settings_and_recent_files() {
    let folder = tempfile::tempdir().unwrap();
    let [mut one, mut two] = [(); 2].map(|()| Window::remembering(folder.path()));
    let [a, b] = ["a.csv", "b.csv"].map(|name| folder.path().join(name));
    for (window, path) in [(&mut one, &a), (&mut two, &b)] {
        fs::write(path, "x,y\n0,0\n1,0\n").unwrap();
        window.order(FileCommand::OpenPath(path.clone()));
    }
    one.order(ViewCommand::SetTheme(ThemeChoice::Dark));
    one.order(ViewCommand::ToggleLayer(crate::scene::Layer::Grid));
    two.order(ViewCommand::ToggleLayer(crate::scene::Layer::Links));
    two.order(RunCommand::SetSpeed(4.0));
    one.0.event(Event::WindowFocused(true));
    one.settle();
    assert_eq!(one.app().preferences.recent, [b.clone(), a.clone()]);
    let next = Window::remembering(folder.path());
    let kept = &next.app().preferences;
    assert_eq!((kept.theme, kept.speed, kept.layers.len()), (ThemeChoice::Dark, 4.0, 2));
    assert_eq!(kept.recent, [b, a]);
}

#[test]
fn another_protocol_is_unsaved_work_only_in_a_file_of_one_s_own() {
    let local = Edit::SetProtocol(&crate::sim::protocols::LOCAL);
    let (mut example, (mut own, _folder)) = (Window::demo(), Window::on_a_file());
    example.order(local.clone());
    own.order(local);
    assert!(!example.app().document.is_unsaved() && own.app().document.is_unsaved());
}

#[test]
fn a_table_that_is_read_again_keeps_the_model() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("motes.csv");
    fs::write(&path, "x,y\n0,0\n1,0\n").unwrap();
    let mut window = Window::demo();
    window.order(FileCommand::OpenPath(path.clone()));
    let mut model = window.app().document.scenario().model;
    (model.range, model.alpha) = (15.0, 4.0);
    window.order(Edit::SetModel(model));
    fs::write(&path, "x,y\n0,0\n1,0\n5,0\n").unwrap();
    window.order(FileCommand::Reload);
    let scenario = window.app().document.scenario();
    assert_eq!((scenario.model, scenario.stations.len()), (model, 3));
}

#[test]
fn recovered_work_that_replaces_its_file_keeps_the_comments() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("mine.ron");
    fs::write(&path, format!("// mine\n{}", fs::read_to_string(&path).unwrap())).unwrap();
    let scenario = window.app().document.scenario().clone();
    let state = &mut window.0.state_mut().state;
    state.lessons.start_document(&mut state.workspace, scenario, None);
    state.workspace.document.mark_unsaved();
    window.order(FileCommand::SaveTo(path.clone(), None));
    assert!(!window.app().document.is_unsaved());
    assert!(fs::read_to_string(&path).unwrap().starts_with("// mine\n"));
}
