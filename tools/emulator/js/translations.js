// Chooses the pages of code that are worth making WebAssembly of, and keeps the results for as
// long as the process lives, since the next chip most likely runs the same runtime.
// Nothing here changes what the chip does, or when: only how long the host takes over it.
import { compileBlocks } from './block.js';
import { buffer, flash, FLASH_SIZE, REGION_BITS } from './memory.js';
import { isWide } from './thumb.js';

/** Interpreting this many instructions costs about as much as translating a page. */
const WORTH_TRANSLATING = 3_000_000;
/** A page's first translation is made sooner, because it nearly always pays. */
const HEAD_START = WORTH_TRANSLATING - 400_000;
const KEPT_FOR_A_PAGE = 8;

const halves = new Uint16Array(buffer);
const addressOf = (half) => ((half >> (REGION_BITS - 1)) << 28) | ((half << 1) & (FLASH_SIZE - 1));

/** The part of a page that has been seen to run. Places are counted in halfwords of the memory. */
class Translation {
  /** `marks` are those of the page's halfwords, of which the first is `first`. */
  constructor(core, first, marks) {
    Object.assign(this, { first, marks, code: halves.slice(first, first + marks.length) });
    this.spans = [];
    for (let i = 0, span = null; i < marks.length; i++) {
      const end = i + (isWide(this.code[i]) ? 2 : 1);
      if (!(marks[i] & core.RAN) || end > marks.length) continue;
      if (marks[i] & core.ENTERED || span?.[1] !== i) this.spans.push((span = [i, end]));
      else span[1] = end;
    }
    const spans = this.spans.map((span) => span.map((i) => addressOf(first) + 2 * i));
    this.run = spans.length ? compileBlocks(core, spans) : null;
  }

  get matchesMemory() {
    const { first, code } = this;
    return this.spans.every(([start, end]) => {
      for (let i = start; i < end; i++) if (code[i] !== halves[first + i]) return false;
      return true;
    });
  }
}

export class Translations {
  /** By page: its translations, the latest used first. */
  kept = new Map();
  /** By page: the translation that runs. */
  installed = new Map();
  /** By page: the instructions interpreted for want of a translation. */
  missed = new Map();

  /** `exports` are those of core.ts, which calls the function in `table` at a page's number. */
  constructor(exports, table) {
    const values = Object.entries(exports).map(([name, item]) => [name, item.value ?? item]);
    this.core = Object.fromEntries(values);
    this.table = table;
    this.halvesInPage = 1 << (this.core.PAGE_BITS - 1);
  }

  marksOf(page) {
    const { core, halvesInPage } = this;
    return new Uint16Array(buffer, core.MARKS + 2 * page * halvesInPage, halvesInPage);
  }

  warm(page) {
    const current = this.installed.get(page);
    const earlier = current ? null : this.kept.get(page)?.find((kept) => kept.matchesMemory);
    if (earlier) return this.install(page, earlier);
    const missed = (this.missed.get(page) ?? HEAD_START) + this.core.WARM;
    this.missed.set(page, missed % WORTH_TRANSLATING);
    if (missed >= WORTH_TRANSLATING) this.translate(page);
  }

  /** Translate what has run of the page, unless that has been done. */
  translate(page) {
    const { core } = this;
    const current = this.installed.get(page);
    const seen = (mark, i) => (mark & (core.RAN | core.ENTERED)) | (current?.marks[i] ?? 0);
    const marks = this.marksOf(page).map(seen);
    if (current?.marks.every((mark, i) => mark === marks[i])) return;
    this.install(page, new Translation(core, page * this.halvesInPage, marks));
  }

  install(page, translation) {
    const replaced = [translation, this.installed.get(page)];
    const others = (this.kept.get(page) ?? []).filter((kept) => !replaced.includes(kept));
    this.kept.set(page, [translation, ...others].slice(0, KEPT_FOR_A_PAGE));
    this.remove(page);
    this.installed.set(page, translation);
    this.table.set(page, translation.run);
    const marks = this.marksOf(page);
    translation.spans.forEach(([start], i) => (marks[start] = (i + 1) << this.core.MARK_BITS));
  }

  remove(page) {
    this.installed.delete(page);
    this.marksOf(page).fill(0);
  }

  removeAll() {
    for (const page of this.installed.keys()) this.remove(page);
  }

  /** Code in RAM checks itself as it runs, but that in flash does not. */
  flashChanged(start, size) {
    const pageOf = (offset) => (flash.byteOffset + offset) >> this.core.PAGE_BITS;
    for (let page = pageOf(start); page <= pageOf(start + size - 1); page++) this.remove(page);
  }
}
