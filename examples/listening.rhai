// Round robin that counts hops, and skips silence.
fn knows() { "own-label" }
fn rounds(all) { (all.n + all.k) * all.max_label }
fn start(me) { #{ label: me.label, sent: 0, hops: 0 } }

// When to call `transmit` next, or nothing.
fn next_turn(now) {
    if this.sent < now.held.len() {
        let frame = now.max_label;
        let later = now.round + frame;
        later - (later - this.label) % frame
    }
}

fn transmit(now) {
    let news = now.held[this.sent];
    this.sent += 1;
    print(`It has its turn, ${this.hops} hops out.`);
    #{ kind: "flood", rumour: news, hops: this.hops }
}

fn receive(now, from, message) {
    if this.sent == 0 && this.hops == 0 {
        this.hops = message.hops + 1;
    }
}
