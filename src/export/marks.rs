//! The marks of a homework as CSV.

use std::fmt::Display;
use std::io::{self, Write};

use crate::lesson::homework::Row;
use crate::lesson::{Lesson, Scorecard};
use crate::scenario::csv;

pub fn write_csv(lesson: &Lesson, rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    let steps: Vec<String> =
        lesson.exercises().map(|(index, _)| format!("step_{}", index + 1)).collect();
    let ranked: Vec<usize> = lesson
        .exercises()
        .filter_map(|(index, step)| step.protocol_task().map(|_| index))
        .collect();
    let headings = |index: &usize| {
        ["solved", "rounds", "rank"].map(|name| format!(",step_{}_{name}", index + 1))
    };
    let more: String = ranked.iter().flat_map(headings).collect();
    csv::file(out, |out| {
        writeln!(out, "student,file,score,out_of,{}{more},remarks", steps.join(","))?;
        rows.iter().try_for_each(|row| {
            let points = |index: usize| {
                csv::number(row.marks.as_ref().ok().and_then(|marks| marks[index].points()))
            };
            let figures = |&index: &usize| {
                let card = row.scripts.get(&index).map(|script| &script.card);
                [
                    csv::number(card.map(Scorecard::solved)),
                    csv::number(card.map(Scorecard::rounds)),
                    csv::number(row.rank(rows, index)),
                ]
            };
            // A spreadsheet would make 7 of the student number 007, and a date of 1-2.
            let guard = if row.student.starts_with(|first: char| first.is_ascii_digit()) {
                "'"
            } else {
                ""
            };
            let student = csv::text(&format!("{guard}{}", row.student));
            let file = csv::text(&row.file.to_string_lossy());
            let cells: Vec<String> =
                [student, file, csv::number(row.score()), steps.len().to_string()]
                    .into_iter()
                    .chain((0..steps.len()).map(points))
                    .chain(ranked.iter().flat_map(figures))
                    .chain([csv::text(&row.remarks(lesson, rows))])
                    .collect();
            csv::row(out, &Vec::from_iter(cells.iter().map(|cell| cell as &dyn Display)))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::homework::HandIn;
    use crate::lesson::homework::tests::{homework, mark};

    #[test]
    fn names_stay_text() {
        let lesson = homework();
        let names = ["=1+1", "a,\"b\"\nc", "\u{1b}[2J\u{202e}x", "007", "007", ""];
        let rows = mark(&lesson, &names.map(|name| HandIn::new(&lesson, name, |_| None).text()));
        let mut csv = Vec::new();
        write_csv(&lesson, &rows, &mut csv).unwrap();
        let csv = String::from_utf8(csv).unwrap();
        let lines = Vec::from_iter(csv.lines());
        assert_eq!(
            lines[0],
            "student,file,score,out_of,step_1,step_2,step_3,step_4,step_5,step_6,remarks"
        );
        for (line, start) in lines[1..].iter().zip([
            "'=1+1,",
            "\"a,\"\"b\"\" c\",",
            " [2J x,",
            "'007,",
            "'007,",
            ",",
        ]) {
            assert!(line.starts_with(start) && line.contains(",0,6,,,,,,,"), "{line}");
        }
        assert!(
            lines[4].ends_with("2 hand-ins have this name.")
                && lines[6].ends_with("It has no name.")
        );
    }
}
