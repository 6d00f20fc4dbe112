//! Drives the whole window with egui_kittest, by pointer and keys, as a user would.

mod answers;
mod authoring;
mod calm;
mod desk;
mod editing;
mod explaining;
mod files;
mod glossary;
mod habits;
mod homework;
mod lab;
mod lecturing;
mod losing;
mod phone;
mod playing;
mod scripting;
mod settings;
mod teaching;
mod theorems;
mod typeahead;
mod typing;
mod what_if;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::app::canvas::{CanvasCommand, EditCommand};
use crate::app::document::{FileCommand, Workspace};
use crate::app::lab::LabCommand;
use crate::app::lessons::{TeachCommand, WriteCommand};
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::shell::commands::ShellCommand;
use crate::app::shell::frame::App;
use crate::app::shell::menus::{self, Item};
use crate::app::shell::state::State;
use crate::app::widgets::{Action, Command, Dialog, style};
use crate::scenario::{Loaded, Overrides, examples};
use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::run::simulation::Simulation;

const FRAME_SECONDS: f32 = 1.0 / 30.0;

fn key(key: Key, pressed: bool, modifiers: Modifiers) -> Event {
    Event::Key { key, physical_key: None, pressed, repeat: false, modifiers }
}

struct Window(Harness<'static, App>);

impl Window {
    fn of(loaded: Loaded) -> Self {
        Self::around(App::new(loaded, None))
    }

    fn around(app: App) -> Self {
        let harness = Harness::builder()
            .with_size(vec2(1280.0, 720.0))
            .with_step_dt(FRAME_SECONDS)
            .with_max_steps(60)
            .with_context_setup(style::install)
            .build_ui_state(|ui, app: &mut App| app.show(ui), app);
        let mut window = Self(harness);
        window.settle();
        window
    }

    fn example(name: &str) -> Self {
        let example = examples::ALL.iter().find(|example| example.name == name).unwrap();
        Self::of(example.load(&Overrides::default()).unwrap())
    }

    fn remembering(folder: &std::path::Path) -> Self {
        let mut app = App::new(examples::ALL[0].load(&Overrides::default()).unwrap(), None);
        app.state.remember_in(folder.join("sinrlab"));
        Self::around(app)
    }

    fn demo() -> Self {
        Self::example(examples::ALL[0].name)
    }

    /// The demo, opened from `mine.ron` in a folder of its own.
    fn on_a_file() -> (Self, tempfile::TempDir) {
        let (mut window, folder) = (Self::demo(), tempfile::tempdir().unwrap());
        let path = folder.path().join("mine.ron");
        crate::scenario::save(window.app().document.scenario(), &path).unwrap();
        window.order(FileCommand::OpenPath(path));
        (window, folder)
    }

    fn state(&self) -> &State {
        &self.0.state().state
    }

    fn app(&self) -> &Workspace {
        &self.state().workspace
    }

    fn dialog<D: Dialog>(&mut self) -> &mut D {
        self.0.state_mut().state.workspace.messages.dialog().unwrap()
    }

    fn theme(&self) -> &'static crate::scene::Theme {
        style::theme_of(self.0.ctx.theme())
    }

    fn now(&self) -> &dyn Simulation {
        self.app().playback.player.now()
    }

    fn round(&self) -> u64 {
        self.app().playback.player.round()
    }

    /// Lets the recording finish and the window come to rest.
    fn settle(&mut self) {
        self.0.step();
        self.0.state_mut().state.workspace.playback.player.finish_recording();
        let context = self.0.ctx.clone();
        self.0.state_mut().state.poll_tasks(&context, std::time::Duration::from_secs(600));
        if self.app().playback.player.is_playing() || self.state().lessons.is_in_transition() {
            self.0.step();
        } else {
            self.0.run();
        }
        // A panic on another thread would otherwise pass for a refusal.
        assert!(
            !self.app().messages.error.as_ref().is_some_and(|error| error.contains("has a fault"))
        );
    }

    fn order(&mut self, command: impl Into<Command>) {
        let context = self.0.ctx.clone();
        self.0.state_mut().carry_out(command.into(), &context);
        self.settle();
    }

    fn press(&mut self, key: Key) {
        self.press_with(Modifiers::NONE, key);
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    /// Replaces the text of the field with this label, and presses Enter.
    fn enter(&mut self, label: &str, text: &str) {
        self.type_in(label, text);
        self.press(Key::Enter);
    }

    fn type_in(&mut self, label: &str, text: &str) {
        self.0.get_by_label(label).focus();
        self.settle();
        self.press_with(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.settle();
    }

    fn position(&self, label: Label) -> Point {
        self.app().document.scenario().stations.iter().find(|s| s.label == label).unwrap().position
    }

    fn on_screen(&self, point: Point) -> Pos2 {
        let view = self.app().canvas.view().unwrap();
        view.camera.to_screen(point, view.frame)
    }

    fn node(&self, label: Label) -> Pos2 {
        self.on_screen(self.position(label))
    }

    fn move_pointer(&mut self, to: Pos2) {
        self.0.event(Event::PointerMoved(to));
        self.0.step();
        self.0.state_mut().state.workspace.playback.player.finish_recording();
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.0.event(Event::PointerButton { pos, button, pressed, modifiers });
        self.0.step();
    }

    fn click_at(&mut self, at: Pos2) {
        self.move_pointer(at);
        self.button(at, true);
        self.release(at);
    }

    /// Leaves the button down.
    fn hold_and_move(&mut self, from: Pos2, to: Pos2) {
        self.move_pointer(from);
        self.button(from, true);
        for part in 1..=4 {
            self.move_pointer(from.lerp(to, part as f32 / 4.0));
        }
    }

    fn release(&mut self, at: Pos2) {
        self.button(at, false);
        self.0.event(Event::PointerGone);
        self.settle();
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.hold_and_move(from, to);
        self.release(to);
    }

    /// Clicks through a menu's entries, each found by the start of its label.
    fn choose(&mut self, path: &[&str]) {
        for name in path {
            let is_entry = |node: &egui_kittest::kittest::AccessKitNode| {
                let label = node.label().unwrap_or_default();
                node.role() == egui::accesskit::Role::Button
                    && label.trim_start_matches(['✓', ' ']).starts_with(name)
            };
            self.0.get_all_by(is_entry).last().unwrap().click();
            self.settle();
        }
    }

    fn selected(&self) -> Vec<Label> {
        self.app().canvas.marks.selected.iter().copied().collect()
    }

    fn error(&self) -> &str {
        match &self.app().messages.error {
            Some(text) if self.shows(text) => text,
            other => panic!("no error is shown: {other:?}"),
        }
    }
}

#[test]
fn no_two_commands_share_a_key_and_every_key_is_in_a_menu() {
    let in_menus: std::collections::HashSet<_> =
        menus::commands().flat_map(|command| command.shortcuts).collect();
    let bound = RunCommand::KEYS.len()
        + ViewCommand::KEYS.len()
        + CanvasCommand::KEYS.len()
        + EditCommand::KEYS.len()
        + FileCommand::KEYS.len()
        + LabCommand::KEYS.len()
        + TeachCommand::KEYS.len()
        + WriteCommand::KEYS.len()
        + ShellCommand::KEYS.len();
    assert_eq!(in_menus.len(), bound);
}

#[test]
fn every_example_opens_from_the_menu_and_reaches_its_end() {
    let mut window = Window::demo();
    for example in examples::ALL.iter().rev() {
        window.choose(&["File", "Examples", example.title()]);
        assert_eq!((window.app().document.title(), window.round()), (example.title(), 0));
        window.press(Key::End);
        assert_eq!(
            window.shows("Everyone is informed"),
            window.now().journal().informed_at.is_some()
        );
    }
}

#[test]
fn paused_and_untouched_the_window_asks_for_no_redraw() {
    let mut window = Window::demo();
    window.press(Key::ArrowRight);
    window.0.run_steps(30);
    let delay = window.0.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay;
    assert_eq!(delay, std::time::Duration::MAX);
}
