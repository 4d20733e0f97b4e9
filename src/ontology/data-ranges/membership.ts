import { type Literal, literalParts } from "../../rdf/term.js";
import { keyOf, type Value, valueOf } from "../../rdf/xsd/value.js";
import { type Atom, type Condition, evaluate, type Truth } from "./condition.js";

export function satisfies(literal: Literal, condition: Condition): Truth {
  const value = valueOf(literal);
  return evaluate(condition, (atom) => (value ? truthForValue(atom, value) : truthForOpenLiteral(atom, literal)));
}

function truthForValue(atom: Atom, value: Value): Truth {
  switch (atom.kind) {
    case "cells":
    case "bound":
    case "facet":
      return atom.test(value);
    case "enumeration":
      if (atom.values.has(keyOf(value))) return true;
      return atom.open.size === 0 ? false : undefined;
    case "unknownDatatype":
    case "undecidable":
      return undefined;
  }
}

function truthForOpenLiteral(atom: Atom, literal: Literal): Truth {
  if (atom.kind === "enumeration" && atom.open.has(literal)) return true;
  if (atom.kind === "unknownDatatype" && atom.key === literalParts(literal).datatype) return true;
  return undefined;
}
