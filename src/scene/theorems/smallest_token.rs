//! One handover at a glance: all who send, all who echo, and who goes on.

use emath::{Align, Rect, pos2};

use super::{caption, headline, light_box};
use crate::explain::snapshot::Snapshot;
use crate::scene::context::DrawContext;
use crate::scene::panes::Block;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{Badge, Theme, glyphs, routes, token_colour, tokens};
use crate::sim::run::handover::{Handover, SentBaton};
use crate::sim::run::journal::Death;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};
use crate::words::{counted, grouped};

const MOST_ROWS: usize = 5;
const ROW_LINES: f32 = 1.7;
const MOST_DEATHS_TOLD: usize = 2;
/// More tokens get arrows only.
const MOST_CAPTIONED: usize = 6;
const PROPERTIES: [&str; 3] = [
    "(i) A token goes on only from its addressee.",
    "(ii) No two tokens go on from one box.",
    "(iii) The smallest token gets through.",
];

/// The token's death, if it has come by now. It was alive when the handover began.
fn death_of(run: &dyn Simulation, token: Label) -> Option<Death> {
    let lives = &run.journal().tokens;
    lives[lives.binary_search_by_key(&token, |life| life.token).ok()?].death
}

/// The node that sends the token's next message, once the handover is over.
fn heir(run: &dyn Simulation, handover: &Handover, token: Label) -> Option<NodeIndex> {
    let addressee = handover.batons[&token].received_by.filter(|_| handover.properties.is_some());
    addressee.filter(|&node| run.view(node).report.baton == Some(token))
}

fn title(run: &dyn Simulation) -> String {
    run.journal().step_at(run.round()).and_then(|step| step.title()).unwrap_or_default()
}

pub fn blocks<'a>(snapshot: &'a Snapshot, theme: &'a Theme) -> Vec<Block<'a>> {
    let run: &dyn Simulation = &*snapshot.run;
    let Some(handover) = run.journal().handover_at(run.round()) else {
        let what = "In a handover each token sends one message, and its addressee echoes it.";
        let when = if run.journal().handovers[0].end == 0 && !run.is_over() {
            "Step forward to see the first handover."
        } else {
            "Token elimination is over."
        };
        return vec![Block::Sentence(what.to_owned()), Block::Remark(when.to_owned())];
    };
    let rows: usize = handover.batons.len().min(MOST_ROWS);
    let table = move |area: Rect, size: f32| table(run, handover, area, size, theme);
    let mut blocks = vec![Block::Figure(ROW_LINES * (rows + 1) as f32, Box::new(table))];
    if handover.batons.len() > rows {
        blocks.push(Block::Aside(format!(
            "And {}.",
            counted(handover.batons.len() - rows, "larger token")
        )));
    }
    for (index, property) in PROPERTIES.into_iter().enumerate() {
        blocks.push(Block::Check(handover.properties.map(|all| all[index]), property.to_owned()));
    }
    if run.setup().lacks().is_some() && handover.properties.is_some_and(|all| all[1]) {
        let when = "Here (ii) holds even with no echo. It fails if two addressees share a box, each out of range of the other's sender.";
        blocks.push(Block::Remark(when.to_owned()));
    }
    let deaths = handover.batons.keys().filter_map(|&token| Some((token, death_of(run, token)?)));
    blocks.extend(
        deaths.take(MOST_DEATHS_TOLD).map(|(token, death)| Block::Sentence(why(run, token, death))),
    );
    let (title, rounds) = (title(run), counted(run.round() - handover.start, "round"));
    let so_far: &str = if handover.properties.is_some() { "" } else { " so far" };
    blocks.push(Block::Aside(match handover.shared_rounds {
        0 => format!("{title}: {rounds}{so_far}, none with two transmitters."),
        shared => {
            format!("{title}: {rounds}{so_far}, {} with several transmitters.", grouped(shared))
        }
    }));
    blocks
}

fn why(run: &dyn Simulation, token: Label, Death { at, beaten_by, warning, .. }: Death) -> String {
    let Some(smaller) = beaten_by else {
        return format!("Token {token} is lost, as node {at} never hears its message.");
    };
    let Some((teller, round)) = warning else {
        return format!(
            "Token {token} dies at node {at}, which issued the smaller token {smaller}."
        );
    };
    let is_echo = run.journal().step_at(round).is_some_and(|it| round > it.start.midpoint(it.end));
    let is_earlier = run.journal().step_at(round) != run.journal().step_at(run.round());
    let (what, when) =
        (if is_echo { "echo" } else { "message" }, if is_earlier { "earlier " } else { "" });
    format!(
        "Token {token} dies: node {at} knows of the smaller token {smaller}, from node {teller}'s {when}{what}."
    )
}

/// A row for each token.
fn table(
    run: &dyn Simulation,
    handover: &Handover,
    area: Rect,
    size: f32,
    theme: &Theme,
) -> Sketch {
    let (network, mut sketch) = (&run.setup().network, Sketch::default());
    let (sources, pitch) = (network.labels(network.sources()), ROW_LINES * size);
    let size: f32 =
        if network.largest_label() > 999 { size.min(area.width() / 24.0) } else { size };
    let cell = |row: usize, column: usize| {
        pos2(
            area.left() + area.width() * [0.1, 0.38, 0.645, 0.87][column],
            area.top() + pitch * (row as f32 + 0.5),
        )
    };
    for (column, name) in ["Token", "Sends", "Echoes", "Goes on"].into_iter().enumerate() {
        sketch.text(
            cell(0, column),
            name,
            TextStyle::plain(size.min(area.width() / 18.0) * 0.9, theme.soft_ink)
                .aligned(Align::Center),
        );
    }
    for (row, (&token, baton)) in (1..=MOST_ROWS).zip(&handover.batons) {
        let top: f32 = area.top() + pitch * row as f32;
        sketch.line(
            pos2(area.left(), top),
            pos2(area.right(), top),
            Stroke::solid(1.0, theme.border),
        );
        let (is_dead, colour) =
            (death_of(run, token).is_some(), token_colour(&sources, token, theme));
        let kind: Badge = if is_dead { Badge::Dead } else { Badge::Held };
        glyphs::badge(&mut sketch, cell(row, 0), 1.3 * size, token, kind, colour, theme);
        let (sender, to) = (network.label(baton.sender), baton.destination.unwrap_or_default());
        let way: char = if baton.received_by.is_some() { '→' } else { '×' };
        let cells: [Option<String>; 3] = [
            baton.is_sent.then(|| format!("{sender} {way} {to}")),
            baton.is_echoed.then(|| to.to_string()),
            heir(run, handover, token).map(|_| to.to_string()),
        ];
        for (column, text) in (1..).zip(cells) {
            let (text, ink) = match text {
                Some(text) => (text, theme.ink),
                None if column == 3 && is_dead => ("dies".to_owned(), theme.failure),
                None if is_dead || handover.properties.is_some() => {
                    ("–".to_owned(), theme.faint_ink)
                }
                None => continue,
            };
            sketch.text(cell(row, column), text, TextStyle::centred(size, ink));
        }
    }
    sketch
}

pub fn draw(ctx: &DrawContext, under: &mut Sketch, over: &mut Sketch) {
    let Some(handover) = ctx.whole_handover else { return };
    let (run, network, theme) = (ctx.run, ctx.network, ctx.theme);
    headline(ctx, &format!("The whole {}", title(run)), theme.soft_ink, over);
    let heirs = Vec::from_iter(
        handover.batons.keys().filter_map(|&token| Some((token, heir(run, handover, token)?))),
    );
    for mates in network.by_box(heirs.iter().map(|heir| heir.1)) {
        light_box(
            ctx,
            mates[0],
            if mates.len() > 1 { theme.failure } else { theme.soft_ink },
            under,
        );
    }
    let mut routes: Vec<Vec<_>> = Vec::new();
    let mut route = |from: NodeIndex, to: NodeIndex| {
        routes.push(routes::straight([ctx.at[from], ctx.at[to]], ctx.clearance()));
        routes[routes.len() - 1].clone()
    };
    let width: f32 = (0.26 * ctx.radius).clamp(1.5, 5.0);
    for (&token, baton) in handover.batons.iter().filter(|(_, baton)| baton.is_sent) {
        let Some(addressee) = baton.destination.and_then(|label| network.index_of(label)) else {
            continue;
        };
        let colour = ctx.token_colour(token);
        match baton.received_by {
            Some(_) => {
                glyphs::arrow(over, &route(baton.sender, addressee), Stroke::solid(width, colour))
            }
            None => glyphs::failure(over, &route(baton.sender, addressee), width, theme),
        }
        if baton.is_echoed {
            under.circle(
                ctx.at[addressee],
                ctx.range,
                colour.gamma_multiply(0.05),
                Stroke::dashed(1.5, theme.wash(colour, 0.7)),
            );
        }
    }
    // The word of a smaller token, where it came in this very handover.
    for death in handover.batons.keys().filter_map(|&token| death_of(run, token)) {
        if let Some(((teller, _), smaller)) =
            death.warning.filter(|it| it.1 > handover.start).zip(death.beaten_by)
            && let [Some(from), Some(to)] = [teller, death.at].map(|label| network.index_of(label))
        {
            glyphs::arrow(
                over,
                &route(from, to),
                Stroke::dashed(0.7 * width, ctx.token_colour(smaller)),
            );
        }
    }
    ctx.placer.borrow_mut().avoid(routes.into_iter());
    for &(token, node) in &heirs {
        tokens::badge_beside(ctx, ctx.at[node], token, Badge::Held, over);
    }
    for (&token, baton) in
        handover.batons.iter().filter(|_| handover.batons.len() <= MOST_CAPTIONED)
    {
        let SentBaton { sender, is_sent, received_by, is_echoed, .. } = *baton;
        let acts =
            [(is_sent.then_some(sender), "sends"), (received_by.filter(|_| is_echoed), "echoes")];
        for (node, act) in acts {
            if let Some(node) = node.filter(|&node| ctx.sees(node)) {
                caption(ctx, ctx.at[node], act, ctx.token_colour(token), over);
            }
        }
    }
}
