// Which subschemas apply at a place in a document that is being written: what completion and hover are built on.
import { Kind } from "../codemap/index.js";
import { indexOfStep, type Pointer, parsePointer, type Step } from "../path/index.js";
import { childAt, type JsonObject, type JsonValue, type Tree } from "../value/index.js";
import type { SchemaNode } from "./compile/model.js";
import { Evaluator } from "./evaluate/evaluator.js";
import { dependentsAt, everyBranch, unconditional } from "./evaluate/in-place.js";
import { Instance } from "./evaluate/instance.js";
import { Verdict } from "./evaluate/verdict.js";
import { ABSENT, Members } from "./explain/members.js";
import { BranchSelector } from "./explain/selector.js";

/** One schema object that applies at a place. */
export interface Subschema {
  /** The object as it is written, with its range: read `title`, `enum`, `default` and the rest from it. */
  readonly keywords: JsonObject;
  /** Where its document came from, or `""` if that was given no `uri`. */
  readonly uri: string;
  /** Whether it is an `if` or lies in one, and so asks about the value and demands nothing of it. */
  readonly isCondition: boolean;
  /** False if it is one of several alternatives that the document leaves open. */
  readonly isCertain: boolean;
  /**
   * The schema at a pointer into `keywords`, such as `["properties", "name"]`, and all that it may bring in by `$ref`,
   * `allOf` and any branch.
   */
  follow(pointer: Pointer): Subschema[];
}

/** How surely a schema applies, from most to least. */
const enum Certainty {
  Certain,
  Alternative,
  Condition,
}

type Certainties = ReadonlyMap<SchemaNode, Certainty>;

/** The subschemas at some steps below a record. With `ignoresValue`, what is written there plays no part. */
export function subschemasAt(
  root: SchemaNode,
  tree: Tree,
  start: number,
  steps: readonly Step[],
  ignoresValue: boolean,
): Subschema[] {
  const path = [start];
  for (const step of steps)
    path.push(path.at(-1) === ABSENT ? ABSENT : tree.navigator.child(path.at(-1) as number, step));
  const unknown = new Set(ignoresValue && path.at(-1) !== ABSENT ? path.slice(-1) : []);
  const unfinished = new Set(path.filter((record) => record !== ABSENT && tree.table.kind(record) >= Kind.Array));
  const options = { unknown, trustsMembers: true };
  const walker = new SubschemaWalker(new Instance(tree, options), new Instance(tree, { ...options, unfinished }));
  let certainties = walker.expand(new Map([[root, Certainty.Certain]]), start);
  for (const [at, step] of steps.entries())
    certainties = walker.expand(walker.descend(certainties, path[at], step, path[at + 1]), path[at + 1]);
  return describe(certainties);
}

class SubschemaWalker {
  private readonly strict: Evaluator;
  /** This one takes the containers on the way as unfinished, so that a missing key rules no branch out. */
  private readonly lenient: Evaluator;
  private readonly selector: BranchSelector;

  constructor(asWritten: Instance, unfinished: Instance) {
    this.strict = new Evaluator(asWritten, () => {});
    this.lenient = new Evaluator(unfinished, () => {});
    this.selector = new BranchSelector(this.lenient);
  }

  /** Adds the schemas that some bring in at a record. */
  expand(roots: Certainties, record: number): Certainties {
    const isKnown = record !== ABSENT && !this.lenient.instance.isUnknown(record);
    return expandCertainties(roots, (schema) => (isKnown ? this.select(schema, record) : allBranches(schema)));
  }

  /** The schemas of a member. */
  descend(certainties: Certainties, container: number, step: Step, value: number): Certainties {
    const { table } = this.lenient.instance;
    const kind = container === ABSENT ? undefined : table.kind(container);
    const below = new Map<SchemaNode, Certainty>();
    for (const certainty of [Certainty.Certain, Certainty.Alternative, Certainty.Condition]) {
      const members = new Members(
        [...certainties].flatMap(([schema, its]) => (its === certainty ? schema : [])),
        this.lenient,
        container,
      );
      let schemas = members.atStep(step);
      if (kind === Kind.Object) schemas = members.property(String(step), ABSENT).schemas;
      if (kind === Kind.Array) schemas = indexOfStep(step) < 0 ? [] : members.item(indexOfStep(step), value).schemas;
      for (const schema of schemas) if (!below.has(schema)) below.set(schema, certainty);
    }
    return below;
  }

  private select(schema: SchemaNode, record: number): Certainties {
    const { applicators } = schema.rules;
    const selected = new Map<SchemaNode, Certainty>();
    if (applicators === undefined) return selected;
    const add = (schemas: readonly (SchemaNode | undefined)[], certainty: Certainty): void => {
      for (const each of schemas) if (each !== undefined && !selected.has(each)) selected.set(each, certainty);
    };
    add([...unconditional(applicators), ...dependentsAt(applicators, this.strict.instance, record)], Certainty.Certain);
    for (const keyword of ["anyOf", "oneOf"] as const) {
      const branches = applicators[keyword];
      const possible = branches.filter((branch) => this.lenient.judge(branch, record) !== Verdict.Fail);
      const open =
        possible.length > 0 || branches.length === 0 ? possible : this.selector.choose(schema, keyword, record).closest;
      add(open, open.length === 1 ? Certainty.Certain : Certainty.Alternative);
    }
    const { condition, ifTrue, ifFalse } = applicators;
    if (condition === undefined) return selected;
    const outcome = this.strict.judge(condition, record);
    if (outcome === Verdict.Unknown) add([ifTrue, ifFalse], Certainty.Alternative);
    else add([outcome === Verdict.Pass ? ifTrue : ifFalse], Certainty.Certain);
    if (this.lenient.judge(condition, record) !== Verdict.Fail) add([condition], Certainty.Condition);
    return selected;
  }
}

/** What a schema brings in where there is no value to go by. */
function allBranches(schema: SchemaNode): Certainties {
  const { applicators } = schema.rules;
  const branches = new Map(everyBranch(schema).map((branch) => [branch, Certainty.Alternative]));
  for (const certain of applicators ? unconditional(applicators) : []) branches.set(certain, Certainty.Certain);
  return branches;
}

/** A schema is no more certain than the one that brings it in. If several do, the surest counts. */
function expandCertainties(roots: Certainties, select: (schema: SchemaNode) => Certainties): Certainties {
  const certainties = new Map(roots);
  const pending = [...roots.keys()];
  for (const schema of pending) {
    for (const [next, own] of select(schema)) {
      const certainty = Math.max(own, certainties.get(schema) as Certainty);
      if (certainty >= (certainties.get(next) ?? Infinity)) continue;
      certainties.set(next, certainty);
      pending.push(next);
    }
  }
  return certainties;
}

function describe(certainties: Certainties): Subschema[] {
  return [...certainties].flatMap(([schema, certainty]) => {
    if (schema.value.kind !== "object") return [];
    const follow = (pointer: Pointer): Subschema[] => {
      const value = parsePointer(pointer).reduce<JsonValue | undefined>(childAt, schema.value);
      if (value === undefined || !schema.resource.index.recognized.has(value)) return [];
      return describe(expandCertainties(new Map([[schema.below(value), certainty]]), allBranches));
    };
    const { uri } = schema.resource.document;
    return {
      keywords: schema.value,
      uri,
      isCondition: certainty === Certainty.Condition,
      isCertain: certainty === Certainty.Certain,
      follow,
    };
  });
}
