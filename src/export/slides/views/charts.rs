//! The charts, upright. What the window would scroll is cut to the part around the present.

use crate::task::block_on;
use std::collections::VecDeque;
use std::ops::ControlFlow;

use emath::{Rect, vec2};

use super::{Subject, Writer};
use crate::explain::log::{self, LogEntry, Topic};
use crate::explain::{self, tape};
use crate::export::slides::card::{Card, Row};
use crate::lab::standings::{SettingResult, contenders, play};
use crate::lesson::MOST_WORK;
use crate::scene::charts::lifelines::{Lifelines, NO_TOKENS, UPRIGHT_ROW_HEIGHT};
use crate::scene::charts::node_rows::NodeRows;
use crate::scene::charts::pipeline::{self, Axes};
use crate::scene::charts::radio;
use crate::scene::charts::schedule::{self, Schedule};
use crate::scene::charts::standings::{self, Standings};
use crate::scene::charts::timescale::Timescale;
use crate::scene::shape::{Lettering, Sketch};
use crate::scene::typeface::{self, SMALL};
use crate::words::{counted, grouped};

const MOST_EVENTS: usize = 7;
/// So many of them are still to come, where that may be shown.
const COMING_EVENTS: usize = 2;
const MOST_LIFELINES: usize = 6;
const RADIO_COLUMNS: usize = 24;
const LEAST_PLOT_HEIGHT: f32 = 130.0;
/// A card shrinks to give its rows this much each, as long as they are few.
const READABLE_ROW: f32 = 10.0;
const FEW_ROWS: usize = 26;
const NOTE_HEIGHT: f32 = 24.0;

pub fn events(subject: &Subject) -> Writer {
    let (start, now) = (subject.snapshot.run.setup().start(), subject.now());
    let (mut entries, mut earlier, mut coming) = (VecDeque::<LogEntry>::new(), 0_usize, 0);
    block_on(log::list(start, log::filter(&Topic::USUAL, None), |entry| {
        coming += usize::from(entry.round > now);
        if entry.round > subject.horizon()
            || (entries.len() == MOST_EVENTS && coming > COMING_EVENTS)
        {
            return ControlFlow::Break(());
        }
        if entries.len() == MOST_EVENTS {
            entries.pop_front();
            earlier += 1;
        }
        entries.push_back(entry);
        ControlFlow::Continue(())
    }));
    Box::new(move |subject, card| {
        let theme = subject.theme;
        card.heading("Event log", theme.ink);
        let Some(last) = entries.back() else { return card.sentence("Nothing has happened yet.") };
        if earlier > 0 {
            card.aside(&format!("After {}:", counted(earlier, "earlier event")));
        }
        let width = typeface::width(&grouped(last.round).replace('1', "0"), SMALL, false) + 12.0;
        for entry in &entries {
            let ink = match (entry.is_trouble(), entry.round > now) {
                (true, _) => theme.failure,
                (_, true) => theme.soft_ink,
                _ => theme.ink,
            };
            let style = Lettering { bold: entry.is_major(), ..Lettering::plain(SMALL, ink) };
            let row = Row {
                fill: (entry.round == now).then(|| theme.lit()),
                ..Row::new(&entry.text, style)
            };
            card.named_row(&grouped(entry.round), width, row);
            card.take(2.0);
        }
    })
}

pub fn schedule(subject: &Subject, card: &mut Card) {
    let Some(schedule) = Schedule::of(&subject.snapshot) else {
        card.heading("Schedule", subject.theme.ink);
        return card.sentence(schedule::NO_SCHEDULE);
    };
    card.heading(schedule.title(), subject.theme.ink);
    card.aside(&format!("{}. {}", schedule.place(), schedule::NOTE));
    node_rows(
        subject,
        card,
        |width| schedule.columns_within(width),
        |rows| schedule.draw(rows, subject.theme),
    );
}

pub fn radio(subject: &Subject) -> Writer {
    let mut page = tape::page(&subject.history(), subject.snapshot.run.fork());
    page.retain(|column| column.round <= subject.horizon());
    let past = page.partition_point(|column| column.round <= subject.now());
    page.truncate((past + RADIO_COLUMNS / 4).max(RADIO_COLUMNS));
    page.drain(..page.len().saturating_sub(RADIO_COLUMNS));
    Box::new(move |subject, card| {
        let theme = subject.theme;
        card.heading("Radio by node", theme.ink);
        let Some(span) = radio::span(&page) else {
            return card.sentence("Nobody has transmitted yet.");
        };
        card.aside(&format!("{span}. {}", radio::NOTE));
        let mut at = card.take(SMALL + 4.0).left_center();
        for (meaning, colour) in radio::key(theme) {
            card.sketch.text(at, meaning, Lettering::plain(SMALL, colour));
            at.x += typeface::width(meaning, SMALL, false) + 12.0;
        }
        card.gap();
        node_rows(
            subject,
            card,
            |_| RADIO_COLUMNS,
            |rows| radio::draw(rows, &page, subject.now(), theme),
        );
    })
}

/// If not all fit, those around the selected node or else the first transmitter.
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

pub fn lifelines(subject: &Subject) -> Writer {
    let known = subject.known();
    Box::new(move |subject, card| {
        let (theme, timescale) = (subject.theme, Timescale::of(&*known));
        card.heading("Token lifelines", theme.ink);
        let Some(chart) = Lifelines::of(&*known, subject.now(), &timescale, None, theme) else {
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
    })
}

pub fn pipeline(subject: &Subject) -> Writer {
    let fronts = block_on(explain::pipeline::fronts(subject.snapshot.run.setup()));
    Box::new(move |subject, card| {
        card.heading("Pipeline", subject.theme.ink);
        pipeline::notes(subject.snapshot.network()).iter().for_each(|note| card.aside(note));
        let most = pipeline::MOST_ASPECT * card.free.width();
        let size = vec2(card.free.width(), card.free.height().min(most).max(LEAST_PLOT_HEIGHT));
        match Axes::of(&fronts, subject.horizon(), Rect::from_min_size(card.free.min, size)) {
            Some(axes) => {
                card.take(size.y);
                card.add(pipeline::draw(&axes, &fronts, subject.now(), subject.theme));
            }
            None => card.sentence(pipeline::NOTHING_MOVED),
        }
    })
}

pub fn standings(subject: &Subject) -> Writer {
    let mut played: Vec<SettingResult> = Vec::new();
    if !subject.hides_future {
        block_on(play(subject.snapshot.run.setup(), MOST_WORK, |result| played.push(result)));
    }
    Box::new(move |subject, card| {
        card.heading(standings::TITLE, subject.theme.ink);
        if subject.hides_future {
            return card.sentence(standings::HIDDEN);
        }
        card.aside(standings::NOTE);
        let shown = subject.snapshot.run.setup().protocol;
        let chart = Standings { played: &played, shown, theme: subject.theme };
        let strip: Rect = card.take(standings::AXIS_HEIGHT);
        card.add(chart.axis(strip));
        for protocol in contenders() {
            card.need_width(typeface::width(&chart.remark(protocol), SMALL, false));
            card.need_width(standings::LEAST_WIDTH);
            let row: Rect = card.take(Standings::row_heights(card.free.width()).min);
            card.add(chart.draw(protocol, row));
        }
    })
}
