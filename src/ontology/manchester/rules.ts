/** SWRL rules as Protégé writes them: `Person(?x), hasAge(?x, ?age), swrlb:greaterThan(?age, 17) -> Adult(?x)`. */
import { iri, isLiteral, type Iri, type RdfTerm } from "../../rdf/term.js";
import { NAMESPACES, OWL } from "../../rdf/vocabulary.js";
import type { DataArgument, IndividualArgument, ObjectPropertyExpression, SwrlAtom, SwrlVariable } from "../model.js";
import type { Expression } from "./expressions.js";
import type { PendingAxiom, Reading } from "./reading.js";
import type { Token } from "./tokens.js";

type Argument = RdfTerm | SwrlVariable;

interface Atom {
  readonly start: Token;
  readonly predicate: Expression | Exclude<ObjectPropertyExpression, Iri>;
  readonly arguments: readonly Argument[];
}

export const SIMPLE_VARIABLE_NAMESPACE = "urn:swrl:var#";
const CONJUNCTIONS = [",", "^", "∧"];

const EQUALITY_WORDS = new Map([
  ["SameAs", OWL.sameAs],
  ["sameAs", OWL.sameAs],
  ["DifferentFrom", OWL.differentFrom],
  ["differentFrom", OWL.differentFrom],
]);

/** The built-ins that are written without a prefix. */
const SHORT_BUILT_INS = new Set(
  [
    "equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract multiply divide integerDivide",
    "mod pow unaryPlus unaryMinus abs ceiling floor round roundHalfToEven sin cos tan booleanNot stringConcat substring",
    "stringEqualIgnoreCase stringLength normalizeSpace upperCase lowerCase translate contains containsIgnoreCase",
    "startsWith endsWith substringBefore substringAfter matches replace tokenize",
  ].flatMap((line) => line.split(" ")),
);

export function readRule(reading: Reading): PendingAxiom {
  const { tokens, expressions } = reading;
  const atoms = () => (expressions.isAtExpression ? tokens.list(() => readAtom(reading), CONJUNCTIONS) : []);
  const body = atoms();
  if (!tokens.accept("->", "→")) throw tokens.expected('"," or "->"');
  const head = atoms();
  return () => {
    const typing = new AtomTyping(reading, [...body, ...head]);
    return {
      kind: "DLSafeRule",
      body: body.map((atom) => typing.atom(atom)),
      head: head.map((atom) => typing.atom(atom)),
    };
  };
}

function readAtom(reading: Reading): Atom {
  const { tokens, terms, expressions } = reading;
  const start = tokens.next;
  const inverse = tokens.isAt("inverse") ? terms.objectProperty() : undefined;
  const predicate = typeof inverse === "object" ? inverse : expressions.primary();
  tokens.expect("(");
  return { start, predicate, arguments: tokens.listUntil(")", () => readArgument(reading)) };
}

function readArgument({ tokens, terms }: Reading): Argument {
  if (!tokens.accept("?")) return terms.value();
  const { kind, text } = tokens.next;
  const isSimple = kind === "word" && !text.includes(":");
  return {
    kind: "Variable",
    name: isSimple ? iri(SIMPLE_VARIABLE_NAMESPACE + tokens.take().text) : terms.name("a variable"),
  };
}

/** Tells the kinds of a rule's atoms from their predicates, or else from what the rule does with their arguments. */
class AtomTyping {
  private readonly dataVariables = new Set<RdfTerm>();

  constructor(
    private readonly reading: Reading,
    atoms: readonly Atom[],
  ) {
    for (const argument of atoms.flatMap((atom) => this.dataArguments(atom))) {
      if (typeof argument !== "string") this.dataVariables.add(argument.name);
    }
  }

  atom(atom: Atom): SwrlAtom {
    const { tokens, typing } = this.reading;
    const { predicate } = atom;
    const [first, second] = atom.arguments;
    const individual = (argument: Argument): IndividualArgument => {
      if (typeof argument !== "string" || !isLiteral(argument)) return argument;
      throw tokens.error(atom.start.offset, "expected an individual or a variable in this atom, but found a literal");
    };
    const data = (argument: Argument): DataArgument => {
      if (typeof argument !== "string" || isLiteral(argument)) return argument;
      throw tokens.error(atom.start.offset, "expected a literal or a variable in this atom, but found an individual");
    };

    const builtin = this.builtIn(atom);
    if (builtin !== undefined) return { kind: "BuiltInAtom", builtin, arguments: atom.arguments.map(data) };
    if (atom.arguments.length === 1 && predicate.kind !== "ObjectInverseOf") {
      return (predicate.sort === undefined ? this.isData(first) : predicate.sort === "data")
        ? { kind: "DataRangeAtom", range: typing.dataRange(predicate), argument: data(first) }
        : { kind: "ClassAtom", class: typing.class(predicate), argument: individual(first) };
    }
    if (atom.arguments.length !== 2 || (predicate.kind !== "Name" && predicate.kind !== "ObjectInverseOf")) {
      throw tokens.error(atom.start.offset, "expected one argument for a class, or two for a property");
    }
    const property =
      predicate.kind === "Name" ? (EQUALITY_WORDS.get(this.bareWord(atom)) ?? predicate.name) : predicate;
    if (property === OWL.sameAs || property === OWL.differentFrom) {
      const kind = property === OWL.sameAs ? "SameIndividualAtom" : "DifferentIndividualsAtom";
      return { kind, first: individual(first), second: individual(second) };
    }
    if (typeof property === "string") {
      if (this.isData(first) && this.reading.survey.sortOfProperty(property) === undefined) {
        return { kind: "BuiltInAtom", builtin: property, arguments: atom.arguments.map(data) };
      }
      const sort = this.reading.survey.sortOfProperty(property);
      if (sort === undefined ? this.isData(second) : sort === "data") {
        return { kind: "DataPropertyAtom", property, subject: individual(first), value: data(second) };
      }
    }
    return { kind: "ObjectPropertyAtom", property, subject: individual(first), object: individual(second) };
  }

  /** The arguments that the predicate alone shows to be data values. */
  private dataArguments(atom: Atom): readonly Argument[] {
    const { predicate } = atom;
    if (predicate.kind === "ObjectInverseOf") return [];
    if (predicate.sort === "data" || this.builtIn(atom) !== undefined) return atom.arguments;
    return predicate.kind === "Name" && this.reading.typing.isDataProperty(predicate.name)
      ? atom.arguments.slice(1)
      : [];
  }

  private builtIn(atom: Atom): Iri | undefined {
    const { predicate } = atom;
    if (predicate.kind !== "Name") return undefined;
    const { name } = predicate;
    if (name.startsWith(`<${NAMESPACES.swrlb}`)) return name;
    if (predicate.sort !== undefined || this.reading.survey.sortOfProperty(name) !== undefined) return undefined;
    const word = this.bareWord(atom);
    if (SHORT_BUILT_INS.has(word)) return iri(NAMESPACES.swrlb + word);
    return atom.arguments.length > 2 ? name : undefined;
  }

  /** The predicate as it is written, unless the document has a frame for it. */
  private bareWord({ start }: Atom): string {
    return start.kind === "word" && !this.reading.survey.frameNames.has(start.text) ? start.text : "";
  }

  private isData(argument: Argument): boolean {
    return typeof argument === "string" ? isLiteral(argument) : this.dataVariables.has(argument.name);
  }
}
