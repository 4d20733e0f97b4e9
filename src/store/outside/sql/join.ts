/** A conjunction as the FROM and WHERE clauses of a statement. */
import { isVariable, type Variable } from "../../../rdf/term.js";
import {
  atomOperands,
  type Conjunction,
  type Operand,
  type Part,
  type Sort,
  type Test,
  type TripleAtom,
} from "../selection.js";
import type { SqlDialect } from "./session.js";
import { idIn, KIND, KIND_MASK, type TermIds } from "./term-table.js";

export interface SqlContext {
  readonly dialect: SqlDialect;
  /** Of every constant. */
  readonly ids: TermIds;
  /** The round that made the delta. Absent if there is none. */
  readonly round?: number;
}

/** One table of a join, with the conditions that relate it to those before it. */
export interface Step {
  readonly source: string;
  /** A column that is never null. */
  readonly witness: string;
  /** The columns whose values are known beforehand, by which an index finds the rows. */
  readonly keys: (readonly [column: string, value: string])[];
  readonly filters: string[];
}

const SORTS: Readonly<Record<Sort, string>> = {
  iri: `= ${KIND.iri}`,
  literal: `= ${KIND.literal}`,
  resource: `<> ${KIND.literal}`,
  visible: `<> ${KIND.hidden}`,
};

const POSITIONS = ["s", "p", "o", "g"] as const;

/** An atom takes up to two tables, and the caller may add one. */
const SPARE_TABLES = 3;

export class Join {
  steps: Step[] = [];
  private columns = new Map<Variable, string>();
  private waitingTests: readonly Test[];
  private aliases = 0;

  /** `wanted` is all that the caller will ask the value of. */
  constructor(
    { atoms, tests }: Conjunction,
    wanted: readonly Operand[],
    private readonly context: SqlContext,
  ) {
    this.waitingTests = tests;
    if (atoms.length === 0) this.steps.push(subquery("SELECT 1 AS one", this.newAlias()));
    for (const [index, atom] of atoms.entries()) {
      if (this.steps.length + SPARE_TABLES > context.dialect.maxJoinedTables) {
        this.collapse([...wanted, ...operandsOf({ atoms: atoms.slice(index), tests: this.waitingTests })]);
      }
      this.addAtom(atom);
      this.addTests((test) => testOperands(test).every((operand) => this.isKnown(operand)));
    }
    this.addTests(() => true);
  }

  value(operand: Operand): string {
    if (!isVariable(operand)) return String(idIn(this.context.ids, operand));
    const column = this.columns.get(operand);
    if (column === undefined) throw new Error(`no atom binds ${operand}`);
    return column;
  }

  clauses(...more: string[]): string {
    const sources = this.steps.map(({ source }) => source).join(" CROSS JOIN ");
    return `FROM ${sources} WHERE ${allOf([...this.steps.flatMap(conditionsOf), ...more])}`;
  }

  private addAtom(atom: TripleAtom): void {
    const [subject, predicate, object] = atom.triple;
    const hasEnd = this.isKnown(subject) || this.isKnown(object);
    const alias = this.newAlias();
    const [table, ...filters] = typeof atom.part === "string" ? this.tableOf(atom.part, alias) : ["quads"];
    // No index starts with the object, so each predicate is tried in turn.
    if (hasEnd && !this.isKnown(subject) && !this.isKnown(predicate)) this.addStep("predicates", { p: predicate });

    const operands = Object.fromEntries(atomOperands(atom).map((operand, at) => [POSITIONS[at], operand]));
    const step = this.addStep(table, operands, alias);
    step.filters.push(...filters);
    // This makes a scan of all triples go by subject, so that the terms of a batch lie close together.
    const isScan = table === "triples" && this.steps.length === 1 && step.keys.length === 0;
    if (isScan && this.context.dialect.followsOrder) step.filters.push(`${alias}.s > 0`);
    if (hasEnd && step.keys.at(-1)?.[0] === `${alias}.g`) {
      // A whole graph is far more than the triples of one term. The sign keeps its index from being used.
      step.filters.push(...step.keys.splice(-1).map(([column, value]) => `+${column} = ${value}`));
    }
  }

  private addStep(table: string, operands: Readonly<Record<string, Operand>>, alias = this.newAlias()): Step {
    const step: Step = { source: `${table} ${alias}`, witness: `${alias}.p`, keys: [], filters: [] };
    const known = new Set(Object.values(operands).filter((operand) => this.isKnown(operand)));
    for (const [position, operand] of Object.entries(operands)) {
      const column = `${alias}.${position}`;
      if (known.has(operand)) step.keys.push([column, this.value(operand)]);
      else if (this.isKnown(operand)) step.filters.push(`${column} = ${this.value(operand)}`);
      else if (isVariable(operand)) this.columns.set(operand, column);
    }
    this.steps.push(step);
    return step;
  }

  private tableOf(part: Part, alias: string): [table: string, ...filters: string[]] {
    const { dialect, round } = this.context;
    switch (part) {
      case "all":
        return ["triples"];
      case "asserted":
        return ["triples", `${alias}.round = 0`];
      case "default":
        return ["triples", `${alias}.default_run > 0`];
      case "inferred":
        return ["triples", `${alias}.round > 0`];
      case "delta":
        if (round === undefined) return ["triples", "1 = 0"];
        // The table `delta` is made to be scanned, and lacks the indexes for an inner loop.
        return dialect.followsOrder && this.steps.length > 0 ? ["triples", `${alias}.round = ${round}`] : ["delta"];
    }
  }

  private addTests(isReady: (test: Test) => boolean): void {
    const { filters } = this.steps[this.steps.length - 1];
    for (const test of this.waitingTests.filter(isReady)) filters.push(this.conditionOf(test));
    this.waitingTests = this.waitingTests.filter((test) => !isReady(test));
  }

  private conditionOf(test: Test): string {
    switch (test.kind) {
      case "sort":
        return hasSort(this.value(test.variable), test.sort);
      case "different":
        return `${this.value(test.operands[0])} <> ${this.value(test.operands[1])}`;
      case "oneOf":
      case "noneOf": {
        const ids = test.terms.map((term) => idIn(this.context.ids, term)).filter((id) => id > 0);
        if (ids.length === 0) return test.kind === "oneOf" ? "1 = 0" : "1 = 1";
        return `${this.value(test.variable)} ${test.kind === "oneOf" ? "IN" : "NOT IN"} (${ids.join()})`;
      }
    }
  }

  /** Makes one step of all so far, which keeps the variables that are still needed. */
  private collapse(needed: readonly Operand[]): void {
    const kept = [...this.columns].filter(([variable]) => needed.includes(variable));
    const outputs = ["1 AS one", ...kept.map(([, column], at) => `${column} AS v${at}`)];
    const alias = this.newAlias();
    this.steps = [subquery(`SELECT ${outputs.join(", ")} ${this.clauses()} ${this.context.dialect.fence}`, alias)];
    this.columns = new Map(kept.map(([variable], at) => [variable, `${alias}.v${at}`]));
  }

  private isKnown(operand: Operand): boolean {
    return !isVariable(operand) || this.columns.has(operand);
  }

  private newAlias(): string {
    return `t${this.aliases++}`;
  }
}

function subquery(select: string, alias: string): Step {
  return { source: `(${select}) ${alias}`, witness: `${alias}.one`, keys: [], filters: [] };
}

export function conditionsOf({ keys, filters }: Step): string[] {
  return [...keys.map(([column, value]) => `${column} = ${value}`), ...filters];
}

export function hasSort(value: string, sort: Sort): string {
  return `(${value} & ${KIND_MASK}) ${SORTS[sort]}`;
}

/** A balanced tree, as SQLite limits the depth of an expression. */
export function allOf(conditions: readonly string[]): string {
  if (conditions.length <= 1) return conditions.at(0) ?? "1 = 1";
  const half = conditions.length >> 1;
  return `(${allOf(conditions.slice(0, half))} AND ${allOf(conditions.slice(half))})`;
}

export function operandsOf({ atoms, tests }: Conjunction): Operand[] {
  return [...atoms.flatMap(atomOperands), ...tests.flatMap(testOperands)];
}

function testOperands(test: Test): readonly Operand[] {
  if (test.kind === "different") return test.operands;
  return test.kind === "sort" ? [test.variable] : [test.variable, ...test.terms];
}
