//! Lights up the reception that is being explained, and what interferes with it.

use super::shape::{Pen, Sketch};
use super::{Stage, glyphs};
use crate::explain::why::Account;

/// So many interferers are ranked, here and in the panel.
pub const MOST_RANKED: usize = 5;

/// Under the nodes. An interferer's line is as thick as its share of the din.
pub fn lines(stage: &Stage, account: &Account, sketch: &mut Sketch) {
    let (ear, theme) = (stage.at[account.link.listener], stage.theme);
    sketch.line(
        stage.at[account.link.sender],
        ear,
        Pen::solid(9.0, theme.signal.gamma_multiply(0.3)),
    );
    let din = account.din();
    for (rank, &(node, strength)) in account.interferers.iter().enumerate() {
        if rank < MOST_RANKED {
            let width = 1.5 + 9.0 * (strength / din) as f32;
            sketch.line(stage.at[node], ear, Pen::solid(width, theme.failure.gamma_multiply(0.22)));
        }
        if stage.sees(node) {
            let halo = theme.failure.gamma_multiply(0.2);
            sketch.circle(
                stage.at[node],
                stage.clearance() + 4.0,
                halo,
                Pen::solid(2.0, theme.failure),
            );
        }
    }
}

pub fn ranks(stage: &Stage, account: &Account, sketch: &mut Sketch) {
    for (&(node, _), digit) in account.interferers.iter().take(MOST_RANKED).zip('1'..) {
        // The upper right belongs to tokens, so the tag goes a diagonal lower left.
        let shift = 1.4 * stage.clearance() + 8.0;
        glyphs::tag(
            sketch,
            stage.at[node] + emath::vec2(-shift, shift),
            stage.radius.max(13.0),
            digit,
            stage.theme.failure,
            stage.theme,
        );
    }
}
