export { decodeBlock } from './decode-block';
export { encodeBlock } from './encode-block';
