// Every other box shares a turn. A listener between two of them hears neither.
fn knows() { "own-position" }
fn rounds(all) { (all.n + all.k) * 4 }

fn start(me) {
    #{ turn: 2 * (me.box[0] & 1) + (me.box[1] & 1), sent: 0 }
}

fn transmit(now) {
    if now.round % 4 == this.turn && this.sent < now.held.len() {
        this.sent += 1;
        #{ kind: "news", rumour: now.held[this.sent - 1] }
    }
}
