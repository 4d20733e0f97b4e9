import type { Dataset } from "../../store/dataset.js";
import type { OutsideStore, TripleCount } from "../../store/outside/outside-store.js";
import type { Terms } from "../../store/terms.js";
import type { Clash } from "../answering/clashes.js";
import type { CompiledOntology } from "../answering/compiled-ontology.js";
import type { Gap } from "../answering/completeness.js";

/**
 * A store whose triples are closed under an ontology's rules. Equal individuals each have all their facts, and are
 * linked by owl:sameAs both ways.
 */
export interface OutsideKnowledge {
  readonly store: OutsideStore;
  /** The store's note, as long as this holds. */
  readonly note: string | undefined;
  /** The triples to answer from. With `asserted`, any inferences in the store are someone else's. */
  readonly part: "asserted" | "all";
  /** Of the schema and the rules only. */
  readonly terms: Terms;
  /** The triples that spell the ontology, with a sample, maybe made up, of each predicate and class of the data. */
  readonly schema: Dataset;
  /** Absent without reasoning. */
  readonly ontology?: CompiledOntology;
  /** Of the part `asserted`. */
  readonly tripleCount: number;
  /** Of `part`. */
  readonly counts: readonly TripleCount[];
  /** Why any result may be incomplete. */
  readonly gaps: readonly Gap[];
  /** If there are any, the knowledge base is inconsistent and has no answers. */
  readonly clashes: readonly Clash[];
}
