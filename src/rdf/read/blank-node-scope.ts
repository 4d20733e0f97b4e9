import { PLAIN_NAME } from "../prefixes.js";

/**
 * Gives one document's blank nodes labels that are legal in N-Triples and that no other document has. The character
 * after the scope keeps apart nodes with a label (`_`), with a label that had to be encoded (`.`) and without (`-`).
 */
export class BlankNodeScope {
  /** Goes before a label that is legal as it stands. */
  readonly prefix: string;
  anonymousNodes = 0;

  constructor(private readonly scope: string) {
    this.prefix = `${scope}_`;
  }

  /** The label, without `_:`, of the node that the document calls `name`, or else of a new node. */
  label(name?: string): string {
    if (name === undefined) return `${this.scope}-${++this.anonymousNodes}`;
    const label = this.prefix + name;
    return PLAIN_NAME.test(label) ? label : `${this.scope}.${Buffer.from(name).toString("hex")}`;
  }

  /**
   * The label of a node in the text that comes next, which was read under another scope. `rest` is its label there,
   * without that scope. Afterwards the other scope's `anonymousNodes` must be added to these.
   */
  adopt(rest: string): string {
    return rest.startsWith("-") ? `${this.scope}-${this.anonymousNodes + Number(rest.slice(1))}` : this.scope + rest;
  }
}
