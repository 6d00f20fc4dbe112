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
    promise: "After stage 1, no two sources that still compete are neighbours.",
};

pub static STAGE_ONE: PhaseKind = PhaseKind {
    name: "stage-1",
    title: "Stage 1",
    purpose: "Sources say their labels. One that hears a smaller label gives up, and those \
              that are left each issue a token.",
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
                .caption("hello")
                .because(
                    "It is a source and has heard no smaller label, so it still competes to issue \
                     a token. A neighbouring source with a larger label will give up on hearing it.",
                )
                .if_no_news(
                    "Nobody gives up: no larger source that still competes hears it. The sender \
                     cannot know that, so it keeps on.",
                )
                .repeats(source.next_hello(now.plan, 0) != Some(now.round)),
            Self::GivesUp { smaller } => Reason::by(GIVE_UP).does(format!(
                "give[s|] up, as {smaller} is the smaller label, and will issue no token"
            )),
            Self::IssuesToken => Reason::by(ISSUE)
                .does("[issues|each issue] a token, numbered with its own label")
                .caption("issues a token")
                .because("[It|Each] is a source, and heard no smaller source in stage 1.")
                .turn("Stage 1 has a fixed length, which all nodes know, and this is its last round.")
                .achieves(
                    "Every token will try to grow a tree over the whole network. It dies on \
                     reaching a node that knows of a smaller one.",
                ),
        }
    }
}
