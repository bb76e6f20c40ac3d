// The decoder's steps, which decode.ts calls in turn.
export { decodeValues, describe, finish, roomFor, start } from './read/values.kernel';
