/** The members of each POSIX class, as in the C locale. Globs and regular expressions both read these ranges. */
export const POSIX_CLASSES: Readonly<Record<string, string>> = {
  "[:alnum:]": "A-Za-z0-9",
  "[:alpha:]": "A-Za-z",
  "[:ascii:]": "\0-\x7f",
  "[:blank:]": "\t ",
  "[:cntrl:]": "\0-\x1f\x7f",
  "[:digit:]": "0-9",
  "[:graph:]": "!-~",
  "[:lower:]": "a-z",
  "[:print:]": " -~",
  "[:punct:]": "!-\\/:-@\\[-`\\{-~",
  "[:space:]": "\t-\r ",
  "[:upper:]": "A-Z",
  "[:word:]": "A-Za-z0-9_",
  "[:xdigit:]": "0-9A-Fa-f",
};
