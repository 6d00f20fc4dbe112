//! How far a long command has got, on a line that rewrites itself where a person is watching.

use std::io::{self, IsTerminal, Stderr, Write};
use std::time::{Duration, Instant};

use crate::sim::node::phase::{Goal, OPEN};
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

/// A run that is over sooner shows nothing.
const PAUSE: Duration = Duration::from_millis(250);
/// A round can take less time than reading the clock does.
const WORK_BETWEEN_LOOKS: u64 = 20_000;

/// It is wiped when dropped.
pub struct StatusLine<W: Write = Stderr> {
    terminal: Option<W>,
    /// Of the widest text so far.
    width: usize,
}

impl StatusLine {
    pub fn on_standard_error() -> Self {
        Self { terminal: Some(io::stderr()).filter(Stderr::is_terminal), width: 0 }
    }
}

impl<W: Write> StatusLine<W> {
    pub fn show(&mut self, text: &str) {
        self.width = self.width.max(text.chars().count());
        if let Some(terminal) = self.terminal.as_mut().filter(|_| self.width > 0) {
            // Progress that cannot be shown is no loss.
            let _ = terminal.write_all(format!("\r{text:0$}\r", self.width).as_bytes());
        }
    }
}

impl<W: Write> Drop for StatusLine<W> {
    fn drop(&mut self) {
        self.show("");
    }
}

/// The progress of one run, shown a few times a second.
pub struct RunProgress<W: Write = Stderr> {
    line: StatusLine<W>,
    pause: Duration,
    shown_at: Instant,
    next_look: u64,
}

impl RunProgress {
    pub fn new() -> Self {
        Self::on(StatusLine::on_standard_error(), PAUSE)
    }
}

impl<W: Write> RunProgress<W> {
    fn on(line: StatusLine<W>, pause: Duration) -> Self {
        Self { line, pause, shown_at: Instant::now(), next_look: 0 }
    }

    /// Cheap enough to call after every round.
    pub fn follow(&mut self, run: &dyn Simulation) {
        if run.work() >= self.next_look {
            self.next_look = run.work() + WORK_BETWEEN_LOOKS;
            self.show_if_due(|| describe(run));
        }
    }

    /// While a trace is written, its size is all that can be seen of the run.
    pub fn of_trace<F: Write>(&mut self, file: F) -> impl Write {
        Trace { file, bytes: 0, progress: self }
    }

    fn show_if_due(&mut self, text: impl FnOnce() -> String) {
        if self.shown_at.elapsed() >= self.pause {
            self.line.show(&text());
            self.shown_at = Instant::now();
        }
    }
}

fn describe(run: &dyn Simulation) -> String {
    let (journal, nodes) = (run.journal(), run.setup().network.node_count());
    // Where phases end by messages, the last one known is not yet the last.
    let last = journal.phases.last().filter(|phase| phase.kind.goal == Goal::AllInformed);
    let end = last.map(|phase| phase.end).filter(|&end| end < OPEN);
    let of_all = end.map_or(String::new(), |end| format!(" of {}", grouped(end)));
    let informed = match journal.informed_at {
        Some(_) => "all informed".to_owned(),
        None => format!("{} of {} informed", grouped(journal.counts().informed), grouped(nodes)),
    };
    format!("round {}{of_all}, {informed}", grouped(run.round()))
}

struct Trace<'a, F, W: Write> {
    file: F,
    bytes: u64,
    progress: &'a mut RunProgress<W>,
}

impl<F: Write, W: Write> Write for Trace<'_, F, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.bytes += written as u64;
        self.progress.show_if_due(|| format!("{} MiB of trace written", grouped(self.bytes >> 20)));
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::protocols::{BTD, Entry, ROUND_ROBIN};
    use crate::sim::tests::{safe_setup, stations};

    fn start(protocol: &'static Entry) -> Box<dyn Simulation> {
        safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0)], &[1]), protocol)
            .start()
    }

    fn shown(pause: Duration, act: impl FnOnce(&mut RunProgress<&mut Vec<u8>>)) -> String {
        let mut screen: Vec<u8> = Vec::new();
        act(&mut RunProgress::on(StatusLine { terminal: Some(&mut screen), width: 0 }, pause));
        String::from_utf8(screen).unwrap()
    }

    #[test]
    fn it_names_the_round_the_end_if_that_is_known_and_the_informed() {
        let mut run = start(&ROUND_ROBIN);
        assert_eq!(describe(&*run), "round 0 of 12, 1 of 3 informed");
        run.advance_to(5);
        assert_eq!(describe(&*run), "round 5 of 12, all informed");
        assert_eq!(describe(&*start(&BTD)), "round 0, 1 of 3 informed");
    }

    #[test]
    fn a_slow_run_is_shown_now_and_then_and_wiped_and_a_quick_one_not_at_all() {
        let play = |progress: &mut RunProgress<&mut Vec<u8>>| {
            let mut run = start(&ROUND_ROBIN);
            while run.advance() {
                progress.follow(&*run);
            }
        };
        let line = "round 1 of 12, 2 of 3 informed";
        assert_eq!(
            shown(Duration::ZERO, play),
            format!("\r{line}\r\r{}\r", " ".repeat(line.len()))
        );
        assert_eq!(shown(Duration::MAX, play), "");
    }

    #[test]
    fn a_trace_passes_through_whole_and_its_size_is_shown() {
        let (mut file, trace): (Vec<u8>, Vec<u8>) = (Vec::new(), vec![b'x'; 3 << 20]);
        let screen = shown(Duration::ZERO, |progress| {
            progress.of_trace(&mut file).write_all(&trace).unwrap()
        });
        assert!(screen.starts_with("\r3 MiB of trace written\r") && file == trace);
    }
}
