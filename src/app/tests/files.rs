use super::*;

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
    assert!(window.shows("That file exists"));
    assert_eq!(std::fs::read_to_string(path).unwrap(), table);
}
