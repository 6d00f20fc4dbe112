//! Exports from the window. They run in the background, and draw what the canvas draws.

use std::path::PathBuf;
use std::sync::Arc;

use egui::vec2;

use super::commands::ExportChoice;
use super::workspace::{Exporting, Workspace};
use crate::app::canvas::state::fitting_layers;
use crate::app::platform::task::Task;
use crate::app::playback::Player;
use crate::explain::snapshot::Snapshot;
use crate::explain::why::Account;
use crate::export::figure::{CAPTION_HEIGHT, Framing, SIDES};
use crate::export::tables::Table;
use crate::export::{DEFAULT_FRAMES, Export, Format, slides};
use crate::lesson::Lesson;
use crate::scene::Theme;

impl ExportChoice {
    /// A GIF would run from the playhead to the end of its phase.
    pub fn usual(player: &Player) -> Self {
        let (round, latest) = (player.round(), player.latest());
        let rest = latest
            .journal()
            .phase_at(round + 1)
            .map(|phase| [round, phase.end.min(latest.round())]);
        let rounds = rest.unwrap_or([0, latest.round()]);
        Self {
            format: Format::Svg,
            table: Table::default(),
            chart: None,
            for_print: true,
            has_caption: true,
            rounds,
        }
    }
}

impl Workspace {
    pub fn start_export(&mut self, choice: ExportChoice, path: PathBuf, theme: &'static Theme) {
        let Some(view) = self.canvas.view() else { return };
        // A name such as `figure.png` says what it wants to be, and the prompt lets no other by.
        let format = Format::of(&path).unwrap_or(choice.format);
        let size =
            view.frame.size() + vec2(0.0, if choice.has_caption { CAPTION_HEIGHT } else { 0.0 });
        let sharpness: f32 = if format == Format::Png { 2.0 } else { 1.0 };
        let marks = self.canvas.marks.clone();
        // An explained reception belongs to one round.
        let explained =
            marks.account.as_ref().map(|account| account.link).filter(|_| format.is_still());
        let mut framing = Framing {
            size,
            pixels_per_point: sharpness.min(SIDES[1] as f32 / size.max_elem()),
            camera: Some(view.camera),
            layers: fitting_layers(self.layout.layers, view.frame),
            theme: if choice.for_print { &Theme::LIGHT } else { theme },
            marks,
            has_caption: choice.has_caption,
        };
        let ExportChoice { table, rounds: [first, last], .. } = choice;
        let chart = choice.chart.filter(|_| format.is_still());
        let sandbox =
            self.shown().sandbox_transmitters().filter(|_| format.is_still() && chart.is_none());
        let (scenario, player) = (Arc::clone(self.document.shared()), &self.playback.player);
        let round = if format.shows_a_round(table) { player.round() } else { 0 };
        let (history, target) = (player.history().clone(), path.clone());
        let task = Task::of(async move || {
            let snapshot: Snapshot = match sandbox {
                Some(labels) => Snapshot::of_sandbox(history.latest().setup(), &labels),
                None => Snapshot::at(&history, round),
            };
            // An edit must not leave the old run's checkpoints held by a long export.
            drop(history);
            framing.marks.account = explained.map(|link| Account::of(&*snapshot.run, link));
            let (rounds, most_frames) = (first..=last.max(first), DEFAULT_FRAMES);
            let export =
                Export { format, scenario, snapshot, framing, chart, table, rounds, most_frames };
            export.save(&target).await
        });
        self.exporting = Some(Exporting::new(path, task));
    }

    /// Light, whatever the window's theme, as slides are printed and projected.
    pub fn start_slides(&mut self, lesson: Arc<Lesson>, path: PathBuf) {
        let target = path.clone();
        let task = Task::of(async move || slides::save(&lesson, &target, &Theme::LIGHT).await);
        self.exporting = Some(Exporting::new(path, task));
    }
}
