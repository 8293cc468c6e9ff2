// From the schemas of an array or object to those of one of its members.
import { indexOfStep, type Step } from "../../path/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { Evaluator } from "../evaluate/evaluator.js";
import { evaluatedMembers } from "../evaluate/in-place.js";

/** The record of a member or container that is not in the document. */
export const ABSENT = -1;

export interface MemberSchemas {
  readonly schemas: SchemaNode[];
  /** Whether a schema has it by name, by pattern or by position. */
  isListed: boolean;
  /** The rule that does not allow it at all. */
  refusal: { readonly schema: SchemaNode; readonly keyword: string } | undefined;
}

type IsEvaluated = (member: number, index: number) => boolean;

export class Members {
  private evaluated: Map<SchemaNode, IsEvaluated> | undefined = undefined;

  constructor(
    readonly schemas: readonly SchemaNode[],
    private readonly evaluator: Evaluator,
    readonly container: number,
  ) {}

  /** `key` is the record of the key. */
  property(name: string, key: number): MemberSchemas {
    const { instance } = this.evaluator;
    const member: MemberSchemas = { schemas: [], isListed: false, refusal: undefined };
    const isExempt = key !== ABSENT && (key === instance.schemaKey || instance.isGuessed(this.container));
    for (const schema of this.schemas) {
      const { object } = schema.rules;
      if (object === undefined) continue;
      const listed = object.properties.byName.get(name)?.schema;
      let isListed = listed !== undefined;
      if (listed !== undefined) add(member, listed, listed, "false");
      for (const { pattern, schema } of key !== ABSENT && key === instance.schemaKey ? [] : object.patterns) {
        if (!(key === ABSENT ? pattern.test(name) : instance.matches(pattern, key))) continue;
        isListed = true;
        add(member, schema, schema, "false");
      }
      member.isListed ||= isListed;
      if (!isListed && !isExempt) add(member, object.additional, schema, "additionalProperties");
    }
    if (!isExempt) this.addUnevaluated(member, "unevaluatedProperties", key, 0);
    return member;
  }

  item(index: number, item: number): MemberSchemas {
    const member: MemberSchemas = { schemas: [], isListed: false, refusal: undefined };
    for (const schema of this.schemas) {
      const { array } = schema.rules;
      if (array === undefined) continue;
      member.isListed ||= index < array.prefix.length || array.rest?.isFalse === false;
      if (index < array.prefix.length) add(member, array.prefix[index], array.prefix[index], "false");
      else add(member, array.rest, schema, array.restKeyword);
    }
    if (item === ABSENT || !this.evaluator.instance.isGuessed(this.container)) {
      this.addUnevaluated(member, "unevaluatedItems", item, index);
    } else member.refusal = undefined;
    return member;
  }

  /** A member of a container that is itself absent, and so may be an array or an object. */
  atStep(step: Step): SchemaNode[] {
    const index = indexOfStep(step);
    return [...this.property(String(step), ABSENT).schemas, ...(index < 0 ? [] : this.item(index, ABSENT).schemas)];
  }

  private addUnevaluated(
    member: MemberSchemas,
    keyword: "unevaluatedItems" | "unevaluatedProperties",
    record: number,
    index: number,
  ): void {
    for (const schema of this.schemas) {
      const unevaluated = schema.rules.applicators?.[keyword];
      if (unevaluated === undefined) continue;
      const isEvaluated = record === ABSENT ? member.schemas.length > 0 : this.evaluatedBy(schema)(record, index);
      if (!isEvaluated) add(member, unevaluated, schema, keyword);
    }
  }

  private evaluatedBy(schema: SchemaNode): IsEvaluated {
    const { evaluator } = this;
    this.evaluated ??= new Map();
    const isEvaluated =
      this.evaluated.get(schema) ??
      evaluatedMembers(schema, evaluator.instance, this.container, (other, record) => evaluator.judge(other, record));
    this.evaluated.set(schema, isEvaluated);
    return isEvaluated;
  }
}

/** `owner` and `keyword` are the rule to blame if `schema` is `false`. */
function add(member: MemberSchemas, schema: SchemaNode | undefined, owner: SchemaNode, keyword: string): void {
  if (schema?.isFalse) member.refusal ??= { schema: owner, keyword };
  else if (schema !== undefined) member.schemas.push(schema);
}
