/** Fills a pick field from presses on the canvas, and shows what the panel's feature has picked. */
import { batch, computed, effect, untracked } from '@preact/signals-core';
import { leastBy } from '../../shared/collections.ts';
import { project } from '../../shared/geometry/camera.ts';
import { toWorld } from '../../shared/geometry/frame.ts';
import * as v2 from '../../shared/geometry/vec2.ts';
import type { Vec2 } from '../../shared/geometry/vec2.ts';
import { featureTypes, fieldsOf } from '../../shared/history/feature.ts';
import type { PickTarget } from '../../shared/history/fields.ts';
import type { FeatureId } from '../../shared/history/ids.ts';
import { pointsOf } from '../../shared/history/sketch-operands.ts';
import { indexOf } from '../room/model-index.ts';
import type { Selectable } from '../room/selection.ts';
import { highlight, TINTS } from '../scene/highlights.ts';
import { shapesOf } from '../scene/shapes.ts';
import { palette } from '../ui/theme.ts';
import { tapOrOrbit } from '../viewport/tap-or-orbit.ts';
import { candidatesAt } from '../workspace/picker.ts';
import type { Tool } from '../workspace/tools.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FeatureEditor, Subject } from './feature-editor.ts';
import { toggled, toggledRegion, type PickField } from './picks.ts';
import { positionAfterPick, sketchPointsOf, supportKeyOf } from './placement.ts';
import { entriesOf, referenceTo, selectableOf, type Reference } from './references.ts';

const WANTED: Readonly<Record<PickTarget, string>> = {
  sketch: 'a sketch',
  region: 'a shaded region',
  face: 'a face',
  edge: 'an edge',
  element: 'a vertex, an edge or a face',
  point: 'a round edge or face for its centre, a corner, or a sketch point',
  plane: 'a flat face or a plane',
  axis: 'a line, an edge, a round face or an axis',
  body: 'a body',
  feature: 'a face of the feature',
};

function pickField({ subject, picking }: FeatureEditor, key = picking.value): PickField | undefined {
  const field = subject.value && key ? fieldsOf(subject.value.type).get(key) : undefined;
  return field?.control === 'pick' ? field : undefined;
}

/** Puts a reference into a field, and moves on to the next that is empty. */
export function fill(workspace: Workspace, editor: FeatureEditor, key: string, ref: Reference): void {
  const [subject, field] = [editor.subject.peek(), pickField(editor, key)];
  if (!subject || !field) return;
  const changesSketch = key === 'sketch' && 'regions' in subject.fields && subject.fields.sketch !== ref;
  batch(() => {
    editor.set({
      [key]: toggled(field, subject.fields[key], ref),
      ...positionAfterPick(subject, key, ref, workspace),
      ...(changesSketch && { regions: {} }),
    });
    if (!field.many) editor.pickNext();
  });
}

/** An edge that a position is measured from must be straight. */
const wantsStraightEdge = ({ of, when }: PickField): boolean => of === 'edge' && when?.position !== undefined;

function referenceFor(
  item: Selectable,
  field: PickField,
  { feed, sketches }: Workspace,
): Reference | undefined {
  const model = feed.undrafted.peek();
  if (field.curved && item.kind === 'face') return item;
  const isCurvedEdge = item.kind === 'edge' && indexOf(model).edges.get(item.name)?.curve.kind !== 'line';
  return isCurvedEdge && wantsStraightEdge(field) ? undefined : referenceTo(item, field.of, model, sketches);
}

/** Where a point is wanted, a press on a line or a spline means its nearer end. */
function withNearerEnd(item: Selectable, pixel: Vec2, { sketches, viewport }: Workspace): Selectable {
  if (item.kind !== 'curve') return item;
  const sketch = sketches.get(item.sketch);
  const curve = sketch?.curves[item.curve];
  if (!sketch || !curve || 'center' in curve) return item;
  const end = leastBy(pointsOf(item.curve, curve), ({ at }) =>
    v2.distance(pixel, project(viewport.camera.peek(), toWorld(sketch.frame, at))),
  );
  return { ...item, ...end?.operand };
}

/** Offers an item to the field being picked, from the canvas or from a list. Returns whether the field took it. */
export function offer(workspace: Workspace, editor: FeatureEditor, item: Selectable): boolean {
  const [subject, key, field] = [editor.subject.peek(), editor.picking.peek(), pickField(editor)];
  const ref = field && referenceFor(item, field, workspace);
  if (!subject || !key || !ref) return false;
  if (item.kind === 'region' && field.of === 'region')
    editor.set(toggledRegion(subject.fields, item, workspace.sketches));
  else fill(workspace, editor, key, ref);
  return true;
}

function hintFor(field: PickField, { sketches }: Workspace, { subject, picking }: FeatureEditor): string {
  const { label, of, many } = field;
  if (subject.value && picking.value === supportKeyOf(subject.value.type))
    return `Tap a flat face to place the ${featureTypes[subject.value.type].label.toLowerCase()}. It snaps to centres and sketch points`;
  if (wantsStraightEdge(field)) return `${label}: pick a straight edge to measure from`;
  if (of === 'sketch' && sketches.shown.value.length === 0)
    return 'This needs a sketch. Draw a shape first, or pick one in the history';
  return `${label}: pick ${WANTED[of]}${many ? ', or pick it again to remove it' : ''}`;
}

function toolFor(workspace: Workspace, editor: FeatureEditor, field: PickField): Tool {
  const { feed, selection, viewport, hidden } = workspace;
  const usableAt = (pixel: Vec2) => {
    const model = feed.undrafted.peek();
    for (const candidate of candidatesAt(
      workspace,
      pixel,
      model.bodies.filter(({ id }) => !hidden.peek().has(id)),
    )) {
      if (!candidate) continue;
      const item = field.of === 'point' ? withNearerEnd(candidate, pixel, workspace) : candidate;
      const ref = referenceFor(item, field, workspace);
      if (ref) return { item, shown: field.of === 'region' ? item : selectableOf(ref, field.of) };
    }
    return undefined;
  };
  const tap = ({ at }: { at: Vec2 }) => {
    const usable = usableAt(at);
    if (usable) offer(workspace, editor, usable.item);
  };
  return {
    id: 'pick',
    label: 'Pick',
    edits: true,
    hint: () => hintFor(field, workspace, editor),
    down: (start) => tapOrOrbit(viewport, start, tap),
    hover: (input) => selection.hover(input && usableAt(input.at)?.shown),
  };
}

function pickedIn({ type, fields }: Subject, key: string): Selectable[] {
  const field = fieldsOf(type).get(key);
  if (field?.control !== 'pick') return [];
  return entriesOf(fields[key], field.many).flatMap(
    ([, ref]) => selectableOf(ref, field.of, fields.sketch as FeatureId | undefined) ?? [],
  );
}

export function followPicking(workspace: Workspace, editor: FeatureEditor): void {
  const { tools, sketches, document, viewport, feed } = workspace;
  const field = computed(() => pickField(editor));
  const isNew = computed(() => editor.subject.value?.isNew);
  // While a new feature waits to be added, strokes would land on a preview, so a drag only orbits the view.
  const idle: Tool = {
    id: 'preview',
    label: 'Preview',
    down: (start) => tapOrOrbit(viewport, start, () => undefined),
  };
  let own: Tool | undefined;
  effect(() => {
    const tool = field.value ? toolFor(workspace, editor, field.value) : isNew.value ? idle : undefined;
    untracked(() => {
      const hadCanvas = own !== undefined && tools.active.value === own;
      own = tool;
      if (tool) tools.use(tool);
      else if (hadCanvas) tools.reset();
    });
  });
  tools.active.subscribe((active) => own && active !== own && editor.close());

  effect(() => {
    const wantsSketch = field.value && ['sketch', 'region', 'axis'].includes(field.value.of);
    const profile = wantsSketch && (editor.subject.value?.fields.sketch as FeatureId | undefined);
    sketches.revealed.value = profile && document.feature(profile) ? [profile] : [];
  });
  highlight(viewport, TINTS.selected, () => {
    const [subject, key] = [editor.subject.value, editor.picking.value];
    const picked = subject && key ? pickedIn(subject, key) : [];
    const isPlacing = subject && key && (key === supportKeyOf(subject.type) || field.value?.of === 'point');
    const shapes = [
      ...picked.map((item) => shapesOf(item, feed.undrafted.value, sketches)),
      { dots: isPlacing ? sketchPointsOf(workspace).map(({ at }) => at) : [] },
    ];
    return shapes.map((shape) => ({ ...shape, color: palette.value.highlight }));
  });
}
