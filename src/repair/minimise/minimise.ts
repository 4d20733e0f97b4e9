/**
 * Algorithm 1 of "Simplifying Description Logic Ontologies" (Nikitina and Schewe), for any OWL 2 terminology. The paper
 * relies on acyclicity for each step to lose nothing. Here each step that could is proved, and then the whole.
 */
import { Modules } from "../../ontology/locality.js";
import type { Axiom } from "../../ontology/model.js";
import type { Task } from "../../support/task.js";
import { Timings } from "../../support/timings.js";
import { withoutEntailed } from "../redundancy.js";
import { applied, provedRewrites, type Rewrite, rewritesInPlace, rewritesOfLeftSides } from "./alignment.js";
import { type Change, Lineage } from "./changes.js";
import { compose, decompose } from "./composition.js";
import { mergeEquivalences } from "./equivalences.js";
import { type Measures, measuresOf, sizeOfAxioms } from "./measures.js";
import { type Obstacle, obstacleToMinimality } from "./minimality.js";
import { type Doubt, Prover } from "./prover.js";
import { withoutRedundant } from "./reduction.js";
import { Representatives } from "./representatives.js";
import { Spellings } from "./spellings.js";
import { classifySubconcepts, type Subconcepts } from "./subconcepts.js";
import { eliminateSubsumers } from "./subsumers.js";
import { isTerminological } from "./terminology.js";

export interface Minimised {
  /** All of the input, in its order, with the changes made. */
  readonly axioms: readonly Axiom[];
  readonly changes: readonly Change[];
  readonly before: Measures;
  readonly after: Measures;
  /** Undefined if no equivalent EL TBox is smaller. */
  readonly obstacle: Obstacle | undefined;
  readonly doubts: readonly Doubt[];
}

/** How much of the budget may be gone after the classification, and after the search. The check has the rest. */
const [CLASSIFIED_BY, SEARCHED_BY] = [0.4, 0.8];
const QUESTION_SHARE = 0.25;

const INCONSISTENT: Doubt = { kind: "undecided", reason: "the axioms about classes and properties are inconsistent" };
const UNCHECKED: Doubt = { kind: "budget", reason: "the result could not be proved equivalent, so nothing is changed" };

/** `deadline` is a value of `performance.now()`. */
export function* minimiseOntology(input: readonly Axiom[], deadline: number, timings = new Timings()): Task<Minimised> {
  const start = performance.now();
  const after = (share: number) => start + (deadline - start) * share;
  const terminology = input.filter(isTerminological);
  const before = measuresOf(terminology);
  const unchanged = (doubts: readonly Doubt[]): Minimised => {
    return { axioms: input, changes: [], before, after: before, obstacle: { reason: doubts[0].reason }, doubts };
  };

  const classifying = classifySubconcepts(terminology, new Spellings(), after(CLASSIFIED_BY));
  const { subconcepts, shortfalls } = yield* timings.during("classify", classifying);
  if (subconcepts.top === subconcepts.bottom) return unchanged([INCONSISTENT]);
  const representatives = yield* timings.during("align", Representatives.choose(subconcepts, after(SEARCHED_BY)));
  const prover = new Prover(after(SEARCHED_BY), QUESTION_SHARE);
  const search = new Search(subconcepts, representatives, prover, timings);
  const result = yield* search.smallestFor(terminology);

  const doubts: Doubt[] = [
    ...shortfalls.map(({ kind, reason }): Doubt => ({ kind: kind === "budget" ? kind : "undecided", reason })),
    ...prover.doubts,
  ];
  const isSmaller = sizeOfAxioms(result) < before.size;
  const changes = isSmaller ? search.lineage.changes(terminology, result, subconcepts.spellings) : [];
  const axioms = withChanges(input, changes);
  const output = axioms.filter(isTerminological);
  if (!(yield* timings.during("check", areEquivalent(terminology, output, new Prover(deadline, 1))))) {
    return unchanged([UNCHECKED, ...doubts]);
  }
  const obstacle =
    obstacleToMinimality(result, subconcepts) ??
    (doubts.length > 0 || !search.isAligned(result) ? { reason: "not every change could be proved" } : undefined);
  return { axioms, changes, before, after: measuresOf(output), obstacle, doubts };
}

class Search {
  readonly lineage = new Lineage();

  constructor(
    private readonly subconcepts: Subconcepts,
    private readonly representatives: Representatives,
    private readonly prover: Prover,
    private readonly timings: Timings,
  ) {}

  /**
   * Alignment removes the subsumer-containing conjunctions that cost no new inclusion. The others are eliminated
   * afterwards, and stay if that gains nothing.
   */
  *smallestFor(terminology: readonly Axiom[]): Task<readonly Axiom[]> {
    const first = yield* this.simplify(terminology);
    const eliminated = eliminateSubsumers(first, this.subconcepts, this.lineage);
    if (eliminated.length === first.length || this.prover.isOutOfTime()) return first;
    const second = yield* this.simplify(eliminated);
    return sizeOfAxioms(second) < sizeOfAxioms(first) ? second : first;
  }

  isAligned(axioms: readonly Axiom[]): boolean {
    const decomposed = decompose(axioms, this.lineage);
    return [rewritesInPlace, rewritesOfLeftSides].every(
      (propose) => propose(decomposed, this.subconcepts, this.representatives).length === 0,
    );
  }

  private *simplify(axioms: readonly Axiom[]): Task<Axiom[]> {
    const { subconcepts, prover, lineage, timings } = this;
    const aligned = yield* timings.during("align", this.align(axioms));
    const needed = yield* timings.during("reduce", withoutRedundant(aligned, subconcepts, prover, lineage));
    return compose(needed, subconcepts.spellings, lineage);
  }

  /** Gives decomposed axioms. Merging frees left sides, and rewriting makes members alike, so the two take turns. */
  private *align(terminology: readonly Axiom[]): Task<Axiom[]> {
    const { subconcepts, representatives, lineage } = this;
    // No rewrite is tried in two turns, so the turns end.
    const tried = new Set<string>();
    let axioms = decompose(terminology, lineage);
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const propose of [rewritesInPlace, rewritesOfLeftSides]) {
        axioms = mergeEquivalences(axioms, subconcepts, lineage);
        const untried = propose(axioms, subconcepts, representatives).filter((it) => !tried.has(this.keyOf(it)));
        for (const rewrite of untried) tried.add(this.keyOf(rewrite));
        const proved = yield* provedRewrites(axioms, untried, this.prover);
        for (const { before, after } of proved) lineage.replace(before, after);
        axioms = decompose(applied(axioms, proved), lineage);
        hasChanged ||= proved.length > 0;
      }
    }
    return axioms;
  }

  private keyOf({ before, after }: Rewrite): string {
    return [...before, ...after].map((axiom) => this.subconcepts.spellings.ofAxiom(axiom)).join(", ");
  }
}

function withChanges(axioms: readonly Axiom[], changes: readonly Change[]): Axiom[] {
  const rewrites = changes.map(({ removed, added }) => ({ before: removed, after: added }));
  return [...applied(axioms, rewrites), ...changes.flatMap(({ removed, added }) => (removed.length > 0 ? [] : added))];
}

/** It takes nothing from the search on trust. The axioms that both have need no proof. */
function* areEquivalent(input: readonly Axiom[], output: readonly Axiom[], prover: Prover): Task<boolean> {
  for (const [premise, conclusion] of [
    [input, output],
    [output, input],
  ]) {
    const given = new Set(premise);
    const goals = conclusion.filter((axiom) => !given.has(axiom));
    if (goals.length === 0) continue;
    if ((yield* withoutEntailed(prover, new Modules(premise).about(goals), goals)).length > 0) return false;
  }
  return true;
}
