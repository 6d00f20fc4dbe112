//! Asks what to export.

use clap::ValueEnum;
use egui::{ComboBox, Ui};

use super::commands::{ExportChoice, FileCommand};
use crate::app::widgets::{self, Commands, Dialog, Number, UiCommand, dialog};
use crate::export::tables::Table;
use crate::export::{DEFAULT_FRAMES, Format};
use crate::scene::charts::Chart;
use crate::sim::Round;

const FORMATS: [(Format, &str, &str); 7] = [
    (Format::Svg, "SVG", "The present view, as a drawing that can be edited"),
    (Format::Png, "PNG", "The present view, at twice the screen's size"),
    (Format::Pdf, "PDF", "The present view, as a page with real text and its fonts"),
    (Format::Tikz, "TikZ", "The present view, as a document for pdflatex"),
    (Format::Gif, "GIF", "A span of rounds, animated"),
    (Format::Csv, "CSV", "The positions, or the data behind a chart"),
    (Format::Trace, "Trace", "Every transmission and reception, as JSON Lines"),
];

pub struct ExportDialog {
    pub choice: ExportChoice,
    pub last_round: Round,
}

impl Dialog for ExportDialog {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let (choice, last_round) = (&mut self.choice, self.last_round);
        dialog::set_width(ui, 390.0);
        ui.heading("Export");
        ui.horizontal_wrapped(|ui| {
            for (format, name, tip) in FORMATS {
                ui.selectable_value(&mut choice.format, format, name).on_hover_text(tip);
            }
        });
        FORMATS
            .iter()
            .filter(|row| row.0 == choice.format)
            .for_each(|row| _ = widgets::aside(ui, row.2));
        ui.vertical(|ui| {
            // The buttons below stay put whatever the format.
            ui.set_min_height(136.0);
            match choice.format {
                Format::Csv => tables(ui, &mut choice.table),
                Format::Trace => {}
                _ => picture(ui, choice, last_round, commands),
            }
        });
        ui.horizontal(|ui| {
            widgets::main_button(
                ui,
                commands,
                "Choose where to write it",
                FileCommand::Export(*choice),
            );
            widgets::command_button(ui, commands, "Export nothing", UiCommand::CloseDialog);
        });
    }
}

fn tables(ui: &mut Ui, chosen: &mut Table) {
    ui.horizontal_wrapped(|ui| {
        for &table in Table::value_variants() {
            ui.radio_value(chosen, table, format!("{table:?}"))
                .on_hover_text(widgets::help_of(&table));
        }
    });
}

fn picture(ui: &mut Ui, choice: &mut ExportChoice, last_round: Round, commands: &mut Commands) {
    if choice.format.is_still() {
        let title = |chart: Option<Chart>| chart.map_or("The network", Chart::title);
        ComboBox::from_label("What to draw")
            .height(400.0)
            .selected_text(title(choice.chart))
            .show_ui(ui, |ui| {
                widgets::stay_above_the_dialog(ui);
                for chart in [None].into_iter().chain(Chart::ALL.map(Some)) {
                    ui.selectable_value(&mut choice.chart, chart, title(chart));
                }
            });
    }
    ui.checkbox(&mut choice.for_print, "Light style, for print")
        .on_hover_text("Otherwise the window's theme");
    ui.checkbox(&mut choice.has_caption, "Caption")
        .on_hover_text("The title, the round and the narration, above the picture");
    if choice.format == Format::Gif {
        let [first, last] = &mut choice.rounds;
        Number::new("From round", "The first frame", first)
            .range(0..=last_round)
            .speed(1.0)
            .show(ui, commands);
        *last = (*last).max(*first);
        Number::new("To round", "The last frame", last)
            .range(*first..=last_round)
            .speed(1.0)
            .show(ui, commands);
        widgets::aside(ui, format!("A longer span is thinned to {DEFAULT_FRAMES} frames."));
    }
}
