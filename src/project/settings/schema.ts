// The JSON Schema of jsonspan.json. It checks every settings file, and the build ships it as dist/jsonspan.schema.json.
// Settings files are stored by users: keys and values may be added here, but none may go or change its meaning.
import { diagnosticCodes, type FormatOptionInfo, formatOptions } from "../../index.js";

function patterns(description: string): object {
  return { description, type: "array", items: { type: "string", minLength: 1 } };
}

function flag(description: string): object {
  return { description, type: "boolean" };
}

function section(description: string, properties: object, more?: object): object {
  return { description, type: "object", properties, additionalProperties: false, ...more };
}

/** For `patternProperties`: keys that are refused with a reason, and that an editor does not offer. */
function refusing(keys: readonly string[], errorMessage: string): object {
  return { [`^(?:${keys.join("|")})$`]: { not: {}, errorMessage } };
}

function networkKeys(): object {
  return refusing(["download", "allowHosts?"], "A settings file cannot turn the network on; give --download instead");
}

function misplacedKeys(): object {
  return {
    ...refusing(["ignore"], 'Files to leave out belong in "exclude", and codes in "ignore" under "check"'),
    ...refusing(
      Object.keys(checkKeys()).filter((key) => key !== "ignore"),
      'This key belongs in "check"',
    ),
    ...refusing(Object.keys(formatKeys()), 'This key belongs in "format"'),
    ...networkKeys(),
  };
}

function checkKeys(): object {
  const code = { anyOf: [{ enum: [...diagnosticCodes, "unusable-schema"] }, { type: "string", pattern: "^schema-" }] };
  return {
    ignore: { description: "Codes of diagnostics to leave out. For files, see `exclude`.", type: "array", items: code },
    denyWarnings: flag("Whether a warning gives status 1. Default false."),
    autoSchema: flag("Whether each file is checked against the schema that is found for it. Default true."),
    duplicateKeys: { description: "Whether an object may have a key twice.", enum: ["keep", "error"] },
    loneSurrogates: { description: "What half a surrogate pair means.", enum: ["keep", "error", "replace"] },
  };
}

/** `to` is left out: it would turn every .json5 file into JSON, and drop its comments, on each save. */
function formatKeys(): object {
  const options = Object.entries(formatOptions).filter(([name]) => name !== "to");
  const properties = options.map(([name, option]) => {
    const description = `${option.description[0].toUpperCase()}${option.description.slice(1)}.`;
    return [name, { ...formatValue(name, option), description }];
  });
  return Object.fromEntries(properties);
}

function formatValue(name: string, { type, values }: FormatOptionInfo): object {
  const spaces = { type: "integer", minimum: 0, maximum: 1000 };
  const count = { type: "integer", minimum: 0, maximum: Number.MAX_SAFE_INTEGER };
  if (type === "choice") return { enum: values };
  if (type === "count") return count;
  if (type === "indent") return { anyOf: [spaces, { const: "tab" }] };
  if (type === "boolean") return { type };
  const places = ["insideBrackets", "insideEmpty", "beforeComma", "afterComma"];
  if (name === "object") places.push("beforeColon", "afterColon");
  const limits = section("The limits past which it expands.", { overItems: count, overWidth: count });
  const expand = { anyOf: [{ enum: ["always", "never"] }, { ...limits, minProperties: 1 }] };
  return section("", { ...Object.fromEntries(places.map((place) => [place, spaces])), expand });
}

/** The keys that the whole file and each of its overrides have. */
function sharedKeys(): Record<string, object> {
  const rule = {
    files: patterns("The files that the schema is for, as patterns of .gitignore."),
    schema: {
      description:
        "A path from this file's folder, or an address; either may have a #fragment. `null` means no schema.",
      type: ["string", "null"],
      minLength: 1,
    },
  };
  return {
    include: patterns("More files to take for JSON when a folder is searched, as patterns of .gitignore."),
    exclude: patterns("Files and folders to leave alone, as patterns of .gitignore."),
    dialect: { description: "The grammar, in place of what a file's name implies.", enum: ["json", "jsonc", "json5"] },
    check: section("What `jsonspan check` and the editor report.", checkKeys(), { patternProperties: networkKeys() }),
    format: section("How `jsonspan format` and the editor lay files out.", formatKeys()),
    schemas: {
      description: "Schemas for the files that name none in `$schema`. The first rule that matches counts.",
      type: "array",
      items: section("A schema, and the files that it is for.", rule, { required: ["files", "schema"] }),
    },
    catalog: {
      description: "A catalogue in SchemaStore's format: a path, an address or `schemastore`. `null` means none.",
      type: ["string", "null"],
      minLength: 1,
      examples: ["schemastore"],
    },
  };
}

export function settingsSchema(): string {
  const $defs = sharedKeys();
  const shared = Object.fromEntries(Object.keys($defs).map((key) => [key, { $ref: `#/$defs/${key}` }]));
  const files = patterns("The files that these settings are for, as patterns of .gitignore.");
  const patternProperties = misplacedKeys();
  const keys = {
    $schema: { description: "Where an editor finds this schema.", type: "string" },
    ...shared,
    overrides: {
      description: "Settings for some files. Each that matches a file applies, and later ones outrank earlier ones.",
      type: "array",
      items: section("Settings for some files.", { files, ...shared }, { patternProperties, required: ["files"] }),
    },
  };
  const root = section("Settings for the jsonspan command and language server.", keys, { patternProperties });
  const head = { $schema: "https://json-schema.org/draft/2020-12/schema", title: "jsonspan.json" };
  return `${JSON.stringify({ ...head, allowComments: true, allowTrailingCommas: true, ...root, $defs }, null, 2)}\n`;
}
