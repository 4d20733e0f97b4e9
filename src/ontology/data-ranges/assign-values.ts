import { append, unique } from "../../support/collections.js";

/** List colouring, where the colours come in parts of interchangeable ones. Variables and parts are numbered. */
interface Problem {
  /** How many values each part has. */
  readonly sizes: readonly number[];
  /** The parts that each variable may take its value from. Equal lists should be one array. */
  readonly domains: readonly (readonly number[])[];
  /** Variables that must have different values. */
  readonly groups: readonly (readonly number[])[];
}

const MAX_STEPS = 1_000_000;

/** Whether the variables in the groups can have values. Undefined if the search took too long. */
export function assignValues(problem: Problem): boolean | undefined {
  const { sizes, domains, groups } = problem;
  if (groups.some((group) => isCrowded(problem, group))) return false;

  // For each variable, the values taken in each of its groups.
  const takenNear = new Map<number, Set<string>[]>();
  for (const group of groups) {
    const taken = new Set<string>();
    for (const variable of group) append(takenNear, variable, taken);
  }
  const inUse = sizes.map(() => 0);
  let steps = 0;

  /** Holds each possible value in turn. Of the values of a part that are not in use, the first stands for all. */
  function* choose(variable: number): Generator<void, void> {
    const taken = takenNear.get(variable) ?? [];
    for (const part of domains[variable]) {
      const used = inUse[part];
      for (let number = 0; number <= used && number < sizes[part]; number++) {
        const value = `${part} ${number}`;
        steps += taken.length;
        if (taken.some((values) => values.has(value))) continue;
        inUse[part] = Math.max(used, number + 1);
        for (const values of taken) values.add(value);
        yield;
        for (const values of taken) values.delete(value);
        inUse[part] = used;
      }
    }
  }

  const choices = (variable: number) => total(sizes, domains[variable]);
  const order = [...takenNear.keys()].sort((a, b) => choices(a) - choices(b) || a - b);
  const stack: Generator<void, void>[] = [];
  while (stack.length < order.length) {
    stack.push(choose(order[stack.length]));
    while (stack.at(-1)?.next().done === true) stack.pop();
    if (stack.length === 0) return false;
    if (steps > MAX_STEPS) return undefined;
  }
  return true;
}

/** Hall's condition fails: for one of the group's domains, or for all together, more variables than values are in it. */
function isCrowded({ sizes, domains }: Problem, group: readonly number[]): boolean {
  const byDomain = new Map<readonly number[], number[]>();
  for (const variable of group) append(byDomain, domains[variable], variable);
  const distinct = [...byDomain.keys()];
  return [unique(distinct.flat()), ...distinct].some((parts) => {
    const within = new Set(parts);
    const confined = [...byDomain].filter(([domain]) => domain.every((part) => within.has(part)));
    return confined.reduce((sum, [, variables]) => sum + variables.length, 0) > total(sizes, parts);
  });
}

function total(sizes: readonly number[], parts: readonly number[]): number {
  return parts.reduce((sum, part) => sum + sizes[part], 0);
}
