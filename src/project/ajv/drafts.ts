import { Ajv, type AnySchema, type ErrorObject, type Options } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import { ajvDiagnostics } from "../../decode/index.js";
import type { SchemaFile } from "./file.js";
import { appendErrorsInPlace } from "./linear-errors.js";
import { isKeywords } from "./subschemas.js";

type Draft = typeof Ajv | typeof Ajv2019 | typeof Ajv2020;

/** Draft 07 only adds keywords to draft 06. */
const DRAFTS: Record<string, Draft> = {
  "draft-06": Ajv,
  "draft-07": Ajv,
  "draft/2019-09": Ajv2019,
  "draft/2020-12": Ajv2020,
};

/** Unicode mode refuses needless escapes such as `\_`, which schemas written for other validators have. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

/** Checks schema files against their meta-schemas. It keeps one Ajv for each draft that it meets. */
export class Drafts {
  private readonly instances = new Map<Draft, Ajv>();

  /** The Ajv for a file's draft. Throws a `SchemaError` if the file is not a schema of that draft. */
  accept(file: SchemaFile): Ajv {
    const candidates = draftsOf(file).map((draft) => this.instance(draft));
    const complaints: ErrorObject[][] = [];
    for (const ajv of candidates) {
      if (ajv.validate(ajv.defaultMeta() as string | AnySchema, file.value)) return ajv;
      complaints.push(ajv.errors ?? []);
    }
    // The deepest complaint names the fault; those above it only say that no alternative fitted.
    const deepest = complaints[0].reduce((a, b) => (b.instancePath.length > a.instancePath.length ? b : a));
    throw file.error({ ...ajvDiagnostics(file.doc, [deepest])[0], code: "invalid-schema" });
  }

  private instance(draft: Draft): Ajv {
    const ajv = this.instances.get(draft) ?? createAjv(draft);
    this.instances.set(draft, ajv);
    return ajv;
  }
}

/** The drafts that a file may be written in, the likeliest first. */
function draftsOf(file: SchemaFile): Draft[] {
  const declared = isKeywords(file.value) ? file.value.$schema : undefined;
  if (typeof declared !== "string") return [Ajv2020, Ajv];
  const name = /^https?:\/\/json-schema\.org\/(?:(draft.+)\/)?schema#?$/.exec(declared);
  if (name !== null && name[1] === undefined) return [Ajv2020, Ajv];
  if (name !== null && Object.hasOwn(DRAFTS, name[1])) return [DRAFTS[name[1]]];
  const message = `Found the draft ${JSON.stringify(declared)}, expected draft 07, 2019-09 or 2020-12`;
  throw file.errorAt("/$schema", "unsupported-draft", message);
}

function createAjv(draft: Draft): Ajv {
  const options: Options = {
    allErrors: true,
    strict: false,
    logger: false,
    validateSchema: false,
    ownProperties: true,
    // In doubles 19.99 / 0.01 is not quite a whole number.
    multipleOfPrecision: 6,
    code: { regExp: Object.assign((pattern: string) => compilePattern(pattern), { code: "compilePattern" }) },
  };
  const ajv = new draft(options) as Ajv;
  formats.default(ajv);
  appendErrorsInPlace(ajv);
  // Ajv refuses this keyword of draft 04, where later drafts ignore it.
  return ajv.removeKeyword("id");
}
