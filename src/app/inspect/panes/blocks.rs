//! Lays out the blocks of a pane with egui.

use egui::accesskit::Role;
use egui::{Align, Color32, Frame, Label, Layout, Margin, RichText, Sense, Ui, WidgetInfo, vec2};

use crate::app::canvas::CanvasCommand;
use crate::app::playback::RunCommand;
use crate::app::widgets::{self, Commands, GlossaryText, paint, style};
use crate::explain::pseudocode::{Arrow, Line};
use crate::scene;
use crate::scene::charts::reception::{self, Share};
use crate::scene::charts::rumours::Tile;
use crate::scene::panes;
use crate::scene::panes::Block;
use crate::sim::Round;
use crate::words::{self, rounded};

const NAME_WIDTH: f32 = 108.0;
const INDENT: f32 = 12.0;

/// `size` is that of a sentence's text.
pub fn show(ui: &mut Ui, blocks: Vec<Block>, size: f32, commands: &mut Commands) {
    blocks.into_iter().for_each(|block| show_one(ui, block, size, commands));
}

pub fn show_one(ui: &mut Ui, block: Block, size: f32, commands: &mut Commands) {
    let theme = style::theme(ui);
    match block {
        Block::Heading(text, colour) => _ = ui.label(widgets::bold(text, size + 1.5).color(colour)),
        Block::Subheading(text) => widgets::section(ui, text),
        Block::Sentence(text) => _ = ui.add(GlossaryText::new(&text, size)),
        Block::Remark(text) => {
            _ = ui.add(GlossaryText::new(&text, size - 1.0).colour(theme.soft_ink))
        }
        Block::Aside(text) => _ = widgets::aside(ui, text),
        Block::Empty(text) => widgets::note(ui, text),
        Block::Message(text, round) => {
            link(ui, RichText::new(text).size(style::SMALL).color(theme.ink), round, commands)
        }
        Block::Formula(lines) => _ = ui.label(RichText::new(lines.join("\n")).size(size - 0.5)),
        Block::Bars(account, network) => {
            let room = vec2(ui.available_width(), reception::height(size - 1.5));
            let (area, response) = ui.allocate_exact_size(room, Sense::hover());
            response.on_hover_text(
                "A signal is decoded if noise and interference together are at most the signal over β.",
            );
            paint::sketch(ui.painter(), reception::bars(area, account, network, size - 1.5, theme));
        }
        Block::Check(holds, text) => {
            let (mark, colour) = panes::check_mark(holds, theme);
            ui.add(GlossaryText::new(&text, size).lead_in(mark, colour));
        }
        Block::Figure(lines, draw) => {
            let (_, area) = ui.allocate_space(vec2(ui.available_width(), lines * size));
            paint::sketch(ui.painter(), draw(area, size));
        }
        Block::Share(part) => share(ui, &part, size - 1.5),
        Block::Variable { name, value } => variable(ui, &name, &value),
        Block::Code(line, arrow) => code_line(ui, &line, arrow, size),
        Block::Rumours(tiles) => rumours(ui, &tiles, commands),
    }
}

fn link(ui: &mut Ui, text: RichText, round: Round, commands: &mut Commands) {
    if ui.link(text).on_hover_text("Go to this round").clicked() {
        commands.push(RunCommand::Seek(round).into());
    }
}

fn share(ui: &mut Ui, share: &Share, size: f32) {
    ui.spacing_mut().interact_size.y = 16.0;
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(10.0, 10.0), Sense::hover());
        ui.painter().rect_filled(rect, 2, share.colour);
        ui.label(RichText::new(&share.name).size(size));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new(rounded(share.strength)).size(size))
        });
    });
}

fn variable(ui: &mut Ui, name: &str, value: &str) {
    ui.horizontal_top(|ui| {
        ui.allocate_ui(vec2(NAME_WIDTH, 16.0), |ui| {
            ui.set_min_width(NAME_WIDTH);
            widgets::aside(ui, name)
        });
        let shown = ui.add(Label::new(RichText::new(value).size(style::SMALL)).wrap());
        shown.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{name}: {value}")));
    });
}

fn code_line(ui: &mut Ui, line: &Line, arrow: Option<Arrow>, size: f32) {
    let theme = style::theme(ui);
    let fill = if line.is_lit() { theme.lit() } else { Color32::TRANSPARENT };
    let frame = Frame::new().fill(fill).corner_radius(3).inner_margin(Margin::symmetric(2, 1));
    let row = frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.horizontal_top(|ui| {
            let indent = vec2(6.0 + INDENT * f32::from(line.depth), 1.3 * size);
            let tip = ui.allocate_space(indent).1.left_center() + vec2(7.0, 0.0);
            if let Some(arrow) = arrow {
                paint::sketch(ui.painter(), scene::code_arrow(tip, arrow, theme));
            }
            // The names come first, so that a long line makes way for them.
            ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                if line.is_lit() {
                    ui.label(widgets::bold(line.runners(), size - 1.5));
                }
                ui.vertical(|ui| ui.add(GlossaryText::new(line.text, size).without_underlines()));
            });
        });
    });
    if line.is_lit() {
        row.response.on_hover_text(format!("Run in this round by {}", words::nodes(&line.running)));
    }
}

/// A click on a rumour points out its holders.
fn rumours(ui: &mut Ui, tiles: &[Tile], commands: &mut Commands) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for tile in tiles {
            let (rect, response) = ui.allocate_exact_size(Tile::SIZE, Sense::click());
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, tile.in_words()));
            if response.hovered() {
                ui.painter().rect_filled(rect, style::ROUNDING, ui.visuals().selection.bg_fill);
            }
            paint::sketch(ui.painter(), tile.draw(rect, style::theme(ui)));
            if response.on_hover_text(tile.in_words()).clicked() {
                commands.push(CanvasCommand::FollowRumour(tile.rumour).into());
            }
        }
    });
}
