/** The value of an option that takes one of a few words. The first word is the default. */
export function choice<const T extends string>(name: string, value: T | undefined, allowed: readonly T[]): T {
  if (value === undefined) return allowed[0];
  if (allowed.includes(value)) return value;
  const words = allowed.map((word) => `"${word}"`).join(", ");
  throw new TypeError(`The option ${name} must be one of ${words}; found "${String(value)}"`);
}
