import type { Code } from "../perl/code.ts";
import type { CommandCall } from "../stage.ts";
import { constantText, parseTemplate } from "../template.ts";

/** An argument that is a Perl string: its text, if that is fixed, or else the code that makes it. */
export async function perlString(call: CommandCall, source: string): Promise<string | Code> {
  const text = fixedString(call, source);
  return text ?? (await call.session.loadPerl()).compile(call.name, source, { form: "string" });
}

export function fixedString({ modes }: CommandCall, source: string): string | undefined {
  return modes.quotesRegex ? source : constantText(parseTemplate(source));
}
