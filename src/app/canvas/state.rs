//! What the canvas remembers between frames: the tool, the marks, the camera and any drag.

use egui::{Context, Pos2, Rect};

use super::animation::Animation;
use crate::ascending::membership;
use crate::explain::snapshot::Snapshot;
use crate::scene::{self, Camera, Layer, Layers, Marks, Motion};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::{Network, Station};
use crate::sim::run::moment::Moment;
use crate::sim::{Label, Round};

const LEAST_FREE_SHARE: f32 = 0.76;
/// A network that spans less of the frame than this no longer counts as fitted.
const LEAST_FITTED_SHARE: f32 = 0.3;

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
    /// The nodes that a fit shows. With none, it shows all.
    pub framed: Vec<Label>,
    /// While the view follows the action, the round that it last looked at.
    pub followed: Option<Round>,
    pub chosen_sender: Option<SenderChoice>,
    pub drag: Option<Drag>,
    /// Whether the scroll under way comes from a touchpad.
    pub scroll_pans: bool,
    /// Whether a legend that has no room of its own lies over the picture.
    pub peeks_at_legend: bool,
    animation: Animation,
    /// The run has been replaced, so there is nothing to animate from.
    is_cut: bool,
    /// What moved in the last frame.
    pub motion: Option<Motion>,
}

/// The sender whose signal is explained. In any other round, the loudest one's is.
pub struct SenderChoice {
    pub sender: Label,
    pub listener: Label,
    /// The round, or the sandbox's transmitters.
    pub place: (Round, Option<Vec<Label>>),
}

#[derive(Clone, Copy)]
pub struct View {
    pub camera: Camera,
    pub frame: Rect,
    /// The frame that the camera was fitted to, until the user pans or zooms.
    pub fitted_to: Option<Rect>,
}

pub enum Drag {
    Ground,
    /// A selection's corners on the screen.
    Box([Pos2; 2]),
    /// Where the pointer and the nodes were when it began, the grabbed node first.
    Nodes {
        from: Point,
        origins: Vec<(Label, Point)>,
    },
}

impl Canvas {
    pub fn fit(&mut self) {
        self.frame(Vec::new());
    }

    pub fn frame(&mut self, labels: Vec<Label>) {
        (self.view, self.framed) = (None, labels);
    }

    pub fn refit(&mut self) {
        self.view = None;
    }

    /// Those that are still among the `stations`, which ascend by label.
    pub fn keep_selected(&mut self, stations: &[Station]) {
        let is_left = membership(stations.iter().map(|station| station.label));
        let left: Vec<Label> = self.marks.selected.iter().copied().filter(is_left).collect();
        // Of a large selection, a new set is far quicker than taking labels out.
        if left.len() < self.marks.selected.len() {
            self.marks.selected = left.into_iter().collect();
        }
    }

    pub fn hold_still(&mut self) {
        self.is_cut = true;
    }

    /// Fits the view again if it was fitted and no longer is, as after undoing a generator.
    pub fn keep_in_view(&mut self, network: &Network) {
        let Some(View { camera, frame, fitted_to }) = self.view else { return };
        let spots: Vec<Pos2> = network
            .stations()
            .iter()
            .map(|station| camera.to_screen(station.position, frame))
            .collect();
        let outside = spots.iter().filter(|&&at| !frame.contains(at)).count();
        let share = (Rect::from_points(&spots).size() / frame.size()).max_elem();
        if fitted_to.is_some()
            && self.framed.is_empty()
            && (outside > 1 || share < LEAST_FITTED_SHARE)
        {
            self.fit();
        }
    }

    pub fn shows_all(&self, stations: &[Station]) -> bool {
        self.view.is_some_and(|View { camera, frame, .. }| {
            stations.iter().all(|station| frame.contains(camera.to_screen(station.position, frame)))
        })
    }

    /// Leaves the view alone if the node can be seen and read already.
    pub fn bring_into_view(&mut self, station: Station) {
        let is_in_view = self.shows_all(&[station]);
        if let Some(view) =
            self.view.as_mut().filter(|view| !is_in_view || !view.camera.is_legible())
        {
            view.camera.close_in_on(station.position);
            view.fitted_to = None;
        }
    }

    /// Once a frame. The view holds still for as long as the action stays within it.
    pub fn follow_action(&mut self, snapshot: &Snapshot) {
        let round = snapshot.moment.round;
        if self.followed.is_none() || self.followed.replace(round) == Some(round) {
            return;
        }
        let (labels, network) = (scene::action(snapshot), snapshot.network());
        let nodes = labels.iter().filter_map(|&label| network.index_of(label));
        let stations: Vec<Station> = nodes.map(|node| network.stations()[node]).collect();
        if !labels.is_empty() && (self.framed.is_empty() || !self.shows_all(&stations)) {
            self.frame(labels);
        }
    }

    pub fn zoom(&mut self, factor: f32) {
        if let Some(view) = &mut self.view {
            view.camera.zoom(factor, view.frame.center(), view.frame);
            view.fitted_to = None;
        }
    }

    /// How far the picture has eased into `moment`.
    pub fn animate(&mut self, moment: &Moment, animates: bool, context: &Context) -> Motion {
        let moving = animates && !std::mem::take(&mut self.is_cut);
        self.animation.motion(moment, moving, context)
    }

    pub fn set_view(&mut self, view: View) {
        self.view = Some(view);
    }

    pub fn view(&self) -> Option<View> {
        self.view
    }
}

/// In a cramped canvas the legend gives way to the network.
pub fn fitting_layers(layers: Layers, frame: Rect) -> Layers {
    let is_cramped = scene::free_area(layers, frame).height() < LEAST_FREE_SHARE * frame.height();
    layers.with(Layer::Legend, layers.shows(Layer::Legend) && !is_cramped)
}
