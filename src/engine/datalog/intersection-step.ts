import type { TermId } from "../../rdf/quad-sink.js";
import { firstColumns } from "../../store/source.js";
import { lazy } from "../../support/lazy.js";
import type { PlanStep, Register } from "./join-plan.js";
import { AtomStep, type Step } from "./join-step.js";

/** Lists up to this long are walked without a look at the rivals, whose indexes may then never be built. */
const HEAD_START = 16;

/**
 * The values for one register that an atom lists, less some that its rivals rule out, in time that follows the shortest
 * of their lists. This is the step that makes Generic Join worst-case optimal: the triangles among n edges take n^1.5
 * steps at most, where any fixed order of the atoms can take n².
 *
 * A source cannot tell how long a list is, so all are walked at the same pace. If a rival's ends first, the remaining
 * values come from that one. Later steps test the rivals in either case.
 */
export class IntersectionStep implements Step {
  private readonly lead: Step;
  private readonly leadAsTest: () => Step;
  private readonly rivals: () => readonly Step[];
  /** What the lead has listed since `seek` is the first `count` of these. */
  private readonly listed: TermId[] = [];
  private count = 0;
  private shortest: { readonly rival: Step; readonly done: ReadonlySet<TermId> } | undefined;

  constructor(
    { atom, bound, rivals }: PlanStep,
    private readonly register: Register,
  ) {
    this.lead = new AtomStep(atom, bound);
    this.leadAsTest = lazy(() => new AtomStep(atom, firstColumns(atom.operands.length)));
    this.rivals = lazy(() => rivals.map((rival) => new AtomStep(rival.atom, rival.bound)));
  }

  seek(registers: Int32Array): void {
    this.lead.seek(registers);
    this.count = 0;
    this.shortest = undefined;
  }

  next(registers: Int32Array): boolean {
    if (this.shortest === undefined && this.count >= HEAD_START) this.advanceRivals(registers);
    if (this.shortest !== undefined) return this.nextOf(this.shortest.rival, this.shortest.done, registers);
    if (!this.lead.next(registers)) return false;
    this.listed[this.count++] = registers[this.register];
    return true;
  }

  private advanceRivals(registers: Int32Array): void {
    for (const rival of this.rivals()) {
      if (this.count === HEAD_START) rival.seek(registers);
      if (rival.next(registers)) continue;
      rival.seek(registers);
      this.shortest = { rival, done: new Set(this.listed.slice(0, this.count)) };
      return;
    }
  }

  private nextOf(rival: Step, done: ReadonlySet<TermId>, registers: Int32Array): boolean {
    const test = this.leadAsTest();
    while (rival.next(registers)) {
      if (done.has(registers[this.register])) continue;
      test.seek(registers);
      if (test.next(registers)) return true;
    }
    return false;
  }
}
