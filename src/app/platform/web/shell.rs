//! The page that holds the app.

use std::path::PathBuf;

use egui::{Context, Event, RawInput, Vec2};
use wasm_bindgen::closure::Closure;

use super::files::{Browser, MEMORY};
use super::host;
pub use super::host::{ask_before_closing, page, parcel, show_link};
use crate::scenario::disk;

pub const IS_PAGE: bool = true;

pub fn prepare() -> Result<(), String> {
    std::panic::set_hook(Box::new(|panic| host::fail(&panic.to_string())));
    disk::STAND_IN.get_or_init(|| &Browser);
    Ok(())
}

pub fn memory_folder() -> Option<PathBuf> {
    host::can_keep().then(|| MEMORY.into())
}

/// Returns at once. The page has its own size, and says itself if the app cannot start.
pub fn run(
    _size: Vec2,
    _least_size: Vec2,
    create: eframe::AppCreator<'static>,
) -> Result<(), String> {
    let create = |creation: &eframe::CreationContext| {
        let context: Context = creation.egui_ctx.clone();
        host::listen(Closure::<dyn Fn()>::new(move || context.request_repaint()).into_js_value());
        create(creation)
    };
    wasm_bindgen_futures::spawn_local(async {
        let options = eframe::WebOptions { dithering: false, ..Default::default() };
        match eframe::WebRunner::new().start(host::canvas(), options, Box::new(create)).await {
            Ok(()) => host::started(),
            Err(error) => host::fail(&error.as_string().unwrap_or_else(|| format!("{error:?}"))),
        }
    });
    Ok(())
}

pub fn set_title(_context: &Context, title: &str) {
    host::set_title(title);
}

pub fn set_fullscreen(_context: &Context, is_full: bool) {
    host::set_fullscreen(is_full);
}

pub fn request_paste(_context: &Context) {
    host::request_paste();
}

/// Adds a text that was asked for.
pub fn add_pasted(input: &mut RawInput) {
    input.events.extend(host::pasted().map(Event::Paste));
}

/// Returns the files that have been picked or dropped.
pub fn take_files(_context: &Context, keeps_earlier: bool) -> Vec<PathBuf> {
    host::arrivals(keeps_earlier).into_iter().map(PathBuf::from).collect()
}

/// To a screen reader the canvas is blank, so the page tells it.
pub fn announce(words: impl FnOnce() -> String) {
    host::announce(&words());
}

pub fn address() -> Option<String> {
    Some(host::address())
}

pub fn copy(_context: &Context, text: String) {
    host::copy(&text);
}
