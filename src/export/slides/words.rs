//! A slide's words: what they are, how they are set, and where they part if they are too many.

use std::ops::Range;

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use crate::export::system_text::{self, TextLayout};
use crate::lesson::{LessonStep, Question};
use crate::markup::{self, Span, Style};

/// Lengths are in units of the text's size.
pub const LINE_PITCH: f32 = 1.32;
const PARAGRAPH_GAP: f32 = 0.6;
const CHOICE_GAP: f32 = 0.4;
const CHOICE_PADDING: Vec2 = vec2(0.6, 0.2);
/// For a choice's letter, or a goal's box.
const LEAD_WIDTH: f32 = 1.25;
const TICK_WIDTH: f32 = 1.2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Text,
    Question,
    Choice { letter: String, state: ChoiceState },
    Goal,
    Aside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChoiceState {
    Open,
    Right,
    Wrong,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paragraph {
    pub role: Role,
    pub spans: Vec<Span>,
}

/// As many paragraphs as fit in `rect` at this size.
pub struct Words {
    pub rect: Rect,
    pub size: f32,
    pub paragraphs: Vec<Paragraph>,
}

/// A paragraph in its place, from the top left corner of all the words.
pub struct Block {
    pub rect: Rect,
    /// Where its letter or box begins, and where its text does: each level with the first line's top.
    pub lead: Pos2,
    pub text: Pos2,
    pub layout: TextLayout,
}

pub fn of_step(step: &LessonStep) -> Vec<Paragraph> {
    let mut all = marked_up(Role::Text, &step.text);
    if let Some(question) = &step.question {
        all.extend(asked(question, false));
    }
    if let Some(task) = &step.task {
        all.extend(task.sentences().iter().map(|goal| Paragraph::plain(Role::Goal, goal)));
        all.push(Paragraph::plain(Role::Aside, &task.rules()));
    }
    all
}

pub fn of_answer(question: &Question) -> Vec<Paragraph> {
    [asked(question, true), marked_up(Role::Text, &question.because)].concat()
}

fn asked(question: &Question, is_answered: bool) -> Vec<Paragraph> {
    let mut all = marked_up(Role::Question, &question.text);
    for (index, choice) in question.choices.iter().enumerate() {
        let state = match question.answer.as_ref().filter(|_| is_answered) {
            None => ChoiceState::Open,
            Some(answer) if *answer == choice.value => ChoiceState::Right,
            Some(_) => ChoiceState::Wrong,
        };
        let letter = ('A'..='Z').nth(index).map_or_else(|| (index + 1).to_string(), String::from);
        let spans = markup::spans(&choice.label().replace(char::is_control, " "));
        all.push(Paragraph { role: Role::Choice { letter, state }, spans });
    }
    all
}

/// A paragraph for each line. A style may reach over several.
fn marked_up(role: Role, text: &str) -> Vec<Paragraph> {
    let mut lines: Vec<Vec<Span>> = vec![Vec::new()];
    for Span { text, style } in markup::spans(text) {
        for (index, part) in text.split('\n').enumerate() {
            lines.extend((index > 0).then(Vec::new));
            let last = lines.len() - 1;
            lines[last].extend(
                (!part.is_empty())
                    .then(|| Span { text: part.replace(char::is_control, " "), style }),
            );
        }
    }
    lines.retain(|spans| spans.iter().any(|span| !span.text.trim().is_empty()));
    lines.into_iter().map(|spans| Paragraph { role: role.clone(), spans }).collect()
}

impl Paragraph {
    pub fn plain(role: Role, text: &str) -> Self {
        Self {
            role,
            spans: vec![Span {
                text: text.replace(char::is_control, " "),
                style: Style::default(),
            }],
        }
    }

    /// With the boldness that its role gives it.
    pub fn styled(&self) -> Vec<Span> {
        let is_bold =
            matches!(self.role, Role::Question | Role::Choice { state: ChoiceState::Right, .. });
        let mut spans = self.spans.clone();
        spans.iter_mut().for_each(|span| span.style.bold |= is_bold);
        spans
    }

    fn part(&self, bytes: Range<usize>) -> Self {
        let mut start: usize = 0;
        let cut = |span: &Span| {
            let [from, to] =
                [bytes.start, bytes.end].map(|at| at.saturating_sub(start).min(span.text.len()));
            start += span.text.len();
            (from < to).then(|| Span { text: span.text[from..to].to_owned(), style: span.style })
        };
        Self { role: self.role.clone(), spans: self.spans.iter().filter_map(cut).collect() }
    }
}

/// Choices stand side by side while there is room.
pub fn blocks(paragraphs: &[Paragraph], size: f32, width: f32) -> impl Iterator<Item = Block> {
    let (mut before, mut bottom): (Option<(&Role, Rect)>, f32) = (None, 0.0);
    paragraphs.iter().map(move |paragraph| {
        let role = &paragraph.role;
        let (padding, lead) = match role {
            Role::Choice { state: ChoiceState::Right, .. } => {
                (CHOICE_PADDING, LEAD_WIDTH + TICK_WIDTH)
            }
            Role::Choice { .. } => (CHOICE_PADDING, LEAD_WIDTH),
            Role::Goal => (Vec2::ZERO, LEAD_WIDTH),
            _ => (Vec2::ZERO, 0.0),
        };
        let around = size * (2.0 * padding + vec2(lead, 0.0));
        let layout = system_text::set(&paragraph.styled(), size, Some(width - around.x));
        let extent =
            around + vec2(layout.width(), size * LINE_PITCH * layout.lines.len().max(1) as f32);
        let gap = size * CHOICE_GAP;
        let corner = match (before, role) {
            (None, _) => Pos2::ZERO,
            (Some((Role::Choice { .. }, last)), Role::Choice { .. })
                if last.right() + gap + extent.x <= width =>
            {
                last.right_top() + vec2(gap, 0.0)
            }
            (_, Role::Choice { .. }) | (Some((Role::Goal, _)), Role::Goal) => {
                pos2(0.0, bottom + gap)
            }
            _ => pos2(0.0, bottom + size * PARAGRAPH_GAP),
        };
        let (rect, start) = (Rect::from_min_size(corner, extent), corner + size * padding);
        (before, bottom) = (Some((role, rect)), bottom.max(rect.bottom()));
        Block { rect, lead: start, text: start + vec2(size * lead, 0.0), layout }
    })
}

pub fn height(paragraphs: &[Paragraph], size: f32, width: f32) -> f32 {
    blocks(paragraphs, size, width).map(|block| block.rect.bottom()).fold(0.0, f32::max)
}

impl Words {
    /// Takes from the front of `rest` what fits, and always something.
    pub fn take(rest: &mut Vec<Paragraph>, rect: Rect, size: f32) -> Self {
        let room = rect.height() + 0.5;
        let over = blocks(rest, size, rect.width())
            .enumerate()
            .find(|(_, block)| block.rect.bottom() > room);
        let Some((index, block)) = over else {
            return Self { rect, size, paragraphs: std::mem::take(rest) };
        };
        let mut paragraphs: Vec<Paragraph> = rest.drain(..index).collect();
        let spare = room - block.text.y - (block.text.y - block.rect.top());
        let lines = ((spare / (size * LINE_PITCH)) as usize).max(usize::from(index == 0));
        // Only running text is parted while it could still be whole on the next page.
        if index == 0 || (rest[0].role == Role::Text && lines > 1) {
            match block.layout.lines.get(lines) {
                Some(next) => {
                    paragraphs.push(rest[0].part(0..next.bytes.start));
                    rest[0] = rest[0].part(next.bytes.start..usize::MAX);
                }
                None => paragraphs.push(rest.remove(0)),
            }
        }
        Self { rect, size, paragraphs }
    }
}
