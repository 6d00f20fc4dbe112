//! Runs and pictures as files.

mod animation;
mod clip;
pub mod clipboard;

pub mod figure;
mod latex;
pub mod marks;
mod pdf;
mod raster;
#[cfg(test)]
mod released_runs_tests;
pub mod share;
pub mod slides;
mod svg;
mod system_text;
pub mod tables;
#[cfg(test)]
mod tests;
mod tikz;
pub mod trace;

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

pub use self::animation::{DEFAULT_FRAMES, MAX_FRAMES};
use self::figure::{Figure, Framing};
use self::tables::Table;
use crate::explain::snapshot::Snapshot;
use crate::lab::Until;
use crate::scenario::{self, InputError, Scenario};
use crate::scene::charts::Chart;
use crate::sim::Round;
use crate::task::yield_now;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Format {
    Svg,
    Png,
    Pdf,
    Tikz,
    Gif,
    Csv,
    Trace,
}

impl Format {
    pub const ALL: [Self; 7] =
        [Self::Svg, Self::Png, Self::Pdf, Self::Tikz, Self::Gif, Self::Csv, Self::Trace];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Tikz => "tex",
            Self::Gif => "gif",
            Self::Csv => "csv",
            Self::Trace => "jsonl",
        }
    }

    pub fn is_still(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Pdf | Self::Tikz)
    }

    /// Any other export plays the run from its start itself.
    pub fn shows_a_round(self, table: Table) -> bool {
        self.is_still() || (self, table) == (Self::Csv, Table::Schedule)
    }

    pub fn of_still(path: &Path) -> Result<Self, InputError> {
        let still = Self::of(path).ok().filter(|format| format.is_still());
        still.ok_or_else(|| {
            InputError::new("the name must end in .svg, .png, .pdf or .tex").within(path.display())
        })
    }

    pub fn of(path: &Path) -> Result<Self, InputError> {
        let fits = |format: &Self| scenario::has_extension(path, format.extension());
        Self::ALL.into_iter().find(fits).ok_or_else(|| {
            let known = Self::ALL.map(|format| format!(".{}", format.extension())).join(", ");
            InputError::new(format!("the name must end in one of {known}")).within(path.display())
        })
    }
}

/// All that an export needs, so that it can be done on another thread.
pub struct Export {
    pub format: Format,
    pub scenario: Arc<Scenario>,
    /// The round of a still picture or of a schedule.
    pub snapshot: Snapshot,
    pub framing: Framing,
    /// What a still picture shows in place of the network.
    pub chart: Option<Chart>,
    pub table: Table,
    /// For a GIF.
    pub rounds: RangeInclusive<Round>,
    pub most_frames: usize,
}

impl Export {
    /// Returns any notices.
    pub async fn save(&self, path: &Path) -> Result<Vec<String>, InputError> {
        let mut notices: Vec<String> = Vec::new();
        let mut file = scenario::AtomicFile::create(path)?;
        let written = self.write(&mut file.out(), &mut notices).await;
        // A cancelled export ends here, and leaves the old file.
        yield_now().await;
        file.finish(written)?;
        Ok(notices)
    }

    async fn write(&self, out: &mut impl Write, notices: &mut Vec<String>) -> io::Result<()> {
        let setup = self.snapshot.run.setup();
        let draw = |snapshot: &Snapshot| self.framing.figure(&self.scenario, snapshot);
        match self.format {
            Format::Svg | Format::Png | Format::Pdf | Format::Tikz => {
                let figure: Figure = match self.chart {
                    Some(chart) => {
                        slides::chart_figure(chart, &self.scenario, &self.snapshot, &self.framing)
                            .await
                    }
                    None => draw(&self.snapshot),
                };
                write_still(&figure, self.format, out, notices)
            }
            Format::Gif => {
                animation::write(setup, &self.rounds, self.most_frames, draw, out, notices).await
            }
            Format::Csv => self.table.write(&self.scenario, &self.snapshot, out).await,
            Format::Trace => trace::write(&mut *setup.start(), Until::End, out).await,
        }
    }
}

pub fn save_figure(figure: &Figure, path: &Path) -> Result<(), InputError> {
    let format = Format::of_still(path)?;
    scenario::write_with(path, |mut out| write_still(figure, format, &mut out, &mut Vec::new()))
}

fn write_still(
    figure: &Figure,
    format: Format,
    out: &mut impl Write,
    notices: &mut Vec<String>,
) -> io::Result<()> {
    match format {
        Format::Png => {
            out.write_all(&raster::paint(figure, None)?.encode_png().map_err(io::Error::other)?)
        }
        Format::Pdf => pdf::write(figure, out, notices),
        Format::Tikz => tikz::write(figure, out, notices),
        _ => svg::write(figure, out),
    }
}
