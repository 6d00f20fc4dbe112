//! What the experiments' commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::progress::StatusLine;
use crate::lab::Pool;

#[derive(clap::Args)]
pub struct Shared {
    /// Print the results as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Also write them as CSV
    #[arg(long, value_name = "OUT.csv")]
    pub csv: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
}

impl Shared {
    pub fn pool(&self) -> Pool<'static> {
        self.threads.pool()
    }
}

#[derive(clap::Args)]
pub struct Threads {
    /// The results do not depend on it [default: one for each core]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Threads {
    /// Ctrl-C ends the process, so nothing here is ever cancelled.
    pub fn pool(&self) -> Pool<'static> {
        Pool {
            threads: self.threads.and_then(|threads| NonZeroUsize::new(threads.into())),
            cancelled: &|| false,
        }
    }
}

/// A count of finished runs that rewrites its own line, where a person is watching.
pub struct Progress {
    done: usize,
    total: usize,
    line: StatusLine,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        let mut progress = Self { done: 0, total, line: StatusLine::on_standard_error() };
        progress.show();
        progress
    }

    pub fn advance(&mut self) {
        self.done += 1;
        // A hunt makes thousands of runs a second.
        if self.done.is_multiple_of(self.total / 1_000 + 1) {
            self.show();
        }
    }

    fn show(&mut self) {
        self.line.show(&format!("{} of {} runs done", self.done, self.total));
    }
}
