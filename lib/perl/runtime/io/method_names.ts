/** Matches source that may call one of the methods that every handle has without `use`. */
export const HANDLE_METHOD_CALL =
  /->\s*(?:\$|autoflush|binmode|blocking|can|clearerr|close|eof|error|fileno|flush|format_|getc|getline|getpos|input_line_number|open|print|read|say|seek|setpos|stat|sync|sys|tell|truncate|ungetc|write)|\b(?:autoflush|flush)\s+[A-Z$]/;
