// The page's half of src/app/platform/web, whose host.rs says what each function is for.
const host = (() => {
  "use strict";
  // Taken before anything changes, so that a saved copy starts as this one did.
  const source = document.documentElement.outerHTML;
  const find = (selector) => document.querySelector(selector);
  const canvas = find("canvas");
  let wake = () => {};

  // Failing

  let hasFailed = false;
  /** @param {string} title @param {string} advice @param {unknown} [detail] */
  function cover(title, advice, detail = "") {
    if (hasFailed) return;
    hasFailed = true;
    find("#cover h1").textContent = title;
    find("#cover p").textContent = advice;
    find("#cover pre").textContent = String(detail);
    find("#cover").hidden = false;
  }
  const reload = () =>
    store ? "Reload the page: your answers are kept, and unsaved work will be offered back." : "Reload the page to start again.";
  /** @param {unknown} cause */
  const fail = (cause) => cover("sinrlab has stopped", `Something went wrong inside it. ${reload()}`, cause);
  addEventListener("error", (event) => event.error && fail(event.error));
  addEventListener("unhandledrejection", (event) => event.reason instanceof WebAssembly.RuntimeError && fail(event.reason));
  canvas.addEventListener("webglcontextlost", () => cover("sinrlab cannot draw any more", `The browser took WebGL away. ${reload()}`));

  // The store

  /** @type {Storage | undefined} */
  const store = (() => {
    try {
      localStorage.setItem("/sinrlab", "");
      return localStorage;
    } catch {
      find("#warning").hidden = false;
      find("#warning").onclick = () => { find("#warning").hidden = true; canvas.focus(); };
    }
  })();
  /** @param {string} name @param {string} [text] */
  function keep(name, text) {
    try {
      text === undefined ? store.removeItem(name) : store.setItem(name, text);
      return true;
    } catch {
      return false;
    }
  }

  // A lock is a time, renewed while its tab lives. A hidden tab's timers may run only once a minute.
  const LOCK_LIFE = 150_000;
  /** @type {Set<string>} */
  const locks = new Set();
  const renewLocks = () => locks.forEach((name) => keep(name, String(Date.now())));
  setInterval(renewLocks, 10_000);
  addEventListener("pageshow", renewLocks);
  addEventListener("pagehide", () => locks.forEach((name) => keep(name)));
  /** @param {string} name */
  function lock(name) {
    if (locks.has(name) || Math.abs(Date.now() - Number(store.getItem(name))) < LOCK_LIFE) return false;
    keep(name, String(Date.now()));
    locks.add(name);
    return true;
  }

  // A message in a box of the page's own, whose text can be selected and copied without permission.
  /** @param {string} words @param {string} text @param {string} [ownTab] The address of a link under them. */
  function tell(words, text, ownTab) {
    find("dialog p").textContent = words;
    Object.assign(find("dialog textarea"), { value: text, hidden: !text });
    Object.assign(find("dialog a"), { href: ownTab ?? "", hidden: !ownTab });
    if (!find("dialog").open) find("dialog").showModal();
    find("dialog textarea").select();
  }
  find("dialog button").onclick = () => find("dialog").close();
  find("dialog").onclose = () => canvas.focus();

  // Files
  // One byte more than the reader takes, so that it is the reader that refuses.
  const MOST_BYTES = 64 * 2 ** 20 + 1;
  /** @type {Map<string, Uint8Array | undefined>} */
  const files = new Map();
  /** @type {{name: string, bytes?: Uint8Array}[]} */
  const received = [];
  /** @param {File[]} chosen */
  async function receive(chosen) {
    const batch = [];
    for (const file of chosen) {
      const buffer = await file.slice(0, MOST_BYTES).arrayBuffer().catch(() => undefined);
      batch.push({ name: file.name, bytes: buffer && new Uint8Array(buffer) });
    }
    received.push(...batch);
    canvas.focus();
    wake();
  }
  /** Students may well give their files the same name. @param {boolean} keepsEarlier */
  function arrivals(keepsEarlier) {
    const names = [];
    for (const file of received.splice(0)) {
      const isSame = (old) => old?.length === file.bytes?.length && old?.every((byte, at) => byte === file.bytes[at]);
      const isTaken = (name) => names.includes(name) || (keepsEarlier && files.has(name) && !isSame(files.get(name)));
      let name = file.name;
      for (let copy = 2; isTaken(name); copy++) name = `${copy}/${file.name}`;
      names.push(name);
      files.set(name, file.bytes);
    }
    return names;
  }
  addEventListener("dragover", (event) => { event.preventDefault(); event.stopPropagation(); }, true);
  addEventListener("drop", (event) => {
    event.preventDefault();
    event.stopPropagation();
    receive([...event.dataTransfer.files]);
  }, true);
  // iOS opens the picker only for an input that is in the document.
  const picker = find("input[type=file]");
  picker.onchange = () => receive([...picker.files]).then(() => { picker.value = ""; });

  /** @param {string} name @param {Uint8Array} bytes */
  async function download(name, bytes) {
    const blob = new Blob([bytes], { type: "application/octet-stream" });
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    if (window.top === window) return;
    // A frame may forbid downloads, and cannot find out. A tab of its own has another store, so the
    // link carries the work there.
    const text = name.endsWith(".ron") ? await blob.text() : "";
    const isWork = /^(Scenario|Lesson)\(/m.test(text) && !/^HandIn\(/m.test(text);
    const ownTab = isWork ? `${location.href.split("#")[0]}#file=${await packed(blob)}` : location.href;
    const remedy = isWork ? "save it from a tab of its own, or copy this text into a file of that name"
      : text ? "copy this text into a file of that name. A tab of its own starts without your work"
      : "make it again in a tab of its own";
    tell(`The site around this page may block downloads. If ${name} has not arrived, ${remedy}.`, text, ownTab);
  }

  /** As a link holds a file. @param {Blob} blob */
  async function packed(blob) {
    const bytes = new Uint8Array(await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  }

  let asksBeforeClosing = false;
  addEventListener("beforeunload", (event) => asksBeforeClosing && event.preventDefault());

  // Input
  // The app's keys that a browser would take too. Ctrl+R still reloads.
  addEventListener("keydown", (event) => {
    const isHeld = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!hasFailed && (isHeld ? /^[aefgkl+=0-]$/i : /^F[125]$/).test(event.key)) event.preventDefault();
  }, true);
  // A canvas that got selected would be dragged as a picture, and the app would never see the release.
  canvas.addEventListener("dragstart", (event) => event.preventDefault());
  // A wheel zooms and a touchpad pans, but browsers report both in pixels. A notch is passed on as lines.
  // A pinch comes with ctrlKey and looks like notches, but the app zooms by it as it is.
  addEventListener("wheel", (event) => {
    const notches = -event.wheelDeltaY / 120;
    if (!event.isTrusted || event.target !== canvas || event.ctrlKey || event.deltaX || !notches || !Number.isInteger(notches)) return;
    event.preventDefault();
    event.stopPropagation();
    const { clientX, clientY, metaKey, shiftKey } = event;
    const lines = { deltaMode: WheelEvent.DOM_DELTA_LINE, deltaY: 5 * notches };
    canvas.dispatchEvent(new WheelEvent("wheel", { ...lines, clientX, clientY, metaKey, shiftKey }));
  }, { capture: true, passive: false });
  addEventListener("hashchange", () => location.reload());
  // The clipboard

  /** @type {string[]} */
  const pasted = [];
  // What the app last copied. It is the newest text for as long as the browser has refused it and
  // the user has not been elsewhere to copy another.
  let own = "";
  let isOwnNewest = false;
  /** Whether the browser took it. @param {string} text */
  const copy = async (text) => (await navigator.clipboard?.writeText(text).then(() => true, () => false)) ?? false;
  for (const type of ["blur", "copy", "cut"]) {
    addEventListener(type, () => { isOwnNewest = false; }, type !== "blur");
  }
  addEventListener("paste", ({ clipboardData }) => {
    if (isOwnNewest || !clipboardData.getData("text")) clipboardData.getData = () => own;
  }, true);
  async function requestPaste() {
    const text = isOwnNewest ? own : await navigator.clipboard?.readText().catch(() => own);
    pasted.push(text || own);
    wake();
  }

  // Frames

  // The notice fades in unless it is held back again and again. The browser plays that animation
  // even while a long piece of work holds the page up.
  function tellOfLongWork() {
    const fade = find("#working").animate({ opacity: [0, 0, 1] }, { duration: 1000, easing: "steps(2)", fill: "forwards" });
    setInterval(() => { fade.currentTime = 0; fade.play(); }, 200);
  }

  // A slow GPU falls behind, and the next large upload then blocks the page until it has caught up.
  // So a frame waits for its turn out here instead.
  const MOST_FRAMES_AHEAD = 2;
  function paceFrames() {
    const gl = canvas.getContext("webgl2");
    if (!gl) return;
    const request = window.requestAnimationFrame.bind(window);
    /** @type {WebGLSync[]} */
    const fences = [];
    let latest = 0;
    window.requestAnimationFrame = function paced(work) {
      return request((time) => {
        while (fences.length && gl.getSyncParameter(fences[0], gl.SYNC_STATUS) !== gl.UNSIGNALED) gl.deleteSync(fences.shift());
        if (time === latest) return work(time);
        if (fences.length >= MOST_FRAMES_AHEAD) return paced(work);
        latest = time;
        work(time);
        fences.push(gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0));
      });
    };
  }

  async function start() {
    if (typeof WebAssembly !== "object" || typeof DecompressionStream !== "function") {
      return cover("sinrlab cannot run in this browser", "It needs WebAssembly, in a browser from 2023 or later.");
    }
    const probe = document.createElement("canvas");
    if (!probe.getContext("webgl2") && !probe.getContext("webgl")) {
      return cover("sinrlab cannot draw in this browser", "It needs WebGL, which is missing or turned off. Turn on graphics acceleration in the browser's settings, or try another browser.");
    }
    const text = find("#program").textContent;
    const bytes = Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const program = await WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
    await wasm_bindgen({ module_or_path: program });
  }
  start().catch((cause) => cover("sinrlab could not start", "The file may be damaged or cut short, or the site may forbid it to run. Download it again, and open it from your disk.", cause));

  return {
    listen: (listener) => { wake = listener; },
    canvas: () => canvas,
    started: () => { find("#cover").hidden = !hasFailed; canvas.focus(); paceFrames(); tellOfLongWork(); },
    fail,
    kept: (name) => store?.getItem(name) ?? undefined,
    write: (name, text) => keep(name, text) && (keep(`${name} time`, String(Date.now())), true),
    remove: (name) => keep(name),
    age: (name) => (store.getItem(`${name} time`) ? Date.now() - Number(store.getItem(`${name} time`)) : undefined),
    keptNames: () => Object.keys(store),
    canKeep: () => store !== undefined,
    lock,
    unlock: (name) => { locks.delete(name); keep(name); },
    pick: (multiple) => Object.assign(picker, { multiple }).click(),
    arrivals,
    bytes: (name) => files.get(name),
    hasArrived: (name) => files.has(name),
    download,
    copy: async (text) => { [own, isOwnNewest] = [text, true]; isOwnNewest = !(await copy(text)); },
    showLink: async (link, words) => tell(`${words} ${(await copy(link)) ? "It is on the clipboard." : "Copy it from here."}`, link),
    askBeforeClosing: (asks) => { asksBeforeClosing = asks; },
    requestPaste,
    pasted: () => pasted.shift() || undefined,
    setTitle: (title) => { document.title = title; },
    // Where the browser refuses, the presentation fills the page instead.
    setFullscreen: (isFull) => (isFull ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.())?.catch(() => {}),
    announce: (words) => { if (find("#narration").textContent !== words) find("#narration").textContent = words; },
    parcel: () => (/^#(round|file)=/.test(location.hash) ? location.hash.slice(1) : find("#parcel").textContent || undefined),
    address: () => location.href,
    page: () => `<!doctype html>\n${source}`,
  };
})();
