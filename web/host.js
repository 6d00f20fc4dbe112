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
  /** @param {boolean} multiple */
  function pick(multiple) {
    const input = Object.assign(document.createElement("input"), { type: "file", multiple });
    input.onchange = () => receive([...input.files]);
    input.click();
  }
  /** @param {string} name @param {Blob} blob */
  function download(name, blob) {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  /** @param {Uint8Array} bytes */
  const blobOf = (bytes) => new Blob([bytes], { type: "application/octet-stream" });

  // Workers

  /** @type {WebAssembly.Module} */
  let program;
  /** @type {string | undefined} */
  let workerAddress;
  /** The worker's whole script, after the bindings. @param {typeof blobOf} blobOf */
  function serve(blobOf) {
    onmessage = async ({ data: { program, request, bytes } }) => {
      const answer = { downloads: [] };
      self.host = {
        request: () => request,
        bytes: () => bytes,
        download: (name, bytes) => answer.downloads.push([name, blobOf(bytes)]),
        answer: (findings, nodes) => Object.assign(answer, { findings, nodes }),
        fail: () => {},
      };
      await wasm_bindgen({ module_or_path: program }).catch(() => { answer.hasCrashed = true; });
      postMessage(answer);
    };
  }
  /** @param {string} request @param {Uint8Array} [bytes] */
  function delegate(request, bytes) {
    const errand = { isOver: true, hasCrashed: false, stop: () => {} };
    if (!bytes) return errand;
    try {
      const script = [find("#bindings").textContent, `(${serve})(${blobOf})`];
      workerAddress ??= URL.createObjectURL(new Blob(script, { type: "text/javascript" }));
      const worker = new Worker(workerAddress);
      worker.onmessage = ({ data }) => {
        Object.assign(errand, data, { isOver: true });
        data.downloads.forEach(([name, blob]) => download(name, blob));
      };
      worker.onmessageerror = worker.onerror = (event) => { event.preventDefault(); errand.isOver = true; };
      worker.postMessage({ program, request, bytes });
      Object.assign(errand, { isOver: false, stop: () => worker.terminate() });
    } catch {
      // The site allows no worker, so the page does the work itself.
    }
    return errand;
  }

  // Input

  // The app's keys that a browser would take too. Ctrl+R still reloads.
  addEventListener("keydown", (event) => {
    const isHeld = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!hasFailed && (isHeld ? /^[aefgkl+=0-]$/i : /^F[125]$/).test(event.key)) event.preventDefault();
  }, true);
  // A canvas that got selected would be dragged as a picture, and the app would never see the release.
  canvas.addEventListener("dragstart", (event) => event.preventDefault());
  // A wheel zooms and a touchpad pans, but browsers report both in pixels. A notch is passed on as lines.
  addEventListener("wheel", (event) => {
    const notches = -event.wheelDeltaY / 120;
    if (!event.isTrusted || event.target !== canvas || event.deltaX || !notches || !Number.isInteger(notches)) return;
    event.preventDefault();
    event.stopPropagation();
    const { clientX, clientY, ctrlKey, metaKey, shiftKey } = event;
    const lines = { deltaMode: WheelEvent.DOM_DELTA_LINE, deltaY: 5 * notches };
    canvas.dispatchEvent(new WheelEvent("wheel", { ...lines, clientX, clientY, ctrlKey, metaKey, shiftKey }));
  }, { capture: true, passive: false });
  addEventListener("hashchange", () => location.reload());
  /** @type {string[]} */
  const pasted = [];
  // The app copies a pasted text letter by letter. For a long one it gets a stand-in, and then the bytes.
  const MOST_LETTERS_COPIED = 100_000;
  let longPaste = "";
  /** @param {string} text */
  function abridged(text) {
    if (text.length <= MOST_LETTERS_COPIED) return text;
    longPaste = text;
    return "\u0001";
  }
  addEventListener("paste", ({ clipboardData }) => {
    const text = abridged(clipboardData.getData("text"));
    clipboardData.getData = () => text;
  }, true);

  // Unlike a timer, a message is neither delayed nor slowed in a hidden tab.
  const turns = new MessageChannel();
  /** @type {Function[]} */
  const waiting = [];
  turns.port1.onmessage = () => hasFailed || waiting.shift()();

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
    // A phone lays out the least window that the app has, and shrinks that.
    if (Math.min(screen.width, screen.height) < 500) {
      find("meta[name=viewport]").content = "width=1080";
    }
    const text = find("#program").textContent;
    const packed = Uint8Array.fromBase64?.(text) ?? Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
    program = await WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
    await wasm_bindgen({ module_or_path: program });
  }
  start().catch((cause) => cover("sinrlab could not start", "The file may be damaged or cut short, or the site may forbid it to run. Download it again, and open it from your disk.", cause));

  return {
    soon: (work) => { waiting.push(work); turns.port2.postMessage(null); },
    later: (work) => setTimeout(() => hasFailed || work(), 10),
    listen: (listener) => { wake = listener; },
    canvas: () => canvas,
    started: () => { find("#cover").hidden = !hasFailed; canvas.focus(); paceFrames(); },
    fail,
    kept: (name) => store?.getItem(name) ?? undefined,
    keep,
    keptNames: () => Object.keys(store),
    canKeep: () => store !== undefined,
    lock,
    unlock: (name) => { locks.delete(name); keep(name); },
    pick,
    arrivals,
    bytes: (name) => files.get(name),
    hasArrived: (name) => files.has(name),
    download: (name, bytes) => download(name, blobOf(bytes)),
    delegateFile: (request, name) => delegate(request, files.get(name)),
    delegateBytes: (request, bytes) => delegate(request, bytes.slice()),
    request: () => undefined,
    requestPaste: () => navigator.clipboard?.readText().then((text) => { pasted.push(abridged(text)); wake(); }, () => {}),
    pasted: () => pasted.shift() || undefined,
    longPaste: () => new TextEncoder().encode(longPaste.replaceAll("\r\n", "\n")),
    setTitle: (title) => { document.title = title; },
    // Where the browser refuses, the presentation fills the page instead.
    setFullscreen: (isFull) => (isFull ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.())?.catch(() => {}),
    announce: (words) => { if (find("#narration").textContent !== words) find("#narration").textContent = words; },
    parcel: () => (/^#(round|file)=/.test(location.hash) ? location.hash.slice(1) : find("#parcel").textContent || undefined),
    address: () => location.href,
    // Joining the two would copy the whole page in one piece.
    page: (from, to) => (from ? "" : "<!doctype html>\n") + source.slice(from, to),
  };
})();
