use std::path::Path;
use std::sync::Arc;

use super::homework::tests::mark;
use super::homework::{self, Given, HandIn, Mark, Marker, Row};
use super::key::key_of;
use super::{Lesson, LessonStep, Opened, built_in};
use crate::custom::script::TEMPLATES;
use crate::export::marks::write_csv;
use crate::export::share::SharePayload;
use crate::scenario::Scenario;
use crate::sim::tests::finished;

macro_rules! level {
    ($name:literal) => {
        [
            include_str!(concat!("../../assets/homework/solutions/", $name, ".rhai")),
            include_str!(concat!("../../assets/homework/solutions/", $name, "-wrong.rhai")),
        ]
    };
}

/// For each level, a solution and a tempting mistake.
pub const LEVELS: [[&str; 2]; 5] = [
    level!("1-row"),
    level!("2-diamond"),
    level!("3-many-rumours"),
    level!("4-wide-labels"),
    level!("5-positions"),
];

pub fn ladder() -> Lesson {
    built_in::load(&built_in::HOMEWORK[1]).unwrap()
}

fn answer(step: &LessonStep, script: &str) -> Given {
    Given::Network(Arc::new(step.scenario.with_script(&script.into())))
}

fn mark_of(step: &LessonStep, script: &str) -> Mark {
    Mark::of(step, Some(&answer(step, script)))
}

/// With an answer to the step at `index` alone.
pub fn hand_in(lesson: &Lesson, index: usize, student: &str, script: &str) -> String {
    let given = |step: &LessonStep| (*step == lesson.steps[index]).then(|| answer(step, script));
    HandIn::new(lesson, student, given).text()
}

#[test]
fn each_level_has_a_short_solution_and_needs_one_more_idea_than_the_last() {
    let lesson: Lesson = ladder();
    assert_eq!(lesson.steps.len(), LEVELS.len());
    let mut before: &str = TEMPLATES[0].1;
    for (step, [right, wrong]) in lesson.steps.iter().zip(LEVELS) {
        assert!(right.lines().count() < 40);
        assert_eq!(mark_of(step, right), Mark::Right, "{}", step.title);
        assert_ne!(mark_of(step, before), Mark::Right, "{}", step.title);
        let reason: String = mark_of(step, wrong).reason().unwrap().to_owned();
        assert!(reason.contains("left out") || reason.contains("no node ends"), "{reason}");
        before = right;
    }
    // Round robin informs everyone, but too late.
    let reason: Mark = mark_of(&lesson.steps[3], TEMPLATES[3].1);
    assert!(
        reason.reason().unwrap().contains("“Labels only (BTD)”, or takes fewer rounds in all ("),
        "{reason:?}"
    );
}

#[test]
fn a_script_is_held_to_what_the_task_allows() {
    let (step, right) = (&ladder().steps[0], LEVELS[0][0]);
    let knowing: Mark = mark_of(step, &right.replace("own-label", "map"));
    assert!(knowing.reason().unwrap().contains("asks to know “map”"));
    let tossing: Mark =
        mark_of(step, &right.replace("!this.has_sent", "coin(1.0) && !this.has_sent"));
    assert!(tossing.reason().unwrap().contains("tosses a coin"));
}

#[test]
fn a_class_is_ranked_and_a_bad_script_stops_no_other() {
    let (lesson, [right, wrong]) = (ladder(), LEVELS[2]);
    let copied: String = format!("// My own work.\n{}", right.replace("    ", "\t"));
    let slow: String =
        right.replace("now.max_label", "(2 * now.max_label)").replace("* all", "* 2 * all");
    let scripts = [
        ("Loop", right.replace("this.sent += 1;", "while now.round > 0 {}")),
        ("Slow", slow),
        ("Ada", right.to_owned()),
        ("Idle", wrong.replace("(all.n + all.k)", "1000000000")),
        ("Copy", copied),
        ("Typo", right.replace("fn start", "fn strat")),
        ("Untouched", TEMPLATES[0].1.to_owned()),
    ];
    // They answer the students' copy, which has the samples alone.
    let sent: Lesson = homework::students_copy(&lesson).unwrap();
    let rows: Vec<Row> =
        mark(&lesson, &scripts.map(|(name, script)| hand_in(&sent, 2, name, &script)));
    assert_eq!(Vec::from_iter(rows.iter().flat_map(Row::score)), [0, 1, 1, 0, 1, 0, 0]);
    let ranks = Vec::from_iter(rows.iter().map(|row| row.rank(&rows, 2)));
    assert_eq!(ranks, [Some(4), Some(3), Some(1), Some(4), Some(1), Some(4), None]);
    let remarks = |row: usize| rows[row].remarks(&lesson, &rows);
    assert!(
        remarks(0).contains("0 of 4; on network 1, line 9, node 2, round 2: one call takes"),
        "{}",
        remarks(0)
    );
    assert_eq!([remarks(1), remarks(2)], ["", "Step 3: the same script as Copy."]);
    assert!(remarks(3).contains("given up after") && remarks(5).contains("needs `fn start(me)`"));

    let ranking = homework::ranking(&rows, 2);
    let card = |name: &str| ranking.iter().find(|ranked| ranked.name == name).unwrap().card;
    assert_eq!(card("Ada"), card("Round robin"));
    assert_eq!((card("Labels only (BTD)").solved(), card("Ada").solved()), (4, 4));
    assert!(ranking.is_sorted_by_key(|ranked| ranked.card.order()) && ranking.len() == 6 + 5);
    let mut csv: Vec<u8> = Vec::new();
    write_csv(&lesson, &rows, &mut csv).unwrap();
    let (csv, rounds) = (String::from_utf8(csv).unwrap(), card("Ada").rounds());
    assert!(
        csv.contains("step_3_solved,step_3_rounds,step_3_rank")
            && csv.contains(&format!(",4,{rounds},1,"))
    );
    assert!(homework::write_json(&lesson, &rows).contains(&format!(
        r#"{{"name":"Ada","rank":1,"solved":4,"networks":4,"rounds":{rounds}}}"#
    )));
}

#[test]
fn a_mark_leads_to_the_first_network_that_fails_whatever_the_student_had_on_show() {
    let lesson: Lesson = ladder();
    let rows: Vec<Row> = mark(&lesson, &[hand_in(&lesson, 0, "A", LEVELS[0][1])]);
    let shown: &Scenario = &rows[0].solutions[&0];
    assert_eq!((&*shown.title, &*shown.script), ("A shuffled row", LEVELS[0][1]));
    assert_eq!(finished(&shown.setup().unwrap()).journal().informed_at, None);
}

#[test]
fn what_goes_out_has_no_hidden_network_and_no_script_of_the_teacher_s() {
    let mut lesson: Lesson = ladder().for_editing();
    let own: Arc<Scenario> = Arc::clone(&lesson.steps[0].scenario);
    let task = lesson.steps[0].task.as_mut().unwrap().protocol.as_mut().unwrap();
    task.hide_more(&own, 10, 0).unwrap();
    assert!(task.hidden[2..].iter().all(|it| it.stations.len() == own.stations.len()));
    task.samples.push(Arc::new(own.with_script(&"// the solution".into())));
    assert!(
        task.hidden.len() == 12
            && task.hidden[2..].iter().all(|it| it.constants.max_label == Some(5))
    );
    assert_eq!(super::read(&lesson.text(), Path::new("")).unwrap().steps, lesson.steps);

    let link: String = SharePayload::of_lesson(&lesson).unwrap().link("").unwrap();
    let Ok((Opened::Lesson(sent), _)) = SharePayload::open(&link[1..]) else { panic!() };
    assert!(
        ["Hidden", "A long row", "the solution"].iter().all(|secret| !sent.text().contains(secret))
    );
    assert!(sent.steps.iter().all(|step| *step.scenario.script == *TEMPLATES[0].1));
    assert!(sent.steps.iter().map(key_of).eq(lesson.steps.iter().map(key_of)));
    assert!(Marker::new(&sent).is_err_and(|cause| cause.contains("mark with the teacher's")));
}

#[test]
fn a_script_travels_in_a_link_and_a_hand_in_and_a_task_s_mistakes_are_named() {
    let (lesson, script) = (ladder(), "// \"é\"\n\tfn (\n\n  x");
    let scenario: Scenario = lesson.steps[0].scenario.with_script(&script.into());
    let link: String = SharePayload::of_scenario(&scenario, 0).link("").unwrap();
    let Ok((Opened::Scenario(loaded), _)) = SharePayload::open(&link[1..]) else { panic!() };
    assert_eq!(loaded.scenario, scenario);
    let read: HandIn = HandIn::read(&hand_in(&lesson, 0, "A", script)).unwrap();
    assert_eq!(
        read.entries[0].given(&lesson.steps[0]),
        Ok(Some(Given::Network(Arc::new(scenario))))
    );
    for (from, to, words) in [
        ("knows: \"own-label\"", "knows: \"all\"", "step 1 (“A row”): a node cannot know “all”"),
        ("beat: \"btd\"", "beat: \"script\"", "there is no protocol `script`"),
        ("[\"shuffled-row\"]", "[\"gone\"]", "gone: cannot read"),
    ] {
        let error = super::read(&lesson.text().replacen(from, to, 1), Path::new("")).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
