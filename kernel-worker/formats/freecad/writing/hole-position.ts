/** Dimensions the centre of a hole's sketch from the model, so that it follows its point or its edges in FreeCAD too. */
import { uprightFrame, yAxisOf } from '../../../../shared/geometry/frame.ts';
import * as v3 from '../../../../shared/geometry/vec3.ts';
import type { FeatureOf } from '../../../../shared/history/feature.ts';
import { nameBetween } from '../../../../shared/history/names.ts';
import { isParallel } from '../../../modelling/features/placement.ts';
import type { FeatureTrace, PickedElement } from '../../../modelling/regeneration/trace.ts';
import { pickLink } from './links.ts';
import { number, text, type Code } from './python.ts';
import { times, type Size } from './size.ts';
import type { Step } from './step.ts';

/** A horizontal or vertical dimension. These are signed, whereas the Sketcher's distance to a line can change side. */
interface Dimension {
  readonly kind: 'DistanceX' | 'DistanceY';
  readonly from: PickedElement;
  readonly size: Size;
}

const SIZE_KEYS = { point: ['offsetX', 'offsetY'], edges: ['firstDistance', 'secondDistance'] } as const;

/** The Sketcher takes a centre only from an edge, so a round face is replaced by its edge on the hole's face. */
function anchorOf(step: Step<'hole'>, { picks, placement }: FeatureTrace): PickedElement | undefined {
  const [anchor] = picks.anchor ?? [];
  if (!anchor || anchor.kind === 'vertex') return anchor;
  const rim = { kind: 'edge', name: nameBetween(anchor.name, picks.face![0]!.name) } as const;
  const [edge] = anchor.kind === 'edge' ? [anchor] : step.regeneration.before(step.feature.id).resolve(rim);
  const isCentred = anchor.kind === 'edge' || anchor.surface?.kind !== 'plane';
  return isCentred && edge?.curve?.kind === 'circle' && isParallel(edge.curve.normal, placement!.normal)
    ? edge
    : undefined;
}

/** Undefined for a sketch point, the middle of a flat face, and edges that are slanted in the sketch. */
function dimensionsOf(step: Step<'hole'>): Dimension[] | undefined {
  const modelled = step.traceOf(step.feature.id);
  const { placement, picks } = modelled;
  if (!placement) return undefined;
  const frame = uprightFrame(placement);
  const anchor = anchorOf(step, modelled);
  const sources =
    placement.from === 'point' ? [anchor, anchor] : [picks.firstEdge?.[0], picks.secondEdge?.[0]];
  const dimensions = placement.baselines.map(({ direction }, index): Dimension | undefined => {
    const [from, key] = [sources[index], SIZE_KEYS[placement.from][index]!];
    const axis = [frame.x, yAxisOf(frame)].find((each) => isParallel(each, direction));
    if (!from || !axis) return undefined;
    const quantity = (modelled.stored as FeatureOf<'hole'>)[key] ?? 0;
    const value = v3.dot(v3.sub(placement.origin, placement.baselines[index]!.origin), direction);
    const size = times(step.formulas.size(quantity, value, 'length'), Math.sign(v3.dot(axis, direction)));
    return { kind: axis === frame.x ? 'DistanceX' : 'DistanceY', from, size };
  });
  return dimensions.every((each) => each !== undefined) ? dimensions : undefined;
}

/** Does nothing if FreeCAD cannot hold the hole's position. */
export function tieCentre(step: Step<'hole'>, home: Code, sketch: Code, circle: Code): void {
  const dimensions = dimensionsOf(step);
  if (!dimensions) return;
  const externals = new Map<PickedElement, Code>();
  for (const { kind, from, size } of dimensions) {
    if (!externals.has(from))
      externals.set(from, step.script.define('external', 'external', [sketch, pickLink(step, home, from)]));
    const point = from.curve?.kind === 'circle' ? 'CENTER' : 'START';
    step.script.run('dimension', [sketch, text(kind), externals.get(from)!, point, circle, 'CENTER'], {
      value: number(size.value),
      formula: size.formula && text(size.formula),
    });
  }
  step.tiedHoles.add(step.feature.id);
}
