//! Lights up the reception that is being explained, and what interferes with it.

use emath::{Pos2, Vec2};

use super::keys::{Instance, Key};
use super::shape::{Sketch, Stroke};
use super::{DrawContext, Theme, glyphs};
use crate::explain::why::{Account, Verdict};

/// The number of interferers that are ranked, here and in the pane.
pub const MOST_RANKED: usize = 5;
const RANK_RADIUS: f32 = 8.0;

pub fn signal_stroke(theme: &Theme) -> Stroke {
    Stroke::solid(9.0, theme.signal.gamma_multiply(0.3))
}

pub fn interferer_stroke(width: f32, theme: &Theme) -> Stroke {
    Stroke::solid(width, theme.failure.gamma_multiply(0.22))
}

pub fn halo(at: Pos2, radius: f32, theme: &Theme, sketch: &mut Sketch) {
    sketch.circle(at, radius, theme.failure.gamma_multiply(0.2), Stroke::solid(2.0, theme.failure));
}

/// No signal reaches a node that transmits itself, so then there is nothing to draw.
pub fn account<'a>(ctx: &DrawContext<'a>) -> Option<&'a Account> {
    let account: &Account = ctx.look.marks.account.as_ref()?;
    (account.verdict != Verdict::TransmittingItself).then_some(account)
}

/// Lines under the nodes. An interferer's is as thick as its share of the noise and interference.
pub fn lines(ctx: &DrawContext, account: &Account, sketch: &mut Sketch) {
    let (listener, theme, total) =
        (ctx.at[account.link.listener], ctx.theme, account.noise_and_interference());
    if ctx.moment.air.sent_by(account.link.sender).is_some() {
        ctx.explain(Key::Asked, Instance::point(ctx.at[account.link.sender].lerp(listener, 0.5)));
        sketch.line(ctx.at[account.link.sender], listener, signal_stroke(theme));
    }
    for (rank, &(node, strength)) in account.in_the_way().iter().enumerate() {
        ctx.explain(Key::Interferes, Instance::disc(ctx.at[node], ctx.clearance() + 4.0));
        if rank < MOST_RANKED {
            sketch.line(
                ctx.at[node],
                listener,
                interferer_stroke(1.5 + 9.0 * (strength / total) as f32, theme),
            );
        }
        if ctx.sees(node) && (rank < MOST_RANKED || !ctx.visible.do_many_send) {
            halo(ctx.at[node], ctx.clearance() + 4.0, theme, sketch);
        }
    }
}

pub fn ranks(ctx: &DrawContext, account: &Account, sketch: &mut Sketch) {
    let ranked = account.in_the_way().iter().take(MOST_RANKED).zip('1'..);
    for (&(node, _), digit) in ranked.filter(|(other, _)| ctx.sees(other.0)) {
        let size = Vec2::splat(2.0 * RANK_RADIUS);
        let spot = ctx.placer.borrow_mut().beside(ctx.at[node], ctx.clearance() + 2.0, size);
        glyphs::tag(sketch, spot.center(), RANK_RADIUS, digit, ctx.theme.failure, ctx.theme);
    }
}
