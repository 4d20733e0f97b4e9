import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";

/** The pairs of a group and a term that a DISTINCT aggregate has seen, in an open-addressing table. */
export class PairSet {
  /** At most half of the pairs are in use. */
  private table = new Int32Array(64);
  private size = 0;

  get bytes(): number {
    return this.table.byteLength;
  }

  /** Whether the pair is new. `id` must not be `NO_TERM`. */
  add(group: number, id: TermId): boolean {
    if (!insert(this.table, group, id)) return false;
    if (++this.size * 4 > this.table.length) {
      const old = this.table;
      this.table = new Int32Array(old.length * 2);
      for (let slot = 0; slot < old.length; slot += 2) {
        if (old[slot + 1] !== NO_TERM) insert(this.table, old[slot], old[slot + 1]);
      }
    }
    return true;
  }
}

function insert(table: Int32Array, group: number, id: TermId): boolean {
  const mask = table.length - 1;
  const hash = Math.imul(Math.imul(group, 0x85ebca6b) ^ id, 0x9e3779b1);
  let slot = ((hash ^ (hash >>> 15)) << 1) & mask;
  for (; table[slot + 1] !== NO_TERM; slot = (slot + 2) & mask) {
    if (table[slot] === group && table[slot + 1] === id) return false;
  }
  table[slot] = group;
  table[slot + 1] = id;
  return true;
}
