//! Why, and why not: one reception's signal against its noise and interferers.

use egui::{Align, Align2, Color32, Layout, Rect, RichText, Sense, Stroke, Ui, pos2, vec2};

use crate::app::commands::{Commands, ViewCommand};
use crate::app::state::edit::Edit;
use crate::app::state::shown::Shown;
use crate::app::views::glossed::Glossed;
use crate::app::views::{style, widgets};
use crate::explain::why::{Account, NOISE, Verdict};
use crate::scene::{MOST_RANKED, Marks, Theme};
use crate::sim::radio::model::Hearing;
use crate::sim::radio::network::Network;
use crate::sim::run::incidents::Incident;
use crate::words::{counted, rounded};

const BAR_HEIGHT: f32 = 16.0;
const NAME_EMS: f32 = 4.0;
const MOST_SENDERS_OFFERED: usize = 6;

/// One part of the lower bar.
pub struct Share {
    pub name: String,
    pub strength: f64,
    colour: Color32,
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

pub fn show(ui: &mut Ui, shown: Shown, marks: &Marks, size: f32, commands: &mut Commands) {
    let (network, theme) = (shown.snapshot().network(), style::theme(ui));
    let Some(listener) = shown.selected_node(marks) else {
        let how = if shown.is_sandbox() { "Point at a node" } else { "Click a node or a link" };
        return widgets::note(ui, format!("{how} to see what it hears, and why."));
    };
    let Some(account) = &marks.account else {
        return widgets::note(
            ui,
            format!(
                "No other node transmits, so node {} has nothing to hear.",
                network.label(listener)
            ),
        );
    };
    let colour = match account.verdict {
        Verdict::Received => theme.rumour,
        Verdict::SenderSilent | Verdict::OutOfRange => theme.soft_ink,
        Verdict::TransmittingItself
        | Verdict::Drowned { .. }
        | Verdict::Collided { .. }
        | Verdict::Prevented(_) => theme.failure,
    };
    ui.label(widgets::bold(account.headline(network), size + 1.5).color(colour));
    ui.add(Glossed::new(&account.tell(network), size));
    if let Some(other) = account.other_model() {
        ui.add(Glossed::new(other, size - 1.0).colour(theme.soft_ink));
    }
    if account.verdict == Verdict::Received && !shown.is_sandbox() {
        let [from, to] =
            [account.link.sender, account.link.listener].map(|node| network.label(node));
        let lose =
            Edit::AddIncidents(vec![Incident::Lose { round: shown.player.round(), from, to }]);
        widgets::button(
            ui,
            commands,
            "What if it were lost?",
            "Take this reception away, and run on from here",
            lose,
        );
    }
    let has_figures = matches!(
        account.verdict,
        Verdict::Received | Verdict::OutOfRange | Verdict::Drowned { .. }
    );
    if has_figures && network.model().hearing == Hearing::Sinr {
        let shares = shares(account, network, theme);
        formula(ui, account, size - 0.5);
        bars(ui, account, &shares, size - 1.5);
        ui.spacing_mut().interact_size.y = 16.0;
        let name = format!("Signal of node {}", network.label(account.link.sender));
        key(ui, &Share { name, strength: account.signal, colour: theme.signal }, size - 1.5);
        shares.iter().for_each(|share| key(ui, share, size - 1.5));
    }
    other_senders(ui, account, network, commands);
}

fn formula(ui: &mut Ui, account: &Account, size: f32) {
    let [signal, noise, interference, sinr] =
        [account.signal, NOISE, account.din() - NOISE, account.sinr()].map(rounded);
    let text = format!(
        "SINR = signal ÷ (noise + interference)\n= {signal} ÷ ({noise} + {interference}) = {sinr}"
    );
    ui.label(RichText::new(text).size(size));
}

fn bars(ui: &mut Ui, account: &Account, shares: &[Share], size: f32) {
    let theme = style::theme(ui);
    let (area, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), 2.0 * BAR_HEIGHT + 14.0 + size),
        Sense::hover(),
    );
    response.on_hover_text(
        "A signal is decoded if noise and interference together are at most the signal over β.",
    );
    let (painter, font) = (ui.painter(), style::font(size, false));
    let (left, most) = (area.left() + NAME_EMS * size, account.signal.max(account.din()));
    let x_of = |strength: f64| left + (area.right() - left - 2.0) * (strength / most) as f32;
    let bar = |row: f32, from: f64, to: f64, colour: Color32| {
        let top = area.top() + 4.0 + row * (BAR_HEIGHT + 3.0);
        let right = (x_of(to) - 1.0).max(x_of(from) + 0.6);
        painter.rect_filled(
            Rect::from_x_y_ranges(x_of(from)..=right, top..=top + BAR_HEIGHT),
            2,
            colour,
        );
    };
    bar(0.0, 0.0, account.signal, theme.signal);
    let mut sum = 0.0;
    for share in shares {
        bar(1.0, sum, sum + share.strength, share.colour);
        sum += share.strength;
    }
    for (row, name) in [(0.5, "Signal"), (1.5, "Against")] {
        let at = pos2(area.left(), area.top() + 2.5 + row * (BAR_HEIGHT + 3.0));
        painter.text(at, Align2::LEFT_CENTER, name, font.clone(), theme.soft_ink);
    }
    let (x, bottom) = (x_of(account.limit), area.bottom() - 1.0 - size);
    painter.vline(x, area.top() + BAR_HEIGHT + 3.0..=bottom, Stroke::new(2.0, theme.ink));
    let side = if x > area.center().x { Align2::RIGHT_TOP } else { Align2::LEFT_TOP };
    painter.text(pos2(x, bottom), side, "limit: signal ÷ β", font, theme.ink);
}

fn key(ui: &mut Ui, share: &Share, size: f32) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(10.0, 10.0), Sense::hover());
        ui.painter().rect_filled(rect, 2, share.colour);
        ui.label(RichText::new(&share.name).size(size));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new(rounded(share.strength)).size(size))
        });
    });
}

fn other_senders(ui: &mut Ui, account: &Account, network: &Network, commands: &mut Commands) {
    let listener = account.link.listener;
    if account.interferers.is_empty() {
        return;
    }
    ui.spacing_mut().interact_size.y = 24.0;
    ui.horizontal_wrapped(|ui| {
        widgets::aside(ui, "Ask about");
        for &(node, _) in account.interferers.iter().take(MOST_SENDERS_OFFERED) {
            let (sender, listener) = (network.label(node), network.label(listener));
            let tip = "Treat this node's signal as the wanted one";
            widgets::button(
                ui,
                commands,
                &format!("node {sender}"),
                tip,
                ViewCommand::AskWhy { sender, listener },
            );
        }
    });
}
