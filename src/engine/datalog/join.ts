import { IntersectionStep } from "./intersection-step.js";
import { JoinMemo } from "./join-memo.js";
import { type JoinPlan, type PlanStep, type Register, registersOf } from "./join-plan.js";
import { AtomStep, type Step } from "./join-step.js";

export type Outcome = typeof MATCH | typeof PAUSE | typeof DONE;
/** The registers hold a match. */
export const MATCH = 0;
/** Much work has been done since the last pause: the caller may let others run, or give up. */
export const PAUSE = 1;
export const DONE = 2;

const STEPS_BETWEEN_PAUSES = 1 << 13;
/** A shorter search is quicker to repeat than to remember. */
const STEPS_WORTH_A_MEMO = 64;

/** One of the nested loops. */
class Loop {
  readonly step: Step;
  firstMatchSuffices: boolean;
  isFinished = false;
  /** The join's clock when this loop last started. */
  startedAt = 0;

  constructor(planned: PlanStep) {
    const { atom, bound, outputs, rivals } = planned;
    this.step = rivals.length === 0 ? new AtomStep(atom, bound) : new IntersectionStep(planned, outputs[0]);
    this.firstMatchSuffices = outputs.length === 0;
  }
}

/** Index nested loops over a plan, without recursion, so that it can stop and resume at any point. */
export class Join {
  private readonly loops: readonly Loop[];
  /** Where to go on after a match: the last loop that binds a wanted register. */
  private readonly resumeAt: number;
  private depth = -1;
  /** Counts the steps. */
  private clock = 0;
  private pauseAt = STEPS_BETWEEN_PAUSES;
  private matchedAt = 0;
  private memo: JoinMemo | undefined;

  /** With `wanted`, matches that differ only in other registers may be left out. */
  constructor(
    private readonly plan: JoinPlan,
    private readonly wanted?: ReadonlySet<Register>,
  ) {
    const { steps } = plan;
    this.loops = steps.map((step) => new Loop(step));
    this.resumeAt = steps.length - 1;
    if (wanted === undefined) return;

    this.resumeAt = steps.findLastIndex(({ outputs }) => outputs.some((register) => wanted.has(register)));
    const used = new Set(wanted);
    for (let depth = steps.length - 1; depth >= 0; depth--) {
      this.loops[depth].firstMatchSuffices = !steps[depth].outputs.some((register) => used.has(register));
      for (const register of registersOf(steps[depth].atom.operands)) used.add(register);
    }
  }

  /** Starts over, with the values that the registers have for the plan's given variables. */
  start(registers: Int32Array): void {
    this.depth = 0;
    this.memo = undefined;
    if (this.loops.length > 0) this.enter(0, registers);
  }

  advance(registers: Int32Array): Outcome {
    const { loops } = this;
    let { depth } = this;
    if (loops.length === 0) {
      this.depth = -1;
      return depth === 0 ? MATCH : DONE;
    }

    while (depth >= 0) {
      if (++this.clock === this.pauseAt) {
        this.pauseAt += STEPS_BETWEEN_PAUSES;
        this.depth = depth;
        return PAUSE;
      }
      const loop = loops[depth];
      if (loop.isFinished || !loop.step.next(registers)) {
        this.leave(depth--, registers);
        continue;
      }
      loop.isFinished = loop.firstMatchSuffices;
      if (depth + 1 < loops.length) {
        if (this.enter(depth + 1, registers)) depth++;
        continue;
      }
      this.matchedAt = this.clock;
      while (depth > this.resumeAt) this.leave(depth--, registers);
      this.depth = depth;
      return MATCH;
    }
    this.depth = depth;
    return DONE;
  }

  /** Starts a loop, unless it is known to give nothing new. */
  private enter(depth: number, registers: Int32Array): boolean {
    const precedent = this.memo?.precedent(depth, registers) ?? "none";
    if (precedent === "sameMatches") this.matchedAt = this.clock;
    if (precedent !== "none") return false;
    const loop = this.loops[depth];
    loop.isFinished = false;
    loop.startedAt = this.clock;
    loop.step.seek(registers);
    return true;
  }

  private leave(depth: number, registers: Int32Array): void {
    const { startedAt } = this.loops[depth];
    if (this.clock - startedAt < STEPS_WORTH_A_MEMO || depth === 0) return;
    this.memo ??= new JoinMemo(this.plan, this.wanted);
    this.memo.note(depth, registers, this.matchedAt > startedAt);
  }
}
