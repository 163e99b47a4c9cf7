/**
 * Shares a few workspaces among any number of solves, so that users dispose of nothing.
 *
 * A new instance for each solve will not do: it costs 0.1 ms, and Deno frees none during a synchronous loop and dies
 * at 32,000. A workspace is in one of three states:
 *
 * - **in use** by one solve. The pool does not refer to it, so that an abandoned solve takes it to the garbage.
 * - **parked** by a `Solver`, with its factors, until that comes back or the pool needs the workspace for another.
 * - **idle**.
 *
 * The pool holds all but a few small idle ones weakly. A loop of solves still reuses them, because a weak reference
 * lasts until the event loop turns, and after that the collector may take those that no `Solver` holds.
 * @module
 */
import { RELEASE, type Target } from "./instance.ts";
import { type Ticket, Workspace } from "./workspace.ts";

/** More memory than this is not kept for a solve that may never come. */
const LARGE_BYTES = 64 * 2 ** 20;
/** The idle workspaces that are held strongly: one for solves in a row, and one for a solve inside a callback. */
const MAX_IDLE = 2;
/** Enough for a master problem and its subproblems. Past either limit, a new solve takes the longest parked. */
const MAX_PARKED = 64, MAX_PARKED_BYTES = 256 * 2 ** 20;
/** This many stay parked whatever their size, so that large `Solver`s that take turns keep their factors. */
const MIN_PARKED = 2;

export class Pool {
  #target: Target = RELEASE;
  #idle: Workspace[] = [];
  /** The idle ones that are held weakly. */
  #spare: WeakRef<Workspace>[] = [];
  /** The bytes of each parked workspace, longest parked first. */
  readonly #parked = new Map<WeakRef<Workspace>, number>();
  #parkedBytes = 0;

  /**
   * A workspace for the caller alone, until `release` or `park`. It has workers if they are wanted and available.
   * An idle one with workers is kept for callers that want them, since the core is up to 5% slower on a shared memory.
   */
  acquire(wantsWorkers = false): Workspace {
    const workspace = (wantsWorkers ? this.#takeIdle(true) : undefined) ?? this.#takeIdle(false) ?? this.#evict() ??
      new Workspace(this.#target);
    if (wantsWorkers) workspace.admitWorkers();
    return workspace;
  }

  /** For work that follows a solve: it reuses that workspace of either kind, so a large problem is not held twice. */
  acquireAny(): Workspace {
    return this.#takeIdle(true) ?? this.acquire();
  }

  /** Takes a workspace back. Unless `keep` is set, its memory may be freed at once. */
  release(workspace: Workspace, keep: boolean): void {
    if (!this.#reusable(workspace)) return;
    if (keep && this.#idle.length < MAX_IDLE && workspace.size <= LARGE_BYTES) this.#idle.push(workspace);
    else this.#spare.push(workspace.weak);
  }

  /** Takes a workspace back, but leaves it as it is for `reclaim` until another solve needs it. */
  park(workspace: Workspace, ticket: Ticket): void {
    if (!this.#reusable(workspace)) return;
    ticket.workspace = workspace;
    workspace.ticket = ticket;
    this.#parked.set(workspace.weak, workspace.size);
    this.#parkedBytes += workspace.size;
  }

  /** The workspace that was parked with this ticket, unless it has gone to another solve since. */
  reclaim(ticket: Ticket): Workspace | undefined {
    return ticket.workspace && this.#unpark(ticket.workspace.weak, ticket.workspace);
  }

  /** For tests: makes all later solves run on another build of the core. */
  switchTo(target: Target): void {
    for (const weak of this.#parked.keys()) this.#unpark(weak, weak.deref())?.workers?.close();
    for (const workspace of [...this.#idle, ...this.#spare.map((weak) => weak.deref())]) workspace?.workers?.close();
    this.#target = target;
    this.#idle = [];
    this.#spare = [];
  }

  #reusable(workspace: Workspace): boolean {
    if (!workspace.broken && workspace.target === this.#target) return true;
    workspace.workers?.close();
    return false;
  }

  #takeIdle(withWorkers: boolean): Workspace | undefined {
    const idle = this.#idle, spare = this.#spare;
    for (let k = idle.length - 1; k >= 0; k--) if (!!idle[k].workers === withWorkers) return idle.splice(k, 1)[0];
    for (let k = spare.length - 1; k >= 0; k--) {
      const workspace = spare[k].deref();
      if (workspace && !!workspace.workers !== withWorkers) continue;
      spare.splice(k, 1);
      if (workspace) return workspace;
    }
    return undefined;
  }

  #evict(): Workspace | undefined {
    for (const weak of this.#parked.keys()) {
      const count = this.#parked.size;
      if (count < MAX_PARKED && (count <= MIN_PARKED || this.#parkedBytes <= MAX_PARKED_BYTES)) break;
      const workspace = this.#unpark(weak, weak.deref());
      if (workspace) return workspace;
    }
    return undefined;
  }

  #unpark(weak: WeakRef<Workspace>, workspace: Workspace | undefined): Workspace | undefined {
    this.#parkedBytes -= this.#parked.get(weak)!;
    this.#parked.delete(weak);
    if (workspace) workspace.ticket = workspace.ticket!.workspace = undefined;
    return workspace;
  }
}

/** The pool that every solve draws on. */
export const pool: Pool = new Pool();
