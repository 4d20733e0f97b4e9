import type { Knowledge } from "../../engine/answering/knowledge.js";
import { append, getOrCreate } from "../../support/collections.js";
import { profileOf } from "../profile.js";
import type { ProfileView } from "./api.js";
import { reasonView } from "./views.js";

const known = new WeakMap<Knowledge, ProfileView>();

export function profileView(knowledge: Knowledge): ProfileView {
  return getOrCreate(known, knowledge, () => {
    const { logic, profiles } = profileOf(knowledge.terms, knowledge.dataset.union).profile;
    const memberships = Object.entries(profiles).map(([name, { violations }]) => {
      const byReason = new Map<string, string[]>();
      for (const { reason, axiom } of violations) append(byReason, reason, axiom);
      return {
        name: name === "Horn" ? name : `OWL 2 ${name}`,
        violations: [...byReason].map(([reason, axioms]) => reasonView(reason, axioms)),
      };
    });
    return { logic, profiles: memberships };
  });
}
