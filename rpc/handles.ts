/**
 * The objects that a client holds by number. All kinds draw from one count, so a stale or misplaced handle is
 * always noticed.
 * @module
 */
import { RpcError } from "./errors.ts";
import { MAX_HANDLES } from "./limits.ts";

export class Handles {
  private readonly live = new Map<number, object>();
  private last = 0;

  get isFull(): boolean {
    return this.live.size >= MAX_HANDLES;
  }

  open(create: () => object): number {
    if (this.isFull) {
      throw new RpcError("too_many_handles", `Cannot open a handle: ${MAX_HANDLES} are open, so close some first`);
    }
    const value = create();
    this.live.set(++this.last, value);
    return this.last;
  }

  get<T extends object>(handle: number, kind: abstract new (...parameters: never[]) => T): T {
    const value = this.live.get(handle);
    if (value instanceof kind) return value;
    const wasGiven = handle >= 1 && handle <= this.last;
    const reason = value ? "belongs to the other interface" : wasGiven ? "has been closed" : "was never given out";
    throw new RpcError("unknown_handle", `Cannot use handle ${handle}: it ${reason}`);
  }

  close<T extends object>(handle: number, kind: abstract new (...parameters: never[]) => T): T {
    const value = this.get(handle, kind);
    this.live.delete(handle);
    return value;
  }
}
