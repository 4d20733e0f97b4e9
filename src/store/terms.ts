import { Prefixes } from "../rdf/prefixes.js";
import { Dictionary } from "./dictionary.js";
import { LiteralValues } from "./literal-values.js";

/** All that a knowledge base knows about terms. It only grows, so every version of the facts shares it. */
export class Terms {
  readonly dictionary = new Dictionary();
  readonly values = new LiteralValues(this.dictionary);
  readonly prefixes = new Prefixes();
}
