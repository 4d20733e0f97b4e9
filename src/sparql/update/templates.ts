import type { Draft } from "../../engine/answering/draft.js";
import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import { BlankNodeScope } from "../../rdf/read/blank-node-scope.js";
import { type BlankNode, isBlankNode, isVariable, type RdfTerm, type Variable } from "../../rdf/term.js";
import { addDeletion } from "../../store/deletions.js";
import { type Dictionary, TermKind } from "../../store/dictionary.js";
import { QuadBuffer } from "../../store/quad-buffer.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { QuadPattern, VariableOrTerm } from "../algebra.js";

/** A term's id, or a term that has not been looked up or has no id yet. */
export type Value = TermId | RdfTerm;

export type Solution = (variable: Variable) => Value | undefined;

/** What INSERT DATA and DELETE DATA are instantiated with. */
export const EMPTY_SOLUTION: Solution = () => undefined;

const QUADS_PER_PAUSE = 256;

/** Removes a template's instances. If `isUnion`, a triple without a graph goes from every graph. */
export function* deleteInstances(
  draft: Draft,
  template: readonly QuadPattern[],
  solutions: Iterable<Solution>,
  isUnion: boolean,
): Task<void> {
  if (template.length === 0) return;
  const { dictionary } = draft.terms;
  const buffer = new QuadBuffer(dictionary);
  let count = 0;
  for (const solution of solutions) {
    for (const pattern of template) {
      if (++count % QUADS_PER_PAUSE === 0) yield;
      const ids = instantiate(pattern, solution, dictionary)?.map((value) =>
        typeof value === "number" ? value : dictionary.find(value),
      );
      if (ids !== undefined) addDeletion(buffer, ids, draft.dataset, isUnion);
    }
  }
  draft.remove(buffer.take());
}

/** Adds a template's instances. */
export function* insertInstances(
  draft: Draft,
  template: readonly QuadPattern[],
  solutions: Iterable<Solution>,
): Task<void> {
  if (template.length === 0) return;
  const { dictionary } = draft.terms;
  const buffer = new QuadBuffer(dictionary);
  const scope = new BlankNodeScope(buffer.newBlankNodeScope());
  const newNode = () => dictionary.intern(`_:${scope.label()}`);
  // A template's blank node is new for each solution. One that WHERE made up is the same in all.
  const templateNodes = new Map<BlankNode, TermId>();
  const computedNodes = new Map<BlankNode, TermId>();
  const idOf = (value: Value, written: VariableOrTerm | undefined) => {
    if (typeof value === "number") return value;
    if (!isBlankNode(value)) return dictionary.intern(value);
    return getOrCreate(value === written ? templateNodes : computedNodes, value, newNode);
  };

  let count = 0;
  for (const solution of solutions) {
    if (templateNodes.size > 0) templateNodes.clear();
    for (const pattern of template) {
      if (++count % QUADS_PER_PAUSE === 0) yield;
      const values = instantiate(pattern, solution, dictionary);
      if (values === undefined) continue;
      const [subject, predicate, object, graph = NO_TERM] = values.map((value, at) => idOf(value, pattern.triple[at]));
      buffer.add(subject, predicate, object, graph);
    }
  }
  draft.add(buffer.take());
}

/** A subject, a predicate, an object and perhaps a graph, unless one is unbound or cannot stand in its place. */
function instantiate({ triple, graph }: QuadPattern, solution: Solution, dictionary: Dictionary): Value[] | undefined {
  const terms = graph === undefined ? triple : [...triple, graph];
  const values = terms.map((term) => (isVariable(term) ? solution(term) : term));
  if (!values.every((value) => value !== undefined)) return undefined;
  const [subjectKind, predicateKind, , graphKind] = values.map((value) =>
    typeof value === "number" ? dictionary.kind(value) : value.charCodeAt(0),
  );
  const isLegal = subjectKind !== TermKind.literal && predicateKind === TermKind.iri && graphKind !== TermKind.literal;
  return isLegal ? values : undefined;
}
