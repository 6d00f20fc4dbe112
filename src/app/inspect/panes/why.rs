//! Why, and why not: one reception's signal against its noise and interferers.

use egui::Ui;

use super::blocks;
use crate::app::canvas::CanvasCommand;
use crate::app::edit::Edit;
use crate::app::playback::Shown;
use crate::app::widgets::{self, Commands, style};
use crate::explain::why::{Account, Verdict};
use crate::scene::{Marks, panes};
use crate::sim::radio::network::Network;
use crate::sim::run::incidents::Incident;

const MOST_SENDERS_OFFERED: usize = 6;

pub fn show(ui: &mut Ui, shown: Shown, marks: &Marks, size: f32, commands: &mut Commands) {
    let (network, theme) = (shown.snapshot().network(), style::theme(ui));
    let Some(listener) = shown.selected_node(marks) else {
        let how = if shown.is_sandbox() { "Point at a node" } else { "Click a node or a link" };
        return widgets::note(ui, format!("{how} to see what it hears, and why."));
    };
    let account: Option<&Account> = marks.account.as_ref();
    blocks::show(ui, panes::verdict(network, listener, account, theme), size, commands);
    let Some(account) = account else { return };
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
    blocks::show(ui, panes::figures(network, account, theme), size, commands);
    other_senders(ui, account, network, commands);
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
                CanvasCommand::AskWhy { sender, listener },
            );
        }
    });
}
