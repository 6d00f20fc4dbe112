use super::*;
use crate::app::canvas::CanvasCommand;
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::shell::commands::ShellCommand;

#[test]
fn a_scenario_is_saved_and_opened_with_no_system_dialog() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::demo();
    window.drag(window.node(19), window.node(19) + vec2(15.0, 15.0));
    let edited = window.app().document.scenario().clone();
    window.press_with(Modifiers::COMMAND, Key::S);
    window.enter("File name or path", folder.path().join("mine").to_str().unwrap());
    assert!(!window.app().document.is_unsaved());

    let mut other = Window::example("two-islands");
    other.press_with(Modifiers::COMMAND, Key::O);
    other.enter("File name or path", folder.path().join("mine.ron").to_str().unwrap());
    assert_eq!(*other.app().document.scenario(), edited);
}

#[test]
fn an_old_scenario_offers_the_new_constants_and_keeps_a_stated_one() {
    let mut window = Window::demo();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/scenario-v1.ron");
    window.order(FileCommand::OpenPath(path.into()));
    assert!(window.shows("safe meant round robin."));
    window.click("Use the new constants");
    let constants = window.now().setup().constants;
    assert_eq!(format!("{} {}", constants.dilution, constants.selectivity), "9 safe");
    assert!(!window.shows("safe meant"));
}

#[test]
fn a_bad_file_names_its_line_and_leaves_the_scenario_open() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.csv");
    let mut window = Window::demo();
    let before = window.app().document.scenario().clone();
    window.order(FileCommand::OpenPath(path.clone()));
    assert!(window.error().contains("bad.csv: cannot read the file"));
    std::fs::write(&path, "id,x,y\n4,0,0\n4,1,0\n").unwrap();
    window.order(FileCommand::OpenPath(path));
    assert!(window.error().contains("bad.csv, line 3: label 4 is used twice"));
    assert_eq!(*window.app().document.scenario(), before);
}

#[test]
fn unsaved_work_is_not_dropped_unasked_nor_after_a_failed_save() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::demo();
    window.drag(window.node(19), window.node(19) + vec2(15.0, 15.0));
    let other = FileCommand::OpenExample(&examples::ALL[1]);
    window.order(other.clone());
    window.click("Cancel");
    window.order(other.clone());
    window.click("Save");
    window.enter("File name or path", folder.path().join("no/such.ron").to_str().unwrap());
    assert!(window.shows("does not exist"));
    window.enter("File name or path", folder.path().join("n".repeat(300)).to_str().unwrap());
    assert!(window.error().contains("cannot save") && window.app().document.is_unsaved());
    window.order(other);
    window.click("Discard changes");
    assert_eq!(window.app().document.title(), examples::ALL[1].title());
}

#[test]
fn saving_never_overwrites_an_imported_table_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let (path, table) = (folder.path().join("motes.txt"), "1 0 0\n2 1 0\n");
    std::fs::write(&path, table).unwrap();
    let mut window = Window::demo();
    window.order(FileCommand::OpenPath(path.clone()));
    assert!(window.shows("No range was given"));
    window.press_with(Modifiers::COMMAND, Key::S);
    window.enter("File name or path", "motes.txt");
    window.press(Key::Enter);
    assert!(window.shows("cannot be written as .txt"));
    std::fs::write(path.with_extension("ron"), "").unwrap();
    window.enter("File name or path", "motes");
    assert!(window.shows("That file exists"));
    assert_eq!(std::fs::read_to_string(path).unwrap(), table);
}

#[test]
fn an_ambiguous_table_is_previewed_and_its_columns_are_chosen() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("motes.txt");
    std::fs::write(&path, "1 0 0 2\n2 1 0 0\n").unwrap();
    let mut window = Window::demo();
    window.order(FileCommand::OpenPath(path));
    assert!(window.shows("or id, x, y and rumours") && !window.shows("--columns"));
    let choose = |window: &mut Window, field: &str| {
        window.click("Column 4");
        window.choose(&[field]);
        window.click("Open the table");
    };
    choose(&mut window, "x");
    assert!(window.shows("Two columns could be x"));
    choose(&mut window, "rumours");
    assert_eq!(
        window.app().document.scenario().stations.iter().map(|s| s.rumours).collect::<Vec<_>>(),
        [2, 0]
    );
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("no-ending");
    std::fs::write(&path, r#"[{"id": "gate", "x": 0, "y": 0}, {"id": "roof", "x": "3", "y": 4}]"#)
        .unwrap();
    let mut window = Window::demo();
    window.0.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    window.settle();
    window.order(CanvasCommand::Inspect(2));
    assert!(window.position(2) == Point::new(3.0, 4.0) && window.shows("roof"));
}

#[test]
fn an_exported_picture_is_the_present_view() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::demo();
    window.order(RunCommand::Seek(367));
    window.click("Zoom in");
    window.press_with(Modifiers::COMMAND, Key::E);
    window.click("Caption");
    window.click("Save the export…");
    window.enter("File name or path", folder.path().join("view").to_str().unwrap());
    assert!(window.shows("Saved"));
    let svg = std::fs::read_to_string(folder.path().join("view.svg")).unwrap();
    let at = window.node(14) - window.app().canvas.view().unwrap().frame.min;
    let body = format!(r#"<circle cx="{:.1}"#, at.x - 0.05);
    assert!(svg.lines().any(|line| line.starts_with(&body) && line.contains("#ffb81f")), "{body}");
    assert!(
        svg.contains(">asleep<") && svg.contains(r##"fill="#ffffff""##),
        "the legend, and a light ground"
    );
}

#[test]
fn unsaved_work_is_offered_back_after_a_crash_and_only_then() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::remembering(folder.path());
    window.drag(window.node(19), window.node(19) + vec2(15.0, 15.0));
    let edited = window.app().document.scenario().clone();
    assert!(!Window::remembering(folder.path()).shows("Restore"), "its window is still open");
    drop(window);

    let mut later = Window::remembering(folder.path());
    later.click("Later");
    drop(later);
    let mut again = Window::remembering(folder.path());
    again.click("Restore it");
    assert!(*again.app().document.scenario() == edited && again.app().document.is_unsaved());
    again.press_with(Modifiers::COMMAND, Key::Q);
    again.click("Discard changes");
    drop(again);
    assert!(!Window::remembering(folder.path()).shows("Restore"));
}

#[test]
fn a_recent_file_reopens_and_one_that_is_gone_drops_out() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pair.csv");
    std::fs::write(&path, "x,y\n0,0\n1,0\n").unwrap();
    Window::remembering(folder.path()).order(FileCommand::OpenPath(path.clone()));
    let mut window = Window::remembering(folder.path());
    window.choose(&["File", "Recent", "pair.csv"]);
    assert_eq!(window.app().document.title(), "pair");
    std::fs::remove_file(path).unwrap();
    window.choose(&["File", "Recent", "pair.csv"]);
    assert!(window.error().contains("cannot read") && window.app().preferences.recent.is_empty());
    assert_eq!(window.app().document.title(), "pair");
}

#[test]
fn a_description_goes_with_its_protocol_and_an_untitled_network_bears_its_file_s_name() {
    let (mut window, _folder) = Window::on_a_file();
    let own = window.app().document.scenario().protocol;
    assert!(window.shows("Four sources each issue"));
    for (protocol, is_shown) in [(&crate::sim::protocols::CENTRAL, false), (own, true)] {
        window.order(Edit::SetProtocol(protocol));
        assert_eq!(window.shows("Four sources each issue"), is_shown);
    }
    window.order(Edit::SetTitle(String::new()));
    assert_eq!(window.app().document.title(), "mine");
}

#[test]
fn an_outdated_description_is_saved_but_hidden_until_it_is_rewritten() {
    let (mut window, folder) = Window::on_a_file();
    let path = folder.path().join("mine.ron");
    window.order(Edit::SetConstants(Default::default()));
    assert!(!window.shows("Four sources each issue"));
    window.order(FileCommand::Save);
    window.order(FileCommand::OpenPath(path.clone()));
    assert!(!window.shows("Four sources each issue"));
    assert!(std::fs::read_to_string(&path).unwrap().contains("Four sources each issue"));
    window.press(Key::S);
    for fold in ["Radio", "Constants", "Description"] {
        window.click(fold);
    }
    window.enter("What this network shows", "Mine alone.");
    assert!(window.shows("Mine alone."));
    window.order(FileCommand::Save);
    window.order(FileCommand::OpenPath(path.clone()));
    window.order(Edit::AddRumours(vec![19], 1));
    window.order(FileCommand::Save);
    assert!(window.app().document.description().is_empty() && window.shows("hidden until you"));
    assert!(std::fs::read_to_string(&path).unwrap().contains("Mine alone."));
    window.enter("What this network shows", "Mine still.");
    assert_eq!(window.app().document.description(), "Mine still.");
    window.order(Edit::AddRumours(vec![3], 1));
    assert_eq!(window.app().document.description(), "");
    window.order(ShellCommand::Undo);
    assert_eq!(window.app().document.description(), "Mine still.");
}

#[test]
fn saving_does_not_bring_back_a_description_that_an_edit_has_outdated() {
    let (mut window, _folder) = Window::on_a_file();
    let written = window.app().document.description().to_owned();
    window.order(Edit::AddRumours(vec![19], 1));
    window.order(FileCommand::Save);
    assert!(!window.state().is_unsaved() && window.app().document.description().is_empty());
    window.order(ShellCommand::Undo);
    assert!(!written.is_empty() && window.app().document.description() == written);
}
