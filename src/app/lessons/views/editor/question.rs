//! Editing a step's question and its choices.

use egui::accesskit::Role;
use egui::{Id, RadioButton, Rect, TextEdit, Ui, UiBuilder, Vec2, vec2};

use super::fields::{fact_list, paragraph, remover, warn, words};
use crate::app::lessons::editor_commands::WriteCommand;
use crate::app::lessons::question_candidates::QuestionCandidates;
use crate::app::widgets::{self, Commands, field, style};
use crate::lesson::{Choice, Fact, Form, LessonStep, Question, Value, View};

const BUTTON_SIZE: Vec2 = vec2(20.0, 24.0);
const NEW_CHOICE: &str = "the number of the choice that has just been added";
const MOST_CHOICES: usize = 8;
/// A longer list makes no choice that can be read.
const MOST_IN_AN_ANSWER: usize = 9;

pub fn warning(step: &LessonStep) -> Option<&'static str> {
    let question: &Question = step.question.as_ref()?;
    let explains: bool = step.scene.why.is_some() || step.show.contains(&View::Why);
    if question.is_blank() {
        Some("Type the question and its choices, and see that the right one is marked.")
    } else if explains && question.reveal.place == step.scene.place {
        Some(
            "The Why pane is open beside this question, and may give its answer away. To shut it, press W and replace the step's view.",
        )
    } else {
        None
    }
}

pub fn show(
    ui: &mut Ui,
    question: &mut Question,
    candidates: Option<&QuestionCandidates>,
    warning: Option<&str>,
    commands: &mut Commands,
) {
    if let Some(fact) = question.fact {
        let entries = || {
            let is_short = |(_, value): &&(Fact, Value)| {
                value.numbers().is_none_or(|all| all.len() <= MOST_IN_AN_ANSWER)
            };
            let mut facts = Vec::from_iter(
                candidates.iter().flat_map(|candidates| &candidates.facts).filter(is_short),
            );
            facts.sort_by_key(|(_, value)| *value == Value::Are(Vec::new()));
            facts
                .into_iter()
                .map(|(fact, value)| (fact.question(), value.to_string(), *fact))
                .collect()
        };
        ui.horizontal(|ui| {
            ui.label("Asks")
                .on_hover_text("What the run is asked. Its answer is the right choice.");
            let chosen = fact_list(ui, &fact.question(), entries);
            commands.extend(chosen.map(|fact| WriteCommand::AskAbout(fact).into()));
        });
    }
    paragraph(ui, "The question, in your words", &mut question.text, 1);
    let rows: Vec<Rect> = (0..question.choices.len())
        .map(|index| ui.horizontal(|ui| fields(ui, question, index, commands)).response.rect)
        .collect();
    // They come after all the fields, so that Tab goes from one choice to the next.
    let mut removed: Option<usize> = None;
    for (index, row) in rows.into_iter().enumerate() {
        removed = removed.or(buttons(ui, question, index, row).then_some(index));
    }
    if let Some(index) = removed {
        question.choices.remove(index);
    }
    let is_yes_or_no = matches!(question.fact.map(Fact::form), Some(Form::Whether { .. }));
    if !is_yes_or_no
        && question.choices.len() < MOST_CHOICES
        && ui.button("+ Add a choice").clicked()
    {
        let is_free = |value: &Value| question.choices.iter().all(|choice| choice.value != *value);
        question.choices.extend((1..).map(Value::Is).find(is_free).map(Choice::of));
        // Else what is typed next would be taken for shortcuts.
        ui.data_mut(|data| data.insert_temp(Id::unique(NEW_CHOICE), question.choices.len()));
    }
    if question.fact.is_none() {
        widgets::aside(ui, "The choice with the dot counts as right.");
        question.renumber();
    }
    if let Some(warning) = warning {
        warn(ui, warning);
    }
    widgets::section(ui, "Shown with the answer");
    paragraph(ui, "The reason", &mut question.because, 2);
}

/// At both ends of the choice's `row`. Returns whether it is to be removed.
fn buttons(ui: &mut Ui, question: &mut Question, index: usize, row: Rect) -> bool {
    let (number, value) = (index + 1, question.choices[index].value.clone());
    let is_right = question.answer.as_ref() == Some(&value);
    let mut at = |left: f32| {
        let place = Rect::from_x_y_ranges(left..=left + BUTTON_SIZE.x, row.y_range());
        let mut ui = ui.new_child(UiBuilder::new().max_rect(place));
        ui.spacing_mut().interact_size.x = 0.0;
        ui.spacing_mut().button_padding.x = 4.0;
        ui
    };
    if question.fact.is_none() {
        let radio =
            at(row.left()).add(RadioButton::new(is_right, "")).on_hover_text("The right choice");
        if widgets::name(radio, Role::RadioButton, &format!("Choice {number} is right")).clicked() {
            question.answer = Some(value);
        }
    }
    let can_go = !is_right && question.choices.len() > 2;
    remover(&mut at(row.right() - BUTTON_SIZE.x), &format!("Remove choice {number}"), can_go)
}

fn fields(ui: &mut Ui, question: &mut Question, index: usize, commands: &mut Commands) {
    let (number, value) = (index + 1, question.choices[index].value.clone());
    let is_right = question.answer.as_ref() == Some(&value);
    ui.spacing_mut().item_spacing.x = 4.0;
    if question.fact.is_none() {
        ui.allocate_space(BUTTON_SIZE);
    } else {
        let tick = widgets::tick(ui, is_right).color(style::theme(ui).rumour);
        ui.add_visible(is_right, egui::Label::new(tick)).on_hover_text("The run's answer");
        let (name, tip) =
            (format!("Value of choice {number}"), "The numbers that this choice stands for");
        let editable = value.numbers().filter(|_| !is_right);
        let typed = match editable {
            Some(numbers) => field::numbers(ui, &name, tip, &numbers, 76.0, commands),
            None => {
                ui.add_sized([76.0, 20.0], egui::Label::new(value.to_string()).truncate());
                None
            }
        };
        let is_free = |value: &Value| question.choices.iter().all(|choice| choice.value != *value);
        if let Some(value) = typed.map(Value::of).filter(is_free) {
            question.choices[index].value = value;
        }
    }
    let name =
        format!("{} {number}", if question.fact.is_some() { "Words for choice" } else { "Choice" });
    let size =
        vec2(ui.available_width() - BUTTON_SIZE.x - ui.spacing().item_spacing.x, BUTTON_SIZE.y);
    let field = ui.allocate_ui(size, |ui| {
        words(ui, &name, TextEdit::singleline(&mut question.choices[index].words))
    });
    if ui.data(|data| data.get_temp(Id::unique(NEW_CHOICE))) == Some(number) {
        ui.data_mut(|data| data.remove::<usize>(Id::unique(NEW_CHOICE)));
        field.inner.request_focus();
    }
    ui.allocate_space(BUTTON_SIZE);
}
