// A node speaks by chance, and less often in a crowd.
fn knows() { "neighbour-labels" }
fn rounds(all) { 10 * all.n * all.k }

fn start(me) {
    #{ chance: 1.0 / (me.neighbours.len() + 1) }
}

fn transmit(now) {
    if coin(this.chance) {
        let any = random(now.held.len());
        #{ kind: "gossip", rumour: now.held[any] }
    }
}
