// Round robin with a queue: the oldest rumour that it has not sent.
fn knows() { "own-label" }
fn rounds(all) { (all.n + all.k) * all.max_label }
fn start(me) { #{ label: me.label, sent: 0 } }

fn transmit(now) {
    let is_my_turn = (now.round - 1) % now.max_label + 1 == this.label;
    if is_my_turn && this.sent < now.held.len() {
        this.sent += 1;
        #{ kind: "news", rumour: now.held[this.sent - 1] }
    }
}
