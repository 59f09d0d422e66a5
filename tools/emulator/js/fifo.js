/** A queue of up to 32 words. */
export class Fifo {
  items = new Int32Array(32);
  first = 0;
  count = 0;

  constructor(depth) {
    this.depth = depth;
  }

  get full() {
    return this.count >= this.depth;
  }

  push(value) {
    this.items[(this.first + this.count++) & 31] = value;
  }

  shift() {
    const value = this.items[this.first];
    this.first = (this.first + 1) & 31;
    this.count--;
    return value;
  }
}
