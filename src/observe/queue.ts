/** A first-in, first-out queue on two stacks. It takes amortised constant time, unlike `shift` on a long array. */
export class Queue<Item> {
  private incoming: Item[] = [];
  /** The items that are older than all of `incoming`, with the oldest last. */
  private outgoing: Item[] = [];

  get size(): number {
    return this.incoming.length + this.outgoing.length;
  }

  push(item: Item): void {
    this.incoming.push(item);
  }

  /** Removes and returns the oldest item. The queue must not be empty. */
  shift(): Item {
    if (!this.outgoing.length) this.outgoing = this.incoming.splice(0).reverse();
    return this.outgoing.pop()!;
  }

  clear(): void {
    this.incoming = [];
    this.outgoing = [];
  }
}
