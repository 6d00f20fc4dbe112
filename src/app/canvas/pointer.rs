//! What the pointer does on the canvas.

use egui::{CursorIcon, PointerButton, Pos2, Response};

use super::{Tool, View};
use crate::app::command::{Command, Commands};
use crate::app::edit::Edit;
use crate::app::{App, widgets};
use crate::sim::Label;
use crate::sim::geometry::Point;

const LEAST_HIT_RADIUS: f32 = 8.0;
/// Points of scrolling that zoom by a factor of e.
const SCROLL_PER_ZOOM: f32 = 300.0;

pub enum Drag {
    Ground,
    /// Where the pointer and the nodes were when it began.
    Nodes {
        grabbed: Label,
        from: Point,
        origins: Vec<(Label, Point)>,
    },
}

pub fn handle(app: &mut App, view: &mut View, response: &Response, commands: &mut Commands) {
    zoom(view, response);
    if response.drag_started() {
        app.canvas.drag = Some(begin_drag(app, view, response));
    }
    if response.dragged() || response.drag_stopped() {
        continue_drag(app, view, response, commands);
    }
    if !response.dragged() {
        app.canvas.drag = None;
    }
    app.canvas.marks.range_of = match app.canvas.drag {
        Some(Drag::Nodes { grabbed, .. }) => Some(grabbed),
        _ => None,
    };
    let pointer = response.interact_pointer_pos().or(response.hover_pos());
    let under = pointer.and_then(|at| node_at(app, view, at));
    if let Some(at) = pointer {
        click(
            app,
            response,
            view.camera.tidy(view.camera.to_plane(at, view.frame)),
            under,
            commands,
        );
        response.ctx.set_cursor_icon(match (&app.canvas.drag, app.canvas.tool, under) {
            (Some(_), ..) => CursorIcon::Grabbing,
            (None, Tool::Add, None) => CursorIcon::Crosshair,
            (None, Tool::Delete | Tool::Rumour, Some(_)) => CursorIcon::PointingHand,
            (None, _, Some(_)) => CursorIcon::Grab,
            (None, _, None) => CursorIcon::Default,
        });
    }
    response.context_menu(|ui| {
        for command in
            [Command::GiveRumour, Command::TakeRumour, Command::DeleteSelected, Command::Fit]
        {
            widgets::menu_item(app, ui, commands, command);
        }
    });
}

fn zoom(view: &mut View, response: &Response) {
    let Some(pivot) = response.hover_pos() else { return };
    let factor = response.ctx.input(|input| {
        input.zoom_delta() * (input.smooth_scroll_delta().y / SCROLL_PER_ZOOM).exp()
    });
    if factor != 1.0 {
        view.camera.zoom(factor, pivot, view.frame);
        view.fitted_to = None;
    }
}

fn node_at(app: &App, view: &View, at: Pos2) -> Option<Label> {
    let reach = (1.3 * view.camera.node_radius()).max(LEAST_HIT_RADIUS);
    (app.document.scenario().stations.iter())
        .map(|station| {
            (view.camera.to_screen(station.position, view.frame).distance(at), station.label)
        })
        .filter(|candidate| candidate.0 <= reach)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|nearest| nearest.1)
}

fn begin_drag(app: &App, view: &View, response: &Response) -> Drag {
    // By the time a press counts as a drag, the pointer may have left the node.
    let pressed = response.ctx.input(|input| input.pointer.press_origin());
    let pressed = pressed.filter(|_| response.dragged_by(PointerButton::Primary));
    let Some((at, grabbed)) = pressed.and_then(|at| Some((at, node_at(app, view, at)?))) else {
        return Drag::Ground;
    };
    let stations = app.document.scenario().stations.iter();
    Drag::Nodes {
        grabbed,
        from: view.camera.to_plane(at, view.frame),
        origins: stations.filter(|s| s.label == grabbed).map(|s| (s.label, s.position)).collect(),
    }
}

fn continue_drag(app: &App, view: &mut View, response: &Response, commands: &mut Commands) {
    match (&app.canvas.drag, response.interact_pointer_pos()) {
        (Some(Drag::Nodes { from, origins, .. }), Some(at)) => {
            if response.drag_started()
                || response.ctx.input(|input| input.pointer.delta() != egui::Vec2::ZERO)
            {
                let to = view.camera.to_plane(view.frame.clamp(at), view.frame);
                let shift = view.camera.tidy(Point::new(to.x - from.x, to.y - from.y));
                let moved = |&(label, at): &(Label, Point)| {
                    (label, view.camera.tidy(Point::new(at.x + shift.x, at.y + shift.y)))
                };
                commands.push(Command::Edit(Edit::Move(origins.iter().map(moved).collect())));
            }
        }
        _ => {
            view.camera.pan(response.drag_delta());
            view.fitted_to = None;
        }
    }
}

fn click(
    app: &App,
    response: &Response,
    point: Point,
    under: Option<Label>,
    commands: &mut Commands,
) {
    if response.secondary_clicked() {
        commands.push(Command::Select(Vec::from_iter(under)));
    }
    if !response.clicked() {
        return;
    }
    let shift = response.ctx.input(|input| input.modifiers.shift);
    commands.push(match (app.canvas.tool, under) {
        (Tool::Add, None) => Command::Edit(Edit::Add(point)),
        (Tool::Move, None) if response.double_clicked() => Command::Edit(Edit::Add(point)),
        (Tool::Delete, Some(label)) => Command::Edit(Edit::Delete(vec![label])),
        (Tool::Rumour, Some(label)) => {
            Command::Edit(Edit::AddRumours(vec![label], if shift { -1 } else { 1 }))
        }
        _ => Command::Select(Vec::from_iter(under)),
    });
}
