//! Editing a step's task: its conditions, and what may be changed.

use egui::accesskit::Role;
use egui::{Align, ComboBox, Label, Layout, Ui};

use super::fields::{fact_list, remover, warn};
use crate::app::lessons::question_candidates::QuestionCandidates;
use crate::app::widgets::{self, Commands, UiCommand, field, style};
use crate::lesson::{Change, Fact, Form, Goal, Limits, Task, Value, Wanted};
use crate::sim::Label as NodeLabel;
use crate::words::capitalised;

pub fn show(
    ui: &mut Ui,
    task: &mut Task,
    candidates: Option<&QuestionCandidates>,
    commands: &mut Commands,
) {
    let (can_remove, mut number) = (task.goals.len() > 1, 0_usize);
    task.goals.retain_mut(|goal| {
        number += 1;
        !ui.push_id(number, |ui| condition(ui, goal, number, can_remove, commands)).inner
    });
    let entries = || {
        let entry = |(fact, value): &(Fact, Value)| {
            (fact.question(), value.to_string(), first_goal(*fact, value))
        };
        candidates.iter().flat_map(|candidates| &candidates.facts).map(entry).collect()
    };
    task.goals.extend(fact_list(ui, "+ Add a condition", entries));
    let holds = |goal: &Goal| {
        let known = candidates
            .iter()
            .flat_map(|candidates| &candidates.facts)
            .find(|known| known.0 == goal.fact);
        let value = known.map(|known| known.1.clone()).or_else(|| {
            goal.fact.value(candidates.filter(|_| !goal.fact.takes_runs())?.snapshot.as_ref()?).ok()
        });
        value.is_some_and(|value| goal.is_met_by(&value))
    };
    if task.goals.iter().all(holds) {
        let warning =
            "Now add a condition that does not hold yet: so far the student has nothing to do.";
        ui.label(egui::RichText::new(warning).size(style::SMALL).color(style::theme(ui).accent));
    }
    let setup = candidates.and_then(|candidates| Some(candidates.snapshot.as_ref()?.run.setup()));
    let is_stuck = |goal: &&Goal| {
        setup.is_some_and(|setup| !task.limits.can_alter(goal.fact, setup)) && !holds(goal)
    };
    if let Some(goal) = task.goals.iter().find(is_stuck).map(Goal::sentence) {
        warn(ui, &format!("Nothing that the student may do can make this hold: “{goal}”."));
    }
    limits(ui, &mut task.limits, commands);
}

/// A task asks for a change, so a fact that is yes or no starts as the other one.
fn first_goal(fact: Fact, now: &Value) -> Goal {
    let wanted = match (fact, fact.form(), now.clone().into()) {
        (Fact::Connected, ..) => Wanted::Yes,
        (Fact::SmallerDilutionWorks | Fact::SmallerSelectivityWorks, ..) | (.., Wanted::Yes) => {
            Wanted::No
        }
        (.., Wanted::No) => Wanted::Yes,
        (_, Form::Number(_), Wanted::Are(_)) => Wanted::AtLeast(1),
        (.., same) => same,
    };
    Goal { fact, wanted }
}

/// Returns whether it is to be removed.
fn condition(
    ui: &mut Ui,
    goal: &mut Goal,
    number: usize,
    can_remove: bool,
    commands: &mut Commands,
) -> bool {
    let mut is_removed = false;
    widgets::card(ui, style::theme(ui).accent, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.add(Label::new(goal.sentence()).wrap());
        ui.horizontal(|ui| {
            wanted(ui, goal, number, commands);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                is_removed = remover(ui, &format!("Remove condition {number}"), can_remove);
            });
        });
    });
    is_removed
}

fn wanted(ui: &mut Ui, goal: &mut Goal, number: usize, commands: &mut Commands) {
    let numbers: Vec<u64> = match &goal.wanted {
        Wanted::Yes | Wanted::No => {
            let opposite = if goal.wanted == Wanted::Yes { Wanted::No } else { Wanted::Yes };
            if ui.button("Ask for the opposite").clicked() {
                goal.wanted = opposite;
            }
            return;
        }
        Wanted::Is(number) | Wanted::AtMost(number) | Wanted::AtLeast(number) => vec![*number],
        Wanted::Are(numbers) | Wanted::Includes(numbers) => numbers.clone(),
    };
    let relations = |numbers: &[u64]| {
        let first = numbers.first().copied().unwrap_or(1);
        [
            ("exactly", Value::of(numbers.to_vec()).into()),
            ("including", Wanted::Includes(numbers.to_vec())),
            ("at most", Wanted::AtMost(first)),
            ("at least", Wanted::AtLeast(first)),
        ]
    };
    let fits = |wanted: &Wanted| Goal { fact: goal.fact, wanted: wanted.clone() }.is_possible();
    let present =
        relations(&numbers).iter().position(|relation| relation.1 == goal.wanted).unwrap_or(0);
    let mut chosen: Option<Wanted> = None;
    if !matches!(goal.fact.form(), Form::One { .. }) {
        let list = ComboBox::from_id_salt("relation")
            .width(90.0)
            .selected_text(relations(&numbers)[present].0);
        let shown = list.show_ui(ui, |ui| {
            for (name, wanted) in
                relations(&numbers).into_iter().filter(|relation| fits(&relation.1))
            {
                chosen = ui
                    .selectable_label(wanted == goal.wanted, name)
                    .clicked()
                    .then_some(wanted)
                    .or(chosen.take());
            }
        });
        widgets::name(shown.response, Role::ComboBox, &format!("Relation of condition {number}"));
    }
    let name = format!("Value of condition {number}");
    if let Some(typed) =
        field::numbers(ui, &name, "What the student must bring about", &numbers, 100.0, commands)
    {
        let (_, wanted) = relations(&typed)[present].clone();
        if fits(&wanted) && (present < 2 || typed.len() == 1) {
            chosen = Some(wanted);
        } else {
            commands
                .push(UiCommand::Complain("That condition takes one number.".to_owned()).into());
        }
    }
    if let Some(wanted) = chosen {
        goal.wanted = wanted;
    }
}

fn limits(ui: &mut Ui, limits: &mut Limits, commands: &mut Commands) {
    widgets::section(ui, "The student may");
    let mut ticks = Change::ALL.map(|change| (change, limits.may.contains(&change)));
    ui.columns(2, |columns| {
        for (index, (change, is_ticked)) in ticks.iter_mut().enumerate() {
            columns[index / Change::ALL.len().div_ceil(2)]
                .checkbox(is_ticked, capitalised(change.words().0));
        }
    });
    limits.may = ticks.into_iter().filter(|tick| tick.1).map(|tick| tick.0).collect();
    let mut typed = |name: &str, tip: &str, values: Vec<u64>| {
        let row = ui.horizontal(|ui| {
            ui.label(name);
            let field = |ui: &mut Ui| {
                field::numbers(ui, &format!("{name}, as numbers"), tip, &values, 100.0, commands)
            };
            ui.with_layout(Layout::right_to_left(Align::Center), field).inner
        });
        row.inner
    };
    let fixed = limits.fixed.iter().map(|&label| label.into()).collect();
    if let Some(labels) =
        typed("Fixed nodes", "The labels of nodes that must stay as they are", fixed)
    {
        limits.fixed =
            labels.into_iter().map(|label| label.try_into().unwrap_or(NodeLabel::MAX)).collect();
    }
    let most = Vec::from_iter(limits.most_nodes.map(|most| most as u64));
    if let Some(most) = typed("Limit on nodes", "The most nodes that the network may have", most) {
        limits.most_nodes = most.last().map(|&most| most as usize);
    }
}
