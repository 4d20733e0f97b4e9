import type { Register } from "../../engine/datalog/join-plan.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import type { Registers } from "./plan.js";

const BITS_IN_KEY = 30;
const MOST_KEPT = 256;

/** Keeps a value, such as a join order, for each choice of the registers that are bound on entry. */
export class ByGiven<Value> {
  private readonly watched: readonly Register[];
  private readonly kept = new Map<number | string, Value>();

  constructor(
    watched: Iterable<Register>,
    private readonly compute: (given: Registers) => Value,
  ) {
    this.watched = [...watched];
  }

  values(): Iterable<Value> {
    return this.kept.values();
  }

  at(registers: Int32Array): Value {
    return this.get((register) => registers[register] !== NO_TERM);
  }

  readonly given = (given: Registers): Value => this.get((register) => given.has(register));

  private get(isGiven: (register: Register) => boolean): Value {
    const key = this.keyOf(isGiven);
    let value = this.kept.get(key);
    if (value === undefined) {
      if (this.kept.size === MOST_KEPT) this.kept.clear();
      value = this.compute(new Set(this.watched.filter(isGiven)));
      this.kept.set(key, value);
    }
    return value;
  }

  private keyOf(isGiven: (register: Register) => boolean): number | string {
    const { watched } = this;
    if (watched.length > BITS_IN_KEY) return watched.filter(isGiven).join();
    let key = 0;
    for (let at = 0; at < watched.length; at++) {
      if (isGiven(watched[at])) key |= 1 << at;
    }
    return key;
  }
}
