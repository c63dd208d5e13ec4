/** The one place where a file's bytes become text, whichever program saved it. */
import { InputError } from './result.ts';

function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 is recognised by its zero bytes, because every format here begins with ASCII.
  if (a && b === 0 && c && d === 0) return 'utf-16le';
  if (a === 0 && b && c === 0 && d) return 'utf-16be';
  return undefined;
}

function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  try {
    // The bytes are decoded as a stream, because Node 20 otherwise reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(
      `The file is in the encoding "${encoding}", which is not supported. Save it as UTF-8.`,
    );
  }
}

const UNDECODED = '\uFFFD';

/** Text in a code page is almost never valid UTF-8. A few bad bytes among many valid letters are therefore damage. */
function isMostlyValid(text: string): boolean {
  if (!text.includes(UNDECODED)) return true;
  let balance = 0;
  for (const letter of text) if (letter > '~') balance += letter === UNDECODED ? -2 : 1;
  return balance > 0;
}

/**
 * Decodes by the byte-order mark, or else as UTF-8, or else as `legacy`, which is the code page that the file declares.
 * Every kind of line ending becomes `\n`.
 */
export function decodeText(bytes: Uint8Array, legacy = 'windows-1252'): string {
  const marked = markedEncoding(bytes);
  const unicode = new TextDecoder(marked ?? 'utf-8').decode(bytes);
  const text = marked || isMostlyValid(unicode) ? unicode : decodeLegacy(bytes, legacy);
  return text.replace(/\r\n?/g, '\n');
}

export const encodeText = (text: string): Uint8Array => new TextEncoder().encode(text);
