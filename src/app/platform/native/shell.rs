//! The window that holds the app.

use std::path::PathBuf;

use egui::{Context, Vec2, ViewportCommand};

use crate::scenario::unfinished;

/// A page has links and copies of itself, but no recent files and nothing to quit.
pub const IS_PAGE: bool = false;

const APP_ID: &str = "sinrlab";
const ICON: &[u8] = include_bytes!("../../../../assets/icon.png");

/// Before anything else. Says why no window could open.
pub fn prepare() -> Result<(), String> {
    #[cfg(target_os = "linux")]
    check_display()?;
    keep_freed_memory();
    Ok(())
}

/// Each frame of a large network frees megabytes of triangles. glibc would hand them back to the
/// system, and the next frame would fault every page in again.
pub fn keep_freed_memory() {
    // SAFETY: it only sets two thresholds of the allocator.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 96 << 20);
    }
}

/// For settings, answers and unsaved work.
pub fn memory_folder() -> Option<PathBuf> {
    eframe::storage_dir(APP_ID)
}

/// Returns when the window is closed, or with the reason why it could not open.
pub fn run(
    size: Vec2,
    least_size: Vec2,
    create: eframe::AppCreator<'static>,
) -> Result<(), String> {
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_inner_size(size)
            .with_min_inner_size(least_size)
            .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
            .with_app_id(APP_ID),
        renderer: eframe::Renderer::Glow,
        // The settings hold the window's shape. eframe's own record of it divides the size by the
        // interface's scale and keeps full screen, so it is sent to a file that is never written.
        persist_window: false,
        persistence_path: memory_folder().map(|folder| folder.join("unused")),
        // The Quit of macOS's default menu ends the program at once. Without it, Cmd+Q is our key.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            use winit::platform::macos::EventLoopBuilderExtMacOS;
            builder.with_default_menu(false);
        })),
        ..Default::default()
    };
    let ended = eframe::run_native(APP_ID, options, create);
    // A cancelled export may not have noticed yet.
    unfinished::remove_all_and(|| ());
    ended.map_err(|error| match error {
        // Its own text is a line number in another crate's source.
        eframe::Error::WinitEventLoop(_) => "the display does not answer".to_owned(),
        other => other.to_string(),
    })
}

pub fn set_title(context: &Context, title: &str) {
    context.send_viewport_cmd(ViewportCommand::Title(title.to_owned()));
}

pub fn set_fullscreen(context: &Context, is_full: bool) {
    context.send_viewport_cmd(ViewportCommand::Fullscreen(is_full));
}

/// If there is any text, it comes as input in a later frame.
pub fn request_paste(context: &Context) {
    context.send_viewport_cmd(ViewportCommand::RequestPaste);
}

/// Here it is among the events already.
pub fn add_pasted(_input: &mut egui::RawInput) {}

/// At the start of a frame. Returns the files that have been dropped on the window.
pub fn take_files(context: &Context, _keeps_earlier: bool) -> Vec<PathBuf> {
    context
        .input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect())
}

/// A screen reader finds every widget here, so it need not be told.
pub fn announce(_words: impl FnOnce() -> String) {}

/// These three are the page's: what it is to open, its address, and its own text.
pub fn parcel() -> Option<String> {
    None
}

pub fn address() -> Option<String> {
    None
}

pub fn page() -> String {
    String::new()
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

pub fn copy(context: &Context, text: String) {
    context.copy_text(text);
}

pub fn show_link(_link: &str, _words: &str) {}

/// Here the request to close comes to the app, which asks for itself.
pub fn ask_before_closing(_asks: bool) {}
