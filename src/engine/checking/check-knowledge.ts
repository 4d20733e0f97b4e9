/** Consistency and entailment for a knowledge base. The tableau sees only what the materialisation leaves open. */
import { printAxiom } from "../../ontology/functional/print.js";
import type { Axiom } from "../../ontology/model.js";
import { normalise } from "../../ontology/normal-form/normalise.js";
import type { Task } from "../../support/task.js";
import type { Clash } from "../answering/clashes.js";
import { type CompiledOntology, describeAxioms } from "../answering/compiled-ontology.js";
import { type Completeness, completenessOf, type Gap, isUnread } from "../answering/completeness.js";
import type { Knowledge } from "../answering/knowledge.js";
import { decideGoals, type Decision } from "../tableau/entailment/decide-goals.js";
import { goalOf, partsOf } from "../tableau/entailment/goals.js";
import { Tableau } from "../tableau/tableau.js";
import { lookUp } from "./look-up.js";
import { factsFor, isIndependentOfFacts, schemaOf } from "./stored-premise.js";

export interface Consistency {
  readonly verdict: "consistent" | "inconsistent" | "unknown";
  /** Those that the materialisation found. The tableau gives none. */
  readonly clashes: readonly Clash[];
  /** Why the verdict is `unknown`, if it is. */
  readonly completeness: Completeness;
}

export interface Entailment {
  readonly verdict: "entailed" | "not-entailed" | "unknown";
  /** Whether the premise was found to be inconsistent, and entails everything for that reason. */
  readonly vacuous: boolean;
  /** Axioms in functional syntax. Those that share an anonymous individual stand or fall together. */
  readonly notEntailed: readonly string[];
  readonly undecided: readonly string[];
  /** Why some of the conclusion is undecided, if it is. */
  readonly completeness: Completeness;
}

export interface Conclusion {
  readonly axioms: readonly Axiom[];
  /** What its document says and the axioms do not. */
  readonly gaps: readonly Gap[];
  readonly describe: (axiom: Axiom) => string;
}

export const VACUOUS: Entailment = {
  verdict: "entailed",
  vacuous: true,
  notEntailed: [],
  undecided: [],
  completeness: completenessOf(),
};

export function* checkConsistency(
  knowledge: Knowledge,
  ontology: CompiledOntology,
  deadline: number,
): Task<Consistency> {
  const { clashes } = knowledge;
  const finding = (verdict: Consistency["verdict"], gaps: readonly Gap[] = []) => ({
    verdict,
    clashes,
    completeness: completenessOf(gaps),
  });
  if (clashes.length > 0) return finding("inconsistent");
  if (knowledge.gaps.length === 0) return finding("consistent");
  const unread = unreadParts(knowledge);
  if (unread.length === knowledge.gaps.length) return finding("unknown", unread);

  const schema = schemaOf(ontology);
  const tableau = new Tableau(normalise([...schema, ...(yield* factsFor(schema, knowledge, ontology))]));
  const verdict = yield* tableau.test([], deadline);
  if (verdict.kind === "unsatisfiable") return finding("inconsistent");
  if (verdict.kind === "satisfiable") return finding(unread.length === 0 ? "consistent" : "unknown", unread);

  const uncovered = tableau.uncovered.map(({ reason, origin }): Gap => ({
    kind: "uncovered-axiom",
    reason,
    items: describeAxioms(origin, knowledge.terms),
  }));
  const kind = verdict.model === undefined ? "budget" : "undecided";
  return finding("unknown", [...unread, ...uncovered, { kind, reason: verdict.reason, items: [] }]);
}

export function* checkEntailment(
  knowledge: Knowledge,
  ontology: CompiledOntology,
  conclusion: Conclusion,
  deadline: number,
): Task<Entailment> {
  if (knowledge.clashes.length > 0) return VACUOUS;
  const schema = schemaOf(ontology);
  const textOf = (axiom: Axiom) => printAxiom({ ...axiom, annotations: [] });
  const told = new Set(schema.map(textOf));

  const decisions = new Map<readonly Axiom[], Decision>();
  const open: Axiom[][] = [];
  for (const part of partsOf(conclusion.axioms)) {
    const holds = part.every((axiom) => told.has(textOf(axiom))) || (yield* lookUp(part, knowledge, deadline));
    if (holds === undefined) open.push(part);
    else decisions.set(part, { kind: holds ? "entailed" : "not-entailed" });
    yield;
  }

  if (open.length > 0) {
    const axioms = [...schema, ...open.flat()];
    const needsFacts = knowledge.gaps.length > 0 || !isIndependentOfFacts(axioms);
    const premise = needsFacts ? [...schema, ...(yield* factsFor(axioms, knowledge, ontology))] : schema;
    const found = yield* decideGoals(
      premise,
      open.map((part) => goalOf(part, schema)),
      deadline,
    );
    if (found === "inconsistent") return VACUOUS;
    for (const [position, part] of open.entries()) decisions.set(part, found[position]);
  }
  return summarise(decisions, conclusion, unreadParts(knowledge));
}

function summarise(
  decisions: ReadonlyMap<readonly Axiom[], Decision>,
  conclusion: Conclusion,
  unread: readonly Gap[],
): Entailment {
  const notEntailed: string[][] = [];
  const undecided: string[][] = [];
  const gaps = new Set(conclusion.gaps);
  for (const [part, decision] of decisions) {
    if (decision.kind === "entailed") continue;
    const items = part.map(conclusion.describe);
    (decision.kind === "unknown" || unread.length > 0 ? undecided : notEntailed).push(items);
    if (decision.kind === "unknown") gaps.add({ kind: decision.cause, reason: decision.reason, items });
    for (const gap of unread) gaps.add(gap);
  }
  const unlessRefuted = gaps.size > 0 ? "unknown" : "entailed";
  return {
    verdict: notEntailed.length > 0 ? "not-entailed" : unlessRefuted,
    vacuous: false,
    notEntailed: notEntailed.flat(),
    undecided: undecided.flat(),
    completeness: completenessOf(gaps),
  };
}

/** The gaps that no reasoning closes: a model of the axioms may not be one of the input. */
export function unreadParts({ gaps }: Knowledge): Gap[] {
  return gaps.filter(isUnread);
}
