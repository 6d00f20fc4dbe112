//! The charts on cards, upright. What the window would scroll is cut to the part around the present.

use std::sync::Arc;

use emath::{Rect, vec2};

use super::card::{self, Card, Row};
use super::subject::{Played, RADIO_COLUMNS, Subject};
use crate::explain::snapshot::Snapshot;
use crate::export::figure::{Figure, Framing};
use crate::lab::standings::contenders;
use crate::lesson::staging::Panel;
use crate::scenario::Scenario;
use crate::scene::charts::lifelines::{Lifelines, NO_TOKENS, UPRIGHT_ROW_HEIGHT};
use crate::scene::charts::node_rows::NodeRows;
use crate::scene::charts::pipeline::{self, Axes};
use crate::scene::charts::schedule::{self, Schedule};
use crate::scene::charts::standings::{self, Standings};
use crate::scene::charts::timescale::Timescale;
use crate::scene::charts::{Chart, events, progress, radio};
use crate::scene::shape::{Sketch, TextStyle};
use crate::scene::typeface::{self, SMALL};
use crate::words::{counted, grouped};

const MOST_LIFELINES: usize = 6;
const LEAST_PLOT_HEIGHT: f32 = 130.0;
/// A card shrinks to give each row this height, as long as there are few rows.
const READABLE_ROW: f32 = 10.0;
const FEW_ROWS: usize = 26;
const NOTE_HEIGHT: f32 = 24.0;

pub fn write(chart: Chart, subject: &Subject, card: &mut Card) {
    let running = Schedule::of(&subject.snapshot).filter(|_| chart == Chart::Schedule);
    card.heading(running.as_ref().map_or(chart.title(), Schedule::title), subject.theme.ink);
    match chart {
        Chart::Events => event_log(subject, card),
        Chart::Schedule => schedule(running, subject, card),
        Chart::Lifelines => lifelines(subject, card),
        Chart::Radio => radio(subject, card),
        Chart::Pipeline => pipeline(subject, card),
        Chart::Standings => standings(subject, card),
        Chart::Progress => progress(subject, card),
    }
}

/// The chart by itself, as wide as the framing says, and no taller than it needs to be.
pub async fn figure(
    chart: Chart,
    scenario: &Arc<Scenario>,
    snapshot: &Snapshot,
    framing: &Framing,
) -> Figure {
    let mut subject = Subject {
        snapshot: Snapshot::of(snapshot.run.fork()),
        marks: framing.marks.clone(),
        scenario: Arc::clone(scenario),
        is_sandbox: false,
        hides_future: false,
        theme: framing.theme,
        played: Played::default(),
    };
    subject.play_for(Panel::Chart(chart)).await;
    let figure: Figure = card::fitted(framing.size, framing.theme, &|card| {
        if framing.has_caption {
            let title = typeface::shortened(&scenario.title, SMALL, false, card.free.width() / 2.0);
            card.aside(&format!("{title} · round {}", grouped(subject.now())));
        }
        write(chart, &subject, card);
    });
    let pixels_per_point: f32 = figure.pixels_per_point * framing.pixels_per_point;
    Figure { pixels_per_point, title: scenario.title.clone(), ..figure }
}

fn progress(subject: &Subject, card: &mut Card) {
    let (run, theme) = (&*subject.snapshot.run, subject.theme);
    for series in progress::series(run, theme) {
        let words: String = series.in_words(run.journal().counts());
        let row = Row { indent: 28.0, ..Row::new(&words, TextStyle::plain(SMALL, theme.ink)) };
        let start = card.row(row).left_center();
        card.sketch.line(start, start + vec2(22.0, 0.0), series.stroke);
    }
    card.gap();
    let area: Rect = card.take(card.free.height().max(LEAST_PLOT_HEIGHT));
    card.add(progress::draw(subject.known(), subject.now(), area, theme));
}

fn event_log(subject: &Subject, card: &mut Card) {
    let (entries, earlier) = &subject.played.events;
    let Some(last) = entries.back() else { return card.sentence("Nothing has happened yet.") };
    if *earlier > 0 {
        card.aside(&format!("After {}:", counted(*earlier, "earlier event")));
    }
    let width = typeface::width(&grouped(last.round).replace('1', "0"), SMALL, false) + 12.0;
    for entry in entries {
        let style = events::style(entry, subject.now(), SMALL, subject.theme);
        let fill = events::fill(entry, subject.now(), subject.theme);
        card.named_row(&grouped(entry.round), width, Row { fill, ..Row::new(&entry.text, style) });
        card.take(2.0);
    }
}

fn schedule(running: Option<Schedule>, subject: &Subject, card: &mut Card) {
    let Some(schedule) = running else { return card.sentence(schedule::NO_SCHEDULE) };
    card.aside(&format!("{}. {}", schedule.place(), schedule::NOTE));
    let draw = |rows: &NodeRows| schedule.draw(rows, subject.theme);
    node_rows(subject, card, |width| schedule.columns_within(width), draw);
}

fn radio(subject: &Subject, card: &mut Card) {
    let (page, theme) = (&subject.played.radio, subject.theme);
    let Some(span) = radio::span(page) else { return card.sentence("Nobody has transmitted yet.") };
    card.aside(&format!("{span}. {}", radio::NOTE));
    let mut at = card.take(SMALL + 4.0).left_center();
    for (meaning, colour) in radio::key(theme) {
        card.sketch.text(at, meaning, TextStyle::plain(SMALL, colour));
        at.x += typeface::width(meaning, SMALL, false) + 12.0;
    }
    card.gap();
    let draw = |rows: &NodeRows| radio::draw(rows, page, subject.now(), theme);
    node_rows(subject, card, |_| RADIO_COLUMNS, draw);
}

/// If not all rows fit, it shows those around the selected node, or else the first transmitter.
fn node_rows(
    subject: &Subject,
    card: &mut Card,
    columns: impl Fn(f32) -> usize,
    draw: impl Fn(&NodeRows) -> Sketch,
) {
    let network = subject.snapshot.network();
    let count = network.node_count();
    let room = card.free.height().max(READABLE_ROW * count.min(FEW_ROWS) as f32);
    let height = NodeRows::height(network, room);
    let (is_cut, row) = (height > room + 0.5, height / count as f32);
    let view = card.take(if is_cut { ((room - NOTE_HEIGHT) / row).floor() * row } else { height });
    let centre = subject.selected_node().or(subject.snapshot.run.transmitters().first().copied());
    let above = (centre.unwrap_or(0) as f32 - (view.height() / row / 2.0).floor()) * row;
    let top = view.top() - above.min(height - view.height()).max(0.0);
    let rows = NodeRows::new(
        network,
        view.with_min_y(top).with_max_y(top + height),
        view.y_range(),
        columns,
    );
    card.add(rows.frame(network, &subject.marks, subject.theme));
    card.add(draw(&rows));
    if is_cut {
        card.gap();
        card.aside(&format!("{} of the {} nodes", rows.visible.len(), grouped(count)));
    }
}

fn lifelines(subject: &Subject, card: &mut Card) {
    let (known, timescale) = (subject.known(), Timescale::of(subject.known()));
    let Some(chart) = Lifelines::of(known, subject.now(), &timescale, None, subject.theme) else {
        return card.sentence(NO_TOKENS);
    };
    let lives = chart.lives();
    for (index, life) in lives.iter().enumerate().take(MOST_LIFELINES) {
        // A fate that is cut short would lose its point.
        card.need_width(typeface::width(&chart.fate(life), typeface::BODY, false) + 4.0);
        let row = card.take(UPRIGHT_ROW_HEIGHT);
        card.add(chart.row(row, index));
    }
    if lives.len() > MOST_LIFELINES {
        card.aside(&format!("And {}.", counted(lives.len() - MOST_LIFELINES, "larger token")));
    }
}

fn pipeline(subject: &Subject, card: &mut Card) {
    pipeline::notes(subject.snapshot.network()).iter().for_each(|note| card.aside(note));
    let (fronts, most) = (&subject.played.fronts, pipeline::MOST_ASPECT * card.free.width());
    let size = vec2(card.free.width(), card.free.height().min(most).max(LEAST_PLOT_HEIGHT));
    let area = Rect::from_min_size(card.free.min, size);
    let Some(axes) = Axes::of(fronts.iter(), subject.horizon(), area) else {
        return card.sentence(pipeline::NOTHING_MOVED);
    };
    card.take(size.y);
    card.add(pipeline::draw(&axes, fronts, subject.now(), subject.theme));
}

fn standings(subject: &Subject, card: &mut Card) {
    if subject.hides_future {
        return card.sentence(standings::HIDDEN);
    }
    card.aside(standings::NOTE);
    let shown = subject.snapshot.run.setup().protocol;
    let chart = Standings { played: &subject.played.results, shown, theme: subject.theme };
    let strip: Rect = card.take(standings::AXIS_HEIGHT);
    card.add(chart.axis(strip));
    for protocol in contenders() {
        card.need_width(typeface::width(&chart.remark(protocol), SMALL, false));
        card.need_width(standings::LEAST_WIDTH);
        let row: Rect = card.take(Standings::row_heights(card.free.width()).min);
        card.add(chart.draw(protocol, row));
    }
}
