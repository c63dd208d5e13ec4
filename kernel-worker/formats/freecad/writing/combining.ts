/**
 * Adds a feature's solid to its body: as a PartDesign feature if PartDesign supports the result, or else with a
 * boolean.
 */
import type { FeatureTrace } from '../../../modelling/regeneration/trace.ts';
import { list, type Code } from './python.ts';
import { Inexpressible, type Step } from './step.ts';
import { LOOSE, type Item } from './tree.ts';

export type Operation = 'add' | 'cut' | 'intersect' | 'new';

/** The ways to write one type of feature. At least one is defined. */
export interface SolidWriter {
  /** Writes it as a feature of a PartDesign body. It adds material unless `cutting` is true. */
  readonly feature?: (home: Code, label: string, cutting: boolean) => Item;
  /** Writes only its own solid, outside any body. */
  readonly tool?: (label: string) => Item;
  /** How many solids it makes by itself. */
  readonly pieces?: number;
}

const booleanTypes = { add: 'Fuse', new: 'Fuse', cut: 'Cut', intersect: 'Common' } as const;

/** PartDesign in 0.20 refuses a result of several solids. */
export const fitsPartDesign = (trace: FeatureTrace): boolean => trace.solids === 1;

export function writeTool(step: Step, writer: SolidWriter, label: string): Item {
  if (writer.tool) return writer.tool(label);
  if ((writer.pieces ?? 1) > 1)
    throw new Inexpressible('FreeCAD cannot make it from several regions at once.');
  const home = step.tree.newHome(`Tool of ${step.feature.name}`);
  writer.feature!(home, label, false);
  return { name: home, home: LOOSE };
}

/** Combines the body with tools, which must be outside any PartDesign body. */
export function combineWith(step: Step, operation: Operation, tools: readonly Code[], label: string): Item {
  const { tree, body } = step;
  if (fitsPartDesign(step.trace) && tree.isOpen(body))
    return tree.boolean(tree.open(body), booleanTypes[operation], label, tools);
  const base = tree.whole(body);
  if (booleanTypes[operation] === 'Fuse')
    return tree.add(LOOSE, 'Part::MultiFuse', label, { Shapes: list([base, ...tools]) });
  if (operation === 'intersect')
    return tree.add(LOOSE, 'Part::MultiCommon', label, { Shapes: list([base, ...tools]) });
  const united =
    tools.length > 1 && tree.add(LOOSE, 'Part::MultiFuse', `Tools of ${label}`, { Shapes: list(tools) });
  return tree.add(LOOSE, 'Part::Cut', label, { Base: base, Tool: united ? united.name : tools[0] });
}

/**
 * Tells whether a later pattern needs this feature's solid separately. A pattern that leaves several solids cannot be a
 * PartDesign feature.
 */
const isRepeatedOutside = ({ regeneration, feature }: Step): boolean =>
  regeneration.traces.some(
    (trace) =>
      trace.evaluated &&
      'features' in trace.evaluated &&
      Object.values(trace.evaluated.features).includes(feature.id) &&
      !fitsPartDesign(trace),
  );

export function writeSolid(step: Step, operation: Operation, writer: SolidWriter): Item {
  const { id, name } = step.feature;
  if (writer.feature && operation !== 'intersect' && fitsPartDesign(step.trace) && !isRepeatedOutside(step))
    return writer.feature(step.tree.open(step.body), name, operation === 'cut');
  // The tool holds the sizes, so it gets the feature's name.
  const tool = writeTool(step, writer, name);
  step.tree.tools.set(id, tool);
  if (step.trace.beganBody) return tool;
  return combineWith(step, operation, [tool.name], `${booleanTypes[operation]} with ${name}`);
}
