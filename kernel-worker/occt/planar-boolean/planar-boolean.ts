/**
 * Bosses, pockets and holes without a boolean. A tool that meets the body only within flat faces intersects nothing:
 * each of those faces gains a loop, and the tool's other faces join the shell as they are. The result is what the
 * boolean would give, and its volume, areas and soundness follow from those of its parts.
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
import { plugOf, type Plug } from './plug.ts';
import { seatOf } from './seat.ts';

type Operation = 'add' | 'cut';

const isOneSkin = (shape: Shape) =>
  shape.shellCount === 1 && shape.sheets.length + shape.wires.length === 0 && isValid(shape);

/** A boolean would merge faces that lie side by side on one surface. */
const isFitToSetIn = memoize(
  (plug: Shape) => isOneSkin(plug) && !plug.faces.some((face) => mayMerge(plug, face)),
);

function areSeparate(tools: readonly Shape[]): boolean {
  const boxes = tools.map(boundsOf);
  return boxes.every((box, index) => boxes.every((other, at) => at >= index || !boundsMeet(box, other, GAP)));
}

/** The faces of a cut look into what was taken away. */
const facing = (operation: Operation, { handle }: Face): TopoDS_Shape =>
  operation === 'add' ? handle : own(handle.Reversed());

function withLoops(host: Face, ends: readonly TopoDS_Shape[]): TopoDS_Shape {
  const face = own(host.handle.EmptyCopied());
  for (const source of [host.handle, ...ends])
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

function setIn(operation: Operation, body: Shape, plugs: readonly Plug[]): Change {
  const joints = groupBy(
    plugs.flatMap((plug) => plug.joints),
    ({ host }) => host,
  );
  const endsOn = (host: Face) => joints.get(host)!.map(({ end }) => end);
  const opened = new Map(
    [...joints.keys()].map((host) => {
      const ends = endsOn(host).map((end) => facing(operation, end));
      return [host, withLoops(host, ends)];
    }),
  );
  const walls = plugs.flatMap((plug) =>
    plug.shape.faces.filter((face) => !plug.joints.some(({ end }) => end === face)),
  );
  const shape = solidOf([
    ...body.faces.map((face) => opened.get(face) ?? face.handle),
    ...walls.map((wall) => facing(operation, wall)),
  ]);

  const heirs = new Map<Element, Element | undefined>(plugs.flatMap((plug) => [...(plug.heirs ?? [])]));
  for (const [host, handle] of opened) {
    const face = shape.find(handle) as Face;
    heirs.set(host, face);
    faceMass.learn(face, totalMass([faceMass(host), ...endsOn(host).map(faceMass).map(without)]));
    elementBounds.learn(face, elementBounds(host));
  }
  const masses = plugs.map((plug) => solidMass(plug.shape.solids[0]!));
  const changes = operation === 'add' ? masses : masses.map(without);
  solidMass.learn(shape.solids[0]!, totalMass([solidMass(body.solids[0]!), ...changes]));
  markValid(shape);
  // Holding the plugs lets the next build recall them.
  for (const plug of plugs) shape.adopt(plug.shape.retain());

  function imagesOf<E extends Element>(element: E): E[] {
    const image = shape.has(element) ? element : shape.find((heirs.get(element) ?? element).handle);
    return image ? [image as E] : [];
  }
  return { shape, imagesOf, facesFrom: () => [] };
}

/** Nothing, if any of the tools needs a real boolean. */
export function inlay(operation: Operation, body: Shape, tools: readonly Shape[]): Change | undefined {
  if (!isOneSkin(body) || !areSeparate(tools)) return undefined;
  const plugs: Plug[] = [];
  for (const tool of tools) {
    const seat = tool.solids.length === 1 ? seatOf(body, tool, operation) : undefined;
    const plug = seat && plugOf(tool, seat);
    if (!plug || !isFitToSetIn(plug.shape)) return undefined;
    plugs.push(plug);
  }
  return setIn(operation, body, plugs);
}
