use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::*;
use crate::lesson::key::{answer_name, key_of};
use crate::lesson::{self, Lesson, LessonStep, Wanted, built_in};
use crate::scenario::tests::mutated;
use crate::scenario::{Overrides, Scenario};
use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::Constant;

type Attempt = fn(&mut Scenario);

fn place(scenario: &mut Scenario, places: &[(Label, f64, f64)]) {
    for &(label, x, y) in places {
        let node = scenario.stations.iter_mut().find(|station| station.label == label).unwrap();
        node.position = Point::new(x, y);
    }
}

fn relabel(scenario: &mut Scenario, first: Label) {
    scenario.stations.iter_mut().zip(first..).for_each(|(station, label)| station.label = label);
}

/// For each task of the built-in homework: a solution, a near miss, and what that misses.
const ATTEMPTS: [(Attempt, Attempt, &str); 6] = [
    (
        |net| place(net, &[(3, 0.3, 0.1), (4, 0.9, -0.1)]),
        |net| place(net, &[(3, 0.1, 0.1), (4, 0.9, -0.1)]),
        "Nodes 2 and 3 are neighbours",
    ),
    (
        |net| place(net, &[(2, 0.7, 0.4), (3, 0.7, -0.4), (4, 1.4, 0.0)]),
        |net| place(net, &[(4, 9.0, 0.0)]),
        "The network is connected",
    ),
    (
        |net| net.constants.dilution = Constant::fixed(4),
        |net| net.constants.dilution = Constant::fixed(5),
        "No smaller δ",
    ),
    (
        |net| {
            place(
                net,
                &[(2, 1.1, 0.35), (3, 1.2, 0.5), (4, 1.0, 0.55), (5, 1.0, 0.15), (6, 1.8, 0.35)],
            )
        },
        |net| {
            place(
                net,
                &[(2, 1.1, 0.35), (3, 1.2, 0.5), (4, 1.0, 0.55), (6, 1.0, 0.15), (5, 1.8, 0.35)],
            )
        },
        "The leaders include 6",
    ),
    (|net| relabel(net, 1), |net| relabel(net, 2), "at most 200 rounds (the run gives 212)"),
    (
        |net| place(net, &[(5, 2.4, 0.8), (6, 0.8, 1.3)]),
        |net| place(net, &[(5, 1.6, 1.3), (7, 0.8, 1.3)]),
        "Token 8 has died at node 5 (the run gives 6)",
    ),
];

pub fn homework() -> Lesson {
    built_in::load(&built_in::HOMEWORK[0]).unwrap()
}

fn attempt(step: &LessonStep, change: Attempt) -> Given {
    let mut scenario = Scenario::clone(&step.scenario);
    change(&mut scenario);
    Given::Network(Arc::new(scenario))
}

fn hand_in(lesson: &Lesson, student: &str, solves: bool) -> String {
    let given = |step: &LessonStep| {
        let (right, wrong, _) = ATTEMPTS[lesson.steps.iter().position(|known| known == step)?];
        Some(attempt(step, if solves { right } else { wrong }))
    };
    HandIn::new(lesson, student, given).text()
}

/// The built-in homework's, with every task solved.
pub fn perfect_hand_in(student: &str) -> String {
    hand_in(&homework(), student, true)
}

fn mark_files(lesson: &Lesson, files: &[PathBuf]) -> Vec<Row> {
    let marker = Marker::new(lesson).unwrap();
    files.iter().flat_map(|file| Submission::all_in(file)).map(|one| marker.mark(one)).collect()
}

pub fn mark(lesson: &Lesson, texts: &[impl AsRef<[u8]>]) -> Vec<Row> {
    let folder = tempfile::tempdir().unwrap();
    for (index, text) in texts.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{index:04}.ron")), text).unwrap();
    }
    mark_files(lesson, &files_among(&[folder.path().to_owned()], None))
}

fn version_4() -> Lesson {
    lesson::read(include_str!("../../../tests/fixtures/lesson-v4.ron"), Path::new("")).unwrap()
}

#[test]
fn each_task_of_the_built_in_homework_can_be_solved_and_can_be_failed() {
    let lesson = homework();
    let untouched = HandIn::new(&lesson, "C", |step| Some(attempt(step, |_| {}))).text();
    let rows =
        mark(&lesson, &[hand_in(&lesson, "A", true), hand_in(&lesson, "B", false), untouched]);
    assert_eq!(rows[0].marks, Ok(vec![Mark::Right; 6]));
    for (mark, (.., missed)) in rows[1].marks.as_ref().unwrap().iter().zip(ATTEMPTS) {
        assert!(mark.reason().is_some_and(|reason| reason.contains(missed)), "{missed}: {mark:?}");
    }
    assert_eq!(rows[2].score(), Some(0));
    let settings = crate::sim::protocols::SETTINGS;
    assert!(
        settings
            .iter()
            .all(|&setting| lesson.steps.iter().any(|step| step.scenario.protocol == setting))
    );
}

#[test]
fn the_version_1_hand_in_is_marked_as_it_was() {
    let rows = mark(&version_4(), &[include_str!("../../../tests/fixtures/hand-in-v1.ron")]);
    let wrong = Mark::Wrong("chose “Its place”".into());
    assert_eq!(rows[0].marks, Ok(vec![Mark::Right, wrong, Mark::Right]));
    assert_eq!((rows[0].student.as_str(), &rows[0].changed_steps[..]), ("Student Ä", &[][..]));
}

#[test]
fn the_students_copy_is_answered_and_only_the_teacher_s_copy_marks() {
    let teacher = version_4();
    let copy = lesson::read(&teacher.students_copy().text(), Path::new("")).unwrap();
    let second =
        |step: &LessonStep| Some(Given::Choice(step.question.as_ref()?.choices[1].value.clone()));
    let rows = mark(&teacher, &[HandIn::new(&copy, "A", second).text()]);
    assert_eq!(rows[0].marks, Ok(vec![Mark::Right, Mark::Right, Mark::Blank]));
    assert!(Marker::new(&copy).err().unwrap().contains("lacks the answer to step 2"));
}

#[test]
fn a_student_s_easier_copy_and_changes_beyond_the_limits_earn_nothing() {
    let (lesson, mut easier) = (homework(), homework());
    easier.steps[1].task.as_mut().unwrap().goals[0].wanted = Wanted::No;
    let rows = mark(&lesson, &[hand_in(&easier, "A", false)]);
    assert_eq!((rows[0].score(), &rows[0].changed_steps[..]), (Some(0), &[2][..]));
    // The other way round, the teacher has mended a step.
    assert_eq!(mark(&easier, &[hand_in(&lesson, "A", false)])[0].score(), Some(1));

    let good = perfect_hand_in("A");
    for (old, new, reason) in [
        ("(id: 2, x: 1.2, y: 0.0)", "(id: 2, x: 1.1, y: 0.0)", "node 2 stays as it is"),
        ("alpha: 3.0", "alpha: 9.0", "does not let you change the radio"),
        (
            "protocol: \"round-robin\"",
            "protocol: \"random\", random_rounds: 4000000000",
            "the protocol",
        ),
        ("rumours: 1", "rumours: 4000000000", "at most 100 rumours"),
        ("x: 0.3,", "x: NaN,", "line 19"),
    ] {
        assert!(good.contains(old), "{old}");
        let row = &mark(&lesson, &[good.replacen(old, new, 1)])[0];
        assert!(row.score() == Some(5) && row.remarks(&lesson, &[]).contains(reason), "{row:?}");
    }
}

fn worded(steps: &[(&str, &str, &str)]) -> Lesson {
    let step = |(title, text, choices): &(&str, &str, &str)| {
        format!(
            r#"(title: "{title}", text: "{text}", scenario: "four-tokens", ask: (question: "So?", choices: [{choices}])),"#
        )
    };
    let steps = String::from_iter(steps.iter().map(step));
    lesson::read(&format!(r#"Lesson(version: 4, title: "T", steps: [{steps}])"#), Path::new(""))
        .unwrap()
}

fn right_choice(step: &LessonStep) -> Option<Given> {
    step.question.as_ref()?.answer.clone().map(Given::Choice)
}

const TRUE: &str = r#"Right("True"), Wrong("False")"#;
const FALSE: &str = r#"Wrong("True"), Right("False")"#;

#[test]
fn questions_that_look_alike_keep_their_own_answers() {
    let lesson = worded(&[("A", "x", TRUE), ("A", "y", FALSE), ("B", "x", FALSE)]);
    let names = std::collections::BTreeSet::from_iter(lesson.steps.iter().map(answer_name));
    let perfect = HandIn::new(&lesson, "A", right_choice).text();
    let backwards =
        Lesson { steps: lesson.steps.iter().rev().cloned().collect(), ..lesson.clone() };
    assert_eq!(names.len(), 3);
    assert_eq!(
        [lesson, backwards].map(|lesson| mark(&lesson, &[&perfect])[0].score()),
        [Some(3); 2]
    );
}

#[test]
fn in_a_mended_step_a_choice_counts_by_its_words_and_each_answer_once() {
    let given_out =
        worded(&[("Kept", "", TRUE), ("A", "x", TRUE), ("A", "y", FALSE), ("B", "", TRUE)]);
    let perfect = HandIn::new(&given_out, "A", right_choice).text();
    let (swapped, other) = (r#"Right("False"), Wrong("True")"#, r#"Right("Yes"), Wrong("No")"#);
    let mended =
        worded(&[("Kept", "", TRUE), ("A", "x!", swapped), ("A", "y!", swapped), ("B", "", other)]);
    let row = &mark(&mended, &[&perfect])[0];
    let wrong = ["chose “True”", "chose “True”, which is no longer a choice"]
        .map(|why| Mark::Wrong(why.into()));
    assert_eq!(row.marks, Ok(vec![Mark::Right, wrong[0].clone(), Mark::Right, wrong[1].clone()]));
    assert_eq!(row.changed_steps, [2, 3, 4]);
    let shortened = worded(&[("Kept", "", TRUE)]);
    let warnings = mark(&shortened, &[&perfect])[0].warnings(&[]);
    assert_eq!(warnings, ["It answers 3 steps that this copy of the lesson lacks."]);
    // Titles alone do not make it the same lesson.
    let namesake = worded(&[("A", "z", TRUE)]);
    assert!(
        mark(&namesake, &[&perfect])[0].marks.as_ref().is_err_and(|why| why.contains("another"))
    );
}

#[test]
fn a_bad_file_gets_its_row_and_reason_and_stops_no_other() {
    let (lesson, good) = (homework(), perfect_hand_in("A"));
    let other = HandIn::new(&version_4(), "B", |_| None).text();
    let namesake = other.replace("Version 4", &lesson.title);
    let cases = [
        (good[..good.len() / 2].to_owned(), "it has been cut short"),
        (String::new(), "empty"),
        (good.clone() + " ".repeat(1 << 20).as_str(), "over 1 MiB"),
        (format!("HandIn({}", "(".repeat(100_000)), "nested"),
        (good.replacen("version: 2", "version: 3", 1), "newer sinrlab"),
        (good.replace("student:", "score: 6, student:"), "score"),
        (other, "another lesson, called `Version 4`"),
        (namesake, "another lesson, also called"),
        (lesson.text(), "it is a lesson"),
        ("\0\u{1}PK".to_owned(), "it is not a hand-in"),
    ];
    let texts = Vec::from_iter(cases.iter().flat_map(|case| [&case.0, &good]));
    for (pair, (_, reason)) in mark(&lesson, &texts).chunks(2).zip(&cases) {
        assert!(pair[0].marks.as_ref().is_err_and(|cause| cause.contains(reason)), "{:?}", pair[0]);
        assert_eq!(pair[1].score(), Some(6));
    }
}

#[test]
fn a_run_that_would_not_end_is_stopped() {
    let endless = r#"Lesson(version: 4, title: "T", steps: [(title: "", text: "", at: AllInformed,
        scenario: Scenario(version: 1, protocol: random, random_rounds: 4000000000, range: 1, nodes: [
            (id: 1, x: 0, y: 0, rumours: 1), (id: 2, x: 0.5, y: 0), (id: 3, x: 1, y: 0)]),
        task: (goals: [(CountNodes, Is(3))], may: [Move]))])"#;
    let lesson = lesson::read(endless, Path::new("")).unwrap();
    let apart = |step: &LessonStep| Some(attempt(step, |net| place(net, &[(3, 9.0, 0.0)])));
    let rows = mark(&lesson, &[HandIn::new(&lesson, "A", apart).text()]);
    assert!(rows[0].remarks(&lesson, &rows).contains("the run is too long"), "{rows:?}");
}

#[cfg(unix)]
#[test]
fn a_hand_in_cannot_lead_to_another_file() {
    let (lesson, folder) = (version_4(), tempfile::tempdir().unwrap());
    let path = |name: &str| folder.path().join(name);
    let fixture = include_str!("../../../tests/fixtures/hand-in-v1.ron");
    let (start, end) = (fixture.find("Scenario(").unwrap(), fixture.rfind(")),").unwrap() + 1);
    std::fs::write(path("solution.ron"), &fixture[start..end]).unwrap();
    std::fs::write(path("real.ron"), fixture).unwrap();
    let naming = fixture.replace(&fixture[start..end], &format!("{:?}", path("solution.ron")));
    std::fs::write(path("naming.ron"), naming).unwrap();
    std::os::unix::fs::symlink(path("real.ron"), path("link.ron")).unwrap();
    std::os::unix::fs::symlink(folder.path(), path("loop")).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(path("pipe.ron")).status().unwrap().success());
    let rows =
        mark_files(&lesson, &files_among(&[folder.path().to_owned()], Some(&path("solution.ron"))));
    let expected =
        ["a link", "a link", "must be a whole Scenario", "not an ordinary file", "Its place"];
    assert_eq!(rows.len(), expected.len());
    for (row, reason) in rows.iter().zip(expected) {
        assert!(row.remarks(&lesson, &rows).contains(reason), "{row:?}");
    }
}

#[test]
fn a_mutated_hand_in_gets_a_row() {
    let original = include_bytes!("../../../tests/fixtures/hand-in-v1.ron");
    let rows = mark(&version_4(), &Vec::from_iter((0..1000).map(|seed| mutated(original, seed))));
    assert!((20..950).contains(&rows.iter().filter(|row| row.marks.is_ok()).count()));
}

/// The window's files of answers, each with its name.
type Stored = Vec<(&'static str, &'static str)>;

/// Lessons, each with the hand-in and the stored answers that the first release wrote for it.
pub fn stored_by_the_release() -> [(Lesson, &'static str, Stored); 3] {
    macro_rules! fixtures {
        ($name:literal) => {
            (
                include_str!(concat!("../../../tests/fixtures/hand-in-for-", $name, ".ron")),
                include_str!(concat!("../../../tests/fixtures/answers-for-", $name, ".txt")),
            )
        };
    }
    let open = |name: &str| {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name);
        match lesson::open(&path, &Overrides::default()).unwrap() {
            lesson::Opened::Lesson(lesson) => lesson,
            lesson::Opened::Scenario(_) => panic!("{name} is a lesson"),
        }
    };
    [
        (open("homework-v4.ron"), fixtures!("homework-v4")),
        (open("homework-v1.ron"), fixtures!("homework-v1")),
        (homework(), fixtures!("four-settings")),
    ]
    .map(|(lesson, (hand_in, stored))| {
        let files = stored.split("=== ").skip(1).map(|file| file.split_once('\n').unwrap());
        (lesson, hand_in, files.collect())
    })
}

#[test]
fn the_first_release_s_hand_ins_keep_their_keys_and_their_marks() {
    let marks: [&str; 3] =
        ["110100110110110110110110110110110110111011111011011011011001001", "11", "111111"];
    for ((lesson, text, stored), marks) in stored_by_the_release().into_iter().zip(marks) {
        let entries: Vec<Entry> = HandIn::read(text).unwrap().entries;
        assert_eq!(entries.len(), lesson.exercises().count());
        for ((_, step), entry) in lesson.exercises().zip(entries) {
            assert_eq!(key_of(step), entry.key, "{}", step.title);
            let name: String = answer_name(step) + ".ron";
            assert!(stored.iter().any(|file| file.0 == name), "{}", step.title);
        }
        let row: Row = mark(&lesson, &[text]).remove(0);
        let points = row.marks.unwrap().into_iter().map(|mark| mark.points().unwrap().to_string());
        assert_eq!(String::from_iter(points), marks);
    }
}

pub fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn mark_zip(bytes: &[u8]) -> Vec<Row> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Class.ZIP"), bytes).unwrap();
    mark_files(&homework(), &files_among(&[folder.path().to_owned()], None))
}

#[test]
fn each_file_in_a_course_site_s_zip_gets_its_own_row() {
    let (good, long) = (perfect_hand_in("Ä"), vec![b' '; 2 << 20]);
    let zip: Vec<u8> = zip_of(&[
        ("A_1_assignsubmission_file/", b""),
        ("A_1_assignsubmission_file/essay.pdf", b"%PDF\0"),
        ("B_2_assignsubmission_file/Ä.ron", good.as_bytes()),
        ("__MACOSX/B_2_assignsubmission_file/._Ä.ron", b"\0"),
        ("C/long.ron", &long),
        ("D/again.zip", &zip_of(&[("a.ron", good.as_bytes())])),
    ]);
    let rows: Vec<Row> = mark_zip(&zip);
    assert_eq!(Vec::from_iter(rows.iter().map(Row::score)), [None, Some(6), None, None]);
    assert!(rows[1].file.ends_with("Class.ZIP/B_2_assignsubmission_file/Ä.ron"));
    for (index, reason) in [(0, "not a hand-in"), (2, "over 1 MiB"), (3, "unpack it")] {
        assert!(rows[index].marks.as_ref().unwrap_err().contains(reason), "{:?}", rows[index]);
    }

    let names = Vec::from_iter((0..65).map(|number| number.to_string()));
    let vast: Vec<u8> =
        zip_of(&Vec::from_iter(names.iter().map(|name| (&**name, &long[..1 << 20]))));
    for (bytes, reason) in
        [(&zip[..99], "cannot be unzipped"), (&zip_of(&[]), "empty"), (&vast, "holds too much")]
    {
        let [row] = &mark_zip(bytes)[..] else { panic!("{reason}") };
        assert!(row.marks.as_ref().unwrap_err().contains(reason), "{row:?}");
    }
}
