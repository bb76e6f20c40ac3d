// How symbols and contexts are written for people. Only printable ASCII stands for itself, so the marks
// used here can never be confused with the user's text, and no control byte reaches a terminal or a label.
const CONTROLS =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS TAB LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US'.split(
    ' ',
  );
const IN_WORDS = new Map([
  [0x09, 'tab'],
  [0x0a, 'line feed'],
  [0x0d, 'carriage return'],
  [0x20, 'space'],
]);

/** The empty string, as in the paper. */
export const EMPTY = 'λ';
export const SINK = '★';

export function hex(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

const BYTE_NAMES = Array.from({ length: 256 }, (_, byte) => {
  if (byte < 0x20) return `‹${CONTROLS[byte]}›`;
  if (byte === 0x20) return '␣';
  if (byte < 0x7f) return String.fromCharCode(byte);
  return byte === 0x7f ? '‹DEL›' : `‹x${hex(byte)}›`;
});

export function byteName(byte: number): string {
  return BYTE_NAMES[byte];
}

export function bytesName(bytes: ArrayLike<number>): string {
  let name = '';
  for (let at = 0; at < bytes.length; at++) name += BYTE_NAMES[bytes[at]];
  return name || EMPTY;
}

/** For the few bytes whose short name is not enough. */
export function byteInWords(byte: number): string | undefined {
  return IN_WORDS.get(byte);
}

/** A symbol of `sorted`: a digit of a run's length, or a rank. */
export function rankName(symbol: number): string {
  return symbol < 2 ? `run${symbol + 1}` : `#${symbol - 1}`;
}

export function codewordName(codeword: string): string {
  return codeword || EMPTY;
}

/** Keeps text such as a file's name on one line, and unable to steer a terminal or reorder what follows. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x80 ? byteName(code) : `‹U+${hex(code).padStart(4, '0')}›`;
  });
}
