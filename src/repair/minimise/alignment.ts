/** Aligns a decomposed TBox with the representatives: lines 7 to 9 of Algorithm 1. */
import type { Group } from "../../engine/classifier/taxonomy.js";
import { subClassOf } from "../../ontology/expressions.js";
import { Modules } from "../../ontology/locality.js";
import type { Axiom } from "../../ontology/model.js";
import { append } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import { byLeftSide, type Inclusion, isPlainInclusion } from "./composition.js";
import { partitionsOf } from "./equivalences.js";
import { sizeOf, sizeOfAxioms } from "./measures.js";
import type { Prover } from "./prover.js";
import type { Representatives } from "./representatives.js";
import type { Subconcepts } from "./subconcepts.js";
import { isAnnotated, mapExpressions } from "./terminology.js";

/** The TBox entails `after`. Whether it still entails `before` once that is replaced has to be proved. */
export interface Rewrite {
  readonly before: readonly Axiom[];
  readonly after: readonly Axiom[];
}

/** After so many tries to prove rewrites together, they are proved one by one. */
const JOINT_ATTEMPTS = 6;

/** Rewrites of single axioms, which touch no left side that composition can share. */
export function rewritesInPlace(axioms: readonly Axiom[], subconcepts: Subconcepts, r: Representatives): Rewrite[] {
  const { spellings } = subconcepts;
  // Where a class has several axioms, equal spellings are what lets them merge.
  const merging = new Set([...partitionsOf(axioms, subconcepts).values()].filter(({ length }) => length > 1).flat());
  const aligned = (axiom: Axiom): Axiom => {
    const isWithinClass = subconcepts.classWithin(axiom) !== undefined;
    if (isPlainInclusion(axiom)) return subClassOf(axiom.sub, isWithinClass ? r.inside(axiom.sup) : r.of(axiom.sup));
    if (axiom.kind !== "EquivalentClasses") return mapExpressions(axiom, (expression) => r.of(expression));
    return { ...axiom, classes: spellings.distinct(axiom.classes.map((member) => r.inside(member))) };
  };

  return axioms.flatMap((axiom) => {
    const rewritten = aligned(axiom);
    if (spellings.ofAxiom(rewritten) === spellings.ofAxiom(axiom)) return [];
    if (rewritten.kind === "EquivalentClasses" && rewritten.classes.length < 2) {
      return isAnnotated(axiom) ? [] : [{ before: [axiom], after: [] }];
    }
    const saving = sizeOfAxioms([axiom]) - sizeOfAxioms([rewritten]);
    return saving > 0 || (saving === 0 && merging.has(axiom)) ? [{ before: [axiom], after: [rewritten] }] : [];
  });
}

/** Rewrites of all the inclusions with one left side. A side gives way to one of its size only to be shared. */
export function rewritesOfLeftSides(axioms: readonly Axiom[], subconcepts: Subconcepts, r: Representatives): Rewrite[] {
  const { spellings } = subconcepts;
  const partitions = partitionsOf(axioms, subconcepts);
  const byClass = new Map<Group, Inclusion[][]>();
  for (const inclusions of byLeftSide(axioms, spellings)) {
    const group = subconcepts.classOf(inclusions[0].sub);
    if (group !== undefined) append(byClass, group, inclusions);
  }

  return [...byClass].flatMap(([group, sides]) =>
    sides.flatMap((before) => {
      const { sub } = before[0];
      const isWithinClass = before.some((inclusion) => subconcepts.classWithin(inclusion) !== undefined);
      const side = isWithinClass ? r.inside(sub) : r.of(sub);
      const canMerge = isWithinClass ? (partitions.get(group)?.length ?? 0) > 1 : sides.length > 1;
      const saving = sizeOf(sub) - sizeOf(side);
      if (spellings.of(side) === spellings.of(sub) || saving < (canMerge ? 0 : 1)) return [];
      return [{ before, after: before.map(({ sup }) => subClassOf(side, sup)) }];
    }),
  );
}

/**
 * The rewrites that can be made together without a loss. In a cyclic TBox an equivalence may rest on the very axiom
 * that it would shorten, so those that fail together get a second chance alone.
 */
export function* provedRewrites(
  axioms: readonly Axiom[],
  rewrites: readonly Rewrite[],
  prover: Prover,
): Task<Rewrite[]> {
  const proved = new Set(yield* provedTogether(axioms, rewrites, prover));
  if (proved.size === rewrites.length) return [...proved];

  const modules = new Modules(applied(axioms, [...proved]));
  for (const rewrite of rewrites) {
    if (proved.has(rewrite) || prover.isOutOfTime()) continue;
    const { before, after } = rewrite;
    modules.replace(before, after);
    if ((yield* prover.entailed(modules.about(before), before)).size === before.length) proved.add(rewrite);
    else modules.replace(after, before);
  }
  return [...proved];
}

function* provedTogether(axioms: readonly Axiom[], all: readonly Rewrite[], prover: Prover): Task<readonly Rewrite[]> {
  let rewrites = all;
  for (let attempt = 0; attempt < JOINT_ATTEMPTS && rewrites.length > 0; attempt++) {
    const replaced = rewrites.flatMap(({ before }) => before);
    const entailed = yield* prover.entailed(new Modules(applied(axioms, rewrites)).about(replaced), replaced);
    if (entailed.size === replaced.length) return rewrites;
    rewrites = rewrites.filter(({ before }) => before.every((axiom) => entailed.has(axiom)));
  }
  return [];
}

export function applied(axioms: readonly Axiom[], rewrites: readonly Rewrite[]): Axiom[] {
  const replacements = new Map<Axiom, readonly Axiom[]>();
  for (const { before, after } of rewrites) {
    for (const [position, axiom] of before.entries()) replacements.set(axiom, position === 0 ? after : []);
  }
  return axioms.flatMap((axiom) => replacements.get(axiom) ?? [axiom]);
}
