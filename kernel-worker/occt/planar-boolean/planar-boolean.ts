/**
 * Bosses, pockets and holes without a boolean. A tool that meets the body only within flat faces intersects nothing:
 * each of those faces gains a loop, and the tool's other faces join the shell as they are. The result is what the
 * boolean would give, and its volume, areas and validity follow from those of its parts.
 */
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { groupBy } from '../../../shared/collections.ts';
import { boundsMeet } from '../../../shared/geometry/bounds.ts';
import { boundsOf, elementBounds } from '../bounds.ts';
import type { Change } from '../change.ts';
import { isValid, markValid } from '../check.ts';
import { GAP } from '../clearance.ts';
import type { Element, Face } from '../elements.ts';
import { mayMerge } from '../geometry.ts';
import { oc } from '../kernel.ts';
import { faceMass, solidMass, totalMass, type Mass } from '../measure.ts';
import { memoize } from '../memoize.ts';
import { own } from '../scope.ts';
import { Shape } from '../shape.ts';
import { explore, toCompound, topologyBuilder } from '../values.ts';
import { trimmedToolOf, type TrimmedTool } from './trimmed-tool.ts';
import { contactOf } from './contact.ts';

type Operation = 'add' | 'cut';

const isOneValidShell = (shape: Shape) =>
  shape.shellCount === 1 && shape.sheets.length + shape.wires.length === 0 && isValid(shape);

/** False if faces of the tool lie side by side on one surface, since a boolean would merge them. */
const needsNoMerging = memoize(
  (trimmed: Shape) => isOneValidShell(trimmed) && !trimmed.faces.some((face) => mayMerge(trimmed, face)),
);

function areSeparate(tools: readonly Shape[]): boolean {
  const boxes = tools.map(boundsOf);
  return boxes.every((box, index) => boxes.every((other, at) => at >= index || !boundsMeet(box, other, GAP)));
}

/** The faces of a cut are reversed, so that their normals point out of the material. */
const facing = (operation: Operation, { handle }: Face): TopoDS_Shape =>
  operation === 'add' ? handle : own(handle.Reversed());

function withLoops(contactFace: Face, ends: readonly TopoDS_Shape[]): TopoDS_Shape {
  const face = own(contactFace.handle.EmptyCopied());
  for (const source of [contactFace.handle, ...ends])
    for (const loop of explore(source, 'WIRE')) topologyBuilder().Add(face, loop);
  return face;
}

function solidOf(faces: readonly TopoDS_Shape[]): Shape {
  const [shell, solid] = [own(new oc.TopoDS_Shell()), own(new oc.TopoDS_Solid())];
  topologyBuilder().MakeShell(shell);
  for (const face of faces) topologyBuilder().Add(shell, face);
  shell.Closed(true);
  topologyBuilder().MakeSolid(solid);
  topologyBuilder().Add(solid, shell);
  return Shape.of(toCompound([{ handle: solid }]));
}

const without = ({ size, center }: Mass): Mass => ({ size: -size, center });

function assemble(operation: Operation, body: Shape, trimmedTools: readonly TrimmedTool[]): Change {
  const joints = groupBy(
    trimmedTools.flatMap((trimmed) => trimmed.joints),
    ({ contactFace }) => contactFace,
  );
  const endsOn = (contactFace: Face) => joints.get(contactFace)!.map(({ end }) => end);
  const opened = new Map(
    [...joints.keys()].map((contactFace) => {
      const ends = endsOn(contactFace).map((end) => facing(operation, end));
      return [contactFace, withLoops(contactFace, ends)];
    }),
  );
  const walls = trimmedTools.flatMap((trimmed) =>
    trimmed.shape.faces.filter((face) => !trimmed.joints.some(({ end }) => end === face)),
  );
  const shape = solidOf([
    ...body.faces.map((face) => opened.get(face) ?? face.handle),
    ...walls.map((wall) => facing(operation, wall)),
  ]);

  const images = new Map<Element, Element | undefined>(
    trimmedTools.flatMap((trimmed) => [...(trimmed.images ?? [])]),
  );
  for (const [contactFace, handle] of opened) {
    const face = shape.find(handle) as Face;
    images.set(contactFace, face);
    faceMass.learn(
      face,
      totalMass([faceMass(contactFace), ...endsOn(contactFace).map(faceMass).map(without)]),
    );
    elementBounds.learn(face, elementBounds(contactFace));
  }
  const masses = trimmedTools.map((trimmed) => solidMass(trimmed.shape.solids[0]!));
  const changes = operation === 'add' ? masses : masses.map(without);
  solidMass.learn(shape.solids[0]!, totalMass([solidMass(body.solids[0]!), ...changes]));
  markValid(shape);
  // The trimmed tools are kept alive so that the next build can reuse them.
  for (const trimmed of trimmedTools) shape.adopt(trimmed.shape.retain());

  function imagesOf<E extends Element>(element: E): E[] {
    const image = shape.has(element) ? element : shape.find((images.get(element) ?? element).handle);
    return image ? [image as E] : [];
  }
  return { shape, imagesOf, facesFrom: () => [] };
}

/** Returns undefined if any of the tools needs the kernel's general boolean. */
export function planarBoolean(
  operation: Operation,
  body: Shape,
  tools: readonly Shape[],
): Change | undefined {
  if (!isOneValidShell(body) || !areSeparate(tools)) return undefined;
  const trimmedTools: TrimmedTool[] = [];
  for (const tool of tools) {
    const contact = tool.solids.length === 1 ? contactOf(body, tool, operation) : undefined;
    const trimmed = contact && trimmedToolOf(tool, contact);
    if (!trimmed || !needsNoMerging(trimmed.shape)) return undefined;
    trimmedTools.push(trimmed);
  }
  return assemble(operation, body, trimmedTools);
}
