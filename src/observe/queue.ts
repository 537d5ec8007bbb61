/** First in, first out, in amortised constant time: `shift` on a long array moves every element. */
export class Queue<Item> {
  private incoming: Item[] = [];
  /** Older than those, and in reverse. */
  private outgoing: Item[] = [];

  get size(): number {
    return this.incoming.length + this.outgoing.length;
  }

  push(item: Item): void {
    this.incoming.push(item);
  }

  /** Only for a queue that is not empty. */
  shift(): Item {
    if (!this.outgoing.length) this.outgoing = this.incoming.splice(0).reverse();
    return this.outgoing.pop()!;
  }

  clear(): void {
    this.incoming = [];
    this.outgoing = [];
  }
}
