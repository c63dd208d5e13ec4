/** The commands that constrain and dimension whatever is selected in the sketch in hand. */
import { computed } from '@preact/signals-core';
import { Diameter, MoveHorizontal, MoveVertical, Radius, RulerDimensionLine, TriangleRight } from 'lucide';
import { filterValues } from '../../shared/collections.ts';
import type { Operand } from '../../shared/history/features/sketch.ts';
import { withConstraints, withCurves } from '../../shared/sketching/constrain.ts';
import { isDimension, type Curves, type Dimension } from '../../shared/history/sketch-operands.ts';
import { isStated, relationsFor, sizesFor, type Relation } from '../../shared/sketching/offers.ts';
import { toggleConstruction } from '../../shared/sketching/shapes.ts';
import { constraintLabels } from '../../shared/sketching/wording.ts';
import type { Icon } from '../ui/icon.ts';
import type { Command } from '../workspace/commands.ts';
import type { SketchEditor } from './editor.ts';
import { relationIcons, toolIcons } from './icons.ts';
import type { SizeEntry } from './size-entry.ts';
import { withLandmarks } from './working-sketch.ts';

const sizeIcons: Readonly<Record<Dimension['kind'], Icon>> = {
  length: RulerDimensionLine,
  distance: RulerDimensionLine,
  distanceX: MoveHorizontal,
  distanceY: MoveVertical,
  diameter: Diameter,
  radius: Radius,
  angle: TriangleRight,
};

/** The selection as operands. An edge or corner of the model counts if it lies in the sketch's plane. */
function selectedOperands(editor: SketchEditor) {
  const working = editor.inHand.value;
  const items = editor.workspace.selection.items.value;
  if (!working || !items.some(({ kind }) => kind === 'curve')) return undefined;
  const { curves } = items.some((item) => 'name' in item)
    ? withLandmarks(editor.workspace, working)
    : working.figure;
  const operands = items.flatMap((item): Operand[] => {
    if (item.kind === 'curve') {
      return item.sketch === working.feature.id
        ? [{ curve: item.curve, ...(item.point && { point: item.point }) }]
        : [];
    }
    const curve = 'name' in item && Object.keys(curves).find((id) => curves[id]?.source?.name === item.name);
    return curve ? [{ curve }] : [];
  });
  if (operands.length < items.length) return undefined;
  const landmarks: Curves = filterValues(
    curves,
    (_, id) => !(id in working.figure.curves) && operands.some(({ curve }) => curve === id),
  );
  return { working, operands, curves, landmarks };
}

/** Opens the size of the selection for typing: the one that is stored, or else a new one. */
export function dimensionSelection(
  editor: SketchEditor,
  entry: SizeEntry,
  kind?: Dimension['kind'],
): boolean {
  const picks = selectedOperands(editor);
  const size = picks && sizesFor(picks.curves, picks.operands).find((each) => !kind || each.kind === kind);
  if (!picks || !size) return false;
  const [id, stored] =
    Object.entries(picks.working.figure.constraints).find(([, each]) => isStated(size, [each])) ?? [];
  entry.begin(stored && isDimension(stored) ? stored : size, { id, landmarks: picks.landmarks });
  return true;
}

export function addRelationCommands(editor: SketchEditor, entry: SizeEntry): void {
  const { commands, selection } = editor.workspace;
  const picks = computed(() => selectedOperands(editor));
  const relations = computed(() => {
    const { working, curves, operands } = picks.value ?? {};
    const stated = Object.values(working?.figure.constraints ?? {});
    return curves && operands ? relationsFor(curves, operands).filter((each) => !isStated(each, stated)) : [];
  });
  const sizes = computed(() => (picks.value ? sizesFor(picks.value.curves, picks.value.operands) : []));
  const offered = { place: 'context', edits: true } as const;

  const relate = (kind: Relation['kind']): Command => ({
    id: `constrain-${kind}`,
    label: constraintLabels[kind],
    icon: relationIcons[kind],
    ...offered,
    enabled: () => relations.value.some((each) => each.kind === kind),
    run() {
      const { working, landmarks } = picks.peek()!;
      const added = relations.peek().filter((each) => each.kind === kind);
      selection.clear();
      editor.change(working.feature.id, (figure) => withConstraints(withCurves(figure, landmarks), added));
    },
  });
  const size = (kind: Dimension['kind']): Command => ({
    id: `dimension-${kind}`,
    label: constraintLabels[kind],
    icon: sizeIcons[kind],
    ...offered,
    enabled: () => sizes.value.some((each) => each.kind === kind),
    run: () => dimensionSelection(editor, entry, kind),
  });
  const wholeCurves = () => picks.value?.operands.flatMap(({ curve, point }) => (point ? [] : [curve])) ?? [];
  commands.add(
    ...(Object.keys(sizeIcons) as Dimension['kind'][]).map(size),
    ...(Object.keys(relationIcons) as Relation['kind'][]).map(relate),
    {
      id: 'toggle-construction',
      label: 'Construction',
      icon: toolIcons.construction,
      key: 'q',
      ...offered,
      enabled: () => wholeCurves().some((id) => picks.value?.curves[id] && !picks.value.curves[id].source),
      run() {
        const ids = wholeCurves();
        editor.change(picks.peek()!.working.feature.id, (figure) => toggleConstruction(figure, ids));
      },
    },
  );
}
