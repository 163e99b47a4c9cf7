/**
 * Shares the one thread between long work and the event loop, for the library, the server and the command alike.
 *
 * Work runs in turns of a few milliseconds, between which timers, I/O and signals are served. Within a turn, tasks take
 * a step each in rotation. A task is in one of three queues, unless it is held up:
 *
 * - **waiting**: it has taken no step, and so holds no workspace.
 * - **under way**: there are few of these, which bounds the memory.
 * - **ending**: its signal has aborted. These go first and one at a time, so they neither wait for a place nor need one.
 * @module
 */
import type { Steps } from "./steps.ts";

/** No further step starts in a turn that has lasted this long. A break of about 0.1 ms does not matter beside it. */
const TURN_MILLISECONDS = 4;

/** Each task under way holds a workspace, so thousands started at once must not all be under way at once. */
const MAX_UNDER_WAY = 64;

/** Gives a promise if no step may be taken until that resolves, as when the reader of the output has fallen behind. */
export type HoldUp = () => Promise<void> | undefined;

interface Scheduled {
  /** Takes one step, and tells whether it was the last. */
  step(): boolean;
  /** The work must end within a few steps once this aborts. */
  signal?: AbortSignal;
  holdUp?: HoldUp;
  /** Whether its caller goes on working in the turn in which it ends. */
  isEager?: boolean;
}

// Sets keep their order of insertion, so these are queues.
const waiting = new Set<Scheduled>(), underWay = new Set<Scheduled>(), ending = new Set<Scheduled>();
/** One listener serves all the tasks of a signal, since runtimes warn of many, and search them at each change. */
const tasksBySignal = new Map<AbortSignal, Set<Scheduled>>();

let turnEnd = 0;
let isTurnBooked = false;
/** The time spent in turns since the last one that a timer followed. */
let busySinceTimer = 0;

/** Runs the steps in later turns. The `signal` is one that the steps heed; it only moves them to the front. */
export function runAsync<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  return enqueue(steps, { signal });
}

/** Starts a turn here and now, for a program that owns its thread. It sets no timer, as most work needs no break. */
export function startTurn(milliseconds: number = TURN_MILLISECONDS): void {
  turnEnd = performance.now() + milliseconds;
}

/** Takes steps at once for as long as the present turn lasts, and the rest in later turns. */
export async function runEagerly<T>(steps: Steps<T>, holdUp?: HoldUp): Promise<T> {
  do {
    const step = steps.next();
    if (step.done) return step.value;
  } while (mayGoOn(holdUp));
  return await enqueue(steps, { holdUp, isEager: true });
}

/** For eager work that is not in steps: gives a promise to wait for if it may not go on in the present turn. */
export function breakIfDue(holdUp?: HoldUp): Promise<void> | undefined {
  return mayGoOn(holdUp) ? undefined : enqueue(noSteps(), { holdUp, isEager: true });
}

function* noSteps(): Steps<void> {}

function mayGoOn(holdUp?: HoldUp): boolean {
  return performance.now() < turnEnd && holdUp?.() === undefined;
}

function enqueue<T>(steps: Steps<T>, traits: Omit<Scheduled, "step">): Promise<T> {
  return new Promise((resolve, reject) => {
    const task: Scheduled = {
      ...traits,
      step() {
        try {
          const step = steps.next();
          if (step.done) resolve(step.value);
          return step.done === true;
        } catch (error) {
          reject(error);
          return true;
        }
      },
    };
    (task.signal?.aborted ? ending : task.isEager ? underWay : waiting).add(task);
    listen(task);
    bookTurn(task.isEager ? afterTimer : inNextTurn);
  });
}

function listen(task: Scheduled): void {
  const { signal } = task;
  if (!signal) return;
  tasksBySignal.set(signal, (tasksBySignal.get(signal) ?? new Set<Scheduled>()).add(task));
  signal.addEventListener?.("abort", onAbort); // the options take any object with `aborted` for a signal
}

function stopListening(task: Scheduled): void {
  const { signal } = task, tasks = signal && tasksBySignal.get(signal);
  if (!tasks?.delete(task) || tasks.size > 0) return;
  tasksBySignal.delete(signal!);
  signal!.removeEventListener?.("abort", onAbort);
}

function onAbort(this: AbortSignal): void {
  for (const task of tasksBySignal.get(this)!) if (waiting.delete(task) || underWay.delete(task)) ending.add(task);
}

function bookTurn(schedule: (callback: () => void) => void): void {
  if (!isTurnBooked) schedule(takeTurn);
  isTurnBooked = true;
}

function takeTurn(): void {
  // Deno looks at pipes and signals only once in dozens of `setImmediate` turns, but always before a timer. One that
  // is set before the work is due after it, and so costs no idle time.
  const hasEager = [...underWay].some(({ isEager }) => isEager), start = performance.now();
  const needsTimer = "Deno" in globalThis && (hasEager || busySinceTimer >= TURN_MILLISECONDS);
  const timer = needsTimer ? setTimeout(takeTurn) : undefined;
  startTurn();
  runTasks();
  busySinceTimer = (needsTimer ? 0 : busySinceTimer) + performance.now() - start;
  // An eager caller uses up the rest of this turn, and will want the next.
  const isWanted = hasEager || waiting.size + underWay.size + ending.size > 0;
  isTurnBooked = needsTimer && isWanted;
  if (isWanted) bookTurn(inNextTurn);
  else clearTimeout(timer);
}

function runTasks(): void {
  for (const task of waiting) {
    if (underWay.size >= MAX_UNDER_WAY) break;
    waiting.delete(task);
    underWay.add(task);
  }
  for (const task of ending) {
    while (ending.has(task)) {
      advance(task);
      if (!mayGoOn()) return;
    }
  }
  for (const task of underWay) {
    advance(task);
    if (!mayGoOn()) return;
  }
}

/** Lets the task take a step, and sends it to the back of its queue unless it is ending. */
function advance(task: Scheduled): void {
  const heldUp = task.holdUp?.();
  if (heldUp) {
    underWay.delete(task);
    heldUp.then(() => {
      underWay.add(task);
      bookTurn(afterTimer);
    });
  } else if (task.step()) {
    underWay.delete(task);
    ending.delete(task);
    stopListening(task);
  } else if (underWay.delete(task)) underWay.add(task);
}

function afterTimer(callback: () => void): void {
  setTimeout(callback);
}

/** Not `setTimeout`, which waits 1 to 4 ms, and a whole second in a browser's hidden tab. */
function inNextTurn(callback: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  if (setImmediate) return void setImmediate(callback);
  if (typeof MessageChannel === "undefined") return void setTimeout(callback); // as in Jest's jsdom
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    port2.close();
    callback();
  };
  port2.postMessage(null);
}
