use std::path::Path;

use super::*;
use crate::scenario::tests::mutated;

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
        assert!(
            lesson.steps.iter().any(|step| step.question.is_some())
                && file.text.contains("claims:")
        );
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
        ("at: Event(kind: TokenDies, nth: 2)", "line 3: step 2 (“Two”): ", "never comes"),
        ("at: AfterStep(\"token-elimination\", 99)", "line 3: step 2 (“Two”): ", "never comes"),
        ("highlight: [9]", "line 3: step 2 (“Two”): ", "no node 9"),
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
        read("Lesson(version: 2)", Path::new(""))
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
        Scene { place: Place::Sandbox(vec![1]), highlight: vec![], why: Some((1, 2)) }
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
fn claims_and_moments_that_held_before_the_spreading_had_a_guarantee_still_hold() {
    let text = r#"Lesson(version: 1, title: "T", steps: [
        (title: "One", text: "", scenario: "spreading-collides.csv", selectivity: 1,
         at: Before(End), claims: [(AnythingBroken, No)]),
        (title: "Two", text: "", at: Event(kind: GuaranteeBreaks), claims: [(AnythingBroken, Yes)]),
    ])"#;
    let lesson =
        read(text, Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"))).unwrap();
    let setup = lesson.steps[0].scenario.setup().unwrap();
    let [before, breach] =
        [0, 1].map(|step| lesson.steps[step].scene.place.snapshot(&setup).unwrap());
    assert!(!before.run.journal().broken.is_empty() && breach.run.is_over());
}
