//! Slides as one Beamer file for pdflatex. The words are ordinary LaTeX, and come first in each frame.

use std::io::{self, Write};

use super::page::{self, BODY, Page};
use super::words::{ChoiceState, Paragraph, Role, Words};
use crate::export::latex::Escaper;
use crate::export::tikz;
use crate::markup::{Script, Span};
use crate::scene::Theme;
use crate::task::yield_now;

const PREAMBLE: &str = include_str!("preamble.tex");
/// Big points to one of the page's, as Beamer's slides are 16 cm wide.
const SCALE: f32 = 16.0 / 2.54 * 72.0 / page::SIZE.x;
/// Computer Modern looks smaller than the PDF's typeface.
const ENLARGEMENT: f32 = 1.08;
/// A wide letter, as a share of the type's size.
const LETTER_WIDTH: f32 = 0.8;
const SOURCE_WIDTH: usize = 100;
/// Beamer holds a frame's source as well as its pictures.
const SPARE_WORDS: usize = tikz::SPARE_WORDS / 2;

pub async fn write(
    title: &str,
    pages: &[Page],
    theme: &Theme,
    out: &mut impl Write,
    notices: &mut Vec<String>,
) -> io::Result<()> {
    let mut escaper = Escaper::default();
    let (start, rest) = PREAMBLE.split_at(PREAMBLE.find("\\newlength").unwrap_or(0));
    write!(out, "{start}")?;
    for (name, colour) in [
        ("ground", theme.ground),
        ("panel", theme.panel),
        ("raised", theme.raised),
        ("ink", theme.ink),
        ("soft", theme.soft_ink),
        ("faint", theme.faint_ink),
        ("accent", theme.accent),
        ("right", theme.rumour),
    ] {
        writeln!(
            out,
            "\\definecolor{{{name}}}{{RGB}}{{{},{},{}}}",
            colour.r(),
            colour.g(),
            colour.b()
        )?;
    }
    let title = escaper.escaped(&page::running_title(title));
    writeln!(out, "{rest}\n\\title{{{title}}}\n\\begin{{document}}")?;
    let mut crowded: Vec<String> = Vec::new();
    for (number, page) in (1_usize..).zip(pages) {
        if frame(page, &mut escaper, out)? > SPARE_WORDS {
            crowded.push(number.to_string());
        }
        yield_now().await;
    }
    if !crowded.is_empty() {
        notices.push(format!(
            "pdflatex may not have the memory for slide {}; compile with lualatex, hide some layers, or export PDF",
            crate::words::listed(&crowded)
        ));
    }
    notices.extend(escaper.notice("the slides show"));
    writeln!(out, "\n\\end{{document}}")
}

/// Returns the words of TeX's memory that its pictures take.
fn frame(page: &Page, escaper: &mut Escaper, out: &mut impl Write) -> io::Result<usize> {
    writeln!(out, "\n\\footer{{{}}}{{{}}}", escaper.escaped(&page.moment), page.place)?;
    writeln!(out, "\\begin{{frame}}\n\\frametitle{{{}\\strut}}", escaper.escaped(&page.title))?;
    if let Some(tag) = page.tag {
        let colour = match tag {
            page::Tag::Question | page::Tag::Task => "accent",
            page::Tag::Answer => "right",
            page::Tag::Continued => "soft",
        };
        writeln!(out, "\\framesubtitle{{\\pill{{{colour}}}{{{}}}}}", tag.word())?;
    }
    let Words { rect, size, paragraphs } = &page.words;
    let (corner, size) = (rect.min - BODY.min, size * ENLARGEMENT);
    let [x, y, width, height] = [corner.x, corner.y, rect.width(), rect.height()];
    writeln!(
        out,
        "\\begin{{body}}\n\\words{{{x:.0}}}{{{y:.0}}}{{{width:.0}}}{{{height:.0}}}{{{size:.0}}}{{%"
    )?;
    let is_choice = |paragraph: &Paragraph| matches!(paragraph.role, Role::Choice { .. });
    let long_word = (width / (size * LETTER_WIDTH)) as usize;
    let run_on = |alike: &[Paragraph]| {
        alike
            .iter()
            .map(|part| folded(&source(part, long_word, escaper)))
            .collect::<Vec<String>>()
            .join("\n")
    };
    let blocks: Vec<String> =
        paragraphs.chunk_by(|a, b| is_choice(a) && is_choice(b)).map(run_on).collect();
    writeln!(out, "{}\n}}", blocks.join("\n\n"))?;
    let mut memory: usize = 0;
    for picture in &page.pictures {
        let corner = picture.corner - BODY.min;
        writeln!(out, "\\at{{{:.1}}}{{{:.1}}}{{%", corner.x, corner.y)?;
        memory +=
            tikz::picture(&picture.figure, SCALE * picture.figure.pixels_per_point, escaper, out)?;
        writeln!(out, "}}")?;
    }
    writeln!(out, "\\end{{body}}\n\\end{{frame}}")?;
    Ok(memory)
}

/// If it must, TeX may break a word that has gone on for `long_word` letters.
fn source(paragraph: &Paragraph, long_word: usize, escaper: &mut Escaper) -> String {
    let mut unbroken: usize = 0;
    let text: String = paragraph
        .styled()
        .iter()
        .map(|span| styled(span, &mut unbroken, long_word, escaper))
        .collect();
    match &paragraph.role {
        Role::Text | Role::Question => text,
        Role::Goal => format!("\\goal{{{text}}}"),
        Role::Aside => format!("\\aside{{{text}}}"),
        Role::Choice { letter, state: ChoiceState::Open } => {
            format!("\\choice{{{letter}}}{{{text}}}")
        }
        Role::Choice { letter, state: ChoiceState::Right } => {
            format!("\\rightchoice{{{letter}}}{{{text}}}")
        }
        Role::Choice { letter, state: ChoiceState::Wrong } => {
            format!("\\wrongchoice{{{letter}}}{{{text}}}")
        }
    }
}

/// `unbroken` counts the letters since a line could last be broken.
fn styled(
    Span { text, style }: &Span,
    unbroken: &mut usize,
    long_word: usize,
    escaper: &mut Escaper,
) -> String {
    let wrap = |command: &str, text: String| format!("\\{command}{{{text}}}");
    let dressed = |text: String| {
        let text = match (style.bold, style.italic) {
            (true, true) => wrap("bolditalic", text),
            (true, false) => wrap("textbf", text),
            (false, true) => wrap("textsl", text),
            (false, false) => text,
        };
        match style.script {
            Script::Normal => text,
            Script::Sub => wrap("textsubscript", text),
            Script::Super => wrap("textsuperscript", text),
        }
    };
    // These styles make boxes, in which no line can break.
    let is_boxed = (style.bold && style.italic) || style.script != Script::Normal;
    let (mut done, mut piece) = (String::new(), String::new());
    for letter in text.chars() {
        let escaped = escaper.escape(letter);
        let is_space = escaped == " ";
        // A Unicode number stands for one letter, and is as wide as a word.
        *unbroken =
            if is_space { 0 } else { *unbroken + if escaped.starts_with("[U+") { 8 } else { 1 } };
        let joint = match (is_space, *unbroken > long_word) {
            (true, _) => " ",
            (_, true) => "\\penalty100{}%\n",
            _ => "",
        };
        if is_boxed && !joint.is_empty() {
            done.extend((!piece.is_empty()).then(|| dressed(std::mem::take(&mut piece))));
            done += joint;
        } else {
            piece += joint;
        }
        piece.extend((!is_space).then_some(escaped));
    }
    done.extend((!piece.is_empty()).then(|| dressed(piece)));
    done
}

/// Broken at spaces into lines that an editor can show.
fn folded(source: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in source.split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut().filter(|line| line.len() + word.len() < SOURCE_WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines.join("\n")
}
