/** Drops each axiom that the others entail: lines 12 to 14 of Algorithm 1. */
import { Modules } from "../../ontology/locality.js";
import type { Axiom } from "../../ontology/model.js";
import type { Task } from "../../support/task.js";
import { DatalogRedundancy } from "../datalog-redundancy.js";
import { withoutEntailed, withoutEntailedByOthers } from "../redundancy.js";
import { propertyAxiomAsSwrl } from "../swrl.js";
import type { Lineage } from "./changes.js";
import { linksOf } from "./equivalences.js";
import { sizeOfAxioms } from "./measures.js";
import type { Prover } from "./prover.js";
import type { Subconcepts } from "./subconcepts.js";
import { Suspects } from "./suspects.js";
import { equivalence, expressionsOf, isAnnotated } from "./terminology.js";

/** Up to this many axioms are all tested, which beyond EL can find more than the suspects have. */
const TESTED_IN_FULL = 100;

/** Of axioms that can stand for each other the largest goes, as Example 3 asks. */
export function* withoutRedundant(
  decomposed: readonly Axiom[],
  subconcepts: Subconcepts,
  prover: Prover,
  lineage: Lineage,
): Task<Axiom[]> {
  // A member of an equivalence goes with its link, which gives [C]^nonred.
  const links = new Map(decomposed.map((axiom) => [axiom, linksOf(axiom)]));
  const axioms = yield* withoutRedundantPropertyAxioms([...links.values()].flat(), prover);

  const suspects = new Suspects(axioms, subconcepts);
  const candidates: Axiom[] = [];
  for (const axiom of axioms.filter(isRemovable)) {
    if (prover.isOutOfTime()) break;
    if (axioms.length <= TESTED_IN_FULL || suspects.has(axiom)) candidates.push(axiom);
    yield;
  }

  // Most redundant axioms follow from those that are sure to stay, and one question finds them all.
  const kept = new Set(axioms);
  const modules = new Modules(axioms);
  modules.replace(candidates, []);
  const open = yield* withoutEntailed(prover, modules.about(candidates), candidates);
  modules.replace([], open);
  for (const axiom of candidates) kept.delete(axiom);

  for (const axiom of smallestFirst(open).reverse()) {
    modules.replace([axiom], []);
    if (!prover.isOutOfTime() && (yield* prover.entailed(modules.about([axiom]), [axiom])).has(axiom)) continue;
    modules.replace([], [axiom]);
    kept.add(axiom);
  }

  return [...links].flatMap(([axiom, all]) => {
    const left = all.filter((link) => kept.has(link));
    if (left.length === all.length && all.length > 0) return [axiom];
    if (left.length === 0) return [];
    return lineage.replace([axiom], [equivalence(subconcepts.spellings.distinct(left.flatMap(expressionsOf)))]);
  });
}

/** Domains, ranges and inclusions of properties are rules, so the test that minimises repairs takes them all at once. */
function* withoutRedundantPropertyAxioms(axioms: readonly Axiom[], prover: Prover): Task<readonly Axiom[]> {
  if (prover.isOutOfTime()) return axioms;
  const isCandidate = (axiom: Axiom) => isRemovable(axiom) && propertyAxiomAsSwrl(axiom) !== undefined;
  const candidates = smallestFirst(axioms.filter(isCandidate));
  const given = axioms.filter((axiom) => axiom.kind.includes("Propert") && !isCandidate(axiom));
  const dropped = new Set(candidates);
  const test = new DatalogRedundancy("all individuals");
  for (const axiom of yield* withoutEntailedByOthers(test, given, candidates)) dropped.delete(axiom);
  return axioms.filter((axiom) => !dropped.has(axiom));
}

function isRemovable(axiom: Axiom): boolean {
  return !isAnnotated(axiom) && axiom.kind !== "DatatypeDefinition";
}

function smallestFirst(axioms: readonly Axiom[]): Axiom[] {
  const sized = axioms.map((axiom) => ({ axiom, size: sizeOfAxioms([axiom]) }));
  return sized.sort((a, b) => a.size - b.size).map(({ axiom }) => axiom);
}
