// Odd and even labels take turns. Two relays may well both be even.
fn knows() { "own-label" }
fn rounds(all) { 4 * all.n }
fn start(me) { #{ label: me.label } }

fn transmit(now) {
    if now.round % 2 == this.label % 2 {
        #{ kind: "news", rumour: now.held[0] }
    }
}
