//! The paper's four settings side by side, and the other protocols behind them.

use egui::accesskit::Role;
use egui::{Align2, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::commands::RunCommand;
use crate::app::edit::Edit;
use crate::app::widgets::{self, Commands, style};
use crate::explain::glossary;
use crate::scene::typeface;
use crate::sim::protocols::{self, CENTRAL, CENTRAL_GRANULAR, Entry, SETTINGS};

/// In a narrower window the cards show only their titles, and in one narrower still, nothing.
const WIDTH_FOR_DETAILS: f32 = 1230.0;
const WIDTH_FOR_TITLES: f32 = 1040.0;
const DETAIL_SIZE: f32 = 11.0;
const PADDING: f32 = 9.0;

fn is_detailed(ui: &Ui) -> bool {
    ui.ctx().content_rect().width() >= WIDTH_FOR_DETAILS
}

pub fn height(ui: &Ui) -> f32 {
    if is_detailed(ui) { 48.0 } else { 28.0 }
}

/// Laid out from the right.
pub fn show(ui: &mut Ui, current: &'static Entry, commands: &mut Commands) {
    let has_cards = ui.ctx().content_rect().width() >= WIDTH_FOR_TITLES;
    let cards = SETTINGS.map(|entry| {
        if *entry == CENTRAL && *current == CENTRAL_GRANULAR { current } else { entry }
    });
    let title = if has_cards && cards.contains(&current) { "More" } else { current.title };
    ui.spacing_mut().item_spacing.x = 4.0;
    let others = ui.menu_button(title, |ui| all(ui, commands));
    others.response.on_hover_text(
        "Every protocol, with the centralized variant, the baselines and the sandbox",
    );
    for entry in cards.into_iter().rev().filter(|_| has_cards) {
        if card(ui, entry, entry == current) {
            commands.push(Edit::SetProtocol(entry).into());
        }
    }
}

/// As a menu's entries.
pub fn all(ui: &mut Ui, commands: &mut Commands) {
    for &entry in protocols::all() {
        widgets::menu_item(ui, commands, Edit::SetProtocol(entry));
    }
    ui.separator();
    widgets::menu_item(ui, commands, RunCommand::ToggleSandbox);
}

/// Returns whether it was clicked.
fn card(ui: &mut Ui, entry: &Entry, chosen: bool) -> bool {
    let theme = style::theme(ui);
    let mut lines = vec![(
        entry.title,
        style::SMALL + 0.5,
        true,
        if chosen { theme.accent } else { theme.ink },
    )];
    if is_detailed(ui) {
        lines.extend(
            [entry.knows, entry.bound].map(|text| (text, DETAIL_SIZE, false, theme.soft_ink)),
        );
    }
    let width = lines
        .iter()
        .map(|&(text, size, bold, _)| typeface::width(text, size, bold))
        .fold(0.0, f32::max);
    let (rect, response) =
        ui.allocate_exact_size(vec2(width + 2.0 * PADDING, height(ui)), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, chosen, entry.title));
    let (fill, edge) = match (chosen, response.hovered() || response.has_focus()) {
        (true, _) => (theme.ground, theme.accent),
        (false, true) => (theme.raised, theme.border),
        (false, false) => (theme.panel, theme.border),
    };
    ui.painter().rect(rect, style::ROUNDING, fill, Stroke::new(1.0, edge), StrokeKind::Inside);
    let pitch = (rect.height() - 6.0) / lines.len() as f32;
    for (row, (text, size, bold, ink)) in lines.into_iter().enumerate() {
        let at = rect.min + vec2(PADDING, 4.0 + pitch * (row as f32 + 0.5));
        ui.painter().text(at, Align2::LEFT_CENTER, text, style::font(size, bold), ink);
    }
    response
        .on_hover_ui(|ui| {
            ui.label(format!(
                "A node {}.\nThe paper's bound on the rounds: {}.",
                entry.knows.replacen('K', "k", 1),
                entry.bound_in_words()
            ));
            for mention in glossary::mentions(&format!("{} {}", entry.title, entry.bound))
                .iter()
                .filter(|mention| mention.is_first)
            {
                widgets::aside(ui, format!("{}: {}", mention.entry.term, mention.entry.meaning));
            }
        })
        .clicked()
}
