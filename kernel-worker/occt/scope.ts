/**
 * Lifetimes of kernel objects. Whatever is made belongs to the innermost open scope, and goes when that closes:
 *
 *     using _scope = new Scope();
 *
 * A function that returns plain data opens its own scope. One that returns shapes leaves them to its caller's.
 */
import { destroy, type Handle } from './destroy.ts';

/** A reference-counted object. Its creator holds the first reference, and it is freed when the last one is released. */
export abstract class Counted {
  private holders = 1;
  private readonly parts: Counted[] = [];
  private onFree: (() => void) | undefined;

  retain(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders > 0) return;
    for (const part of this.parts) part.release();
    this.free?.();
    this.onFree?.();
  }

  /** Takes over the caller's reference to a part, which then lives at least as long as this object. */
  adopt<T extends Counted>(part: T): T {
    this.parts.push(part);
    return part;
  }

  /** There is one listener at most. */
  whenFreed(listener: () => void): void {
    this.onFree = listener;
  }

  /** Frees the object's own resources, but not its parts. */
  protected free?(): void;
}

const open: (Handle | Counted)[][] = [];

export class Scope implements Disposable {
  constructor() {
    open.push([]);
  }

  [Symbol.dispose](): void {
    for (const item of open.pop()?.reverse() ?? []) {
      if (item instanceof Counted) item.release();
      else destroy(item);
    }
  }
}

/** Gives an object to the innermost scope. Every object that the bindings return is a copy, and needs this. */
export function own<T extends Handle | Counted>(item: T): T {
  const items = open.at(-1);
  if (!items) throw new Error('Kernel objects can only be made inside a Scope.');
  items.push(item);
  return item;
}
