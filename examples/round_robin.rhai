// Each label has a round of every frame to itself.
fn knows() { "own-label" }
fn rounds(all) { (all.n + all.k) * all.max_label }
fn start(me) { #{ label: me.label, sent: 0 } }

fn transmit(now) {
    let turn = (now.round - 1) % now.max_label + 1;
    if turn == this.label && this.sent < now.held.len() {
        this.sent += 1;
        let oldest = now.held[this.sent - 1];
        #{ kind: "flood", rumour: oldest }
    }
}
