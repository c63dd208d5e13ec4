/** Fillets and chamfers: OpenCascade's own where that gives the right result, and otherwise built with booleans. */
import type { BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet } from 'replicad-opencascadejs';
import { unique } from '../../shared/collections.ts';
import { fail, ok } from '../../shared/result.ts';
import { failAt, NOT_BLENDED, type Blended, type BlendForm } from './blending/blend.ts';
import { blendByBoolean } from './blending/boolean-blend.ts';
import { crossingsOf, hasPlausibleSize, hidesGap } from './blending/plausibility.ts';
import { findMeetings } from './blending/room.ts';
import { sectionOf, type Section } from './blending/section.ts';
import { blendInStages, byConnection, byConvexity } from './blending/stages.ts';
import { changeBy } from './change.ts';
import { isValid } from './check.ts';
import type { Edge } from './elements.ts';
import { attempt, oc } from './kernel.ts';
import { own } from './scope.ts';
import type { Shape } from './shape.ts';

interface Job {
  readonly shape: Shape;
  readonly form: BlendForm;
  /** The picked edges, and those that run on smoothly from them. */
  readonly edges: readonly Edge[];
  /** For the edges along which the section is constant. */
  readonly sections: ReadonlyMap<Edge, Section>;
}

type Builder = BRepFilletAPI_MakeFillet | BRepFilletAPI_MakeChamfer;

function chainedEdges(builder: Builder, shape: Shape): Edge[] {
  const edges: Edge[] = [];
  for (let contour = 1; contour <= builder.NbContours(); contour++) {
    for (let index = 1; index <= builder.NbEdges(contour); index++) {
      const edge = shape.find(own(builder.Edge(contour, index)));
      if (edge) edges.push(edge as Edge);
    }
  }
  return unique(edges);
}

function blendByKernel(builder: Builder, { shape, form, edges, sections }: Job): Blended {
  builder.Build();
  if (!builder.IsDone()) return fail(NOT_BLENDED);
  const blend = { ...changeBy(builder), edges };
  const isPlausible =
    blend.shape.solids.length === shape.solids.length &&
    (isValid(blend.shape) || !isValid(shape)) &&
    hasPlausibleSize(shape, blend, form, sections) &&
    !hidesGap(shape, blend, form);
  if (!isPlausible) return fail(NOT_BLENDED);
  const places = crossingsOf(blend, sections);
  return places.length > 0 ? { ...fail(NOT_BLENDED), places } : ok(blend);
}

function blendByFallback({ shape, form, edges, sections }: Job): Blended {
  const varying = edges.filter((edge) => !sections.has(edge));
  const orders = varying.length > 0 ? byConnection(edges, varying) : byConvexity(shape, edges);
  if (orders.length === 0)
    return varying.length > 0 ? failAt(varying) : blendByBoolean(shape, form, [...sections.values()]);
  let staged: Blended = fail(NOT_BLENDED);
  for (const stages of orders)
    if (!staged.ok) staged = blendInStages(shape, stages, (part, some) => blendEdges(form, part, some));
  return staged;
}

/** The last argument leaves out one of the two ways: the fallback is the slower, and each can be checked against the other. */
export function blendEdges(
  form: BlendForm,
  shape: Shape,
  picked: readonly Edge[],
  { kernel = true, fallback = true } = {},
): Blended {
  return attempt(NOT_BLENDED, (): Blended => {
    const builder = own(
      form.type === 'fillet'
        ? new oc.BRepFilletAPI_MakeFillet(shape.handle, 'ChFi3d_Rational')
        : new oc.BRepFilletAPI_MakeChamfer(shape.handle),
    );
    for (const edge of picked) builder.Add(form.size, edge.handle);
    const edges = chainedEdges(builder, shape);
    const rejected = picked.filter((edge) => !edges.includes(edge));
    if (rejected.length > 0) return failAt(rejected);
    const sections = edges.flatMap((edge) => sectionOf(shape, edge, form) ?? []);
    const job = { shape, form, edges, sections: new Map(sections.map((section) => [section.edge, section])) };

    // OpenCascade cannot remove a face, and can crash when blends meet, so it is not asked to.
    const meetings = findMeetings(sections);
    const overlapping = meetings.filter(({ overlaps }) => overlaps).flatMap((meeting) => meeting.edges);
    if (overlapping.length > 0) return failAt(unique(overlapping));
    const direct: Blended =
      kernel && meetings.length === 0
        ? attempt(NOT_BLENDED, () => blendByKernel(builder, job))
        : fail(NOT_BLENDED);
    if (direct.ok || !fallback) return direct;
    const built = blendByFallback(job);
    return built.ok || !direct.places ? built : direct;
  });
}
