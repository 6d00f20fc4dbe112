//! Eases the picture from the round last shown into the present one.

use std::collections::BTreeMap;

use egui::Context;

use crate::scene::Motion;
use crate::sim::node::report::TokenStatus;
use crate::sim::run::moment::{Moment, NodeView};
use crate::sim::{Label, NodeIndex, Round};

const RADIO_SECONDS: f64 = 0.2;
const TOKEN_SECONDS: f64 = 0.3;
/// When rounds come quickly, a motion takes at most this share of the time between two.
const SHARE_OF_GAP: f64 = 0.6;

#[derive(Default)]
pub struct Animation {
    round: Round,
    radio: Ease,
    holders: BTreeMap<Label, NodeIndex>,
    /// For each token that has moved, the node that it left.
    moves: BTreeMap<Label, (NodeIndex, Ease)>,
}

#[derive(Clone, Copy, Default)]
struct Ease {
    began: f64,
    seconds: f64,
}

impl Ease {
    fn following(previous: Self, now: f64, most: f64) -> Self {
        Self { began: now, seconds: most.min(SHARE_OF_GAP * (now - previous.began)) }
    }

    fn progress(self, now: f64) -> f32 {
        let share =
            if now < self.began + self.seconds { (now - self.began) / self.seconds } else { 1.0 };
        egui::emath::easing::cubic_out(share as f32)
    }
}

impl Animation {
    /// With `moving` off it only keeps track, as it must when the run itself has changed.
    pub fn motion(&mut self, moment: &Moment, moving: bool, context: &Context) -> Motion {
        let now = context.input(|input| input.time);
        if self.round != moment.round || !moving {
            let held = |(node, view): (NodeIndex, &NodeView)| match view.report.token_status {
                Some(TokenStatus::Holds(token)) => Some((token, node)),
                _ => None,
            };
            let before = std::mem::replace(
                &mut self.holders,
                moment.nodes.iter().enumerate().filter_map(held).collect(),
            );
            for (token, from) in before
                .into_iter()
                .filter(|(token, from)| self.holders.get(token).is_some_and(|to| to != from))
            {
                let previous = self.moves.get(&token).map_or(Ease::default(), |known| known.1);
                self.moves.insert(token, (from, Ease::following(previous, now, TOKEN_SECONDS)));
            }
            self.radio = Ease::following(self.radio, now, RADIO_SECONDS);
            self.round = moment.round;
        }
        if !moving {
            (self.radio, self.moves) = (Ease::default(), BTreeMap::new());
        }
        let under_way =
            self.moves.iter().map(|(&token, &(from, ease))| (token, from, ease.progress(now)));
        let motion = Motion {
            radio: self.radio.progress(now),
            tokens: under_way.filter(|moving| moving.2 < 1.0).collect(),
        };
        if motion != Motion::STILL {
            context.request_repaint();
        }
        motion
    }
}
