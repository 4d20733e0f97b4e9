import { getOrCreate } from "./collections.js";

/** All occurrences of one kind of oddity in the input. */
export interface Warning {
  readonly message: string;
  readonly count: number;
  /** The first few occurrences. */
  readonly examples: readonly string[];
}

const EXAMPLES_KEPT = 3;

/** Groups warnings by message, so that a million occurrences take the room of one. */
export class Warnings {
  private readonly groups = new Map<string, { message: string; count: number; examples: string[] }>();

  /** `message` names the kind and holds nothing from the input; `example` says where or what. */
  add(message: string, example: string): void {
    const group = this.groupOf(message);
    group.count++;
    if (group.examples.length < EXAMPLES_KEPT && !group.examples.includes(example)) group.examples.push(example);
  }

  /** Has the effect of adding each of their occurrences. */
  addAll(warnings: readonly Warning[]): void {
    for (const { message, count, examples } of warnings) {
      for (const example of examples) this.add(message, example);
      this.groupOf(message).count += count - examples.length;
    }
  }

  list(): Warning[] {
    return [...this.groups.values()];
  }

  private groupOf(message: string) {
    return getOrCreate(this.groups, message, () => ({ message, count: 0, examples: [] }));
  }
}
