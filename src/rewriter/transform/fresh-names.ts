import type { ClassName, NormalAxiom } from "../../ontology/normal-form/normal-axiom.js";
import { type Hidden, type Iri, iri, isHidden } from "../../rdf/term.js";
import { digestOf } from "../../support/digest.js";
import { lazy } from "../../support/lazy.js";

/** Names that hold a digest of the axioms, so that neither these nor the transformation of others use them. */
export class FreshNames {
  private readonly counts = new Map<string, number>();

  constructor(private readonly axioms: readonly NormalAxiom[]) {}

  readonly namespace = lazy(() => {
    const digest = digestOf(this.axioms.map((axiom) => ({ ...axiom, origin: undefined })));
    return `urn:scops:transform:${digest}#`;
  });

  /** For a role or an individual. */
  newIri(stem: string): Iri {
    return iri(this.next(stem));
  }

  newClass(stem: string): Hidden {
    return `!${this.next(stem)}`;
  }

  /** The IRI under which a class is written, be it a helper of the normal form or one made here. */
  iriOf(name: ClassName): Iri {
    if (!isHidden(name)) return name;
    const text = name.slice(1);
    return iri(text.includes("#") ? text : this.namespace() + text);
  }

  private next(stem: string): string {
    const count = this.counts.get(stem) ?? 0;
    this.counts.set(stem, count + 1);
    return `${this.namespace()}${stem}${count}`;
  }
}
