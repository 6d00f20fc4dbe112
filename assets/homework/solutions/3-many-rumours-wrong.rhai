// Send the newest rumour. If two come within one frame, the first is never passed on.
fn knows() { "own-label" }
fn rounds(all) { (all.n + all.k) * all.max_label }
fn start(me) { #{ label: me.label } }

fn transmit(now) {
    if (now.round - 1) % now.max_label + 1 == this.label {
        #{ kind: "news", rumour: now.held[now.held.len() - 1] }
    }
}
