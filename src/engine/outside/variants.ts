/** The joins that one round needs for a rule's body. */
import { isVariable } from "../../rdf/term.js";
import type { Conjunction, Operand, TripleAtom, TripleTemplate } from "../../store/outside/selection.js";
import type { Census } from "./census.js";
import type { Body } from "./store-rule.js";

/** All the body's matches. There is no join if the counts show that it has none. */
export function inFull(body: Body, all: Census): Conjunction[] {
  if (body.atoms.some((atom) => all.sizeOf(atom) === 0)) return [];
  return [{ atoms: ordered([], body.atoms, all), tests: body.tests }];
}

/** The matches that use a triple of the delta: one join for each atom that has some. */
export function withDelta(body: Body, all: Census, delta: Census): Conjunction[] {
  const { atoms, tests } = body;
  if (body.readsOnlyDelta) {
    const isDue = atoms.every((atom) => delta.sizeOf(atom) > 0);
    return isDue ? [{ atoms: atoms.map((triple) => ({ triple, part: "delta" })), tests }] : [];
  }
  if (atoms.some((atom) => delta.sizeOf(atom) === all.sizeOf(atom))) return inFull(body, all);
  return atoms.flatMap((triple, position) => {
    if (delta.sizeOf(triple) === 0) return [];
    return { atoms: ordered([{ triple, part: "delta" }], atoms.toSpliced(position, 1), all), tests };
  });
}

/** Greedily: an atom that only tests, then one that has a known end, then any; among equals, the smallest. */
function ordered(first: readonly TripleAtom[], others: readonly TripleTemplate[], all: Census): TripleAtom[] {
  const plan = [...first];
  const bound = new Set<Operand>(first.flatMap(({ triple }) => triple));
  const rankOf = (triple: TripleTemplate): number => {
    if (triple.every((operand) => !isVariable(operand) || bound.has(operand))) return 0;
    return triple.some((operand) => isVariable(operand) && bound.has(operand)) ? 1 : 2;
  };

  const remaining = others.toSorted((left, right) => all.sizeOf(left) - all.sizeOf(right));
  while (remaining.length > 0) {
    const ranks = remaining.map(rankOf);
    const [triple] = remaining.splice(ranks.indexOf(Math.min(...ranks)), 1);
    plan.push({ triple, part: "all" });
    for (const operand of triple) bound.add(operand);
  }
  return plan;
}
