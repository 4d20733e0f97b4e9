import type { Task } from "../../support/task.js";
import type { Abstraction } from "./abstraction.js";
import { type Consequences, type Materialisation, materialiseAbstraction } from "./materialise-abstraction.js";
import type { Terminology } from "./terminology.js";
import type { Type } from "./types.js";

export type Lookup =
  | { readonly kind: "satisfiable"; readonly materialisation: Materialisation }
  | { readonly kind: "unsatisfiable"; readonly part: Abstraction };

/** Independent types share a tableau, so that its rules are compiled seldom and its graph stays small. */
const TYPES_PER_TABLEAU = 200;

/** Remembers the materialisations of abstractions, across rounds and updates. What has a doubt is not kept. */
export class TypeKnowledge {
  /** Without nominals, a type has the same consequences in every ABox. */
  private readonly ofTypes = new Map<Type, Consequences>();
  /** With nominals they depend on which other types exist, so they serve the same set of types only. */
  private latest: Materialisation | undefined;

  constructor(private readonly terminology: Terminology) {}

  *lookUp(abstraction: Abstraction, deadline: number): Task<Lookup> {
    const areIndependent = this.terminology.nominals.length === 0;
    return yield* areIndependent ? this.typeByType(abstraction, deadline) : this.asWhole(abstraction, deadline);
  }

  private *typeByType({ combinedTypes }: Abstraction, deadline: number): Task<Lookup> {
    const unknown = combinedTypes.filter((type) => !this.ofTypes.has(type));
    const doubtful = new Map<Type, Consequences>();
    let doubt: string | undefined;
    for (let start = 0; start < unknown.length; start += TYPES_PER_TABLEAU) {
      const part = { conceptTypes: [], combinedTypes: unknown.slice(start, start + TYPES_PER_TABLEAU) };
      const found = yield* materialiseAbstraction(this.terminology, part, deadline);
      if (found === undefined) return { kind: "unsatisfiable", part };
      const kept = found.doubt === undefined ? this.ofTypes : doubtful;
      for (const [type, consequences] of found.consequences) kept.set(type, consequences);
      doubt ??= found.doubt;
      if (doubt !== undefined && performance.now() > deadline) break;
    }

    const consequences = new Map<Type, Consequences>();
    for (const type of combinedTypes) {
      const known = this.ofTypes.get(type) ?? doubtful.get(type);
      if (known !== undefined) consequences.set(type, known);
    }
    return { kind: "satisfiable", materialisation: { consequences, links: [], doubt } };
  }

  private *asWhole(abstraction: Abstraction, deadline: number): Task<Lookup> {
    const { latest } = this;
    const { combinedTypes } = abstraction;
    const isSame =
      latest?.consequences.size === combinedTypes.length &&
      combinedTypes.every((type) => latest.consequences.has(type));
    const materialisation = isSame ? latest : yield* materialiseAbstraction(this.terminology, abstraction, deadline);
    if (materialisation === undefined) return { kind: "unsatisfiable", part: abstraction };
    if (materialisation.doubt === undefined) this.latest = materialisation;
    return { kind: "satisfiable", materialisation };
  }
}
