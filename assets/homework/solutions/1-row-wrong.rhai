// Speak in the round of your label. That is too early unless the labels follow the row.
fn knows() { "own-label" }
fn rounds(all) { all.n }
fn start(me) { #{ label: me.label } }

fn transmit(now) {
    if now.round == this.label {
        #{ kind: "news", rumour: now.held[0] }
    }
}
