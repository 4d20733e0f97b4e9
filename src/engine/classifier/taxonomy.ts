import type { Iri } from "../../rdf/term.js";
import { Digraph } from "../../store/digraph.js";
import { Run } from "../../store/run.js";
import { reachable } from "../../support/collections.js";
import { Numbering } from "../../support/numbering.js";

/** Names that are equivalent, with the groups directly above and below them. */
export interface Group {
  readonly members: readonly Iri[];
  readonly parents: Group[];
  readonly children: Group[];
  /** It is greater than that of any group above. */
  readonly position: number;
}

/** Names that lie between one top and one bottom: the classes, the object properties or the data properties. */
export interface Sort {
  readonly top: Iri;
  readonly bottom: Iri;
  readonly names: Iterable<Iri>;
}

/** A name with some that are above it. */
export type Links = readonly [sub: Iri, sups: Iterable<Iri>];

/** A reflexive and transitive order, kept as its transitive reduction: a deep one's closure is too large to keep. */
export class Taxonomy {
  /** Each comes after those above it. */
  readonly groups: readonly Group[];
  private readonly byName = new Map<Iri, Group>();

  /** The order is the closure of the links. A name in no sort has neither a top nor a bottom. */
  constructor(
    readonly sorts: readonly Sort[],
    links: Iterable<Links>,
  ) {
    const names = new Numbering<Iri>();
    const ends: number[] = [];
    for (const { top, bottom, names: members } of sorts) {
      const [first, last] = [names.of(top), names.of(bottom)];
      ends.push(last, first);
      for (const name of members) ends.push(last, names.of(name), names.of(name), first);
    }
    for (const [sub, sups] of links) {
      const from = names.of(sub);
      for (const sup of sups) ends.push(from, names.of(sup));
    }

    const graph = new Digraph(names.items.length, Run.sorting(2, Int32Array.from(ends)));
    const reduction = new Reduction(graph.size);
    const groupOf = new Array<Group>(graph.size);
    this.groups = graph.components().map((component, position) => {
      const members = component.map((node) => names.items[node]).sort();
      const group: Group = { members, parents: [], children: [], position };
      for (const node of component) groupOf[node] = group;
      for (const member of members) this.byName.set(member, group);
      const above: Group[] = [];
      for (const node of component) {
        for (const sup of graph.successors(node)) above.push(groupOf[sup]);
      }
      reduction.attach(group, above);
      return group;
    });
  }

  groupOf(name: Iri): Group | undefined {
    return this.byName.get(name);
  }

  equivalents(name: Iri): readonly Iri[] {
    return this.groupOf(name)?.members ?? [];
  }

  above(name: Iri): Iri[] {
    return this.walk(name, "parents");
  }

  below(name: Iri): Iri[] {
    return this.walk(name, "children");
  }

  /** Whether the name is equivalent to a bottom. */
  isEmpty(name: Iri): boolean {
    const group = this.groupOf(name);
    return this.sorts.some(({ bottom }) => this.groupOf(bottom) === group);
  }

  private walk(name: Iri, direction: "parents" | "children"): Iri[] {
    const start = this.groupOf(name);
    const names: Iri[] = [];
    for (const { members } of reachable(start === undefined ? [] : [start], (group) => group[direction])) {
      for (const member of members) names.push(member);
    }
    return names;
  }
}

/** Links each group to the lowest of those above it. The groups must come from the top down. */
class Reduction {
  /** For each group, the last one that was found to be below it. */
  private readonly reachedFrom: Int32Array;
  /** For each group, one without parents that is above it. */
  private readonly roots: Group[] = [];

  constructor(size: number) {
    this.reachedFrom = new Int32Array(size).fill(-1);
  }

  attach(group: Group, above: readonly Group[]): void {
    const { reachedFrom, roots } = this;
    const others = above.filter((other) => other !== group).sort((a, b) => b.position - a.position);
    const root = (roots[group.position] = others.length === 0 ? group : roots[others[0].position]);
    // Everything has a link to its top. Leaving that one out keeps the walks along a chain short.
    const candidates = others.filter((other) => other !== root || other === others[0]);
    const highest = candidates.at(-1)?.position ?? 0;

    for (const candidate of candidates) {
      if (reachedFrom[candidate.position] === group.position) continue;
      group.parents.push(candidate);
      candidate.children.push(group);
      const stack = [candidate];
      for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
        if (next.position < highest || reachedFrom[next.position] === group.position) continue;
        reachedFrom[next.position] = group.position;
        for (const parent of next.parents) stack.push(parent);
      }
    }
  }
}
