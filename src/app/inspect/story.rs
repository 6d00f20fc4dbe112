//! What happens in the round and what it is for, with the details behind a click.

use egui::{CollapsingHeader, Color32, RichText, Ui};

use super::phase;
use crate::app::canvas::Tool;
use crate::app::playback::Shown;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Action, Commands, GlossaryText, room, style};
use crate::explain::story::{Passage, Story};
use crate::sim::Label;
use crate::sim::protocols::Feature;
use crate::sim::run::setup::Setup;
use crate::words::{counted, grouped, joined};

/// Of the other nodes' acts.
const MOST_SHOWN: usize = 12;
/// It keeps what stands below from jumping about as the rounds go by.
const STEADY_HEIGHT: f32 = 104.0;
/// In a shorter panel, what stands below needs the room more.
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

/// What happened and what for. `size` is that of the first.
pub fn show(ui: &mut Ui, shown: Shown, selected: Option<Label>, size: f32) {
    let (snapshot, told) = (shown.snapshot(), shown.player.told());
    let lead = told.map_or(in_order(snapshot.story(), selected)[0], |told| told.0);
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        if ui.clip_rect().height() > ROOM_FOR_STEADINESS && snapshot.moment.round > 0 {
            ui.set_min_height(STEADY_HEIGHT);
        }
        if let Some((_, round)) = told {
            widgets::aside(ui, format!("In round {}:", grouped(round)));
        }
        headline(ui, lead, size);
        if told.is_none() && is_hearing_news(shown) {
            paragraph(ui, "", &lead.heard, size - 2.0);
        }
        paragraph(ui, "Why", &lead.what_for, size - 2.0);
    });
}

/// Otherwise who hears is one of the details.
fn is_hearing_news(shown: Shown) -> bool {
    shown.is_sandbox() || shown.snapshot().run.failures().next().is_some()
}

/// All else that can be said of the round. It stays folded or unfolded as the user has left it.
pub fn details(ui: &mut Ui, shown: Shown, selected: Option<Label>, commands: &mut Commands) {
    let command = ViewCommand::ToggleDetails;
    let fold = CollapsingHeader::new(RichText::new(command.label()).size(style::SMALL).weak());
    let fold = fold.open(Some(commands.is_on(&command.clone().into()))).show_unindented(ui, |ui| {
        if shown.player.told().is_some() {
            return remark(ui, Some("Pause to read more."));
        }
        let (story, run) = (shown.snapshot().story(), &*shown.snapshot().run);
        let passages = in_order(story, selected);
        let Passage { heard, because, turn, result, .. } = passages[0];
        ui.spacing_mut().item_spacing.y = 3.0;
        if !is_hearing_news(shown) {
            paragraph(ui, "", heard, style::SMALL);
        }
        for (lead_in, text) in [("Rule", because), ("Why now", turn), ("Result", result)] {
            paragraph(ui, lead_in, text, style::SMALL);
        }
        let (listed, beyond) = passages.split_at(passages.len().min(MOST_SHOWN));
        let others =
            listed[1..].iter().map(|other| joined([&other.what, &other.heard, &other.result]));
        story
            .milestones
            .iter()
            .cloned()
            .chain(others)
            .for_each(|text| paragraph(ui, "Also", &text, style::SMALL));
        remark(ui, story.untold(listed).as_deref());
        if let deeds @ 1.. = beyond.iter().filter(|passage| !passage.is_transmission).count() {
            remark(
                ui,
                Some(&format!("The event log has {} of this round.", counted(deeds, "more event"))),
            );
        }
        if !shown.is_sandbox() {
            remark(ui, shown.player.passed_over());
            phase::goal(ui, run, style::SMALL);
            phase::place_in_the_paper(ui, run);
        }
    });
    commands.extend(fold.header_response.clicked().then(|| command.into()));
}

pub fn remark(ui: &mut Ui, text: Option<&str>) {
    if let Some(text) = text {
        ui.add(GlossaryText::new(text, style::SMALL).colour(style::theme(ui).soft_ink));
    }
}

pub fn headline(ui: &mut Ui, passage: &Passage, size: f32) {
    if passage.is_grave {
        ui.label(widgets::bold(&passage.what, size + 1.0).color(style::theme(ui).failure));
    } else {
        ui.add(GlossaryText::new(&passage.what, size));
    }
}

pub fn paragraph(ui: &mut Ui, lead_in: &str, text: &str, size: f32) {
    let accent: Color32 = style::theme(ui).accent;
    match (lead_in, text) {
        (_, "") => {}
        ("", _) => _ = ui.add(GlossaryText::new(text, size)),
        _ => _ = ui.add(GlossaryText::new(text, size).lead_in(lead_in, accent)),
    }
}

/// What to try, before the run has begun.
pub fn first_hint(ui: &mut Ui, tool: Tool, setup: &Setup) {
    if !room::has_keys(ui.ctx()) {
        widgets::aside(ui, "Drag a node to move it, or tap it to look inside.");
        return;
    }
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
