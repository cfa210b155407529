/** What Perl's `\s` matches in decoded text, as sources for a RegExp. JavaScript's differs. */

const BEYOND_ASCII = "\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

export const SPACE_CLASS = `[\\t-\\r ${BEYOND_ASCII}]`;
export const WIDE_SPACE_CLASS = `[${BEYOND_ASCII}]`;
