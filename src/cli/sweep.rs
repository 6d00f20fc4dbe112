//! `sinrlab sweep`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde_json::json;

use super::csv_file::GrowingCsv;
use super::experiment::Shared;
use super::flags::{Physics, protocol_parser};
use super::given::GivenFlags;
use super::output;
use crate::custom::script::{SCRIPT, entry_for};
use crate::export::figure::Figure;
use crate::export::{self, Format};
use crate::lab::sweep::{self, Measure, Row, Series, Sweep};
use crate::lab::{Until, Variable};
use crate::scenario::InputError;
use crate::scene::charts::sweep as chart;
use crate::sim::protocols::{self, Entry};
use crate::words::{grouped, rounded};
use crate::{progress, task};

#[derive(clap::Args)]
pub struct Args {
    /// What to vary; n, k, D, delta, g and N also do
    #[arg(long, value_name = "VARIABLE")]
    vary: Variable,
    /// Its values [default: five to seven that suit it]
    #[arg(long, value_delimiter = ',', value_parser = whole)]
    values: Vec<u64>,
    /// Networks for each value
    #[arg(long, default_value_t = 5)]
    seeds: u64,
    /// [default: all]
    #[arg(long, alias = "protocol", value_delimiter = ',', value_parser = protocol_parser())]
    protocols: Vec<&'static Entry>,
    /// Add this protocol script to them
    #[arg(long, value_name = "FILE.rhai", value_parser = super::flags::script_in)]
    script: Option<std::sync::Arc<str>>,
    /// n, when k, g, N or the loss varies
    #[arg(long, default_value_t = 64)]
    nodes: u64,
    /// k, unless it varies
    #[arg(long, default_value_t = 4)]
    rumours: u64,
    /// N, held still unless it varies; labels are then drawn at random [default: labels 1 to n]
    #[arg(long, value_name = "N")]
    max_label: Option<u32>,
    /// What to summarise and plot
    #[arg(long, value_enum, default_value_t)]
    measure: Measure,
    /// Where each run stops [default: informed with `--measure informed` and no --json or --csv, else end]
    #[arg(long, value_enum)]
    until: Option<Until>,
    /// Draw the results: .svg, .png, .pdf or .tex
    #[arg(long, value_name = "OUT")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    shared: Shared,
    #[command(flatten)]
    physics: Physics,
}

pub fn execute(args: Args, given: &GivenFlags) -> Result<ExitCode, InputError> {
    given.refuse("this sweep, whose values decide it", |flag| {
        (flag == "nodes" && !args.vary.leaves_nodes_free())
            || (flag == "max-label" && args.vary == Variable::MaxLabel)
            || (flag == "rumours" && args.vary == Variable::Rumours)
    })?;
    let settings = args.physics.settings();
    let shows_rows: bool = args.shared.json || args.shared.csv.is_some();
    if (args.until, args.measure) == (Some(Until::Informed), Measure::Schedule) {
        return Err(InputError::new(
            "a run that stops early does not tell its schedule's length; add --measure informed",
        )
        .within("--until"));
    }
    let chosen = if args.protocols.is_empty() { protocols::all() } else { &args.protocols };
    let sweep = Sweep {
        max_label: args.max_label,
        variable: args.vary,
        values: if args.values.is_empty() {
            let is_usable = |&value: &u64| args.vary != Variable::MaxLabel || value >= args.nodes;
            args.vary.usual_values().iter().copied().filter(is_usable).collect()
        } else {
            args.values
        },
        seeds: args.seeds,
        protocols: Vec::from_iter(
            chosen.iter().copied().chain(args.script.as_deref().map(entry_for)),
        ),
        script: args.script.unwrap_or_default(),
        nodes: args.nodes,
        rumours: args.rumours,
        model: settings.model(1.0),
        constants: settings.constants(),
        // The rows tell each schedule's length, whatever is measured.
        until: args.until.unwrap_or(if shows_rows { Until::End } else { args.measure.needs() }),
    };
    sweep.check().map_err(InputError::new)?;
    args.plot.iter().try_for_each(|path| Format::of_still(path).map(drop))?;
    let rows: Vec<Row> = run(&sweep, &args.shared)?;
    let series = sweep::summarise(&rows, args.measure);
    let lower_bounds: Vec<(u64, f64)> = sweep::lower_bounds(&rows);
    output::print(match args.shared.json {
        true => json!({ "variable": sweep.variable, "measure": args.measure, "series": series, "lower_bounds": lower_bounds, "rows": rows }).to_string(),
        false => report(&series, &lower_bounds),
    })?;
    if let Some(cause) = rows.iter().find_map(|row| row.refused.as_ref()) {
        output::remark(
            "notice",
            format!("some runs could not start, and count as failed: {cause}"),
        );
    }
    args.plot.iter().try_for_each(|path| {
        export::save_figure(&Figure::of_sweep(&rows, sweep.variable, args.measure), path)
    })?;
    Ok(ExitCode::SUCCESS)
}

fn whole(text: &str) -> Result<u64, &'static str> {
    text.trim().parse().map_err(|_| "a value is a whole number; a rate of loss is in per cent")
}

fn run(sweep: &Sweep, shared: &Shared) -> Result<Vec<Row>, InputError> {
    let begin = |path: &Path| GrowingCsv::begin(path, sweep::TABLE);
    let mut csv: Option<GrowingCsv<Row>> = shared.csv.as_deref().map(begin).transpose()?;
    let (mut rows, mut written) = (Vec::new(), Ok(()));
    progress::count(0, sweep.runs(), "run");
    task::block_on(sweep.run(&shared.pool(), |row| {
        written = csv.iter_mut().try_for_each(|csv| csv.add(&row));
        rows.push(row);
        progress::count(rows.len(), sweep.runs(), "run");
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }));
    written?;
    let mut of_script = rows.iter().filter(|row| *row.protocol == SCRIPT);
    super::flags::check_script(of_script.find_map(|row| row.refused.as_ref()))?;
    csv.map_or(Ok(()), |csv| csv.finish(&rows))?;
    Ok(rows)
}

fn report(all: &[Series], lower_bounds: &[(u64, f64)]) -> String {
    let whole = |value: Option<f64>| value.map_or("-".to_owned(), |value| grouped(value.round()));
    let lines = all.iter().flat_map(|series| {
        series.points.iter().map(move |point| {
            let [median, least, most, fitted] =
                [point.median, point.least, point.most, series.fitted(point)].map(whole);
            let failed = if point.failed > 0 {
                format!("{} of {}", point.failed, point.runs)
            } else {
                String::new()
            };
            [
                series.protocol.name.to_owned(),
                grouped(point.value),
                median,
                least,
                most,
                fitted,
                failed,
            ]
        })
    });
    let lines = lines.chain(lower_bounds.iter().map(|&(value, rounds)| {
        ["lower bound", &grouped(value), &whole(Some(rounds)), "", "", "", ""].map(str::to_owned)
    }));
    let fit = |series: &Series| {
        Some((
            series.protocol.name,
            format!(
                "{}, within a factor of {}",
                chart::fit_in_words(series)?,
                rounded(series.worst_misfit?)
            ),
        ))
    };
    let table =
        output::table(["protocol", "value", "median", "least", "most", "fitted", "failed"], lines);
    format!("{table}\n\n{}", output::fields(&all.iter().filter_map(fit).collect::<Vec<_>>()))
}
