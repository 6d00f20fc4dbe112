use std::path::Path;
use std::sync::Arc;

use super::page::BODY;
use super::words::{self, ChoiceState, Role};
use super::*;
use crate::explain::snapshot::Snapshot;
use crate::export::figure::Framing;
use crate::lesson::{self, built_in};
use crate::markup;
use crate::scenario::{Overrides, examples};
use crate::scene::charts::Chart;
use crate::scene::shape::Shape;
use crate::scene::{Layers, Marks};
use crate::task::{block_on, unless};

fn lesson_of(steps: &str) -> Lesson {
    let text = format!("Lesson(version: 4, title: \"Trial\", steps: [{steps}])");
    lesson::read(&text, Path::new("")).unwrap()
}

/// On the network of four tokens.
fn step(fields: &str) -> String {
    format!(r#"(title: "A step", text: "Some words.", scenario: "four-tokens", {fields}),"#)
}

/// After the title page.
fn laid_out(lesson: &Lesson) -> Vec<Page> {
    let mut all = block_on(pages(lesson, &Theme::LIGHT)).unwrap();
    let first = all.remove(0);
    assert_tidy(&first);
    assert!(!first.pictures[0].figure.sketch.shapes.is_empty() && words_of(&first) == lesson.title);
    all
}

fn words_of(page: &Page) -> String {
    let spans = page.words.paragraphs.iter().flat_map(|paragraph| &paragraph.spans);
    spans.map(|span| span.text.as_str()).collect()
}

fn text_in_pictures(page: &Page) -> String {
    let shapes = page.pictures.iter().flat_map(|picture| &picture.figure.sketch.shapes);
    let texts = shapes.filter_map(|shape| match shape {
        Shape::Text { text, .. } => Some(text.as_str()),
        _ => None,
    });
    texts.collect::<Vec<&str>>().join(" ")
}

fn written(lesson: &Lesson, format: Format) -> (Vec<u8>, Vec<String>) {
    let (mut bytes, mut notices) = (Vec::new(), Vec::new());
    block_on(write(
        format,
        &lesson.title,
        &laid_out(lesson),
        &Theme::LIGHT,
        &mut bytes,
        &mut notices,
    ))
    .unwrap();
    (bytes, notices)
}

fn assert_tidy(page: &Page) {
    let Words { rect, size, paragraphs } = &page.words;
    assert!(
        words::height(paragraphs, *size, rect.width()) <= rect.height() + 1.0,
        "{}",
        page.title
    );
    let parts: Vec<_> = page.pictures.iter().map(|picture| picture.rect()).chain([*rect]).collect();
    for (index, part) in parts.iter().enumerate() {
        assert!(BODY.expand(0.1).contains_rect(*part), "{}", page.title);
        assert!(
            !parts[..index].iter().any(|other| other.shrink(0.1).intersects(*part)),
            "{}",
            page.title
        );
    }
}

#[test]
fn every_built_in_step_and_answer_has_one_tidy_page_with_all_its_words() {
    for file in built_in::ALL.iter().chain(built_in::HOMEWORK) {
        let lesson = built_in::load(file).unwrap();
        let pages = laid_out(&lesson);
        pages.iter().for_each(assert_tidy);
        let mut pages = pages.iter();
        for step in &lesson.steps {
            let page = pages.next().unwrap();
            let change = format!("The protocol is now: {}.", step.scenario.protocol.title);
            let text = markup::plain(&step.text).replace('\n', "");
            assert!(
                page.title == step.title
                    && words_of(page).trim_start_matches(&change).starts_with(&text)
            );
            if let Some(question) = step.question.as_ref().filter(|_| !lesson.is_homework) {
                let answer = pages.next().unwrap();
                assert_eq!((page.tag, answer.tag), (Some(Tag::Question), Some(Tag::Answer)));
                assert!(
                    words_of(answer).ends_with(&markup::plain(&question.because).replace('\n', ""))
                );
            }
        }
        assert!(pages.next().is_none(), "{}", file.name);
    }
}

#[test]
fn the_footer_names_the_protocol_and_the_words_say_when_it_changes() {
    let steps = ["", "at: Round(9)", r#"protocol: "central", at: Round(9)"#].map(step);
    let pages = laid_out(&lesson_of(&steps.concat()));
    assert_eq!(pages[0].moment, "Labels only (BTD) · Before the first round");
    assert!(pages[2].moment.starts_with("Centralized · "));
    let words = Vec::from_iter(pages.iter().map(words_of));
    assert_eq!(
        words,
        ["Some words.", "Some words.", "The protocol is now: Centralized.Some words."]
    );
}

#[test]
fn each_view_shows_what_the_run_did() {
    let at = "at: Round(367), highlight: [17]";
    let bare = text_in_pictures(&laid_out(&lesson_of(&step(at)))[0]);
    for (view, words) in [
        ("Why", "Drowned by node 4"),
        ("Node", "numbers"),
        ("Code", "the addressee echoes"),
        ("Rumours", "how many nodes"),
        ("Events", "Event log"),
        ("Schedule", "Column 4 of 15"),
        ("Lifelines", "dies at node 6 in round 498, to token 5"),
        ("Radio", "× misses"),
        ("Pipeline", "hops"),
        ("Standings", "937,554"),
        ("WhatIf", "Everyone is informed after round"),
        ("Zones", "reception zone"),
        ("Disagreements", "far interference"),
        ("NodesEye", "Node 17 knows"),
    ] {
        let pages = laid_out(&lesson_of(&step(&format!("{at}, show: [{view}]"))));
        let text = text_in_pictures(&pages[0]);
        assert!(
            pages.len() == 1 && text.contains(words) && !bare.contains(words),
            "{view}: {text}"
        );
        assert_tidy(&pages[0]);
    }
    let hidden = laid_out(&lesson_of(&step(&format!("{at}, hide: [Legend]"))));
    assert!(bare.contains("transmits") && !text_in_pictures(&hidden[0]).contains("transmits"));
}

#[test]
fn every_chart_is_a_figure_by_itself_at_any_round() {
    let loaded = examples::ALL[0].load(&Overrides::default()).unwrap();
    let (scenario, theme) = (Arc::new(loaded.scenario), &Theme::LIGHT);
    let framing = Framing {
        size: emath::vec2(960.0, 600.0),
        pixels_per_point: 2.0,
        camera: None,
        layers: Layers::default(),
        theme,
        marks: Marks::default(),
        has_caption: true,
    };
    let words =
        ["Live tokens", "Event log", "Column 4", "dies at", "× misses", "hops", "Centralized"];
    for (chart, words) in Chart::ALL.into_iter().zip(words) {
        for (round, words) in [(0, "round 0"), (367, words)] {
            let snapshot = Snapshot::reach(loaded.setup.start(), round);
            let figure = block_on(chart_figure(chart, &scenario, &snapshot, &framing));
            let says =
                |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.contains(words));
            assert!(figure.sketch.shapes.iter().any(says), "{chart:?}");
            assert!(figure.pixels()[0] == 1920 && figure.pixels()[1] <= 1200, "{chart:?}");
        }
    }
}

#[test]
fn more_cards_than_a_page_holds_go_on_to_the_next() {
    let pages = laid_out(&lesson_of(&step("at: Round(367), show: [Code, Rumours, Lifelines]")));
    assert_eq!(pages.iter().map(|page| page.tag).collect::<Vec<_>>(), [None, Some(Tag::Continued)]);
    assert!(
        text_in_pictures(&pages[0]).contains("Pseudocode")
            && text_in_pictures(&pages[1]).contains("Token lifelines")
    );
}

const ASK: &str = r#"ask: (question: "Which dies first?", fact: DyingTokens, choices: [Is(7), Is(10)],
    at: Event(kind: TokenDies), because: "It meets token 5.")"#;

#[test]
fn a_question_keeps_the_future_for_its_answer() {
    for (view, future) in
        [("Lifelines", "dies at"), ("Events", "498"), ("WhatIf", "informed after")]
    {
        let plain = format!("at: Round(497), show: [{view}],");
        let pages = laid_out(&lesson_of(&[step(&plain), step(&format!("{plain} {ASK}"))].concat()));
        let [told, asked] = [&pages[0], &pages[1]].map(text_in_pictures);
        assert!(told.contains(future) && !asked.contains(future), "{view}: {told}\n{asked}");
    }
    let at = "at: Round(367), show: [Radio, Pipeline],";
    let pages = laid_out(&lesson_of(&[step(at), step(&format!("{at} {ASK}"))].concat()));
    let [told, asked] = [&pages[0], &pages[1]].map(text_in_pictures);
    for present in ["to 367.", "No rumour has left its source."] {
        assert!(asked.contains(present) && !told.contains(present), "{told}\n{asked}");
    }
}

#[test]
fn only_the_answers_page_marks_a_choice_and_a_homework_has_none() {
    let states = |page: &Page| {
        let choices = page.words.paragraphs.iter().filter_map(|paragraph| match paragraph.role {
            Role::Choice { state, .. } => Some(state),
            _ => None,
        });
        choices.collect::<Vec<ChoiceState>>()
    };
    let mut lesson = lesson_of(&step(ASK));
    let pages = laid_out(&lesson);
    assert_eq!(states(&pages[0]), [ChoiceState::Open; 2]);
    assert_eq!(states(&pages[1]), [ChoiceState::Wrong, ChoiceState::Right]);
    assert!(text_in_pictures(&pages[1]).contains("Token 10 dies"));
    lesson.is_homework = true;
    let pages = laid_out(&lesson);
    assert!(pages.len() == 1 && states(&pages[0]) == [ChoiceState::Open; 2]);
}

#[test]
fn a_task_lists_its_goals_and_limits() {
    let lesson = lesson_of(&step("task: (goals: [(EveryoneInformed, No)], may: [Move])"));
    let (pages, task) = (laid_out(&lesson), lesson.steps[0].task.as_ref().unwrap());
    assert!(pages.len() == 1 && pages[0].tag == Some(Tag::Task));
    assert!(
        words_of(&pages[0])
            .ends_with(&(task.goals[0].sentence() + task.limits.sentence().as_str()))
    );
}

#[test]
fn long_words_go_on_to_further_pages_and_lose_nothing() {
    let mut lesson = lesson_of(&step(&format!("show: [Code], {ASK}")));
    let text = format!(
        "{}\n{} {}",
        "Some **bold** words, é. ".repeat(150),
        "w".repeat(900),
        "中文".repeat(90)
    );
    (lesson.steps[0].text, lesson.steps[0].title) = (text.clone(), "A long title. ".repeat(20));
    lesson.is_homework = true;
    let pages = laid_out(&lesson);
    pages.iter().for_each(assert_tidy);
    let all =
        [&lesson.steps[0].title, &markup::plain(&text).replace('\n', ""), "Which dies first?710"];
    assert_eq!(pages.iter().map(words_of).collect::<String>(), all.concat());
    assert!(pages.len() > 2 && pages[1..].iter().all(|page| page.tag == Some(Tag::Continued)));
}

#[test]
fn beamer_has_the_styles_as_latex_and_escapes_the_rest() {
    let mut lesson = lesson_of(&step(ASK));
    lesson.steps[0].text = r"**b** *i* ***x y*** d_{ij}^{−α} 5% & #1 \end{frame} 中".to_owned();
    let (bytes, notices) = written(&lesson, Format::Tikz);
    let tex = String::from_utf8(bytes).unwrap().replace('\n', " ");
    for part in [
        r"\textbf{b} \textsl{i} \bolditalic{x} \bolditalic{y} d\textsubscript{ij}\textsuperscript{$-$$\alpha$}",
        r"5\% \& \#1 \textbackslash{}end\{frame\} [U+4E2D]",
        r"\choice{A}{7} \choice{B}{10}",
        r"\wrongchoice{A}{7} \rightchoice{B}{\textbf{10}}",
    ] {
        assert!(tex.contains(part), "{part}");
    }
    assert_eq!(tex.matches(r"\end{frame}").count(), 2);
    assert!(matches!(&notices[..], [notice] if notice.contains("cannot set 中")));
}

#[test]
fn a_pdf_embeds_a_font_for_each_style_and_names_letters_that_none_has() {
    let mut lesson = lesson_of(&step(""));
    let fonts = |pdf: &[u8]| String::from_utf8_lossy(pdf).matches("/FontFile2").count();
    let (plain, notices) = written(&lesson, Format::Pdf);
    assert_eq!((fonts(&plain), notices.len()), (2, 0));
    lesson.steps[0].text = "*a* ***b*** \u{10fffd}".to_owned();
    let (styled, notices) = written(&lesson, Format::Pdf);
    assert!(fonts(&styled) == 4 && notices[0].contains("U+10FFFD"), "{notices:?}");
}

#[test]
fn a_cancelled_export_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let (lesson, path) = (lesson_of(&step("show: [Pipeline]")), folder.path().join("old.pdf"));
    std::fs::write(&path, "old").unwrap();
    for patience in [0, 1, 20] {
        let asked = std::cell::Cell::new(0);
        let cancelled = || asked.replace(asked.get() + 1) >= patience;
        assert!(unless(cancelled, save(&lesson, &path, &Theme::LIGHT)).is_none());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
    }
}

#[test]
fn an_answers_title_does_not_name_the_questions_round() {
    let lesson = lesson_of(
        r#"(title: "Deaths, round 498", text: "", scenario: "four-tokens", at: Round(498),
            ask: (question: "All?", fact: EveryoneInformed, at: End))"#,
    );
    let titles = Vec::from_iter(laid_out(&lesson).into_iter().map(|page| page.title));
    assert_eq!(titles, ["Deaths, round 498", "Deaths"]);
}

#[test]
fn an_answers_drafted_title_names_its_own_phase() {
    let lesson = lesson_of(
        r#"(title: "Stage 1, round 260", text: "", scenario: "four-tokens", at: Round(260),
            ask: (question: "All?", fact: EveryoneInformed, at: Round(498)))"#,
    );
    let titles = Vec::from_iter(laid_out(&lesson).into_iter().map(|page| page.title));
    assert_eq!(titles, ["Stage 1, round 260", "Token elimination"]);
}

#[test]
fn the_bars_bear_out_what_knowledge_is_said_to_buy() {
    let lesson = crate::lesson::built_in::load(&crate::lesson::built_in::ALL[0]).unwrap();
    let step = lesson.steps.iter().find(|step| step.title == "What knowledge buys").unwrap();
    let mut played = Vec::new();
    let setup = step.setup().unwrap();
    crate::task::block_on(crate::lab::standings::play(&setup, u64::MAX, |it| played.push(it)));
    assert!(played.iter().all(|it| it.caveat.is_none()));
    let rounds =
        Vec::from_iter(played.iter().map(|it| (it.protocol.name, it.informed_at.unwrap())));
    let expected = [
        ("central", 752),
        ("local", 55_220),
        ("btd", 44_948),
        ("round-robin", 327_694),
        ("own-coordinates", 9_516),
    ];
    assert_eq!(rounds, expected);
}
