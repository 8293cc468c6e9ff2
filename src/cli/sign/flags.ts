// The flags that `canonical`, `sign` and `verify` share.
import { InvalidArgumentError, Option } from "commander";
import { parsePointer } from "../../index.js";
import { reasonOf } from "../exit.js";
import { oneOf } from "../flags.js";

export function rounding(fallback: string): Option {
  const choices = ["allow", "error-on-integers", "error"];
  return oneOf("--rounding <mode>", "which numbers may be rounded to a double", choices).default(fallback);
}

export function omit(): Option {
  return new Option("--omit <pointer>", "leave this member out of the canonical form; may be repeated").argParser(
    (pointer: string, earlier: readonly string[] = []) => {
      try {
        if (parsePointer(pointer).length > 0) return [...earlier, pointer];
      } catch (error) {
        throw new InvalidArgumentError(`${reasonOf(error)}.`);
      }
      throw new InvalidArgumentError("Expected a pointer to a member, such as /signature.");
    },
  );
}

export function algorithm(): Option {
  return new Option("--algorithm <name>", "one of the JWS algorithms that the key allows, such as PS256");
}

/** What a proof is for. `sign` writes these, and `verify` expects them. */
export function proofScope(): Option[] {
  return [
    new Option("--proof-purpose <name>", "what the proof is for (default: assertionMethod)"),
    new Option("--domain <name>", "who it is meant for; may be repeated").argParser(
      (name: string, earlier?: string | string[]) => (earlier === undefined ? name : [earlier, name].flat()),
    ),
    new Option("--challenge <text>", "the value that the verifier chose"),
  ];
}

/** Refuses the first of some flags that was given. They are named as their options are. */
export function refuseFlags(given: Readonly<Record<string, unknown>>, reason: string): void {
  const flag = Object.keys(given).find((name) => given[name] !== undefined);
  if (flag !== undefined) throw new Error(`--${flag.replace(/[A-Z]/g, "-$&").toLowerCase()} ${reason}`);
}
