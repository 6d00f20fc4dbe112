//! One round of a run, fitted into part of the lab.

use egui::accesskit::Role;
use egui::{Sense, StrokeKind, Ui, Vec2, WidgetInfo};

use crate::app::canvas::state::fitting_layers;
use crate::app::widgets::{paint, style};
use crate::explain::snapshot::Snapshot;
use crate::scenario::Names;
use crate::scene::{self, Camera, Layer, Layers, Look, Marks, Motion};

pub struct Picture<'a> {
    pub name: &'a str,
    pub snapshot: &'a Snapshot,
    pub names: &'a Names,
}

impl Picture<'_> {
    pub fn show(self, ui: &mut Ui, size: Vec2) {
        let (theme, snapshot) = (style::theme(ui), self.snapshot);
        let (frame, response) = ui.allocate_exact_size(size, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, self.name));
        let layers = Layers::default().with(Layer::Turn, false);
        let layers: Layers = fitting_layers(layers, frame);
        let look = Look {
            frame,
            camera: Camera::fit(snapshot.network(), frame, scene::free_area(layers, frame)),
            layers,
            theme,
            marks: &Marks::default(),
            motion: &Motion::STILL,
            names: self.names,
            is_on_screen: true,
            names_marks: false,
        };
        let painter = ui.painter_at(frame);
        painter.rect_filled(frame, 0.0, theme.ground);
        paint::sketch(&painter, scene::draw(snapshot, look));
        painter.rect_stroke(frame, 0.0, (1.0, theme.border), StrokeKind::Inside);
    }
}
