//! A span of rounds as an animated GIF, with a frame for each round in which something happens.

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::sync::Arc;

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use super::figure::Figure;
use super::raster;
use crate::explain::events::{Filter, Kind};
use crate::explain::snapshot::Snapshot;
use crate::explain::watcher::Watcher;
use crate::lab::trial;
use crate::sim::Round;
use crate::sim::node::event::{Event, EventKind};
use crate::sim::run::setup::Setup;
use crate::task::yield_now;
use crate::words::{counted, grouped};

pub const DEFAULT_FRAMES: usize = 200;
pub const MAX_FRAMES: usize = 2_000;

/// A frame's delay, in hundredths of a second.
const USUAL_DELAY: u16 = 22;
const LINGERING_DELAY: u16 = 160;
/// One of the 256 indices stands for "as in the frame before".
const COLOURS: usize = 255;

type Rgb = [u8; 3];

/// `draw` makes the picture of one round.
pub async fn write(
    setup: &Arc<Setup>,
    span: &RangeInclusive<Round>,
    most_frames: usize,
    draw: impl Fn(&Snapshot) -> Figure,
    out: &mut impl Write,
    notices: &mut Vec<String>,
) -> io::Result<()> {
    let (rounds, eventful) = choose_rounds(setup, span, most_frames).await;
    if eventful > rounds.len() {
        notices.push(format!(
            "showing {} of the {} in which something happens",
            grouped(rounds.len()),
            counted(eventful, "round")
        ));
    }
    let mut snapshot = Snapshot::of(setup.start());
    let [width, height] = draw(&snapshot).pixels().map(|side| side as u16);
    let mut encoder = Encoder::new(out, width, height, &[]).map_err(io::Error::other)?;
    encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
    let mut shown: Vec<Rgb> = Vec::new();
    for (index, &round) in rounds.iter().enumerate() {
        trial::approach(&mut *snapshot.run, round).await;
        snapshot = Snapshot::reach(snapshot.run, round);
        let image = raster::paint(&draw(&snapshot))?;
        let pixels: Vec<Rgb> =
            image.pixels().iter().map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]).collect();
        let (palette, indices) = quantise(&pixels, &shown);
        let lingers =
            index == 0 || index + 1 == rounds.len() || snapshot.events.iter().any(is_death);
        let mut frame =
            Frame::from_palette_pixels(width, height, indices, palette, Some(COLOURS as u8));
        (frame.delay, frame.dispose) =
            (if lingers { LINGERING_DELAY } else { USUAL_DELAY }, DisposalMethod::Keep);
        encoder.write_frame(&frame).map_err(io::Error::other)?;
        shown = pixels;
        yield_now().await;
    }
    encoder.into_inner().map(drop).map_err(io::Error::other)
}

fn is_death(event: &Event) -> bool {
    matches!(event.what, EventKind::TokenDies { .. })
}

/// The rounds to show, and how many there were to choose from. Both ends and every death are kept,
/// room permitting, and the rest are thinned evenly.
async fn choose_rounds(
    setup: &Arc<Setup>,
    span: &RangeInclusive<Round>,
    most_frames: usize,
) -> (Vec<Round>, usize) {
    let mut run = setup.start();
    trial::approach(&mut *run, *span.start()).await;
    run.advance_to(*span.start());
    let first = run.round();
    let mut watcher = Watcher::new(
        run,
        Filter::of([Kind::TokenDies, Kind::TakesToken, Kind::Joins, Kind::Retires], None),
    );
    let (mut sampled, mut deaths): (Vec<Round>, Vec<Round>) = Default::default();
    let (mut count, mut stride) = (0_usize, 1_usize);
    while watcher.run().next_event().is_some_and(|next| next <= *span.end())
        && let Some(events) = watcher.next_round()
    {
        let round = watcher.run().round();
        deaths.extend(events.iter().any(is_death).then_some(round));
        if watcher.run().is_busy() || !events.is_empty() {
            sampled.extend(count.is_multiple_of(stride).then_some(round));
            count += 1;
        }
        // However long the span, only a bounded sample is held.
        if sampled.len() > 16 * MAX_FRAMES {
            (sampled, stride) = (sampled.into_iter().step_by(2).collect(), 2 * stride);
        }
        yield_now().await;
    }
    let last = if watcher.run().is_over() { watcher.run().round() } else { *span.end() };
    let room = most_frames.saturating_sub(2);
    deaths.truncate(room / 2);
    let others = (room - deaths.len()).min(sampled.len());
    let is_whole = count <= room;
    let thinned = (0..others).map(|index| sampled[index * sampled.len() / others]);
    let mut rounds: Vec<Round> =
        if is_whole { sampled.clone() } else { thinned.chain(deaths).collect() };
    rounds.extend([first, last]);
    rounds.sort_unstable();
    rounds.dedup();
    let eventful = if is_whole { rounds.len() } else { count };
    (rounds, eventful)
}

/// A palette for the pixels that differ from `before`, and every pixel's index in it.
///
/// The picture is flat colours with soft edges. A photographic quantiser would shift the flat ones
/// from frame to frame, so this keeps the commonest exactly and gives each edge pixel its nearest.
fn quantise(pixels: &[Rgb], before: &[Rgb]) -> (Vec<u8>, Vec<u8>) {
    let changed = |index: usize| before.get(index) != Some(&pixels[index]);
    let mut counts: HashMap<Rgb, usize> = HashMap::new();
    for index in (0..pixels.len()).filter(|&index| changed(index)) {
        *counts.entry(pixels[index]).or_default() += 1;
    }
    let mut commonest: Vec<(usize, Rgb)> =
        counts.iter().map(|(&colour, &count)| (count, colour)).collect();
    commonest.sort_unstable_by(|a, b| b.cmp(a));
    let apart = |a: Rgb, b: Rgb| {
        (0..3).map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2)).sum::<u32>()
    };
    let mut palette: Vec<Rgb> = Vec::new();
    for &(_, colour) in &commonest {
        // The fuller the palette, the more a colour must differ to be worth a place.
        let least = (palette.len() as u32).saturating_sub(48).pow(2) / 60;
        if palette.len() < COLOURS && palette.iter().all(|&other| apart(colour, other) > least) {
            palette.push(colour);
        }
    }
    for (&colour, index) in &mut counts {
        *index = (0..palette.len()).min_by_key(|&index| apart(colour, palette[index])).unwrap_or(0);
    }
    let indices = (0..pixels.len())
        .map(|index| if changed(index) { counts[&pixels[index]] } else { COLOURS } as u8)
        .collect();
    palette.resize(COLOURS + 1, [0; 3]);
    (palette.concat(), indices)
}
