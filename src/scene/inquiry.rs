//! Lights up the reception that is being explained, and what interferes with it.

use emath::{Pos2, Vec2};

use super::legend::Key;
use super::shape::{Pen, Sketch};
use super::{Stage, Theme, glyphs};
use crate::explain::why::{Account, Verdict};

/// So many interferers are ranked, here and in the panel.
pub const MOST_RANKED: usize = 5;
const RANK_RADIUS: f32 = 8.0;

pub fn signal_pen(theme: &Theme) -> Pen {
    Pen::solid(9.0, theme.signal.gamma_multiply(0.3))
}

pub fn din_pen(width: f32, theme: &Theme) -> Pen {
    Pen::solid(width, theme.failure.gamma_multiply(0.22))
}

pub fn halo(at: Pos2, radius: f32, theme: &Theme, sketch: &mut Sketch) {
    sketch.circle(at, radius, theme.failure.gamma_multiply(0.2), Pen::solid(2.0, theme.failure));
}

/// No signal reaches a node that transmits itself, so then there is nothing to draw.
pub fn account<'a>(stage: &Stage<'a>) -> Option<&'a Account> {
    let account: &Account = stage.look.marks.account.as_ref()?;
    (account.verdict != Verdict::TransmittingItself).then_some(account)
}

/// Under the nodes. An interferer's line is as thick as its share of the din.
pub fn lines(stage: &Stage, account: &Account, sketch: &mut Sketch) {
    let (ear, theme, din) = (stage.at[account.link.listener], stage.theme, account.din());
    if stage.moment.air.sent_by(account.link.sender).is_some() {
        stage.explain(Key::Asked);
        sketch.line(stage.at[account.link.sender], ear, signal_pen(theme));
    }
    for (rank, &(node, strength)) in account.in_the_way().iter().enumerate() {
        stage.explain(Key::Interferes);
        if rank < MOST_RANKED {
            sketch.line(stage.at[node], ear, din_pen(1.5 + 9.0 * (strength / din) as f32, theme));
        }
        if stage.sees(node) && (rank < MOST_RANKED || !stage.cast.do_many_send) {
            halo(stage.at[node], stage.clearance() + 4.0, theme, sketch);
        }
    }
}

pub fn ranks(stage: &Stage, account: &Account, sketch: &mut Sketch) {
    let ranked = account.in_the_way().iter().take(MOST_RANKED).zip('1'..);
    for (&(node, _), digit) in ranked.filter(|(other, _)| stage.sees(other.0)) {
        let size = Vec2::splat(2.0 * RANK_RADIUS);
        let spot =
            stage.room.borrow_mut().beside(stage, stage.at[node], stage.clearance() + 2.0, size);
        glyphs::tag(sketch, spot.center(), RANK_RADIUS, digit, stage.theme.failure, stage.theme);
    }
}
