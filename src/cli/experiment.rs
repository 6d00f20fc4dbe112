//! What the experiments' commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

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
        // The diameter uses rayon's own pool. That can be set only once, which is enough.
        _ = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.unwrap_or(0).into())
            .build_global();
        Pool {
            threads: self.threads.and_then(|threads| NonZeroUsize::new(threads.into())),
            cancelled: &|| false,
        }
    }
}
