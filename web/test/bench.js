// The page's targets: `node web/test/bench.js [--no-drawing]`, after web/build and cargo build.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLACES, SIZE, Tab, launch, sinrlab, work } from "./browser.js";

const browser = await launch();
const context = await browser.newContext({ viewport: SIZE });
// A pointer waits for as long as one piece of the page's own work lasts. Time spent waiting for
// WebGL, which is drawn in software here, is not in these.
await context.addInitScript(() => {
  window.longest = 0;
  const timed = (work) => (...words) => {
    const began = performance.now();
    work(...words);
    window.longest = Math.max(window.longest, performance.now() - began);
  };
  const frame = requestAnimationFrame;
  window.requestAnimationFrame = (work) => frame(timed(work));
  const listen = EventTarget.prototype.addEventListener;
  EventTarget.prototype.addEventListener = function (type, work, options) {
    listen.call(this, type, /^(key|pointer)/.test(type) && typeof work === "function" ? timed(work) : work, options);
  };
  const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, "onmessage");
  Object.defineProperty(MessagePort.prototype, "onmessage", { set(work) { set.call(this, timed(work)); } });
});
// Drawing in software competes with the page for the cores, as a GPU would not.
if (process.argv.includes("--no-drawing")) {
  await context.addInitScript(() => { WebGL2RenderingContext.prototype.drawElements = () => {}; });
}
const tab = new Tab(await context.newPage());
tab.page.setDefaultTimeout(120_000);

/** @param {string} what @param {number} milliseconds @param {number} target */
const report = (what, milliseconds, target) =>
  console.log(`${what.padEnd(60)} ${milliseconds.toFixed(0).padStart(5)} ms   target ${target}${milliseconds > target ? "   MISSED" : ""}`);

/** @param {string} what @param {() => Promise<unknown>} act */
async function longestWait(what, act) {
  await tab.page.evaluate(() => { window.longest = 0; });
  await act();
  await tab.frames();
  report(`longest wait: ${what}`, await tab.page.evaluate(() => window.longest), 50);
}

/** @param {string} protocol @param {number} nodes */
async function openUniform(protocol, nodes) {
  const file = join(work, `${protocol}-${nodes}.ron`);
  sinrlab("generate", "uniform", "--nodes", `${nodes}`, "--protocol", protocol, "-o", file);
  await tab.pick(file);
}
async function someNode() {
  for (let x = 400; x < 600; x += 9) if (await tab.hasNodeAt([x, 300])) return [x, 300];
  throw new Error("no node was found");
}
const rest = (seconds) => tab.page.waitForTimeout(1000 * seconds);

await tab.open();
await tab.page.waitForSelector("#cover", { state: "hidden" });
await tab.frames(1);
report("from opening to the first frame", await tab.page.evaluate(() => performance.now()), 3000);
await rest(2);
await longestWait("playing the demo", () => tab.press("Space").then(() => rest(4)).then(() => tab.press("Space")));
await longestWait("dragging a node", () => tab.drag(PLACES.node19, [520, 440]).then(() => tab.press("Control+z")));
await longestWait("exporting a trace", () => tab.press("Control+e").then(() => tab.click(PLACES.traceFormat)).then(() => tab.download(() => tab.press("Enter"))));
await longestWait("exporting a PNG", () => tab.press("Control+e").then(() => tab.click(PLACES.pngFormat)).then(() => tab.download(() => tab.press("Enter"))));
await longestWait("opening 300 nodes of own-coordinates", () => openUniform("own-coordinates", 300));
await longestWait("recording and playing them", () => tab.press("Space").then(() => rest(6)).then(() => tab.press("Space")));
await longestWait("comparing every protocol on them", () => tab.press("Control+l").then(() => rest(8)).then(() => tab.press("Escape")));
await openUniform("own-coordinates", 100);
await longestWait("making a step of the last round of 100", () => tab.press("End", "Control+k").then(() => tab.says(/\* - sinrlab/, "title")));
await tab.download(() => tab.press("Control+s"));
await tab.page.reload();
await tab.says(/Round/);
for (const [protocol, nodes] of [["btd", 1_000], ["own-coordinates", 1_000], ["btd", 10_000], ["central", 10_000], ["local", 10_000]]) {
  await longestWait(`opening ${nodes} nodes of ${protocol}`, () => openUniform(protocol, nodes).then(() => rest(2)));
  await longestWait("  playing them", () => tab.press("Space").then(() => rest(4)).then(() => tab.press("Space")));
  await longestWait("  going to the end, and ten steps back", () => tab.press("End").then(() => tab.says(/and with it the run/)).then(() => tab.press(...Array(10).fill("ArrowLeft"))).then(() => rest(2)));
  await longestWait("  the radio chart and a node's code", () => someNode().then((at) => tab.click(at)).then(() => tab.press("4", "c", "ArrowLeft", "ArrowLeft")).then(() => rest(1)).then(() => tab.press("c", "4")));
  await longestWait("  dragging a node, and undoing that", () => someNode().then((at) => tab.drag(at, [520, 400])).then(() => tab.says(/\* - sinrlab/, "title")).then(() => tab.press("Control+z")).then(() => tab.says(/[^*] - sinrlab/, "title")));
}
await longestWait("  its figures and a node's eye", () => someNode().then((at) => tab.click(at)).then(() => tab.press("s", "e")).then(() => rest(1)).then(() => tab.press("s", "Escape")));
await longestWait("  three edits in a row, and undoing them", () => someNode().then((at) => tab.click(at)).then(() => tab.press("g", "g", "g", "Control+z", "Control+z", "Control+z")).then(() => rest(2)).then(() => tab.says(/[^*] - sinrlab/, "title")));
await longestWait("  side by side with round robin", () => tab.press("Control+l").then(() => tab.click(PLACES.sideBySide)).then(() => rest(1)).then(() => tab.press("Space")).then(() => rest(4)).then(() => tab.press("Escape")));
await openUniform("btd", 1_000);
await longestWait("generating 10000 nodes", async () => {
  await tab.press("Control+g");
  await tab.click(PLACES.nodesToGenerate);
  await tab.press("Control+a", ..."10000");
  await tab.click(PLACES.generate);
  await tab.says(/n = 10000/, "title");
  await rest(2);
});
await tab.press("Control+z");
await tab.says(/[^*] - sinrlab/, "title");
const lesson = join(work, "lesson.ron");
for (const [nodes, file] of [[1_000, "btd-1000.ron"], [10_000, "central-10000.ron"]]) {
  const network = readFileSync(join(work, file), "utf8");
  writeFileSync(lesson, `Lesson(version: 4, title: "Large", steps: [(title: "A", text: "a", scenario: ${network}), (title: "B", text: "b", at: End)])`);
  await longestWait(`opening a lesson on ${nodes} nodes`, () => tab.pick(lesson).then(() => tab.says(/Step 1:/)));
  await longestWait("  turning its pages", () => tab.press("PageDown").then(() => tab.says(/Step 2:/)).then(() => rest(2)).then(() => tab.press("PageUp")).then(() => tab.says(/Step 1:/)));
}
const table = join(work, "table.csv");
const rows = readFileSync(join(work, "btd-10000.ron"), "utf8").matchAll(/id: (\d+), x: (.*?), y: ([^,)]*)/g);
writeFileSync(table, ["id,x,y", ...[...rows].map((row) => row.slice(1).join())].join("\n"));
await longestWait("opening them as a table", () => tab.pick(table).then(() => rest(2)));
await longestWait("opening 100000 nodes of btd", () => openUniform("btd", 100_000).then(() => rest(2)));
await longestWait("  playing them", () => tab.press("Space").then(() => rest(4)).then(() => tab.press("Space")));
for (const folder of ["assets/lessons", "assets/homework"]) {
  for (const name of readdirSync(folder)) {
    await longestWait(`opening ${name}`, () => tab.pick(join(folder, name)).then(() => tab.says(/Step 1:/)));
    await longestWait("  ten turns of its pages", () => tab.press(...Array(10).fill("PageDown"), "Escape"));
  }
}
await tab.pick("assets/homework/four-settings.ron");
await longestWait("the form for handing in", () => tab.press("Control+s"));
await browser.close();
