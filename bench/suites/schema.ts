import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import formats from "ajv-formats";
import { compileSchema } from "jsonspan/schema";
import { SchemaStore } from "../../conformance/schemastore.js";
import { DATA } from "../corpus.js";
import { bestTimes } from "../measure.js";
import { orderRecord } from "../processes.js";
import { formatRatio, printTable, verdict } from "../report.js";

const RECORDS = 10_000;
const decoder = new TextDecoder();

function closed(properties: Record<string, object>): object {
  return { type: "object", properties, required: Object.keys(properties), additionalProperties: false };
}

const ORDER = closed({
  id: { type: "integer", minimum: 1 },
  customer: closed({
    name: { type: "string", minLength: 1, maxLength: 80 },
    email: { type: "string", format: "email" },
    city: { enum: ["Lyon", "Zürich", "Porto"] },
  }),
  paid: { type: "boolean" },
  note: { type: ["string", "null"] },
  lines: { type: "array", minItems: 1, items: { $ref: "#/$defs/line" } },
});
const LINE = closed({
  sku: { type: "string", pattern: "^SKU-\\d+$" },
  quantity: { type: "integer", minimum: 1, maximum: 99 },
  price: { type: "number", minimum: 0 },
});
const EVENT_FIELDS = { click: "x", scroll: "offset", key: "code", resize: "width" };
const EVENT = {
  oneOf: Object.entries(EVENT_FIELDS).map(([type, field]) =>
    closed({
      type: { const: type },
      at: { type: "integer" },
      [field]: { type: "number" },
      tags: { items: { type: "string" }, uniqueItems: true },
    }),
  ),
};

function eventRecord(index: number): object {
  const [type, field] = Object.entries(EVENT_FIELDS)[index % 4];
  return { type, at: 1_700_000_000 + index, [field]: (index % 977) / 4, tags: ["web", `shard-${index % 16}`] };
}

function createAjv(): Ajv {
  return formats.default(new Ajv({ strict: false, logger: false, unicodeRegExp: false }));
}

async function row(work: string, ours: () => boolean, theirs: () => unknown, target: number): Promise<string[]> {
  assert.deepEqual([ours(), theirs()], [true, true]);
  const [ourTime, theirTime] = await bestTimes([ours, theirs]);
  const ratio = theirTime / ourTime;
  return [work, `${ourTime.toFixed(1)} ms`, `${theirTime.toFixed(1)} ms`, formatRatio(ratio), verdict(ratio, target)];
}

/** From bytes to verdict, with both sides compiled beforehand. */
function verdicts(work: string, source: object, documents: readonly unknown[]): Promise<string[]> {
  const inputs = documents.map((document) => Buffer.from(JSON.stringify(document)));
  const [schema, validate] = [compileSchema(source), createAjv().compile(source)];
  const ours = (): boolean => inputs.every((bytes) => schema.accepts(bytes));
  return row(work, ours, () => inputs.every((bytes) => validate(JSON.parse(decoder.decode(bytes)))), 1.5);
}

/** From the schemas' files to the verdict on a package.json that reaches some of the schemas that it refers to. */
async function firstVerdict(store: SchemaStore): Promise<string[]> {
  const manifest = {
    name: "teapot",
    version: "1.2.0",
    exports: { ".": { import: "./index.js" } },
    prettier: { semi: false },
  };
  const text = JSON.stringify(manifest);
  const read = (uri: string): object => ({ ...JSON.parse(String(store.resolve(uri))), $id: uri });
  const root = store.uriOf("package");
  // Ajv's `compileAsync` would start again for each missing schema, so it is told of them all at the start.
  const referred = new Set<string>();
  const loadSchema = async (uri: string): Promise<object> => {
    referred.add(uri);
    return read(uri);
  };
  await new Ajv({ strict: false, logger: false, unicodeRegExp: false, loadSchema }).compileAsync(read(root));
  const theirs = (): unknown => {
    const ajv = createAjv();
    for (const uri of referred) ajv.addSchema(read(uri));
    return ajv.compile(read(root))(JSON.parse(text));
  };
  return row("First verdict with SchemaStore's `package`", () => store.compile("package").accepts(text), theirs, 10);
}

export async function run(): Promise<void> {
  const $defs = { line: LINE };
  const orders = Array.from({ length: RECORDS }, (_, index) => orderRecord(index));
  const events = Array.from({ length: RECORDS }, (_, index) => eventRecord(index));
  const rows = [
    await verdicts("10,000 orders in one array", { $defs, type: "array", items: ORDER }, [orders]),
    await verdicts("10,000 orders, a text each", { $defs, ...ORDER }, orders),
    await verdicts("10,000 events under a `oneOf` of four", { type: "array", items: EVENT }, [events]),
  ];
  const folder = join(DATA, "suites", "schemastore");
  if (existsSync(folder)) rows.push(await firstVerdict(new SchemaStore(folder)));
  printTable("JSON Schema", ["Work", "Time", "Ajv's time", "Ratio", "Target"], rows);
}
