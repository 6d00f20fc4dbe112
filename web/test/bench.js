// The page's targets: `node web/test/bench.js [--no-drawing] [--odd] [PROTOCOL...]`, after web/build and cargo build.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLACES, SIZE, Tab, launch, sinrlab, work } from "./browser.js";

const TOURS = [["own-coordinates", 1_000], ["local", 10_000], ["central", 100_000], ["btd", 100_000], ["random", 100_000], ["naive-flood", 100_000]];
/** Two are near the limit of 20 million links, and one is in pieces. The degree is what a node would have, were the network larger. */
const ODD_TOURS = [["btd", 6_000, 25_000], ["central", 100_000, 380], ["round-robin", 100_000, 2]];

/** Those whose protocol is named on the command line, or else all. @param {(string | number)[][]} tours */
function chosen(tours) {
  const named = tours.filter(([protocol]) => process.argv.includes(protocol));
  return named.length ? named : tours;
}

const browser = await launch();
const context = await browser.newContext({ viewport: SIZE, permissions: ["clipboard-read", "clipboard-write"] });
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
    listen.call(this, type, typeof work === "function" ? timed(work) : work, options);
  };
  const delay = setTimeout;
  window.setTimeout = (work, ...words) => delay(timed(work), ...words);
  for (const { prototype } of [MessagePort, Worker]) {
    const { set } = Object.getOwnPropertyDescriptor(prototype, "onmessage");
    Object.defineProperty(prototype, "onmessage", { set(work) { set.call(this, timed(work)); } });
  }
});
// Drawing in software competes with the page for the cores, as a GPU would not.
if (process.argv.includes("--no-drawing")) {
  await context.addInitScript(() => { WebGL2RenderingContext.prototype.drawElements = () => {}; });
}
const tab = new Tab(await context.newPage());
tab.page.setDefaultTimeout(300_000);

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
function uniform(protocol, nodes, degree = 12) {
  const file = join(work, `${protocol}-${nodes}-${degree}.ron`);
  sinrlab("generate", "uniform", "--nodes", `${nodes}`, "--protocol", protocol, "-o", file);
  writeFileSync(file, readFileSync(file, "utf8").replace(/range: ([\d.]+)/, (_, range) => `range: ${range * Math.sqrt(degree / 12)}`));
  return file;
}
/** @param {string} protocol @param {number} nodes */
const openUniform = (protocol, nodes) => tab.pick(uniform(protocol, nodes));
async function someNode() {
  for (let x = 400; x < 600; x += 9) if (await tab.hasNodeAt([x, 300])) return [x, 300];
  throw new Error("no node was found");
}
const rest = (seconds) => tab.page.waitForTimeout(1000 * seconds);
/** A word is a key, a pair is a click, and a number is seconds to wait. @param {...(string | number | number[])} deeds */
async function perform(...deeds) {
  for (const deed of deeds) {
    await (typeof deed === "string" ? tab.press(deed) : typeof deed === "number" ? rest(deed) : tab.click(deed));
    await tab.says(/^(?!.*…)/);
  }
}
const isChanged = () => tab.says(/\* - sinrlab/, "title");
const isAsSaved = () => tab.says(/[^*] - sinrlab/, "title");

/** All that grows with the network. @param {string} protocol @param {number} nodes @param {number} [degree] */
async function tour(protocol, nodes, degree) {
  const file = uniform(protocol, nodes, degree);
  await longestWait(`opening ${nodes} nodes of ${protocol}${degree ? `, of degree ${degree}` : ""}`, () => tab.pick(file).then(() => rest(4)));
  await longestWait("  playing", () => perform("Space", 4, "Space"));
  await longestWait("  stepping by phases, and back", () => perform(...Array(6).fill(["Control+ArrowRight", 1, "ArrowRight"]).flat(), "Control+ArrowLeft", 1, "ArrowLeft", 1));
  await longestWait("  every chart and pane", async () => perform(await someNode(), ...[..."123456wnciezsb"].flatMap((key) => [key, 0.7, "ArrowRight", key])));
  await longestWait("  searching and zooming", () => perform("u", 2, "Escape", ..."====----f", "Control+f", "1", "2", "Enter", "f"));
  await longestWait("  editing, and undoing", async () => {
    await tab.drag(await someNode(), [520, 400]).then(isChanged);
    await perform(await someNode(), "g", "g", 1, "Control+z", "Control+z", "Control+z").then(isAsSaved);
  });
  await longestWait("  cutting all, pasting, and undoing", () => perform("Control+a", 1, "Control+x", 1, "Control+v", 2, "Control+z", "Control+z", "Escape").then(isAsSaved));
  await longestWait("  saving, also as a page", () => tab.download(() => perform("Control+s")).then(() => tab.download(() => perform(PLACES.fileMenu, PLACES.saveAsPage))));
  await longestWait("  exporting a picture", () => perform("Home", "ArrowRight", "Control+e", PLACES.pngFormat).then(() => tab.download(() => tab.press("Enter"))));
  await longestWait("  the lab, and side by side", () => tab.press("Control+l").then(() => perform(3, PLACES.sideBySide, 3, "Space", 4, "Escape")));
  await longestWait("  making a step, and presenting it", () => perform("Control+k", 1).then(() => tab.download(() => perform("Control+s"))).then(() => perform("F5", 1, "Escape")));
  const question = 'ask: (question: "?", choices: [Right("a"), Wrong("b")], at: Round(600))';
  const senders = Array.from({ length: nodes / 20 }, (_, index) => 20 * index + 1);
  const steps = [
    `(title: "A", text: "a", scenario: ${readFileSync(file, "utf8")})`,
    `(title: "B", text: "b", at: Round(300), ${question})`,
    `(title: "C", text: "c", sandbox: [${senders}])`,
  ];
  writeFileSync(join(work, "lesson.ron"), `Lesson(version: 4, title: "Large", steps: [${steps}])`);
  await longestWait("  opening a lesson on them", () => tab.pick(join(work, "lesson.ron")).then(() => tab.says(/Step 1:/)));
  await longestWait("  turning its pages", () => perform("PageDown", 2, "ArrowLeft", "PageDown", 2, "l", "PageUp", "PageUp"));
  await longestWait("  a step in the sandbox, and an edit there", async () => {
    while (!/Step 3:/.test(await tab.narration())) await perform("PageDown", 1);
    await tab.drag(await someNode(), [520, 400]).then(isChanged);
    await perform(1, "Control+z").then(isAsSaved);
  });
  await tab.page.reload();
  await tab.says(/Round/);
  const lossy = join(work, "lossy.ron");
  writeFileSync(lossy, readFileSync(file, "utf8").replace(/version: \d,/, "version: 2, incidents: [RandomLoss(rate: 0.2)],"));
  await longestWait("  playing with a fifth of the receptions lost", () => tab.pick(lossy).then(() => perform("Space", 4, "Control+ArrowRight", 2, "i", 1, "i")));
  await tab.pick(file);
  await perform(await someNode(), "g").then(isChanged).then(() => rest(5));
  await tab.page.reload();
  await tab.says(/Round/);
  report("  the first frame, with them unsaved", await tab.page.evaluate(() => performance.now()), 3000);
  await longestWait("  restoring them after a reload", () => perform("Enter").then(isChanged).then(() => rest(2)));
  await tab.download(() => perform("Control+s"));
}

await tab.open();
await tab.page.waitForSelector("#cover", { state: "hidden" });
await tab.frames(1);
report("from opening to the first frame", await tab.page.evaluate(() => performance.now()), 3000);
await rest(2);
if (process.argv.includes("--odd")) {
  for (const words of chosen(ODD_TOURS)) await tour(...words);
  await browser.close();
  process.exit();
}
await longestWait("playing the demo", () => tab.press("Space").then(() => rest(4)).then(() => tab.press("Space")));
await longestWait("dragging a node", () => tab.drag(PLACES.node19, [520, 440]).then(() => tab.press("Control+z")));
await longestWait("exporting a trace", () => tab.press("Control+e").then(() => tab.click(PLACES.traceFormat)).then(() => tab.download(() => tab.press("Enter"))));
await longestWait("exporting a PNG", () => tab.press("Control+e").then(() => tab.click(PLACES.pngFormat)).then(() => tab.download(() => tab.press("Enter"))));
await longestWait("exporting a PDF", () => tab.press("Control+e").then(() => tab.click(PLACES.pdfFormat)).then(() => tab.download(() => tab.press("Enter"))));
await longestWait("opening 300 nodes of own-coordinates", () => openUniform("own-coordinates", 300));
await longestWait("recording and playing them", () => tab.press("Space").then(() => rest(6)).then(() => tab.press("Space")));
await longestWait("comparing every protocol on them", () => tab.press("Control+l").then(() => rest(8)).then(() => tab.press("Escape")));
await openUniform("own-coordinates", 100);
await longestWait("making a step of the last round of 100", () => tab.press("End", "Control+k").then(() => tab.says(/\* - sinrlab/, "title")));
await tab.download(() => tab.press("Control+s"));
await tab.page.reload();
await tab.says(/Round/);
for (const words of chosen(TOURS)) await tour(...words);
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
const table = join(work, "table.csv");
const rows = readFileSync(uniform("btd", 10_000), "utf8").matchAll(/id: (\d+), x: (.*?), y: ([^,)]*)/g);
writeFileSync(table, ["id,x,y", ...[...rows].map((row) => row.slice(1).join())].join("\n"));
await longestWait("opening them as a table", () => tab.pick(table).then(() => rest(2)));
for (const folder of ["assets/lessons", "assets/homework"]) {
  for (const name of readdirSync(folder)) {
    await longestWait(`opening ${name}`, () => tab.pick(join(folder, name)).then(() => tab.says(/Step 1:/)));
    await longestWait("  ten turns of its pages", () => tab.press(...Array(10).fill("PageDown"), "Escape"));
  }
}
await tab.pick("assets/homework/four-settings.ron");
await tab.page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(table, "utf8"));
await longestWait("pasting 10000 nodes into a task", () => tab.press("Control+v").then(() => tab.says(/allows at most/)));
await longestWait("the form for handing in", () => tab.press("Control+s"));
await browser.close();
