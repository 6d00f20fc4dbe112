//! `sinrlab render`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::ValueEnum;
use emath::vec2;

use super::flags::Input;
use super::given::GivenFlags;
use super::output;
use crate::explain::snapshot::Snapshot;
use crate::export::figure::{Framing, SIDES};
use crate::export::share::SharePayload;
use crate::export::tables::Table;
use crate::export::{DEFAULT_FRAMES, Export, Format, MAX_FRAMES, slides};
use crate::lab::Until;
use crate::lesson::Opened;
use crate::scenario::{self, InputError, MAX_FILE_BYTES};
use crate::scene::charts::Chart;
use crate::scene::{Layer, Layers, Marks, Theme};
use crate::sim::Round;
use crate::sim::run::history::Recorder;
use crate::sim::run::setup::MEMORY_BUDGET;
use crate::sim::run::simulation::Simulation;
use crate::task::block_on;
use crate::words::grouped;

/// In points. A picture of any size is laid out at about this one, and then scaled.
const LAYOUT: [f32; 2] = [960.0, 600.0];
/// About so many are kept, since a round is known to be the last only once it has been played.
const CHECKPOINTS: usize = 16;

#[derive(clap::Args)]
pub struct Args {
    /// The file to write: .svg, .png, .pdf, .tex, .gif, .csv or .jsonl (the trace). For a lesson as FILE, slides: .pdf or .tex (Beamer). For either, .html with --page
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The web page of which an .html is a copy that opens on FILE
    #[arg(long, value_name = "sinrlab.html")]
    page: Option<PathBuf>,
    /// The round to draw [default: the last], or the first of a GIF or a page [default: 0]
    #[arg(long, value_name = "R")]
    round: Option<Round>,
    /// A GIF's last round [default: the one that informs everyone]
    #[arg(long, value_name = "R")]
    to: Option<Round>,
    /// The end of this phase, or for a GIF all of it; by its name in the trace
    #[arg(long, value_name = "NAME", conflicts_with = "round")]
    phase: Option<String>,
    /// A GIF's most frames [default: 200]
    #[arg(long, value_parser = clap::value_parser!(u64).range(2..=MAX_FRAMES as u64))]
    frames: Option<u64>,
    /// In pixels [default: 960x600, or 1920x1200 for PNG]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<[u32; 2]>,
    /// Light is for print
    #[arg(long, value_enum, default_value = "light")]
    theme: Shade,
    /// Layers to add
    #[arg(long, value_name = "LAYERS", value_delimiter = ',', hide_possible_values = true)]
    show: Vec<Layer>,
    /// Layers to leave out
    #[arg(long, value_name = "LAYERS", value_delimiter = ',')]
    hide: Vec<Layer>,
    /// Draw this chart in place of the network
    #[arg(long, value_name = "NAME", value_enum, conflicts_with_all = ["show", "hide"])]
    chart: Option<Chart>,
    /// Leave out the title and the narration
    #[arg(long)]
    no_caption: bool,
    /// What a .csv holds [default: positions]
    #[arg(long, value_enum)]
    table: Option<Table>,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Shade {
    Light,
    Dark,
}

impl Shade {
    fn theme(self) -> &'static Theme {
        if self == Self::Dark { &Theme::DARK } else { &Theme::LIGHT }
    }
}

/// The flags that only some outputs take.
const OUTPUT_FLAGS: [&str; 11] = [
    "round",
    "phase",
    "size",
    "theme",
    "show",
    "hide",
    "no-caption",
    "to",
    "frames",
    "table",
    "chart",
];

/// Those of [`OUTPUT_FLAGS`] that change this output.
fn flags_of(format: Format, table: Table) -> &'static [&'static str] {
    match format {
        Format::Gif => {
            &["round", "phase", "size", "theme", "show", "hide", "no-caption", "to", "frames"]
        }
        Format::Csv if table == Table::Schedule => &["table", "round", "phase"],
        Format::Csv => &["table"],
        Format::Trace => &[],
        _ => &["round", "phase", "size", "theme", "show", "hide", "no-caption", "chart"],
    }
}

pub fn execute(args: Args, given: &GivenFlags) -> Result<ExitCode, InputError> {
    if args.page.is_some() || scenario::has_extension(&args.output, "html") {
        return copy_page(args, given).map(|()| ExitCode::SUCCESS);
    }
    let figure = Format::of(&args.output).map(|format| (format, framing(&args, format)));
    let loaded = match args.input.open()? {
        Opened::Scenario(loaded) => loaded,
        Opened::Lesson(lesson) => {
            given.refuse_for_a_lesson(&["output", "theme"])?;
            output::notices(&block_on(slides::save(&lesson, &args.output, args.theme.theme()))?);
            return Ok(ExitCode::SUCCESS);
        }
    };
    super::flags::check_script_in(&loaded.scenario)?;
    let ((format, framing), table) = (figure?, args.table.unwrap_or_default());
    let what = if format == Format::Csv {
        "this table".to_owned()
    } else {
        format!("a .{} file", format.extension())
    };
    given.refuse(&what, |flag| {
        OUTPUT_FLAGS.contains(&flag) && !flags_of(format, table).contains(&flag)
    })?;
    let start = loaded.setup.start();
    let budget: usize = MEMORY_BUDGET.min(CHECKPOINTS * start.footprint());
    let mut recorder = Recorder::new(start, budget);
    let phase = args.phase.as_deref().map(|name| phase_span(&mut recorder, name)).transpose()?;
    let wanted: Round = match format.shows_a_round(table) {
        true => args.round.or(phase.map(|span| span.1)).unwrap_or(Round::MAX),
        false => 0,
    };
    let reached: Round = record(&mut recorder, |run| run.round() >= wanted).round().min(wanted);
    if reached < wanted && args.round.is_some() {
        let end: String = grouped(reached);
        output::remark("notice", format!("the run ends in round {end}; drawing that one"));
    }
    let snapshot = Snapshot::at(recorder.history(), reached);
    let first = args.round.or(phase.map(|span| span.0)).unwrap_or(0);
    let last = args.to.or(phase.map(|span| span.1)).unwrap_or_else(|| {
        let run = record(&mut recorder, |run| format != Format::Gif || Until::Informed.is_met(run));
        run.journal()
            .informed_at
            .filter(|&round| format == Format::Gif && round > first)
            .unwrap_or(Round::MAX)
    });
    drop(recorder);
    if last < first {
        return Err(InputError::new(format!("round {last} comes before the first round, {first}"))
            .within("--to"));
    }
    let (scenario, most_frames) =
        (Arc::new(loaded.scenario), args.frames.map_or(DEFAULT_FRAMES, |most| most as usize));
    let export = Export {
        format,
        scenario,
        snapshot,
        framing,
        chart: args.chart,
        table,
        rounds: first..=last,
        most_frames,
    };
    output::notices(&block_on(export.save(&args.output))?);
    Ok(ExitCode::SUCCESS)
}

fn copy_page(args: Args, given: &GivenFlags) -> Result<(), InputError> {
    let (Some(page), true) = (&args.page, scenario::has_extension(&args.output, "html")) else {
        return Err(InputError::new("a page needs both `-o OUT.html` and `--page sinrlab.html`"));
    };
    given.refuse("a page", |flag| OUTPUT_FLAGS.contains(&flag) && flag != "round")?;
    let payload = match args.input.open()? {
        Opened::Scenario(loaded) => {
            SharePayload::of_scenario(&loaded.scenario, args.round.unwrap_or(0))
        }
        Opened::Lesson(lesson) => {
            given.refuse_for_a_lesson(&["output", "page"])?;
            SharePayload::of_lesson(&lesson)?
        }
    };
    let copy =
        scenario::read_text(page, 2 * MAX_FILE_BYTES).and_then(|page| payload.put_into(&page));
    scenario::write_file(
        &args.output,
        copy.map_err(|error| error.within(page.display()))?.as_bytes(),
    )
}

fn framing(args: &Args, format: Format) -> Framing {
    let usual = LAYOUT.map(|side| side * if format == Format::Png { 2.0 } else { 1.0 });
    let [width, height] = args.size.map_or(usual, |size| size.map(|side| side as f32));
    // TeX's page has its own scale, and its lengths a low limit.
    let pixels_per_point = (width * height / (LAYOUT[0] * LAYOUT[1]))
        .sqrt()
        .min(height / 300.0)
        .max(width.max(height) / 8000.0);
    let layers =
        args.show.iter().fold(Layers::default(), |layers, &layer| layers.with(layer, true));
    Framing {
        size: vec2(width, height) / pixels_per_point,
        pixels_per_point,
        camera: None,
        layers: args.hide.iter().fold(layers, |layers, &layer| layers.with(layer, false)),
        theme: args.theme.theme(),
        marks: Marks::default(),
        has_caption: !args.no_caption,
    }
}

/// Plays on to the end, or to the first checkpoint that `is_far_enough`.
fn record(
    recorder: &mut Recorder,
    is_far_enough: impl Fn(&dyn Simulation) -> bool,
) -> &dyn Simulation {
    while !is_far_enough(recorder.history().latest()) && recorder.record_more() {}
    recorder.history().latest()
}

fn phase_span(recorder: &mut Recorder, name: &str) -> Result<(Round, Round), InputError> {
    let is_past = |run: &dyn Simulation| {
        run.journal().phases.iter().any(|phase| phase.kind.name == name && phase.end < run.round())
    };
    let phases = &record(recorder, is_past).journal().phases;
    phases
        .iter()
        .find(|phase| phase.kind.name == name)
        .map(|phase| (phase.start, phase.end))
        .ok_or_else(|| {
            let names: Vec<&str> = phases.iter().map(|phase| phase.kind.name).collect();
            InputError::new(format!("the run has no phase `{name}`; it has {}", names.join(", ")))
                .within("--phase")
        })
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let side = |text: &str| text.parse().ok().filter(|side| (SIDES[0]..=SIDES[1]).contains(side));
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or_else(|| format!("expected WIDTHxHEIGHT, each from {} to {}", SIDES[0], SIDES[1]))
}
