//! What is happening and why, in words.

use egui::{Color32, Ui};

use crate::app::canvas::Tool;
use crate::app::widgets::{self, GlossaryText, style};
use crate::explain::story::{Passage, Story};
use crate::scene::typeface;
use crate::sim::Label;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::protocols::Feature;
use crate::sim::run::setup::Setup;
use crate::words::{counted, joined};

const TEXT: f32 = style::BODY - 0.5;
/// Wrapping wastes some of each line.
const LINE_FILL: f32 = 0.93;
const MOST_SHOWN: usize = 12;
const LINE_HEIGHT: f32 = 1.4 * style::SMALL;
/// It keeps an open pane from jumping about as the rounds go by.
const BRIEF_HEIGHT: f32 = 104.0;
/// In a shorter panel, the pane needs the room more.
const ROOM_FOR_STEADINESS: f32 = 380.0;

/// The selected node's passage first, unless a death or a breach leads.
fn in_order(story: &Story, selected: Option<Label>) -> Vec<&Passage> {
    let mut passages: Vec<&Passage> = story.passages.iter().collect();
    let is_own = |passage: &Passage| selected.is_some_and(|label| passage.nodes.contains(&label));
    if let Some(index) =
        passages.iter().position(|passage| is_own(passage)).filter(|_| !passages[0].is_grave)
    {
        passages[..=index].rotate_right(1);
    }
    passages
}

/// One passage whole, and as much of the others as there is room for.
pub fn show(ui: &mut Ui, story: &Story, selected: Option<Label>) {
    let (theme, mut passages) = (style::theme(ui), in_order(story, selected));
    // The verdict, just above, has told of this one.
    passages.retain(|passage| passage.rule != ALL_INFORMED.name);
    ui.spacing_mut().item_spacing.y = 4.0;
    let Some(lead) = passages.first() else { return };
    headline(ui, lead, style::LARGE);
    paragraph(ui, "", &lead.heard, TEXT);
    reasons(ui, lead, TEXT);
    for milestone in &story.milestones {
        ui.add(GlossaryText::new(milestone, TEXT).lead_in("Also", theme.ink));
    }
    let (passages, beyond) = passages.split_at(passages.len().min(MOST_SHOWN));
    let told = others(ui, passages, ui.clip_rect().bottom() - ui.cursor().top());
    remark(ui, story.untold(&passages[..told]).as_deref());
    let deeds = beyond.iter().filter(|passage| !passage.is_transmission).count();
    remark(
        ui,
        (deeds > 0)
            .then(|| format!("The event log has {} of this round.", counted(deeds, "more event")))
            .as_deref(),
    );
}

pub fn remark(ui: &mut Ui, text: Option<&str>) {
    if let Some(text) = text {
        ui.add(GlossaryText::new(text, style::SMALL).colour(style::theme(ui).soft_ink));
    }
}

/// Beside an open pane or a lesson, which needs the room.
pub fn brief(ui: &mut Ui, story: &Story, selected: Option<Label>) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        let lead = in_order(story, selected)[0];
        if ui.clip_rect().height() > ROOM_FOR_STEADINESS && !lead.because.is_empty() {
            ui.set_min_height(BRIEF_HEIGHT);
        }
        headline(ui, lead, style::BODY + 0.5);
        paragraph(ui, "Why", &lead.because, style::SMALL);
    });
}

/// What [`brief`] leaves out of the leading passage, for under a pane.
pub fn remainder(ui: &mut Ui, story: &Story, selected: Option<Label>) {
    let Passage { heard, turn, result, .. } = in_order(story, selected)[0];
    if [heard, turn, result].iter().any(|part| !part.is_empty()) {
        ui.spacing_mut().item_spacing.y = 3.0;
        widgets::section(ui, "More on this round");
        for (lead_in, text) in [("", heard), ("Why now", turn), ("Result", result)] {
            paragraph(ui, lead_in, text, style::SMALL);
        }
    }
}

pub fn headline(ui: &mut Ui, passage: &Passage, size: f32) {
    if passage.is_grave {
        ui.label(widgets::bold(&passage.what, size + 1.0).color(style::theme(ui).failure));
    } else {
        ui.add(GlossaryText::new(&passage.what, size));
    }
}

pub fn reasons(ui: &mut Ui, passage: &Passage, size: f32) {
    paragraph(ui, "Why", &passage.because, size);
    paragraph(ui, "Why now", &passage.turn, size);
    paragraph(ui, "Result", &passage.result, size);
}

pub fn paragraph(ui: &mut Ui, lead_in: &str, text: &str, size: f32) {
    let accent: Color32 = style::theme(ui).accent;
    match (lead_in, text) {
        (_, "") => {}
        ("", _) => _ = ui.add(GlossaryText::new(text, size)),
        _ => _ = ui.add(GlossaryText::new(text, size).lead_in(lead_in, accent)),
    }
}

/// Of small text, with the gap after it.
fn height(ui: &Ui, text: &str) -> f32 {
    let lines = typeface::width(text, style::SMALL, false) / (LINE_FILL * ui.available_width());
    lines.ceil() * LINE_HEIGHT + ui.spacing().item_spacing.y
}

/// Returns how many passages have been told, the first included.
fn others(ui: &mut Ui, passages: &[&Passage], mut room: f32) -> usize {
    let wordings = |index: usize| {
        let (passage, earlier) = (passages[index], &passages[..index]);
        let Passage { what, heard, because, turn, result, rule, .. } = passage;
        // One rule has one kind of reason, which need not be given twice.
        let is_given = !rule.is_empty() && earlier.iter().any(|told| told.rule == *rule);
        let because = if is_given { &String::new() } else { because };
        // The picture draws the eye to a transmission, so one is told whole if it can be.
        let is_whole = passage.is_transmission && earlier.iter().all(|told| !told.is_transmission);
        let full = if is_whole {
            vec![what, because, turn, heard, result]
        } else {
            vec![what, because, heard, result]
        };
        let middling = if is_whole { full.clone() } else { vec![what, heard, result] };
        let least = if is_whole { vec![what, because, heard] } else { vec![what, heard] };
        [full, middling, least].map(joined)
    };
    let rest: Vec<[String; 3]> = (1..passages.len()).map(wordings).collect();
    let needed = |detail: usize| {
        rest.iter().map(|texts| height(ui, &format!("Also  {}", texts[detail]))).sum::<f32>()
    };
    let detail = (0..2).find(|&detail| needed(detail) <= room).unwrap_or(2);
    if needed(detail) > room {
        room -= LINE_HEIGHT;
    }
    let theme = style::theme(ui);
    let mut told: usize = 1;
    ui.add_space(3.0);
    for (texts, passage) in rest.iter().zip(&passages[1..]) {
        room -= height(ui, &format!("Also  {}", texts[detail]));
        // A turning point that is no transmission has no other place to be named.
        if room < 0.0 && passage.is_transmission && told > 1 {
            break;
        }
        let ink = if passage.is_grave { theme.failure } else { theme.soft_ink };
        ui.add(
            GlossaryText::new(&texts[detail], style::SMALL).colour(ink).lead_in("Also", theme.ink),
        );
        told += 1;
    }
    told
}

/// What to try, before the run has begun.
pub fn first_hint(ui: &mut Ui, tool: Tool, setup: &Setup) {
    let pointer = match tool {
        Tool::Move => "Drag a node to move it, or click it to look inside.",
        other => other.words().1,
    };
    widgets::aside(ui, format!("Press Space to play, or → to step. {pointer}"));
    if setup.protocol.has(Feature::Tokens) && setup.network.sources().count() == 1 {
        widgets::aside(
            ui,
            "For a second token, give another node a rumour: click that node, then press G.",
        );
    }
}
