// Runs the window in a worker, so that long work never holds up the page.
/* global createEpdemu */
"use strict";

const FONT_FOLDER = "/usr/share/fonts"; // where font_files.c looks, in Emscripten's own file system
const PROGRESS_INTERVAL = 80; // milliseconds

/** @type {any} */
let epdemu;
let app = 0;
let toldRevision = -1;
let toldProgressAt = 0;
let folderCount = 0;
/** @type {Picture | undefined} */
let drawn;
/** @type {ArrayBuffer | undefined} */
let spare;

/** @param {Answer} answer @param {Transferable[]} moved */
function tell(answer, moved = []) {
    postMessage(answer, { transfer: moved });
}

/** @param {number} address @param {number} size @returns {Uint8Array} */
function bytesAt(address, size) {
    return epdemu.HEAPU8.slice(address, address + size);
}

/**
 * Calls `work` with the texts as C strings.
 * @param {string[]} texts @param {(addresses: number[]) => number} work @returns {boolean}
 */
function withStrings(texts, work) {
    const addresses = texts.map((text) => epdemu.allocateUTF8(text));
    const result = work(addresses);
    addresses.forEach((address) => epdemu._free(address));
    return result !== 0;
}

const page = {
    askToOpen() {
        tell({ kind: "ask-to-open" });
    },
    /** @param {number} name @param {number} bytes @param {number} size */
    save(name, bytes, size) {
        tell({ kind: "save", name: epdemu.UTF8ToString(name), bytes: bytesAt(bytes, size) });
    },
    /** @param {number} text */
    copyText(text) {
        tell({ kind: "copy", text: epdemu.UTF8ToString(text) });
        return true;
    },
    /** @param {number} png @param {number} size */
    copyPicture(png, size) {
        tell({ kind: "copy", png: bytesAt(png, size) });
        return true;
    },
    /** @param {number} stage @param {number} share */
    progress(stage, share) {
        if (!stage || performance.now() - toldProgressAt < PROGRESS_INTERVAL) return;
        toldProgressAt = performance.now();
        tell({ kind: "progress", stage: epdemu.UTF8ToString(stage), share });
    },
    /**
     * The window draws 0xRRGGBB, and a canvas takes the bytes R, G, B and A.
     * @param {number} address @param {number} width @param {number} height @param {number} pointer
     */
    frame(address, width, height, pointer) {
        const count = width * height;
        const from = new Int32Array(epdemu.HEAPU8.buffer, address, count);
        const pixels = spare && spare.byteLength === 4 * count ? spare : new ArrayBuffer(4 * count);
        const to = new Int32Array(pixels);
        for (let i = 0; i < count; i++) {
            const colour = from[i];
            to[i] = 0xff000000 | (colour << 16) | (colour & 0xff00) | ((colour >> 16) & 0xff);
        }
        spare = undefined;
        drawn = { pixels, width, height, pointer };
    },
};

/** @param {ArrayBuffer} wasm @param {Source[]} fonts @returns {Promise<boolean>} */
async function start(wasm, fonts) {
    epdemu = await createEpdemu({ wasmBinary: wasm, page, locateFile: () => "" });
    epdemu.FS.mkdirTree(FONT_FOLDER);
    for (const font of fonts) epdemu.FS.writeFile(`${FONT_FOLDER}/${font.name}`, new Uint8Array(font.bytes));
    app = epdemu._web_create();
    return app !== 0;
}

/**
 * Puts a file in the current folder.
 * @param {File} file @returns {Promise<string>} its name there
 */
async function store(file) {
    const name = /^[-.]*$/.test(file.name) ? "input" : file.name.replace(/\//g, "_");
    epdemu.FS.writeFile(name, new Uint8Array(await file.arrayBuffer()), { canOwn: true });
    return name;
}

/** @param {string} folder */
function emptyFolder(folder) {
    for (const name of epdemu.FS.readdir(folder)) {
        if (name !== "." && name !== "..") epdemu.FS.unlink(`${folder}/${name}`);
    }
}

/** @param {string[]} words @returns {boolean} */
function setOptions(words) {
    return withStrings(words, (addresses) => {
        const list = epdemu._malloc(4 * (words.length + 1));
        epdemu.HEAPU32.set([...addresses, 0], list / 4);
        const result = epdemu._app_set_options(app, list);
        epdemu._free(list);
        return result;
    });
}

/**
 * Opens the first file. The others lie beside it, as a panel file or a capture's other channels do.
 * They get a folder of their own, since the last input stays open if this one is refused.
 * @param {File[]} files @param {string[]} options @returns {Promise<boolean>}
 */
async function openFiles(files, options) {
    const earlier = epdemu.FS.cwd();
    const folder = `/input-${++folderCount}`;
    epdemu.FS.mkdir(folder);
    epdemu.FS.chdir(folder);
    const names = [];
    for (const file of files) names.push(await store(file));
    const opened = setOptions(options) && withStrings([names[0]], ([path]) => epdemu._app_open_path(app, path));
    if (!opened) epdemu.FS.chdir(earlier);
    if (!opened || earlier !== "/") emptyFolder(opened ? earlier : folder);
    return opened;
}

/** @param {PlainCall} name @param {number[]} numbers @returns {boolean} */
function call(name, numbers) {
    const calls = {
        resize: epdemu._app_resize,
        move: epdemu._app_pointer_move,
        leave: epdemu._app_pointer_leave,
        press: epdemu._app_pointer_press,
        release: epdemu._app_pointer_release,
        wheel: epdemu._app_wheel,
        diagnostic: epdemu._app_go_to_diagnostic,
        save: epdemu._app_save,
    };
    return calls[name](app, ...numbers) !== 0;
}

/** @param {Order} order @returns {Promise<boolean>} */
async function carryOut(order) {
    switch (order.kind) {
    case "start":
        return start(order.wasm, order.fonts);
    case "open":
        return openFiles(order.files, order.options);
    case "change":
        if (order.file) await store(order.file);
        return withStrings([order.option, order.value],
            ([option, value]) => epdemu._app_change_option(app, option, order.value ? value : 0));
    case "key":
        return withStrings([order.key], ([key]) => epdemu._app_key(app, key, order.modifiers));
    case "paste":
        return withStrings([order.text], ([text]) => epdemu._app_paste(app, text));
    case "call":
        return call(order.name, order.numbers);
    case "turn":
        spare = order.spare || spare;
        epdemu._web_turn(app, order.now);
        return true;
    }
}

/** @returns {Findings | undefined} them, if they may have changed since they were last told */
function newFindings() {
    const revision = epdemu._app_revision(app);
    if (revision === toldRevision) return undefined;
    toldRevision = revision;
    const diagnostics = [];
    for (let text; (text = epdemu._app_diagnostic_text(app, diagnostics.length)); epdemu._free(text)) {
        diagnostics.push(epdemu.UTF8ToString(text));
    }
    return { panel: epdemu.UTF8ToString(epdemu._app_panel_name(app)), diagnostics };
}

/** @param {Order} order */
async function serve(order) {
    const ok = await carryOut(order);
    const picture = drawn;
    drawn = undefined;
    tell({
        kind: "done", order: order.kind, ok, picture,
        due: epdemu._web_due(app),
        problem: epdemu.UTF8ToString(epdemu._app_problem(app)),
        wantsText: epdemu._app_wants_text(app) !== 0,
        findings: newFindings(),
    }, picture ? [picture.pixels] : []);
}

// Orders are served one at a time, though some wait for a file. After a failure the page starts a
// new worker, which also gives back all memory.
let served = Promise.resolve();
onmessage = (event) => {
    served = served.then(() => serve(event.data)).catch((cause) => tell({ kind: "crashed", cause: String(cause) }));
};
