/** Where a UCQ falls short, models and the tableau decide a pattern. They need the facts, so a small store is copied. */
import { Draft } from "../../engine/answering/draft.js";
import { type Knowledge, withoutReasoning } from "../../engine/answering/knowledge.js";
import { storedQuads } from "../../engine/outside/answering/export.js";
import type { OutsideKnowledge } from "../../engine/outside/outside-knowledge.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Term } from "../../rdf/term.js";
import { Dataset } from "../../store/dataset.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import { Terms } from "../../store/terms.js";
import { Pacer } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import type { GivenTriples } from "./given-triples.js";

const MAX_TRIPLES = 100_000;

const copies = new WeakMap<OutsideKnowledge, Knowledge>();

/** Undefined if the store is too large, or the mode of reasoning does not allow the tableau. */
export async function copyInMemory(
  knowledge: OutsideKnowledge,
  given: GivenTriples,
  signal?: AbortSignal,
): Promise<Knowledge | undefined> {
  const { ontology, tripleCount } = knowledge;
  if (ontology?.mayUseTableau !== true || tripleCount > MAX_TRIPLES) return undefined;
  if (copies.has(knowledge)) return copies.get(knowledge);

  const terms = new Terms();
  terms.prefixes.add(knowledge.terms.prefixes.bindings());
  const buffer = new QuadBuffer(terms.dictionary);
  const add = (quad: readonly (Term | undefined)[]) => {
    const [subject, predicate, object, graph = NO_TERM] = quad.map((term) =>
      term ? terms.dictionary.intern(term) : NO_TERM,
    );
    buffer.add(subject, predicate, object, graph);
  };
  given.triples().forEach(add);
  for await (const quads of storedQuads(knowledge, { only: "asserted", withGraphs: true }, signal)) quads.forEach(add);

  const draft = new Draft(withoutReasoning(terms, Dataset.EMPTY), "auto", new Timings(), ontology.budgetSeconds);
  draft.add(buffer.take());
  const copy = await new Pacer(signal).run(draft.knowledge());
  copies.set(knowledge, copy);
  return copy;
}
