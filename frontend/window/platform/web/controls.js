// Passes the canvas's size, keys, pointer, wheel and touches on to the window.
/* exported connectCanvas, sendSize */
"use strict";

/** @param {Engine} engine */
function sendSize(engine) {
    const MOST_PIXELS = 4096; // across; every one is drawn in software
    const { width, height } = engine.canvas.getBoundingClientRect();
    const scale = Math.max(1, Math.min(devicePixelRatio, MOST_PIXELS / Math.max(width, height)));
    engine.call("resize", Math.round(width * scale), Math.round(height * scale), scale);
}

/**
 * The density changes with the browser's zoom, and between screens.
 * @param {Engine} engine
 */
function watchDensity(engine) {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => {
        sendSize(engine);
        watchDensity(engine);
    }, { once: true });
}

/** @param {Engine} engine @param {KeyboardEvent} event */
function passKey(engine, event) {
    const SHIFT = 1, CONTROL = 2;
    const control = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    // Tab must lead out of the canvas, and the browser keeps its own shortcuts.
    const isOurs = control ? /^[ocsfgzy]$/i.test(event.key)
        : !/^(Tab|F\d+|Unidentified|Process|Dead)$/.test(event.key) && !(event.altKey && event.key.length > 1);
    if (!isOurs) return;
    event.preventDefault();
    engine.send({ kind: "key", key: event.key, modifiers: (event.shiftKey ? SHIFT : 0) | (control ? CONTROL : 0) });
}

/** @param {Engine} engine */
function connectPointer(engine) {
    const DOUBLE_CLICK = 400, NEAR = 6; // milliseconds, and points
    const canvas = engine.canvas;
    /** @type {Map<number, PointerEvent>} the fingers or buttons that are down */
    const down = new Map();
    let lastRelease = { timeStamp: -Infinity, offsetX: 0, offsetY: 0 };
    const spread = () => {
        const [a, b] = [...down.values()];
        return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
    };

    canvas.addEventListener("pointerdown", (event) => {
        canvas.setPointerCapture(event.pointerId);
        down.set(event.pointerId, event);
        if (down.size > 1) return;
        engine.call("move", event.offsetX, event.offsetY);
        engine.call("press", Number(event.button !== 0 || event.shiftKey));
    });
    canvas.addEventListener("pointermove", (event) => {
        if (down.size < 2) {
            if (down.has(event.pointerId)) down.set(event.pointerId, event);
            engine.call("move", event.offsetX, event.offsetY);
        } else if (down.has(event.pointerId)) {
            const before = spread();
            down.set(event.pointerId, event);
            engine.call("wheel", 0, 3 * Math.log2(spread() / before), 0);
        }
    });
    /** @param {PointerEvent} event */
    const release = (event) => {
        if (!down.delete(event.pointerId) || down.size) return;
        const again = event.timeStamp - lastRelease.timeStamp < DOUBLE_CLICK &&
            Math.hypot(event.offsetX - lastRelease.offsetX, event.offsetY - lastRelease.offsetY) < NEAR;
        lastRelease = { timeStamp: event.timeStamp, offsetX: event.offsetX, offsetY: event.offsetY };
        engine.call("release", again ? 2 : 1);
    };
    canvas.addEventListener("pointerup", release);
    canvas.addEventListener("pointercancel", release);
    canvas.addEventListener("pointerleave", () => engine.call("leave"));
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    canvas.addEventListener("wheel", (event) => {
        event.preventDefault();
        const notch = [100, 3, 1][event.deltaMode]; // in pixels, lines or pages
        engine.call("move", event.offsetX, event.offsetY);
        engine.call("wheel", event.deltaX / notch, -event.deltaY / notch, Number(event.shiftKey));
    }, { passive: false });
}

/**
 * `typing` is a text field that has the focus while the window has a field open, since only that
 * brings up a phone's keyboard.
 * @param {Engine} engine @param {HTMLInputElement} typing
 */
function connectCanvas(engine, typing) {
    new ResizeObserver(() => sendSize(engine)).observe(engine.canvas);
    watchDensity(engine);
    connectPointer(engine);
    for (const element of [engine.canvas, typing]) {
        element.addEventListener("keydown", (event) => passKey(engine, /** @type {KeyboardEvent} */ (event)));
    }
    typing.addEventListener("input", () => {
        engine.send({ kind: "paste", text: typing.value });
        typing.value = "";
    });
}
