// Every node runs its own copy of this.
fn knows() { "own-label" }

// How long the schedule is.
fn rounds(all) { all.n }

// The node's state, which is `this` below.
fn start(me) { #{ label: me.label } }

// A message, or nothing. At first only sources are
// awake. Any other node wakes when it hears one.
fn transmit(now) {
    if now.round == 1 {
        #{ kind: "news", rumour: now.held[0] }
    }
}
