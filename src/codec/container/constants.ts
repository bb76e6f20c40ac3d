/** The byte that blocks count. It ends a line in CRLF text too. */
export const LINE_END = 0x0a;
