/** The print settings that a user may choose. Each schema also accepts text, from a query or a command line. */
import * as z from 'zod';
import * as v3 from '../geometry/vec3.ts';
import type { Vec3 } from '../geometry/vec3.ts';
import { roundToDecimals } from '../numbers.ts';

export const namedDirections: Readonly<Record<string, Vec3>> = {
  '+z': v3.Z,
  '-z': v3.negate(v3.Z),
  '+x': v3.X,
  '-x': v3.negate(v3.X),
  '+y': v3.Y,
  '-y': v3.negate(v3.Y),
};

const DIRECTION_DECIMALS = 7;

/** Writes a direction as the `up` setting reads it: a name such as `+z`, or three numbers separated by commas. */
export const directionText = (direction: Vec3): string =>
  Object.entries(namedDirections).find(
    ([, named]) => v3.distance(named, direction) < 10 ** -DIRECTION_DECIMALS,
  )?.[0] ?? direction.map((value) => roundToDecimals(value, DIRECTION_DECIMALS)).join(',');

function parseDirection(text: string): Vec3 | undefined {
  const name = text.trim().toLowerCase();
  const named = Object.entries(namedDirections).find(([key]) => key === name || key === `+${name}`);
  if (named) return named[1];
  const [x = NaN, y = NaN, height = NaN, ...more] = name.split(',').map(Number);
  const length = v3.length([x, y, height]);
  return more.length === 0 && length > 0 && Number.isFinite(length)
    ? v3.normalize([x, y, height])
    : undefined;
}

const between = (low: number, high: number) => {
  const error = `must be a number from ${low} to ${high}`;
  return z.coerce.number({ error }).min(low, { error }).max(high, { error });
};

export const defaultSettings = { angle: 45, thickness: 0.8, gap: 0.2, layerHeight: 0.2 } as const;

export const settingSchemas = {
  /** The direction in the part that points up on the printer. */
  up: z
    .string()
    .transform(parseDirection)
    .pipe(
      z.custom<Vec3>(
        (value) => value !== undefined,
        'must be an axis such as z or -x, or three numbers such as 0,1,1',
      ),
    )
    .default(v3.Z),
  /** A surface overhangs if it leans more than these degrees from the vertical. */
  angle: between(1, 89).default(defaultSettings.angle),
  /** A wall is thin below these millimetres. */
  thickness: between(0.001, 1000).default(defaultSettings.thickness),
  /** The distance between support pillars, in millimetres. By default it depends on the size of the part. */
  spacing: between(0.1, 1000).optional(),
  /** Millimetres of air between a support and the part, so that it breaks away. */
  gap: between(0.01, 10).default(defaultSettings.gap),
  layerHeight: between(0.001, 1000).default(defaultSettings.layerHeight),
};

export type Settings = z.output<z.ZodObject<typeof settingSchemas>>;
export type SupportSettings = Pick<Settings, 'up' | 'angle' | 'spacing' | 'gap'>;
