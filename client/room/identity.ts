/**
 * The name and colour of this browser's user. There is no sign-up: the first visit assigns both, and the user may
 * change them.
 */
import { uint32 } from 'lib0/random';
import { newId } from '../../shared/history/ids.ts';
import { authorSchema } from '../../shared/history/stroke.ts';
import { storedSignal } from '../ui/stored.ts';

/** White text is readable on each colour, and each is visible on the light and on the dark canvas. */
export const personColors = {
  Indigo: '#5163e0',
  Teal: '#0b8577',
  Amber: '#b26205',
  Rose: '#d23669',
  Violet: '#8d4fdb',
  Green: '#35852c',
  Azure: '#0f7ac2',
  Coral: '#cf4a2a',
} as const;

const ANIMALS = [
  'Otter',
  'Heron',
  'Fox',
  'Lynx',
  'Wren',
  'Badger',
  'Tern',
  'Marten',
  'Puffin',
  'Gecko',
  'Hare',
  'Orca',
];

const oneOf = <T>(items: readonly T[]): T => items[uint32() % items.length]!;
const [shade, color] = oneOf(Object.entries(personColors));

export const identity = storedSignal('author', authorSchema, {
  id: newId(),
  name: `${shade} ${oneOf(ANIMALS)}`,
  color,
});
