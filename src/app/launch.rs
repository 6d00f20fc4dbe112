//! Opens the native window.

use std::path::PathBuf;

use super::App;
use super::state::origin::Origin;
use super::state::preferences::LEAST_WINDOW_SIZE;
use super::views::style;
use crate::lesson::Opened;
use crate::scenario::{Overrides, examples, unfinished};

const APP_ID: &str = "sinrlab";
const ICON: &[u8] = include_bytes!("../../assets/icon.png");

/// Returns when the window is closed, or with the reason why it could not open.
pub fn open(opened: Opened, file: Option<PathBuf>, overrides: Overrides) -> Result<(), String> {
    #[cfg(target_os = "linux")]
    check_display()?;
    let mut origin = file.map(|file| Origin::new(file, overrides));
    let (mut app, lesson) = match opened {
        Opened::Scenario(loaded) => (App::new(loaded, origin.take()), None),
        Opened::Lesson(lesson) => {
            let demo = examples::ALL[0].load(&Overrides::default());
            (App::new(demo.map_err(|error| error.to_string())?, None), Some(lesson))
        }
    };
    app.state.system_dialogs = true;
    let folder = eframe::storage_dir(APP_ID);
    if let Some(folder) = &folder {
        app.state.remember_in(folder.clone());
    }
    if let Some(lesson) = lesson {
        origin.iter().for_each(|origin| app.state.preferences.note_recent(origin.path()));
        app.state.begin_lesson(lesson, origin);
    }
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_inner_size(app.state.preferences.window.unwrap_or_default().size())
            .with_min_inner_size(LEAST_WINDOW_SIZE)
            .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
            .with_app_id(APP_ID),
        renderer: eframe::Renderer::Glow,
        // The settings hold the window's shape. eframe's own record of it divides the size by the
        // interface's scale and keeps full screen, so it is sent to a file that is never written.
        persist_window: false,
        persistence_path: folder.map(|folder| folder.join("unused")),
        ..Default::default()
    };
    let create = |context: &eframe::CreationContext| {
        style::install(&context.egui_ctx);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    let ended = eframe::run_native(APP_ID, options, Box::new(create));
    // A cancelled export may not have noticed yet.
    unfinished::remove_all_and(|| ());
    ended.map_err(|error| match error {
        // Its own text is a line number in another crate's source.
        eframe::Error::WinitEventLoop(_) => "the display does not answer".to_owned(),
        other => other.to_string(),
    })
}

#[cfg(target_os = "linux")]
fn check_display() -> Result<(), String> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET") {
        Ok(())
    } else if !is_set("DISPLAY") {
        Err("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)".to_owned())
    } else if xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
        // The windowing library would panic.
        Err("the library libxkbcommon-x11 is not installed".to_owned())
    } else {
        Ok(())
    }
}
