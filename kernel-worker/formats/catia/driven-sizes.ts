/** The sizes of a feature that a formula can drive in CATIA, for writing and for reading. */
import type { Quantity } from '../../../shared/geometry/expression.ts';
import type { Feature } from '../../../shared/history/feature.ts';
import { FLAT_TIP } from '../common/commands/holes.ts';

export interface DrivenSize {
  readonly field: string;
  /** The properties of CATIA's feature that hold it. */
  readonly paths: readonly string[];
  /** CATIA's value divided by Inksolid's. */
  readonly scale: number;
}

const size = (field: string, path: string, scale = 1): DrivenSize => ({ field, paths: [path], scale });

/** CATIA's spacing has no sign; a flag says which way the row runs. */
const row = (ordinal: string, count: string, spacing: string, distance: Quantity): DrivenSize[] => [
  size(count, `${ordinal}DirectionRepartition.InstancesCount`),
  size(spacing, `${ordinal}DirectionRepartition.Spacing`, Number(distance) < 0 ? -1 : 1),
];

/** Returns the sizes of a feature. `turnedAround` means that Inksolid's main side is CATIA's second side. */
export function drivenSizes(feature: Feature, turnedAround: boolean): DrivenSize[] {
  const [main, back] = turnedAround ? ['Second', 'First'] : ['First', 'Second'];
  switch (feature.type) {
    case 'extrude':
      return [
        size('depth', `${main}Limit.Dimension`, feature.extent === 'symmetric' ? 0.5 : 1),
        ...(feature.extent === 'twoSided' ? [size('backDepth', `${back}Limit.Dimension`)] : []),
      ];
    case 'revolve':
      return [size('angle', `${main}Angle`), size('backAngle', `${back}Angle`)];
    case 'hole':
      return [
        size('depth', 'BottomLimit.Dimension'),
        size('radius', 'Diameter', 2),
        ...(Number(feature.tipAngle) < FLAT_TIP ? [size('tipAngle', 'BottomAngle')] : []),
        ...(feature.style === 'countersunk' ? [size('headAngle', 'HeadAngle')] : []),
        ...(feature.style === 'counterbored'
          ? [size('headRadius', 'HeadDiameter', 2), size('headDepth', 'HeadDepth')]
          : []),
      ];
    case 'fillet':
      return [size('radius', 'Radius')];
    case 'chamfer':
      return [{ field: 'length', paths: ['Length1', 'Length2'], scale: 1 }];
    case 'shell':
      return [size('thickness', 'InternalThickness'), size('outerThickness', 'ExternalThickness')];
    case 'draft':
      return [size('angle', 'DraftDomains.1.DraftAngle')];
    case 'lift':
      return [size('distance', 'Offset')];
    case 'datumPlane':
      return [feature.axis ? size('angle', 'Angle') : size('distance', 'Offset')];
    case 'linearPattern':
      return [
        ...row('First', 'count', 'distance', feature.distance),
        ...(feature.secondDirection
          ? row('Second', 'secondCount', 'secondDistance', feature.secondDistance)
          : []),
      ];
    case 'circularPattern':
      return [size('count', 'AngularRepartition.InstancesCount')];
    case 'move': {
      const shifts = (['x', 'y', 'z'] as const).filter((key) => feature[key] !== 0);
      const shift = shifts.length === 1 ? [size(shifts[0]!, 'HybridShape.Distance')] : [];
      return feature.angle === 0 ? shift : [size('angle', 'HybridShape.Angle')];
    }
    default:
      return [];
  }
}
