// Walks a document from the top down, with the schemas that apply to each value, and reports what breaks them.
// It keeps nothing of a value that it has left, and stops when the diagnostics are full.
import { Kind, type Table } from "../../codemap/index.js";
import { NearMissIndex, quoted } from "../../diagnostic/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { type Expansion, everyBranch, expand } from "../evaluate/in-place.js";
import type { Instance } from "../evaluate/instance.js";
import { Verdict } from "../evaluate/verdict.js";
import { stringIn } from "../read/resources.js";
import { type Diagnostics, ruleOf } from "./diagnostics.js";
import { isWorthWarningFor, keysNear, listedKeys, MOST_COMPARED_KEYS } from "./keys.js";
import { type MemberSchemas, Members } from "./members.js";
import { containerViolations, type MissingKey, missingKeysOf } from "./own-rules.js";
import { BranchSelector } from "./selector.js";
import { MOST_SUGGESTIONS, valuesNear } from "./suggestions.js";
import { type Applicable, customMessage, inheritedMessage, type Violation } from "./violation.js";
import { count, describeRecord, oneLine } from "./wording.js";

/** An object with more listed keys than this does not have them named in the message about an unknown one. */
const MOST_NAMED_KEYS = 8;

/** A container whose members are being visited. */
interface Frame {
  readonly members: Members;
  readonly end: number;
  /** The unlisted keys that are mistypings of missing ones. */
  readonly mistyped: ReadonlyMap<number, MissingKey> | undefined;
  next: number;
  index: number;
}

export class Reporter {
  private readonly instance: Instance;
  private readonly table: Table;
  private readonly selector: BranchSelector;
  private readonly frames: Frame[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly diagnostics: Diagnostics,
    private readonly givesWarnings: boolean,
  ) {
    this.instance = evaluator.instance;
    this.table = evaluator.instance.table;
    this.selector = new BranchSelector(evaluator);
  }

  run(root: SchemaNode, record: number): void {
    const { frames, table } = this;
    this.visit([root], record, undefined);
    while (frames.length > 0 && !this.diagnostics.isFull) {
      const frame = frames[frames.length - 1];
      const member = frame.next;
      const isKey = table.kind(member) === Kind.Key;
      frame.next = table.next(isKey ? member + 1 : member);
      if (frame.next === frame.end) frames.pop();
      if (isKey) this.visitProperty(frame, member);
      else this.visitItem(frame, member, frame.index++);
    }
  }

  private get wantsWarnings(): boolean {
    return this.givesWarnings && this.diagnostics.wantsWarnings;
  }

  private visit(roots: readonly SchemaNode[], record: number, key: number | undefined): void {
    const { evaluator, diagnostics, table } = this;
    if (roots.length === 0 || this.instance.isUnknown(record)) return;
    evaluator.mayWarn = false;
    const isValid = roots.every((schema) => evaluator.judge(schema, record) !== Verdict.Fail);
    if (isValid && !(evaluator.mayWarn && this.wantsWarnings)) return;
    const applicable = this.selector.applicable(roots, record);
    const { mismatch, schemas } = applicable;
    if (mismatch !== undefined) {
      diagnostics.error(mismatch, () => valuesNear(table, mismatch, roots));
      return;
    }
    if (this.wantsWarnings) this.warnIfDeprecated(applicable.expansion, record, key);
    if (table.kind(record) < Kind.Array) return;
    // A cascade is dropped when a later error explains it, so cascades come first.
    const violations = applicable.violations
      .filter(({ wantedKeys }) => wantedKeys === undefined)
      .sort((a, b) => Number(!a.isCascade) - Number(!b.isCascade));
    for (const violation of violations) diagnostics.error(violation, () => valuesNear(table, violation, []));
    const members = new Members(schemas, evaluator, record);
    const mistyped = table.kind(record) === Kind.Object ? this.reportMissingKeys(applicable, members) : undefined;
    for (const schema of schemas) {
      for (const violation of containerViolations(schema, evaluator, record)) {
        diagnostics.error({ ...violation, message: inheritedMessage(applicable.expansion, schema, violation.keyword) });
      }
    }
    const end = table.next(record);
    if (end > record + 1) this.frames.push({ members, end, mistyped, next: record + 1, index: 0 });
  }

  /** A missing key that is there under a mistyped name is left for `visitProperty`, which reports it at that name. */
  private reportMissingKeys(applicable: Applicable, members: Members): Map<number, MissingKey> | undefined {
    const { instance, table } = this;
    const missing = this.findMissingKeys(applicable, members.container);
    if (missing.size === 0) return undefined;
    const mistyped = new Map<number, MissingKey>();
    const index = new NearMissIndex(missing.keys());
    for (const key of instance.tree.navigator.children(members.container).slice(0, MOST_COMPARED_KEYS)) {
      const name = table.string(key);
      const meant = index.find(name).find((near) => missing.has(near));
      if (
        meant === undefined ||
        key === instance.schemaKey ||
        instance.isShadowed(key) ||
        members.property(name, key).isListed
      )
        continue;
      const violation = missing.get(meant) as MissingKey;
      mistyped.set(key, violation);
      for (const wanted of violation.wantedKeys ?? [meant]) missing.delete(wanted);
    }
    for (const violation of missing.values()) this.diagnostics.error(violation);
    return mistyped;
  }

  /** By key. A choice that wants one of several keys stands under each, unless one of them is required anyway. */
  private findMissingKeys({ schemas, expansion, violations }: Applicable, object: number): Map<string, MissingKey> {
    const missing = new Map<string, MissingKey>();
    for (const schema of schemas) {
      for (const each of missingKeysOf(schema, this.instance, object)) {
        const message = inheritedMessage(expansion, schema, each.keyword, each.key);
        if (!missing.has(each.key)) missing.set(each.key, { ...each, message });
      }
    }
    for (const violation of violations) {
      const { wantedKeys = [] } = violation;
      if (wantedKeys.some((key) => missing.has(key))) continue;
      for (const key of wantedKeys) missing.set(key, { ...violation, key });
    }
    return missing;
  }

  private visitItem(frame: Frame, item: number, index: number): void {
    const { schemas, refusal } = frame.members.item(index, item);
    if (refusal === undefined) {
      this.visit(schemas, item, undefined);
      return;
    }
    const isExtra = refusal.keyword === "items" || refusal.keyword === "additionalItems";
    const phrases = [isExtra ? `the array to end after ${count(index, "item")}` : "no item here"];
    this.refuse({ record: item, ...refusal, phrases });
    // The items after this one are part of the same slip.
    if (isExtra && this.frames.at(-1) === frame) this.frames.pop();
  }

  private visitProperty({ members, mistyped }: Frame, key: number): void {
    const { instance, table } = this;
    if (instance.isUnknown(key) || instance.isShadowed(key)) return;
    const name = table.string(key);
    const member = members.property(name, key);
    const missing = mistyped?.get(key);
    if (member.refusal !== undefined) this.refuseKey(member, members, key, missing?.key);
    else if (missing !== undefined) {
      const [found, phrases] = [describeRecord(table, key), [`the required key ${quoted(missing.key)}`]];
      this.diagnostics.error({ ...missing, record: key, found, phrases }, () => [JSON.stringify(missing.key)]);
    } else if (key === instance.schemaKey || this.checkName(members, key)) {
      if (!member.isListed && key !== instance.schemaKey && this.wantsWarnings) this.warnIfNearMiss(members, name, key);
      this.visit(member.schemas, key + 1, key);
    }
  }

  private refuseKey(member: MemberSchemas, members: Members, key: number, meant: string | undefined): void {
    const refusal = member.refusal as NonNullable<MemberSchemas["refusal"]>;
    const violation = { record: key, ...refusal };
    if (refusal.keyword === "false") {
      this.refuse({ ...violation, phrases: ["an object without it"] });
      return;
    }
    const name = this.table.string(key);
    const schemas = refusal.keyword === "additionalProperties" ? [refusal.schema] : members.schemas;
    const listed = listedKeys(schemas, MOST_NAMED_KEYS + 1);
    const hasPatterns = schemas.some(({ rules }) => rules.object?.patterns.length);
    const named = listed.length === 0 ? ["no keys"] : listed.map((each) => quoted(each));
    const phrases = hasPatterns || listed.length > MOST_NAMED_KEYS ? ["a key that the schema allows"] : named;
    const near = (): string[] =>
      meant === undefined ? [...this.absentKeysNear(name, schemas, members.container).keys()] : [meant];
    this.refuse({ ...violation, found: `the unknown key ${quoted(name)}`, phrases }, near);
  }

  private refuse(violation: Violation, near: () => readonly string[] = () => []): void {
    const message = customMessage(violation.schema, violation.keyword);
    this.diagnostics.error({ ...violation, message }, () => near().map((key) => JSON.stringify(key)));
  }

  /** `propertyNames`. Gives whether the key is allowed. */
  private checkName({ schemas }: Members, key: number): boolean {
    for (const schema of schemas) {
      const names = schema.rules.object?.names;
      if (names === undefined || this.evaluator.judge(names, key) !== Verdict.Fail) continue;
      const mismatch = this.selector.applicable([names], key).mismatch as Violation;
      const violation = {
        ...mismatch,
        schema,
        keyword: "propertyNames",
        message: mismatch.message ?? customMessage(schema, "propertyNames"),
      };
      this.diagnostics.error(violation, () => valuesNear(this.table, mismatch, [names]));
      return false;
    }
    return true;
  }

  /** A key that the object has already cannot be what another one was meant to be. */
  private absentKeysNear(name: string, schemas: readonly SchemaNode[], object: number): Map<string, SchemaNode> {
    const near = keysNear(name, schemas);
    if (near.size === 0) return near;
    return new Map([...near].filter(([key]) => !this.instance.hasKey(object, key)).slice(0, MOST_SUGGESTIONS));
  }

  private warnIfNearMiss({ schemas, container }: Members, name: string, key: number): void {
    const near = this.absentKeysNear(name, schemas, container);
    for (const [listed, lister] of near) if (!isWorthWarningFor(listed, lister)) near.delete(listed);
    if (near.size === 0) return;
    const isKnown = ({ rules }: SchemaNode): boolean => rules.object?.properties.byName.has(name) === true;
    if ([...expand(schemas, everyBranch).keys()].some(isKnown)) return;
    const [lister] = near.values();
    const message = `Found the key ${quoted(name)}, which the schema does not list`;
    const suggested = [...near.keys()].map((each) => JSON.stringify(each));
    this.diagnostics.warning(key, "schema-near-miss", message, ruleOf(lister, "properties"), suggested);
  }

  /** A deprecated property is marked at its key, and one deprecated value among several at the value. */
  private warnIfDeprecated(expansion: Expansion, record: number, key: number | undefined): void {
    for (const [schema, parent] of expansion) {
      if (!schema.rules.isDeprecated) continue;
      const place = key === undefined || (parent !== undefined && schema.rules.valueSets !== undefined) ? record : key;
      const reason = stringIn(schema.value, "deprecationMessage");
      const message = `Found ${describeRecord(this.table, place)}, which is deprecated${reason ? `: ${oneLine(reason)}` : ""}`;
      this.diagnostics.warning(
        place,
        "schema-deprecated",
        message,
        ruleOf(schema, reason ? "deprecationMessage" : "deprecated"),
      );
      return;
    }
  }
}
