/** Features that bring in or combine whole bodies. */
import { faceName } from '../../../shared/history/names.ts';
import { fail, ok } from '../../../shared/result.ts';
import { meshBody } from './mesh-body.ts';
import { copyOf, nameShape } from '../naming/named-shape.ts';
import { isValid } from '../../occt/check.ts';
import { readShapes } from '../../occt/exchange/read-shapes.ts';
import { Shape } from '../../occt/shape.ts';
import type { Built, Given } from './builder.ts';
import type { Context } from './context.ts';
import { adviceOnNoChange, withAdvice } from './no-change.ts';
import { applyTo } from './tools.ts';

export function buildCombine(combine: Given<'combine'>, context: Context): Built {
  const body = context.body(combine.body);
  if (!body.ok) return body;
  const others = context.otherBodies(combine.tools, body.value);
  if (!others.ok) return others;
  if (others.value.length === 0) return fail('Pick one or more other bodies.');
  if (others.value.some(({ shape }) => shape.sheets.length + shape.wires.length > 0))
    return fail('Only solids can be combined. Use Join or Partition for sheets and wires.');
  // A body that stays must not share its names with the one that it shapes.
  const tools = others.value.map((other) => (combine.keepTools ? copyOf(combine.id, '1', other, {}) : other));
  const consumed = combine.keepTools ? [] : others.value.map(({ id }) => id);
  let applied: Built = ok({ bodies: [body.value] });
  // The kernel would intersect with the union of the tools, but what is wanted is the part common to all.
  for (const group of combine.operation === 'intersect' ? tools.map((tool) => [tool]) : [tools]) {
    applied = applyTo(combine.id, combine.operation, applied.value.bodies![0]!, group);
    if (!applied.ok) return applied;
  }
  return withAdvice(ok({ ...applied.value, consumed }), body.value, adviceOnNoChange(combine));
}

/** The file never changes, so the order of its faces can name them. */
export function buildImported({ id, file, format, index }: Given<'imported'>, context: Context): Built {
  const shapes = readShapes(context.files[file]!, format);
  if (!shapes.ok) return shapes;
  const chosen = index === undefined ? shapes.value : shapes.value.slice(index, index + 1);
  if (chosen.length === 0) return fail('The file does not have this shape. Import it again.');
  const shape = Shape.compound(chosen);
  const numbered = <E>(role: string, elements: readonly E[]) =>
    elements.map((element, position) => [element, [faceName(id, role, String(position + 1))]] as const);
  const rims = shape.sheets.flatMap(({ edges }) => edges).filter((edge) => shape.facesAt(edge).length === 1);
  const named = nameShape(id, shape, numbered('face', shape.faces), [
    ...numbered('curve', shape.wires),
    ...numbered('rim', rims),
  ]);
  const warning = isValid(shape)
    ? undefined
    : 'The shape in the file has faults, so features built on it may fail.';
  return ok({ bodies: [{ ...named, id }], warning });
}

export function buildMesh(feature: Given<'mesh'>, context: Context): Built {
  if (!context.readMesh) throw new Error('The regenerator was created without a mesh reader.');
  const mesh = meshBody(feature, context.files[feature.file], context.readMesh);
  return mesh.ok ? ok({ mesh: mesh.value, warning: mesh.value.warning }) : mesh;
}
