/**
 * Algorithms 1 and 2 of "A Transformation Approach for Classifying ALCHI(D) Ontologies": data properties become roles,
 * and data ranges classes. In place of Algorithm 2's cases, which miss some, each block of values that the ranges do
 * not tell apart gets a class. An empty combination of ranges has no block, so its encoding is unsatisfiable: that is
 * the data-range-relationship-preserving property.
 */
import { DataRanges } from "../../ontology/data-ranges/data-ranges.js";
import type { Axiom, DataRange } from "../../ontology/model.js";
import { AxiomIndex } from "../../ontology/normal-form/axiom-index.js";
import { type ClassName, type NormalAxiom, rolesOf } from "../../ontology/normal-form/normal-axiom.js";
import { hasOwnMeaning, type Role } from "../../ontology/normal-form/role.js";
import { isLiteral, type Literal } from "../../rdf/term.js";
import { OWL, RDFS } from "../../rdf/vocabulary.js";
import { valueOf } from "../../rdf/xsd/value.js";
import { getOrCreate } from "../../support/collections.js";
import { nominalsCanMerge, rewriteFamilies } from "./families.js";
import { FreshNames } from "./fresh-names.js";
import { outsideOf, type Transformed } from "./transformed.js";
import { type Block, partitionValues } from "./value-partition.js";

const LOST_VALUES = "data properties are encoded as roles, so their assertions are not kept";

export function withoutDatatypes(input: readonly NormalAxiom[], names = new FreshNames(input)): Transformed {
  const index = new AxiomIndex(input);
  const dataRanges = new DataRanges(new Map(index.all("datatypeDefinition").map((one) => [one.datatype, one.range])));
  // Individuals stand for the values, and a model of bounded size may have too few.
  const mayBeBounded = nominalsCanMerge(index);
  const caveats = new Set<string>();

  const encoded = rewriteFamilies(input, (family) => {
    if (mayBeBounded || !family.every(isEncodable)) return undefined;
    const encoding = encodeFamily(family, dataRanges, names);
    if (encoding !== undefined) caveats.add(LOST_VALUES);
    return encoding;
  });
  const needsDefinitions = encoded.some((axiom) => axiom.kind === "rule" || ("property" in axiom && "range" in axiom));
  const axioms = needsDefinitions ? encoded : encoded.filter(({ kind }) => kind !== "datatypeDefinition");
  const outside = outsideOf(axioms, (axiom) => (isAboutData(axiom) ? "its data values cannot be encoded" : undefined));
  return { axioms, outside, caveats: [...caveats] };
}

function isAboutData(axiom: NormalAxiom): boolean {
  if ("object" in axiom) return isLiteral(axiom.object);
  return axiom.kind.startsWith("data") || axiom.kind === "disjointDataProperties";
}

/** Two individuals may stand for one value, so nothing may count or compare values. */
function isEncodable(axiom: NormalAxiom): boolean {
  if (rolesOf(axiom).some(hasOwnMeaning)) return false;
  if (axiom.kind === "dataAtLeast") return axiom.count === 1;
  const kinds: readonly NormalAxiom["kind"][] = ["dataSomeValues", "dataAllValues", "dataInclusion"];
  return kinds.includes(axiom.kind) || literalOf(axiom) !== undefined;
}

function literalOf(axiom: NormalAxiom): Literal | undefined {
  if (axiom.kind === "dataHasValue") return axiom.value;
  return axiom.kind === "propertyFact" && isLiteral(axiom.object) ? axiom.object : undefined;
}

const keyOf = (item: DataRange | Block) => JSON.stringify(item);

/** φ and getAxioms. Undefined if something about the ranges or the literals cannot be decided. */
function encodeFamily(family: readonly NormalAxiom[], dataRanges: DataRanges, names: FreshNames) {
  const ranges = new Map(family.flatMap((axiom) => ("range" in axiom ? [[keyOf(axiom.range), axiom.range]] : [])));
  const blocks = partitionValues([...ranges.values()], dataRanges);
  if (blocks === undefined) return undefined;
  const encoder = new Encoder([...ranges.keys()], blocks, names);

  for (const axiom of family) {
    const literal = literalOf(axiom);
    if (literal === undefined) {
      encoder.addSchema(axiom);
      continue;
    }
    const block = [...ranges.values()].map((range) => dataRanges.contains(range, literal));
    if (valueOf(literal) === undefined || !block.every((truth) => truth !== undefined)) return undefined;
    encoder.addValue(axiom, block);
  }
  return encoder.axioms;
}

class Encoder {
  readonly axioms: NormalAxiom[] = [];
  private readonly roles = new Map<Role, Role>();
  private readonly classes = new Map<string, ClassName>();

  constructor(
    private readonly rangeKeys: readonly string[],
    private readonly blocks: readonly Block[],
    private readonly names: FreshNames,
  ) {}

  addSchema(axiom: NormalAxiom): void {
    const { origin } = axiom;
    if (axiom.kind === "dataInclusion") {
      this.axioms.push({ kind: "roleInclusion", chain: [this.role(axiom.sub)], sup: this.role(axiom.sup), origin });
    } else if (axiom.kind === "dataAtLeast") {
      const filler = this.rangeClass("oneOf", axiom.range, origin);
      this.axioms.push({ kind: "atLeast", sub: axiom.sub, count: 1, role: this.role(axiom.property), filler, origin });
    } else if (axiom.kind === "dataAllValues") {
      const filler = this.rangeClass("within", axiom.range, origin);
      this.axioms.push({ kind: "allValues", sub: axiom.sub, role: this.role(axiom.property), filler, origin });
    } else if (axiom.kind === "dataSomeValues") {
      const filler = axiom.range === RDFS.Literal ? OWL.Thing : this.rangeClass("covering", axiom.range, origin);
      this.axioms.push({ kind: "someValues", role: this.role(axiom.property), filler, sup: axiom.sup, origin });
    }
  }

  /** For an assertion or a value restriction, whose literal is in the block. */
  addValue(axiom: NormalAxiom, block: Block): void {
    const { origin } = axiom;
    const [role, filler] = [this.role(rolesOf(axiom)[0]), this.blockClass(block)];
    const restrict = (sub: ClassName) => this.axioms.push({ kind: "atLeast", sub, count: 1, role, filler, origin });
    if (axiom.kind === "dataHasValue") {
      restrict(axiom.sub);
    } else if (axiom.kind === "propertyFact") {
      const holders = this.helper("holder", `${role} ${filler}`, restrict);
      this.axioms.push({ kind: "classFacts", class: holders, individuals: [axiom.subject], origin });
    }
  }

  /** A range is defined only as far as its place needs: as a value's choice, as a bound on it, or as a test of it. */
  private rangeClass(use: "oneOf" | "within" | "covering", range: DataRange, origin: readonly Axiom[]): ClassName {
    return this.helper(use, keyOf(range), (name) => {
      const position = this.rangeKeys.indexOf(keyOf(range));
      const classesOf = (isIn: boolean) =>
        this.blocks.filter((block) => block[position] === isIn).map((block) => this.blockClass(block));
      const include = (conjuncts: ClassName[], disjuncts: ClassName[]) =>
        this.axioms.push({ kind: "subsumption", conjuncts, disjuncts, nominals: [], origin });

      if (use === "oneOf") include([name], classesOf(true));
      else if (use === "within") for (const block of classesOf(false)) include([name, block], []);
      else for (const block of classesOf(true)) include([block], [name]);
    });
  }

  private blockClass(block: Block): ClassName {
    return this.helper("values", keyOf(block));
  }

  private helper(stem: string, key: string, define?: (name: ClassName) => void): ClassName {
    return getOrCreate(this.classes, `${stem} ${key}`, () => {
      const name = this.names.newClass(stem);
      define?.(name);
      return name;
    });
  }

  private role(property: Role): Role {
    return getOrCreate(this.roles, property, () => this.names.newIri("feature"));
  }
}
