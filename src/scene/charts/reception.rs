//! One reception as two bars: the signal, and the noise and interference against it.

use ecolor::Color32;
use emath::{Align, Rect, pos2};

use crate::explain::why::{Account, NOISE, Verdict};
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{MOST_RANKED, Theme};
use crate::sim::radio::network::Network;
use crate::words::{counted, rounded};

const BAR_HEIGHT: f32 = 16.0;
const NAME_EMS: f32 = 4.0;

/// One part of a bar.
pub struct Share {
    pub name: String,
    pub strength: f64,
    pub colour: Color32,
}

/// The noise, then the interferers by rank.
pub fn shares(account: &Account, network: &Network, theme: &Theme) -> Vec<Share> {
    let (ranked, rest) = account.interferers.split_at(account.interferers.len().min(MOST_RANKED));
    let mut shares =
        vec![Share { name: "Noise".to_owned(), strength: NOISE, colour: theme.faint_ink }];
    for (rank, &(node, strength)) in ranked.iter().enumerate() {
        let name = format!(
            "{}. Node {}, {} r away",
            rank + 1,
            network.label(node),
            rounded(network.distance(node, account.link.listener))
        );
        shares.push(Share {
            name,
            strength,
            colour: theme.wash(theme.failure, 1.0 - 0.15 * rank as f32),
        });
    }
    if !rest.is_empty() {
        let strength = rest.iter().map(|other| other.1).sum();
        shares.push(Share {
            name: counted(rest.len(), "other"),
            strength,
            colour: theme.wash(theme.failure, 0.25),
        });
    }
    shares
}

/// The signal, then the [`shares`].
pub fn key(account: &Account, network: &Network, theme: &Theme) -> Vec<Share> {
    let name = format!("Signal of node {}", network.label(account.link.sender));
    let signal = Share { name, strength: account.signal, colour: theme.signal };
    [signal].into_iter().chain(shares(account, network, theme)).collect()
}

pub fn verdict_colour(account: &Account, theme: &Theme) -> Color32 {
    match account.verdict {
        Verdict::Received => theme.rumour,
        Verdict::SenderSilent | Verdict::OutOfRange => theme.soft_ink,
        Verdict::TransmittingItself
        | Verdict::Drowned { .. }
        | Verdict::Collided { .. }
        | Verdict::Prevented(_) => theme.failure,
    }
}

/// The height of the bars, with text of this `size`.
pub fn height(size: f32) -> f32 {
    2.0 * BAR_HEIGHT + 14.0 + size
}

pub fn bars(area: Rect, account: &Account, network: &Network, size: f32, theme: &Theme) -> Sketch {
    let mut sketch = Sketch::default();
    let (left, most) =
        (area.left() + NAME_EMS * size, account.signal.max(account.noise_and_interference()));
    let x_of = |strength: f64| left + (area.right() - left - 2.0) * (strength / most) as f32;
    let mut bar = |row: f32, from: f64, to: f64, colour: Color32| {
        let top = area.top() + 4.0 + row * (BAR_HEIGHT + 3.0);
        let right = (x_of(to) - 1.0).max(x_of(from) + 0.6);
        let rect = Rect::from_x_y_ranges(x_of(from)..=right, top..=top + BAR_HEIGHT);
        sketch.rect(rect, 2_f32.min(rect.width() / 2.0), colour, Stroke::NONE);
    };
    bar(0.0, 0.0, account.signal, theme.signal);
    let mut sum = 0.0;
    for share in shares(account, network, theme) {
        bar(1.0, sum, sum + share.strength, share.colour);
        sum += share.strength;
    }
    for (row, name) in [(0.5, "Signal"), (1.5, "Against")] {
        let at = pos2(area.left(), area.top() + 2.5 + row * (BAR_HEIGHT + 3.0));
        sketch.text(at, name, TextStyle::plain(size, theme.soft_ink));
    }
    let (x, bottom) = (x_of(account.limit), area.bottom() - 1.0 - size);
    sketch.line(
        pos2(x, area.top() + BAR_HEIGHT + 3.0),
        pos2(x, bottom),
        Stroke::solid(2.0, theme.ink),
    );
    let align = if x > area.center().x { Align::Max } else { Align::Min };
    let style = TextStyle::plain(size, theme.ink).aligned(align);
    sketch.text(pos2(x, bottom + 0.6 * size), "limit: signal ÷ β", style);
    sketch
}
