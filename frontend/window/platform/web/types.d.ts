// What the page and its worker say to each other.

interface Source { name: string; bytes: ArrayBuffer }

type Order =
    | { kind: "start"; wasm: ArrayBuffer; fonts: Source[] }
    | { kind: "open"; files: File[]; options: string[] }
    | { kind: "change"; option: string; value: string; file?: File }
    | { kind: "key"; key: string; modifiers: number }
    | { kind: "paste"; text: string }
    | { kind: "call"; name: PlainCall; numbers: number[] }
    | { kind: "turn"; now: number; spare?: ArrayBuffer };

// The calls of app.h that take only numbers.
type PlainCall = "resize" | "move" | "leave" | "press" | "release" | "wheel" | "diagnostic" | "save";

interface Picture { pixels: ArrayBuffer; width: number; height: number; pointer: number }
interface Findings { panel: string; diagnostics: string[] }

type Answer =
    | { kind: "done"; order: Order["kind"]; ok: boolean; due: number; problem: string;
        wantsText: boolean; picture?: Picture; findings?: Findings }
    | { kind: "progress"; stage: string; share: number }
    | { kind: "save"; name: string; bytes: Uint8Array }
    | { kind: "copy"; text?: string; png?: Uint8Array }
    | { kind: "ask-to-open" }
    | { kind: "crashed"; cause: string };

// Emscripten's loader, which stands before worker.js in the worker's script.
declare function createEpdemu(settings: object): Promise<any>;
