import type { Effect } from "../../runtime/effects.ts";
import type { Block, Statement } from "../../syntax/ast.ts";
import type { Analyzer } from "../analyzer.ts";
import { splitAssignmentOf } from "./fields.ts";
import { type RecordLoop, recordLoopOf } from "./loop.ts";
import { expressionOf } from "./statements.ts";
import { flattened, keyOf, TOPIC, type VariableKey } from "../shapes.ts";

/** What differs from line to line, or from file to file, besides the line itself. */
const POSITION_VARIABLES = ["$main::.", "$main::ARGV", "@main::ARGV", "$main::I", "$main::$"];

const STATELESS_EFFECTS = new Set<Effect>(["output", "fault", "abort", "indirect"]);

/**
 * Whether the program is one loop over `<>` in which what each line prints depends on that line
 * alone. Then any split of the input at line ends gives, joined again, the same output,
 * provided that a part which warns, dies or exits is run again in its turn.
 */
export function linesAreIndependent({ statements }: Block, analyzer: Analyzer): boolean {
  const [loop] = statements;
  const isLoop = statements.length === 1 && loop.kind === "while";
  const records = isLoop ? recordLoopOf(loop, analyzer) : undefined;
  if (records?.handle.kind !== "bareword" || records.handle.name !== "ARGV") return false;
  const body = analyzer.summary(records.loop.body);
  if (![...body.actions].every((action) => STATELESS_EFFECTS.has(action))) return false;
  if (body.kinds.has("return") || body.kinds.has("local") || body.jumps.has("last")) return false;
  if (body.kinds.has("dereference") && body.writesIndirectly) return false;
  if (POSITION_VARIABLES.some((key) => body.reads.has(key))) return false;
  const keepsCaptures = body.readsCaptures && records.loop.step === undefined;
  if (body.mayReuseLastPattern || (keepsCaptures && !capturesAreFresh(records, analyzer))) {
    return false;
  }

  const fresh = assignedFirst(records.statements, analyzer);
  const isFresh = (key: VariableKey): boolean =>
    key === TOPIC || fresh.has(key) || (typeof key !== "string" && body.declares.has(key));
  return [...body.writes].every(isFresh);
}

/** The variables that every round assigns before anything reads them. */
export function assignedFirst(
  statements: readonly Statement[],
  analyzer: Analyzer,
): Set<VariableKey> {
  const [fresh, seen] = [new Set<VariableKey>(), new Set<VariableKey>()];
  for (const statement of statements) {
    const node = expressionOf(statement);
    if (node?.kind === "assignment") {
      analyzer.summary(node.value).reads.forEach((key) => seen.add(key));
      for (const target of flattened(splitAssignmentOf(statement)?.array ?? node.target)) {
        const isOrdinary = target.kind === "variable" && !/::\W/.test(`${keyOf(target)}`);
        if (isOrdinary && !seen.has(keyOf(target))) fresh.add(keyOf(target));
      }
    }
    analyzer.summary(statement).reads.forEach((key) => seen.add(key));
  }
  return fresh;
}

/** Whether each statement that reads `$1` does so only after a match of its own has succeeded. */
function capturesAreFresh({ statements }: RecordLoop, analyzer: Analyzer): boolean {
  return statements.every((statement) => {
    if (!analyzer.summary(statement).readsCaptures) return true;
    const node = expressionOf(statement);
    let first = statement.kind === "if" && !statement.negated && !statement.otherwise
      ? statement.condition
      : undefined;
    if (node?.kind === "substitution") first = node;
    else if (node?.kind === "logical" && node.operator === "&&") first = node.left;
    if (first?.kind !== "match" && first?.kind !== "substitution") return false;
    const operands = [...first.pattern.parts, ...first.target ? [first.target] : []];
    return !operands.some((operand) => analyzer.summary(operand).readsCaptures);
  });
}
