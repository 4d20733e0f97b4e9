/** Redundancy for OWL 2 RL and DL-safe rules: freeze the body, extend the saturated store, look for the head. */
import { Builtins } from "../engine/answering/builtins.js";
import type { FactStore } from "../engine/datalog/fact-store.js";
import { Fixpoint, materialise } from "../engine/datalog/fixpoint.js";
import type { Predicate } from "../engine/datalog/predicate.js";
import { Program } from "../engine/datalog/program.js";
import type { Axiom, DataRange } from "../ontology/model.js";
import { atom, type BodyAtom, builtin, type BuiltinAtom, type Rule } from "../ontology/rule.js";
import type { TermId } from "../rdf/quad-sink.js";
import { isLiteral, isVariable, type Literal } from "../rdf/term.js";
import { rewriteOntology, type Rewriting } from "../rewriter/rewrite-ontology.js";
import { testSource } from "../store/composed-sources.js";
import { TermKind } from "../store/dictionary.js";
import { RowBuffer, takeAll } from "../store/row-buffer.js";
import type { Source } from "../store/source.js";
import { Terms } from "../store/terms.js";
import { getOrCreate, reachable } from "../support/collections.js";
import type { Task } from "../support/task.js";
import { CLASH, FrozenRule } from "./frozen-rule.js";
import type { RedundancyTest } from "./redundancy.js";
import { asSwrl, propertyAxiomAsSwrl } from "./swrl.js";

/** How many frozen bodies share a run. */
const BATCH_SIZE = 20_000;

/** The rule evaluations that one pass may spend on bodies that need a run of their own. Those not reached are kept. */
const SINGLE_RUN_BUDGET = 200_000;
const FORK_COST = 50;

/** The rank of the given axioms. A candidate's is its position. */
const GIVEN = -1;

/** The individuals that an axiom must hold for. A store has none that its DL-safe rules do not apply to. */
type Domain = "all individuals" | "stored individuals";

export class DatalogRedundancy implements RedundancyTest {
  constructor(private readonly domain: Domain) {}

  entailed(given: readonly Axiom[], candidates: readonly Axiom[]): Task<ReadonlySet<Axiom>> {
    return this.test(given, candidates);
  }

  entailedByEarlier(given: readonly Axiom[], candidates: readonly Axiom[]): Task<ReadonlySet<Axiom>> {
    return this.test([...given, ...candidates], candidates);
  }

  private *test(premises: readonly Axiom[], candidates: readonly Axiom[]): Task<ReadonlySet<Axiom>> {
    if (candidates.length === 0) return new Set();
    const pass = new Pass(yield* rewriteOntology(premises, "rl"), candidates);
    return yield* pass.run(this.domain);
  }
}

interface Check {
  readonly rank: number;
  readonly frozen: FrozenRule;
}

/**
 * One program for all checks. A guard on each candidate's rules lets them fire only for the frozen bodies of later
 * candidates. Bodies share a run under the local rules, which cannot carry a fact from one body to another.
 */
class Pass {
  private readonly terms = new Terms();
  private readonly program: Program;
  private readonly guards = new Map<BuiltinAtom, Source>();
  private readonly rankOfIndividual = new Map<TermId, number>();
  private readonly rangesOfValue = new Map<TermId, readonly DataRange[]>();
  private readonly entailed = new Set<Axiom>();
  private hasNonLocalRules = false;
  /** The rank of the candidate that has the run to itself; undefined in a shared run. */
  private alone: number | undefined = 0;

  constructor(
    { rules, dataRanges }: Rewriting,
    private readonly candidates: readonly Axiom[],
  ) {
    const { dictionary, values } = this.terms;
    const ranks = new Map(candidates.map((axiom, rank) => [axiom, rank]));
    // A rule with several origins defines a helper class, and by itself says nothing.
    const rankOf = ({ origin }: Rule) => (origin.length === 1 ? (ranks.get(origin[0]) ?? GIVEN) : GIVEN);
    const guarded = rules.filter(appliesToUnknownValues).flatMap((rule) => this.guarded(rule, rankOf(rule)));

    const builtins = new Builtins(dictionary, values, dataRanges);
    const isInRange = (range: DataRange, value: TermId) => {
      const known = this.rangesOfValue.get(value);
      if (known !== undefined) return dataRanges.includes(range, known);
      if (dictionary.kind(value) !== TermKind.literal) return false;
      return dataRanges.contains(range, dictionary.term(value) as Literal) === true;
    };
    this.program = new Program(guarded, dictionary, (test) => {
      const { builtin: which } = test;
      if (which.name === "inRange") return testSource(1, ([value]) => isInRange(which.range, value));
      return this.guards.get(test) ?? builtins.resolve(test);
    });
  }

  *run(domain: Domain): Task<ReadonlySet<Axiom>> {
    const { store: saturated } = yield* materialise(this.program, new Map());
    const checks = this.candidates.flatMap((axiom, rank) => this.freeze(axiom, rank, domain));
    const local = checks.filter(({ frozen }) => frozen.isLocal);
    const unconditional = checks.filter(({ frozen }) => frozen.body.length === 0);
    this.record(unconditional, saturated);

    this.alone = undefined;
    for (let start = 0; start < local.length; start += BATCH_SIZE) {
      yield* this.check(local.slice(start, start + BATCH_SIZE), saturated);
    }

    const nonLocal = checks.filter(({ frozen }) => !frozen.isLocal && frozen.body.length > 0);
    let budget = SINGLE_RUN_BUDGET;
    for (const check of [...nonLocal, ...(this.hasNonLocalRules ? local : [])]) {
      if (budget <= 0) break;
      if (this.entailed.has(this.candidates[check.rank])) continue;
      this.alone = check.rank;
      budget -= FORK_COST;
      for (const step of this.check([check], saturated)) {
        budget--;
        yield step;
      }
    }
    return this.entailed;
  }

  private freeze(axiom: Axiom, rank: number, domain: Domain): Check[] {
    const rule = asSwrl(axiom) ?? propertyAxiomAsSwrl(axiom);
    if (rule === undefined) return [];
    const isVisible = domain === "stored individuals" || axiom.kind === "DLSafeRule";
    const frozen = new FrozenRule(rule, this.terms.dictionary, isVisible);
    for (const individual of frozen.individuals) this.rankOfIndividual.set(individual, rank);
    for (const [value, ranges] of frozen.values) this.rangesOfValue.set(value, ranges);
    return [{ rank, frozen }];
  }

  /** Extends a fork of the saturated store. Dropping the fork undoes the check. */
  private *check(checks: readonly Check[], saturated: FactStore): Task<void> {
    const buffers = new Map<Predicate, RowBuffer>();
    for (const { predicate, row } of checks.flatMap(({ frozen }) => frozen.body)) {
      getOrCreate(buffers, predicate, () => new RowBuffer(row.length)).addRow(row);
    }
    const store = saturated.fork();
    yield* new Fixpoint(this.program, store).extend(takeAll(buffers));
    this.record(checks, store);
  }

  private record(checks: readonly Check[], store: FactStore): void {
    for (const { rank, frozen } of checks) {
      if (frozen.holdsIn(store)) this.entailed.add(this.candidates[rank]);
    }
  }

  private guarded(rule: Rule, rank: number): Rule[] {
    const subject = rule.body.find(({ kind }) => kind === "relation")?.args[0];
    if (subject === undefined) return rank === GIVEN && rule.head.length > 0 ? [rule] : [];
    const head = rule.head.length > 0 ? rule.head : [atom(CLASH, subject)];
    const isLocal = isLocalRule(rule);
    if (isLocal && rank === GIVEN) return [{ ...rule, head }];

    this.hasNonLocalRules ||= !isLocal;
    const mayFire = ([individual]: Int32Array) => {
      if (this.alone !== undefined) return rank < this.alone;
      return isLocal && rank < (this.rankOfIndividual.get(individual) ?? GIVEN);
    };
    const guard = builtin("resource", subject);
    this.guards.set(guard, testSource(1, mayFire));
    return [{ ...rule, head, body: [...rule.body, guard] }];
  }
}

/** A frozen value stands for any in its range, so nothing may be computed from it or found to differ from it. */
function appliesToUnknownValues({ body }: Rule): boolean {
  return !body.some((condition) => isBuiltin(condition, "swrl") || isBuiltin(condition, "differentValue"));
}

/** Whether the rule names no individual, and edges connect all the individuals that it matches. */
function isLocalRule({ head, body }: Rule): boolean {
  const relations = body.filter(({ kind }) => kind === "relation");
  const hasIndividual = [...head, ...body].some(({ args }) => args.some((it) => !isVariable(it) && !isLiteral(it)));
  if (hasIndividual || body.some((condition) => isBuiltin(condition, "valueOf"))) return false;
  const connected = reachable(relations.slice(0, 1), ({ args }) =>
    relations.filter((other) => other.args.some((argument) => isVariable(argument) && args.includes(argument))),
  );
  return connected.size === relations.length;
}

function isBuiltin(condition: BodyAtom, name: BuiltinAtom["builtin"]["name"]): boolean {
  return condition.kind === "builtin" && condition.builtin.name === name;
}
