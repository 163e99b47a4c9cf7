/**
 * The means to stop each running or waiting solve, by its id. A careless client may give several the same id, or none.
 * @module
 */
import type { JSONRPCID } from "./protocol.ts";
import { RpcError } from "./errors.ts";

/** Work that has nothing to report when it is stopped throws its signal's reason. */
const CANCELLED = new RpcError("cancelled", "The call was cancelled before it had anything to report");

export class Brakes {
  private readonly byId = new Map<JSONRPCID | undefined, Set<AbortController>>();

  add(id: JSONRPCID | undefined): AbortController {
    const brake = new AbortController();
    this.byId.set(id, (this.byId.get(id) ?? new Set()).add(brake));
    return brake;
  }

  remove(id: JSONRPCID | undefined, brake: AbortController): void {
    const brakes = this.byId.get(id);
    if (brakes?.delete(brake) && brakes.size === 0) this.byId.delete(id);
  }

  /** Stops the calls with this id, and tells whether there were any. */
  pull(id: JSONRPCID | undefined): boolean {
    for (const brake of this.byId.get(id) ?? []) brake.abort(CANCELLED);
    return this.byId.has(id);
  }

  pullAll(): void {
    for (const id of this.byId.keys()) this.pull(id);
  }
}
