// Every node runs its own copy. Only the sources start awake.
fn knows() { "own-label" }

// How long the schedule is.
fn rounds(all) { all.n }

// The node's state, which is `this` below.
fn start(me) { #{ label: me.label } }

// A message, or nothing. As yet only the sources speak.
fn transmit(now) {
    if now.round == 1 {
        #{ kind: "news", rumour: now.held[0] }
    }
}
