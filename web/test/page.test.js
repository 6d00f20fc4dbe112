// The page in real Chromium, from a disk: `node --test web/test/page.test.js`, after web/build and cargo build.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { PAGE, PLACES, SIZE, Tab, launch, sinrlab, work } from "./browser.js";

const HOMEWORK = "assets/homework/four-settings.ron";
const AWKWARD = "</script><script>document.title='run'</script><!--";
const browser = await launch();
after(() => browser.close());

/** In a new profile. Nothing but the page itself may be asked for. */
function check(name, options, steps) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: SIZE, ...options });
    const tab = new Tab(await context.newPage());
    try {
      await steps(tab, context);
      assert.deepEqual(tab.requests.filter((url) => !/^(file:.*\.html(#|$)|blob:|data:)/.test(url)), []);
    } finally {
      await context.close();
    }
  });
}

const moved = ([x, y], right, down = 0) => [x + right, y + down];
const isUnsaved = async (tab) => (await tab.page.title()).endsWith("* - sinrlab");
const save = async (tab) => readFileSync(await tab.download(() => tab.press("Control+s")), "utf8");
const titled = (title) => readFileSync("scenarios/four-tokens.ron", "utf8").replace("Four tokens", title);

check("it plays, and the arrow key comes to a token's death", {}, async (tab) => {
  await tab.open();
  await tab.press("Space");
  await tab.says(/^Round [1-9]\d\d\./);
  await tab.press("Space", "Home", "j");
  await tab.page.keyboard.type("470");
  await tab.press("Enter");
  await tab.says(/^Round 470\./);
  for (let step = 0; step < 28 && !/dies/.test(await tab.narration()); step++) await tab.press("ArrowRight");
  assert.equal(await tab.narration(), "Round 498. Token 10 dies at node 6.");
});

check("a drag and a setting survive a reload, and another tab leaves them alone", {}, async (tab, context) => {
  await tab.open();
  const [from, to] = [PLACES.node19, moved(PLACES.node19, 0, 50)];
  await tab.drag(from, to);
  assert.ok((await isUnsaved(tab)) && (await tab.hasNodeAt(to)) && !(await tab.hasNodeAt(from)));
  const other = await new Tab(await context.newPage()).open();
  assert.doesNotMatch(await other.narration(), /Restore/);
  await other.page.close();
  await tab.press("s");
  const dragged = await save(tab);
  await tab.press("Control+a", "g");
  // Else the browser would take over the next drag, as one of a picture.
  assert.notEqual(await tab.page.evaluate(() => getSelection().type), "Range");
  assert.ok(await tab.page.$eval("canvas", (canvas) => !canvas.dispatchEvent(new DragEvent("dragstart", { cancelable: true }))));
  await tab.page.reload();
  await tab.says(/Restore your unsaved work/);
  await tab.press("Enter");
  await tab.says(/^Round 0\. Every node must learn 26 rumours/);
  const node19 = (text) => text.match(/id: 19, x: .*?, y: [-\d.]+/)[0];
  assert.equal(node19(await save(tab)), node19(dragged));
  assert.notEqual(node19(dragged), node19(titled("")));
  assert.match(await tab.page.evaluate(() => localStorage["/sinrlab/settings.ron"]), /shows_setup: true/);
});

check("on a large network, keys in quick succession all count, one by one", {}, async (tab) => {
  const file = join(work, "large.ron");
  sinrlab("generate", "uniform", "--nodes", "5000", "--protocol", "local", "--rumours", "2", "-o", file);
  await tab.open();
  await tab.pick(file);
  await tab.press("Control+f");
  await tab.page.keyboard.type("7");
  await tab.press("Enter", "g", "g", "g");
  await tab.says(/must learn 5 rumours/);
  await tab.press("Control+z");
  await tab.says(/must learn 4 rumours/);
  await tab.press("End");
  await tab.says(/and with it the run/);
  const end = await tab.narration();
  for (const key of ["ArrowLeft", "ArrowRight"]) {
    for (let step = 0; step < 3; step++) await tab.page.keyboard.press(key);
    await tab.says(key === "ArrowLeft" ? /^(?!.*with it the run)/ : /with it the run/);
  }
  assert.equal(await tab.narration(), end);
});

check("files open by picker and by drop, and a bad one is named", {}, async (tab) => {
  await tab.open();
  await tab.pick("scenarios/unanswered-check.ron");
  await tab.says(/held by nodes 3 and 4/);
  assert.ok(await tab.page.$("input[type=file]"));
  await tab.drop("mine.csv", "id,x,y,rumours\n8,0,0,1\n9,1,0,0\n");
  await tab.says(/held by node 8/);
  await tab.drop("bad.ron", "Scenario(version: 1,\nnodes: [oops])");
  await tab.says(/Nothing was opened\. bad\.ron, line 2/);
});

check("a scenario is saved as it was opened", {}, async (tab) => {
  const file = join(work, "whole.ron");
  const flags = ["--alpha", "2.7", "--dilution", "3", "--reception", "graph", "--loss", "0.1", "--crash", "2@5"];
  sinrlab("generate", "uniform", "--nodes", "9", "--protocol", "central", ...flags, "-o", file);
  const text = readFileSync(file, "utf8").replace(/(\(id: 1, .*)\),/, '$1, name: "é"),');
  assert.match(text, /name: "é"/);
  await tab.open();
  await tab.drop("mine.ron", text);
  await tab.says(/^(?!Four tokens)/, "title");
  assert.equal(await save(tab), text);
});

check("the page makes the desktop's slides", {}, async (tab) => {
  const lesson = "assets/lessons/2-sinr-and-capture.ron";
  await tab.open();
  await tab.pick(lesson);
  await tab.says(/Step 1:/);
  const fromPage = await tab.download(() => tab.click(...PLACES.beamerSlides));
  sinrlab("render", lesson, "-o", join(work, "desktop.tex"));
  const frames = (file) => readFileSync(file, "utf8").match(/\\begin\{frame\}.*/g);
  assert.deepEqual(frames(fromPage), frames(join(work, "desktop.tex")));
});

check("a GIF is made, though the page has no threads", {}, async (tab) => {
  await tab.open();
  await tab.drop("pair.csv", "id,x,y,rumours\n1,0,0,1\n2,1,0,0\n");
  await tab.says(/^pair/, "title");
  await tab.press("Control+e");
  await tab.click(PLACES.gifFormat);
  const gif = readFileSync(await tab.download(() => tab.press("Enter")), "latin1");
  // Each frame opens with a block that has its delay.
  assert.ok(gif.startsWith("GIF89a") && gif.split("\x21\xf9\x04").length > 3);
});

check("nodes are cut and pasted once, be they few or many", { permissions: ["clipboard-read", "clipboard-write"] }, async (tab) => {
  await tab.open();
  for (const nodes of ["30", "2500", "8000"]) {
    const file = join(work, "clipped.ron");
    sinrlab("generate", "uniform", "--nodes", nodes, "-o", file);
    await tab.pick(file);
    await tab.press("Control+a", "Control+x");
    await tab.says(/^$/);
    await tab.press("Control+v");
    await tab.says(/^Pasted [\d,]+ nodes\. Round 0/);
    assert.equal(await save(tab), readFileSync(file, "utf8"));
  }
});

check("a large lesson is turned, answered and restored", {}, async (tab) => {
  const file = join(work, "large.ron");
  sinrlab("generate", "uniform", "--nodes", "2500", "-o", file);
  const question = 'ask: (question: "?", choices: [Right("a"), Wrong("b")], at: Round(900))';
  const steps = `(title: "A", text: "a", scenario: ${readFileSync(file, "utf8")}), (title: "B", text: "b", at: Round(300), ${question}),
    (title: "C", text: "c", sandbox: [5, 9], ${question})`;
  await tab.open();
  await tab.drop("lesson.ron", `Lesson(version: 4, title: "Large", steps: [${steps}])`);
  for (const [key, place] of [[undefined, /^Step 1: .* Round 0\./], ["PageDown", /^Step 2: .* Round 300\./], ["Home", /^Step 2: .* Round 0\./], ["l", /^Step 2: .* Round 300\./], ["PageDown", /^Step 2: .* Round 900\./], ["Home", / Round 0\./], ["l", /^Step 2: .* Round 900\./]]) {
    if (key) await tab.press(key);
    await tab.says(place);
    await tab.page.waitForTimeout(1000);
  }
  // A question's sandbox must not come late, over its answer.
  for (const [key, place] of [["PageDown", /^Step 3: .* Nodes 5 and 9 transmit/], ["PageDown", /^Step 3: .* Round 900\. (?!Nodes 5 and 9)/], ["l", /^Step 3: .* Round 900\. (?!Nodes 5 and 9)/]]) {
    await tab.press(key);
    await tab.says(place);
    await tab.page.waitForTimeout(1000);
    assert.match(await tab.narration(), place);
  }
});

check("a homework that is handed out as a page is done there, and marked on the desktop and in the page", {}, async (tab) => {
  const page = join(work, "homework.html");
  sinrlab("render", HOMEWORK, "-o", page, "--page", PAGE);
  await tab.open(page);
  await tab.says(/Step 1: Capture.*Not yet met/);
  await tab.drag(PLACES.capture3, moved(PLACES.capture3, -65, 55));
  await tab.drag(PLACES.capture4, moved(PLACES.capture4, 65, -55));
  await tab.says(/Solved/);
  await tab.page.reload();
  await tab.says(/Step 1: Capture.*Solved/);
  await tab.press(...Array(6).fill("PageDown"));
  await tab.page.keyboard.type("Student A");
  await tab.frames();
  const handIn = await tab.download(() => tab.press("Enter"));
  const [row] = JSON.parse(sinrlab("mark", HOMEWORK, handIn, "--json")).hand_ins;
  assert.deepEqual([row.student, row.score, row.marks[0].points, row.remarks], ["Student A", 1, 1, ""]);

  await tab.open();
  await tab.pick(HOMEWORK);
  const text = readFileSync(handIn, "utf8");
  for (const [student, count] of [["Student A", 1], ["Student B", 2], ["Student B", 2]]) {
    await tab.drop("hand-in.ron", text.replace("Student A", student));
    await tab.frames(10);
    await tab.says(new RegExp(`Marked ${count} hand-in`));
  }
});

check("a script is typed, an endless one is stopped and kept, and its coins fall as on the desktop", {}, async (tab) => {
  await tab.open();
  await tab.pick("examples/coin.rhai");
  await tab.frames(10);
  await tab.press("Control+e");
  await tab.click(PLACES.traceFormat);
  const fromPage = readFileSync(await tab.download(() => tab.press("Enter")));
  sinrlab("render", "scenarios/four-tokens.ron", "--script", "examples/coin.rhai", "-o", join(work, "coin.jsonl"));
  assert.ok(fromPage.equals(readFileSync(join(work, "coin.jsonl"))));
  await tab.click([200, 480]);
  await tab.press("Control+End", "Enter");
  await tab.page.keyboard.type("fn receive(now, from, message) { loop {} }");
  await tab.says(/The script has an error/);
  await tab.page.reload();
  await tab.says(/^Restore your unsaved work/);
  await tab.press("Enter");
  await tab.says(/The script has an error/);
});

check("traces are the same bytes as on the desktop", {}, async (tab) => {
  const files = readdirSync("scenarios").map((name) => join("scenarios", name));
  const protocols = ["central", "central-granular", "local", "own-coordinates", "btd", "round-robin", "random", "naive-flood", "ssf-flood", "decay"];
  for (const [seed, protocol] of protocols.entries()) {
    // Small constants and a broken α bring many receptions near the threshold.
    const file = join(work, `${protocol}.ron`);
    const model = ["--alpha", "2.7", "--beta", "1.3", "--dilution", "2", "--selectivity", "2", "--loss", "0.02"];
    sinrlab("generate", "uniform", "--nodes", "24", "--seed", `${seed}`, "--protocol", protocol, ...model, "-o", file);
    files.push(file);
  }
  // So many transmit at once that the channel counts the distant ones in rings.
  files.push(join(work, "crowd.ron"));
  sinrlab("generate", "uniform", "--nodes", "600", "--rumours", "100", "--protocol", "naive-flood", "--alpha", "2.7", "-o", files.at(-1));
  await tab.open();
  for (const file of files) {
    await tab.pick(file);
    await tab.says(/^Round 0\./);
    await tab.press("Control+e");
    await tab.click(PLACES.traceFormat);
    const fromPage = readFileSync(await tab.download(() => tab.press("Enter")));
    await tab.says(/Downloading/);
    sinrlab("render", file, "-o", join(work, "desktop.jsonl"));
    assert.ok(fromPage.equals(readFileSync(join(work, "desktop.jsonl"))), file);
  }
});

check("a saved page and a link open at the same round, and a title stays text", { permissions: ["clipboard-read", "clipboard-write"] }, async (tab) => {
  await tab.open();
  await tab.drop("awkward.ron", titled(AWKWARD));
  await tab.says(/<\/script>/, "title");
  await tab.press("d");
  await tab.says(/Round 498/);
  const copy = await tab.download(() => tab.click(PLACES.fileMenu, PLACES.saveAsPage));
  await tab.click(PLACES.fileMenu, PLACES.copyLink);
  await tab.says(/round 498.*It is on the clipboard/, "dialog");
  const link = new URL(await tab.page.evaluate(() => navigator.clipboard.readText()));
  for (const [file, fragment] of [[copy, ""], [PAGE, link.hash]]) {
    await tab.open(file, fragment);
    await tab.says(/^Round 498\. Token 10 dies/);
    assert.equal(await tab.page.title(), `${AWKWARD} - sinrlab`);
  }
  await tab.open(PAGE, link.hash.slice(0, -20));
  await tab.says(/Nothing was opened\. The link/);
});

check("one finger drags a node, and two zoom without moving any", { hasTouch: true }, async (tab) => {
  await tab.open();
  const [from, other] = [PLACES.node19, moved(PLACES.node19, 60)];
  await tab.touch(...[0, 10, 30, 60].map((spread) => [moved(from, -spread), moved(other, spread)]));
  assert.ok(!(await isUnsaved(tab)) && !(await tab.hasNodeAt(from)) && (await tab.hasNodeAt(moved(from, -60))));
  await tab.press("f");
  await tab.touch(...[0, 15, 30, 50].map((down) => [moved(from, 0, down)]));
  assert.ok((await isUnsaved(tab)) && (await tab.hasNodeAt(moved(from, 0, 50))));
});

check("on a phone the page is as wide as the screen, and a finger drags a node", { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true }, async (tab) => {
  await tab.open();
  assert.equal(await tab.page.evaluate("innerWidth"), 390);
  await tab.touch(...[0, 10, 20, 30].map((down) => [moved(PLACES.phoneNode19, 0, down)]));
  assert.ok(await isUnsaved(tab));
});

check("it runs where storage is denied, and says so", {}, async (tab, context) => {
  await context.addInitScript(() =>
    Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("denied", "SecurityError"); } }));
  await tab.open();
  const asks = () => tab.page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  assert.ok(!(await asks()));
  await tab.drag(PLACES.node19, moved(PLACES.node19, 0, 50));
  assert.ok(await asks());
  await tab.press("d");
  await tab.says(/^Round \d+\. Token \d+ dies/);
  assert.ok((await isUnsaved(tab)) && (await tab.page.isVisible("#warning")));
});

check("after a fault it says what happened", {}, async (tab) => {
  await tab.open();
  await tab.page.evaluate("host.arrivals = () => { throw new WebAssembly.RuntimeError('unreachable'); }");
  await tab.page.keyboard.press("d");
  await tab.says(/has stopped[^]*unreachable/, "#cover");
  assert.ok(await tab.page.isVisible("#cover"));
});

check("a copy that was stored in parts is restored, and leaves none behind", {}, async (tab) => {
  await tab.open();
  await tab.page.evaluate((text) => {
    const name = "/sinrlab/recovery/unsaved-7.ron";
    Object.assign(localStorage, { [name]: "\u00011", [`${name} 1 0`]: text.slice(0, 99), [`${name} 1 1`]: text.slice(99) });
  }, titled("In parts"));
  await tab.page.reload();
  await tab.says(/Restore your unsaved work/);
  await tab.press("Enter");
  await tab.says(/^In parts/, "title");
  assert.ok(await tab.page.evaluate(() => !Object.keys(localStorage).some((name) => name.includes("unsaved-7.ron"))));
});

check("work that was saved is still offered back, as its download may have been cancelled", {}, async (tab) => {
  await tab.open();
  await tab.drag(PLACES.node19, moved(PLACES.node19, 0, 50));
  const dragged = await save(tab);
  await tab.says(/^Downloading/);
  await tab.drop("other.ron", titled("Other"));
  await tab.says(/^Other/, "title");
  await tab.page.reload();
  await tab.says(/Restore your unsaved work/);
  await tab.press("Enter");
  assert.equal(await save(tab), dragged);
});

check("in a frame that forbids downloads, the work goes on to a tab of its own", {}, async (tab, context) => {
  const site = join(work, "site.html");
  const sandbox = "allow-scripts allow-same-origin allow-popups allow-popups-to-escape-sandbox";
  writeFileSync(site, `<body style="margin:0"><iframe src="file://${PAGE}" sandbox="${sandbox}" style="border:0;width:100vw;height:100vh"></iframe>`);
  await tab.page.goto(`file://${site}`);
  const frame = tab.page.frameLocator("iframe");
  await frame.locator("#narration", { hasText: "Round 0" }).waitFor();
  await tab.drag(PLACES.node19, moved(PLACES.node19, 0, 50));
  await tab.press("Control+s");
  const [page] = await Promise.all([context.waitForEvent("page"), frame.getByText("its own tab").click()]);
  const own = new Tab(page);
  await own.says(/Round 0/);
  assert.equal(await save(own), await frame.locator("textarea").inputValue());
});

check("where the clipboard is refused, cut nodes can be pasted and a link is shown", {}, async (tab, context) => {
  await context.addInitScript(() => { navigator.clipboard.writeText = navigator.clipboard.readText = () => Promise.reject(); });
  await tab.open();
  await tab.press("Control+a", "Control+x");
  await tab.says(/^$/);
  await tab.press("Control+v");
  await tab.says(/^Pasted 22 nodes/);
  await tab.click(PLACES.fileMenu, PLACES.copyLink);
  await tab.says(/Copy it from here/, "dialog");
  assert.match(await tab.page.inputValue("textarea"), /#round=0&file=./);
});

check("a pinch is not counted as notches of a wheel", {}, async (tab) => {
  await tab.open();
  await tab.page.evaluate(() => { window.modes = []; document.querySelector("canvas").addEventListener("wheel", (event) => modes.push(event.deltaMode), true); });
  await tab.page.mouse.move(...PLACES.node19);
  await tab.page.mouse.wheel(0, 120);
  await tab.page.keyboard.down("Control");
  await tab.page.mouse.wheel(0, 120);
  await tab.frames();
  assert.deepEqual(await tab.page.evaluate("modes"), [1, 0]);
});

check("a page that is damaged or cut short says so", {}, async (tab) => {
  const page = join(work, "damaged.html");
  writeFileSync(page, readFileSync(PAGE, "utf8").replace(/(id="program" type="text\/plain">.{4000}).{4000}/, "$1"));
  await tab.page.goto(`file://${page}`);
  await tab.says(/could not start[^]*damaged/, "#cover");
  writeFileSync(page, readFileSync(PAGE).subarray(0, 3_000_000));
  await tab.page.reload();
  await tab.says(/Opening[^]*cut short/, "#cover");
  assert.ok(await tab.page.isVisible("#cover"));
});

test("without WebGL it says what is missing", async () => {
  const plain = await launch(["--disable-3d-apis"]);
  try {
    const tab = new Tab(await plain.newPage());
    await tab.page.goto(`file://${PAGE}`);
    await tab.says(/needs WebGL/, "#cover");
  } finally {
    await plain.close();
  }
});
