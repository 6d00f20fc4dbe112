// Pass the rumour on once, in the round after it comes.
fn knows() { "own-label" }
fn rounds(all) { all.n }
fn start(me) { #{ has_sent: false } }

fn transmit(now) {
    if !this.has_sent {
        this.has_sent = true;
        #{ kind: "news", rumour: now.held[0] }
    }
}
