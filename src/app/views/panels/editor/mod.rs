//! The lesson editor: the lesson and its steps, and under them the present step.

mod question;
mod task;

use egui::accesskit::Role;
use egui::{Align, Button, ComboBox, Id, Layout, Response, RichText, ScrollArea, TextEdit, Ui};

use crate::app::commands::{Command, Commands, FileCommand, HomeworkCommand, WriteCommand};
use crate::app::state::asking::{Exercise, Moment, deciding_place};
use crate::app::state::manuscript::{Manuscript, Revision};
use crate::app::views::glossed::Glossed;
use crate::app::views::icons::Icon;
use crate::app::views::{style, widgets};
use crate::lesson::{LessonStep, Place, Question, When};
use crate::markup;
use crate::scenario::{MAX_TEXT_LETTERS, Scenario};
use crate::words::{self, capitalised, counted};

const ROW_HEIGHT: f32 = 26.0;
const ROW_GAP: f32 = 2.0;
/// Of the window's height, the most that the list of steps takes.
const LIST_SHARE: f32 = 0.22;
const MARKUP_TIP: &str = "**bold**, *italics*, x_{sub} and x^{super}";

/// The part that stays put.
pub fn head(ui: &mut Ui, manuscript: &Manuscript, commands: &mut Commands) {
    let (lesson, mut title) = (manuscript.lesson(), manuscript.lesson().title.clone());
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(ui, commands, Icon::Close, "", WriteCommand::Close);
            let field = TextEdit::singleline(&mut title).font(style::font(style::BODY, true));
            words(ui, "The lesson's title", field);
        });
    });
    if title != lesson.title {
        revise(ui, Revision::Retitle(title), commands);
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 5.0;
        let tip = "Add the network, round, selection and views on show as the next step (Ctrl+K)";
        enabled_button(ui, commands, "+ Add this view", tip, WriteCommand::AddStep);
        let tip = "See the lesson from this step on, as a student will";
        widgets::command_button(ui, commands, tip, WriteCommand::Try);
        widgets::command_button(
            ui,
            commands,
            "Save the lesson, with its networks (Ctrl+S)",
            FileCommand::Save,
        );
        ui.menu_button("More", |ui| more(ui, lesson.is_homework, commands));
    });
    let rows = (LIST_SHARE * ui.ctx().content_rect().height() / ROW_HEIGHT).floor();
    let height = rows.min(lesson.steps.len() as f32) * ROW_HEIGHT;
    // A bar that floats shows only when pointed at, and the later steps would seem gone.
    ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
    let list =
        ScrollArea::vertical().id_salt("steps").max_height(height).min_scrolled_height(height);
    list.auto_shrink([false, true]).show(ui, |ui| steps(ui, manuscript, commands));
}

fn more(ui: &mut Ui, is_homework: bool, commands: &mut Commands) {
    widgets::menu_item(ui, commands, FileCommand::SaveAs);
    widgets::section(ui, "Slides");
    for ending in ["pdf", "tex"] {
        widgets::menu_item(ui, commands, FileCommand::ExportSlides(ending));
    }
    widgets::section(ui, "Homework");
    let switch = ui.checkbox(&mut { is_homework }, "This is a homework");
    let switch = switch.on_hover_text("Answers are handed in, and never shown");
    commands.extend(switch.clicked().then(|| Revision::SetHomework(!is_homework).into()));
    widgets::menu_item(ui, commands, HomeworkCommand::SaveStudentsCopy);
    widgets::menu_item(ui, commands, HomeworkCommand::ShowMarks);
}

fn steps(ui: &mut Ui, manuscript: &Manuscript, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = ROW_GAP;
    for (index, step) in manuscript.lesson().steps.iter().enumerate() {
        let kind = match Exercise::of(step) {
            Exercise::Nothing => "",
            Exercise::Task => "task",
            _ if step.question.as_ref().is_some_and(Question::is_blank) => "unfinished question",
            _ => "question",
        };
        let is_present = index == manuscript.index();
        let row = Button::selectable(is_present, format!("{}  {}", index + 1, step.title))
            .right_text(RichText::new(kind).size(style::SMALL).weak())
            .min_size([ui.available_width(), 0.0].into());
        let row = ui.add(row.truncate());
        commands.extend(row.clicked().then(|| WriteCommand::ShowStep(index).into()));
        let (page, seen) = (Some(manuscript.page), Id::unique("page in view"));
        if is_present && ui.data(|data| data.get_temp(seen)) != page {
            row.scroll_to_me(None);
            ui.data_mut(|data| data.insert_temp(seen, manuscript.page));
        }
    }
}

pub fn step(ui: &mut Ui, manuscript: &Manuscript, on_show: &Scenario, commands: &mut Commands) {
    let mut step = manuscript.step().clone();
    // A field's own undo and cursor must not pass to the next step's.
    ui.push_id(manuscript.page, |ui| {
        order(ui, manuscript, commands);
        words(ui, "The step's title", TextEdit::singleline(&mut step.title));
        paragraph(ui, "The step's text", &mut step.text, 3);
        view(ui, &step, on_show, commands);
        widgets::section(ui, "The student answers");
        widgets::segmented(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().button_padding.x = 6.0;
                for exercise in Exercise::ALL {
                    let (title, tip) = exercise.words();
                    let button = ui.add(Button::selectable(exercise == Exercise::of(&step), title));
                    commands.extend(
                        button
                            .on_hover_text(tip)
                            .clicked()
                            .then(|| WriteCommand::SetExercise(exercise).into()),
                    );
                }
            });
        });
        if step.is_exercise() {
            moment(ui, &step, commands);
        }
        let askable = manuscript.listing.askable.as_ref();
        let warning = question::warning(&step);
        step.question
            .iter_mut()
            .for_each(|question| question::show(ui, question, askable, warning, commands));
        step.task.iter_mut().for_each(|task| task::show(ui, task, askable, commands));
        // Last, so that the fields stay in place when it comes and goes.
        if let Some((asked, later)) = manuscript.lesson().giveaway(manuscript.index()) {
            let (asked, later) = (asked + 1, later + 1);
            warn(ui, &format!("Step {later} shows the answer to step {asked}. Give it another network or an earlier moment."));
        }
    });
    if step != *manuscript.step() {
        revise(ui, Revision::Replace(Box::new(step)), commands);
    }
}

fn revise(ui: &Ui, revision: Revision, commands: &mut Commands) {
    let typed_in = ui.memory(|memory| memory.focused()).filter(|_| ui.ctx().text_edit_focused());
    commands.push_first(WriteCommand::Revise(revision, typed_in.or(ui.ctx().dragged_id())).into());
}

fn order(ui: &mut Ui, manuscript: &Manuscript, commands: &mut Commands) {
    let (index, count) = (manuscript.index(), manuscript.lesson().steps.len());
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        let kind = if manuscript.lesson().is_homework { "Homework, step" } else { "Step" };
        ui.label(widgets::bold(format!("{kind} {} of {count}", index + 1), style::SMALL).weak());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for (icon, is_possible, revision) in [
                (Icon::Bin, count > 1, Revision::Delete),
                (Icon::Down, index + 1 < count, Revision::MoveLater),
                (Icon::Up, index > 0, Revision::MoveEarlier),
            ] {
                ui.add_enabled_ui(is_possible, |ui| {
                    widgets::icon_button(ui, commands, icon, "", revision)
                });
            }
        });
    });
}

fn view(ui: &mut Ui, step: &LessonStep, on_show: &Scenario, commands: &mut Commands) {
    let (scenario, nodes) = (&step.scenario, counted(step.scenario.stations.len(), "node"));
    let place = step.scene.place.in_words();
    let marked: String = match &step.scene.highlight[..] {
        [] => String::new(),
        labels => format!(", and points out {}", words::nodes(labels)),
    };
    widgets::aside(
        ui,
        format!(
            "It shows “{}” ({nodes}, {}) {place}{marked}.",
            scenario.title_or_untitled(),
            scenario.protocol.name
        ),
    );
    ui.horizontal(|ui| {
        widgets::command_button(
            ui,
            commands,
            "Set the window as the step has it",
            WriteCommand::ShowView,
        );
        let tip = "Give the step the network, round, selection and views that are on show";
        enabled_button(ui, commands, "Replace its view", tip, WriteCommand::RetakeView);
    });
    if **scenario != *on_show {
        let warning: &str = "The network on show is not this step's. To save it with the lesson, replace the step's view or add a step.";
        warn(ui, warning);
    }
}

fn moment(ui: &mut Ui, step: &LessonStep, commands: &mut Commands) {
    let (name, tip, choices): (&str, &str, &[Moment]) = match step.task {
        Some(_) => (
            "Judged",
            "The moment of the student's run at which the conditions must hold",
            &[Moment::End, Moment::OnShow],
        ),
        None => (
            "Answered",
            "The run plays on to this moment, and shows the answer there",
            &Moment::ALL,
        ),
    };
    let present = match (Moment::of(step), deciding_place(step)) {
        (Moment::OnShow, Place::Run(When::Next(_))) => "At a later transmission".to_owned(),
        (Moment::OnShow, place) => capitalised(&place.in_words()),
        (moment, _) => moment.title().to_owned(),
    };
    widgets::row(ui, name, tip, |ui| {
        let list = ComboBox::from_id_salt("moment")
            .width(ui.available_width())
            .truncate()
            .selected_text(present);
        let entries = |ui: &mut Ui| {
            choices.iter().for_each(|&moment| {
                widgets::menu_item(ui, commands, WriteCommand::SetMoment(moment))
            })
        };
        list.show_ui(ui, entries).response
    });
}

fn enabled_button(
    ui: &mut Ui,
    commands: &mut Commands,
    text: &str,
    tip: &str,
    command: impl Into<Command>,
) {
    let command: Command = command.into();
    ui.add_enabled_ui(commands.is_enabled(&command), |ui| {
        widgets::button(ui, commands, text, tip, command)
    });
}

/// Each letter counts at once, so that Save and recovery have it. `name` shows while it is empty.
fn words(ui: &mut Ui, name: &str, field: TextEdit) -> Response {
    let field = field.hint_text(name).char_limit(MAX_TEXT_LETTERS).desired_width(f32::INFINITY);
    // By its place it would lose the keyboard whenever typing brings a line above it, or takes one.
    widgets::name(ui.add(field.id(ui.make_persistent_id(name))), Role::TextInput, name)
}

/// With the styled text under it, once it has any style.
fn paragraph(ui: &mut Ui, name: &str, text: &mut String, rows: usize) {
    let field = words(ui, name, TextEdit::multiline(text).desired_rows(rows));
    if markup::spans(text).iter().any(|span| span.style != markup::Style::default()) {
        ui.add(Glossed::new(text, style::SMALL).marked_up().without_underlines());
    }
    field.on_hover_text(MARKUP_TIP);
}

fn warn(ui: &mut Ui, warning: &str) {
    ui.label(RichText::new(warning).size(style::SMALL).color(style::theme(ui).failure));
}

/// A small cross at the end of a row. Returns whether it was pressed.
fn remover(ui: &mut Ui, name: &str, is_possible: bool) -> bool {
    let button = ui.add_enabled(is_possible, Button::new("×").frame_when_inactive(false));
    widgets::name(button.on_hover_text(name), Role::Button, name).clicked()
}

/// A list that drops down, of all that can be asked. Returns the entry that was chosen.
fn fact_list<T>(
    ui: &mut Ui,
    title: &str,
    entries: impl FnOnce() -> Vec<(String, String, T)>,
) -> Option<T> {
    let mut chosen: Option<T> = None;
    let list = ComboBox::from_id_salt("facts")
        .width(ui.available_width())
        .height(380.0)
        .truncate()
        .selected_text(title);
    let shown = list.show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 1.0;
        widgets::aside(ui, "Select nodes on the canvas to get more about them.");
        for (text, answer, entry) in entries() {
            let answer = RichText::new(answer).color(style::theme(ui).accent);
            if ui.add(Button::selectable(false, text).right_text(answer)).clicked() {
                chosen = Some(entry);
                // By itself it closes only for the pointer.
                ui.close();
            }
        }
    });
    widgets::name(shown.response, Role::ComboBox, title);
    chosen
}
