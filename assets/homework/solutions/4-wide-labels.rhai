// A run of a selective family takes the place of a frame. With c = n, each
// node is alone in some round of it, so it repeats one rumour all through.
fn knows() { "own-label" }
fn rounds(all) { (all.n + all.k) * family(all.max_label, all.n).length }

fn start(me) {
    #{ label: me.label, turns: family(me.max_label, me.n), sent: 0, busy: 0 }
}

fn next_turn(now) {
    let next = this.turns.next(this.label, now.round);
    if next <= this.busy {
        next
    } else if this.sent < now.held.len() {
        // A new rumour must begin in the node's first round of a run.
        let length = this.turns.length;
        let first = this.turns.next(this.label, (next - 1) / length * length);
        if first == next { first } else { first + length }
    }
}

fn transmit(now) {
    if now.round > this.busy {
        let length = this.turns.length;
        this.sent += 1;
        this.busy = (now.round + length - 1) / length * length;
    }
    #{ kind: "news", rumour: now.held[this.sent - 1] }
}
