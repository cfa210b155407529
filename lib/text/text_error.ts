/** Text that cannot be read or written as asked. Whoever knows the file's name puts it in front. */
export class TextError extends Error {}
