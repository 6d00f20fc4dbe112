//! A span of rounds as an animated GIF, with a frame for each round in which something happens.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::sync::Arc;

use foldhash::HashMap;
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use rayon::prelude::*;
use tiny_skia::Pixmap;

use super::figure::Figure;
use super::raster::{self, LineLayer};
use crate::explain::events::{Filter, Kind};
use crate::explain::snapshot::Snapshot;
use crate::explain::watcher::Watcher;
use crate::lab::trial;
use crate::progress;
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

const FRAMES_A_THREAD: usize = 7;
const MOST_PIXELS_AT_ONCE: usize = 32 << 20;

/// Always opaque.
type Rgba = [u8; 4];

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
    let opening: Figure = draw(&snapshot);
    let ([width, height], links) = (opening.pixels(), LineLayer::of(&opening));
    let mut encoder =
        Encoder::new(out, width as u16, height as u16, &[]).map_err(io::Error::other)?;
    encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
    // With one thread, as in a page, it yields after each frame.
    let enough: usize = 1 + FRAMES_A_THREAD * (rayon::current_num_threads() - 1);
    let at_once: usize = (MOST_PIXELS_AT_ONCE / (width * height) as usize).clamp(1, enough);
    let mut shown: Option<Pixmap> = None;
    for (index, batch) in rounds.chunks(at_once).enumerate() {
        progress::count(index * at_once, rounds.len(), "frame");
        let (mut figures, mut delays): (Vec<Figure>, Vec<u16>) = Default::default();
        for round in batch {
            trial::approach(&mut *snapshot.run, *round).await;
            snapshot = Snapshot::reach(snapshot.run, *round);
            let is_an_end: bool = [rounds.first(), rounds.last()].contains(&Some(round));
            let lingers: bool = is_an_end || snapshot.events.iter().any(is_death);
            delays.push(if lingers { LINGERING_DELAY } else { USUAL_DELAY });
            figures.push(draw(&snapshot));
        }
        let painted = figures.par_iter().map(|figure| raster::paint(figure, links.as_ref()));
        let mut images: Vec<Pixmap> = painted.collect::<io::Result<_>>()?;
        let encode = |(index, delay): (usize, u16)| {
            let before = index.checked_sub(1).map(|before| &images[before]).or(shown.as_ref());
            frame(&images[index], before, delay)
        };
        for frame in delays.into_par_iter().enumerate().map(encode).collect::<Vec<Frame>>() {
            encoder.write_lzw_pre_encoded_frame(&frame).map_err(io::Error::other)?;
        }
        shown = images.pop();
        yield_now().await;
    }
    encoder.into_inner().map(drop).map_err(io::Error::other)
}

/// What differs from `before`, compressed.
fn frame(image: &Pixmap, before: Option<&Pixmap>, delay: u16) -> Frame<'static> {
    let before: &[Rgba] = before.map_or(&[], |before| before.data().as_chunks().0);
    let (palette, indices) = quantise(image.data().as_chunks().0, before);
    let (width, height) = (image.width() as u16, image.height() as u16);
    let mut frame =
        Frame::from_palette_pixels(width, height, indices, palette, Some(COLOURS as u8));
    (frame.delay, frame.dispose) = (delay, DisposalMethod::Keep);
    frame.make_lzw_pre_encoded();
    frame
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
fn quantise(pixels: &[Rgba], before: &[Rgba]) -> (Vec<u8>, Vec<u8>) {
    let changed =
        Vec::from_iter((0..pixels.len()).filter(|&at| before.get(at) != Some(&pixels[at])));
    let stretches = || changed.chunk_by(|&a, &b| pixels[a] == pixels[b]);
    let mut counts: HashMap<Rgba, usize> = HashMap::default();
    for stretch in stretches() {
        *counts.entry(pixels[stretch[0]]).or_default() += stretch.len();
    }
    let mut commonest: Vec<(usize, Rgba)> =
        counts.iter().map(|(&colour, &count)| (count, colour)).collect();
    commonest.sort_unstable_by(|a, b| b.cmp(a));
    let apart = |a: Rgba, b: Rgba| {
        (0..3).map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2)).sum::<u32>()
    };
    let mut palette: Vec<Rgba> = Vec::new();
    for &(_, colour) in &commonest {
        // The fuller the palette, the more a colour must differ to be worth a place.
        let least = (palette.len() as u32).saturating_sub(48).pow(2) / 60;
        if palette.len() < COLOURS && palette.iter().all(|&other| apart(colour, other) > least) {
            palette.push(colour);
        }
    }
    for (&colour, index) in &mut counts {
        // With the index in the low byte, the search needs no branch.
        let ranked = (0..).zip(&palette).map(|(index, &other)| apart(colour, other) << 8 | index);
        *index = usize::from(ranked.min().unwrap_or(0) as u8);
    }
    let mut indices: Vec<u8> = vec![COLOURS as u8; pixels.len()];
    for stretch in stretches() {
        let index = counts[&pixels[stretch[0]]] as u8;
        stretch.iter().for_each(|&at| indices[at] = index);
    }
    palette.resize(COLOURS + 1, [0; 4]);
    (palette.iter().flat_map(|colour| &colour[..3]).copied().collect(), indices)
}
