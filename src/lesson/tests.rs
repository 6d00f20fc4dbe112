use std::path::Path;

use super::*;

#[test]
fn every_file_in_lessons_is_built_in_and_all_its_claims_hold() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/lessons")).unwrap();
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
