/**
 * Transitivity in few rounds and few matches. T ∘ T ⊑ T finds a pair once for each node between its ends, and adding one
 * edge at a time takes a round for each link. So paths grow by a step: an edge that closure did not make, or a jump
 * over two steps of the last round. A chain of n links then has steps of 1, 2, 4, … links, and takes O(log n) rounds.
 */
import type { Hidden } from "../../rdf/term.js";
import type { Operand, TripleRule, TripleTemplate } from "../../store/outside/selection.js";
import { append, reachable } from "../../support/collections.js";
import { type StoreRule, variablesIn } from "./store-rule.js";

const [x, y, z] = ["?x", "?y", "?z"] as const;

export class TransitiveSteps {
  /** The transitive properties, and their inverses and equivalents, whose closed pairs must not come back as steps. */
  private readonly families = new Map<Operand, ReadonlySet<Operand>>();

  constructor(rules: readonly StoreRule[]) {
    const [above, below] = [new Map<Operand, Operand[]>(), new Map<Operand, Operand[]>()];
    for (const { atoms, head } of rules.filter(isInclusion)) {
      append(above, atoms[0][1], head[0][1]);
      append(below, head[0][1], atoms[0][1]);
    }
    for (const [, property] of rules.filter(isTransitivity).map(({ head }) => head[0])) {
      const [sups, subs] = [above, below].map((links) => reachable([property], (name) => links.get(name) ?? []));
      const family = new Set([...sups].filter((name) => subs.has(name)));
      for (const name of family) this.families.set(name, family);
    }
  }

  /** Each asserted edge is a step. */
  seeds(): TripleRule[] {
    return [...this.families.keys()].map((property) => ({
      head: step([x, property, y]),
      body: { atoms: [{ triple: [x, property, y], part: "asserted" }], tests: [] },
    }));
  }

  /** Rules that keep every triple of a transitive property a path of its steps. */
  rewrite(rules: readonly StoreRule[]): StoreRule[] {
    return rules.flatMap((rule): StoreRule[] => {
      const edges = rule.head.filter(([, property]) => this.families.has(property));
      if (edges.length === 0) return [rule];
      const [[, property]] = edges;
      if (isTransitivity(rule)) {
        const [first, second, both]: TripleTemplate[] = [
          [x, property, y],
          [y, property, z],
          [x, property, z],
        ];
        return [
          { atoms: [step(first), second], tests: [], head: [both] },
          { atoms: [step(first), step(second)], tests: [], head: [step(both)], readsOnlyDelta: true },
        ];
      }
      const staysInFamily = isInclusion(rule) && this.families.get(property)?.has(rule.atoms[0][1]) === true;
      if (staysInFamily) return [rule, { atoms: rule.atoms.map(step), tests: [], head: edges.map(step) }];
      return [{ ...rule, head: [...rule.head, ...edges.map(step)] }];
    });
  }
}

function step([subject, property, object]: TripleTemplate): TripleTemplate {
  const name: Hidden = `!step ${property}`;
  return [subject, name, object];
}

/** R(x, y) → S(x, y), or S(y, x). */
function isInclusion({ atoms, tests, head }: StoreRule): boolean {
  if (atoms.length !== 1 || head.length !== 1 || tests.length > 0) return false;
  const [[from, , to], [subject, , object]] = [atoms[0], head[0]];
  const hasSameEnds = (subject === from && object === to) || (subject === to && object === from);
  return hasSameEnds && variablesIn([[from, to]]).length === 2;
}

/** T(x, y) ∧ T(y, z) → T(x, z), with the body in either order. */
function isTransitivity({ atoms, tests, head }: StoreRule): boolean {
  if (atoms.length !== 2 || head.length !== 1 || tests.length > 0) return false;
  const [from, property, to] = head[0];
  const [first, second] = atoms[0][0] === from ? atoms : atoms.toReversed();
  const isPath = first[0] === from && first[2] === second[0] && second[2] === to;
  return isPath && atoms.every(([, name]) => name === property) && variablesIn([[from, first[2], to]]).length === 3;
}
