/**
 * The means to stop each running or waiting solve, by its id. A careless client may give several the same id, or none.
 * @module
 */
import type { JSONRPCID } from "./protocol.ts";
import { RpcError } from "./errors.ts";

/** Work that has nothing to report when it is stopped throws its signal's reason. */
const CANCELLED = new RpcError("cancelled", "The call was cancelled before it had anything to report");

export class Cancellation {
  private readonly byId = new Map<JSONRPCID | undefined, Set<AbortController>>();

  add(id: JSONRPCID | undefined): AbortController {
    const controller = new AbortController();
    this.byId.set(id, (this.byId.get(id) ?? new Set()).add(controller));
    return controller;
  }

  remove(id: JSONRPCID | undefined, controller: AbortController): void {
    const controllers = this.byId.get(id);
    if (controllers?.delete(controller) && controllers.size === 0) this.byId.delete(id);
  }

  /** Stops the calls with this id, and tells whether there were any. */
  cancel(id: JSONRPCID | undefined): boolean {
    for (const controller of this.byId.get(id) ?? []) controller.abort(CANCELLED);
    return this.byId.has(id);
  }

  cancelAll(): void {
    for (const id of this.byId.keys()) this.cancel(id);
  }
}
