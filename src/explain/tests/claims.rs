//! Each kind of sentence, with what the trace must show for it to be true.

use super::truth::{Case, Said};

/// A phrase in which `#` stands for a number or a list, and the test of it.
pub type Claim = (&'static str, fn(&Case) -> bool);

fn names(said: &Said, kind: &str, to: u64) -> bool {
    said.kind == kind && said.word("to") == Some(to)
}

fn has_token(said: &Said, token: u64) -> bool {
    said.word("token") == Some(token)
}

/// Whether it sends this now, with the addressee and the token at these places in the phrase.
fn sends(case: &Case, kind: &str, to: usize, token: Option<usize>) -> bool {
    let sent = case.sends();
    names(sent, kind, case.n(to)) && token.is_none_or(|token| has_token(sent, case.n(token)))
}

fn was_sent(case: &Case, kind: &str, from: usize) -> bool {
    case.heard().any(|said| names(said, kind, case.who) && said.from == case.n(from))
}

fn serves_least(case: &Case) -> bool {
    let least = case.heard().filter_map(|said| said.word("token")).min();
    least
        == case
            .heard()
            .rfind(|said| said.word("to") == Some(case.who) && said.word("token") <= least)
            .and_then(|said| said.word("token"))
}

fn no_listener_served_a_larger_token(case: &Case) -> bool {
    let token = case.sends().word("token");
    let knew = |&node: &u64| {
        case.heard_by(node).any(|said| {
            said.round < case.round && said.word("token").is_some() && said.word("token") <= token
        })
    };
    let issued = |node: &u64| Some(*node) <= token && case.tokens().contains(node);
    case.listeners().iter().all(|node| knew(node) || issued(node))
}

pub static CLAIMS: &[Claim] = &[
    // The radio
    ("Heard by node #", |c| c.listeners() == c.list(0)),
    ("Heard by nodes #", |c| c.listeners() == c.list(0)),
    ("Nobody hears it", |c| c.listeners().is_empty() && !c.neighbours(c.who).is_empty()),
    ("# nodes in range miss it", |c| {
        c.neighbours(c.actor).len() - c.listeners().len() == c.n(0) as usize
    }),
    ("it, being busy", |c| c.misses() && c.transmits(c.who)),
    ("drowned out by node", |c| {
        c.misses() && c.all(1).iter().all(|&other| other != c.actor && c.transmits(other))
    }),
    ("Node # does not get it this time", |c| {
        c.said_by(c.actor).word("to") == Some(c.who) && c.misses()
    }),
    ("# also transmit", |c| c.transmits(c.who)),
    ("Nobody transmits", |c| c.is_silent()),
    ("This round is for node", |c| {
        c.all(0).iter().all(|&node| c.exists(node) && !c.transmits(node))
    }),
    ("that have this round hold node", |c| c.all(0).iter().all(|&node| c.exists(node))),
    ("label # this round", |c| c.n(0) == c.who),
    ("this round is label #", |c| c.n(0) == c.who),
    ("gives label #", |c| c.n(0) == c.who),
    ("# wake", |c| c.heard().count() == 1 && c.hears().is_some() && !c.is_source(c.who)),
    ("rumour #.", |c| c.rumour_in_the_air() == Some(c.n(0))),
    ("# learn rumour #", |c| c.heard().filter(|said| said.rumour == Some(c.n(1))).count() == 1),
    ("# learns rumour #", |c| c.heard().filter(|said| said.rumour == Some(c.n(1))).count() == 1),
    ("its listeners have the rumour already", |c| {
        c.rumour_in_the_air().is_some() && c.listeners().iter().all(|&node| !c.learns(node))
    }),
    ("No news", |c| {
        let wakes = |node: u64| !c.is_source(node) && c.heard_by(node).count() == 1;
        c.listeners().iter().all(|&node| !c.learns(node) && !wakes(node))
            && (c.sends().kind != "echo" || no_listener_served_a_larger_token(c))
    }),
    ("rumour # is the oldest that it has not yet passed on", |c| {
        c.sends().rumour == Some(c.n(0))
            && c.sent().filter(|said| said.kind == "push" && said.rumour == Some(c.n(0))).count()
                == 1
    }),
    ("Rumour # is the oldest", |c| {
        c.sent().filter(|said| said.rumour == Some(c.n(0))).count() == 1
    }),
    ("Rumour # was its oldest", |c| c.sends().rumour == Some(c.n(0))),
    ("Rumour # was the newest", |c| c.sends().rumour == Some(c.n(0))),
    ("rumour # is next", |c| c.sends().rumour == Some(c.n(0))),
    ("The rumour started at node #", |c| {
        c.own_rumours(c.n(0)).contains(&c.rumour_in_the_air().unwrap())
    }),
    ("It has sent this before", |c| {
        let now = c.sends();
        c.sent().any(|said| {
            said.round < c.round
                && (&said.kind, said.rumour, &said.body) == (&now.kind, now.rumour, &now.body)
        })
    }),
    ("it, and still lack", |c| {
        let rumour = c.rumour_in_the_air();
        c.misses()
            && c.heard().all(|said| said.rumour != rumour)
            && !c.own_rumours(c.who).contains(&rumour.unwrap())
    }),
    ("# in the same box ha", |c| c.transmits(c.who) && c.are_mates()),
    // Causes
    ("round #, while node # was", |c| c.sent_by(c.n(1)).any(|said| said.round == c.n(0))),
    ("Token # will die by the end of this handover", |c| {
        let token = Some(c.n(0));
        c.future()
            .filter(|said| said.word("token") == token)
            .all(|said| said.body == c.sends().body && said.from == c.who)
    }),
    (" # uninformed", |c| c.list(0).iter().all(|&node| !c.holds_all(node))),
    ("ode # missed node # in round #", |c| c.missed(c.n(0), c.n(1), c.n(2)).is_some()),
    ("which lost the smallest token, #", |c| c.n(0) == c.tokens()[0]),
    ("ode # missed rumour # from node # in round #, and never heard it again", |c| {
        let lost = c.missed(c.n(0), c.n(2), c.n(3)).is_some_and(|said| said.rumour == Some(c.n(1)));
        lost && c.heard_by(c.n(0)).all(|said| said.rumour != Some(c.n(1)))
    }),
    ("It concerns node", |c| c.all(0).iter().all(|&node| c.exists(node))),
    // Tokens
    ("# says hello", |c| c.sends().kind == "hello"),
    ("has heard no smaller label, so", |c| c.heard().all(|said| said.from > c.who)),
    ("up, as # is the smaller label", |c| {
        c.hears().is_some_and(|said| said.from == c.n(0)) && c.n(0) < c.who && c.is_source(c.who)
    }),
    ("a token, numbered with", |c| c.is_source(c.who) && c.heard().all(|said| said.from > c.who)),
    ("asks node # to join token #", |c| sends(c, "check", 0, Some(1))),
    ("It holds token #, and node # has the least", |c| sends(c, "check", 1, Some(0))),
    ("replies yes to node #", |c| sends(c, "reply", 0, None) && was_sent(c, "check", 0)),
    ("just joined token #'s tree under node #", |c| sends(c, "reply", 1, Some(0))),
    ("passes token # to its child, node #", |c| {
        let is_child = c.heard().any(|said| names(said, "reply", c.who) && said.from == c.n(1));
        is_child && (sends(c, "token", 1, Some(0)) || sends(c, "walk", 1, Some(0)))
    }),
    ("returns token # to its parent, node #", |c| {
        was_sent(c, "token", 1) && (sends(c, "token", 1, Some(0)) || sends(c, "walk", 1, Some(0)))
    }),
    ("and node # is next to visit", |c| sends(c, "token", 0, None)),
    ("Node # is the next child", |c| c.said_by(c.actor).word("to") == Some(c.n(0))),
    ("echoes the number of token #", |c| c.sends().kind == "echo" && has_token(c.sends(), c.n(0))),
    ("Node # has passed it token #", |c| was_sent(&c.of_actor(), "token", 0)),
    ("Node # has asked it to join token #", |c| was_sent(&c.of_actor(), "check", 0)),
    ("It has node #'s reply", |c| was_sent(c, "reply", 0)),
    ("# will take it", |c| c.hears().is_some_and(|said| names(said, "token", c.who))),
    ("# will join", |c| c.hears().is_some_and(|said| names(said, "check", c.who))),
    ("learns that node # has joined", |c| {
        c.hears().is_some_and(|said| names(said, "reply", c.who) && said.from == c.n(0))
    }),
    ("not to ask node #", |c| {
        c.hears().is_some_and(|said| {
            names(said, "check", c.n(0)) || (said.kind == "reply" && said.from == c.n(0))
        })
    }),
    ("token #, the first that", |c| c.heard().filter_map(|said| said.word("token")).eq([c.n(0)])),
    ("token # to serve the smaller token #", |c| {
        c.n(1) < c.n(0) && c.hears().is_some_and(|said| has_token(said, c.n(1)))
    }),
    ("it, as it serves the smaller token #", |c| {
        c.knows_token(c.n(0)) && c.hears().unwrap().word("token") > Some(c.n(0))
    }),
    ("it, as they serve the smaller token #", |c| {
        c.knows_token(c.n(0)) && c.hears().unwrap().word("token") > Some(c.n(0))
    }),
    ("joins token #'s tree, under node #", |c| {
        let checks =
            c.heard().filter(|said| names(said, "check", c.who) && has_token(said, c.n(0)));
        Vec::from_iter(checks.map(|said| said.from == c.n(1))).iter().all(|&is_first| is_first)
            && was_sent(c, "check", 1)
    }),
    ("takes node # as its parent in token #'s tree, in place of node #", |c| {
        was_sent(c, "check", 0) && was_sent(c, "check", 2)
    }),
    ("was asked to join by node #, and has heard of no smaller", |c| {
        was_sent(&c.of_actor(), "check", 0) && serves_least(&c.of_actor())
    }),
    ("has not moved from node #", |c| was_sent(c, "check", 0)),
    ("counts node # as its child", |c| was_sent(c, "reply", 0)),
    ("has node #'s yes, and has heard of no smaller", |c| {
        was_sent(&c.of_actor(), "reply", 0) && serves_least(&c.of_actor())
    }),
    ("takes token #", |c| {
        c.heard().any(|said| names(said, "token", c.who) && has_token(said, c.n(0)))
    }),
    ("was passed it by node #, and has heard of no smaller", |c| {
        was_sent(&c.of_actor(), "token", 0) && serves_least(&c.of_actor())
    }),
    ("it will ask node #", |c| c.neighbours(c.who).contains(&c.n(0))),
    ("the token goes to node # next", |c| c.neighbours(c.who).contains(&c.n(0))),
    ("Token # dies at node #", |c| c.is_never_sent_again(c.n(0))),
    ("Token # is lost: its message never reached node #", |c| c.is_never_sent_again(c.n(0))),
    ("left to send token #", |c| c.is_never_sent_again(c.n(0))),
    ("Node # heard of the smaller token # in round #", |c| {
        c.heard().find(|said| has_token(said, c.n(1))).is_some_and(|said| said.round == c.n(2))
    }),
    ("Node # hears of the smaller token #", |c| {
        c.heard().find(|said| has_token(said, c.n(1))).is_some_and(|said| said.round == c.round)
    }),
    ("Node # knows of the smaller token #", |c| c.knows_token(c.n(1))),
    ("So it drops token #", |c| c.is_never_sent_again(c.n(0))),
    ("does not act on node #'s message for token #", |c| {
        c.sent_by(c.n(0)).any(|said| said.word("to") == Some(c.who) && has_token(said, c.n(1)))
    }),
    ("Node # issued the smaller token # itself", |c| c.n(0) == c.n(1)),
    ("Node # never heard node #'s message, last sent in round #", |c| {
        let lost = c.missed(c.n(0), c.n(1), c.n(2));
        lost.is_some_and(|lost| {
            lost.word("to") == Some(c.who)
                && c.heard().all(|said| {
                    (said.from, &said.body, &said.kind) != (lost.from, &lost.body, &lost.kind)
                })
        })
    }),
    ("Only token # is left", |c| c.tokens().contains(&c.n(0))),
    ("Tokens # are left", |c| c.list(0).iter().all(|token| c.tokens().contains(token))),
    ("# takes the token", |c| c.hears().is_some_and(|said| names(said, "walk", c.who))),
    ("counts itself, which makes #", |c| c.hears().unwrap().word("nodes") == Some(c.n(0) - 1)),
    ("has met # so far", |c| c.sends().word("nodes") == Some(c.n(0))),
    ("the count of # nodes", |c| c.sends().word("nodes") == Some(c.n(0))),
    ("# is the root and has no child left", |c| {
        c.hears().is_some_and(|said| has_token(said, c.who))
    }),
    ("hands rumour # to its parent, node #", |c| {
        sends(c, "pull", 1, None) && c.sends().rumour == Some(c.n(0))
    }),
    // Boxes
    ("Its neighbour, node #, is in the box to the", |c| {
        c.neighbours(c.who).contains(&c.n(0)) && !c.in_one_box(c.who, c.n(0))
    }),
    ("It is alone in its box", |c| {
        c.neighbours(c.who).iter().all(|&other| !c.in_one_box(other, c.who))
    }),
    ("picks node #", |c| sends(c, "pick", 0, None)),
    ("# heard no rival, and says that it picks nobody", |c| {
        c.sends().kind == "pick" && c.sends().word("to").is_none()
    }),
    ("Node # is the nearest rival whose hello", |c| {
        c.heard_by(c.actor).any(|said| said.kind == "hello" && said.from == c.n(0))
    }),
    ("node # as its nearest rival", |c| {
        c.hears().is_some_and(|said| said.kind == "hello" && said.from == c.n(0)) && c.are_mates()
    }),
    ("node # as their nearest rival", |c| {
        c.hears().is_some_and(|said| said.kind == "hello" && said.from == c.n(0)) && c.are_mates()
    }),
    ("with the nearest rival that", |c| {
        c.heard().any(|said| said.kind == "hello" && said.from != c.actor)
    }),
    ("has not picked node #", |c| was_sent(c, "pick", 0)),
    ("it and node # are a pair", |c| was_sent(c, "pick", 0) && c.are_mates()),
    ("It and node # picked each other", |c| {
        was_sent(c, "pick", 0) && c.sent().any(|said| names(said, "pick", c.n(0)))
    }),
    ("has paired with node #, and retires", |c| {
        c.n(0) < c.who && was_sent(c, "pick", 0) && c.sent().any(|said| names(said, "pick", c.n(0)))
    }),
    ("under node #.", |c| c.heard().any(|said| said.from == c.n(0))),
    ("and adopts node", |c| {
        c.all(1).iter().all(|&child| c.who < child && c.heard().any(|said| said.from == child))
    }),
    ("# says its label, to beat", |c| c.sends().kind == "contest"),
    ("node # as a rival", |c| {
        c.hears().is_some_and(|said| said.kind == "contest" && said.from == c.n(0)) && c.are_mates()
    }),
    ("heard a smaller label in its own square", |c| {
        c.heard().any(|said| said.kind == "contest" && said.from < c.who)
    }),
    ("out of the election", |c| {
        let loses_to = |said: &Said| match &*said.kind {
            "contest" => said.from < c.who,
            kind => kind == "elected",
        };
        c.heard().any(|said| loses_to(said) && c.in_one_box(said.from, c.who))
    }),
    ("It has a neighbour that way", |c| {
        c.neighbours(c.who).iter().any(|&other| !c.in_one_box(other, c.who))
    }),
    ("on to the next pairing step", |c| {
        c.heard().any(|said| names(said, "pick", c.who) && said.from > c.who)
    }),
    ("for a tournament", |c| c.sent().any(|said| said.kind == "pick")),
    ("# tells its box that it has won", |c| c.sends().kind == "elected"),
    ("# tells its box to get to work", |c| c.sends().kind == "wake"),
    ("box is to elect its senders", |c| c.are_mates()),
    ("# has the least label in the box", |c| {
        c.neighbours(c.who).iter().all(|&other| other > c.who || !c.in_one_box(other, c.who))
    }),
    ("# gives itself the first turn", |c| names(c.sends(), "call", c.who)),
    ("calls node #", |c| sends(c, "call", 0, None)),
    ("node # is the next node of its tree", |c| sends(c, "call", 0, None)),
    ("no answer to its last call to node #", |c| {
        let call = c.sent().filter(|said| said.kind == "call").nth_back(1).unwrap();
        names(call, "call", c.n(0))
            && c.heard().all(|said| {
                said.round < call.round || (said.from, &*said.kind) != (c.n(0), "answer")
            })
    }),
    ("# will answer in the next slot", |c| names(c.said_by(c.actor), "call", c.who)),
    ("# answers", |c| c.sends().kind == "answer"),
    ("Its root, node #, called it", |c| was_sent(c, "call", 0)),
    ("as every answer points to", |c| {
        c.all(1).iter().all(|&named| {
            ["first_child", "next_sibling"]
                .iter()
                .any(|word| c.said_by(c.actor).word(word) == Some(named))
        })
    }),
    ("node # as a neighbour", |c| c.hears().is_some_and(|said| said.from == c.n(0))),
    ("# becomes a root", |c| c.heard().count() > 0),
    ("# become roots", |c| c.heard().count() > 0),
    ("the leader", |c| {
        c.heard()
            .all(|said| said.kind == "push" || said.from > c.who || !c.in_one_box(said.from, c.who))
    }),
    ("in favour of node #, the smaller label", |c| {
        c.n(0) == c.actor && c.actor < c.who && c.are_mates()
    }),
    ("names node # as its receiver", |c| sends(c, "sender", 0, None)),
    ("node # has the least label of the neighbours that it knows there", |c| {
        sends(c, "sender", 0, None)
    }),
    ("# becomes a sender", |c| c.sends().kind == "sender"),
    ("joins the backbone, by an edge from node #", |c| {
        let named = c.heard().filter(|said| names(said, "sender", c.who));
        named.map(|said| said.from).eq([c.n(0)]) && c.sent().all(|said| said.kind != "sender")
    }),
    ("already, and gains an edge from node #", |c| {
        c.hears().is_some_and(|said| names(said, "sender", c.who) && said.from == c.n(0))
    }),
    ("# tells its box that it is a receiver", |c| c.sends().kind == "receiver"),
    ("Node #, the sender of another box, named it", |c| was_sent(&c.of_actor(), "sender", 0)),
    ("box-mate # is in the backbone", |c| c.n(0) == c.actor && c.are_mates()),
    ("Now the backbone is complete", |c| {
        c.future().all(|said| said.kind != "sender" && said.kind != "receiver")
    }),
    ("Now every node has answered", |c| {
        c.everyone(|node| c.sent_by(node).any(|said| said.word("directions").is_some()))
    }),
    ("Now every node holds every rumour", |c| c.everyone(|node| c.holds_all(node))),
];
