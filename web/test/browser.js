// Opens the page in Chromium, and reads it as a screen reader does. $CHROMIUM names another browser.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const PAGE = resolve(process.env.SINRLAB_PAGE ?? "target/web/sinrlab.html");
export const SIZE = { width: 1280, height: 720 };
/** At that size: in the menus, the dialogs, the lab, the opening demo and the homework's first task. */
export const PLACES = {
  fileMenu: [26, 20],
  copyLink: [72, 280],
  saveAsPage: [90, 304],
  gifFormat: [670, 277],
  traceFormat: [776, 277],
  beamerSlides: [[212, 20], [260, 304], [540, 328]],
  node19: [504, 374],
  phoneNode19: [210, 260],
  capture3: [818, 261],
  capture4: [818, 423],
};
export const work = mkdtempSync(join(tmpdir(), "sinrlab-page-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

const PATIENCE = 30_000;

/** @param {string[]} flags */
export function launch(flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]) {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: flags });
}

/** The desktop program. @param {...string} words */
export const sinrlab = (...words) =>
  execFileSync(process.env.SINRLAB ?? "target/debug/sinrlab", words, { encoding: "utf8", stdio: "pipe" });

export class Tab {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
    /** @type {string[]} */
    this.requests = [];
    page.setDefaultTimeout(PATIENCE);
    // Playwright begins to catch pickers only some time after the first listener comes.
    page.on("filechooser", () => {});
    page.on("request", (request) => this.requests.push(request.url()));
  }

  /** @param {string} file @param {string} fragment */
  async open(file = PAGE, fragment = "") {
    await this.page.goto(pathToFileURL(file) + fragment);
    await this.says(/Round/);
    return this;
  }

  narration() {
    return this.page.textContent("#narration");
  }

  /** Waits for it. @param {RegExp} words */
  async says(words, selector = "#narration") {
    const isSaid = ([source, selector]) => new RegExp(source).test(document.querySelector(selector).textContent);
    await this.page.waitForFunction(isSaid, [words.source, selector], { polling: 20 }).catch(async () => {
      throw new Error(`expected ${words}, but the page says: ${await this.page.textContent(selector)}`);
    });
  }

  /** The app takes in its input frame by frame. */
  async frames(count = 3) {
    for (let frame = 0; frame < count; frame++) await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** @param {...string} keys */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.frames();
    }
  }

  /** @param {...number[]} places */
  async click(...places) {
    for (const [x, y] of places) {
      await this.page.mouse.move(x, y);
      await this.frames();
      await this.page.mouse.click(x, y);
      await this.frames(5);
    }
  }

  /** @param {number[]} from @param {number[]} to */
  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.frames();
    await this.page.mouse.down();
    for (const share of [0.25, 0.5, 1]) {
      await this.frames();
      await this.page.mouse.move(...from.map((start, axis) => start + share * (to[axis] - start)));
    }
    await this.frames();
    await this.page.mouse.up();
    await this.frames();
  }

  /** Each step is where the fingers are. @param {...number[][]} steps */
  async touch(...steps) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const [index, fingers] of [...steps, []].entries()) {
      const type = index === 0 ? "touchStart" : index < steps.length ? "touchMove" : "touchEnd";
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: fingers.map(([x, y], id) => ({ x, y, id })) });
      await this.frames(2);
    }
  }

  /** The pointer becomes a hand over a node. @param {number[]} place */
  async hasNodeAt(place) {
    await this.page.mouse.move(...place);
    await this.frames();
    return (await this.page.evaluate(() => getComputedStyle(document.querySelector("canvas")).cursor)) === "grab";
  }

  /** Through the picker. @param {string} file */
  async pick(file) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press("Control+o")]);
    await chooser.setFiles(file);
    await this.frames(5);
  }

  /** @param {string} name @param {string} text */
  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    }, [name, text]);
    await this.page.dispatchEvent("canvas", "drop", { dataTransfer });
  }

  /** Returns the path of the file that `act` brings. @param {() => Promise<unknown>} act */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    const path = join(work, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }
}
