/**
 * Fields with quotes, as in RFC 4180. Two liberties: white space beside a delimiter is dropped, and
 * a quote that does not enclose a whole field is ordinary text.
 */

import { SPACE_CLASS } from "./white_space.ts";

const QUOTE = '"';
const SPACE = new RegExp(SPACE_CLASS);

function skipSpace(text: string, at: number, delimiter: string): number {
  while (at < text.length && text[at] !== delimiter && SPACE.test(text[at])) at++;
  return at;
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && SPACE.test(text[end - 1])) end--;
  return text.slice(0, end);
}

/** The quote that closes a field whose content starts at `from`, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf(QUOTE, from);
  while (at >= 0 && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2);
  return at;
}

/** Where the field ends that has its closing quote at `quote`; -1 if more text follows that. */
function endAfterQuote(text: string, quote: number, delimiter: string): number {
  const end = skipSpace(text, quote + 1, delimiter);
  return end === text.length || text[end] === delimiter ? end : -1;
}

/** `starts` receives the offset of each field, just after the delimiter before it. */
export function parseCsvRecord(record: string, delimiter: string, starts?: number[]): string[] {
  const fields: string[] = [];
  for (let start = 0, end = -1; end < record.length; start = end + 1) {
    starts?.push(start);
    const first = skipSpace(record, start, delimiter);
    const quote = record[first] === QUOTE ? closingQuote(record, first + 1) : -1;
    end = quote < 0 ? -1 : endAfterQuote(record, quote, delimiter);
    if (end >= 0) {
      fields.push(record.slice(first + 1, quote).replaceAll('""', QUOTE));
      continue;
    }
    end = record.indexOf(delimiter, first);
    const text = record.slice(start === 0 && end !== first ? 0 : first, end < 0 ? undefined : end);
    fields.push(end < 0 ? text : trimEnd(text));
    if (end < 0) break;
  }
  return fields;
}

/**
 * How a line leaves its record: `complete`, `open` inside quotes, or `broken` when the quotes
 * that an earlier line opened close in the middle of a field.
 */
export function scanCsvLine(
  line: string,
  delimiter: string,
  startsInQuotes: boolean,
): "complete" | "open" | "broken" {
  let end = -1;
  if (startsInQuotes) {
    const quote = closingQuote(line, 0);
    if (quote < 0) return "open";
    end = endAfterQuote(line, quote, delimiter);
    if (end < 0) return "broken";
  }
  while (end < line.length) {
    const first = skipSpace(line, end + 1, delimiter);
    end = -1;
    if (line[first] === QUOTE) {
      const quote = closingQuote(line, first + 1);
      if (quote < 0) return "open";
      end = endAfterQuote(line, quote, delimiter);
    }
    if (end < 0) end = line.indexOf(delimiter, first);
    if (end < 0) break;
  }
  return "complete";
}

export function quoteCsvField(field: string): string {
  return QUOTE + field.replaceAll(QUOTE, '""') + QUOTE;
}
