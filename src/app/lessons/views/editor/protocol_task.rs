//! Editing a task that asks for a protocol: its rules, its networks, and the script that it starts from.

use std::sync::Arc;

use egui::{Align, Button, ComboBox, Layout, Ui};

use super::fields::remover;
use crate::app::script::ScriptCommand;
use crate::app::widgets::{self, Commands, UiCommand};
use crate::custom::script::TEMPLATES;
use crate::lesson::ProtocolTask;
use crate::scenario::Scenario;
use crate::sim::protocols::{self, Sight};
use crate::words::{capitalised, counted};

const GENERATED_AT_ONCE: usize = 10;

/// `own` is the step's network, whose script the students start from.
pub fn show(
    ui: &mut Ui,
    task: &mut ProtocolTask,
    own: &mut Arc<Scenario>,
    on_show: &Scenario,
    commands: &mut Commands,
) {
    let settings = Sight::ALL.map(|sight| (sight, sight.name()));
    choice(ui, "A node may know", "A script may also ask for less", &mut task.knows, settings);
    let rivals = protocols::all().iter().map(|&entry| (Some(entry), entry.title));
    let tip = "The script must take fewer rounds, over all the networks together";
    choice(ui, "It must beat", tip, &mut task.rival, [(None, "Nobody")].into_iter().chain(rivals));
    let mut start: &str = &own.script;
    let others = [(&*on_show.script, "The script on show"), (start, "A script of your own")];
    let starts = TEMPLATES.map(|(title, script)| (script, title)).into_iter().chain(others);
    let mut starts: Vec<(&str, &str)> = starts.collect();
    starts.retain(|&(script, _)| !script.is_empty());
    choice(ui, "Students start from", "They are given this script", &mut start, starts);
    let start: Arc<str> = start.into();
    ui.horizontal(|ui| {
        ui.checkbox(&mut task.may_toss, "It may toss coins");
        let tip = "To give it to the students, choose it under “Students start from”";
        widgets::button(ui, commands, "Write a script", tip, ScriptCommand::Write);
    });

    widgets::section(ui, "Samples, besides the step's network");
    adder(ui, &mut task.samples, on_show);
    networks(ui, &mut task.samples, commands);
    widgets::section(ui, "Hidden networks, for marking");
    ui.horizontal(|ui| {
        adder(ui, &mut task.hidden, on_show);
        let tip = "Awkward networks with this step's radio and N, and at most its n and k";
        // With a fixed seed, a student could make the same networks.
        let seed: u64 = ui.input(|input| input.time).to_bits();
        if ui.button(format!("+ Generate {GENERATED_AT_ONCE}")).on_hover_text(tip).clicked()
            && let Err(cause) = task.hide_more(own, GENERATED_AT_ONCE, seed)
        {
            commands.push(UiCommand::Complain(capitalised(&cause) + ".").into());
        }
    });
    networks(ui, &mut task.hidden, commands);
    if start != own.script {
        *own = Arc::new(own.with_script(&start));
    }
}

fn choice<'a, T: PartialEq + Copy>(
    ui: &mut Ui,
    name: &str,
    tip: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = (T, &'a str)>,
) {
    let mut distinct: Vec<(T, &str)> = Vec::new();
    for choice in choices {
        distinct.extend(distinct.iter().all(|known| known.0 != choice.0).then_some(choice));
    }
    let present: &str = distinct.iter().find(|it| it.0 == *value).map_or("", |it| it.1);
    widgets::row(ui, name, tip, |ui| {
        let list = ComboBox::from_id_salt(name).width(170.0).height(400.0).truncate();
        let entries = |ui: &mut Ui| {
            distinct
                .iter()
                .for_each(|&(choice, title)| _ = ui.selectable_value(value, choice, title))
        };
        list.selected_text(present).show_ui(ui, entries).response
    });
}

fn adder(ui: &mut Ui, list: &mut Vec<Arc<Scenario>>, on_show: &Scenario) {
    let (new, button) = (ProtocolTask::bare(on_show), Button::new("+ The network on show"));
    if ui.add_enabled(!on_show.is_blank() && !list.contains(&new), button).clicked() {
        list.push(new);
    }
}

fn networks(ui: &mut Ui, list: &mut Vec<Arc<Scenario>>, commands: &mut Commands) {
    list.retain(|network| {
        let (name, size) = (network.title_or_untitled(), counted(network.stations.len(), "node"));
        let row = ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            let is_removed: bool = remover(ui, &format!("Remove “{name}”"), true);
            let link = Button::selectable(false, name).min_size([ui.available_width(), 0.0].into());
            if ui.add(link.right_text(size).truncate()).on_hover_text("Show it").clicked() {
                commands.push(ScriptCommand::TryOn(Arc::clone(network), 0).into());
            }
            is_removed
        });
        !row.inner
    });
}
