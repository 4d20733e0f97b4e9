/** Turns a derivation into a proof in the user's own terms. */
import type { Triple } from "../../ontology/from-rdf/not-understood.js";
import type { Axiom } from "../../ontology/model.js";
import type { Prefixes } from "../../rdf/prefixes.js";
import { isHidden, isLiteral, type Term } from "../../rdf/term.js";
import { OWL, RDF } from "../../rdf/vocabulary.js";
import type { Dictionary } from "../../store/dictionary.js";
import { unique } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { Inference, Knowledge } from "../answering/knowledge.js";
import { EQUALITY, nameOf } from "../datalog/predicate.js";
import { isTransitivity } from "../datalog/rule-shapes.js";
import { type Derivation, isGiven } from "./derivation.js";
import { DerivationSearch } from "./derivation-search.js";
import type { Proof } from "./proof.js";
import { type Fact, factOf, leafOf, proofOf, type Statement } from "./statement.js";
import { StepChecker } from "./step-checker.js";

/** A node of a proof in which subproofs are shared. */
interface Step {
  readonly statement: Statement;
  readonly isAsserted: boolean;
  axioms: readonly Axiom[];
  premises: readonly Step[];
  /** The number of steps on the longest way down, once it is known. */
  height?: number;
}

/** Steps that stand higher are merged into the root, so a long chain becomes a list. */
const MAX_HEIGHT = 40;

/** A proof of a fact, or without a triple of a clash. Undefined if the rules alone do not give one. */
export function* proveByRules(
  claim: Statement,
  knowledge: Knowledge,
  inference: Inference,
  deadline: number,
): Task<Proof | undefined> {
  const { dictionary, prefixes } = knowledge.terms;
  const search = new DerivationSearch(knowledge, inference);
  const denial = yield* claim.triple === undefined ? search.clash() : search.fact(claim.triple);
  if (denial === undefined) return undefined;

  const checker = StepChecker.for(inference.ontology);
  const steps = new Map<Derivation, Step>();
  const stepFor = (derivation: Derivation, statement: Statement): Step => {
    const step = steps.get(derivation) ?? { statement, isAsserted: isGiven(derivation), axioms: [], premises: [] };
    steps.set(derivation, step);
    return step;
  };
  const [first, ...others] = search.premisesOf(denial);
  const isClaim = (derivation: Derivation) =>
    visibleFact(derivation, dictionary)?.triple.join() === claim.triple?.join();
  const root = stepFor(claim.triple && first && others.length === 0 && isClaim(first) ? first : denial, claim);

  for (const [derivation, step] of steps) {
    if (step.isAsserted) continue;
    const { folded, facts } = fold(derivation, search, dictionary);
    // The constraint that denies a fact is no rule of the ontology.
    const applied = folded.filter((part) => part !== denial || claim.triple === undefined);
    const rules = unique(applied.flatMap(({ rule }) => rule?.source ?? []));
    const used = facts.map(([, fact]) => fact);
    const grounds = yield* checker.groundsOf(step.statement, rules, used, deadline);
    if (grounds === undefined) return undefined;
    step.axioms = grounds.axioms;
    step.premises = grounds.facts.map((position) => stepFor(...facts[position]));
    yield;
  }
  measure(root);
  return treeOf(root, prefixes, new Set());
}

/**
 * One visible step. It takes in the derivations that have a hidden name, and all the applications of transitivity
 * along one path.
 */
function fold(conclusion: Derivation, search: DerivationSearch, dictionary: Dictionary) {
  const folded: Derivation[] = [];
  const facts: [Derivation, Fact][] = [];
  const isSamePath = ({ rule }: Derivation) => rule !== undefined && rule === conclusion.rule && isTransitivity(rule);
  walk(conclusion, (derivation) => {
    const fact = derivation === conclusion || isSamePath(derivation) ? undefined : visibleFact(derivation, dictionary);
    if (fact === undefined) folded.push(derivation);
    else facts.push([derivation, fact]);
    return fact === undefined ? search.premisesOf(derivation) : [];
  });
  return { folded, facts };
}

/** Membership in owl:Thing goes without saying. */
function visibleFact({ predicate, row }: Derivation, dictionary: Dictionary): Fact | undefined {
  if (row.length === 0 || row.length > 2) return undefined;
  const name = predicate === EQUALITY ? OWL.sameAs : dictionary.term(nameOf(predicate));
  const [subject, object] = Array.from(row, (term) => dictionary.term(term));
  const triple: Term[] = row.length === 1 ? [subject, RDF.type, name] : [subject, name, object];
  if (name === OWL.Thing || isLiteral(subject) || triple.some(isHidden)) return undefined;
  return factOf(triple as readonly Term[] as Triple);
}

function measure(root: Step): void {
  const stack = [root];
  for (let step = stack.at(-1); step !== undefined; step = stack.at(-1)) {
    const open = step.premises.filter(({ height }) => height === undefined);
    for (const premise of open) stack.push(premise);
    if (open.length > 0) continue;
    step.height = step.premises.reduce((most, { height = 0 }) => Math.max(most, height + 1), 0);
    stack.pop();
  }
}

function treeOf(step: Step, prefixes: Prefixes, shown: Set<Step>): Proof {
  if (step.isAsserted) return leafOf(step.statement, prefixes);
  if (shown.has(step)) return { ...proofOf(step.statement, "rule", [], prefixes), repeated: true };
  shown.add(step);

  const axioms = new Set<Axiom>();
  const premises: Step[] = [];
  walk(step, (part) => {
    if (part !== step && (part.height ?? 0) < MAX_HEIGHT) {
      premises.push(part);
      return [];
    }
    for (const axiom of part.axioms) axioms.add(axiom);
    return part.premises;
  });
  const leaves = [...axioms].map((axiom) => leafOf({ axiom }, prefixes));
  const subproofs = premises.map((premise) => treeOf(premise, prefixes, shown));
  return proofOf(step.statement, "rule", [...leaves, ...subproofs], prefixes);
}

/** Visits each node once, in reading order and without recursion. `visit` returns the nodes below. */
function walk<Node>(root: Node, visit: (node: Node) => readonly Node[]): void {
  const visited = new Set<Node>();
  const stack = [root];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (visited.has(node)) continue;
    visited.add(node);
    for (const below of visit(node).toReversed()) stack.push(below);
  }
}
