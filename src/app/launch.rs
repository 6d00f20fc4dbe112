//! Opens the native window.

use std::path::PathBuf;

use super::App;
use super::views::style;
use crate::lesson::Opened;
use crate::scenario::{Overrides, examples};

const APP_ID: &str = "sinrlab";
const ICON: &[u8] = include_bytes!("../../assets/icon.png");
const WINDOW_SIZE: [f32; 2] = [1280.0, 720.0];
const LEAST_WINDOW_SIZE: [f32; 2] = [800.0, 500.0];

/// Returns when the window is closed, or with the reason why it could not open.
pub fn open(opened: Opened, file: Option<PathBuf>) -> Result<(), String> {
    #[cfg(target_os = "linux")]
    check_display()?;
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_inner_size(WINDOW_SIZE)
            .with_min_inner_size(LEAST_WINDOW_SIZE)
            .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
            .with_app_id(APP_ID),
        renderer: eframe::Renderer::Glow,
        ..Default::default()
    };
    let (loaded, file, lesson) = match opened {
        Opened::Scenario(loaded) => (Ok(loaded), file, None),
        Opened::Lesson(lesson) => {
            (examples::ALL[0].load(&Overrides::default()), None, Some(lesson))
        }
    };
    let mut app = App::new(loaded.map_err(|error| error.to_string())?, file);
    app.state.system_dialogs = true;
    if let Some(folder) = eframe::storage_dir(APP_ID) {
        app.state.remember_in(folder);
    }
    if let Some(lesson) = lesson {
        app.state.begin_lesson(lesson);
    }
    let create = |context: &eframe::CreationContext| {
        style::install(&context.egui_ctx);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native(APP_ID, options, Box::new(create)).map_err(|error| match error {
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
