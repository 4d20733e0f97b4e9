import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { Changes } from "../changes.js";
import type { Dictionary } from "../dictionary.js";
import { RowBuffer } from "../row-buffer.js";
import type { Run } from "../run.js";

/** The term that a relation's number stands for, or `NO_TERM`. */
export type RelationName = (family: string, relation: number) => TermId;

/**
 * The terms that a file has. It gets a term with the first row that needs it, so what failed or was rolled back takes
 * no room there, and a load that was too large for the disk does not weigh on the commits after it.
 */
export class SavedTerms {
  private isSaved: Uint8Array;

  /** The dictionary must hold just what was read from the file. */
  constructor(private readonly dictionary: Dictionary) {
    this.isSaved = new Uint8Array(dictionary.size + 1).map((_, id) => Number(id === NO_TERM || dictionary.has(id)));
  }

  /** The terms that the added rows need, and the file lacks. */
  missingFor(changes: ReadonlyMap<string, Changes>, nameOf: RelationName): Run {
    const isSaved = this.grown();
    const missing = new RowBuffer(1);
    const need = (id: TermId) => {
      if (isSaved[id] === 1) return;
      isSaved[id] = 1;
      missing.add(id);
    };
    for (const [family, { added }] of changes) {
      for (const [relation, { cells }] of added) {
        need(nameOf(family, relation));
        for (let at = 0; at < cells.length; at++) need(cells[at]);
      }
    }
    // The marks served only to list each term once.
    const terms = missing.take();
    for (const id of terms.cells) isSaved[id] = 0;
    return terms;
  }

  add({ cells }: Run): void {
    for (const id of cells) this.isSaved[id] = 1;
  }

  private grown(): Uint8Array {
    const { isSaved, dictionary } = this;
    if (dictionary.size < isSaved.length) return isSaved;
    this.isSaved = new Uint8Array(dictionary.size * 2);
    this.isSaved.set(isSaved);
    return this.isSaved;
  }
}
