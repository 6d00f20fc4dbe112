use std::path::Path;

use super::*;
use crate::markup;
use crate::scenario::tests::mutated;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
const FOUR: &str = include_str!("../../tests/fixtures/lesson-v4.ron");

fn alone(text: &str) -> Lesson {
    read(text, Path::new("/nowhere")).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn fixture(name: &str) -> Lesson {
    let folder = Path::new(FIXTURES);
    read(&std::fs::read_to_string(folder.join(name)).unwrap(), folder).unwrap()
}

#[test]
fn the_version_4_lesson_opens_whole() {
    let lesson = alone(FOUR);
    let [round, worded, task] = &lesson.steps[..] else { panic!() };
    let setup = round.setup().unwrap();
    assert!(lesson.is_homework && !lesson.is_students_copy);
    assert_eq!((round.scene.play(&setup).unwrap().moment.round, round.scene.follow), (50, Some(1)));
    assert_eq!(markup::plain(&round.text), "A signal fades as d−α, and token4 won't last.");
    for (step, right) in [(round, "The *larger*"), (worded, "Its label")] {
        let question = step.question.as_ref().unwrap();
        assert_eq!(question.label_of(&question.truth(&setup).unwrap()), right);
    }
    let by_trace_name = When::EndOf("token-elimination".into()).round(&setup).unwrap();
    assert_eq!(worded.scene.play(&setup).unwrap().moment.round, by_trace_name);
    assert_eq!(task.scene.place, Place::Run(When::End));
    assert_eq!(
        task.task.as_ref().unwrap().limits.sentence(),
        "You may move nodes and add nodes, with at most 5 nodes. Node 3 stays as it is."
    );
}

#[test]
fn every_lesson_is_written_to_one_file_that_reads_back_the_same() {
    let built_in = built_in::ALL.iter().chain(built_in::HOMEWORK);
    let fixtures = (1..=5).map(|version| fixture(&format!("lesson-v{version}.ron")));
    for lesson in built_in.map(|file| built_in::load(file).unwrap()).chain(fixtures) {
        let edited = lesson.for_editing();
        let again = alone(&edited.text());
        assert!(again.files.is_empty());
        assert_eq!((&again.title, &again.steps), (&lesson.title, &edited.steps));
        assert_eq!(again.for_editing().text(), edited.text());
        for (old, new) in lesson.steps.iter().zip(&again.steps) {
            let moment =
                |step: &LessonStep| step.scene.play(&step.setup().unwrap()).unwrap().moment;
            assert_eq!(moment(old), moment(new), "{}", old.title);
        }
    }
}

#[test]
fn saving_keeps_comments_and_spare_networks_and_the_students_copy_keeps_no_secret() {
    let lesson = alone(FOUR).for_editing();
    let (saved, copy) = (lesson.text(), lesson.students_copy().text());
    for kept in [
        "// Every release",
        "// The death",
        "// Say it",
        "// The winner",
        "\"spare\"",
        "secret",
        "Right(",
    ] {
        assert!(saved.contains(kept) && !copy.contains(kept), "{kept}\n{saved}\n{copy}");
    }
    assert!(saved.contains("won't") && saved.matches("id: 3").count() == 1);
    let copy = alone(&copy);
    assert!(copy.is_students_copy && copy.steps[1].question.as_ref().unwrap().answer.is_none());
}

#[test]
fn an_older_lesson_s_stars_and_braces_stay_as_they_were_and_so_does_version_1_s_answer() {
    let words = "**a** *b* x^{2} \\\\_";
    let old = alone(&format!(
        r#"Lesson(version: 3, title: "", steps: [(title: "", text: "{words}", scenario: "two-islands",
        ask: (question: "{words}", fact: Connected, because: "{words}"))])"#
    ));
    let step = &alone(&old.for_editing().text()).steps[0];
    let question = step.question.as_ref().unwrap();
    for text in [&step.text, &question.text, &question.because] {
        assert_eq!(markup::plain(text), words.replace("\\\\", "\\"));
    }

    let two = include_str!("../../tests/fixtures/lesson-v2.ron");
    let one =
        two.replace("version: 2", "version: 1").replace("Broken, Yes)], // early", "Broken, No)],");
    let saved = alone(&read(&one, Path::new(FIXTURES)).unwrap().for_editing().text());
    let question = saved.steps[0].question.as_ref().unwrap();
    assert_eq!(question.label_of(question.answer.as_ref().unwrap()), "No");
    assert_eq!(saved.steps[1].scene.place, Place::Run(When::Round(111)));
}

#[test]
fn what_is_wrong_with_a_round_a_choice_a_task_or_a_network_is_named_with_its_line() {
    for (old, new, expected) in [
        ("Round(50)", "Round(5000)", "line 8: step 1 (“A round”): the run ends in round"),
        ("follow: 1", "follow: 2", "there is no rumour 2"),
        ("\"Token elimination\"", "\"Tokens\"", "no phase `Tokens`; it has stage-1 (“Stage 1”)"),
        ("Right(\"Its", "Wrong(\"Its", "step 2 (“In words”): the question needs a `fact`"),
        ("Wrong(\"Luck", "Right(\"Luck", "only one choice can be `Right`"),
        ("Wrong(\"Luck\")", "Is(3)", "with none they are"),
        ("Worded(\"The smaller\", Is(3))", "Wrong(\"\")", "the choices are its values"),
        ("(EveryoneInformed, No)", "(EveryoneInformed, Is(3))", "it takes Yes or No"),
        ("(CountNodes, AtLeast(4))", "(DiesAt(3), AtLeast(4))", "DiesAt(3) cannot be AtLeast(4)"),
        (
            "4))],\n                may: [Move, Add]",
            "4)), (DiesAt(3), Is(99))], may: [Move]",
            "names node 99",
        ),
        ("fixed: [3]", "fixed: [9]", "there is no node 9"),
        (
            "most_nodes: 5",
            "most_nodes: 3",
            "its own network breaks a limit: the task allows at most 3",
        ),
        ("may: [Move, Add]", "may: [Fly]", "line 36: step 3: Unexpected enum variant named `Fly`"),
        ("task: (", "ask: (question: \"\", fact: Connected), task: (", "but not both"),
        ("\"spare\":", "\"row\":", "line 53: two networks are called “row”"),
        ("(id: 2, x: 1.8", "(id: 1, x: 1.8", "line 49: network “row”"),
    ] {
        assert!(FOUR.contains(old), "{old}");
        let error = read(&FOUR.replace(old, new), Path::new("")).unwrap_err().to_string();
        assert!(error.contains(expected), "{new}: {error}");
    }
}

#[test]
fn a_mutated_lesson_that_opens_can_be_saved_and_opened_again() {
    let mut opened = 0;
    for seed in 0..1500 {
        let text = String::from_utf8_lossy(&mutated(FOUR.as_bytes(), seed)).into_owned();
        if let Ok(lesson) = read(&text, Path::new("/nowhere")) {
            assert_eq!(alone(&lesson.for_editing().text()).steps, lesson.steps, "{text}");
            opened += 1;
        }
    }
    assert!((20..1400).contains(&opened), "{opened}");
}

#[test]
fn all_that_can_be_asked_has_distinct_choices_of_which_one_is_the_run_s() {
    let mut places_of_answers = [0; 4];
    for lesson in [4, 6, 7].map(|index| built_in::load(&built_in::ALL[index]).unwrap()) {
        for step in &lesson.steps {
            let snapshot = step.scene.play(&step.setup().unwrap()).unwrap();
            let selected = snapshot.network().labels(0..2);
            for (fact, answer) in question_candidates(&snapshot, &selected) {
                let choices = fact.choices(&answer, &snapshot);
                let count =
                    |value: &Value| choices.iter().filter(|choice| choice.value == *value).count();
                assert!(
                    count(&answer) == 1 && choices.iter().all(|choice| count(&choice.value) == 1)
                );
                assert!(
                    choices.len() > 1 || fact == Fact::DyingTokens,
                    "{fact:?} in {}",
                    step.title
                );
                if choices.len() == 4 {
                    places_of_answers
                        [choices.iter().position(|choice| choice.value == answer).unwrap()] += 1;
                }
                let goal = Goal { fact, wanted: answer.clone().into() };
                assert!(goal.is_met_by(&answer) && !goal.sentence().contains("{}"));
            }
        }
    }
    let all: usize = places_of_answers.iter().sum();
    assert!(places_of_answers.iter().all(|&count| count > all / 12), "{places_of_answers:?}");
}

#[test]
fn a_long_list_of_nodes_keeps_its_lines_and_comments() {
    let node =
        |id: u32| format!("(id: {id}, x: {id}, y: 0, rumours: {}), // n{id}\n", u32::from(id == 1));
    let nodes: String = (1..=300).map(node).collect();
    let network =
        format!("Scenario(version: 1, range: 1, protocol: \"naive-flood\", nodes: [\n{nodes}])");
    let text = format!(
        "Lesson(version: 4, title: \"T\", steps: [(title: \"A\", text: \"a\", scenario: {network}),\n\
         (title: \"B\", text: \"b\", scenario: \"row\")], networks: {{\"row\": {network}}})"
    );
    let lesson = alone(&text);
    assert_eq!(lesson.steps[0].scenario, lesson.steps[1].scenario);
    assert_eq!(lesson.steps[0].scenario.stations.len(), 300);
    assert_eq!(lesson.steps[0].comments, Vec::from_iter((1..=300).map(|id| format!("// n{id}"))));
    assert_eq!(lesson.networks[0].source, network);
    let line_of = |text: String| read(&text, Path::new("/nowhere")).unwrap_err().line;
    assert_eq!(line_of(text.replacen("id: 200,", "id: 200", 1)), Some(201));
    assert_eq!(line_of(text.replace("id: 200,", "id: 7,")), Some(303 + 200));
    assert_eq!(line_of(text.replace("text: \"b\"", "text: 5")), Some(303));
}
