//! The network in the middle of the window.

use egui::accesskit::Role;
use egui::{Painter, Rect, Sense, Ui, WidgetInfo};

use super::state::{Canvas, Drag, View, fitting_layers};
use super::subject::Subject;
use super::{pointer, scroll, toolbar};
use crate::app::widgets::{Commands, glossary_text, mesh_batch, paint, room, style};
use crate::explain::theorems::Theorem;
use crate::scene::shape::{Sketch, Stroke};
use crate::scene::{self, Camera, Layer, Look, Motion};

/// Takes all the room there is.
pub fn show(ui: &mut Ui, canvas: &mut Canvas, subject: Subject, commands: &mut Commands) {
    let (snapshot, theme) = (subject.shown.snapshot(), style::theme(ui));
    let (whole, protocol) = (ui.available_rect_before_wrap(), snapshot.run.setup().protocol);
    let is_race: bool = canvas.marks.theorem == Some(Theorem::Pipelining)
        && Theorem::Pipelining.needs(protocol).is_none();
    let (frame, lower) = whole.split_top_bottom_at_fraction(if is_race { 0.5 } else { 1.0 });
    let subject = Subject {
        layers: subject.layers.with(Layer::Legend, subject.layers.shows(Layer::Legend) && !is_race),
        ..subject
    };
    let response = ui.allocate_rect(frame, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Network"));
    let names_marks =
        !subject.has_toolbar && subject.layers.shows(Layer::Legend) && !room::is_phone(ui.ctx());
    let layers = fitting_layers(subject.layers, frame);
    let layers = layers.with(Layer::Legend, layers.shows(Layer::Legend) && subject.has_toolbar);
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
        names_marks,
    };
    let is_peeking: bool =
        canvas.peeks_at_legend && subject.has_toolbar && layers != subject.layers;
    let legend_place: Option<Rect> =
        is_peeking.then(|| frame.with_min_x(frame.min.x + toolbar::TOOLBAR_WIDTH));
    let (mut sketch, legend) = if subject.scenario.is_blank() {
        (scene::draw_blank(&subject.scenario.model, look), Sketch::default())
    } else {
        scene::draw_apart(snapshot, look, legend_place)
    };
    if let Some(at) = coming {
        scene::coming_node(subject.scenario, at, look, &mut sketch);
    }
    if let Some(Drag::Box([from, to])) = canvas.drag {
        let (fill, edge) = (theme.accent.gamma_multiply(0.1), Stroke::solid(1.0, theme.accent));
        sketch.rect(Rect::from_two_pos(from, to), 0.0, fill, edge);
    }
    // In a presentation, a resting pointer must not cover the picture.
    if canvas.drag.is_none() && subject.has_toolbar {
        glossary_text::explain_pointed_text(&response, &sketch);
    }
    mesh_batch::expect(ui.ctx(), sketch.shapes.len() > mesh_batch::LEAST);
    paint::sketch(&ui.painter_at(frame), sketch);
    if let Some(twin) = subject.twin.filter(|_| is_race) {
        let look = Look { frame: lower, motion: &Motion::STILL, ..look };
        paint::sketch(&ui.painter_at(lower), scene::draw(twin, look));
        ui.painter().hline(whole.x_range(), lower.top(), (2.0, theme.soft_ink));
    }
    if let Some(place) = legend_place {
        paint::sketch(&Painter::new(ui.ctx().clone(), ui.layer_id(), place), legend);
    }
    canvas.motion = Some(motion).filter(|motion| *motion != Motion::STILL);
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
            let toolbar = if subject.has_toolbar { toolbar::TOOLBAR_WIDTH } else { 0.0 };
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
