import { describe, expect, it } from 'vitest';
import { X_AXIS, Y_AXIS } from '../../../shared/history/features/sketch.ts';
import { turningAxis } from '../../../shared/sketching/turning-axis.ts';
import { circle } from '../../support/generators/histories.ts';

/** Half of a knob, wider than it is tall, whose flat side `l5` is at `x`. */
function halfKnob(x) {
  const corners = '0,-5 40,-5 40,0 10,0 10,15 0,15'.split(' ').map((pair) => pair.split(',').map(Number));
  const at = (index) => [x + corners[index % 6][0], corners[index % 6][1]];
  return Object.fromEntries(corners.map((_, i) => [`l${i}`, { kind: 'line', start: at(i), end: at(i + 1) }]));
}

describe('the axis that a profile turns about', () => {
  it('is its upright side, wherever it was drawn', () => {
    for (const x of [-20, -0.3, 0, 25]) expect(turningAxis(halfKnob(x), 'sides')).toBe('l5');
  });

  it('is an axis of the sketch when those are preferred, unless the profile crosses both', () => {
    expect(turningAxis(halfKnob(25), 'axes')).toBe(Y_AXIS);
    expect(turningAxis(halfKnob(-20), 'axes')).toBe('l5');
    expect(turningAxis({ ring: circle(1, 20, 5) }, 'sides')).toBe(X_AXIS);
  });

  it('is a centre line before anything else', () => {
    const middle = { kind: 'line', start: [-9, 0], end: [-9, 1], role: 'centerline' };
    expect(turningAxis({ ...halfKnob(0), middle }, 'sides')).toBe('middle');
  });
});
