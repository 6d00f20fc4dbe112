// Each label has a round of every frame to itself.
fn knows() { "own-label" }
fn rounds(all) { all.n * all.max_label }
fn start(me) { #{ label: me.label } }

fn transmit(now) {
    if (now.round - 1) % now.max_label + 1 == this.label {
        #{ kind: "news", rumour: now.held[0] }
    }
}
