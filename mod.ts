/**
 * ptp as a library: run a pipeline over text in memory, and see the result of each stage.
 *
 * @module
 */

export { run, type RunResult, type StageOutput } from "./library.ts";
