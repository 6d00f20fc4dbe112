//! The network in the middle of the window.

mod overlays;
mod pointer;

use egui::accesskit::Role;
use egui::{CentralPanel, Frame, Rect, Sense, Ui, WidgetInfo};

use self::pointer::Drag;
use super::command::Commands;
use super::{App, paint};
use crate::scene::{self, Camera, Look, Marks};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Move,
    Add,
    Delete,
    Rumour,
}

impl Tool {
    pub const ALL: [Self; 4] = [Self::Move, Self::Add, Self::Delete, Self::Rumour];

    /// The title, and how to use it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Move => {
                ("Move nodes", "Drag a node to move it, or the ground to pan. Scroll to zoom.")
            }
            Self::Add => ("Add nodes", "Click where a node should be."),
            Self::Delete => ("Delete nodes", "Click a node to delete it."),
            Self::Rumour => {
                ("Give rumours", "Click a node to give it a rumour; Shift-click to take one away.")
            }
        }
    }
}

#[derive(Default)]
pub struct Canvas {
    pub tool: Tool,
    pub marks: Marks,
    /// `None` asks for a fit.
    view: Option<View>,
    drag: Option<Drag>,
}

#[derive(Clone, Copy)]
pub struct View {
    pub camera: Camera,
    pub frame: Rect,
    /// The frame that the camera was fitted to, until the user pans or zooms.
    fitted_to: Option<Rect>,
}

impl Canvas {
    pub fn fit(&mut self) {
        self.view = None;
    }

    pub fn zoom(&mut self, factor: f32) {
        if let Some(view) = &mut self.view {
            view.camera.zoom(factor, view.frame.center(), view.frame);
            view.fitted_to = None;
        }
    }

    #[cfg(test)]
    pub fn view(&self) -> Option<View> {
        self.view
    }
}

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Commands) {
    CentralPanel::no_frame().frame(Frame::new().fill(app.theme.ground)).show(ui, |ui| {
        let (frame, response) =
            ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Network"));
        let mut view = settle_view(app, frame);
        pointer::handle(app, &mut view, &response, commands);
        app.canvas.view = Some(view);
        paint::sketch(
            &ui.painter_at(frame),
            scene::draw(app.player.subject(), look(app, view.camera, frame)),
        );
        overlays::show(app, ui, frame, commands);
    });
}

fn look(app: &App, camera: Camera, frame: Rect) -> Look<'_> {
    Look { frame, camera, layers: app.layers, theme: app.theme, marks: &app.canvas.marks }
}

/// A fitted view stays fitted when the window changes size, but never moves during an edit.
fn settle_view(app: &App, frame: Rect) -> View {
    match app.canvas.view {
        Some(view) if view.fitted_to.is_none_or(|fitted| fitted == frame) => View { frame, ..view },
        _ => {
            let subject = app.player.subject();
            let area = scene::free_area(subject, app.layers, frame);
            let area = area.with_min_x(area.min.x + overlays::TOOLBAR_WIDTH);
            View {
                camera: Camera::fit(&subject.run.setup().network, frame, area),
                frame,
                fitted_to: Some(frame),
            }
        }
    }
}
