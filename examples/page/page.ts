/**
 * The page's own thread, which only moves text between the reader and the worker.
 * @module
 */
/// <reference lib="dom" />
import type { Reply, Request } from "./worker.ts";

/** A longer file is solved without being shown, since a text area would freeze on it. */
const LONGEST_SHOWN = 1_000_000;

const element = <T>(id: string) => document.getElementById(id) as T;
const model = element<HTMLTextAreaElement>("model"), report = element<HTMLElement>("report");
const solve = element<HTMLButtonElement>("solve"), stop = element<HTMLButtonElement>("stop");
const example = element<HTMLSelectElement>("example"), picker = element<HTMLInputElement>("file");
const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });

/** The file that was opened last, until its text is edited. */
let opened: { name: string; bytes: Uint8Array } | undefined;

function say(text: string, isError = false): void {
  Object.assign(element<HTMLOutputElement>("status"), { textContent: text, className: isError ? "error" : "" });
}

function setBusy(isBusy: boolean): void {
  solve.disabled = isBusy;
  stop.disabled = !isBusy;
}

async function open(name: string, source: Blob | Promise<Blob>): Promise<void> {
  try {
    const blob = await source, isGzip = (await blob.slice(0, 2).bytes()).join() === "31,139";
    const bytes = await (isGzip ? new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))) : blob)
      .bytes();
    opened = { name, bytes };
    model.value = bytes.length > LONGEST_SHOWN ? "" : new TextDecoder().decode(bytes);
    model.placeholder = bytes.length > LONGEST_SHOWN ? `${name} is too long to show, and is ready to solve.` : "";
    report.replaceChildren();
    say("");
  } catch (error) {
    say(`Cannot open ${name}: ${(error as Error).message}`, true);
  }
}

function openExample(): Promise<void> {
  return open(example.value, fetch(example.value).then((response) => response.blob()));
}

function openFirst(files: FileList | null | undefined): void {
  if (files?.[0]) void open(files[0].name, files[0]);
}

/** Chromium may leave a sandboxed frame blank when it is hidden and shown again, so each report has a new one. */
function showReport(srcdoc: string): void {
  const frame = document.createElement("iframe");
  report.replaceChildren(Object.assign(frame, { title: "The report", sandbox: "allow-scripts", srcdoc }));
}

function send(request: Request): void {
  worker.postMessage(request);
}

worker.onmessage = ({ data }: MessageEvent<Reply>) => {
  say(data.text, data.kind === "error");
  if (data.kind !== "progress") setBusy(false);
  if (data.kind === "report") showReport(data.page);
};
worker.onerror = () => say("Cannot start the solver's worker", true);
solve.onclick = () => {
  setBusy(true);
  report.replaceChildren();
  say("Reading…");
  send({ name: opened?.name ?? "the model", content: opened?.bytes ?? model.value });
};
stop.onclick = () => send("stop");
model.oninput = () => opened = undefined;
example.onchange = openExample;
picker.onchange = () => openFirst(picker.files);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  openFirst(event.dataTransfer?.files);
};
await openExample();
