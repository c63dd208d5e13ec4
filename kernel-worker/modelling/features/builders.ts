/** The builder of each type of feature. */
import type { Evaluated } from '../../../shared/history/evaluate.ts';
import type { Feature, FeatureType } from '../../../shared/history/feature.ts';
import { buildCombine, buildImported, buildMesh } from './bodies.ts';
import type { Built, Given } from './builder.ts';
import { buildExtend } from './concepts/extend.ts';
import { buildJoin } from './concepts/join.ts';
import { buildPartition } from './concepts/partition.ts';
import { buildRod } from './concepts/rod.ts';
import { buildThicken } from './concepts/thicken.ts';
import { buildSheet, buildWire } from './concepts/wire-and-sheet.ts';
import type { Context } from './context.ts';
import { buildDatumAxis, buildDatumPlane } from './datums.ts';
import { buildCircularPattern, buildLinearPattern, buildMirror, buildMove } from './patterns/copies.ts';
import { buildBlend } from './dress-up/blend.ts';
import { buildDraft } from './dress-up/draft.ts';
import { buildLift } from './dress-up/push-pull.ts';
import { buildShell } from './dress-up/shell.ts';
import { buildSketch } from './sketch.ts';
import { buildExtrude } from './solids/extrude.ts';
import { buildHelix } from './solids/helix.ts';
import { buildHole } from './solids/hole.ts';
import { buildLoft } from './solids/loft.ts';
import { buildPrimitive } from './solids/primitives.ts';
import { buildRevolve } from './solids/revolve.ts';
import { buildSweep } from './solids/sweep.ts';

type Builder<F> = (feature: F, context: Context) => Built;

const builders: { readonly [T in FeatureType]: Builder<Given<T>> } = {
  sketch: buildSketch,
  extrude: buildExtrude,
  revolve: buildRevolve,
  sweep: buildSweep,
  helix: buildHelix,
  loft: buildLoft,
  hole: buildHole,
  fillet: buildBlend,
  chamfer: buildBlend,
  shell: buildShell,
  draft: buildDraft,
  lift: buildLift,
  mirror: buildMirror,
  linearPattern: buildLinearPattern,
  circularPattern: buildCircularPattern,
  move: buildMove,
  datumPlane: buildDatumPlane,
  datumAxis: buildDatumAxis,
  box: buildPrimitive,
  cylinder: buildPrimitive,
  prism: buildPrimitive,
  pyramid: buildPrimitive,
  cone: buildPrimitive,
  sphere: buildPrimitive,
  tube: buildPrimitive,
  torus: buildPrimitive,
  combine: buildCombine,
  imported: buildImported,
  mesh: buildMesh,
  wire: buildWire,
  sheet: buildSheet,
  extend: buildExtend,
  thicken: buildThicken,
  rod: buildRod,
  join: buildJoin,
  partition: buildPartition,
};

export const buildFeature = (feature: Evaluated<Feature>, context: Context): Built =>
  (builders[feature.type] as Builder<Evaluated<Feature>>)(feature, context);
