//! `sinrlab mark`.

use std::path::PathBuf;
use std::process::ExitCode;

use rayon::prelude::*;

use super::{csv_file, output};
use crate::export::marks;
use crate::lesson::homework::{self, Mark, Marker, Ranked, Row, Submission};
use crate::lesson::{self, Lesson, Opened};
use crate::scenario::{InputError, Overrides};
use crate::words::{grouped, on_one_line};

const MAX_PATH_LETTERS: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    /// The teacher's copy of the lesson
    lesson: PathBuf,
    /// Students' files, or folders or zips of them
    #[arg(required = true, value_name = "HANDIN")]
    hand_ins: Vec<PathBuf>,
    /// Also write the marks to this file
    #[arg(long, value_name = "OUT.csv")]
    csv: Option<PathBuf>,
    /// Print one JSON object in place of the table
    #[arg(long)]
    json: bool,
}

pub fn execute(args: Args) -> Result<ExitCode, InputError> {
    let of_lesson = |cause: &str| InputError::new(cause).within(args.lesson.display());
    let Opened::Lesson(lesson) = lesson::open(&args.lesson, &Overrides::default())? else {
        return Err(of_lesson("this is not a lesson"));
    };
    let marker = Marker::new(&lesson).map_err(|cause| of_lesson(&cause))?;
    let mut files = homework::files_among(&args.hand_ins, Some(&args.lesson));
    if let Some(old) = args.csv.as_ref().filter(|csv| csv.is_file()) {
        if homework::is_somebody_s_work(old) {
            return Err(
                InputError::new("that would overwrite a lesson or a hand-in").within("--csv")
            );
        }
        // The marks of an earlier time may lie among the hand-ins.
        files.retain(|file| file.canonicalize().ok() != old.canonicalize().ok());
    }
    if files.is_empty() {
        return Err(InputError::new("there are no hand-ins among those files and folders"));
    }
    let submissions = files.par_iter().flat_map(|file| Submission::all_in(file));
    let rows: Vec<Row> = submissions.map(|submission| marker.mark(submission)).collect();
    output::print(if args.json {
        homework::write_json(&lesson, &rows)
    } else {
        table(&lesson, &rows)
    })?;
    if let Some(path) = &args.csv {
        csv_file::save(path, |out| marks::write_csv(&lesson, &rows, out))?;
    }
    output::notices(&[homework::summary(&rows)]);
    Ok(ExitCode::SUCCESS)
}

fn table(lesson: &Lesson, rows: &[Row]) -> String {
    let numbers: Vec<String> =
        lesson.exercises().map(|(index, _)| (index + 1).to_string()).collect();
    let line = |row: &Row| {
        let sign = |(mark, number): (&Mark, &String)| {
            let points = mark.points().map_or("-".to_owned(), |points| points.to_string());
            format!("{points:>width$}", width = number.len())
        };
        let signs: Vec<String> = row.marks.iter().flatten().zip(&numbers).map(sign).collect();
        let score = row.score().map_or(String::new(), |score| format!("{score}/{}", numbers.len()));
        let file = on_one_line(&row.file.to_string_lossy(), MAX_PATH_LETTERS);
        let remarks = format!("{file}  {}", row.remarks(lesson, rows));
        [row.student.clone(), score, signs.join(" "), remarks]
    };
    let steps = format!("step {}", numbers.join(" "));
    let marks: String =
        output::table(["student", "score", &steps, "file and remarks"], rows.iter().map(line));
    let rankings = lesson.exercises().filter_map(|(index, _)| ranking(rows, index));
    Vec::from_iter([marks].into_iter().chain(rankings)).join("\n\n")
}

fn ranking(rows: &[Row], index: usize) -> Option<String> {
    let line = |Ranked { rank, name, card, .. }| {
        let rank = rank.map_or("built in".into(), grouped);
        [
            name.to_owned(),
            rank,
            format!("{}/{}", card.solved(), card.0.len()),
            grouped(card.rounds()),
        ]
    };
    let (all, step) = (homework::ranking(rows, index), format!("step {}", index + 1));
    (!all.is_empty())
        .then(|| output::table([&step, "rank", "solved", "rounds"], all.into_iter().map(line)))
}
