//! The panes on cards, without their controls.

use emath::{Rect, vec2};

use super::card::{Card, Row};
use super::subject::Subject;
use crate::explain::consequence;
use crate::explain::pseudocode::{Arrow, IN_THE_SANDBOX, Line};
use crate::scene;
use crate::scene::charts::reception;
use crate::scene::charts::rumours::Tile;
use crate::scene::panes::{self, Block, Pane};
use crate::scene::shape::{Stroke, TextStyle};
use crate::scene::theorems;
use crate::scene::typeface::{self, BODY, SMALL};
use crate::words::{capitalised, counted, grouped, rounded};

const NAME_WIDTH: f32 = 100.0;
const INDENT: f32 = 12.0;
const MOST_RUMOURS: usize = 30;
const MOST_INCIDENTS: usize = 6;

pub fn write(pane: Pane, subject: &Subject, card: &mut Card) {
    let Subject { snapshot, marks, scenario, theme, played, .. } = subject;
    let (run, network, account) = (&*snapshot.run, snapshot.network(), marks.account.as_ref());
    let mut blocks: Vec<Block> = Vec::new();
    match (pane, subject.selected_node()) {
        (Pane::Why | Pane::Node, None) => {}
        (Pane::Why, Some(node)) => {
            blocks.extend(panes::verdict(network, node, account, theme));
            blocks.extend(account.into_iter().flat_map(|it| panes::figures(network, it, theme)));
        }
        (Pane::Node, Some(node)) => {
            blocks.extend(panes::node_heading(snapshot, node, &scenario.names, theme));
            if subject.is_sandbox {
                blocks.push(Block::Empty(IN_THE_SANDBOX.to_owned()));
            } else {
                blocks.extend(panes::variables(run, node));
                blocks.extend(panes::messages(&played.past));
            }
        }
        (Pane::Code, _) if subject.is_sandbox => {
            blocks.push(Block::Empty(IN_THE_SANDBOX.to_owned()))
        }
        (Pane::Code, node) => blocks = panes::code(snapshot, node.map(|node| (node, &played.past))),
        (Pane::Rumours, _) => blocks = panes::rumours(run, marks.rumour, MOST_RUMOURS),
        (Pane::Theorem(theorem), _) => {
            blocks = theorems::blocks(
                theorem,
                snapshot,
                played.evidence.as_ref(),
                subject.horizon(),
                theme,
            )
        }
        (Pane::WhatIf, _) => return what_if(subject, card),
    }
    if !matches!(blocks.first(), Some(Block::Heading(..))) {
        card.heading(pane.words().1, theme.ink);
    }
    lay_out(blocks, card);
}

/// In the window the incidents are controls, so a slide has sentences of its own for them.
fn what_if(subject: &Subject, card: &mut Card) {
    let (theme, known, incidents) = (subject.theme, subject.known(), &subject.scenario.incidents);
    card.heading(Pane::WhatIf.words().1, theme.ink);
    match consequence::circumstances(known.setup()) {
        Some(circumstances) => card.sentence(&format!("{circumstances}:")),
        None => card.sentence("No message is lost, and no node crashes."),
    }
    if subject.is_sandbox {
        return card.aside(IN_THE_SANDBOX);
    }
    for incident in incidents.iter().take(MOST_INCIDENTS) {
        let text: String = capitalised(&incident.to_string()) + ".";
        card.paragraph(&text, TextStyle::plain(BODY, theme.accent));
    }
    if incidents.len() > MOST_INCIDENTS {
        card.aside(&format!("And {}.", counted(incidents.len() - MOST_INCIDENTS, "other")));
    }
    consequence::outcome(known).iter().for_each(|outcome| card.sentence(outcome));
    consequence::our_fault(known).iter().for_each(|our_fault| card.sentence(our_fault));
    if let Some(round) = known.journal().first_disturbed {
        card.sentence(&format!("The radio first differs in round {}.", grouped(round)));
    }
    if let Some(breach) = known.journal().broken.first() {
        let (round, promise) = (grouped(breach.round), breach.guarantee.promise);
        let text = format!("A guarantee breaks in round {round}: “{promise}”");
        card.paragraph(&text, TextStyle::plain(BODY, theme.failure));
    }
    consequence::caveats(known).iter().for_each(|caveat| card.aside(caveat));
}

fn lay_out(blocks: Vec<Block>, card: &mut Card) {
    let (theme, small) = (card.theme, TextStyle::plain(SMALL, card.theme.ink));
    let has_arrow = |block: &Block| matches!(block, Block::Code(_, Some(_)));
    let margin: f32 = if blocks.iter().any(has_arrow) { 10.0 } else { 0.0 };
    let mut blocks = blocks.into_iter().peekable();
    while let Some(block) = blocks.next() {
        match block {
            Block::Heading(text, colour) => card.heading(&text, colour),
            Block::Subheading(text) => {
                card.gap();
                card.row(Row::new(text, small.bold()));
            }
            Block::Sentence(text) | Block::Empty(text) => card.sentence(&text),
            Block::Remark(text) | Block::Aside(text) => card.aside(&text),
            Block::Formula(lines) => {
                for line in lines {
                    card.need_width(typeface::width(&line, SMALL, false));
                    card.row(Row::new(&line, small));
                }
                card.gap();
            }
            Block::Bars(account, network) => {
                let area = card.take(reception::height(SMALL));
                card.add(reception::bars(area, account, network, SMALL, theme));
                card.gap();
            }
            Block::Check(holds, text) => {
                let ((mark, colour), style) =
                    (panes::check_mark(holds, theme), TextStyle::plain(BODY, theme.ink));
                let line = card.row(Row { indent: 18.0, ..Row::new(&text, style) });
                card.sketch.text(line.left_center(), mark, TextStyle { colour, ..style.bold() });
                card.gap();
            }
            Block::Figure(lines, draw) => {
                let area = card.take(lines * BODY);
                card.add(draw(area, BODY));
                card.gap();
            }
            Block::Share(share) => {
                let strength: String = rounded(share.strength);
                let tail = Some((&*strength, small));
                let line = card.row(Row { indent: 16.0, tail, ..Row::new(&share.name, small) });
                let swatch = Rect::from_pos(line.left_center() + vec2(5.0, 0.0)).expand(5.0);
                card.sketch.rect(swatch, 2.0, share.colour, Stroke::NONE);
            }
            Block::Variable { name, value } => {
                card.named_row(&name, NAME_WIDTH, Row::new(&value, small))
            }
            Block::Message(text, _) => _ = card.row(Row::new(&text, small)),
            Block::Code(line, arrow) => {
                code_line(&line, arrow, margin, card);
                if !matches!(blocks.peek(), Some(Block::Code(..))) {
                    card.gap();
                }
            }
            Block::Rumours(tiles) => rumours(&tiles, card),
        }
    }
}

fn code_line(line: &Line, arrow: Option<Arrow>, margin: f32, card: &mut Card) {
    let (theme, runners) = (card.theme, line.runners());
    let first = card.row(Row {
        indent: margin + INDENT * f32::from(line.depth),
        tail: line.is_lit().then_some((&*runners, TextStyle::centred(SMALL, theme.ink))),
        fill: line.is_lit().then(|| theme.lit()),
        ..Row::new(line.text, TextStyle::plain(BODY, theme.ink))
    });
    if let Some(arrow) = arrow {
        card.add(scene::code_arrow(first.left_center() + vec2(6.0, 0.0), arrow, theme));
    }
}

fn rumours(tiles: &[Tile], card: &mut Card) {
    for row in tiles.chunks(((card.free.width() / Tile::SIZE.x) as usize).max(1)) {
        let mut rect = Rect::from_min_size(card.take(Tile::SIZE.y).min, Tile::SIZE);
        for tile in row {
            card.add(tile.draw(rect, card.theme));
            rect = rect.translate(vec2(Tile::SIZE.x, 0.0));
        }
    }
}
