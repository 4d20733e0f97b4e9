import type { ClassName } from "../../ontology/normal-form/normal-axiom.js";
import { scan } from "../../store/composed-sources.js";
import type { Dictionary } from "../../store/dictionary.js";
import { Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import type { Source } from "../../store/source.js";
import { Recent } from "../../support/recent.js";
import type { TripleSources } from "./entailed-triples.js";

export type Conjunctions = readonly (readonly ClassName[])[];

const UNIONS_KEPT = 64;

/** The members of unions of intersections of classes, remembered for one materialisation. */
export class ClassUnions {
  private readonly unions = new Recent<string, Source>(UNIONS_KEPT);

  constructor(
    private readonly dictionary: Dictionary,
    private readonly entailed: TripleSources,
  ) {}

  membersOfAny(conjunctions: Conjunctions): Source {
    return this.unions.getOrCreate(JSON.stringify(conjunctions), () => this.collect(conjunctions));
  }

  private collect(conjunctions: Conjunctions): Source {
    const members = new RowBuffer(1);
    for (const names of conjunctions) {
      const sources = names.map((name) => this.entailed.members(this.dictionary.find(name)));
      const [smallest, ...others] = sources.sort((a, b) => a.estimate(0, []) - b.estimate(0, []));
      const cursors = others.map((source) => source.cursor(1));
      for (const row of scan(smallest, 1)) {
        for (const cursor of cursors) cursor.seek(row);
        if (cursors.every((cursor) => cursor.next(row))) members.addRow(row);
      }
      members.squeeze();
    }
    return Relation.of(members.take());
  }
}
