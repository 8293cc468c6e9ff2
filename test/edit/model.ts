// A plain model of patches, on JavaScript values, and operations drawn to suit a value.
import fc from "fast-check";

const isContainer = (value) => typeof value === "object" && value !== null;
const isObject = (value) => isContainer(value) && !Array.isArray(value);
const define = (object, key, value) =>
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });

export const valueAt = (root, path) => path.reduce((value, step) => value[step], root);

/** Every path in a value, the root's first. */
export function pathsOf(value, path = []) {
  const steps = Array.isArray(value) ? [...value.keys()] : isObject(value) ? Object.keys(value) : [];
  return [path, ...steps.flatMap((step) => pathsOf(value[step], [...path, step]))];
}

export const containersOf = (root) => pathsOf(root).filter((path) => isContainer(valueAt(root, path)));

function put(root, path, value, removed) {
  if (path.length === 0) return value;
  const parent = valueAt(root, path.slice(0, -1));
  if (!Array.isArray(parent)) define(parent, path.at(-1), value);
  else parent.splice(path.at(-1) === "-" ? parent.length : path.at(-1), removed, value);
  return root;
}

function take(root, path) {
  const [parent, value] = [valueAt(root, path.slice(0, -1)), valueAt(root, path)];
  if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
  return value;
}

const KEYS = ["a", "b", "new", "", "__proto__", "é/~'", "😀\n"];

/** A place where a value can be added. */
export function vacancy(root, pick, step) {
  const containers = containersOf(root);
  if (containers.length === 0) return [];
  const path = containers[pick % containers.length];
  const parent = valueAt(root, path);
  if (!Array.isArray(parent)) return [...path, KEYS[step % KEYS.length]];
  return [...path, [...parent.keys(), parent.length, "-"][step % (parent.length + 2)]];
}

export const plainValue = fc.jsonValue({ maxDepth: 2, stringUnit: "binary" }).map((v) => JSON.parse(JSON.stringify(v)));

/** Raw material for one operation. */
export const choice = fc.record({
  op: fc.constantFrom("add", "add", "remove", "remove", "replace", "move", "move", "copy", "set", "rename"),
  picks: fc.tuple(fc.nat(999), fc.nat(999), fc.nat(999)),
  value: plainValue,
});

/** Turns choices into operations that succeed on a value, and gives them with the value that results. */
export function play(start, choices) {
  let root = structuredClone(start);
  const operations = [];
  for (const { op, picks, value } of choices) {
    const paths = pathsOf(root);
    const path = paths[picks[0] % paths.length];
    const target = valueAt(root, path);
    if (op === "replace" || (op === "set" && !isObject(target))) {
      operations.push({ op, path, value });
      root = put(root, path, structuredClone(value), 1);
    } else if (op === "set" && !Object.hasOwn(target, "made")) {
      operations.push({ op, path: [...path, "made", "0"], value });
      define(target, "made", { 0: structuredClone(value) });
    } else if (op === "remove" && path.length > 0) {
      operations.push({ op, path });
      take(root, path);
    } else if (op === "rename" && typeof path.at(-1) === "string") {
      const key = `${KEYS[picks[1] % KEYS.length]}${operations.length}x`;
      if (Object.hasOwn(valueAt(root, path.slice(0, -1)), key)) continue;
      operations.push({ op, path, key });
      put(root, [...path.slice(0, -1), key], take(root, path), 0);
    } else if (op === "move" && path.length > 0) {
      const rest = structuredClone(root);
      const moved = take(rest, path);
      const to = vacancy(rest, picks[1], picks[2]);
      if (path.every((step, at) => String(step) === String(to[at]))) continue;
      operations.push({ op, from: path, path: to });
      root = put(rest, to, moved, 0);
    } else if (op === "add" || op === "copy") {
      const to = vacancy(root, picks[1], picks[2]);
      operations.push(op === "add" ? { op, path: to, value } : { op, from: path, path: to });
      root = put(root, to, structuredClone(op === "add" ? value : target), 0);
    }
  }
  return { operations, result: root };
}

export function merged(target, changes) {
  if (!isObject(changes)) return changes;
  const result = isObject(target) ? target : {};
  for (const [key, change] of Object.entries(changes)) {
    if (change === null) delete result[key];
    else define(result, key, merged(Object.hasOwn(result, key) ? result[key] : undefined, change));
  }
  return result;
}
