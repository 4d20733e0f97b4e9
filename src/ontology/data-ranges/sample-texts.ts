import { type CharacterSet, subtraction } from "../../rdf/xsd/character-set.js";
import type { RegexNode } from "../../rdf/xsd/regex-parser.js";
import { range, unique } from "../../support/collections.js";

const SAMPLE_COUNT = 32;
const MAX_SAMPLE_LENGTH = 1000;

/** Control characters, surrogates and the two noncharacters that XML forbids. */
const UNUSABLE: CharacterSet = [
  [0, 0x1f],
  [0xd800, 0xdfff],
  [0xfffe, 0xffff],
];

/** Some texts that are likely to match a pattern. They prove nothing until they are tested. */
export function sampleTexts(pattern: RegexNode): string[] {
  return unique(range(SAMPLE_COUNT).map((variant) => sample(pattern, variant)));
}

/** Higher variants take later alternatives, later characters and more repetitions. */
function sample(node: RegexNode, variant: number): string {
  switch (node.kind) {
    case "characters": {
      const usable = subtraction(node.set, UNUSABLE);
      if (usable.length === 0) return "";
      const [first, last] = usable[variant % usable.length];
      return String.fromCodePoint(first + (Math.floor(variant / usable.length) % (last - first + 1)));
    }
    case "sequence":
      return node.parts.map((part) => sample(part, variant)).join("");
    case "choice":
      return sample(node.parts[variant % node.parts.length], Math.floor(variant / node.parts.length));
    case "capture":
      return sample(node.body, variant);
    case "repeat": {
      const body = sample(node.body, variant);
      const optionalRounds = Math.min(variant % (node.max - node.min + 1), MAX_SAMPLE_LENGTH / (body.length + 1));
      return body.repeat(node.min + Math.floor(optionalRounds)).slice(0, MAX_SAMPLE_LENGTH);
    }
    default:
      return "";
  }
}
