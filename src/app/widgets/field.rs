//! Fields to type in. What is typed counts once the field is left, and Escape takes it back.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use egui::accesskit::Role;
use egui::emath::Numeric;
use egui::text::CCursorRange;
use egui::{DragValue, Id, Key, Modifiers, Response, TextEdit, Ui};

use super::command::{Commands, UiCommand};
use super::controls;
use crate::scenario::{MAX_TEXT_LETTERS, typed};
use crate::words::{excerpt, grouped, precise};

/// A number in a row of its own, to be typed or dragged.
pub struct Number<'a, N> {
    name: &'a str,
    tip: &'a str,
    value: &'a mut N,
    range: RangeInclusive<N>,
    speed: f64,
    format: Option<fn(f64) -> String>,
}

impl<'a, N: Numeric> Number<'a, N> {
    pub fn new(name: &'a str, tip: &'a str, value: &'a mut N) -> Self {
        let format: Option<fn(f64) -> String> = if N::INTEGRAL { None } else { Some(precise) };
        Self { name, tip, value, range: N::MIN..=N::MAX, speed: 0.1, format }
    }

    pub fn range(self, range: RangeInclusive<N>) -> Self {
        Self { range, ..self }
    }

    /// The change for each point that the pointer is dragged.
    pub fn speed(self, speed: f64) -> Self {
        Self { speed, ..self }
    }

    pub fn format(self, format: fn(f64) -> String) -> Self {
        Self { format: Some(format), ..self }
    }

    pub fn show(self, ui: &mut Ui, commands: &mut Commands) -> Response {
        controls::row(ui, self.name, self.tip, |ui| self.field(ui, commands))
    }

    fn field(self, ui: &mut Ui, commands: &mut Commands) -> Response {
        let id = ui.next_auto_id();
        let (has_focus, typed) = (ui.memory(|memory| memory.has_focus(id)), RefCell::new(None));
        // egui would drop a bad text silently, so its parser only hands the text over.
        let hand_over = |text: &str| {
            typed.replace(has_focus.then(|| text.to_owned()));
            None
        };
        let mut field = DragValue::new(&mut *self.value)
            .range(self.range.clone())
            .clamp_existing_to_range(false)
            .speed(self.speed)
            .custom_parser(hand_over);
        if let Some(format) = self.format {
            field = field.custom_formatter(move |value, _| format(value));
        }
        let mut response = ui.add(field);
        if response.gained_focus() || response.changed() {
            take_draft(ui, id);
        }
        if let Some(text) = typed.take() {
            keep_draft(ui, id, text);
        }
        match finished_draft(ui, id, &response).map(|text| self.read(&text)) {
            Some(Ok(value)) => {
                *self.value = value;
                response.mark_changed();
            }
            Some(Err(complaint)) => commands.push(UiCommand::Complain(complaint).into()),
            None => {}
        }
        response
    }

    fn read(&self, text: &str) -> Result<N, String> {
        let name = self.name;
        if text.trim().is_empty() {
            return Err(format!("{name} needs a number."));
        }
        let refuse = |why: &str| format!("{name} cannot be {}, which {why}.", excerpt(text.trim()));
        let number = typed::number(text, N::INTEGRAL).map_err(refuse)?;
        let [least, most] = [self.range.start(), self.range.end()].map(|end| end.to_f64());
        if N::INTEGRAL && number.fract() != 0.0 {
            Err(refuse("is not a whole number"))
        } else if !(least..=most).contains(&number) {
            Err(refuse(&format!("is not from {} to {}", grouped(least), grouped(most))))
        } else {
            Ok(N::from_f64(number))
        }
    }
}

/// A line of text. `value` changes only when the typing is done.
pub fn text(
    ui: &mut Ui,
    value: &mut String,
    dress: impl for<'a> FnOnce(TextEdit<'a>) -> TextEdit<'a>,
) -> Response {
    drafted(ui, value, |shown| dress(TextEdit::singleline(shown)))
}

/// The same for a text that wraps.
pub fn paragraph(ui: &mut Ui, name: &str, value: &mut String) {
    let field: Response = drafted(ui, value, |shown| {
        let field = TextEdit::multiline(shown).hint_text(name).desired_rows(2).return_key(None);
        field.char_limit(MAX_TEXT_LETTERS).desired_width(f32::INFINITY)
    });
    if field.has_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        field.surrender_focus();
    }
    controls::name(field, Role::MultilineTextInput, name);
}

fn drafted(
    ui: &mut Ui,
    value: &mut String,
    field: impl for<'a> FnOnce(&'a mut String) -> TextEdit<'a>,
) -> Response {
    let id = ui.next_auto_id();
    let has_focus = ui.memory(|memory| memory.has_focus(id));
    let draft: Option<String> = ui.data(|data| data.get_temp(draft_id(id)));
    let mut shown = draft.filter(|_| has_focus).unwrap_or_else(|| value.clone());
    let response = ui.add(field(&mut shown).id(id));
    ui.skip_ahead_auto_ids(1);
    if response.gained_focus() {
        take_draft(ui, id);
    }
    if response.changed() {
        keep_draft(ui, id, shown);
    }
    if let Some(text) = finished_draft(ui, id, &response) {
        *value = text;
    }
    response
}

/// Whole numbers with anything between them, or none. Returns them once the typing is done.
pub fn numbers(
    ui: &mut Ui,
    name: &str,
    tip: &str,
    values: &[u64],
    width: f32,
    commands: &mut Commands,
) -> Option<Vec<u64>> {
    let before = Vec::from_iter(values.iter().map(u64::to_string)).join(", ");
    let mut typed = before.clone();
    let field = text(ui, &mut typed, |field| field.hint_text("none").desired_width(width));
    controls::name(field.on_hover_text(tip), Role::TextInput, name);
    let words = typed.split([',', ';', ' ']).filter(|word| !["", "and", "none"].contains(word));
    let read = |word: &str| {
        word.parse::<u64>().map_err(|_| format!("{} is not a whole number.", excerpt(word)))
    };
    match words.map(read).collect::<Result<BTreeSet<u64>, String>>() {
        Ok(numbers) => (typed != before).then(|| numbers.into_iter().collect()),
        Err(complaint) => {
            commands.push(UiCommand::Complain(complaint).into());
            None
        }
    }
}

/// Gives a text field the keyboard, with its `text` selected.
pub fn focus_and_select(field: &Response, text: &str) {
    let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::select_all_str(text)));
    state.store(&field.ctx, field.id);
    field.request_focus();
}

fn draft_id(field: Id) -> Id {
    field.with("draft")
}

fn keep_draft(ui: &Ui, field: Id, text: String) {
    ui.data_mut(|data| data.insert_temp(draft_id(field), text));
}

fn take_draft(ui: &Ui, field: Id) -> Option<String> {
    ui.data_mut(|data| data.remove_temp(draft_id(field)))
}

/// Escape ends at the field, so that it closes no dialog as well.
fn finished_draft(ui: &Ui, field: Id, response: &Response) -> Option<String> {
    if !response.lost_focus() {
        return None;
    }
    let is_cancelled = ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    take_draft(ui, field).filter(|_| !is_cancelled)
}
