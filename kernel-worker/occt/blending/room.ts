/** Whether blends have room on their faces. */
import { groupBy, range } from '../../../shared/collections.ts';
import { offsetFrom, toWorld } from '../../../shared/geometry/frame.ts';
import { LENGTH_TOLERANCE } from '../../../shared/geometry/tolerances.ts';
import * as v2 from '../../../shared/geometry/vec2.ts';
import * as v3 from '../../../shared/geometry/vec3.ts';
import type { Vec3 } from '../../../shared/geometry/vec3.ts';
import type { Edge, Face } from '../elements.ts';
import { distanceTo } from '../measure.ts';
import { inSection, placeAt, runTogether, stationOf, type Section, type Support } from './section.ts';

/** Two edges whose blends leave nothing of the face between them. */
export interface Meeting {
  readonly edges: readonly Edge[];
  /** Whether the blends pass each other. If they do not, they make a full round or a full chamfer. */
  readonly overlaps: boolean;
}

interface Side {
  readonly section: Section;
  readonly support: Support;
}

/** Whether the shorter edge lies alongside the longer for most of its length. */
function lieAlongside(a: Section, b: Section): boolean {
  const lengthOnA = (b.length * (a.turn?.radius ?? 1)) / (b.turn?.radius ?? 1);
  return (
    Math.abs(stationOf(a, b.frame.origin)) <= Math.max(a.length, lengthOnA) / 2 - LENGTH_TOLERANCE.coarse
  );
}

function meetingOf(a: Side, b: Side): Meeting | undefined {
  if (!runTogether(a.section, b.section) || !lieAlongside(a.section, b.section)) return undefined;
  const { inward, contact, center } = a.support;
  const otherEdge = inSection(a.section, b.section.frame.origin);
  const otherContact = inSection(a.section, toWorld(b.section.frame, b.support.contact));
  if (center || v2.dot(otherEdge, inward) <= 0 || v2.dot(v2.sub(otherContact, otherEdge), inward) >= 0)
    return undefined;
  const gap = v2.dot(v2.sub(otherContact, contact), inward);
  if (gap > LENGTH_TOLERANCE.computed) return undefined;
  return { edges: [a.section.edge, b.section.edge], overlaps: gap < -LENGTH_TOLERANCE.computed };
}

/** Finds the meetings across flat, cylindrical and conical faces from the sections alone, so it costs little. */
export function findMeetings(sections: readonly Section[]): Meeting[] {
  const sides = sections.flatMap((section) => section.supports.map((support) => ({ section, support })));
  return [...groupBy(sides, ({ support }) => support.face).values()].flatMap((onFace) =>
    onFace.flatMap((a, index) => onFace.slice(index + 1).flatMap((b) => meetingOf(a, b) ?? [])),
  );
}

/** Whether the section of an arc's blend would reach past the arc's axis. */
export function crossesAxis({ frame, turn, supports }: Section): boolean {
  if (!turn) return false;
  const outward = v3.normalize(offsetFrom(turn.axis, frame.origin));
  const radiusAt = ({ contact }: Support) => v3.dot(offsetFrom(turn.axis, toWorld(frame, contact)), outward);
  return supports.some((support) => radiusAt(support) < -LENGTH_TOLERANCE.computed);
}

const STEPS_EACH_WAY = 4;

/** Points of the line along which a blend meets a face, from the middle outwards. */
export function contactPoints(section: Section, { contact }: Support): Vec3[] {
  const step = section.length / (2 * STEPS_EACH_WAY + 1);
  const stations = range(STEPS_EACH_WAY).flatMap((index) => [(index + 1) * step, -(index + 1) * step]);
  return [0, ...stations].map((station) => placeAt(section, contact, station));
}

export const liesOnAny = (faces: readonly Face[], point: Vec3): boolean =>
  faces.some((face) => distanceTo(face, point) < LENGTH_TOLERANCE.file);

/**
 * A blend may run off a face in places, as over a hole, and may use the face up exactly. It is too large if it meets
 * the face nowhere. With `blendFaces`, it must also still reach that place after the other blends are made.
 */
export const meetsItsFaces = (section: Section, blendFaces?: readonly Face[]): boolean =>
  section.supports.every((support) =>
    contactPoints(section, support).some(
      (point) => liesOnAny([support.face], point) && (!blendFaces || liesOnAny(blendFaces, point)),
    ),
  );
