// The page's end of the worker: starts it, sends it orders, and paints the frames that come back.
/* exported Engine, unpack */
/* global DecompressionStream */
"use strict";

/**
 * One of the files that the build packed into the page, as base 64 of gzip.
 * @param {string} name @returns {Promise<ArrayBuffer>}
 */
function unpack(name) {
    const letters = atob(String(document.querySelector(`script[data-file="${name}"]`)?.textContent));
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
    // @ts-ignore: older type libraries lack DecompressionStream
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

class Engine {
    /** @param {HTMLCanvasElement} canvas @param {(answer: Answer) => void} hear */
    constructor(canvas, hear) {
        this.canvas = canvas;
        this.hear = hear;
        /** @type {Worker | undefined} */
        this.worker = undefined;
        /** @type {((answer: Answer) => void)[]} one for each order that is under way */
        this.waiting = [];
        /** @type {ArrayBuffer | undefined} the last frame's memory, for the next */
        this.spare = undefined;
        this.due = -1;
        this.framePlanned = false;
        this.framesPainted = 0;
    }

    /**
     * Starts afresh, ending any work in hand.
     * @returns {Promise<void>}
     */
    async start() {
        this.worker?.terminate();
        this.worker = undefined;
        this.waiting.splice(0).forEach((resolve) => resolve({ kind: "crashed", cause: "" }));
        const names = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSansMono.ttf"];
        const [script, wasm, ...faces] = await Promise.all(["worker.js", "window.wasm", ...names].map(unpack));
        this.worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
        this.worker.onmessage = (event) => this.take(event.data);
        this.worker.onerror = (event) => this.hear({ kind: "crashed", cause: event.message });
        await this.send({ kind: "start", wasm, fonts: faces.map((bytes, i) => ({ name: names[i], bytes })) });
    }

    /** @param {Order} order @param {Transferable[]} moved @returns {Promise<Answer>} */
    send(order, moved = []) {
        if (!this.worker) return Promise.resolve({ kind: "crashed", cause: "" });
        this.worker.postMessage(order, moved);
        return new Promise((resolve) => this.waiting.push(resolve));
    }

    /** @param {PlainCall} name @param {number[]} numbers @returns {Promise<Answer>} */
    call(name, ...numbers) {
        return this.send({ kind: "call", name, numbers });
    }

    /** @param {Answer} answer */
    take(answer) {
        if (answer.kind === "done") {
            this.waiting.shift()?.(answer);
            this.due = answer.due;
            if (answer.picture) this.paint(answer.picture);
            if (answer.order === "turn") this.framePlanned = false;
            this.planFrame();
        }
        this.hear(answer);
    }

    /** @param {Picture} picture */
    paint({ pixels, width, height, pointer }) {
        if (this.canvas.width !== width || this.canvas.height !== height) {
            this.canvas.width = width;
            this.canvas.height = height;
        }
        this.canvas.getContext("2d", { alpha: false })?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
        this.canvas.style.cursor = ["default", "pointer", "crosshair", "ew-resize", "ns-resize"][pointer];
        this.spare = pixels;
        this.framesPainted++;
    }

    /** One frame is under way at a time, and none while nothing moves. */
    planFrame() {
        if (this.framePlanned || this.due < 0) return;
        this.framePlanned = true;
        requestAnimationFrame(async (now) => {
            const EARLY = 8; // milliseconds; the next chance would be later than this is early
            if (now + EARLY < this.due) {
                this.framePlanned = false;
                this.planFrame();
                return;
            }
            const spare = this.spare;
            this.spare = undefined;
            const answer = await this.send({ kind: "turn", now, spare }, spare ? [spare] : []);
            if (answer.kind === "crashed") this.framePlanned = false;
        });
    }
}
