//! The panes, without their controls.

use emath::{Rect, vec2};

use super::{Subject, Writer};
use crate::explain::tape::{self, Memory};
use crate::explain::{consequence, inspector, pseudocode, why};
use crate::export::slides::card::{Card, Row};
use crate::scene::charts::{reception, rumours};
use crate::scene::shape::{Lettering, Pen};
use crate::scene::typeface::{self, BODY, SMALL};
use crate::words::{capitalised, counted, grouped, rounded};

const NONE_SELECTED: &str = "No node is selected.";
const NAME_WIDTH: f32 = 100.0;
const INDENT: f32 = 12.0;
const MOST_RUMOURS: usize = 30;
const MOST_INCIDENTS: usize = 6;

pub fn why(subject: &Subject, card: &mut Card) {
    let (network, theme) = (subject.snapshot.network(), subject.theme);
    let Some(account) = &subject.marks.account else {
        card.heading("Why and why not", theme.ink);
        let silence = subject.selected_node().map(|node| why::nothing_to_hear(network, node));
        return card.sentence(silence.as_deref().unwrap_or(NONE_SELECTED));
    };
    card.heading(&account.headline(network), reception::verdict_colour(account, theme));
    card.sentence(&account.tell(network));
    account.other_model().into_iter().for_each(|other| card.aside(other));
    if !account.has_figures(network) {
        return;
    }
    let small = Lettering::plain(SMALL, theme.ink);
    for line in account.formula() {
        card.need_width(typeface::width(&line, SMALL, false));
        card.row(Row::new(&line, small));
    }
    card.gap();
    let area = card.take(reception::height(SMALL));
    card.add(reception::bars(area, account, network, SMALL, theme));
    card.gap();
    for share in reception::key(account, network, theme) {
        let strength = rounded(share.strength);
        let tail = Some((&*strength, small));
        let line = card.row(Row { indent: 16.0, tail, ..Row::new(&share.name, small) });
        let swatch = Rect::from_center_size(line.left_center() + vec2(5.0, 0.0), vec2(10.0, 10.0));
        card.sketch.rect(swatch, 2.0, share.colour, Pen::NONE);
    }
}

/// The selected node's.
fn memory(subject: &Subject) -> Memory {
    let node = subject.selected_node().filter(|_| !subject.is_sandbox);
    match node {
        Some(node) => tape::memory(&subject.history(), subject.snapshot.moment.round, node),
        None => Memory::default(),
    }
}

pub fn node(subject: &Subject) -> Writer {
    let messages = memory(subject).messages;
    Box::new(move |subject, card| {
        let (snapshot, theme) = (&subject.snapshot, subject.theme);
        let Some(node) = subject.selected_node() else {
            card.heading("Node inspector", theme.ink);
            return card.sentence(NONE_SELECTED);
        };
        card.heading(&inspector::heading(snapshot, node), theme.ink);
        if let Some(name) = subject.scenario.names.get(&snapshot.network().label(node)) {
            card.aside(name);
        }
        if subject.is_sandbox {
            return card.sentence(pseudocode::IN_THE_SANDBOX);
        }
        let small = Lettering::plain(SMALL, theme.ink);
        for (name, value) in inspector::variables(&*snapshot.run, node) {
            card.named_row(name, NAME_WIDTH, Row::new(&value, small));
        }
        if !messages.is_empty() {
            card.gap();
            card.row(Row::new("Last messages", Lettering { bold: true, ..small }));
        }
        for (round, text) in messages.iter().rev() {
            card.row(Row::new(&format!("{}: {text}", grouped(round)), small));
        }
    })
}

pub fn code(subject: &Subject) -> Writer {
    let lines = pseudocode::lines(&subject.snapshot, &memory(subject).rules);
    Box::new(move |subject, card| {
        let theme = subject.theme;
        card.heading("Pseudocode", theme.ink);
        if lines.is_empty() {
            return card.sentence(if subject.is_sandbox {
                pseudocode::IN_THE_SANDBOX
            } else {
                pseudocode::NONE
            });
        }
        let margin = if lines.iter().any(|line| line.is_own) { 10.0 } else { 0.0 };
        for line in &lines {
            let (runners, is_lit) = (line.runners(), !line.running.is_empty());
            let first = card.row(Row {
                indent: margin + INDENT * f32::from(line.depth),
                tail: is_lit.then_some((&*runners, Lettering::centred(SMALL, theme.ink))),
                fill: is_lit.then(|| theme.lit()),
                ..Row::new(line.text, Lettering::plain(BODY, theme.ink))
            });
            if line.is_own {
                let corners = [vec2(6.0, 0.0), vec2(-1.0, 4.5), vec2(-1.0, -4.5)];
                card.sketch.polygon(
                    corners.map(|way| first.left_center() + way).to_vec(),
                    theme.accent,
                    Pen::NONE,
                );
            }
        }
        card.gap();
        if lines.iter().any(|line| !line.running.is_empty()) {
            card.aside(pseudocode::NOTE);
        }
        if let Some(label) = subject.marks.selected.first().filter(|_| margin > 0.0) {
            card.aside(&pseudocode::arrow_note(*label));
        }
    })
}

pub fn rumours(subject: &Subject, card: &mut Card) {
    let (run, theme) = (&*subject.snapshot.run, subject.theme);
    let all = subject.snapshot.network().rumour_count();
    card.heading("Rumours", theme.ink);
    card.aside(&format!("{}.", rumours::NOTE));
    let across = ((card.free.width() / rumours::TILE.x) as usize).max(1);
    let listed: Vec<_> = (0..).take(all.min(MOST_RUMOURS)).collect();
    for row in listed.chunks(across) {
        let mut rect = Rect::from_min_size(card.take(rumours::TILE.y).min, rumours::TILE);
        for &rumour in row {
            if subject.marks.rumour == Some(rumour) {
                card.sketch.rect(rect, 6.0, theme.selected(), Pen::NONE);
            }
            card.add(rumours::tile(rect, rumour, rumours::holders(run, rumour), all, theme));
            rect = rect.translate(vec2(rumours::TILE.x, 0.0));
        }
    }
    if all > MOST_RUMOURS {
        card.aside(&format!("and {} more", grouped(all - MOST_RUMOURS)));
    }
}

pub fn what_if(subject: &Subject) -> Writer {
    let known = subject.known();
    Box::new(move |subject, card| {
        let (theme, incidents) = (subject.theme, &subject.scenario.incidents);
        card.heading("What if…", theme.ink);
        match consequence::circumstances(known.setup()) {
            Some(circumstances) => card.sentence(&format!("{circumstances}:")),
            None => card.sentence("No message is lost, and no node crashes."),
        }
        if subject.is_sandbox {
            return card.aside(pseudocode::IN_THE_SANDBOX);
        }
        for incident in incidents.iter().take(MOST_INCIDENTS) {
            card.paragraph(
                &(capitalised(&incident.to_string()) + "."),
                Lettering::plain(BODY, theme.accent),
            );
        }
        if incidents.len() > MOST_INCIDENTS {
            card.aside(&format!("And {}.", counted(incidents.len() - MOST_INCIDENTS, "other")));
        }
        consequence::outcome(&*known).iter().for_each(|outcome| card.sentence(outcome));
        if let Some(round) = known.journal().first_disturbed {
            card.sentence(&format!("The radio first differs in round {}.", grouped(round)));
        }
        if let Some(breach) = known.journal().broken.first() {
            let text = format!(
                "A guarantee breaks in round {}: “{}”",
                grouped(breach.round),
                breach.guarantee.promise
            );
            card.paragraph(&text, Lettering::plain(BODY, theme.failure));
        }
        consequence::caveats(&*known).iter().for_each(|caveat| card.aside(caveat));
    })
}
