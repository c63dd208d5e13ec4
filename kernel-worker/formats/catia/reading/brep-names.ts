/** Parses CATIA's BRep names, which are nested lists: `Face:(Brp:(Pad.1;0:(Brp:(Sketch.1;4)));None:();Cf11:())`. */
import { limits } from '../../../../shared/limits.ts';
import { asObject, type Value } from './catia-object.ts';

export interface BrepNode {
  readonly text: string;
  readonly children: readonly BrepNode[];
}

/** Undefined when the brackets do not match. */
function parseBrepName(name: string): BrepNode | undefined {
  type Growing = { text: string; children: Growing[] };
  const root: Growing = { text: '', children: [{ text: '', children: [] }] };
  const open = [root];
  for (const [token] of name.matchAll(/:?\(|[);]|[^():;]+/g)) {
    const siblings = open.at(-1)!.children;
    if (token.endsWith('(')) {
      siblings.at(-1)!.children.push({ text: '', children: [] });
      open.push(siblings.at(-1)!);
    } else if (token === ')') open.pop();
    else if (token === ';') siblings.push({ text: '', children: [] });
    else siblings.at(-1)!.text += token;
    if (open.length === 0 || open.length > limits.nesting) return undefined;
  }
  return open.length === 1 ? root : undefined;
}

/** The outermost nodes with this text, in order. */
export const nodesNamed = (node: BrepNode, text: string): BrepNode[] =>
  node.children.flatMap((child) => (child.text === text ? [child] : nodesNamed(child, text)));

export const childrenNamed = (node: BrepNode, text: string): BrepNode[] =>
  node.children.filter((child) => child.text === text);

/** The text of a reference that was made from a name. */
export function brepTextOf(value: Value): string | undefined {
  const { name = '', args = [] } = asObject(value) ?? {};
  return /^createreferencefrom(brep)?name$/.test(name) && typeof args[0] === 'string' ? args[0] : undefined;
}

/** The parts of a reference's name that are of one kind, such as `Edge`. */
export function partsOf(value: Value, kind: string): BrepNode[] {
  const tree = parseBrepName(brepTextOf(value) ?? '');
  return tree ? nodesNamed(tree, kind) : [];
}

/** The recorder creates a feature with an empty reference, and adds the real references afterwards. */
export const isEmptyReference = (value: Value): boolean => value === undefined || brepTextOf(value) === '';
