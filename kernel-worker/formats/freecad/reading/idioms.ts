/**
 * Recognises "idioms": groups of objects that are one feature in Inksolid. Inksolid's macro builds them where FreeCAD
 * has no such feature, and so do users.
 */
import { readOffset } from './bodies.ts';
import { readWholeCopies } from './copies.ts';
import { readDraft, readThickness } from './dress-ups.ts';
import type { DocumentObject } from './document.ts';
import { followsBox, readPartExtrusion, readStoppedPrism, stoppedPrismIn } from './extrusions.ts';
import { elementsOf, picksOnBody } from './picks.ts';
import { sketchOf } from './profile.ts';
import { scaled } from './quantities.ts';
import type { Reading } from './reading.ts';
import {
  BODY,
  boundBy,
  coreOf,
  isArray,
  isFilter,
  objectsAt,
  operandsOf,
  operationOf,
  SKETCH,
} from './structure.ts';

export interface Idiom {
  /** The shapes that the whole group consumes. */
  readonly inputs: DocumentObject[];
  read(reading: Reading): void;
}

/** A boolean of two shapes. */
interface Pair {
  readonly base: DocumentObject;
  readonly tool: DocumentObject;
  readonly operation: ReturnType<typeof operationOf>;
}

const isSameShape = (a: DocumentObject | undefined, b: DocumentObject): boolean =>
  a !== undefined && coreOf(a) === coreOf(b);

/** Returns the source of an offset. With `filled`, the offset must fill the gap to make a solid. */
const offsetSource = (object: DocumentObject, filled = false): DocumentObject | undefined =>
  object.type === 'Part::Offset' && object.flag('Fill') === filled
    ? object.link('Source')?.object
    : undefined;

/** A shape united with a mirror or an array of itself. */
function selfCopy({ base, tool, operation }: Pair): Idiom | undefined {
  const isCopy = tool.type === 'Part::Mirroring' || isArray(tool);
  if (operation !== 'add' || !isCopy || !isSameShape(objectsAt(tool, 'Source', 'Base')[0], base))
    return undefined;
  return { inputs: [base], read: (reading) => readWholeCopies(reading.of(tool)) };
}

/** A shape or its outward offset, minus the shape or its inward offset. */
function closedShell({ base, tool, operation }: Pair): Idiom | undefined {
  const [outer, inner] = [offsetSource(base), offsetSource(tool)];
  if (operation !== 'cut' || !(outer ?? inner) || !isSameShape(outer ?? base, inner ?? tool))
    return undefined;
  const read = (reading: Reading) =>
    reading.builder.add('shell', reading.object.label, {
      body: reading.body,
      thickness: inner ? scaled(reading.size('Value', 'length', tool), -1) : 0,
      outerThickness: outer ? reading.size('Value', 'length', base) : 0,
    });
  return { inputs: [outer ?? base], read };
}

/** An inward thickness united with an outward one of the same shape. */
function twoSidedShell({ base, tool, operation }: Pair): Idiom | undefined {
  const solid = base.type === 'PartDesign::Thickness' ? base.link('Base') : undefined;
  const isOuterWall =
    tool.type === 'Part::Thickness' && solid && isSameShape(tool.link('Faces')?.object, solid.object);
  if (operation !== 'add' || !isOuterWall) return undefined;
  const read = (reading: Reading) =>
    reading.builder.add('shell', reading.object.label, {
      faces: picksOnBody(reading, 'face', elementsOf(solid)),
      thickness: reading.size('Value', 'length', base),
      outerThickness: reading.size('Value', 'length', tool),
    });
  return { inputs: [solid.object], read };
}

/** A shape with one of its own faces thickened, and added or cut away. */
function pushPulledFace({ base, tool, operation }: Pair): Idiom | undefined {
  const sheet = offsetSource(tool, true);
  const faces = sheet && boundBy(sheet);
  if (operation === 'intersect' || !faces?.elements.length || !isSameShape(faces.object, base))
    return undefined;
  const read = (reading: Reading) =>
    reading.builder.add('lift', reading.object.label, {
      faces: picksOnBody(reading, 'face', elementsOf(faces)),
      distance: reading.size('Value', 'length', tool),
    });
  return { inputs: [base], read };
}

/** An extrusion whose extent depends on the shape that it is combined with. */
function extrusionInto({ base, tool, operation }: Pair): Idiom | undefined {
  const passesThrough = tool.type === 'Part::Extrusion' && followsBox(tool, 'LengthFwd');
  if (!passesThrough && !stoppedPrismIn(tool)) return undefined;
  const read = passesThrough ? readPartExtrusion : readStoppedPrism;
  return { inputs: [base], read: (reading) => read(reading.of(tool), { operation, body: reading.body }) };
}

function ofBoolean(object: DocumentObject): Idiom | undefined {
  const [base, tool, ...others] = operandsOf(object);
  if (!base || !tool || others.length > 0) return undefined;
  const pair = { base, tool: coreOf(tool), operation: operationOf(object) };
  return (
    selfCopy(pair) ?? closedShell(pair) ?? twoSidedShell(pair) ?? pushPulledFace(pair) ?? extrusionInto(pair)
  );
}

/** A sheet that is offset by half a thickness, and then thickened back by the full thickness. */
function twoSidedThickening(object: DocumentObject): Idiom | undefined {
  const back = offsetSource(object, true);
  const sheet = back && offsetSource(back);
  return sheet && { inputs: [sheet], read: (reading) => readOffset(reading, 'both') };
}

/** A circle swept along a wire, or along each connected chain of a wire. */
function rod(object: DocumentObject): Idiom | undefined {
  const sweeps = object.type === 'Part::MultiFuse' ? objectsAt(object, 'Shapes') : [object];
  const [path, section] = [sweeps[0]?.link('Spine'), sweeps[0]?.link('Sections')?.object];
  const isRound = (sweep: DocumentObject) =>
    sweep.type === 'Part::Sweep' &&
    sweep.link('Spine')?.object === path?.object &&
    String(objectsAt(sweep, 'Sections').map(({ type }) => type)) === 'Part::Circle';
  if (!path || !section || !sweeps.every(isRound)) return undefined;
  const read = (reading: Reading) => {
    const { builder } = reading;
    const isSketch = path.object.type === SKETCH;
    const body = isSketch
      ? builder.add('wire', `Path of ${object.label}`, { sketch: sketchOf(reading, path) })
      : reading.body;
    builder.add('rod', sweeps[0]!.label, { body, radius: reading.size('Radius', 'length', section) });
  };
  return { inputs: [path.object], read };
}

/** Solids that are taken out of a shape, shelled or drafted in separate bodies, and joined again. */
function dressedUpSolids(object: DocumentObject): Idiom | undefined {
  const pieces = object.type === 'Part::Compound' ? objectsAt(object, 'Links') : [];
  const bodies = pieces.filter(({ type }) => type === BODY);
  const filters = pieces.map((piece) => piece.link('BaseFeature')?.object ?? piece);
  const whole = filters[0]?.link('Base')?.object;
  const isOfWhole = (filter: DocumentObject) => isFilter(filter) && filter.link('Base')?.object === whole;
  if (!whole || bodies.length === 0 || !filters.every(isOfWhole)) return undefined;
  const read = (reading: Reading) => {
    for (const tip of bodies.map(coreOf)) {
      const readTip = ofBoolean(tip)?.read ?? (tip.type === 'PartDesign::Draft' ? readDraft : readThickness);
      readTip(reading.of(tip));
    }
  };
  return { inputs: [whole], read };
}

export const idiomOf = (object: DocumentObject): Idiom | undefined =>
  rod(object) ?? ofBoolean(object) ?? twoSidedThickening(object) ?? dressedUpSolids(object);
