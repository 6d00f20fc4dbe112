use std::sync::Arc;

use super::*;
use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::tests::mutated;
use crate::scenario::{self, Overrides, Scenario};
use crate::sim::protocols::{ROUND_ROBIN, SSF_FLOOD};
use crate::sim::run::history::Recorder;
use crate::sim::run::journal::ScriptError;
use crate::sim::run::simulation::Simulation;
use crate::sim::tests::{airs, broken_names, finished, stations};

/// As the manual has it.
pub fn round_robin() -> &'static str {
    let manual: &str = include_str!("../../../docs/adding-a-protocol.md");
    manual.split("```").nth(1).unwrap().trim_start_matches("rust\n")
}

/// Node 1 has two rumours and node 3 has one. Node 4 is two hops from node 2.
fn row(script: &str) -> Scenario {
    let places = [(1, 0.1, 0.1), (2, 0.9, 0.1), (3, 1.7, 0.1), (4, 2.5, 0.1)];
    let stations = stations(&places, &[1, 1, 3]);
    Scenario { stations, ..Scenario::blank(&SCRIPT) }.with_script(&script.into())
}

fn generated(seed: u64, script: &str) -> Scenario {
    let shape = [Shape::Uniform, Shape::Line, Shape::Clusters][seed as usize % 3];
    let recipe = Recipe { shape, nodes: 6 + seed as usize, seed, rumours: 3 };
    recipe.generate(&Overrides::default()).unwrap().scenario.with_script(&script.into())
}

fn run(scenario: &Scenario) -> Box<dyn Simulation> {
    finished(&scenario.setup().unwrap())
}

/// `body` is on line 5.
fn transmitting(knows: &str, body: &str) -> String {
    format!(
        "fn knows() {{ \"{knows}\" }}\nfn rounds(all) {{ 1 }}\nfn start(me) {{ #{{ me: me, seen: 0 }} }}\n\
         fn transmit(now) {{\n{body}\n}}"
    )
}

fn error_of(script: &str) -> ScriptError {
    let run = run(&row(script));
    assert_eq!(broken_names(&*run), ["script-runs"], "{script}");
    *run.journal().script_error.clone().unwrap()
}

/// As the inspector shows what node 1 makes of the expression, or else the error.
fn value_of(knows: &str, expression: &str) -> String {
    let body: String = format!("if now.label == 1 {{ this.seen = {{ {expression} }}; }}");
    let run = run(&row(&transmitting(knows, &body)));
    let seen = run.inspect(0).variables.into_iter().find(|row| row.0 == "seen").unwrap().1;
    run.journal().script_error.as_ref().map_or(seen, |error| error.cause.clone())
}

#[test]
fn scripts_make_the_same_runs_as_the_built_in_floods() {
    let selective: &str = include_str!("../../../assets/homework/solutions/4-wide-labels.rhai");
    let radio = |scenario: &Scenario| {
        let rounds = airs(&scenario.setup().unwrap()).into_iter().map(|(round, air)| {
            let sent = air.transmissions.iter().map(|sent| (sent.sender, sent.rumour));
            (round, Vec::from_iter(sent), air.receptions.clone())
        });
        (Vec::from_iter(rounds.filter(|round| !round.1.is_empty())), run(scenario).round())
    };
    for seed in 0..9 {
        for script in [round_robin(), TEMPLATES[1].1, TEMPLATES[3].1] {
            let own: Scenario = generated(seed, script);
            assert_eq!(radio(&own), radio(&Scenario { protocol: &ROUND_ROBIN, ..own.clone() }));
        }
        let mut own: Scenario = generated(seed, selective);
        own.constants.max_label = Some(65_536);
        assert_eq!(radio(&own), radio(&Scenario { protocol: &SSF_FLOOD, ..own.clone() }));
    }
}

#[test]
fn a_mistake_is_told_with_its_line_node_and_round() {
    let late: String = round_robin().replace("this.sent - 1", "this.sent + now.round / 3 - 1");
    let told: String = error_of(&late).to_string();
    assert!(
        told.starts_with("line 8, node 4, round 4: there is no item 1 in a list of 1"),
        "{told}"
    );
    for (from, to, line, words) in [
        ("this.sent += 1;", "this.sent += 1", 7, "expecting ';'"),
        ("this.sent <", "this.snet <", 6, "no field `snet`"),
        ("this.label", "label", 6, "no `label` here"),
        ("now.round", "now.rond", 6, "have no `rond`"),
        (".len()", ".size()", 6, "no `size (array)`"),
        ("\"own-label\"", "\"everything\"", 1, "choose from own-label, "),
        ("fn transmit(now)", "fn transmit()", 5, "needs `fn transmit(now)`"),
        ("(all.n + all.k)", "0.5", 2, "whole number from 0"),
        ("(all.n + all.k)", "all.label", 2, "not the same for all nodes"),
        ("label: me.label", "label: this.label", 3, "no `this` here"),
        ("label: me.label", "label: me.held", 3, "only `now` has `held`"),
        ("kind: \"flood\",", "", 5, "needs a `kind`"),
        ("\"flood\"", "\"<b>\"", 5, "plain letters"),
        ("kind:", "list: [1], kind:", 5, "`list` is a value of type array"),
        ("kind:", "x: 0.0 / 0.0, kind:", 5, "`x` is a value of type float"),
        (
            "#{ kind: \"flood\", rumour: now.held[this.sent - 1] }",
            "now.held[0]",
            5,
            "gives a value of type rumour",
        ),
        ("% now.max_label", "% 0", 6, "division by zero"),
        ("fn transmit", "fn recieve(now, from, message) {}\nfn transmit", 5, "is it `receive`?"),
        ("fn transmit", "fn next_turn(now) { 1 }\nfn transmit", 5, "not a later one"),
    ] {
        let error: ScriptError = error_of(&round_robin().replace(from, to));
        assert!(error.line == Some(line) && error.cause.contains(words), "{to}: {error}");
    }
    assert_eq!(error_of("").to_string(), "the script needs `fn knows()`");
}

#[test]
fn every_limit_stops_the_run_and_says_which_it_is() {
    let numbers: String = (0..13).map(|number| format!("n{number}: 1, ")).collect();
    let nested: String = format!("{}1{}", "(".repeat(500), ")".repeat(500));
    let deep: String = format!("fn f(x) {{ {}f(x){} }}", "[".repeat(10), "]".repeat(10));
    for (body, words) in [
        ("loop {}", "a loop may never end"),
        ("loop { try { loop {} } catch {} }", "a loop may never end"),
        ("let a = []; a.pad(2000, 1); loop { let b = a; }", "a loop may never end"),
        ("loop { family(4000000000, 9000); }", "a loop may never end"),
        (
            "this.a = []; this.a.pad(900, #{ x: 1 }); for i in 0..2000 { this.b = this.a; }",
            "a loop may never end",
        ),
        (
            "let s = \"a\"; for i in 0..10 { s += s; } for i in 0..1500 { this[s + i] = 0; }",
            "a loop may never end",
        ),
        ("transmit(now)", "over 16 deep"),
        (&format!("f(1) }} {deep} fn g() {{"), "over 16 deep"),
        (&nested, "nested too deep"),
        ("let a = [1]; loop { a += a; }", "grown past 2,000 items"),
        ("let a = []; loop { a = [a, a]; }", "grown past 2,000 items"),
        ("let s = \"a\"; loop { s += s; }", "2,000 letters"),
        ("let s = \"a\"; loop { s = `${s}${s}`; }", "2,000 letters"),
        ("loop { this.a = this; this.b = this; }", "grown past 2,000 items"),
        ("[].pad(1000000000, 0)", "may be at most 2000"),
        ("let a = []; a.pad(2000, 0); [].pad(2000, a)", "size in bytes"),
        ("this.seen = []; this.seen.pad(500, #{});", "state has grown past 65,536 bytes"),
        (&format!("#{{ {numbers} kind: \"x\" }}"), "holds 12 numbers, not 13"),
        (&" ".repeat(MAX_SCRIPT_LETTERS), "at most 20,000 characters"),
    ] {
        let error: ScriptError = error_of(&transmitting("own-label", body));
        assert!(error.cause.contains(words), "{body}: {error}");
    }
    for place in ["fn knows() {", "fn rounds(all) {", "fn start(me) {"] {
        let script: String = round_robin().replace(place, &format!("{place} loop {{}}"));
        assert!(error_of(&script).cause.contains("never end"), "{place}");
    }
    assert!(error_of(&format!("loop {{}}\n{}", round_robin())).cause.contains("never end"));
    assert!(
        error_of(&format!("const C = coin(0.5);\n{}", round_robin())).cause.contains("only a node")
    );
    assert_eq!(error_of(&transmitting("own-label", "\n\nloop { this.seen += 1; }")).line, Some(7));
    let busy: String =
        transmitting("own-label", "for i in 0..50000 {}").replace("{ 1 }", "{ 1000000000 }");
    assert!(error_of(&busy).cause.contains("used up its 2,000,000"));
    let laden: String = transmitting("own-label", "")
        .replace("{ 1 }", "{ 1000000000 }")
        .replace("#{ me: me, seen: 0 }", "let a = []; a.pad(2000, 0); #{ a: a }");
    assert!(error_of(&laden).round < 20_000);
}

#[test]
fn an_endless_loop_is_run_by_one_node_only_and_leaves_the_next_run_alone() {
    let endless: String = round_robin().replace("fn start(me) {", "fn start(me) { loop {}");
    let [few, many] = [0, 90].map(|seed| run(&generated(seed, &endless)).work());
    assert!(many < few + 100, "{few} {many}");
    assert!(run(&row(round_robin())).journal().informed_at.is_some());
}

#[test]
fn nothing_outside_the_run_can_be_reached() {
    for body in [
        "import \"secret\" as s;",
        "eval(\"1\")",
        "timestamp()",
        "sleep(5)",
        "open_file(\"x\")",
        "Fn(\"transmit\").call(now)",
        "let f = transmit; f.curry(f)",
        "let f = transmit; curry(f, f)",
        "let f = |x| x;",
        "2.0 ** 0.3",
        "sin(1.0)",
    ] {
        let error: ScriptError = error_of(&transmitting("map", &format!("{body}; ()")));
        assert_eq!(error.line, Some(5), "{body}: {error}");
    }
    // A constant is the same for every node, and none can leave a note in it.
    let shared: String = transmitting("own-label", "NOTES.push(1);") + "\nconst NOTES = [];";
    assert!(error_of(&shared).cause.contains("constant"));
}

#[test]
fn a_rumour_cannot_be_made_ordered_or_read() {
    let pair: &str = "let a = now.held[0]; let b = now.held[1];";
    let with = |expression: &str| value_of("map", &format!("{pair} {expression}"));
    assert_eq!(
        with("[a == a, a == b, a != b, b in now.held, a == ()]"),
        "[true, false, true, true, false]"
    );
    assert_eq!(with("[b, a]"), "[rumour 1, rumour 0]");
    // Whatever a script does with two rumours, it learns the same when they change places.
    for probe in [
        "a < b",
        "a >= b",
        "a - b",
        "max(a, b) == a",
        "a == 0",
        "a < 1",
        "a + 1",
        "`${a}`",
        "\"\" + a",
        "a.to_string()",
        "a.to_debug()",
        "[a].to_string()",
        "#{ r: a }.to_json()",
        "a.to_int()",
        "a.to_hex()",
        "type_of(a)",
        "a.tag",
        "a[0]",
        "[5, 6][a]",
        "a.bits",
        "let m = #{}; m[a] = 1; m",
        "switch a { 0 => 1, 1 => 2, _ => 3 }",
        "let l = [a, b]; l.sort(); l[0] == a",
        "[a, b].order()[0] == a",
        "let e = 0; try { a + 1 } catch (x) { e = x.to_string() } e",
        "let e = 0; try { throw a } catch (x) { e = `${x}` } e",
    ] {
        let swapped: String = with(&format!("let c = a; a = b; b = c; {probe}"));
        let same: String = with(&format!("let c = a; a = a; b = b; {probe}"));
        assert_eq!(same, swapped, "{probe}");
    }
    for (message, words) in [
        ("rumour: 2", "one of those in `now.held`"),
        ("rumour: now.held", "one of those in `now.held`"),
        ("second: now.held[0]", "only numbers, but `second`"),
    ] {
        let error = error_of(&transmitting("map", &format!("#{{ kind: \"x\", {message} }}")));
        assert!(error.cause.contains(words), "{error}");
    }
}

#[test]
fn a_node_knows_what_its_setting_says_and_no_more() {
    // Each with its value, and whether each of the five settings has it.
    for (expression, value, settings) in [
        ("[now.n, now.k, now.max_label, this.me.label]", "[4, 3, 4, 1]", "yyyyy"),
        ("now.neighbours", "[2]", "-y-yy"),
        ("[now.x == now.y, now.box, now.box_turn]", "[true, [0, 0], 0]", "--yyy"),
        ("floor(now.node(2).x * 4.0)", "3", "---yy"),
        ("now.node(2).box_turn == now.dilution", "true", "---yy"),
        ("[now.diameter, now.max_degree]", "[3, 2]", "---yy"),
        ("now.node(3).box", "[2, 0]", "----y"),
        ("now.node(2).neighbours", "[1, 3]", "----y"),
        ("now.node(2).node(3).box", "[2, 0]", "----y"),
        ("now.nodes", "[1, 2, 3, 4]", "----y"),
        ("now[\"box\"]", "[0, 0]", "-----"),
        ("now.node(3).held", "[rumour 2]", "-----"),
    ] {
        let has =
            |sight: Sight| if value_of(sight.name(), expression) == value { 'y' } else { '-' };
        assert_eq!(String::from_iter(Sight::ALL.map(has)), settings, "{expression}");
    }
    for sight in Sight::ALL {
        assert_eq!(row(&transmitting(sight.name(), "")).setup().unwrap().protocol.sight, sight);
    }
}

#[test]
fn a_message_arrives_whole_and_constants_reach_every_function() {
    let script: String = transmitting("own-label", "print(`I am ${now.label}.`); hello()")
        + "\nconst TO = 2; fn hello() { #{ kind: \"hello\", to: TO, x: 0.5, ok: true } }
           fn receive(now, from, message) { this.seen = [from, message]; }";
    let mut run = row(&script).setup().unwrap().start();
    run.watch_to(1);
    let sent = &run.air().transmissions[0];
    assert_eq!(
        (&*sent.kind, sent.addressee(), &*sent.reason.because),
        ("hello", Some(2), "I am 1.")
    );
    let heard: &str = "[3, #{kind: \"hello\", ok: true, rumour: (), to: 2, x: 0.5}]";
    assert!(run.inspect(3).variables.contains(&("seen".to_owned(), heard.to_owned())));
}

#[test]
fn the_seed_alone_decides_the_coins_on_any_thread() {
    let mut scenario: Scenario = generated(3, TEMPLATES[2].1);
    let setup = scenario.setup().unwrap();
    let first = airs(&setup);
    assert_eq!(first, std::thread::spawn(move || airs(&setup)).join().unwrap());
    assert!(run(&scenario).journal().has_tossed && !run(&row(round_robin())).journal().has_tossed);
    scenario.constants.random_seed = 1;
    assert_ne!(first, airs(&scenario.setup().unwrap()));
}

#[test]
fn a_seek_finds_each_node_as_the_run_left_it_up_to_an_error() {
    let script: String = TEMPLATES[2].1.replace("#{ chance:", "#{ log: [], chance:")
        + "fn receive(now, from, message) {
               if now.round % 9 == 0 { this.log.push(from); }
               if now.round > 400 { throw \"enough\"; }
           }";
    let setup = generated(12, &script).setup().unwrap();
    let mut recorder = Recorder::new(setup.start(), usize::MAX);
    while recorder.record_more() {}
    let (history, last) = (recorder.history(), recorder.history().latest().round());
    assert!(history.checkpoint_footprints().len() > 3 && (401..410).contains(&last));
    let state = |run: &dyn Simulation| {
        let nodes = Vec::from_iter(setup.network.nodes().map(|node| run.inspect(node)));
        (nodes, run.receptions().to_vec(), run.journal().script_error.clone(), run.work())
    };
    let mut cursor = history.at(0);
    for round in [last, 7, 300, 299, last - 1, last, 0, 123] {
        let mut direct = setup.start();
        direct.watch_to(round);
        history.seek(&mut cursor, round);
        assert_eq!(state(&*cursor), state(&*direct), "{round}");
    }
}

#[test]
fn any_text_is_stored_and_read_back_and_none_panics() {
    let odd: &str = "\t\"#\r\n/* ) \\ 'é' \u{202e}\n\n";
    let damaged = (0..300).map(|seed| mutated(TEMPLATES[seed % 4].1.as_bytes(), seed as u64));
    let damaged = damaged.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    for script in damaged.chain([odd.to_owned()]) {
        let scenario: Scenario = row(&script);
        let idle = Scenario { protocol: &ROUND_ROBIN, ..scenario.clone() };
        for own in [&scenario, &idle] {
            assert_eq!(scenario::read_inline(&scenario::text_of(own), 1).unwrap().scenario, *own);
        }
        let mut run = scenario.setup().unwrap().start();
        run.advance_to(50);
    }
    let by_hand: &str =
        "Scenario(version: 3, script: r#\"a\n\"b\"\"#, nodes: [(id: 1, x: 0, y: 0)])";
    let read: Scenario = scenario::read_inline(by_hand, 1).unwrap().scenario;
    assert!(read.runs_script() && read.script == Arc::from("a\n\"b\""));
}
