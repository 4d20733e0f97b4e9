import type { Gap } from "../../engine/answering/completeness.js";
import type { Draft } from "../../engine/answering/draft.js";
import type { Task } from "../../support/task.js";
import type { UpdateOperation } from "../algebra.js";
import { clear, create, transfer } from "./manage-graphs.js";
import { modify, type ModifyOptions } from "./modify.js";
import { deleteInstances, EMPTY_SOLUTION, insertInstances } from "./templates.js";

/** Applies an operation that needs nothing from outside. It returns the reasons why it may have changed too little. */
export function* applyOperation(
  draft: Draft,
  operation: Exclude<UpdateOperation, { kind: "load" }>,
  options: ModifyOptions,
): Task<readonly Gap[]> {
  const isUnion = options.defaultGraph === "union";
  switch (operation.kind) {
    case "modify":
      return yield* modify(draft, operation, options);
    case "insertData":
      yield* insertInstances(draft, operation.quads, [EMPTY_SOLUTION]);
      return [];
    case "deleteData":
      yield* deleteInstances(draft, operation.quads, [EMPTY_SOLUTION], isUnion);
      return [];
    case "clear":
    case "drop":
      yield* clear(draft, operation.target, isUnion);
      return [];
    case "create":
      create(draft, operation);
      return [];
    case "add":
    case "copy":
    case "move":
      yield* transfer(draft, operation);
      return [];
  }
}
