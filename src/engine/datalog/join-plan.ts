import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { Columns, Source } from "../../store/source.js";

/** The place of a variable in the array of registers that a join reads and writes. */
export type Register = number;

/** A term id, or the complement `~register` of a variable's register, which is negative. */
export type Operand = number;

export interface JoinAtom {
  readonly source: Source;
  readonly operands: readonly Operand[];
}

interface JoinStep {
  readonly atom: JoinAtom;
  /** The columns that have a value when the atom is probed. */
  readonly bound: Columns;
}

export interface JoinPlan {
  /** The atoms in the order of probing. */
  readonly steps: readonly JoinStep[];
  /** The expected number of matches. */
  readonly rows: number;
  /** The expected number of probes and rows along the way. */
  readonly cost: number;
}

/** Up to this many atoms, every one is tried as the first. */
const ALL_STARTS_UP_TO = 16;

export function variable(register: Register): Operand {
  return ~register;
}

export function registersOf(operands: readonly Operand[]): Register[] {
  return operands.filter((operand) => operand < 0).map((operand) => ~operand);
}

/** Orders the atoms by their sources' statistics, given the registers that hold a value from the start. */
export function planJoin(atoms: readonly JoinAtom[], given: ReadonlySet<Register>): JoinPlan {
  const planner = new Planner(atoms, given);
  let best = planner.greedy();
  if (atoms.length > ALL_STARTS_UP_TO || best.cost <= atoms.length * ALL_STARTS_UP_TO) return best;

  for (const first of atoms) {
    if (first === best.steps[0].atom || planner.estimate(first, given) >= best.cost) continue;
    const plan = planner.greedy(first);
    if (plan.cost < best.cost) best = plan;
  }
  return best;
}

class Planner {
  constructor(
    private readonly atoms: readonly JoinAtom[],
    private readonly given: ReadonlySet<Register>,
  ) {}

  /** After `first`, always takes the atom that multiplies the rows least. */
  greedy(first?: JoinAtom): JoinPlan {
    const remaining = new Set(this.atoms);
    const known = new Set(this.given);
    const steps: JoinStep[] = [];
    let rows = 1;
    let cost = 0;
    while (remaining.size > 0) {
      const atom = steps.length === 0 && first !== undefined ? first : this.cheapest(remaining, known);
      steps.push({ atom, bound: boundColumns(atom, known) });
      cost += rows;
      rows = Math.min(rows * this.estimate(atom, known), Number.MAX_SAFE_INTEGER);
      cost += rows;
      remaining.delete(atom);
      for (const register of registersOf(atom.operands)) known.add(register);
    }
    return { steps, rows, cost };
  }

  estimate(atom: JoinAtom, known: ReadonlySet<Register>): number {
    const constants = atom.operands.map((operand): TermId => (operand < 0 ? NO_TERM : operand));
    return atom.source.estimate(boundColumns(atom, known), constants);
  }

  private cheapest(atoms: Iterable<JoinAtom>, known: ReadonlySet<Register>): JoinAtom {
    let best: JoinAtom | undefined;
    let fewest = Infinity;
    for (const atom of atoms) {
      const rows = this.estimate(atom, known);
      if (rows < fewest) [best, fewest] = [atom, rows];
    }
    if (best === undefined) throw new Error("a built-in's inputs are bound by no atom");
    return best;
  }
}

function boundColumns({ operands }: JoinAtom, known: ReadonlySet<Register>): Columns {
  let bound = 0;
  for (const [column, operand] of operands.entries()) {
    if (operand >= 0 || known.has(~operand)) bound |= 1 << column;
  }
  return bound;
}
