/** Writes a count with its noun, for messages. */

/** `1 hole`, `1,200 holes`. */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
