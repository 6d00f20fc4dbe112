//! The lesson editor: the lesson and its steps, and under them the present step.

mod fields;
mod protocol_task;
mod question;
mod task;

use egui::{Align, Button, ComboBox, Id, Layout, RichText, ScrollArea, TextEdit, Ui};

use self::fields::{paragraph, warn, words};
use crate::app::document::{Departure, FileCommand};
use crate::app::lessons::draft::{LessonDraft, Revision};
use crate::app::lessons::editor_commands::WriteCommand;
use crate::app::lessons::exercise_kind::{DecidedAt, Exercise, deciding_place};
use crate::app::lessons::homework_commands::HomeworkCommand;
use crate::app::widgets::{self, Command, Commands, Icon, style};
use crate::lesson::{LessonStep, Place, Question, When};
use crate::scenario::Scenario;
use crate::words::{self, capitalised, counted};

const ROW_HEIGHT: f32 = 26.0;
const ROW_GAP: f32 = 2.0;
/// Of the window's height, the most that the list of steps takes.
const LIST_SHARE: f32 = 0.22;

/// The part that stays put.
pub fn head(ui: &mut Ui, draft: &LessonDraft, commands: &mut Commands) {
    let (lesson, mut title) = (draft.lesson(), draft.lesson().title.clone());
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(
                ui,
                commands,
                Icon::Close,
                "",
                FileCommand::Leave(Departure::FromEditor),
            );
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
    list.auto_shrink([false, true]).show(ui, |ui| steps(ui, draft, commands));
}

fn more(ui: &mut Ui, is_homework: bool, commands: &mut Commands) {
    widgets::menu_item(ui, commands, FileCommand::SaveAs);
    widgets::section(ui, "Slides");
    for ending in ["pdf", "tex"] {
        widgets::menu_item(ui, commands, HomeworkCommand::ExportSlides(ending, None));
    }
    widgets::section(ui, "Homework");
    let switch = ui.checkbox(&mut { is_homework }, "This is a homework");
    let switch = switch.on_hover_text("Answers are handed in, and never shown");
    commands.extend(switch.clicked().then(|| Revision::SetHomework(!is_homework).into()));
    widgets::menu_item(ui, commands, HomeworkCommand::SaveStudentsCopy(None));
    widgets::menu_item(ui, commands, HomeworkCommand::ShowMarks);
}

fn steps(ui: &mut Ui, draft: &LessonDraft, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = ROW_GAP;
    for (index, step) in draft.lesson().steps.iter().enumerate() {
        let kind = match Exercise::of(step) {
            Exercise::Nothing => "",
            Exercise::Task | Exercise::Protocol => "task",
            _ if step.question.as_ref().is_some_and(Question::is_blank) => "unfinished question",
            _ => "question",
        };
        let is_present = index == draft.index();
        let row = Button::selectable(is_present, format!("{}  {}", index + 1, step.title))
            .right_text(RichText::new(kind).size(style::SMALL).weak())
            .min_size([ui.available_width(), 0.0].into());
        let row = ui.add(row.truncate());
        commands.extend(row.clicked().then(|| WriteCommand::ShowStep(index).into()));
        let (page, seen) = (Some(draft.page), Id::unique("page in view"));
        if is_present && ui.data(|data| data.get_temp(seen)) != page {
            row.scroll_to_me(None);
            ui.data_mut(|data| data.insert_temp(seen, draft.page));
        }
    }
}

pub fn step(ui: &mut Ui, draft: &LessonDraft, on_show: &Scenario, commands: &mut Commands) {
    let mut step = draft.step().clone();
    // A field's own undo and cursor must not pass to the next step's.
    ui.push_id(draft.page, |ui| {
        order(ui, draft, commands);
        words(ui, "The step's title", TextEdit::singleline(&mut step.title));
        paragraph(ui, "The step's text", &mut step.text, 3);
        view(ui, &step, on_show, commands);
        if let Some((asked, later)) = draft.lesson().giveaway(draft.index()) {
            let (asked, later) = (asked + 1, later + 1);
            let remedy: &str = "Give it another network or an earlier moment.";
            warn(ui, &format!("Step {later} shows the answer to step {asked}. {remedy}"));
        }
        widgets::section(ui, "The student answers");
        widgets::segmented(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().button_padding.x = 3.0;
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
        if let Some(task) = step.task.as_mut().and_then(|task| task.protocol.as_mut()) {
            return protocol_task::show(ui, task, &mut step.scenario, on_show, commands);
        }
        if step.is_exercise() {
            moment(ui, &step, commands);
        }
        let candidates = draft.listing.candidates.as_ref();
        let warning = question::warning(&step);
        step.question
            .iter_mut()
            .for_each(|question| question::show(ui, question, candidates, warning, commands));
        step.task.iter_mut().for_each(|task| task::show(ui, task, candidates, commands));
    });
    if step != *draft.step() {
        revise(ui, Revision::Replace(Box::new(step)), commands);
    }
}

fn revise(ui: &Ui, revision: Revision, commands: &mut Commands) {
    let typed_in = ui.memory(|memory| memory.focused()).filter(|_| ui.ctx().text_edit_focused());
    commands.push_first(WriteCommand::Revise(revision, typed_in.or(ui.ctx().dragged_id())).into());
}

fn order(ui: &mut Ui, draft: &LessonDraft, commands: &mut Commands) {
    let (index, count) = (draft.index(), draft.lesson().steps.len());
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        let kind = if draft.lesson().is_homework { "Homework, step" } else { "Step" };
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
    // A task's script is chosen below, and the one on show may be the teacher's solution.
    let is_on_show: bool = match step.protocol_task() {
        Some(_) => **scenario == on_show.with_script(&scenario.script),
        None => **scenario == *on_show,
    };
    if !is_on_show {
        let warning: &str = "The network on show is not this step's. To save it with the lesson, replace the step's view or add a step.";
        warn(ui, warning);
    }
}

fn moment(ui: &mut Ui, step: &LessonStep, commands: &mut Commands) {
    let (name, tip, choices): (&str, &str, &[DecidedAt]) = match step.task {
        Some(_) => (
            "Judged",
            "The moment of the student's run at which the conditions must hold",
            &[DecidedAt::End, DecidedAt::OnShow],
        ),
        None => (
            "Answered",
            "The run plays on to this moment, and shows the answer there",
            &DecidedAt::ALL,
        ),
    };
    let present = match (DecidedAt::of(step), deciding_place(step)) {
        (DecidedAt::OnShow, Place::Run(When::Next(_))) => "At a later transmission".to_owned(),
        (DecidedAt::OnShow, place) => capitalised(&place.in_words()),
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
