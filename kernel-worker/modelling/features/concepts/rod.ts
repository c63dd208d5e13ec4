/** Turns a wire body into round rods, mitred at its corners and united where it branches. */
import { sortedBy } from '../../../../shared/collections.ts';
import { uprightFrame } from '../../../../shared/geometry/frame.ts';
import { allOk, fail, ok, type Result } from '../../../../shared/result.ts';
import { originsAt } from '../../naming/catalogue.ts';
import { walkEdges, type EdgeRun } from '../../naming/edge-runs.ts';
import { called, nameShape, type NamedShape } from '../../naming/named-shape.ts';
import { derive } from '../../naming/origins.ts';
import type { Edge, Face, Vertex } from '../../../occt/elements.ts';
import { tangentAlong } from '../../../occt/geometry.ts';
import { pathAlong, pipeAlong } from '../../../occt/pipes.ts';
import { wiresOf } from '../../../occt/profiles.ts';
import { kindOf, reshaped, type Built, type Given } from '../builder.ts';
import type { Context } from '../context.ts';
import { circlePiece } from '../solids/outlines.ts';
import { united } from '../tools.ts';

/** The stretches of a wire between its ends and forks. */
function strandsOf({ shape, marks }: NamedShape): EdgeRun[] {
  const onward = (edge: Edge, vertex: Vertex) => {
    const meeting = shape.edgesAt(vertex);
    return meeting.length === 2 ? (meeting.find((other) => other !== edge) ?? edge) : undefined;
  };
  return walkEdges(
    sortedBy(shape.wires, (edge) => String(marks.get(edge))),
    onward,
  );
}

function rodAlong(
  { id, radius }: Given<'rod'>,
  wire: NamedShape,
  { steps, ends }: EdgeRun,
): Result<NamedShape> {
  const { origin, direction } = tangentAlong(steps[0]!.edge, steps[0]!.forward ? 0 : 1);
  const section = wiresOf([[circlePiece('side', [0, 0], radius)]], {
    ...uprightFrame({ origin, normal: direction }),
    origin,
  });
  if (!section.ok) return section;
  const pipe = pipeAlong(pathAlong(steps), section.value.shape);
  if (!pipe.ok)
    return fail('The rod is too thick for a bend or a short stretch of the wire. Try a smaller radius.');
  const cap = (faces: readonly Face[], end?: Vertex) =>
    end ? called(faces, derive(id, 'cap', ...originsAt(wire, 'vertex', end))) : [];
  return ok(
    nameShape(id, pipe.value.shape, [
      ...steps.flatMap(({ edge }) =>
        called(pipe.value.facesAlong(edge), derive(id, 'side', wire.marks.get(edge)!)),
      ),
      ...cap(pipe.value.start, ends[0]),
      ...cap(pipe.value.end, ends[1]),
    ]),
  );
}

export function buildRod(rod: Given<'rod'>, context: Context): Built {
  const body = context.body(rod.body);
  if (!body.ok) return body;
  if (kindOf(body.value) !== 'wire')
    return fail('Only a wire can become a rod. Pick a wire body that is not joined to anything.');
  const rods = allOk(strandsOf(body.value).map((strand) => rodAlong(rod, body.value, strand)));
  const solid = rods.ok ? united(rod.id, rods.value) : rods;
  return solid.ok ? ok({ bodies: [reshaped(body.value, solid.value)] }) : solid;
}
