//! The phase's pseudocode, with the running lines lit.

use egui::{Rect, Ui, vec2};

use super::blocks;
use crate::app::inspect::phase;
use crate::app::playback::Player;
use crate::app::widgets::{Commands, style};
use crate::scene::panes::{self, Block};
use crate::sim::NodeIndex;

/// A presentation has the code at the `size` of its caption, and only its place in the paper.
pub fn show(
    ui: &mut Ui,
    player: &Player,
    selected: Option<NodeIndex>,
    size: Option<f32>,
    commands: &mut Commands,
) {
    let past = selected.map(|node| player.memory(node));
    let code = panes::code(player.snapshot(), selected.zip(past.as_deref()));
    let (lines, mut notes): (Vec<Block>, Vec<Block>) =
        code.into_iter().partition(|block| matches!(block, Block::Code(..)));
    if selected.is_none() && size.is_none() && !lines.is_empty() {
        notes.push(Block::Aside("Click a node to follow its own line.".to_owned()));
    }
    let lit = ui.vertical(|ui| show_lines(ui, lines, size.unwrap_or(style::BODY), commands)).inner;
    blocks::show(ui, notes, style::BODY, commands);

    // In a presentation nobody scrolls, so each round's first lit line comes into view by itself.
    let (run, id) = (player.now(), ui.scope_id().with("followed"));
    let before =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), run.round()));
    if let Some(lit) = lit.filter(|_| size.is_some() && before != run.round()) {
        ui.scroll_to_rect(lit, None);
    }
    let Some(kind) = run.journal().phase_at(run.round().max(1)).map(|phase| phase.kind) else {
        return;
    };
    match size {
        None => phase::in_the_paper(ui, kind, run.setup().protocol),
        Some(_) if kind.paper.is_empty() => {}
        Some(_) => _ = ui.label(format!("“{}” in the paper: {}", kind.title, kind.paper)),
    }
}

/// Returns the place of the first lit line.
fn show_lines(ui: &mut Ui, lines: Vec<Block>, size: f32, commands: &mut Commands) -> Option<Rect> {
    ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
    ui.spacing_mut().interact_size.y = 17.0;
    let mut first_lit: Option<Rect> = None;
    for block in lines {
        let is_lit: bool = matches!(&block, Block::Code(line, _) if line.is_lit());
        let row = ui.scope(|ui| blocks::show_one(ui, block, size, commands)).response.rect;
        first_lit = first_lit.or(is_lit.then_some(row));
    }
    first_lit
}
