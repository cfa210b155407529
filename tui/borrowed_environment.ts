/** Environment variables that hold for a moment, and that the real run must not inherit. */

import process from "node:process";

/** Sets them, and returns what puts the old values back. */
export function borrowEnvironment(variables: Readonly<Record<string, string>>): () => void {
  const { env } = process;
  const before = Object.keys(variables).map((name) => [name, env[name]] as const);
  Object.assign(env, variables);
  return () => {
    for (const [name, value] of before) {
      if (value === undefined) delete env[name];
      else env[name] = value;
    }
  };
}
