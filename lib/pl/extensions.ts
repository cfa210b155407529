/** What pl adds to Perl. Each piece is fetched only for a program that may use it. */

import { Interpreter } from "../perl/interpreter.ts";
import { toText } from "../perl/runtime/convert.ts";
import { exportSymbols } from "../perl/runtime/exporter.ts";
import type { Session } from "./session.ts";

export type Install = (session: Session) => void | Promise<void>;

interface Extension {
  /** Matches any source that names it. */
  readonly mentions: RegExp;
  load(): Promise<{ install: Install }>;
  /** The built-in Perl module that it uses. */
  readonly needs?: string;
}

/** Matches a call of one of these functions, by its name or its first letter. */
function calls(...names: string[]): RegExp {
  const spellings = names.flatMap((name) => [name, name[0]]);
  // Not a variable, an escape such as `\t`, or an option that generated code names: "-B".
  return new RegExp(`(?<![\\w$@%\\\\]|"-)(?:${spellings.join("|")})\\b`);
}

const TEMPLATE_CALL = calls("template", "Template");

const EXTENSIONS: readonly Extension[] = [
  { mentions: calls("echo", "Echo", "form", "Form"), load: () => import("./functions/echo.ts") },
  { mentions: calls("Date", "Isodate"), load: () => import("./functions/dates.ts") },
  { mentions: calls("keydiff", "Keydiff"), load: () => import("./functions/keydiff.ts") },
  { mentions: calls("Number"), load: () => import("./functions/number.ts") },
  { mentions: calls("piped"), load: () => import("./functions/piped.ts") },
  { mentions: TEMPLATE_CALL, load: () => import("./template/mod.ts") },
  {
    mentions: calls("benchmark", "Benchmark"),
    load: () => import("./functions/benchmark.ts"),
    needs: "Benchmark",
  },
  { mentions: calls("Config"), load: () => import("./functions/config.ts"), needs: "Config" },
  { mentions: calls("hosts"), load: () => import("./functions/hosts.ts"), needs: "Socket" },
  { mentions: /\bpl::shell\b/, load: () => import("./shell/mod.ts") },
  {
    mentions: /\b(?:[RNKk]|RESULT|NUMBER|KEYDIFF|[Kk]eydiff)\b/,
    load: () => import("./reports/mod.ts"),
  },
];

/** What may reach a function or a variable without spelling its name. */
const HIDING_NAMES: readonly RegExp[] = [
  // Code that is read later.
  /\b(?:eval\w*|do(?!\s*\{)|use|require)\b/,
  // The flags of `s///ee`.
  /[^\w\s$@%][a-z]*e[a-z]*e[a-z]*\b(?<=[^\w][msixpodualngcer]+)/,
  // References, which may be symbolic.
  /[$@%&*]\s*[${]|->\s*[($]|\b(?:can|SIG)\b/,
];

/** Fetches all that `source` may need, here and in the engine. Returns what installs it. */
export async function fetchExtensions(source: string): Promise<Install[]> {
  // A template may come from a file, so its filters are as unknown as the text of an `eval`.
  const code = TEMPLATE_CALL.test(source) ? `${source} eval` : source;
  const hidesNames = HIDING_NAMES.some((pattern) => pattern.test(code));
  const wanted = EXTENSIONS.filter(({ mentions }) => hidesNames || mentions.test(code));
  const [loaded] = await Promise.all([
    Promise.all(wanted.map((extension) => extension.load())),
    Interpreter.prepare([code, "List::Util", ...wanted.map(({ needs }) => needs ?? "")]),
  ]);
  return [importListUtil, ...loaded.map(({ install }) => install)];
}

function importListUtil({ runtime }: Session): void {
  runtime.loader.require("List/Util.pm");
  const names = runtime.symbols.glob("List::Util::EXPORT_OK").array.values().map(toText);
  exportSymbols(runtime, "List::Util", "main", names);
}
