import type { TermId } from "../../rdf/quad-sink.js";
import type { Facts } from "./fact-store.js";
import type { Predicate } from "./predicate.js";

/** The facts that a model is derived from, over their own terms and not over representatives. */
export interface GivenFacts {
  has(predicate: Predicate, row: Int32Array): boolean;
  /** At least those in which any of the terms occurs, equalities included. */
  mentioning(terms: ReadonlySet<TermId>): Facts;
}
