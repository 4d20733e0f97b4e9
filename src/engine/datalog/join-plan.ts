import { NO_TERM, type TermId } from "../../rdf/quad-sink.js";
import type { Columns, Source } from "../../store/source.js";
import { unique } from "../../support/collections.js";

/** The place of a variable in the array of registers that a join reads and writes. */
export type Register = number;

/** A term id, or the complement `~register` of a variable's register, which is negative. */
export type Operand = number;

export interface JoinAtom {
  readonly source: Source;
  readonly operands: readonly Operand[];
}

interface Probe {
  readonly atom: JoinAtom;
  /** The columns that have a value when the atom is probed. */
  readonly bound: Columns;
}

export interface PlanStep extends Probe {
  /** The registers that get their values here. */
  readonly outputs: readonly Register[];
  /** If that is one register, the later atoms that close a cycle with it, each probed so as to list its values. */
  readonly rivals: readonly Probe[];
}

export interface JoinPlan {
  /** The atoms in the order of probing. */
  readonly steps: readonly PlanStep[];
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

  const [{ atom: tried }] = best.steps;
  for (const [first, atom] of atoms.entries()) {
    if (atom === tried || planner.estimate(first, given) >= best.cost) continue;
    best = planner.greedy(first, best);
  }
  return best;
}

/** It knows atoms by their positions. */
class Planner {
  /** For each atom, by the columns that are bound. */
  private readonly estimates: readonly Map<Columns, number>[];

  constructor(
    private readonly atoms: readonly JoinAtom[],
    private readonly given: ReadonlySet<Register>,
  ) {
    this.estimates = atoms.map(() => new Map());
  }

  /** After `first`, always takes the atom that multiplies the rows least. Returns `toBeat` unless that costs more. */
  greedy(first?: number, toBeat?: JoinPlan): JoinPlan {
    const remaining = new Set(this.atoms.keys());
    const known = new Set(this.given);
    const steps: PlanStep[] = [];
    let rows = 1;
    let cost = 0;
    while (remaining.size > 0) {
      const position = steps.length === 0 && first !== undefined ? first : this.cheapest(remaining, known);
      cost += rows;
      rows = Math.min(rows * this.estimate(position, known), Number.MAX_SAFE_INTEGER);
      cost += rows;
      if (toBeat !== undefined && cost >= toBeat.cost) return toBeat;

      remaining.delete(position);
      const atom = this.atoms[position];
      const outputs = unique(registersOf(atom.operands)).filter((register) => !known.has(register));
      const rivals = outputs.length === 1 ? this.rivals(outputs[0], remaining, known) : [];
      steps.push({ atom, bound: boundColumns(atom, known), outputs, rivals });
      for (const register of outputs) known.add(register);
    }
    return { steps, rows, cost };
  }

  estimate(position: number, known: ReadonlySet<Register>): number {
    const atom = this.atoms[position];
    const bound = boundColumns(atom, known);
    let rows = this.estimates[position].get(bound);
    if (rows === undefined) {
      const constants = atom.operands.map((operand): TermId => (operand < 0 ? NO_TERM : operand));
      rows = atom.source.estimate(bound, constants);
      this.estimates[position].set(bound, rows);
    }
    return rows;
  }

  private cheapest(positions: Iterable<number>, known: ReadonlySet<Register>): number {
    let best: number | undefined;
    let fewest = Infinity;
    for (const position of positions) {
      const rows = this.estimate(position, known);
      if (rows < fewest) [best, fewest] = [position, rows];
    }
    if (best === undefined) throw new Error("a built-in's inputs are bound by no atom");
    return best;
  }

  /** The atoms that link the register to known ones, and to no others. */
  private rivals(register: Register, positions: Iterable<number>, known: ReadonlySet<Register>): Probe[] {
    const rivals: Probe[] = [];
    for (const position of positions) {
      const atom = this.atoms[position];
      if (!atom.operands.includes(variable(register))) continue;
      const others = registersOf(atom.operands).filter((other) => other !== register);
      const closesCycle = others.length > 0 && others.every((other) => known.has(other));
      if (closesCycle && this.estimate(position, known) < Infinity) {
        rivals.push({ atom, bound: boundColumns(atom, known) });
      }
    }
    return rivals;
  }
}

function boundColumns({ operands }: JoinAtom, known: ReadonlySet<Register>): Columns {
  let bound = 0;
  for (let column = 0; column < operands.length; column++) {
    if (operands[column] >= 0 || known.has(~operands[column])) bound |= 1 << column;
  }
  return bound;
}
