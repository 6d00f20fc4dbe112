use std::path::Path;
use std::sync::Arc;

use super::*;
use crate::scenario::tests::mutated;
use crate::scenario::{Overrides, Scenario};
use crate::scene::Layer;
use crate::sim::run::setup::Setup;

#[test]
fn every_file_in_lessons_is_built_in_and_all_its_claims_hold() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/lessons")).unwrap();
    assert_eq!(folder.count(), built_in::ALL.len());
    let faults: Vec<String> = built_in::ALL
        .iter()
        .filter_map(|file| built_in::load(file).err())
        .map(|e| e.to_string())
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    for file in built_in::ALL {
        let lesson = built_in::load(file).unwrap();
        assert_eq!(lesson.title, file.title());
        assert!(lesson.steps.iter().any(|step| step.question.is_some()));
    }
}

#[test]
fn the_course_names_every_statement_of_the_paper() {
    let course = String::from_iter(built_in::ALL.iter().map(|file| file.text));
    for (kind, count) in [("Proposition", 11), ("Corollary", 5), ("Lemma", 4), ("Theorem", 1)] {
        (1..=count).for_each(|number| {
            assert!(course.contains(&format!("**{kind} {number}**")), "{kind} {number}")
        });
    }
}

/// A step's claims cannot speak of a sweep.
#[test]
fn the_sweeps_of_the_course_show_what_their_words_say() {
    let lesson = built_in::load(&built_in::ALL[9]).unwrap();
    let rows = |title: &str| {
        let step = lesson.steps.iter().find(|step| step.title == title).unwrap();
        let scene = step.question.as_ref().map_or(&step.scene, |question| &question.reveal);
        let (sweep, mut rows) =
            (scene.sweep.as_ref().unwrap().under(&step.setup().unwrap()), Vec::new());
        crate::task::block_on(sweep.play(|row| rows.push(row)));
        assert!(
            rows.iter().all(|row| row.trial.informed_at.is_some() && row.trial.broken.is_empty())
        );
        assert!(
            rows.iter()
                .all(|row| row.phases.iter().map(|it| it.1).sum::<u64>() == row.trial.rounds)
        );
        rows
    };
    let btd = rows("The neighbours' labels");
    assert!(btd[1..].windows(2).all(|pair| pair[1].trial.rounds <= 2 * pair[0].trial.rounds));
    assert_eq!(lesson.steps[1].setup().unwrap().safe.tree, 83);
    assert!(
        rows("The neighbours' positions")
            .iter()
            .all(|row| 100 * row.phases[2].1 > 85 * row.trial.rounds)
    );
    assert!(
        rows("The map").windows(2).all(|pair| 2 * pair[1].phases[0].1 < 3 * pair[0].phases[0].1)
    );
    let by_label = rows("Longer labels");
    let growth = |place: usize| by_label[15 + place].trial.rounds / by_label[place].trial.rounds;
    assert!(growth(0) > 3_000 && growth(1) < 10 && growth(2) < 10);
    assert!(
        [3, 4]
            .iter()
            .all(|&place| by_label[15 + place].trial.rounds == by_label[place].trial.rounds)
    );
    assert!(by_label[11].trial.rounds > 5 * by_label[12].trial.rounds);
    let rivals = rows("A fairer rival");
    for pair in rivals.chunks(2) {
        assert_eq!(pair[0].trial.rounds < pair[1].trial.rounds, pair[0].value > 80);
    }
}

#[test]
fn a_sweep_that_is_wrong_or_too_large_names_its_step() {
    for (fields, cause) in [
        (r#"vary: "size", values: [4], protocols: ["btd"]"#, "`size`, where it takes one of nodes"),
        (r#"vary: "n", values: [4], protocols: ["bdt"]"#, "no protocol `bdt`"),
        (r#"vary: "n", values: [], protocols: ["btd"]"#, "needs a value"),
        (r#"vary: "D", values: [400], protocols: ["btd"]"#, "at most 12 values"),
        (r#"vary: "n", values: [40], protocols: ["btd"], max_label: 9"#, "too few labels for 40"),
    ] {
        let text = format!(
            r#"Lesson(version: 5, title: "", steps: [(title: "A", text: "", scenario: "four-tokens", sweep: ({fields}))])"#
        );
        let message = read(&text, Path::new("")).unwrap_err().to_string();
        assert!(message.contains("step 1") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_broken_lesson_names_its_step_and_line() {
    let with = |second: &str| {
        let text = format!(
            "Lesson(version: 1, title: \"T\", steps: [\n(title: \"One\", text: \"\", scenario: \"unanswered-check\"),\n(title: \"Two\", text: \"\",\n{second}),\n])"
        );
        read(&text, Path::new("/nowhere"))
            .map(|lesson| lesson.steps.len())
            .map_err(|error| error.to_string())
    };
    assert_eq!(with("at: Event(kind: TokenDies), claims: [(DyingTokens, Is(4))]"), Ok(2));
    for (second, start, cause) in [
        (
            "at: End, claims: [(LiveTokens, Are([4]))]",
            "line 3: step 2 (“Two”): ",
            "LiveTokens is “4”, but the run gives “3”",
        ),
        ("at: EndOf(\"push\")", "line 3: step 2 (“Two”): ", "no phase `push`; it has stage-1"),
        (
            "at: Event(kind: TokenDies, nth: 2)",
            "line 3: step 2 (“Two”): ",
            "moment Event(kind: TokenDies, nth: 2) never comes",
        ),
        ("at: AfterStep(\"token-elimination\", 99)", "line 3: step 2 (“Two”): ", "never comes"),
        ("claims: [(AnythingBroken, Yes)]", "line 3: step 2 (“Two”): ", "that AnythingBroken is"),
        ("at: Before(GoalOf(\"stage-1\"))", "line 3: step 2 (“Two”): ", "moment Before(GoalOf("),
        ("highlight: [9]", "line 3: step 2 (“Two”): ", "no node 9"),
        ("frame: [9]", "line 3: step 2 (“Two”): ", "no node 9"),
        ("why: (1, 1)", "line 3: step 2 (“Two”): ", "two different nodes"),
        ("at: End, sandbox: [1]", "line 3: step 2 (“Two”): ", "not both"),
        (
            "ask: (question: \"?\", fact: CountAwake, choices: [Is(1)])",
            "line 3: step 2 (“Two”): ",
            "“2”, which is not among",
        ),
        ("scenario: \"absent.ron\"", "line 3: step 2 (“Two”): ", "absent.ron: cannot read"),
        (
            "scenario: Scenario(version: 1,\nalpha: 1, nodes: [])",
            "line 5: step 2 (“Two”): ",
            "path loss",
        ),
        ("protocol: bdt", "line 4: step 2 (“Two”): ", "no protocol"),
        ("higlight: [1]", "line 4: step 2: ", "higlight"),
        ("at: Evnt(kind: Wakes)", "line 4: step 2: ", "Evnt"),
        ("show: [Code", "line 4: step 2: ", "Expected"),
    ] {
        let message = with(second).unwrap_err();
        assert!(message.starts_with(start) && message.contains(cause), "{second}: {message}");
    }
    assert!(
        read("Lesson(version: 6)", Path::new(""))
            .unwrap_err()
            .to_string()
            .contains("newer sinrlab")
    );
}

#[test]
fn the_version_1_lesson_opens_whole() {
    let path = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/lesson-v1.ron"));
    let Ok(Opened::Lesson(lesson)) = open(path, &Overrides::default()) else {
        panic!("it must open for good")
    };
    let titles: Vec<_> = lesson.steps.iter().map(|step| step.scenario.title.as_str()).collect();
    assert_eq!(titles, ["Version 1", "An unanswered check", "Inline"]);
    assert_eq!(
        (&lesson.steps[0].show[..], &lesson.steps[0].hide[..]),
        (&[View::Code, View::Schedule][..], &[Layer::Grid][..])
    );
    assert_eq!(lesson.steps[1].question.as_ref().unwrap().choices.len(), 2);
    assert_eq!(
        lesson.steps[2].scene,
        Scene {
            place: Place::Sandbox(vec![1]),
            round: 0,
            highlight: vec![],
            why: Some((1, 2)),
            sweep: None,
            follow: None,
            frame: vec![],
            claims: vec![]
        }
    );
}

#[test]
fn a_mutated_lesson_is_a_lesson_or_an_error() {
    let original = include_str!("../../tests/fixtures/lesson-v1.ron");
    let folder = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"));
    let outcomes = (0..1500).map(|seed| {
        read(&String::from_utf8_lossy(&mutated(original.as_bytes(), seed)), folder).is_ok()
    });
    assert!((20..1400).contains(&outcomes.filter(|&opened| opened).count()));
}

#[test]
fn version_2_knows_the_spreading_s_guarantee_and_version_1_keeps_its_meaning() {
    let folder = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"));
    let two = include_str!("../../tests/fixtures/lesson-v2.ron");
    let one =
        two.replace("version: 2", "version: 1").replace("Broken, Yes)], // early", "Broken, No)],");
    for (text, breach, answer) in [(two, 100, Value::Yes), (&one, 111, Value::No)] {
        let lesson = read(text, folder).unwrap();
        let setup = lesson.steps[0].scenario.setup().unwrap();
        let at_breach = lesson.steps[1].scene.place.snapshot(&setup).unwrap();
        assert_eq!(at_breach.moment.round, breach);
        assert_eq!(lesson.steps[0].question.as_ref().unwrap().truth(&setup), Some(answer));
    }
}

#[test]
fn the_goals_of_version_1_are_met_where_the_release_met_them() {
    use crate::explain::events::Kind;
    use crate::sim::radio::model::{Constant, Constants, Model};
    use crate::sim::tests::layouts::layout;
    use crate::sim::tests::with_c;
    let mut moved = 0;
    for line in include_str!("../../tests/fixtures/goals-v1.txt").lines().skip(1) {
        let [seed, protocol, small, phase, start, met] = Vec::from_iter(line.split(' '))[..] else {
            panic!("{line}")
        };
        let small = small.parse().unwrap();
        let constants = Constants { dilution: Constant::fixed(small), ..with_c(small) };
        let protocol = crate::sim::protocols::named(protocol).unwrap();
        let setup =
            Setup::new(&layout(seed.parse().unwrap()), Model::default(), protocol, constants)
                .unwrap();
        let (goal, event) = (
            When::GoalOf(phase.into()),
            When::Event { kind: Kind::GoalMet, nth: None, node: None, phase: Some(phase.into()) },
        );
        let converted = |mut when: When| {
            version_one::convert_moment(&mut when, &setup).and_then(|()| when.round(&setup)).ok()
        };
        let released = met.parse::<u64>().ok();
        moved += usize::from(goal.round(&setup).ok() != released);
        assert_eq!(converted(goal), released, "{line}");
        assert_eq!(converted(event), released.filter(|_| met != start), "{line}");
    }
    assert!(moved > 0, "the fixture has no goal that version 2 has moved");
}

#[test]
fn the_version_3_lesson_opens_whole_and_its_new_examples_hide_no_older_lesson_s_files() {
    let text = include_str!("../../tests/fixtures/lesson-v3.ron");
    let first = &read(text, Path::new("")).unwrap().steps[0];
    assert_eq!(
        (&first.scene.frame[..], &first.show[..]),
        (&[10, 18][..], &[View::Pipeline, View::TurnNumbers][..])
    );
    assert_eq!(first.question.as_ref().unwrap().reveal.frame, [23]);

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("long-pipeline"), "x,y\n0,0\n1,0\n").unwrap();
    let old = r#"Lesson(version: 2, title: "", steps: [(title: "", text: "", scenario: "long-pipeline")])"#;
    assert_eq!(read(old, folder.path()).unwrap().steps[0].scenario.stations.len(), 2);
}

#[test]
fn every_step_shows_something_happen_and_time_runs_forward() {
    const ON_A_STANDING_STRUCTURE: [&str; 3] =
        ["The whole map", "Alone on the map", "No positions at all"];
    for file in built_in::ALL {
        let lesson = built_in::load(file).unwrap();
        let mut seen: Vec<(&Scenario, u64)> = Vec::new();
        let has_figure =
            |step: &&LessonStep| step.scene.sweep.is_some() || step.show.contains(&View::Dilution);
        for step in lesson.steps.iter().filter(|step| !has_figure(step)) {
            let (setup, title) = (step.scenario.setup().unwrap(), step.title.as_str());
            for scene in [&step.scene]
                .into_iter()
                .chain(step.question.as_ref().map(|question| &question.reveal))
            {
                let snapshot = scene.place.snapshot(&setup).unwrap();
                let transmits =
                    snapshot.run.is_busy() && !step.hide.contains(&Layer::Transmissions);
                let is_event = snapshot
                    .events
                    .iter()
                    .any(|event| crate::explain::events::Kind::of(event.what).is_some());
                assert_eq!(
                    // These two tell of other rounds, or of another run.
                    transmits
                        || is_event
                        || step
                            .show
                            .iter()
                            .any(|it| matches!(it, View::ClosestPair | View::Pipelining)),
                    !ON_A_STANDING_STRUCTURE.contains(&title),
                    "{title}"
                );
                if let Place::Run(_) = scene.place {
                    let (round, is_rerun) = (snapshot.moment.round, |old: &&(&Scenario, u64)| {
                        old.0.stations == step.scenario.stations
                    });
                    let goes_back = seen
                        .iter()
                        .rfind(is_rerun)
                        .is_some_and(|old| round < old.1 || *old.0 != *step.scenario);
                    assert!(!goes_back || step.text.contains("start again"), "{title}");
                    seen.push((&step.scenario, round));
                }
            }
            assert!(!step.scene.claims.is_empty(), "{title}");
            // A presentation has the views in other places.
            assert!(!step.text.contains("below") && !step.text.contains("above"), "{title}");
        }
    }
}

#[test]
fn the_rounds_noted_in_reading_are_those_of_the_run() {
    for step in &built_in::load(&built_in::ALL[7]).unwrap().steps {
        let setup: Arc<Setup> = step.setup().unwrap();
        for scene in step.question.iter().map(|question| &question.reveal).chain([&step.scene]) {
            let Place::Run(when) = &scene.place else { continue };
            assert_eq!(when.round(&setup), Ok(scene.round), "{when}");
        }
    }
}

#[test]
fn a_later_step_of_a_homework_gives_an_answer_away_once_it_reaches_it() {
    let giveaway = |is_homework: bool, asked: &str, later: &str| {
        let text = format!(
            r#"Lesson(version: 4, title: "", homework: {is_homework}, steps: [
            (title: "", text: "", scenario: "unanswered-check", {asked}), (title: "", text: "", {later})])"#
        );
        let lesson: Lesson = read(&text, Path::new("")).unwrap();
        assert_eq!(lesson.giveaway(0), lesson.giveaway(1));
        lesson.giveaway(0) == Some((0, 1))
    };
    let ahead = r#"ask: (question: "?", fact: EveryoneInformed, at: Round(50))"#;
    let hidden = r#"sandbox: [4], hide: [Transmissions], ask: (question: "?", fact: Hears(4, 2))"#;
    for (asked, later, is_shown) in [
        (ahead, "at: Round(49)", false),
        (ahead, "at: Round(50)", true),
        (ahead, "task: (goals: [(Connected, No)], may: [Move])", true),
        (ahead, r#"scenario: "four-tokens", at: End"#, false),
        (hidden, "sandbox: [4]", true),
        (hidden, "sandbox: [4], hide: [Transmissions]", false),
        (hidden, "sandbox: [3]", false),
    ] {
        assert_eq!(giveaway(true, asked, later), is_shown, "{later}");
        assert!(!giveaway(false, asked, later));
    }
}

#[test]
fn a_scene_is_seen_by_its_listener_or_else_by_its_least_highlighted_node() {
    let mut scene = Scene { highlight: vec![9, 5], ..Scene::at(Place::Run(When::End)) };
    assert_eq!((scene.viewer(&[View::NodesEye]), scene.viewer(&[])), (Some(5), None));
    scene.why = Some((14, 17));
    assert_eq!(scene.viewer(&[View::NodesEye]), Some(17));
    scene.place = Place::Sandbox(vec![14]);
    assert_eq!(scene.viewer(&[View::NodesEye]), None);
}
