/**
 * The messages that wait their turn, and how much they hold. The list is linked because `Array.shift` takes linear time
 * on a long one.
 * @module
 */
import { MAX_WAITING_BYTES, MAX_WAITING_CALLS } from "./limits.ts";

export class Queue<T> {
  private first: Link<T> | undefined;
  private last: Link<T> | undefined;
  private calls = 0;
  private bytes = 0;

  get isFull(): boolean {
    return this.calls >= MAX_WAITING_CALLS || this.bytes >= MAX_WAITING_BYTES;
  }

  push(item: T, calls: number, bytes: number): void {
    const link = { item, calls, bytes, next: undefined };
    if (this.last) this.last.next = link;
    else this.first = link;
    this.last = link;
    this.calls += calls;
    this.bytes += bytes;
  }

  shift(): T | undefined {
    const link = this.first;
    if (link === undefined) return undefined;
    this.first = link.next;
    if (this.first === undefined) this.last = undefined;
    this.calls -= link.calls;
    this.bytes -= link.bytes;
    return link.item;
  }
}

interface Link<T> {
  item: T;
  calls: number;
  bytes: number;
  next: Link<T> | undefined;
}
