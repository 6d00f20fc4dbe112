//! The marks as JSON, and the remarks that go with each row.

use serde_json::{Value, json};

use super::{Mark, Ranked, Row, ranking};
use crate::lesson::{Lesson, LessonStep};
use crate::words::{agreeing, capitalised, counted, listed, on_one_line};

const MAX_REMARK_LETTERS: usize = 400;

impl Row {
    /// What the teacher should look into. `rows` is the whole table.
    pub fn warnings(&self, rows: &[Row]) -> Vec<String> {
        let mut warnings: Vec<String> = Vec::from_iter(self.marks.clone().err());
        if self.marks.is_ok() {
            let is_namesake = |other: &&Row| other.student == self.student && other.marks.is_ok();
            match rows.iter().filter(is_namesake).count() {
                _ if self.student.is_empty() => warnings.push("it has no name".to_owned()),
                0 | 1 => {}
                count => warnings.push(format!("{count} hand-ins have this name")),
            }
        }
        if !self.changed_steps.is_empty() {
            let text = format!(
                "the student's step[|s] {} [was|were] not as in this copy, so check the mark[|s]",
                listed(&self.changed_steps)
            );
            warnings.push(agreeing(&text, self.changed_steps.len()));
        }
        if self.strays > 0 {
            warnings.push(format!(
                "it answers {} that this copy of the lesson lacks",
                counted(self.strays, "step")
            ));
        }
        for &index in self.scripts.keys() {
            if let twins @ [_, ..] = &self.twins(rows, index)[..] {
                warnings.push(format!("step {}: the same script as {}", index + 1, listed(twins)));
            }
        }
        warnings.iter().map(|warning| sentence(warning)).collect()
    }

    /// The warnings, and why each wrong answer is wrong.
    pub fn remarks(&self, lesson: &Lesson, rows: &[Row]) -> String {
        let marks = lesson.exercises().zip(self.marks.iter().flatten());
        let reasons = marks.filter_map(|((index, _), mark)| {
            Some(sentence(&format!("step {}: {}", index + 1, mark.reason()?)))
        });
        Vec::from_iter(self.warnings(rows).into_iter().chain(reasons)).join(" ")
    }
}

impl Mark {
    pub fn reason(&self) -> Option<&str> {
        if let Self::Wrong(reason) = self { Some(reason) } else { None }
    }

    /// None for no answer.
    pub fn points(&self) -> Option<u8> {
        (*self != Self::Blank).then_some(u8::from(*self == Self::Right))
    }
}

/// A reason may quote the student's file.
fn sentence(words: &str) -> String {
    capitalised(&on_one_line(words, MAX_REMARK_LETTERS)) + "."
}

pub fn summary(rows: &[Row]) -> String {
    let refused = rows.iter().filter(|row| row.marks.is_err()).count();
    let marked = counted(rows.len() - refused, "hand-in");
    match refused {
        0 => format!("Marked {marked}."),
        _ => format!("Marked {marked}; {} could not be marked.", counted(refused, "file")),
    }
}

pub fn write_json(lesson: &Lesson, rows: &[Row]) -> String {
    let describe = |(index, step): (usize, &LessonStep)| {
        let line = |Ranked { rank, name, card, .. }| {
            json!({
                "name": name,
                "rank": rank,
                "solved": card.solved(),
                "networks": card.0.len(),
                "rounds": card.rounds(),
            })
        };
        let mut described: Value = json!({"step": index + 1, "title": step.title});
        if step.protocol_task().is_some() {
            described["ranking"] = ranking(rows, index).into_iter().map(line).collect();
        }
        described
    };
    let steps = lesson.exercises().map(describe);
    let hand_in = |row: &Row| {
        let marks = (lesson.exercises().zip(row.marks.iter().flatten()))
            .map(|((index, _), mark)| json!({"step": index + 1, "points": mark.points(), "reason": mark.reason()}));
        json!({
            "student": row.student,
            "file": row.file.to_string_lossy(),
            "score": row.score(),
            "marks": Value::from_iter(marks),
            "refused": row.marks.as_ref().err(),
            "remarks": row.remarks(lesson, rows),
        })
    };
    let hand_ins = Value::from_iter(rows.iter().map(hand_in));
    json!({"lesson": lesson.title, "steps": Value::from_iter(steps), "hand_ins": hand_ins})
        .to_string()
}
