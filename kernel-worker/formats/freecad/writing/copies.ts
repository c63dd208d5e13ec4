/**
 * Writes mirrors and patterns as PartDesign features if PartDesign can repeat the originals, or else as arrays of their
 * solids.
 */
import { combineWith, fitsPartDesign, writeTool } from './combining.ts';
import { list, text } from './python.ts';
import { isCopy, repeaterOf, type Copy, type Repeater } from './repeaters.ts';
import { isSolidType, operationOf, solidWriterOf } from './solids.ts';
import { Inexpressible, stepFor, type Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

/** The features that PartDesign's patterns accept: those that add, cut or blend. */
const REPEATABLE = /^PartDesign::(Additive|Subtractive|Pad|Pocket|Revolution|Groove|Hole|Fillet|Chamfer)/;

function transform(step: Copy, repeaters: readonly Repeater[], originals: readonly Item[]): Item {
  const { tree, script, feature } = step;
  const home = tree.open(step.body);
  const Originals = list(originals.flatMap(({ name, parts }) => parts ?? [name]));
  const steps = repeaters.flatMap((repeater) => repeater.transformations(home));
  const only = steps.length === 1 && steps[0];
  if (only) return tree.add(home, only.kind, feature.name, { Originals, ...only.properties });
  const parts = steps.map(({ kind, properties }, index) =>
    script.define(
      'step',
      'transformation',
      [home, text(kind), text(`${feature.name}, step ${index + 1}`)],
      properties,
    ),
  );
  return tree.add(home, 'PartDesign::MultiTransform', feature.name, {
    Originals,
    Transformations: list(parts),
  });
}

const originalsOf = (step: Copy): Step[] =>
  Object.values(step.feature.features)
    .map((id) => stepFor(step, step.traceOf(id)))
    .sort((a, b) => step.indexOf(a.trace) - step.indexOf(b.trace));

/**
 * Flattens a pattern of a pattern. PartDesign cannot repeat a pattern, but it can apply both patterns to the same
 * features.
 */
function unrolled(step: Copy): { originals: Step[]; repeaters: Repeater[] } {
  const originals = originalsOf(step);
  const [pattern, ...otherPatterns] = originals.filter(isCopy);
  const inner = pattern && otherPatterns.length === 0 ? unrolled(pattern) : undefined;
  const isCovered = (original: Step) =>
    isCopy(original) || inner?.originals.some(({ stored }) => stored.id === original.stored.id);
  if (!inner?.originals.length || !originals.every(isCovered))
    return { originals, repeaters: [repeaterOf(step)] };
  return { ...inner, repeaters: [...inner.repeaters, repeaterOf(step)] };
}

/** Returns the solid that a feature added or cut. PartDesign does not expose this solid, so it is then made again. */
function toolOf(step: Copy, original: Step): Item {
  const tool = step.tree.tools.get(original.feature.id);
  if (tool) return tool;
  step.remark('approximated', 'It repeats a copy of each feature, whose sizes do not follow the original.');
  return writeTool(original, solidWriterOf(original), `Copy of ${original.feature.name}`);
}

function withCopies({ tree, feature }: Copy, repeater: Repeater, tool: Item): Item {
  const copies = repeater.copies(tool.name, feature.name);
  if (!repeater.leavesOutOriginal) return copies;
  return tree.add(LOOSE, 'Part::MultiFuse', `Both sides of ${feature.name}`, {
    Shapes: list([tool.name, copies.name]),
  });
}

const wasChangedSince = ({ regeneration, indexOf, trace, body }: Copy, original: Step): boolean =>
  regeneration.traces
    .slice(indexOf(original.trace) + 1, indexOf(trace))
    .some((between) => between.body === body);

function repeatSolids(step: Copy, repeaters: readonly Repeater[], originals: readonly Step[]): Item {
  const { tree, feature, body } = step;
  if (!originals.every((original) => isSolidType(original.feature.type)))
    throw new Inexpressible('FreeCAD cannot repeat these features.');
  for (const original of originals) {
    const tool = toolOf(step, original);
    let copies = repeaters.reduce((source, repeater) => withCopies(step, repeater, source), tool);
    // Adding or cutting the original again would undo later changes to it.
    if (wasChangedSince(step, original))
      copies = tree.add(LOOSE, 'Part::Cut', `Copies of ${original.feature.name}`, {
        Base: copies.name,
        Tool: tool.name,
      });
    tree.advance(
      body,
      feature.id,
      combineWith(step, operationOf(original), [copies.name], `Result of ${feature.name}`),
    );
  }
  return tree.tipOf(body);
}

export function repeat(step: Copy): Item {
  const { tree, feature, body } = step;
  const { originals, repeaters } = unrolled(step);
  if (originals.length === 0) {
    const copies = repeaterOf(step).copies(tree.snapshot(body), feature.name);
    return combineWith(step, 'add', [copies.name], `Fuse with ${feature.name}`);
  }
  if (repeaters.length > 1)
    step.remark('approximated', 'It has its own copy of the settings of the pattern that it repeats.');
  const items = originals.map(({ stored }) => tree.items.get(stored.id)!);
  const isNative = (item: Item) => item.home === tree.tipOf(body).home && REPEATABLE.test(item.kind ?? '');
  return fitsPartDesign(step.trace) && tree.isOpen(body) && items.every(isNative)
    ? transform(step, repeaters, items)
    : repeatSolids(step, repeaters, originals);
}
