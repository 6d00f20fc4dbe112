//! Each token's life: who issued it, when and where it died, and to which.

use ecolor::Color32;
use emath::{Pos2, Rect, pos2, vec2};

use super::timescale::Timescale;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::typeface::{self, BODY, SMALL};
use crate::scene::{self, Badge, Theme};
use crate::sim::run::journal::{Death, TokenLife};
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};
use crate::words::grouped;

pub const NO_TOKENS: &str = "There are no tokens. Only the BTD protocol issues any.";
/// Upright, a row has its words under its line.
pub const UPRIGHT_ROW_HEIGHT: f32 = 62.0;
const BADGE_WIDTH: f32 = 44.0;

pub struct Lifelines<'a> {
    run: &'a dyn Simulation,
    now: Round,
    timescale: &'a Timescale<'a>,
    theme: &'a Theme,
    sources: Vec<Label>,
    gutter: Option<f32>,
    /// The stretch of the timeline that it shows: under the timeline all, and upright the tokens' phase.
    places: [f64; 2],
}

impl<'a> Lifelines<'a> {
    /// `run` is as much as may be shown. Under a timeline, time starts after its `gutter`; with
    /// none the chart is upright. There is no chart without a token.
    pub fn of(
        run: &'a dyn Simulation,
        now: Round,
        timescale: &'a Timescale<'a>,
        gutter: Option<f32>,
        theme: &'a Theme,
    ) -> Option<Self> {
        let (first, network) = (run.journal().tokens.first()?, &run.setup().network);
        let contest = timescale
            .bands
            .iter()
            .find(|band| gutter.is_none() && band.phase.start >= first.issued);
        let places = contest.map_or([0.0, 1.0], |band| [band.knots[0].1, band.knots[2].1]);
        let sources = network.labels(network.sources());
        Some(Self { run, now, timescale, theme, sources, gutter, places })
    }

    pub fn lives(&self) -> &'a [TokenLife] {
        &self.run.journal().tokens
    }

    fn is_upright(&self) -> bool {
        self.gutter.is_none()
    }

    pub fn row(&self, row: Rect, index: usize) -> Sketch {
        let (run, theme, mut sketch) = (self.run, self.theme, Sketch::default());
        let lives = &run.journal().tokens;
        let (life, colour) =
            (&lives[index], |token: Label| scene::token_colour(&self.sources, token, theme));
        let (own, y) =
            (colour(life.token), if self.is_upright() { row.top() + 20.0 } else { row.center().y });
        let axis = match self.gutter {
            None => row.with_min_x(row.left() + BADGE_WIDTH).with_max_x(row.right() - 8.0),
            Some(gutter) => row.with_min_x(row.left() + gutter),
        };
        let at = |round: Round| {
            let share = (self.timescale.place_of(round) - self.places[0])
                / (self.places[1] - self.places[0]);
            pos2(axis.left() + share.clamp(0.0, 1.0) as f32 * axis.width(), y)
        };
        let end = at(life.death.map_or(run.round(), |death| death.round));
        let is_dead = life.death.is_some_and(|death| death.round <= self.now);
        let kind = if is_dead { Badge::Dead } else { Badge::Held };
        scene::badge(&mut sketch, pos2(row.left() + 18.0, y), 18.0, life.token, kind, own, theme);
        let (now, reach) =
            (at(self.now), if self.is_upright() { 10.0 } else { row.height() / 2.0 });
        sketch.line(at(life.issued), end, Stroke::solid(4.0, own));
        sketch.circle(at(life.issued), 4.5, own, Stroke::NONE);
        sketch.line(now - vec2(0.0, reach), now + vec2(0.0, reach), Stroke::solid(2.0, theme.ink));
        if life.death.is_some() {
            sketch.text(end, "×", TextStyle::centred(20.0, theme.failure));
        }
        if self.is_upright() {
            let text = typeface::shortened(&self.fate(life), BODY, false, row.width());
            sketch.text(pos2(row.left() + 4.0, y + 22.0), text, TextStyle::plain(BODY, theme.ink));
            return sketch;
        }
        let issuer = format!("from node {}", life.token);
        sketch.text(
            pos2(row.left() + BADGE_WIDTH, y),
            issuer,
            TextStyle::plain(SMALL, theme.soft_ink),
        );
        if let Some(death) = life.death {
            if let Some(winner) =
                lives.iter().position(|other| Some(other.token) == death.beaten_by)
            {
                let up = vec2(0.0, (index as f32 - winner as f32) * row.height());
                sketch.line(end - up, end, Stroke::dashed(1.2, colour(lives[winner].token)));
            }
            caption(&mut sketch, axis, end, &self.fate(life), theme.ink);
        }
        sketch
    }

    pub fn fate(&self, life: &TokenLife) -> String {
        match life.death {
            Some(Death { round, at, beaten_by: Some(smaller), .. }) => {
                format!("dies at node {at} in round {}, to token {smaller}", grouped(round))
            }
            Some(Death { round, at, .. }) => {
                format!("is lost on its way to node {at} in round {}", grouped(round))
            }
            None if self.run.is_over() => "survives".to_owned(),
            None => "is alive so far".to_owned(),
        }
    }
}

/// After the line's end if there is room, or else above the line.
fn caption(sketch: &mut Sketch, axis: Rect, end: Pos2, text: &str, ink: Color32) {
    let width = typeface::width(text, SMALL, false);
    let offset = if end.x + width + 40.0 < axis.right() {
        vec2(40.0, 0.0)
    } else {
        vec2(-width - 10.0, -9.0)
    };
    sketch.text(end + offset, text, TextStyle::plain(SMALL, ink));
}
