//! The network in the middle of the window.

mod overlays;
mod pointer;

use egui::accesskit::Role;
use egui::{CentralPanel, Frame, Rect, Sense, Ui, WidgetInfo};

use self::pointer::Drag;
use super::animation::Animation;
use super::command::Commands;
use super::{App, paint};
use crate::scene::shape::Pen;
use crate::scene::{self, Camera, Layer, Layers, Look, Marks, Motion};
use crate::sim::radio::network::Network;

const LEAST_FREE_SHARE: f32 = 0.76;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Move,
    Select,
    Add,
    Delete,
    Rumour,
}

impl Tool {
    pub const ALL: [Self; 5] = [Self::Move, Self::Select, Self::Add, Self::Delete, Self::Rumour];

    /// The title, and how to use it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Move => {
                ("Move nodes", "Drag a node to move it, or the ground to pan. Scroll to zoom.")
            }
            Self::Select => {
                ("Select nodes", "Drag a box around nodes, then drag one to move them all.")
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
    animation: Animation,
    /// The run has been replaced, so there is nothing to animate from.
    is_cut: bool,
    /// What moved in the last frame.
    pub motion: Option<Motion>,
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

    pub fn hold_still(&mut self) {
        self.is_cut = true;
    }

    /// Fits the view again if it was fitted and no longer is, as after undoing a generator.
    pub fn keep_in_view(&mut self, network: &Network) {
        let Some(View { camera, frame, fitted_to }) = self.view else { return };
        let spots =
            network.stations().iter().map(|station| camera.to_screen(station.position, frame));
        if fitted_to.is_some()
            && spots.filter(|&at| frame.contains(at)).count() + 1 < network.node_count()
        {
            self.fit();
        }
    }

    pub fn zoom(&mut self, factor: f32) {
        if let Some(view) = &mut self.view {
            view.camera.zoom(factor, view.frame.center(), view.frame);
            view.fitted_to = None;
        }
    }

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
        let moving = app.preferences.animates && !std::mem::take(&mut app.canvas.is_cut);
        let moment = &app.sandbox.as_ref().unwrap_or(app.player.snapshot()).moment;
        let motion = app.canvas.animation.motion(moment, moving, ui.ctx());
        let look = Look {
            frame,
            camera: view.camera,
            layers: layers(app, frame),
            theme: app.theme,
            marks: &app.canvas.marks,
            motion: &motion,
            names: &app.document.scenario().names,
        };
        let mut sketch = scene::draw(app.snapshot(), look);
        if let Some(Drag::Box(corners)) = app.canvas.drag {
            let accent = app.theme.accent;
            sketch.rect(
                Rect::from_two_pos(corners[0], corners[1]),
                0.0,
                accent.gamma_multiply(0.1),
                Pen::solid(1.0, accent),
            );
        }
        paint::sketch(&ui.painter_at(frame), sketch);
        app.canvas.motion = Some(motion).filter(|motion| *motion != Motion::STILL);
        overlays::show(app, ui, frame, commands);
    });
}

/// In a cramped canvas the legend gives way to the network.
pub fn layers(app: &App, frame: Rect) -> Layers {
    let layers = app.layout.layers;
    let is_cramped = scene::free_area(app.snapshot(), layers, frame).height()
        < LEAST_FREE_SHARE * frame.height();
    layers.with(Layer::Legend, layers.shows(Layer::Legend) && !is_cramped)
}

/// A fitted view stays fitted when the window changes size, but never moves during an edit.
fn settle_view(app: &App, frame: Rect) -> View {
    match app.canvas.view {
        Some(view) if view.fitted_to.is_none_or(|fitted| fitted == frame) => View { frame, ..view },
        _ => {
            let toolbar = if app.presenting.is_some() { 0.0 } else { overlays::TOOLBAR_WIDTH };
            let area = scene::free_area(app.snapshot(), layers(app, frame), frame);
            let area = area.with_min_x(area.min.x + toolbar);
            View {
                camera: Camera::fit(app.snapshot().network(), frame, area),
                frame,
                fitted_to: Some(frame),
            }
        }
    }
}
