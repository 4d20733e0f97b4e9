/** What a store cannot work out: the values of literals. It lists the distinct ones, and gets triples about them. */
import { type BuiltinAtom, variablesOf } from "../../ontology/rule.js";
import { TOO_MANY_VALUES } from "../../ontology/swrl-builtins/value-budget.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { type Hidden, isLiteral, isVariable, type Literal, type Term, type Variable } from "../../rdf/term.js";
import { valueKey } from "../../rdf/xsd/value.js";
import type { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import type { Row, StoreRun, Triple } from "../../store/outside/outside-store.js";
import type { Conjunction, Operand, TripleTemplate } from "../../store/outside/selection.js";
import { firstColumns } from "../../store/source.js";
import { Terms } from "../../store/terms.js";
import { deadlineAfter } from "../../support/task.js";
import { Builtins, type BuiltinTroubles } from "../answering/builtins.js";
import { type Body, hashed } from "./store-rule.js";

/** Leads from a value to each of its spellings. A term that is no literal is its own value. */
export const SPELLING: Hidden = "!spelling";

export type Computation =
  /** Gives each literal of a property, in the one column, its `SPELLING` triple. */
  | (Body & { readonly kind: "values"; readonly property: Operand; readonly columns: readonly [Variable] })
  /** Gives the `resultAtoms` for each row that the built-ins accept. */
  | (Body & {
      readonly kind: "builtins";
      readonly columns: readonly Variable[];
      readonly name: Hidden;
      readonly builtins: readonly BuiltinAtom[];
    });

type OfBuiltins = Extract<Computation, { kind: "builtins" }>;

/** Rules that compute values need not end. After a few rounds they stop at the deadline, and after many in any case. */
const FEW_ROUNDS = 32;
const MANY_ROUNDS = 10_000;

export function valueNode(literal: Literal): Hidden {
  return hashed("value", valueKey(literal));
}

/** A row of values is a node with a triple for each. Rows of one value can all share a node. */
export function resultAtoms(name: Hidden, node: () => Operand, values: readonly Operand[]): TripleTemplate[] {
  if (values.length <= 1) return [[name, name, values.at(0) ?? name]];
  const subject = node();
  return values.map((value, column) => [subject, `${name} ${column}`, value]);
}

export function predicatesWrittenBy(computation: Computation): Operand[] {
  if (computation.kind === "values") return [SPELLING];
  const atoms = resultAtoms(computation.name, () => "?row", variablesOf(computation.builtins));
  return atoms.map(([, predicate]) => predicate);
}

export class Calculator {
  /** Each batch has a dictionary of its own, so that memory is bounded. The budget and the troubles are handed on. */
  private builtins: Builtins;
  private computingRounds = 0;
  private deadline = Infinity;

  constructor(
    private readonly run: StoreRun,
    ranges: DataRanges,
    triples: number,
    private readonly budgetSeconds: number,
  ) {
    const { dictionary, values } = new Terms();
    this.builtins = new Builtins(dictionary, values, ranges);
    this.builtins.reset(triples);
  }

  get troubles(): BuiltinTroubles {
    return this.builtins.troubles;
  }

  async round(computations: readonly Computation[], joinsFor: (body: Body) => Conjunction[]): Promise<void> {
    const isSpent = this.computingRounds >= MANY_ROUNDS || performance.now() > this.deadline;
    let hasComputed = false;
    for (const computation of computations) {
      const union = joinsFor(computation).map((join) => ({ ...join, columns: computation.columns }));
      if (union.length === 0) continue;
      const makesValues = computation.kind === "builtins" && computation.builtins.some(computes);
      for await (const rows of this.run.select({ union, distinct: true })) {
        const triples = computation.kind === "values" ? rows.flatMap(spellingOf) : this.resultsOf(computation, rows);
        if (triples.length === 0) continue;
        hasComputed ||= makesValues;
        if (makesValues && isSpent) this.troubles.limits.add(TOO_MANY_VALUES);
        else await this.run.infer(triples);
      }
    }
    if (hasComputed && ++this.computingRounds === FEW_ROUNDS) {
      this.deadline = deadlineAfter(this.budgetSeconds);
    }
  }

  /** The built-ins that compute come in an order in which their inputs are known. The tests can wait for them all. */
  private resultsOf({ name, columns, builtins }: OfBuiltins, rows: readonly Row[]): Triple[] {
    const terms = new Terms();
    const { dictionary } = terms;
    this.builtins = this.builtins.continuedOver(terms);
    const tests = builtins.filter((atom) => !computes(atom));
    const isReady = (atom: BuiltinAtom) => variablesOf([atom]).every((variable) => columns.includes(variable));
    const steps = [...tests.filter(isReady), ...builtins.filter(computes), ...tests.filter((atom) => !isReady(atom))];
    const cursors = steps.map((atom) => {
      const bound = firstColumns(atom.args.length) - Number(computes(atom));
      return this.builtins.resolve(atom).cursor(bound);
    });
    const variables = variablesOf(builtins);

    return rows.flatMap((row) => {
      const ids = new Map(columns.map((variable, column) => [variable, dictionary.intern(row[column])]));
      const idOf = (operand: Operand) =>
        isVariable(operand) ? (ids.get(operand) ?? NO_TERM) : dictionary.intern(operand);
      for (const [position, { args }] of steps.entries()) {
        const probe = Int32Array.from(args, idOf);
        cursors[position].seek(probe);
        if (!cursors[position].next(probe)) return [];
        if (isVariable(args[0])) ids.set(args[0], probe[0]);
      }
      const values = variables.map((variable): Term => dictionary.term(idOf(variable)));
      return resultAtoms(name, () => hashed("row", values.join(" ")), values) as Triple[];
    });
  }
}

function computes({ builtin }: BuiltinAtom): boolean {
  return builtin.name === "swrl" && builtin.computes;
}

function spellingOf([term]: Row): Triple[] {
  return isLiteral(term) ? [[valueNode(term), SPELLING, term]] : [];
}
