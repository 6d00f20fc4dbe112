//! The window's own work on the CPU: everything up to the triangles, at 1920×1080.

use std::time::Duration;

use egui::{Context, RawInput, Rect, vec2};
use rand::RngExt;

use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::shell::frame::App;
use crate::app::widgets::{Command, style};
use crate::measure::{at_most, peak_memory, seconds, uniform};
use crate::sim::protocols::{ALL, BTD, CENTRAL, Entry, LOCAL};
use crate::sim::radio::geometry::Point;
use crate::sim::run::setup::MEMORY_BUDGET;
use crate::sim::tests::layouts::random;

struct Window {
    app: App,
    context: Context,
}

impl Window {
    fn of(nodes: usize, protocol: &'static Entry) -> Self {
        crate::app::platform::shell::keep_freed_memory();
        let mut window = Self {
            app: App::new(uniform(nodes, protocol, 3.0), None),
            context: Context::default(),
        };
        style::install(&window.context);
        window.app.state.workspace.playback.player.finish_recording();
        (0..3).for_each(|_| _ = window.frame());
        window
    }

    /// Returns how soon the window wants another frame.
    fn frame(&mut self) -> Duration {
        let screen_rect = Some(Rect::from_min_size(Default::default(), vec2(1920.0, 1080.0)));
        let mut output = self
            .context
            .run_ui(RawInput { screen_rect, ..RawInput::default() }, |ui| self.app.show(ui));
        std::hint::black_box(self.context.tessellate(std::mem::take(&mut output.shapes), 1.0));
        let delay = output.viewport_output[&egui::ViewportId::ROOT].repaint_delay;
        output.drop_without_applying_deltas();
        delay
    }

    /// Milliseconds for a command and the frame that shows it.
    fn order(&mut self, command: impl Into<Command>) -> f64 {
        1e3 * seconds(|| {
            self.app.carry_out(command.into(), &self.context);
            self.frame()
        })
    }
}

/// So that one hiccup of the machine does not decide.
fn nearly_worst(mut timings: Vec<f64>) -> f64 {
    timings.sort_by(f64::total_cmp);
    timings[timings.len() * 19 / 20]
}

pub fn drags() {
    for &protocol in ALL {
        let mut window = Window::of(50, protocol);
        window.order(RunCommand::ToEnd);
        let from =
            window.app.state.workspace.playback.player.now().setup().network.stations()[0].position;
        let must_finish = [&BTD, &CENTRAL, &LOCAL].contains(&protocol);
        let step = |step: u32| {
            let taken = window
                .order(Edit::Move(vec![(1, Point::new(from.x + 0.002 * f64::from(step), from.y))]));
            taken
                + if must_finish {
                    1e3 * seconds(|| window.app.state.workspace.playback.player.finish_recording())
                } else {
                    0.0
                }
        };
        let what = if must_finish { "the whole run and its frame" } else { "the frame" };
        at_most(
            &format!("drag, 50 nodes, {}: {what}", protocol.name),
            nearly_worst((1..=60).map(step).collect()),
            33.0,
            "ms",
        );
    }
}

pub fn seeks() {
    for &protocol in ALL {
        peak_memory();
        let (mut window, mut random) = (Window::of(1_000, protocol), random(1));
        let phases = window.app.state.workspace.playback.player.latest().journal().phases.clone();
        let rounds = phases
            .iter()
            .cycle()
            .take(120)
            .map(|phase| random.random_range(phase.start..=phase.end));
        let slowest = rounds.map(|round| window.order(RunCommand::Seek(round))).fold(0.0, f64::max);
        at_most(
            &format!("slowest of 120 seeks, 1,000 nodes, {}", protocol.name),
            slowest,
            50.0,
            "ms",
        );
        let kept: usize = window
            .app
            .state
            .workspace
            .playback
            .player
            .history()
            .checkpoint_footprints()
            .iter()
            .sum();
        at_most("  history", kept as f64 / f64::from(1 << 20), (MEMORY_BUDGET >> 20) as f64, "MiB");
        peak_memory().into_iter().for_each(|memory| at_most("  peak memory", memory, 500.0, "MiB"));
    }
}

pub fn frames() {
    for protocol in [&BTD, &CENTRAL, &LOCAL] {
        let mut window = Window::of(10_000, protocol);
        let mut timings: Vec<f64> = Vec::new();
        for phase in window.app.state.workspace.playback.player.latest().journal().phases.clone() {
            window
                .order(RunCommand::Seek(phase.start.midpoint(phase.goal_met.unwrap_or(phase.end))));
            window.order(RunCommand::TogglePlay);
            for _ in 0..40 {
                let taken = seconds(|| window.frame());
                timings.push(1e3 * taken);
                // Frames come at a screen's pace, and not back to back.
                std::thread::sleep(Duration::from_secs_f64((1.0 / 60.0 - taken).max(0.0)));
            }
        }
        at_most(
            &format!("a frame in play, 10,000 nodes, {}", protocol.name),
            nearly_worst(timings),
            8.0,
            "ms",
        );
        window.order(RunCommand::ToEnd);
        let redraws = (0..200)
            .map(|_| window.frame())
            .skip(100)
            .filter(|&delay| delay < Duration::MAX)
            .count();
        at_most("  redraws asked for in 100 frames at rest", redraws as f64, 0.0, "");
    }
}
