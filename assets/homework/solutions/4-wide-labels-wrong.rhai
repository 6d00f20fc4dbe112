// Fold the labels into a frame of n rounds. Two that share a round do so for ever.
fn knows() { "own-label" }
fn rounds(all) { (all.n + all.k) * all.n }
fn start(me) { #{ turn: me.label % me.n, sent: 0 } }

fn transmit(now) {
    if now.round % now.n == this.turn && this.sent < now.held.len() {
        this.sent += 1;
        #{ kind: "news", rumour: now.held[this.sent - 1] }
    }
}
