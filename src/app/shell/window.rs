//! The window itself: its title, its size, and how large the interface is in it.

use std::time::Duration;

use egui::{Context, Vec2, ViewportCommand, vec2};

use super::state::State;
use crate::app::platform::shell;
use crate::app::settings::{LEAST_WINDOW_SIZE, WindowShape};
use crate::app::widgets::{Screen, room, style};

/// A presentation is laid out this many points high, whatever the screen, which makes the type large.
const PRESENTATION_HEIGHT: f32 = 620.0;
/// What a title bar and a task bar take of the screen.
const DESKTOP_TRIM: Vec2 = vec2(0.0, 80.0);
/// A shape is remembered once it has lasted this long, and not at each step of a resize.
const SETTLING: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Window {
    title: String,
    is_fitted: bool,
    /// And since when.
    shape: Option<(WindowShape, f64)>,
}

impl Window {
    pub fn update(&mut self, state: &mut State, context: &Context) {
        let mark = if state.is_unsaved() { "*" } else { "" };
        let name: &str =
            state.lessons.lesson().map_or(state.title(), |lesson| lesson.title_or_untitled());
        let title = format!("{name}{mark} - sinrlab");
        if title != self.title {
            shell::set_title(context, &title);
            self.title = title;
        }
        self.fit_the_screen(state.workspace.preferences.window, context);
        self.remember_shape(state, context);
        scale_interface(state, context);
    }

    /// Only the desktop knows how much of the screen a window may have, so it is asked for all.
    fn fit_the_screen(&mut self, remembered: Option<WindowShape>, context: &Context) {
        let screen = context.input(|input| input.viewport().monitor_size);
        let Some(screen) = screen.filter(|_| !self.is_fitted) else { return };
        self.is_fitted = true;
        let shape = remembered.unwrap_or_default();
        // A size that the user chose stands, unless it was for a larger screen.
        let trim = if remembered.is_some() { Vec2::ZERO } else { DESKTOP_TRIM };
        let room = (screen * context.zoom_factor()).round() - trim;
        if shape.is_maximized || shape.size().x > room.x || shape.size().y > room.y {
            context.send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        if LEAST_WINDOW_SIZE.x > room.x || LEAST_WINDOW_SIZE.y > room.y {
            let least = LEAST_WINDOW_SIZE.min(room) / context.zoom_factor();
            context.send_viewport_cmd(ViewportCommand::MinInnerSize(least));
        }
    }

    fn remember_shape(&mut self, state: &mut State, context: &Context) {
        let (viewport, time) = context.input(|input| (input.viewport().clone(), input.time));
        let is_special = viewport.fullscreen == Some(true) || viewport.minimized == Some(true);
        if is_special || state.lessons.presenting.is_some() || !self.is_fitted {
            self.shape = None;
            return;
        }
        let shape = if viewport.maximized == Some(true) {
            WindowShape {
                is_maximized: true,
                ..state.workspace.preferences.window.unwrap_or_default()
            }
        } else {
            let size = unscaled_size(context).round();
            WindowShape { width: size.x as u16, height: size.y as u16, is_maximized: false }
        };
        self.shape.take_if(|seen| seen.0 != shape);
        let since = self.shape.get_or_insert((shape, time)).1;
        if time - since >= SETTLING.as_secs_f64() {
            state.workspace.preferences.window = Some(shape);
        } else if state.workspace.preferences.window != Some(shape) {
            context.request_repaint_after(SETTLING / 4);
        }
    }
}

fn unscaled_size(context: &Context) -> Vec2 {
    context.viewport_rect().size() * context.zoom_factor()
}

fn scale_interface(state: &State, context: &Context) {
    let size = unscaled_size(context);
    let chosen = f32::from(state.workspace.preferences.scale_within(size)) / 100.0;
    // A presentation is laid out in shares of the screen, which larger type would overflow.
    let for_slides = (size.y / PRESENTATION_HEIGHT).max(1.0);
    let is_in_lab: bool = state.workspace.messages.screen == Some(Screen::Lab);
    let is_phone = room::is_phone(context);
    let chosen = if is_phone { room::PHONE_ZOOM } else { chosen };
    let zoom = if state.lessons.presenting.is_some() && !is_in_lab && !is_phone {
        for_slides
    } else {
        chosen
    };
    let target = if is_phone { room::PHONE_TARGET } else { style::CONTROL_HEIGHT };
    if context.global_style().spacing.interact_size.y != target {
        context.all_styles_mut(|style| style.spacing.interact_size.y = target);
    }
    if (zoom - context.zoom_factor()).abs() > 0.02
        || (zoom == chosen && zoom != context.zoom_factor())
    {
        context.set_zoom_factor(zoom);
    }
}
