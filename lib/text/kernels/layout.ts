/**
 * The memory of the kernels and the format of a matching program.
 * `kernels/` is compiled with this file too, so it holds nothing but integer constants.
 */

/** The most bytes that a kernel takes. */
export const MAX_INPUT = 1 << 18;
/** Kernels read and write whole vectors, up to this far past an end. */
export const OVERRUN = 128;

/** A matching program, or a table. */
export const PROGRAM = 0;
export const TEMPLATE = 1 << 14;
export const MAX_TEMPLATE = 1 << 13;
/** Where the groups of the match under way start and end. */
export const REGISTERS = TEMPLATE + MAX_TEMPLATE + OVERRUN;
export const INPUT = 1 << 15;
/** The offset of each line, and then the end of the last. */
export const LINE_STARTS = INPUT + MAX_INPUT + 2 * OVERRUN;
/** For each line, where its fields begin in `SPANS`. */
export const FIRST_SPANS = LINE_STARTS + 4 * (MAX_INPUT + OVERRUN);
/** The start and end of each field; or for each match, its line and the bounds of its groups. */
export const SPANS = FIRST_SPANS + 4 * (MAX_INPUT + OVERRUN);
export const MAX_SPAN_BYTES = 16 * MAX_INPUT;
export const OUTPUT = SPANS + MAX_SPAN_BYTES + 8 * OVERRUN;
export const MAX_OUTPUT = 8 * MAX_INPUT;
export const MEMORY_SIZE = OUTPUT + MAX_OUTPUT + OVERRUN;

/** A tally has a memory to itself, and puts its table where other kernels have their results. */
export const TALLY_PLACES = FIRST_SPANS;
export const MAX_TALLY_KEYS = 1 << 16;
export const TALLY_RECORDS = OUTPUT;
export const MAX_TALLY_BYTES = MAX_OUTPUT - MAX_INPUT;
/** The count and the length that precede a key. */
export const TALLY_HEAD = 8;

/** What a kernel returns when its result does not fit, or its input does not suit it. */
export const NO_ROOM = -1;

/** A step is its kind, three operands, and 32 bytes that hold a set or up to 16 bytes of text. */
export const STEP_SIZE = 48;
export const FIRST_OPERAND = 4;
export const SECOND_OPERAND = 8;
export const THIRD_OPERAND = 12;
export const STEP_DATA = 16;
export const MAX_STEP_TEXT = 16;
export const MAX_STEPS = 256;
export const MAX_GROUPS = 30;

/** The length of the text. */
export const TEXT = 0;
/** One byte of the set. */
export const ONE = 1;
/** The least count, the greatest, and one of the three manners below. */
export const RUN = 2;
/** The number of a register. */
export const SAVE = 3;
/** Goes on; and if that fails, at the step whose address it gives. */
export const EITHER = 4;
export const JUMP = 5;
export const AT_START = 6;
export const AT_END = 7;
/** At the end, or before the newline that ends the line. */
export const AT_LINE_END = 8;
/** 1 where the set's bytes begin or end; 0 anywhere else. */
export const AT_BOUNDARY = 9;
export const ACCEPT = 10;

export const GREEDY = 0;
export const LAZY = 1;
export const POSSESSIVE = 2;

/** Before its first step, a program has these hints on where a match can be, each laid out as a step. */
export const HINT_WIDTH = 3;
/** `HINT_WIDTH` sets, for the first bytes of a match. */
export const OPENING_HINT = PROGRAM;
/**
 * Text that every matching line holds: its length or 0; whether every match starts with it; and
 * whether it is the whole pattern, which then has no group and no newline.
 */
export const TEXT_HINT = OPENING_HINT + HINT_WIDTH * STEP_SIZE;
/** If its operand is 1, every match ends the line, and is made of the set's bytes. */
export const TAIL_HINT = TEXT_HINT + STEP_SIZE;
/** If its operand is 1, no match starts in a run of the set once one has failed at its start. */
export const RUN_HINT = TAIL_HINT + STEP_SIZE;
/** Its operands say whether a match must start the line, and how many groups there are. */
export const SHAPE_HINT = RUN_HINT + STEP_SIZE;
export const FIRST_STEP = SHAPE_HINT + STEP_SIZE;

/** A part of a template is a group's number; or `-length`, followed by that many bytes. */
export const PART_SIZE = 4;
