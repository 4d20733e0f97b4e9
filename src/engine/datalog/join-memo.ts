import { RowTable } from "../../store/row-table.js";
import { lazy } from "../../support/lazy.js";
import { type JoinPlan, type Register, registersOf } from "./join-plan.js";

/** A memo stops growing at this many cells, which is some tens of megabytes. */
const MAX_CELLS = 1 << 22;

/** What the steps from some depth on gave, the last time that they started from the same values. */
export type Precedent = "none" | "noMatch" | "sameMatches";

/**
 * Remembers which searches of a join need not be repeated. The steps from some depth on see only those earlier registers
 * that their atoms mention. If they found nothing for some values of those, they will find nothing again, whatever the
 * other registers hold. So a long path or a wide star does not meet one dead end in exponentially many ways.
 */
export class JoinMemo {
  /** By depth. Null where the key would have all registers, and so could never come again. */
  private readonly deadEnds: (KeySet | null | undefined)[] = [];
  private readonly finished: (KeySet | null | undefined)[] = [];
  private cells = 0;

  /** For each register, the last depth at which an atom mentions it. */
  private readonly lastUses = lazy(
    () =>
      new Map(
        this.plan.steps.flatMap(({ atom }, depth) => registersOf(atom.operands).map((register) => [register, depth])),
      ),
  );

  constructor(
    private readonly plan: JoinPlan,
    private readonly wanted: ReadonlySet<Register> | undefined,
  ) {}

  precedent(depth: number, registers: Int32Array): Precedent {
    if (this.deadEnds[depth]?.has(registers) === true) return "noMatch";
    return this.finished[depth]?.has(registers) === true ? "sameMatches" : "none";
  }

  /** Notes that the steps from `depth` on have given all that they have for these values. */
  note(depth: number, registers: Int32Array, hasMatched: boolean): void {
    const { wanted } = this;
    if (this.cells > MAX_CELLS || (hasMatched && wanted === undefined)) return;
    const sets = hasMatched ? this.finished : this.deadEnds;
    if (sets[depth] === undefined) sets[depth] = this.newSet(depth, hasMatched ? wanted : undefined);
    this.cells += sets[depth]?.add(registers) ?? 0;
  }

  private newSet(depth: number, kept: ReadonlySet<Register> | undefined): KeySet | null {
    const earlier = this.plan.steps.slice(0, depth).flatMap(({ outputs }) => outputs);
    const key = earlier.filter(
      (register) => kept?.has(register) === true || (this.lastUses().get(register) ?? 0) >= depth,
    );
    return key.length < earlier.length ? new KeySet(key) : null;
  }
}

/** A set of values for some registers. */
class KeySet {
  private readonly table: RowTable;
  private readonly key: Int32Array;

  constructor(private readonly registers: readonly Register[]) {
    this.table = new RowTable(registers.length);
    this.key = new Int32Array(registers.length);
  }

  has(values: Int32Array): boolean {
    return this.table.find(this.keyIn(values)) >= 0;
  }

  /** Returns the cells that this took: the key's, and two slots of the table. */
  add(values: Int32Array): number {
    return this.table.addIfNew(this.keyIn(values)) ? this.key.length + 2 : 0;
  }

  private keyIn(values: Int32Array): Int32Array {
    const { key, registers } = this;
    for (let at = 0; at < key.length; at++) key[at] = values[registers[at]];
    return key;
  }
}
