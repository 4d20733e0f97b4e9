/** Terms and gaps as the page shows them: abbreviated, and of bounded size. */
import type { Completeness } from "../../engine/answering/completeness.js";
import { NO_TERM } from "../../rdf/quad-sink.js";
import { isLiteral, literalParts, type RdfTerm, type Resource, XSD_STRING } from "../../rdf/term.js";
import { RDFS } from "../../rdf/vocabulary.js";
import type { Terms } from "../../store/terms.js";
import { TripleLookup } from "../../store/triple-lookup.js";
import { truncated } from "../../support/text.js";
import type { Database } from "../database.js";
import type { CompletenessView, Reason, ResourceView, TermView } from "./api.js";

const MAX_TEXT_LENGTH = 2000;
const MAX_LABEL_LENGTH = 200;
const ITEMS_SHOWN = 10;

export class TermViews {
  private readonly terms: Terms;
  private readonly asserted: TripleLookup;

  /** Over an outside store, terms are shown without labels. */
  constructor(database: Database) {
    this.terms = database.terms;
    this.asserted = new TripleLookup(
      this.terms.dictionary,
      database.outside ? new Map() : database.knowledge.dataset.union,
    );
  }

  of(term: RdfTerm): TermView {
    if (!isLiteral(term)) return this.ofResource(term);
    const { lexical, datatype, language } = literalParts(term);
    const typeSuffix = datatype === XSD_STRING ? "" : `^^${this.terms.prefixes.abbreviate(datatype)}`;
    return { kind: "literal", text: shortened(lexical), suffix: language === "" ? typeSuffix : `@${language}` };
  }

  ofResource(term: Resource): ResourceView {
    return { kind: "resource", term, text: this.terms.prefixes.abbreviate(term), label: this.labelOf(term) };
  }

  private labelOf(term: Resource): string | undefined {
    // A lookup would add an unknown term to the dictionary.
    if (this.terms.dictionary.find(term) === NO_TERM) return undefined;
    const labels = this.asserted.objects(term, RDFS.label).filter(isLiteral).map(literalParts);
    const label = labels.find(({ language }) => /^(en\b|$)/.test(language)) ?? labels.at(0);
    return label && truncated(label.lexical, MAX_LABEL_LENGTH);
  }
}

export function completenessView({ complete, gaps }: Completeness): CompletenessView {
  return { complete, gaps: gaps.map(({ reason, items }) => reasonView(reason, items)) };
}

export function reasonView(reason: string, items: readonly string[]): Reason {
  return { reason, items: items.slice(0, ITEMS_SHOWN).map(shortened), count: items.length };
}

export function shortened(text: string): string {
  return truncated(text, MAX_TEXT_LENGTH);
}

export function methodOf({ ontology }: Database): string {
  return ontology?.method ?? "none";
}
