import { describe } from "vitest";
import { sharedBehaviour } from "./shared-behaviour.js";
import { EMBEDDED } from "./subjects.js";

describe.each(EMBEDDED)("%s", (_, subject) => sharedBehaviour(subject));
