import { readAnyDocument } from "../../../src/ontology/read/read-any-document.js";
import { writeOntology } from "../../../src/ontology/write/write-ontology.js";
import { Prefixes } from "../../../src/rdf/prefixes.js";
import { literalParts } from "../../../src/rdf/term.js";
import { Warnings } from "../../../src/support/warnings.js";
import { chunkedSource, ListSink } from "../../rdf/read/read.js";
import { NAMESPACE } from "../../support/random-axioms.js";

export async function readOwl(content, syntax, sizes = undefined) {
  const [headers, axioms, warnings] = [[], [], new Warnings()];
  const owl = { header: (header) => headers.push(header), axiom: (axiom) => axioms.push(axiom) };
  const source = { ...chunkedSource(content, "doc", sizes), syntax };
  const { prefixes } = await readAnyDocument(source, new ListSink(), { warnings, owl });
  return { headers, axioms, prefixes, warnings: warnings.list().map(({ message }) => message) };
}

export function functionalOf(axioms) {
  const prefixes = new Prefixes();
  prefixes.add({ "": NAMESPACE });
  return [...writeOntology({ headers: [], axioms }, "functional", prefixes)].join("");
}

/** It relies on the fields of a generated axiom being in the order of the specification. */
export function owlXmlOf(axioms) {
  return `<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n${axioms.map((axiom) => xmlOf(axiom)).join("\n")}</Ontology>`;
}

const escaped = (text) => text.replace(/[&<"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
const element = (name, content, attributes = "") => `<${name}${attributes}>${content}</${name}>`;
const attribute = (name, term) => ` ${name}="${escaped(term.slice(1, -1))}"`;

function xmlOf(node, type = undefined) {
  if (Array.isArray(node)) return node.map((member) => xmlOf(member, type)).join("");
  if (typeof node === "string") return termXml(node, type);
  const { kind = "Annotation", annotations = [], cardinality, builtin, facet, ...fields } = node;
  if (kind === "Variable") return element(kind, "", attribute("IRI", node.name));
  if (facet) return element("FacetRestriction", xmlOf(node.value), attribute("facet", facet));
  const content =
    kind === "Declaration"
      ? termXml(node.entity, node.type)
      : Object.entries(fields).map(([field, value]) => fieldXml(kind, field, value));
  const attributes = cardinality === undefined ? builtin && attribute("IRI", builtin) : ` cardinality="${cardinality}"`;
  return element(kind, [xmlOf(annotations), content].flat().join(""), attributes);
}

function fieldXml(kind, field, value) {
  const content = xmlOf(value, entityType(kind, field));
  if (field === "chain" && value.length > 1) return element("ObjectPropertyChain", content);
  return { body: element("Body", content), head: element("Head", content) }[field] ?? content;
}

function entityType(kind, field) {
  const isProperty = /propert|chain/i.test(field) || /^(Sub.*Property|InverseObject)/.test(kind);
  if (kind.includes("Annotation")) return isProperty ? "AnnotationProperty" : undefined;
  if (isProperty) return kind.includes("Data") || field === "dataProperties" ? "DataProperty" : "ObjectProperty";
  if (/individual|argument|subject|object|value|first|second/.test(field)) return "NamedIndividual";
  return kind.startsWith("Data") && field !== "class" ? "Datatype" : "Class";
}

function termXml(term, type) {
  if (term.startsWith("<")) return type ? element(type, "", attribute("IRI", term)) : element("IRI", term.slice(1, -1));
  const { lexical, datatype, language } = literalParts(term);
  return element(
    "Literal",
    escaped(lexical),
    language ? ` xml:lang="${language}"` : attribute("datatypeIRI", datatype),
  );
}
