/** Fills the pick fields of a new feature from the selection, or else with the most likely choice. */
import { unique } from '../../shared/collections.ts';
import { findRegions } from '../../shared/geometry/regions/find.ts';
import { fieldsOf, type FeatureType } from '../../shared/history/feature.ts';
import type { AxisRef, EdgeRef, FaceRef } from '../../shared/history/references.ts';
import { turningAxis } from '../../shared/sketching/turning-axis.ts';
import { indexOf } from '../room/model-index.ts';
import type { ShownSketch } from '../room/sketches.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { edgeRefOf, type Fields, type PickField } from './picks.ts';
import { referenceTo, type Reference } from './references.ts';

/** The sketches that the user may mean, most likely first. */
function likelySketches({ selection, sketches, model }: Workspace): ShownSketch[] {
  const selected = selection.items.value.map(
    (item) => referenceTo(item, 'sketch', model.value, sketches) as string | undefined,
  );
  const shown = sketches.shown.value.map(({ feature }) => feature.id).reverse();
  return unique([...selected, sketches.active.value, ...shown]).flatMap((id) => sketches.get(id) ?? []);
}

/** The selected edges, and the edges of the selected faces. */
function selectedEdges({ selection, model }: Workspace): EdgeRef[] {
  const index = indexOf(model.value);
  const around = selection
    .ofKind('face')
    .flatMap((face) => index.edgesAround(face.name).map((edge) => edgeRefOf(index.bodyOf(face)!, edge)));
  return [...selection.ofKind('edge'), ...around];
}

export class PickGuesses {
  readonly profile: ShownSketch | undefined;
  private readonly sketches: readonly ShownSketch[];

  constructor(
    private readonly workspace: Workspace,
    private readonly type: FeatureType,
  ) {
    this.sketches = likelySketches(workspace);
    const needsRegion = fieldsOf(type).has('regions');
    this.profile = this.sketches.find(({ curves }) => !needsRegion || findRegions(curves).length > 0);
  }

  /** `earlier` holds the fields that come before this one. */
  references(key: string, field: PickField, isRequired: boolean, earlier: Fields): Reference[] {
    const { selection, model, sketches, plane } = this.workspace;
    const selected = unique(
      selection.items.value.flatMap((item) => referenceTo(item, field.of, model.value, sketches) ?? []),
    );
    switch (field.of) {
      case 'sketch':
        return this.sketchesFor(key, selected);
      case 'region':
        return selection
          .ofKind('region')
          .flatMap(({ sketch, ref }) => (sketch === this.profile?.feature.id ? [ref] : []));
      case 'edge':
        return selectedEdges(this.workspace);
      case 'body':
        return this.bodiesFor(field, isRequired, selected, earlier);
      case 'plane':
        if (key === 'support' || key === 'base') return [selected[0] ?? plane.current.value.support];
        if (this.type === 'draft') return [{ kind: 'origin', plane: 'XY' }];
        if (this.type === 'mirror')
          return [selected.find((ref) => !(ref as FaceRef).name) ?? { kind: 'origin', plane: 'YZ' }];
        return this.type === 'partition' ? selected.slice(0, 1) : [];
      case 'axis':
        if (key === 'along') return selected;
        return isRequired ? [this.axis(selected)] : [];
      default:
        return selected;
    }
  }

  private sketchesFor(key: string, selected: Reference[]): Reference[] {
    const ids = this.sketches.map(({ feature }) => feature.id);
    if (key === 'sections')
      return selected.length > 1
        ? selected
        : this.workspace.sketches.shown.value.map(({ feature }) => feature.id);
    if (key === 'path') return ids.filter((id) => id !== this.profile?.feature.id).slice(0, 1);
    return this.profile ? [this.profile.feature.id] : [];
  }

  private bodiesFor(
    field: PickField,
    isRequired: boolean,
    selected: Reference[],
    earlier: Fields,
  ): Reference[] {
    const kind = { thicken: 'sheet', rod: 'wire', combine: 'solid' }[this.type as string];
    const all = this.workspace.model.value.bodies
      .filter((body) => (kind ? body.kind === kind : body.kind !== 'mesh'))
      .map(({ id }) => id);
    if (field.many)
      return (selected.length > 1 || this.type === 'partition' ? selected : all).filter(
        (id) => id !== earlier.body,
      );
    return (isRequired ? [...selected, ...all] : selected).slice(0, 1);
  }

  private axis(selected: Reference[]): Reference {
    // Only `extend` takes a selected face as its direction. For a pattern, a selected face tells which feature to copy.
    const named = selected.find((ref) => ((ref as AxisRef).kind === 'face') === (this.type === 'extend'));
    if (named) return named;
    if (fieldsOf(this.type).has('sketch') && this.profile) {
      const isFirstSolid = this.type === 'revolve' && this.workspace.model.value.bodies.length === 0;
      const curve = turningAxis(this.profile.curves, isFirstSolid ? 'sides' : 'axes');
      return { kind: 'curve', sketch: this.profile.feature.id, curve };
    }
    return { kind: 'origin', axis: this.type === 'linearPattern' ? 'X' : 'Z' };
  }
}
