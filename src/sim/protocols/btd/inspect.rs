//! A BTD node's variables, for the inspector.

use super::Btd;
use super::elimination::construct::Errand;
use super::elimination::smallest_token::{Handover, Side};
use super::traversal::Duty;
use crate::sim::node::report::Inspection;

pub fn inspect(node: &Btd) -> Inspection {
    let mut inspection =
        Inspection { known_neighbours: node.me.neighbours.to_vec(), ..Inspection::default() };
    inspection.nodes("neighbours", node.me.neighbours.iter());
    inspection.list("least token", node.least_token());
    let Some(traversal) = &node.traversal else {
        inspection.flag("competing", node.competitor.is_some());
        return inspection;
    };
    let search = &traversal.search;
    let status = match (search.visited, search.marked_by) {
        (true, _) => "visited",
        (false, Some(_)) => "marked",
        (false, None) => "unmarked",
    };
    inspection.show("status", status);
    inspection.nodes("left to ask", search.unmarked.iter().rev());
    inspection.list("parent", search.parent.or(search.marked_by));
    inspection.nodes("children", &search.children);
    inspection.list("to send", traversal.duty.and_then(next_message));
    if let Some((_, round)) = traversal.expected_end {
        inspection.show("walk ends in round", round);
    }
    if let Some(spreader) = &traversal.spreader {
        inspection.list("stack, top first", spreader.stack.iter().rev());
        inspection.list("sending rumour", spreader.sending);
    }
    inspection
}

fn next_message(duty: Duty) -> Option<String> {
    Some(match duty {
        Duty::Handover(Handover { side: Side::Addressee, .. }) => "echo".to_owned(),
        Duty::Handover(Handover { baton, .. }) => match baton.errand {
            Errand::Token => format!("token to {}", baton.to),
            Errand::Check => format!("check to {}", baton.to),
            Errand::Reply => format!("reply to {}", baton.to),
        },
        Duty::Hop { to, .. } => format!("token to {to}"),
        Duty::Await { .. } | Duty::Keep { .. } => return None,
    })
}
