//! What the pointer does on the canvas.

use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Vec2};

use super::commands::CanvasCommand;
use super::edit_commands::EditCommand;
use super::state::{Canvas, Drag, Tool, View};
use super::subject::Subject;
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Command, Commands};
use crate::explain::snapshot::Snapshot;
use crate::scenario::Scenario;
use crate::sim::radio::channel::{Reception, links_from};
use crate::sim::radio::geometry::Point;
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, NodeIndex};

const LEAST_HIT_RADIUS: f32 = 8.0;
/// Among more, only a transmitter's can be picked.
const MOST_LINKS_TO_PICK_FROM: usize = 200_000;
const LINK_HIT_DISTANCE: f32 = 9.0;
/// In ranges.
const SNAP: f64 = 0.25;

/// Returns where a click would add a node.
pub fn handle(
    canvas: &mut Canvas,
    subject: Subject,
    view: &mut View,
    response: &Response,
    commands: &mut Commands,
) -> Option<Point> {
    let mut coming: Option<Point> = None;
    // The first finger of a pinch is the pointer too, and must not carry a node along.
    if response.ctx.multi_touch().is_some() {
        (canvas.drag, canvas.marks.range_of) = (None, None);
        return None;
    }
    if response.drag_started() {
        canvas.drag = Some(begin_drag(canvas, subject, view, response));
    }
    // Escape stops a drag too.
    let is_let_go: bool =
        response.drag_stopped() && response.ctx.input(|input| input.pointer.any_released());
    if let Some(at) = response.interact_pointer_pos().filter(|_| response.dragged() || is_let_go) {
        continue_drag(canvas, subject, view, at, response, commands);
    }
    if !response.dragged() {
        canvas.drag = None;
    }
    canvas.marks.range_of = match &canvas.drag {
        Some(Drag::Nodes { origins, .. }) => origins.first().map(|grabbed| grabbed.0),
        _ => None,
    };
    if let Some(at) = response.interact_pointer_pos().or(response.hover_pos()) {
        let under = node_at(canvas, subject.scenario, view, at);
        if canvas.tool == Tool::Add && under.is_none() && canvas.drag.is_none() {
            coming = Some(place(subject, view, view.camera.to_plane(at, view.frame)));
        }
        commands.extend(point_or_click(canvas, subject, view, response, at, under));
        response.ctx.set_cursor_icon(match (&canvas.drag, canvas.tool, under) {
            (Some(Drag::Box(_)), ..) | (None, Tool::Add | Tool::Select, None) => {
                CursorIcon::Crosshair
            }
            (Some(_), ..) => CursorIcon::Grabbing,
            (None, Tool::Delete | Tool::Rumour, Some(_)) => CursorIcon::PointingHand,
            (None, _, Some(_)) => CursorIcon::Grab,
            (None, _, None) => CursorIcon::Default,
        });
    }
    response.context_menu(|ui| {
        use EditCommand::{Copy, Cut, DeleteSelected, GiveRumour, Paste, TakeRumour};
        for command in [GiveRumour, TakeRumour, Cut, Copy, Paste, DeleteSelected] {
            widgets::menu_item(ui, commands, command);
        }
        ui.separator();
        widgets::menu_item(ui, commands, EditCommand::Crash);
        widgets::menu_item(ui, commands, EditCommand::TurnRadioOff);
        ui.separator();
        widgets::menu_item(ui, commands, ViewCommand::ToggleNodesEye);
        widgets::menu_item(ui, commands, CanvasCommand::Fit);
    });
    coming
}

fn on_screen<'a>(
    scenario: &'a Scenario,
    view: &'a View,
) -> impl Iterator<Item = (Label, Pos2)> + 'a {
    let stations = scenario.stations.iter();
    stations.map(|station| (station.label, view.camera.to_screen(station.position, view.frame)))
}

/// The nearest node, and any on the same spot, by ascending label.
fn nodes_at(scenario: &Scenario, view: &View, at: Pos2) -> Vec<Label> {
    let reach = (1.3 * view.camera.node_radius()).max(LEAST_HIT_RADIUS);
    let (aim, within) =
        (view.camera.to_plane(at, view.frame), f64::from(reach) / view.camera.scale);
    let hit = scenario
        .stations
        .iter()
        .filter(|one| one.position.distance_squared(aim) <= within * within);
    let mut near: Vec<(Label, Pos2)> =
        hit.map(|one| (one.label, view.camera.to_screen(one.position, view.frame))).collect();
    let nearest =
        near.iter().map(|node| node.1).min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
    near.retain(|node| nearest.is_some_and(|spot| view.camera.is_one_spot(spot, node.1)));
    near.sort_by_key(|node| node.0);
    near.into_iter().map(|node| node.0).collect()
}

/// Of several on one spot, a selected one is drawn on top, and otherwise the last.
fn node_at(canvas: &Canvas, scenario: &Scenario, view: &View, at: Pos2) -> Option<Label> {
    nodes_at(scenario, view, at)
        .into_iter()
        .max_by_key(|label| canvas.marks.selected.contains(label))
}

/// The link under the pointer. A link that a transmitter uses comes first, and
/// where both ends or neither transmit, the nearer end is the listener.
fn link_at(snapshot: &Snapshot, view: &View, at: Pos2) -> Option<Reception> {
    let (network, air) = (snapshot.network(), &snapshot.moment.air);
    let spot =
        |node: NodeIndex| view.camera.to_screen(network.stations()[node].position, view.frame);
    let reach: f32 = (network.model().reach() * view.camera.scale) as f32 + 2.0 * LINK_HIT_DISTANCE;
    let near = network.nodes().filter(|&node| spot(node).distance_sq(at) <= reach * reach);
    let mut near: Vec<NodeIndex> = near.collect();
    if near.len() * network.max_degree() > MOST_LINKS_TO_PICK_FROM {
        near.retain(|&node| air.sent_by(node).is_some());
    }
    let candidates = near.into_iter().flat_map(|node| links_from(network, node)).filter_map(
        |Reception { sender, listener }| {
            let (from, way) = (spot(sender), spot(listener) - spot(sender));
            let along = ((at - from).dot(way) / way.length_sq()).clamp(0.0, 1.0);
            let away = at.distance(from + along * way);
            let rank = (air.sent_by(sender).is_none(), (away * 10.0) as u32, along < 0.5);
            (away <= LINK_HIT_DISTANCE).then_some((rank, sender, listener))
        },
    );
    let (_, sender, listener) = candidates.min()?;
    Some(Reception { sender, listener })
}

/// Asks why, or while What if is open, loses the reception.
fn click_on_link(subject: Subject, link: Reception) -> Command {
    let snapshot = subject.shown.snapshot();
    let [sender, listener] =
        [link.sender, link.listener].map(|node| snapshot.network().label(node));
    if subject.asks_what_if && snapshot.run.receptions().contains(&link) {
        let lose = Incident::Lose { round: snapshot.moment.round, from: sender, to: listener };
        Edit::AddIncidents(vec![lose]).into()
    } else if subject.asks_what_if && snapshot.moment.air.sent_by(link.sender).is_none() {
        CanvasCommand::Select(Vec::new()).into()
    } else {
        CanvasCommand::AskWhy { sender, listener }.into()
    }
}

fn place(subject: Subject, view: &View, wanted: Point) -> Point {
    let pitch = SNAP * subject.scenario.model.range;
    let snapped = |value: f64| (value / pitch).round() * pitch + 0.0;
    if subject.preferences.snaps {
        Point::new(snapped(wanted.x), snapped(wanted.y))
    } else {
        view.camera.tidy(wanted)
    }
}

fn begin_drag(canvas: &Canvas, subject: Subject, view: &View, response: &Response) -> Drag {
    let scenario: &Scenario = subject.scenario;
    // By the time a press counts as a drag, the pointer may have left the node.
    let (pressed, shift) =
        response.ctx.input(|input| (input.pointer.press_origin(), input.modifiers.shift));
    let Some(at) = pressed.filter(|_| response.dragged_by(PointerButton::Primary)) else {
        return Drag::Ground;
    };
    let Some(grabbed) = node_at(canvas, scenario, view, at) else {
        return if shift || canvas.tool == Tool::Select {
            Drag::Box([at; 2])
        } else {
            Drag::Ground
        };
    };
    let selected = &canvas.marks.selected;
    let is_group: bool = selected.contains(&grabbed)
        && !selected.iter().all(|label| subject.highlight.contains(label));
    let comes_along = |label: Label| label == grabbed || (is_group && selected.contains(&label));
    let stations = scenario.stations.iter().filter(|station| comes_along(station.label));
    let mut origins: Vec<(Label, Point)> =
        stations.map(|station| (station.label, station.position)).collect();
    origins.sort_by_key(|origin| origin.0 != grabbed);
    Drag::Nodes { from: view.camera.to_plane(at, view.frame), origins }
}

fn continue_drag(
    canvas: &mut Canvas,
    subject: Subject,
    view: &mut View,
    at: Pos2,
    response: &Response,
    commands: &mut Commands,
) {
    let has_moved =
        response.drag_started() || response.ctx.input(|input| input.pointer.delta() != Vec2::ZERO);
    match &canvas.drag {
        Some(Drag::Nodes { from, origins }) if has_moved => {
            let (to, origin) =
                (view.camera.to_plane(view.frame.clamp(at), view.frame), origins[0].1);
            let target = place(
                subject,
                view,
                Point::new(origin.x + to.x - from.x, origin.y + to.y - from.y),
            );
            // The others keep their exact places around the grabbed node.
            let moved = |&(label, own): &(Label, Point)| {
                (label, Point::new(target.x + (own.x - origin.x), target.y + (own.y - origin.y)))
            };
            commands.push(Edit::Move(origins.iter().map(moved).collect()).into());
        }
        Some(Drag::Nodes { .. }) => {}
        &Some(Drag::Box([from, _])) => {
            let inside = on_screen(subject.scenario, view)
                .filter(|node| Rect::from_two_pos(from, at).contains(node.1));
            commands.push(CanvasCommand::Select(inside.map(|node| node.0).collect()).into());
            canvas.drag = Some(Drag::Box([from, at]));
        }
        Some(Drag::Ground) | None => {
            view.camera.pan(response.drag_delta());
            view.fitted_to = None;
        }
    }
}

fn point_or_click(
    canvas: &Canvas,
    subject: Subject,
    view: &View,
    response: &Response,
    at: Pos2,
    under: Option<Label>,
) -> Option<Command> {
    let selected = &canvas.marks.selected;
    let is_unselected = under.is_none_or(|label| !selected.contains(&label));
    if response.secondary_clicked() {
        return is_unselected.then(|| CanvasCommand::Select(Vec::from_iter(under)).into());
    }
    let in_sandbox = subject.shown.is_sandbox() && canvas.tool == Tool::Move;
    if !response.clicked() {
        // In the sandbox a click is taken, so pointing picks the listener.
        let listens = |label: &Label| {
            subject.shown.sandbox_transmitters().is_some_and(|sending| !sending.contains(label))
        };
        let pointed = under
            .filter(|_| in_sandbox && is_unselected && selected.len() < 2 && canvas.drag.is_none())
            .filter(|_| !response.ctx.text_edit_focused());
        return pointed.filter(listens).map(|label| CanvasCommand::Select(vec![label]).into());
    }
    let shift = response.ctx.input(|input| input.modifiers.shift);
    // A click elsewhere just before makes a double click a triple one.
    let is_double = response.double_clicked() || response.triple_clicked();
    let add = || Edit::Add(place(subject, view, view.camera.to_plane(at, view.frame))).into();
    Some(match (canvas.tool, under) {
        (Tool::Add, None) => add(),
        // A second click would bring back the message that the first has lost.
        (Tool::Move, None) if is_double && subject.asks_what_if => return None,
        (Tool::Move, None) if is_double => add(),
        (Tool::Delete, Some(label)) => Edit::Delete(vec![label]).into(),
        (Tool::Rumour, Some(label)) => {
            Edit::AddRumours(vec![label], if shift { -1 } else { 1 }).into()
        }
        (_, Some(label)) if shift => {
            CanvasCommand::Select(selected.symmetric_difference(&[label].into()).copied().collect())
                .into()
        }
        (_, Some(label)) if in_sandbox => RunCommand::ToggleTransmitter(label).into(),
        // Whoever is building has not asked for a pane, which would hide most of the story.
        (tool, Some(label)) if tool == Tool::Add || (is_unselected && subject.asks_what_if) => {
            CanvasCommand::Select(vec![label]).into()
        }
        (_, Some(label)) if is_unselected => CanvasCommand::Inspect(label).into(),
        // Each further click on a spot brings up the next node there.
        (_, Some(label)) => {
            let pile = nodes_at(subject.scenario, view, at);
            let next = pile.iter().find(|&&other| other > label).or(pile.first());
            CanvasCommand::Inspect(next.copied().unwrap_or(label)).into()
        }
        (Tool::Move, None) if !subject.scenario.is_blank() => {
            link_at(subject.shown.snapshot(), view, at)
                .map_or(CanvasCommand::Select(Vec::new()).into(), |link| {
                    click_on_link(subject, link)
                })
        }
        (_, None) => CanvasCommand::Select(Vec::new()).into(),
    })
}
