//! Stage 1 in words.

use super::{Action, Plan};
use crate::sim::node::prelude::*;

const HELLO: Rule = "in my rounds, say my label";
const GIVE_UP: Rule = "on hearing a smaller label, give up";
const ISSUE: Rule = "if still competing, issue a token";

/// The activity, and who speaks.
pub const CUE: (&str, &str) = ("", "Only a source that still competes speaks in stage 1.");

pub static SURVIVORS_APART: Guarantee = Guarantee {
    name: "survivors-apart",
    promise: "After stage 1, no two sources that still compete are neighbours (for Lemma 4).",
};

pub static STAGE_ONE: PhaseKind = PhaseKind {
    name: "stage-1",
    title: "Stage 1",
    purpose: "Tokens that start side by side could jam each other. So a source that hears a \
              smaller label gives up, and only the rest issue tokens.",
    routine: true,
    goal: Goal::Observed {
        aim: "Thin out the sources until no two neighbours compete.",
        fact: "no two neighbouring sources still compete",
    },
    guarantees: &[&SURVIVORS_APART],
    code: &[(0, "through the selectors and the SSF:"), (1, HELLO), (1, GIVE_UP), (0, ISSUE)],
    paper: "Section 6, BTD_Traversals, stage 1",
    departure: "The paper shows only that good selectors exist. Here they are drawn by a hash, and the \
                SSF follows to make sure.",
};

impl Narrate<Plan> for Action {
    fn narrate(self, now: &Now<Plan>) -> Reason {
        match self {
            Self::SaysHello(source) => Reason::by(HELLO)
                .does("says hello, with its label")
                .caption("competes")
                .what_for(
                    "Each source wants to start the tree that will carry the rumours. Two \
                     neighbours doing so could jam each other, so the larger gives up.",
                )
                .because("It is a source and has heard no smaller label, so it still competes.")
                .repeats(source.next_hello(now.plan, 0) != Some(now.round)),
            Self::GivesUp { smaller } => {
                Reason::by(GIVE_UP).does(format!("give[s|] up, as {smaller} is the smaller label"))
            }
            Self::IssuesToken => Reason::by(ISSUE)
                .does("[issues|each issue] a token, numbered with its own label")
                .caption("issues a token")
                .what_for(
                    "A token is the right to speak. Passing it around grows a tree for the \
                     rumours, with few nodes transmitting at once.",
                )
                .because("[It|Each] is a source, and heard no smaller source in stage 1.")
                .turn("This is the last round of stage 1, whose length all nodes know."),
        }
    }
}
