//! The editor: the script, the meaning of the word at hand, and what has come of the run.

use egui::accesskit::Role;
use egui::text::{CCursor, CCursorRange};
use egui::text_edit::TextEditOutput;
use egui::util::undoer::Undoer;
use egui::{
    Align, Align2, Button, CentralPanel, Event, Frame, Id, Key, Label, Layout, Margin, Modifiers,
    Panel, Rect, ScrollArea, TextBuffer, TextEdit, Ui, pos2,
};

use super::highlight::{self, FONT};
use super::state::SEARCH;
use super::{ScriptCommand, Scripting, reference};
use crate::app::document::Workspace;
use crate::app::edit::Edit;
use crate::app::widgets::{self, Command, Commands, Icon, style};
use crate::custom::script::{MAX_SCRIPT_LETTERS, TEMPLATES};
use crate::explain::consequence;
use crate::scenario::ron_text;
use crate::words::{capitalised, grouped};

/// What a text field's Undo goes back to.
type Typed = (CCursorRange, String);

const GUTTER: i8 = 32;
/// These two stay the same, so that the script does not jump while it is typed.
const FOOT_HEIGHT: f32 = 108.0;
const MEANING_HEIGHT: f32 = 56.0;
const INDENT: &str = "    ";

pub fn is_open(workspace: &Workspace) -> bool {
    let is_run: bool = !workspace.document.is_blank() && workspace.playback.sandbox.is_none();
    is_run && workspace.document.scenario().runs_script() && !workspace.layout.hides_script
}

pub fn show(
    ui: &mut Ui,
    workspace: &Workspace,
    scripting: &Scripting,
    undo_and_redo: [Command; 2],
    commands: &mut Commands,
) {
    let part = |panel: Panel| {
        panel.frame(Frame::new().inner_margin(Margin::symmetric(12, 6))).resizable(false)
    };
    let shows_all: bool =
        part(Panel::top("script's head")).show(ui, |ui| head(ui, workspace, commands)).inner;
    part(Panel::bottom("script's foot").exact_size(FOOT_HEIGHT)).show(ui, |ui| {
        ui.with_layout(Layout::bottom_up(Align::Min), |ui| {
            ui.horizontal(|ui| search(ui, workspace, scripting, commands));
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                ScrollArea::vertical()
                    .min_scrolled_height(0.0)
                    .show(ui, |ui| outcome(ui, workspace, commands))
            });
        });
    });
    let (at_hand, height) = (
        Id::unique("word at hand"),
        if shows_all { 0.45 * ui.available_height() } else { MEANING_HEIGHT },
    );
    part(Panel::bottom("meanings").exact_size(height)).show(ui, |ui| {
        let list = ScrollArea::vertical().min_scrolled_height(0.0).auto_shrink(false);
        list.show(ui, |ui| match ui.data(|data| data.get_temp(at_hand)).flatten() {
            _ if shows_all => reference::show_all(ui),
            Some(row) => reference::show_row(ui, row),
            None => _ = widgets::aside(ui, "Point at a blue word to see what it means."),
        });
    });
    CentralPanel::no_frame().frame(Frame::new().fill(style::theme(ui).ground)).show(ui, |ui| {
        let height: f32 = ui.available_height();
        let field = ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| field(ui, workspace, height, commands));
        commands.extend(beyond_typing(ui, &field.inner, workspace, undo_and_redo));
        let row: Option<(&str, &str)> = meaning_at_hand(&field.inner);
        if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(at_hand), row)) != row
        {
            ui.ctx().request_repaint();
        }
    });
}

/// Returns whether all the functions are to be listed.
fn head(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) -> bool {
    let id = Id::unique("shows all functions");
    let mut shows_all: bool = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        ui.label(widgets::bold("Script", style::LARGE));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(
                ui,
                commands,
                Icon::Close,
                "It goes on running",
                ScriptCommand::Hide,
            );
            ui.toggle_value(&mut shows_all, "Functions").on_hover_text("All that a script can use");
            // One of them may be the task's answer.
            if !workspace.document.is_in_task() {
                ui.menu_button("Templates", |ui| templates(ui, commands));
            }
        });
    });
    ui.data_mut(|data| data.insert_temp(id, shows_all));
    shows_all
}

/// Each can be read without giving up the script.
fn templates(ui: &mut Ui, commands: &mut Commands) {
    for (title, script) in TEMPLATES {
        ui.menu_button(title, |ui| {
            let replace = Edit::SetScript(script.into());
            widgets::button(
                ui,
                commands,
                "Replace my script with this",
                "Undo brings it back",
                replace,
            );
            ui.add(Label::new(highlight::coloured(script.trim_end(), style::theme(ui))).extend());
        });
    }
}

fn field(
    ui: &mut Ui,
    workspace: &Workspace,
    height: f32,
    commands: &mut Commands,
) -> TextEditOutput {
    let (before, theme) = (&workspace.document.scenario().script, style::theme(ui));
    let (mut script, id): (String, Id) = (before.to_string(), Id::unique("script"));
    if ui.memory(|memory| memory.has_focus(id)) {
        indent_as_typed(ui, id, &script);
    } else if let Some(mut state) = TextEdit::load_state(ui.ctx(), id) {
        // Meanwhile the script may become that of another step, which Ctrl+Z must not mix in.
        state.clear_undoer();
        state.store(ui.ctx(), id);
    }
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
        let mut job = highlight::coloured(text.as_str(), theme);
        job.wrap.max_width = width;
        ui.fonts_mut(|fonts| fonts.layout_job(job))
    };
    let margin = Margin { left: GUTTER + 8, ..Margin::same(6) };
    let field =
        TextEdit::multiline(&mut script).id(id).code_editor().font(FONT).layouter(&mut layouter);
    let field = field.frame(Frame::new().inner_margin(margin)).char_limit(MAX_SCRIPT_LETTERS);
    let shown = field.desired_width(f32::INFINITY).min_size([0.0, height].into()).show(ui);
    widgets::name(shown.response.response.clone(), Role::MultilineTextInput, "The script");
    let error = workspace.playback.player.latest().journal().script_error.as_ref();
    number_lines(ui, &shown, error.and_then(|error| error.line));
    if script != **before {
        commands.push_first(Edit::SetScript(script.into()).into());
    }
    shown
}

/// The field remembers only what was typed since it got the focus. Past that, its keys are the window's.
fn beyond_typing(
    ui: &Ui,
    field: &TextEditOutput,
    workspace: &Workspace,
    [undo, redo]: [Command; 2],
) -> Option<Command> {
    let script: &str = field.galley.text();
    if !field.response.has_focus() || *script != *workspace.document.scenario().script {
        return None;
    }
    let pressed = |modifiers: Modifiers| ui.input_mut(|input| input.consume_key(modifiers, Key::Z));
    let spent = |has_more: fn(&Undoer<Typed>, &Typed) -> bool| {
        !has_more(
            &field.state.undoer(),
            &(field.cursor_range.unwrap_or_default(), script.to_owned()),
        )
    };
    match pressed(Modifiers::COMMAND | Modifiers::SHIFT) {
        true => spent(Undoer::has_redo).then_some(redo),
        false => (pressed(Modifiers::COMMAND) && spent(Undoer::has_undo)).then_some(undo),
    }
}

/// Tab types spaces, and Enter keeps the line's indentation or opens a block.
fn indent_as_typed(ui: &Ui, field: Id, script: &str) {
    let range = TextEdit::load_state(ui.ctx(), field).and_then(|state| state.cursor.char_range());
    let Some([start, _]) = range.map(|range| range.sorted_cursors()) else { return };
    let line: &str = script[..byte_at(script, start)].rsplit('\n').next().unwrap_or_default();
    let indent: &str = &line[..line.len() - line.trim_start().len()];
    let deeper: &str = if line.trim_end().ends_with('{') { INDENT } else { "" };
    ui.input_mut(|input| {
        for event in &mut input.events {
            let &mut Event::Key { key, pressed: true, modifiers, .. } = event else { continue };
            match key {
                Key::Tab if modifiers.is_none() => *event = Event::Text(INDENT.to_owned()),
                Key::Enter if !(indent.is_empty() && deeper.is_empty()) => {
                    *event = Event::Text(format!("\n{indent}{deeper}"))
                }
                _ => {}
            }
        }
    });
}

fn byte_at(text: &str, cursor: CCursor) -> usize {
    text.char_indices().nth(cursor.index.into()).map_or(text.len(), |(at, _)| at)
}

fn number_lines(ui: &Ui, field: &TextEditOutput, faulty: Option<usize>) {
    let (theme, across) = (style::theme(ui), field.response.response.rect.x_range());
    let (mut line, mut is_first_row): (usize, bool) = (1, true);
    for row in &field.galley.rows {
        let rect = Rect::from_x_y_ranges(
            across,
            row.rect().translate(field.galley_pos.to_vec2()).y_range(),
        );
        let is_faulty: bool = faulty == Some(line);
        if is_faulty {
            ui.painter().rect_filled(rect, 0.0, theme.failure.gamma_multiply(0.14));
        }
        if is_first_row {
            let (at, ink) = (
                pos2(rect.left() + f32::from(GUTTER) - 2.0, rect.top()),
                if is_faulty { theme.failure } else { theme.faint_ink },
            );
            ui.painter().text(at, Align2::RIGHT_TOP, line, FONT, ink);
        }
        is_first_row = row.ends_with_newline;
        line += usize::from(is_first_row);
    }
}

/// Of the word under the pointer, or else of that at the caret.
fn meaning_at_hand(field: &TextEditOutput) -> Option<(&'static str, &'static str)> {
    let pointed = field
        .response
        .response
        .hover_pos()
        .map(|at| field.galley.cursor_from_pos(at - field.galley_pos));
    let (script, caret) = (field.galley.text(), field.cursor_range.map(|range| range.primary));
    pointed.into_iter().chain(caret).find_map(|cursor| {
        let at: usize = byte_at(script, cursor);
        let near = ron_text::pieces(script)
            .filter(|(start, piece)| (*start..=start + piece.len()).contains(&at));
        near.map(|piece| piece.1).find_map(reference::row_for)
    })
}

fn outcome(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) {
    let (theme, run) = (style::theme(ui), workspace.playback.player.known());
    let (colour, words) = match (&run.journal().script_error, consequence::outcome(run)) {
        (Some(error), _) => (theme.failure, capitalised(&format!("{error}."))),
        (_, Some(outcome)) if run.are_survivors_informed() => (theme.rumour, outcome),
        // A task's panel has no room for the verdict, which is the only other place to say why.
        _ if let [first, ..] = &workspace.snapshot().shortfalls[..]
            && workspace.document.is_in_task() =>
        {
            (theme.signal, first.sentences())
        }
        (_, Some(outcome)) => (theme.signal, outcome),
        (_, None) => (theme.accent, format!("Not done by round {}…", grouped(run.round()))),
    };
    widgets::card(ui, colour, |ui| {
        ui.style_mut().override_font_id = Some(style::font(style::SMALL, false));
        if run.journal().script_error.as_ref().is_some_and(|error| error.node.is_some()) {
            let link = ui
                .add(Label::new(words).sense(egui::Sense::click()))
                .on_hover_text("Go to that round and node");
            commands.extend(link.clicked().then(|| ScriptCommand::GoToError.into()));
        } else {
            ui.label(words);
        }
    });
}

fn search(ui: &mut Ui, workspace: &Workspace, scripting: &Scripting, commands: &mut Commands) {
    if let Some(tried) = scripting.tried() {
        widgets::command_button(ui, commands, "", ScriptCommand::StopSearch);
        widgets::aside(ui, format!("{tried} of {} networks tried…", SEARCH.tries));
        return;
    }
    let error = workspace.playback.player.latest().journal().script_error.as_ref();
    let (find, can_run) =
        (Command::from(ScriptCommand::FindBreak), error.is_none_or(|error| error.node.is_some()));
    let tip = "Tries awkward networks, and opens the smallest on which the script fails";
    let button = ui.add_enabled(can_run, Button::new(find.label())).on_hover_text(tip);
    commands.extend(button.clicked().then_some(find));
    if workspace.document.before_finds.is_some() {
        widgets::command_button(
            ui,
            commands,
            "The script stays as it is now",
            ScriptCommand::GoBack,
        );
    }
}
