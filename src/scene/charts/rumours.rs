//! Each rumour's mark, and how far it has spread.

use emath::{Rect, Vec2, vec2};

use crate::scene::Theme;
use crate::scene::glyphs::{self, Outline};
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::sim::node::rumours::Rumour;
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

pub const NOTE: &str = "Each rumour has its own colour and place in a node's ring. Below it stands how many nodes hold it.";
const RADIUS: f32 = 12.5;

pub struct Tile {
    pub rumour: Rumour,
    holders: usize,
    node_count: usize,
    rumour_count: usize,
    is_followed: bool,
}

impl Tile {
    pub const SIZE: Vec2 = vec2(40.0, 50.0);

    pub fn of(run: &dyn Simulation, rumour: Rumour, followed: Option<Rumour>) -> Self {
        let network = &run.setup().network;
        Self {
            rumour,
            holders: network.nodes().filter(|&node| run.rumours(node).holds(rumour)).count(),
            node_count: network.node_count(),
            rumour_count: network.rumour_count(),
            is_followed: followed == Some(rumour),
        }
    }

    pub fn in_words(&self) -> String {
        let [holders, nodes] = [self.holders, self.node_count].map(grouped);
        format!("Rumour {}: held by {holders} of {nodes}", self.rumour)
    }

    pub fn draw(&self, rect: Rect, theme: &Theme) -> Sketch {
        let (mut sketch, centre) = (Sketch::default(), rect.center_top() + vec2(0.0, 19.0));
        let (rumour, all) = (self.rumour, self.rumour_count);
        if self.is_followed {
            sketch.rect(rect, 6.0, theme.selected(), Stroke::NONE);
        }
        sketch.ring(centre, RADIUS, Stroke::solid(1.0, theme.faint_ink));
        glyphs::rumour_ring(
            &mut sketch,
            Outline::round(centre, RADIUS),
            &[rumour],
            all,
            true,
            theme,
        );
        let colour = glyphs::rumour_colour(rumour, all, theme);
        glyphs::diamond(&mut sketch, centre, RADIUS - 1.5, rumour, colour, theme);
        let count = TextStyle { bold: false, ..TextStyle::centred(10.5, theme.soft_ink) };
        sketch.text(centre + vec2(0.0, 23.0), grouped(self.holders), count);
        sketch
    }
}
