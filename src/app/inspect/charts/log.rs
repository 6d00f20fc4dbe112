//! The event log. A click goes to the event.

use egui::accesskit::Role;
use egui::{Align, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::gutter::{GUTTER, gutter};
use crate::app::canvas::CanvasCommand;
use crate::app::inspect::event_log::{EventLog, LogCommand, MOST_ENTRIES};
use crate::app::playback::{Player, RunCommand};
use crate::app::widgets::{self, Commands, paint, style};
use crate::explain::log::{LogEntry, Topic};
use crate::scene::charts::events;
use crate::scene::shape::{Sketch, TextStyle};
use crate::sim::Round;
use crate::words::{counted, grouped};

const ROW_HEIGHT: f32 = 19.0;
const ROUND_WIDTH: f32 = 84.0;

pub fn show(ui: &mut Ui, log: &EventLog, player: &Player, commands: &mut Commands) {
    let now = player.round();
    let shown = log
        .entries
        .partition_point(|entry| player.horizon().is_none_or(|last| entry.round <= last));
    let entries = &log.entries[..shown];
    gutter(ui, GUTTER, |ui| filters(ui, log, entries.len(), now, commands));
    ui.vertical(|ui| {
        if entries.is_empty() && !log.is_listing() {
            return widgets::note(ui, "No event passes the filter.");
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut list = ScrollArea::vertical().auto_shrink(false);
        // The list follows the playhead when that moves, and is otherwise left to the reader.
        let (id, reached) =
            (ui.scope_id().with("followed"), entries.partition_point(|entry| entry.round < now));
        if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), reached))
            != reached
            && !ui.ui_contains_pointer()
        {
            list = list.vertical_scroll_offset((reached as f32 - 2.0).max(0.0) * ROW_HEIGHT);
        }
        list.show_rows(ui, ROW_HEIGHT, entries.len(), |ui, visible| {
            entries[visible].iter().for_each(|entry| row(ui, log, entry, now, commands));
        });
    });
}

fn filters(ui: &mut Ui, log: &EventLog, count: usize, now: Round, commands: &mut Commands) {
    ui.style_mut().override_font_id = Some(style::font(style::SMALL, false));
    ui.spacing_mut().button_padding = vec2(5.0, 2.0);
    ui.spacing_mut().interact_size.y = 18.0;
    ui.horizontal_wrapped(|ui| {
        for topic in Topic::ALL {
            widgets::toggle(
                ui,
                commands,
                topic.words().0,
                topic.words().1,
                LogCommand::ToggleTopic(topic),
            );
        }
    });
    widgets::checkbox(
        ui,
        commands,
        "Only what happens to the selected node",
        LogCommand::ToggleLogOfSelected,
    );
    widgets::aside(
        ui,
        match (log.is_listing(), count >= MOST_ENTRIES) {
            (true, _) => format!("{} so far…", counted(count, "event")),
            (_, true) => format!("The first {}", counted(count, "event")),
            _ => counted(count, "event"),
        },
    );
    if count >= MOST_ENTRIES && now > log.from {
        widgets::command_button(
            ui,
            commands,
            "For a run too long to list whole",
            LogCommand::LogFrom(now),
        );
    }
    if log.from > 0 {
        widgets::command_button(ui, commands, "Include the earlier rounds", LogCommand::LogFrom(0));
    }
}

fn row(ui: &mut Ui, log: &EventLog, entry: &LogEntry, now: Round, commands: &mut Commands) {
    let theme = style::theme(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    response.widget_info(|| {
        WidgetInfo::labeled(
            Role::Button,
            true,
            format!("Round {}: {}", grouped(entry.round), entry.text),
        )
    });
    if let Some(fill) =
        events::fill(entry, now, theme).or(response.hovered().then_some(theme.raised))
    {
        ui.painter().rect_filled(rect, 3, fill);
    }
    let (mut sketch, divide) = (Sketch::default(), rect.left_center() + vec2(ROUND_WIDTH, 0.0));
    let number = TextStyle::plain(style::SMALL, theme.soft_ink).aligned(Align::Max);
    sketch.text(divide, grouped(entry.round), number);
    let words = events::style(entry, now, style::SMALL + 0.5, theme);
    sketch.text(divide + vec2(12.0, 0.0), &entry.text, words);
    paint::sketch(&ui.painter_at(rect), sketch);
    if response.clicked() {
        commands.push(RunCommand::Seek(entry.round).into());
        if !log.selected_only {
            commands.push(CanvasCommand::Select(entry.nodes.clone()).into());
        }
    }
}
