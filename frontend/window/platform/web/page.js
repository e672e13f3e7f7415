// The page's own controls: opening, choosing a panel, saving, and the diagnostics as text. What
// comes from a file goes in only through textContent, so it stays text.
/* global Engine, unpack, connectCanvas, sendSize */
"use strict";

const MOST_BYTES = 1 << 30;
const MOST_LISTED = 200;
const NARROW = 700; // CSS pixels; on a smaller screen the list would crowd the window out

/** @param {string} id @returns {any} */
const part = (id) => document.getElementById(id);
const engine = new Engine(part("window"), hear);

/** @type {File[] | undefined} an input that was refused, to try again with another panel */
let refused;
/** @type {File | undefined} */
let panelFile;
let toldProblem = "";
let jobs = 0;
let hasStarted = false;

/** @param {string} message */
function showProblem(message) {
    part("problem").textContent = message;
    part("problem").hidden = !message;
}

/** @param {string} text @param {number} [share] */
function showProgress(text, share) {
    part("stage").textContent = text;
    if (share === undefined) part("progress").removeAttribute("value");
    else part("progress").value = share;
}

/**
 * Shows that work is going on until it ends.
 * @param {string} text @param {Promise<Answer>} work
 */
async function during(text, work) {
    showProblem("");
    showProgress(text);
    jobs++;
    part("working").hidden = false;
    document.body.setAttribute("aria-busy", "true");
    const answer = await work;
    if (answer.kind === "done") showProblem(answer.problem);
    part("working").hidden = --jobs === 0;
    document.body.setAttribute("aria-busy", String(jobs > 0));
    return answer.kind === "done" && answer.ok;
}

/** @param {string} text @param {number} rank @returns {HTMLElement} */
function diagnosticItem(text, rank) {
    const [heading, ...lines] = text.split("\n");
    const item = part("diagnostic").content.firstElementChild.cloneNode(true);
    item.dataset.severity = heading.split(":")[0];
    item.querySelector("strong").textContent = heading;
    item.querySelector("p").textContent = lines.join("\n");
    item.querySelector("button").onclick = () => engine.call("diagnostic", rank);
    return item;
}

/** @param {Findings} findings */
function showFindings({ panel, diagnostics }) {
    part("diagnostics").replaceChildren(...diagnostics.slice(0, MOST_LISTED).map(diagnosticItem));
    part("count").textContent = diagnostics.length > MOST_LISTED ? `the first ${MOST_LISTED} of ${diagnostics.length}`
        : String(diagnostics.length || "none");
    part("copy").hidden = !diagnostics.length;
    part("copy").onclick = () => copy({ text: diagnostics.join("\n\n") });
    part("findings").open = innerWidth > NARROW && innerHeight > NARROW && diagnostics.some((text) => !text.startsWith("note"));
    // The window has a list of panels too.
    const choice = part("panel");
    if (choice.value && [...choice.options].some((option) => option.value === panel)) choice.value = panel;
}

/** @param {string} name @param {Uint8Array} bytes */
function download(name, bytes) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @param {{text?: string, png?: Uint8Array}} content */
async function copy({ text, png }) {
    try {
        if (png) await navigator.clipboard.write([new ClipboardItem({ "image/png": new Blob([png], { type: "image/png" }) })]);
        else await navigator.clipboard.writeText(String(text));
    } catch (cause) {
        showProblem(`The browser refused to copy: ${cause}`);
    }
}

/** @param {string} message */
async function restart(message) {
    await engine.start();
    sendSize(engine);
    showProblem(message);
}

/** @param {Answer} answer */
function hear(answer) {
    if (answer.kind === "done") {
        if (answer.findings) showFindings(answer.findings);
        if (answer.problem !== toldProblem) showProblem(toldProblem = answer.problem);
        const [from, to] = answer.wantsText ? [engine.canvas, part("typing")] : [part("typing"), engine.canvas];
        if (document.activeElement === from) to.focus({ preventScroll: true });
    } else if (answer.kind === "progress") {
        showProgress(answer.stage, answer.share);
    } else if (answer.kind === "save") {
        download(answer.name, answer.bytes);
    } else if (answer.kind === "copy") {
        copy(answer);
    } else if (answer.kind === "ask-to-open") {
        part("files").click();
    } else if (!hasStarted) {
        showProblem(`This browser cannot run epdemu: ${answer.cause}`);
    } else {
        restart(`epdemu has stopped, most likely for want of memory, and was started again. The command line takes larger inputs. (${answer.cause})`);
    }
}

/** @param {File[]} files the input first @param {string} panel */
async function openInput(files, panel) {
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (size > MOST_BYTES) {
        showProblem(`${files[0].name}: is larger than the page's limit of 1 GiB; use the command line`);
        return;
    }
    const beside = panelFile && panel === panelFile.name ? [panelFile] : [];
    const opened = await during(`Opening ${files[0].name}`,
        engine.send({ kind: "open", files: [...files, ...beside], options: panel ? [`--panel=${panel}`] : [] }));
    refused = opened ? undefined : files;
    if (!opened) return;
    part("panel").value = panel;
    document.title = `${files[0].name} \u2013 epdemu`;
    engine.canvas.focus({ preventScroll: true });
}

function usePanel() {
    const value = part("panel").value;
    const file = panelFile && value === panelFile.name ? panelFile : undefined;
    if (refused) return openInput(refused, value);
    return during("Changing the panel", engine.send({ kind: "change", option: "panel", value, file }));
}

/**
 * A JSON file is a panel, for the input that comes with it or else the one that is open.
 * @param {File[]} files
 */
function takeFiles(files) {
    const panel = files.find((file) => /\.json$/i.test(file.name));
    const inputs = files.filter((file) => file !== panel);
    if (panel) {
        panelFile = panel;
        Object.assign(part("own-panel"), { value: panel.name, textContent: panel.name, hidden: false, selected: true });
    }
    if (inputs.length) {
        part("examples").value = "";
        openInput(inputs, panel ? panel.name : "");
    } else if (panel) {
        usePanel();
    }
}

/** @param {string} text */
function takeText(text) {
    if (text.trim()) takeFiles([new File([text], "pasted text")]);
}

async function openExample() {
    const name = part("examples").value;
    if (name) await openInput([new File([await unpack(name)], name)], "");
}

function connectPage() {
    part("open").onclick = () => part("files").click();
    part("files").onchange = () => {
        takeFiles([...part("files").files]);
        part("files").value = "";
    };
    part("paste").onclick = () => part("paste-dialog").showModal();
    part("paste-form").onsubmit = (/** @type {SubmitEvent} */ event) => {
        if (event.submitter === part("paste-open")) takeText(part("pasted").value);
    };
    part("examples").onchange = openExample;
    part("panel").onchange = usePanel;
    part("save").onclick = () => during("Saving", engine.call("save", Number(part("save-kind").value)));
    part("cancel").onclick = () => restart("Stopped.");
    part("about").onclick = async () => {
        part("notices").textContent = new TextDecoder().decode(await unpack("NOTICES.txt"));
        part("about-dialog").showModal();
    };
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
        if (!event.dataTransfer || (event.target === part("pasted") && !event.dataTransfer.files.length)) return;
        event.preventDefault();
        if (event.dataTransfer.files.length) takeFiles(Array.from(event.dataTransfer.files));
        else takeText(event.dataTransfer.getData("text"));
    });
    document.addEventListener("paste", (event) => {
        if (!event.clipboardData || event.target === part("pasted") || event.target === part("typing")) return;
        if (event.clipboardData.files.length) takeFiles(Array.from(event.clipboardData.files));
        else takeText(event.clipboardData.getData("text"));
    });
}

async function main() {
    try {
        await engine.start();
    } catch (cause) {
        showProblem(`This browser cannot run epdemu: ${cause}`);
        return;
    }
    hasStarted = true;
    connectPage();
    connectCanvas(engine, part("typing"));
    sendSize(engine);
    await openExample();
}

main();
