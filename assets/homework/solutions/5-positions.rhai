// Boxes take turns, so nodes that are far apart share a round.
fn knows() { "own-position" }
fn rounds(all) { (all.n + all.k) * all.dilution * all.dilution }

fn start(me) {
    #{ turn: me.box_turn, slot: me.dilution * me.dilution, sent: 0 }
}

fn transmit(now) {
    let is_my_turn = (now.round - 1) % this.slot == this.turn;
    if is_my_turn && this.sent < now.held.len() {
        this.sent += 1;
        #{ kind: "news", rumour: now.held[this.sent - 1] }
    }
}
