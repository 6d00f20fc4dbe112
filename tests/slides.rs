//! Slides and PDF figures from the command line.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

/// Five steps, two of them with a question.
const LESSON: &str = "tests/fixtures/slides.ron";
const SCENARIO: &str = "scenarios/four-tokens.ron";

/// The file that was written, or else what was said.
fn render(input: &str, output: &str, flags: &str) -> Result<Vec<u8>, String> {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join(output);
    let mut command = Command::new(env!("CARGO_BIN_EXE_sinrlab"));
    command.arg("render").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join(input));
    command.arg("-o").arg(&path).args(flags.split_whitespace());
    let done = command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().unwrap();
    assert_eq!(done.status.code(), Some(if path.exists() { 0 } else { 2 }));
    fs::read(path).map_err(|_| String::from_utf8(done.stderr).unwrap())
}

fn count(file: &[u8], text: &str) -> usize {
    String::from_utf8_lossy(file).matches(text).count()
}

#[test]
fn a_lesson_has_a_page_for_its_title_each_step_and_each_answer_and_the_same_bytes_each_time() {
    for (output, page) in [("out.pdf", "/MediaBox[0 0 960 540]"), ("out.tex", "\\begin{frame}")] {
        let file = render(LESSON, output, "").unwrap();
        assert_eq!(count(&file, page), 1 + 5 + 2);
        assert!(file == render(LESSON, output, "").unwrap());
        assert!(file != render(LESSON, output, "--theme dark").unwrap());
    }
}

#[test]
fn a_figure_is_one_page_of_text_and_paths() {
    let file = render(SCENARIO, "out.pdf", "--round 367 --size 800x400").unwrap();
    assert!(file.starts_with(b"%PDF-") && count(&file, "/MediaBox[0 0 600 300]") == 1);
    assert_eq!((count(&file, "/FontFile2"), count(&file, "/Subtype/Image")), (2, 0));
}

#[test]
fn what_makes_no_sense_for_a_lesson_is_refused_by_name() {
    for (output, flags, cause) in [
        ("out.svg", "", "must end in .pdf or .tex"),
        ("out.pptx", "", "must end in .pdf or .tex"),
        ("out.pdf", "--round 3", "--round: it does not apply to a lesson"),
        ("out.pdf", "--frames 200", "--frames: it does not apply to a lesson"),
        ("out.tex", "--protocol local", "--protocol: it does not apply to a lesson"),
        ("no/such.pdf", "", "the folder does not exist"),
    ] {
        let said = render(LESSON, output, flags).unwrap_err();
        assert!(said.contains(cause), "{said}");
    }
}
