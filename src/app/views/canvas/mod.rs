//! The network in the middle of the window.

pub mod overlays;
mod pointer;
mod scroll;

use egui::accesskit::Role;
use egui::{Painter, Rect, Sense, Ui, WidgetInfo};

use super::{crowd, glossed, paint, style};
use crate::app::commands::Commands;
use crate::app::state::canvas::{Canvas, Drag, View, fitting_layers};
use crate::app::state::preferences::Preferences;
use crate::app::state::shown::Shown;
use crate::scenario::Scenario;
use crate::scene::shape::{Pen, Sketch};
use crate::scene::{self, Camera, Layers, Look, Motion};
use crate::sim::Label;

/// What the canvas draws, and how.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub shown: Shown<'a>,
    pub scenario: &'a Scenario,
    /// The nodes that a lesson points out. They are selected, but not to be moved as one.
    pub highlight: &'a [Label],
    pub layers: Layers,
    /// For a legend that has been folded away from the picture.
    pub legend_place: Option<Rect>,
    pub preferences: &'a Preferences,
    pub has_toolbar: bool,
    pub asks_what_if: bool,
    /// The lab leaves only a dim margin of it, which is not worth a large network's time.
    pub is_covered: bool,
}

/// Takes all the room there is, and returns it.
pub fn show(ui: &mut Ui, canvas: &mut Canvas, subject: Subject, commands: &mut Commands) -> Rect {
    let (snapshot, theme) = (subject.shown.snapshot(), style::theme(ui));
    let (frame, response) = ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Network"));
    let layers = fitting_layers(subject.layers, frame);
    let mut view = settle_view(canvas, Subject { layers, ..subject }, frame);
    scroll::handle(canvas, &mut view, &response);
    let coming = pointer::handle(canvas, subject, &mut view, &response, commands);
    canvas.set_view(view);
    let motion = canvas.animate(&snapshot.moment, subject.preferences.animates, ui.ctx());
    let look = Look {
        frame,
        camera: view.camera,
        layers,
        theme,
        marks: &canvas.marks,
        motion: &motion,
        names: &subject.scenario.names,
        is_on_screen: true,
    };
    let is_peeking: bool =
        canvas.peeks_at_legend && subject.has_toolbar && layers != subject.layers;
    let legend_place: Option<Rect> = subject
        .legend_place
        .or(is_peeking.then(|| frame.with_min_x(frame.min.x + overlays::TOOLBAR_WIDTH)));
    let (mut sketch, legend) = if subject.scenario.is_blank() || subject.is_covered {
        (scene::draw_blank(&subject.scenario.model, look), Sketch::default())
    } else {
        scene::draw_apart(snapshot, look, legend_place)
    };
    if let Some(at) = coming {
        scene::coming_node(subject.scenario, at, look, &mut sketch);
    }
    if let Some(Drag::Box([from, to])) = canvas.drag {
        let (fill, edge) = (theme.accent.gamma_multiply(0.1), Pen::solid(1.0, theme.accent));
        sketch.rect(Rect::from_two_pos(from, to), 0.0, fill, edge);
    }
    // In a presentation, a resting pointer must not cover the picture.
    if canvas.drag.is_none() && subject.has_toolbar {
        glossed::explain_pointed_text(&response, &sketch);
    }
    crowd::expect(ui.ctx(), sketch.shapes.len() > crowd::LEAST);
    paint::sketch(&ui.painter_at(frame), sketch);
    if let Some(place) = legend_place {
        paint::sketch(&Painter::new(ui.ctx().clone(), ui.layer_id(), place), legend);
    }
    canvas.motion = Some(motion).filter(|motion| *motion != Motion::STILL);
    frame
}

/// A fitted view stays fitted when the window changes size, but never moves during an edit.
fn settle_view(canvas: &Canvas, subject: Subject, frame: Rect) -> View {
    match canvas.view() {
        Some(view) if view.fitted_to.is_none_or(|fitted| fitted == frame) => View { frame, ..view },
        _ if subject.scenario.is_blank() => View {
            camera: Camera::over_nothing(subject.scenario.model.range, frame),
            frame,
            fitted_to: None,
        },
        _ => {
            let snapshot = subject.shown.snapshot();
            let toolbar = if subject.has_toolbar { overlays::TOOLBAR_WIDTH } else { 0.0 };
            let area = scene::free_area(subject.layers, frame);
            let area = area.with_min_x(area.min.x + toolbar);
            View {
                camera: Camera::fit_part(snapshot.network(), &canvas.framed, frame, area),
                frame,
                fitted_to: Some(frame),
            }
        }
    }
}
