import { describe } from "vitest";
import { behaviour } from "./behaviour.js";
import { loadedStore, oxigraphWith, usersStore } from "./subjects.js";

describe("a store that Scops loads", () => behaviour(loadedStore(() => "oxigraph")));
describe("the store of an application", () => behaviour(usersStore(oxigraphWith, true)));
