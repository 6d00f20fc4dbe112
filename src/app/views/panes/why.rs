//! Why, and why not: one reception's signal against its noise and interferers.

use egui::{Align, Layout, RichText, Sense, Ui, vec2};

use crate::app::commands::{Commands, ViewCommand};
use crate::app::state::edit::Edit;
use crate::app::state::shown::Shown;
use crate::app::views::glossed::Glossed;
use crate::app::views::{paint, style, widgets};
use crate::explain::why::{self, Account, Verdict};
use crate::scene::Marks;
use crate::scene::charts::reception::{self, Share};
use crate::sim::radio::network::Network;
use crate::sim::run::incidents::Incident;
use crate::words::rounded;

const MOST_SENDERS_OFFERED: usize = 6;

pub fn show(ui: &mut Ui, shown: Shown, marks: &Marks, size: f32, commands: &mut Commands) {
    let (network, theme) = (shown.snapshot().network(), style::theme(ui));
    let Some(listener) = shown.selected_node(marks) else {
        let how = if shown.is_sandbox() { "Point at a node" } else { "Click a node or a link" };
        return widgets::note(ui, format!("{how} to see what it hears, and why."));
    };
    let Some(account) = &marks.account else {
        return widgets::note(ui, why::nothing_to_hear(network, listener));
    };
    let colour = reception::verdict_colour(account, theme);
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
    if account.has_figures(network) {
        ui.label(RichText::new(account.formula().join("\n")).size(size - 0.5));
        bars(ui, account, network, size - 1.5);
        ui.spacing_mut().interact_size.y = 16.0;
        reception::key(account, network, theme).iter().for_each(|share| key(ui, share, size - 1.5));
    }
    other_senders(ui, account, network, commands);
}

fn bars(ui: &mut Ui, account: &Account, network: &Network, size: f32) {
    let room = vec2(ui.available_width(), reception::height(size));
    let (area, response) = ui.allocate_exact_size(room, Sense::hover());
    response.on_hover_text(
        "A signal is decoded if noise and interference together are at most the signal over β.",
    );
    paint::sketch(ui.painter(), reception::bars(area, account, network, size, style::theme(ui)));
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
